package fast

import (
	"slices"
	"sync"

	"example.com/srl/engine/internal/autodiff"
)

// NewTape begins a derivative. The next collection frees the tape, unless a value that is active on it is alive.
func (m *Machine) NewTape() *Tape {
	t := idleTapes.Get().(*Tape)
	m.derivatives++
	t.m, t.Scalars = m, *m.Scalars()
	t.self, t.level = tagged(kindTape, len(m.tapes)), m.derivatives
	m.tapes = append(m.tapes, t)
	// A tape lies outside the heap, but only a collection frees it. So each brings the
	// next collection nearer, by the size that it has reached when another begins.
	const wordsPerTape, wordsPerEntry = 64, 4
	if m.newestTape != nil {
		m.collectAt -= wordsPerTape + wordsPerEntry*len(m.newestTape.Entries)
	}
	m.newestTape = t
	return t
}

var idleTapes = sync.Pool{New: func() any { return &Tape{} }}

// recycle keeps a dead tape's memory if it is small, since a loop may take a derivative in each round.
func (t *Tape) recycle() {
	const mostEntries = 1 << 15
	if cap(t.Entries) <= mostEntries {
		t.Clear()
		*t = Tape{Tape: t.Tape}
		idleTapes.Put(t)
	}
}

// longTape returns the weight from which a tape is worth pruning: a few percent of the memory limit.
func (m *Machine) longTape() int {
	if m.stressed {
		return 0
	}
	return min(m.largestHeap()/32, 1<<21)
}

// weight is the memory that a tape takes and keeps alive, in units of one entry.
func (t *Tape) weight() int {
	const wordsPerEntry, forOuterEntries = 3, 4
	weight := len(t.Entries) + t.largeWords/wordsPerEntry
	if t.holdsOuterActives {
		return forOuterEntries * weight
	}
	return weight
}

// pruneLongTapes drops the entries that no live value depends on, once some tape
// is long and has doubled. The heap must have just been collected.
func (m *Machine) pruneLongTapes() {
	long := m.longTape()
	isDue := func(t *Tape) bool { return !t.indexed && (m.stressed || t.weight() >= max(long, 2*t.prunedWeight)) }
	if !slices.ContainsFunc(m.tapes, isDue) {
		return
	}
	base := len(m.stack)
	defer m.release(base)
	var tapes []*Tape
	for _, t := range m.tapes {
		if !t.indexed && t.weight() >= long/16 {
			tapes = append(tapes, t)
			m.hold(t.self)
		}
	}
	// An inner tape goes first, because its dead entries keep those of outer tapes alive.
	slices.SortFunc(tapes, func(a, b *Tape) int { return b.level - a.level })
	for _, t := range tapes {
		t.prune()
		if t.holdsOuterActives || t.largeWords > 0 {
			m.copyLiveCells()
		}
		t.largeWords = 0
		for _, entry := range t.Entries {
			t.noteKind(entry.Value)
		}
		t.prunedWeight = t.weight()
	}
}

// prune keeps the entries that the heap's cells refer to. All those cells must be alive.
func (t *Tape) prune() {
	m := t.m
	var cells []Value
	var inUse []autodiff.Index
	for at := m.start; at < m.top; at++ {
		if m.words[at] == t.self { // Only an active value's cell has this word.
			cell := tagged(kindActive, at-activeTape)
			_, i := m.entry(cell)
			cells, inUse = append(cells, cell), append(inUse, i)
		}
	}
	t.Prune(inUse)
	for j, cell := range cells {
		m.setField(cell, activeEntry, tagged(kindWord, int(inUse[j])))
	}
}
