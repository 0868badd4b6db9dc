package kept

import (
	"cmp"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
)

// A Copier takes values of type V out of a machine that is done.
type Copier[V any] interface {
	// Loaded returns value number index of an image as it is by now. It is not ok if the image was not loaded after all.
	Loaded(image *Image, index int) (v V, ok bool)
	// HasParts reports whether v could share anything with another value.
	HasParts(v V) bool
	// Walk claims the parts of v that no earlier walk has, as walk number 0, 1 and so on.
	// It returns the earlier walks whose parts it met, and whether all of its own can be kept.
	Walk(v V) (met []int, ok bool)
	// Pack returns the values of some walks, in rising order, which met no others. It returns nil if they cannot be kept.
	Pack(walks []int) Content
}

// A Value is what a machine has made of a definition.
type Value[V any] struct {
	Def   *link.Def
	Value V
}

// A candidate is a value on its way into an image.
type candidate[V any] struct {
	value      V
	definition link.Fingerprint
	from       *Image // that it was loaded from, or nil
	// needs lists the candidates without which it cannot be kept, as it would lose what it shares with them.
	needs   []int
	refused bool
}

// Save keeps the values that a machine has computed, and its progress on those that it loaded.
// What cannot be kept is left as it was before the session. Nothing here fails, even if the meter has stopped.
func Save[V any](s *Session, copier Copier[V], computed []Value[V], madeNaN bool) {
	if s.IsCrowded() {
		for _, image := range s.loaded {
			s.store.remove(image)
		}
		return
	}
	if !s.isWorthSaving() {
		return
	}
	candidates := gather(s, copier, computed)
	walk(copier, candidates)
	refuse(candidates)
	before, added := s.store.bytes, false
	for _, group := range groups(candidates) {
		image := pack(copier, candidates, group)
		if image == nil || image.bytes() > capacity(s.meter.Limits().Memory) || s.InDoubt && image.Content.HasSymbols() {
			continue
		}
		image.machine, image.afterNaN = s.machine, madeNaN || s.loadedNaN
		if image.Content.HasSymbols() {
			image.shifts = s.shifts | s.loadedShifts
		}
		s.store.add(image)
		added = true
	}
	if added {
		s.store.noteUsers(s.program)
		s.store.Trim(s.meter.Limits().Memory)
		s.meter.Exempt(max(s.store.bytes-before, 0))
	}
}

// gather returns the candidates, each after those that it depends on. So a shared part
// is claimed by the value that made it, which can be kept whatever becomes of the others.
func gather[V any](s *Session, copier Copier[V], computed []Value[V]) (candidates []candidate[V]) {
	for _, each := range computed {
		candidates = append(candidates, candidate[V]{value: each.Value, definition: s.fingerprints[each.Def]})
	}
	for _, image := range s.loaded {
		for i, member := range image.members {
			if v, ok := copier.Loaded(image, i); ok && member != (link.Fingerprint{}) {
				candidates = append(candidates, candidate[V]{value: v, definition: member, from: image})
			}
		}
	}
	// A final image needs a look only if something that is not may share its parts.
	isFinal := func(c candidate[V]) bool { return c.from != nil && c.from.Content.IsFinal() }
	if !slices.ContainsFunc(candidates, func(c candidate[V]) bool { return !isFinal(c) && copier.HasParts(c.value) }) {
		candidates = slices.DeleteFunc(candidates, isFinal)
	}
	slices.SortStableFunc(candidates, func(a, b candidate[V]) int {
		return cmp.Or(a.definition.Rank-b.definition.Rank, strings.Compare(a.definition.Name, b.definition.Name))
	})
	return candidates
}

// walk finds what each candidate needs.
func walk[V any](copier Copier[V], candidates []candidate[V]) {
	tie := func(i, j int) {
		candidates[i].needs, candidates[j].needs = append(candidates[i].needs, j), append(candidates[j].needs, i)
	}
	firstOf := map[*Image]int{}
	for i := range candidates {
		c := &candidates[i]
		met, ok := copier.Walk(c.value)
		c.refused = !ok
		for _, j := range met {
			if candidates[j].definition.Rank == c.definition.Rank { // Either may have made the part.
				tie(i, j)
			} else {
				c.needs = append(c.needs, j)
			}
		}
		// An image is replaced as a whole, or stays.
		if first, seen := firstOf[c.from]; seen && c.from != nil {
			tie(i, first)
		} else {
			firstOf[c.from] = i
		}
	}
}

// refuse spreads refusal to each candidate that needs a refused one.
func refuse[V any](candidates []candidate[V]) {
	var pending []int
	neededBy := map[int][]int{}
	for i, c := range candidates {
		if c.refused {
			pending = append(pending, i)
		}
		for _, j := range c.needs {
			neededBy[j] = append(neededBy[j], i)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, i := range neededBy[pending[0]] {
			if !candidates[i].refused {
				candidates[i].refused, pending = true, append(pending, i)
			}
		}
	}
}

// groups divides the candidates that are not refused into the smallest sets that need nothing outside them.
func groups[V any](candidates []candidate[V]) (all [][]int) {
	parents := make([]int, len(candidates)) // a forest of disjoint sets
	for i := range parents {
		parents[i] = i
	}
	root := func(i int) int {
		for ; parents[i] != i; i = parents[i] {
			parents[i] = parents[parents[i]]
		}
		return i
	}
	for i, c := range candidates {
		for _, j := range c.needs {
			if !c.refused {
				parents[root(i)] = root(j)
			}
		}
	}
	members := make([][]int, len(candidates))
	for i, c := range candidates {
		if !c.refused {
			members[root(i)] = append(members[root(i)], i)
		}
	}
	return slices.DeleteFunc(members, func(group []int) bool { return group == nil })
}

// pack returns a new image of a group, or nil if it cannot be kept or its old image will do.
func pack[V any](copier Copier[V], candidates []candidate[V], group []int) *Image {
	old := candidates[group[0]].from
	isOld := old != nil && old.forgotten == 0 && len(old.members) == len(group)
	image := &Image{}
	for _, i := range group {
		image.members = append(image.members, candidates[i].definition)
		isOld = isOld && candidates[i].from == old
	}
	if isOld && old.Content.IsFinal() {
		return nil
	}
	image.Content = copier.Pack(group)
	if image.Content == nil || isOld && image.Content.Repeats(old.Content) {
		return nil
	}
	return image
}

// Affords reports whether a copier may go on to a copy of that many bytes in all. A statement
// that was stopped must end soon, so it gets little.
func (s *Session) Affords(bytes int64) bool {
	const afterStop = 32 << 20
	stopped := s.meter.Context().Err() != nil || s.Failure != nil && s.Failure.Kind == fault.Limit
	return bytes <= capacity(s.meter.Limits().Memory) && !(stopped && bytes > afterStop)
}

// HasRoom reports whether one allocation of that many bytes leaves the statement within its memory limit.
func (s *Session) HasRoom(bytes int64) bool {
	return s.meter.Context().Err() != nil || fault.Catch(func() { s.meter.Reserve(bytes) }) == nil
}
