package fast

import (
	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/num"
)

// collect frees what is dead, and decides when to do so next.
func (m *Machine) collect() {
	m.copyLiveCells()
	m.pruneLongTapes()
	m.trimIfDue()
	if m.top > m.largestHeap()*7/8 {
		panic(m.meter.OutOfMemory())
	}
	m.collectionWords = m.top + len(m.stack) + len(m.roots) + len(m.leaves) + m.outsideWords
	wanted := max(smallestHeap, growth*m.collectionWords)
	m.collectAt = min(wanted, len(m.words)-headroom)
	if len(m.spare) < m.collectAt+headroom {
		m.dropSpare()
	}
}

// copyLiveCells keeps what the stack, the globals, the roots and the waiting leaves reach.
func (m *Machine) copyLiveCells() {
	start := m.nextStart()
	expected := int(m.survival*float64(m.top)) + len(m.stack)
	size := max(start+m.top+headroom, min(growth*expected, m.largestHeap()))
	if len(m.spare) < size {
		m.spare = m.newSpace(size + headroom)
	}
	c := collector{
		from: m.words, to: m.spare, top: start,
		oldLarge: m.large, movedLarge: make([]Value, len(m.large)),
		oldTapes: m.tapes, movedTapes: make([]Value, len(m.tapes)),
		oldArrays: m.arrays, arrays: m.spareArrays[:0], movedArrays: make([]Value, len(m.arrays)),
		suspended: m.suspended,
	}
	m.collecting = true
	c.moveAll(m.stack)
	c.moveAll(m.globals)
	c.moveAll(m.roots)
	c.moveAll(m.leaves)
	scanned, tapesScanned := start, 0
	for scanned < c.top || tapesScanned < len(c.tapes) {
		for ; scanned < c.top; scanned++ {
			if v := c.to[scanned]; v < floatOffset && kind(v) <= kindLarge {
				c.to[scanned] = c.move(v)
			}
			if scanned&0xFFFFF == 0xFFFFF {
				m.meter.Check() // This wrecks the heap, but nothing runs on a meter that has stopped.
			}
		}
		for ; tapesScanned < len(c.tapes); tapesScanned++ {
			c.scanTape(c.tapes[tapesScanned])
		}
	}
	for i, t := range c.oldTapes {
		if c.movedTapes[i] == none {
			t.recycle()
		}
	}
	if m.workspace != nil {
		m.workspace.Sweep(m.stressed)
	}
	clear(m.arrays)
	m.arrays, m.spareArrays = c.arrays, m.arrays
	if m.stressed {
		m.poison()
	}
	m.survival = float64(c.top) / float64(m.top)
	m.words, m.spare = c.to, c.from
	m.start, m.top = start, c.top
	m.large, m.tapes, m.newestTape = c.large, c.tapes, nil
	m.outsideWords, m.suspended = c.outsideWords, c.suspended
	m.collecting = false
}

// A collector copies what is alive to a new space. Large numbers, tapes and arrays
// stay where they are, but those that are alive get new indices.
type collector struct {
	from, to                            []Value
	top                                 int
	oldLarge, large                     []num.Number
	oldTapes, tapes                     []*Tape
	suspended                           []Value // as in the heap
	oldArrays, arrays                   []array.Array
	movedLarge, movedTapes, movedArrays []Value // by old index
	outsideWords                        int     // what those count towards the time between collections
}

func (c *collector) moveAll(values []Value) {
	for i, v := range values {
		values[i] = c.move(v)
	}
}

func (c *collector) move(v Value) Value {
	for v.is(kindThunk) && c.from[v.index()] == done {
		v = c.from[v.index()+1]
	}
	k, at := v.kind(), v.index()
	switch {
	case k == kindNone || k > kindLarge:
		return v
	case k == kindLarge:
		return c.moveLarge(at)
	case k == kindTape:
		return c.moveTape(at)
	case k == kindArray:
		return c.moveArray(at)
	case !c.from[at].is(kindMoved):
		size := cellSize[k]
		for i, word := range c.from[at : at+size] {
			c.to[c.top+i] = word
		}
		c.from[at] = tagged(kindMoved, c.top)
		if c.suspended != nil && (k == kindThunk || k == kindClosure) {
			c.suspended = append(c.suspended, tagged(k, c.top))
		}
		c.top += size
	}
	return tagged(k, c.from[at].index())
}

func (c *collector) moveLarge(index int) Value {
	if c.movedLarge[index] == none {
		c.movedLarge[index] = tagged(kindLarge, len(c.large))
		c.large = append(c.large, c.oldLarge[index])
		c.outsideWords += largeWords(c.oldLarge[index])
	}
	return c.movedLarge[index]
}

func (c *collector) moveArray(index int) Value {
	if c.movedArrays[index] == none {
		c.movedArrays[index] = tagged(kindArray, len(c.arrays))
		c.oldArrays[index].Mark()
		c.arrays = append(c.arrays, c.oldArrays[index])
		c.outsideWords += wordsPerArray
	}
	return c.movedArrays[index]
}

func (c *collector) moveTape(index int) Value {
	if c.movedTapes[index] == none {
		t := c.oldTapes[index]
		t.self = tagged(kindTape, len(c.tapes))
		c.movedTapes[index] = t.self
		c.tapes = append(c.tapes, t)
	}
	return c.movedTapes[index]
}

// scanTape moves the values on a tape. The entries of a tape of floats need no look, however many they are.
func (c *collector) scanTape(t *Tape) {
	if t.largeWords > 0 || t.holdsFormulas || t.holdsOuterActives {
		for i := range t.Entries {
			t.Entries[i].Value = c.move(t.Entries[i].Value)
		}
		c.outsideWords += len(t.Entries)
	}
	c.moveAll(t.Tangents)
	c.moveAll(t.Adjoints)
	c.outsideWords += len(t.Tangents) + len(t.Adjoints)
}
