// Package kept holds the values of definitions from one statement to the next.
//
// When a machine is done, it copies the values that it has evaluated into images,
// which a Store holds. Values that share parts go into one image, since sharing shows
// in the text of a large result. A later machine loads an image when it first needs one
// of its values. It finds a value by the fingerprint of its definition, so it cannot get
// a stale one; the Store forgets those only to free their memory.
//
// What an image is made of is each machine's own affair. This package decides
// what goes into which image (save.go), and for how long it stays.
package kept

import (
	"container/list"
	"slices"

	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
)

// Content is some values in a machine's own form. It is never changed.
type Content interface {
	Bytes() int64
	// IsFinal reports whether nothing in it is left to evaluate.
	IsFinal() bool
	HasSymbols() bool
	// Repeats reports whether it is no further evaluated than the content that it was loaded from.
	Repeats(loaded Content) bool
}

// An Image is values that are loaded, saved and evicted together.
type Image struct {
	Content Content

	machine string
	// members has the definition of each value of the content. One that is forgotten is zero.
	members   []link.Fingerprint
	forgotten int
	// afterNaN is set if an operation may have given nan while the values were computed.
	afterNaN bool
	// shifts has each way of writing softmax that its formulas may have.
	shifts  link.Shifts
	recency *list.Element
}

// bytes allows for what the store needs to find each member.
func (image *Image) bytes() int64 {
	const perMember = 512
	return image.Content.Bytes() + perMember*int64(len(image.members))
}

// An entry is where one value is.
type entry struct {
	image *Image
	index int
}

func (e entry) definition() link.Fingerprint { return e.image.members[e.index] }

// A Store is the kept values of an engine. The zero Store is empty.
type Store struct {
	entries map[string][]entry // by name
	recency list.List          // of *Image, the most recently used first
	bytes   int64
	// mentions has the names in each definition that a kept value may depend on, and users is its inverse.
	mentions, users map[string]map[string]bool
	// These are for local.go. Outside a local run, usedLocally is nil.
	provisional, usedLocally map[link.Fingerprint]bool
}

// capacity is the bytes that may be kept under a memory limit. It is more than one statement's live data can be.
func capacity(limit int64) int64 {
	if limit <= 0 {
		return 1 << 62
	}
	return limit / 2
}

// Bytes returns the memory that the kept values take.
func (s *Store) Bytes() int64 { return s.bytes }

// Trim evicts the least recently used images, until the rest fit a memory limit.
func (s *Store) Trim(limit int64) {
	before := s.bytes
	for s.bytes > capacity(limit) {
		s.remove(s.recency.Back().Value.(*Image))
	}
	meter.ReturnMemory(before - s.bytes)
}

// Clear forgets all values.
func (s *Store) Clear() {
	meter.ReturnMemory(s.bytes)
	*s = Store{}
}

// Forget drops the values that depend on a name, which is about to mean something else.
func (s *Store) Forget(name string) {
	before := s.bytes
	for pending := []string{name}; len(pending) > 0; {
		name, pending = pending[len(pending)-1], pending[:len(pending)-1]
		for user := range s.users[name] {
			pending = append(pending, user)
		}
		for mentioned := range s.mentions[name] {
			delete(s.users[mentioned], name)
		}
		delete(s.mentions, name)
		delete(s.users, name)
		s.drop(name, func(entry) bool { return true })
	}
	meter.ReturnMemory(before - s.bytes)
}

// drop forgets some of the values of a name. An image goes with its last member.
func (s *Store) drop(name string, isDropped func(entry) bool) {
	entries := s.entries[name]
	delete(s.entries, name)
	for _, e := range entries {
		if !isDropped(e) {
			s.entries[name] = append(s.entries[name], e)
			continue
		}
		e.image.members[e.index] = link.Fingerprint{}
		e.image.forgotten++
		if e.image.forgotten == len(e.image.members) {
			s.remove(e.image)
		}
	}
}

func (s *Store) find(machine string, definition link.Fingerprint) (e entry, found bool) {
	for _, e := range s.entries[definition.Name] {
		if e.image.machine == machine && e.definition() == definition {
			return e, true
		}
	}
	return entry{}, false
}

// add puts an image in the place of each one that has any of its members.
func (s *Store) add(image *Image) {
	if s.entries == nil {
		s.entries = map[string][]entry{}
	}
	s.noteNew(image.members)
	for i, member := range image.members {
		if old, found := s.find(image.machine, member); found {
			s.remove(old.image)
		}
		s.entries[member.Name] = append(s.entries[member.Name], entry{image, i})
	}
	image.recency = s.recency.PushFront(image)
	s.bytes += image.bytes()
}

// remove drops an image, unless it is gone already.
func (s *Store) remove(image *Image) {
	if image.recency == nil {
		return
	}
	for _, member := range image.members {
		s.entries[member.Name] = slices.DeleteFunc(s.entries[member.Name], func(e entry) bool { return e.image == image })
		if len(s.entries[member.Name]) == 0 {
			delete(s.entries, member.Name)
		}
	}
	s.recency.Remove(image.recency)
	image.recency = nil
	s.bytes -= image.bytes()
}

// noteUsers records which names the program's definitions mention, for Forget.
// A name may have a local definition too, and then has the mentions of both.
func (s *Store) noteUsers(program *link.Program) {
	if s.users == nil {
		s.mentions, s.users = map[string]map[string]bool{}, map[string]map[string]bool{}
	}
	for user, mentions := range program.Equations() {
		if s.mentions[user] == nil {
			s.mentions[user] = map[string]bool{}
		}
		for name := range mentions {
			s.mentions[user][name] = true
			if s.users[name] == nil {
				s.users[name] = map[string]bool{}
			}
			s.users[name][user] = true
		}
	}
}
