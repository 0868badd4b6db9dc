package kept

import (
	"slices"

	"example.com/srl/engine/internal/link"
)

// Local definitions hide others for a while, so they make the store forget nothing. But each
// run may bring new ones, as when a slider moves. So a value that is first made in such a run
// is provisional: it goes when a later run uses its name only for other values.

// BeginLocal starts a run with local definitions.
func (s *Store) BeginLocal() { s.usedLocally = map[link.Fingerprint]bool{} }

// EndLocal ends the run, and drops the provisional values that it has superseded.
func (s *Store) EndLocal() {
	used := s.usedLocally
	s.usedLocally = nil
	for definition := range used {
		s.drop(definition.Name, func(e entry) bool { return s.provisional[e.definition()] && !used[e.definition()] })
	}
	for definition := range s.provisional {
		if !s.has(definition) {
			delete(s.provisional, definition)
		}
	}
}

// noteUse is told of the definitions of each program. Outside a local run, their values are there to stay.
func (s *Store) noteUse(definitions map[*link.Def]link.Fingerprint) {
	for _, definition := range definitions {
		if s.usedLocally != nil {
			s.usedLocally[definition] = true
		} else {
			delete(s.provisional, definition)
		}
	}
}

// noteNew is told of the members of an image before it is added.
func (s *Store) noteNew(members []link.Fingerprint) {
	if s.usedLocally == nil {
		return
	}
	if s.provisional == nil {
		s.provisional = map[link.Fingerprint]bool{}
	}
	for _, member := range members {
		if !s.has(member) {
			s.provisional[member] = true
		}
	}
}

// has reports whether either machine has a value of the definition.
func (s *Store) has(definition link.Fingerprint) bool {
	return slices.ContainsFunc(s.entries[definition.Name], func(e entry) bool { return e.definition() == definition })
}
