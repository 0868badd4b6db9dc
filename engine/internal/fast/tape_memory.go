package fast

import (
	"sync"

	"example.com/srl/engine/internal/autodiff"
)

// NewTape begins a derivative. The next collection frees the tape, unless a value that is active on it is alive.
func (m *Machine) NewTape() *Tape {
	t := idleTapes.Get().(*Tape)
	m.derivatives++
	t.m, t.Scalars = m, m.Scalars()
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

// pruneIfLong drops the entries that no live value depends on, if the tape is
// long and has doubled. The heap must have just been collected.
func (t *Tape) pruneIfLong() {
	const bytesPerEntry, shareOfHeap = 32, 4
	m := t.m
	long := min(8*m.largestHeap()/shareOfHeap/bytesPerEntry, 1<<22)
	if t.indexed || !m.stressed && len(t.Entries) < max(long, 2*t.prunedSize) {
		return
	}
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
	t.prunedSize = len(t.Entries)
}
