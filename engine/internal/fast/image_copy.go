package fast

import (
	"slices"
	"sort"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/kept"
)

// SaveValues gives the values of the definitions to the session of UseKept, if there
// was one. It wrecks the heap, so only Release may follow.
func (m *Machine) SaveValues() {
	if m.kept.session == nil || m.collecting {
		return
	}
	for _, global := range m.kept.memos {
		m.setField(m.globals[global], memo, m.globals[global+1])
	}
	var computed []kept.Value[Value]
	for d, reference := range m.defined {
		if reference.op != opGlobal {
			continue
		}
		v := m.globals[reference.index]
		offer, isOffered := m.kept.offers[d]
		switch {
		case m.isThunkOf(v, reference.a) || isOffered && m.isThunkOf(v, offer.load):
			m.leaveByName(v, reference.a)
		case d.IsValue() && d.Packed == nil && (!isOffered || m.kept.loaded[offer.from] == notLoaded):
			computed = append(computed, kept.Value[Value]{Def: d, Value: v})
		}
	}
	for _, global := range m.kept.absentValues {
		v := m.globals[global]
		m.leaveByName(v, m.codes[m.field(v, 0).index()])
	}
	kept.Save(m.kept.session, &copier{Machine: m, to: m.spare[:0]}, computed, len(m.nans) > 0)
}

// setMemoAside is for a cell that is about to be read back. A later statement must find its
// settled form or its array there, or would make another, which shares nothing with the first.
func (m *Machine) setMemoAside(cell Value) {
	if held := m.field(cell, memo); m.kept.session != nil && !held.is(kindWord) {
		m.kept.memos = append(m.kept.memos, len(m.globals))
		m.globals = append(m.globals, cell, held)
	}
}

func (m *Machine) isThunkOf(v Value, c *code) bool { return v.is(kindThunk) && m.field(v, 0) == c.self }

// leaveByName makes the thunk of a definition that was never needed stand for that definition.
func (m *Machine) leaveByName(thunk Value, first *code) {
	m.setField(thunk, 0, done)
	m.setField(thunk, 1, tagged(kindReference, first.self.index()))
}

// A copier is the machine's kept.Copier. It moves cells as the collector does, but for
// one value at a time, so that the cells that each walk claims lie together.
type copier struct {
	*Machine
	to     []Value
	walks  []walk
	met    map[int]bool // by the walk in hand
	isFull bool         // No more can be copied, so this walk and all later ones are refused.
}

type walk struct {
	value      Value
	start, end int // of its cells in copier.to
	refused    bool
}

func (c *copier) Loaded(from *kept.Image, index int) (v Value, ok bool) {
	first := c.kept.loaded[from]
	if first == notLoaded {
		return none, false
	}
	return c.globals[first+index], true
}

func (c *copier) HasParts(v Value) bool { return isCell(c.known(v).kind()) }

func (c *copier) Walk(v Value) (met []int, ok bool) {
	c.walks = append(c.walks, walk{start: len(c.to)})
	w := &c.walks[len(c.walks)-1]
	c.met = nil
	w.value = c.move(w, v)
	for scanned := w.start; scanned < len(c.to) && !c.isFull; scanned++ {
		if word := c.to[scanned]; word < floatOffset {
			word = c.move(w, word) // This may make c.to another slice.
			c.to[scanned] = word
		}
	}
	w.end = len(c.to)
	for earlier := range c.met {
		met = append(met, earlier)
	}
	return met, !w.refused && !(c.isFull && isCell(c.known(v).kind()))
}

// move returns the word that stands for v in the copy.
func (c *copier) move(w *walk, v Value) Value {
	v = c.known(v)
	k, at := v.kind(), v.index()
	switch {
	case k == kindTape: // Every active value refers to one.
		w.refused = true
		return none
	case k == kindCode || k == kindFunction:
		w.refused = w.refused || !c.hasOrigin(at)
		return v
	case !isCell(k):
		return v
	case !c.words[at].is(kindMoved) && !c.copyCell(w, k, at):
		return none
	}
	at = c.words[at].index()
	if at < w.start {
		if c.met == nil {
			c.met = map[int]bool{}
		}
		c.met[c.walkAt(at)] = true
	}
	return tagged(k, at)
}

// copyCell appends a cell to the copy, and leaves its new address behind. It reports whether there was room.
func (c *copier) copyCell(w *walk, k kind, at int) bool {
	start := len(c.to)
	if !c.makeRoom(cellSize[k]) {
		return false
	}
	c.to = append(c.to, c.words[at:at+cellSize[k]]...)
	c.words[at] = tagged(kindMoved, start)
	cell := c.to[start:]
	switch {
	case k == kindThunk && cell[0] == running:
		w.refused = true
	case k == kindThunk:
		cell[0] = tagged(kindCode, cell[0].index())
	case k == kindClosure:
		cell[left] = tagged(kindCode, cell[left].index())
	}
	if hasMemo := k >= kindClosure && k <= kindNode; hasMemo && cell[memo].is(kindWord) { // It is the number of a term.
		cell[memo] = none
	}
	return true
}

func (c *copier) makeRoom(words int) bool {
	const checkEvery = 1 << 12
	needed := len(c.to) + words
	if needed%checkEvery < words && !c.kept.session.Affords(8*int64(needed)) {
		c.isFull = true
	}
	if needed > cap(c.to) && !c.isFull {
		size := min(max(4*needed, checkEvery), c.top)
		c.isFull = !c.kept.session.HasRoom(8 * int64(size))
		if !c.isFull {
			c.to = slices.Grow(c.to, size-len(c.to))
		}
	}
	return !c.isFull
}

// walkAt returns the walk that claimed the cell at that address of the copy.
func (c *copier) walkAt(address int) int {
	return sort.Search(len(c.walks), func(i int) bool { return c.walks[i].start > address }) - 1
}

func (c *copier) Pack(walks []int) kept.Content {
	recycle(c.words) // The walks are over, and the image may need the room.
	c.words = nil
	iw := imageWriter{copier: c, image: &image{afterDerivative: c.derivatives > 0}, shifts: map[int]int{}, indices: map[Value]int{}}
	size := 0
	for _, i := range walks {
		iw.shifts[i] = size - c.walks[i].start
		size += c.walks[i].end - c.walks[i].start
	}
	if !c.kept.session.HasRoom(8 * int64(size)) {
		return nil
	}
	iw.image.cells = make([]Value, 0, size)
	for _, i := range walks {
		iw.own, iw.shift = c.walks[i], iw.shifts[i]
		iw.image.values = append(iw.image.values, iw.translate(iw.own.value))
		for _, word := range c.to[iw.own.start:iw.own.end] {
			iw.image.cells = append(iw.image.cells, iw.translate(word))
		}
	}
	return iw.image
}

// An imageWriter turns the words of a copy into those of an image.
type imageWriter struct {
	*copier
	image   *image
	shifts  map[int]int // by walk, from an address in the copy to one in the image
	own     walk        // the walk in hand,
	shift   int         // and its shift
	buffers array.Owner
	indices map[Value]int
}

func (iw *imageWriter) translate(word Value) Value {
	switch k, index := word.kind(), word.index(); {
	case isCell(k):
		iw.image.hasThunks = iw.image.hasThunks || k == kindThunk
		if index < iw.own.start {
			return tagged(k, index+iw.shifts[iw.walkAt(index)])
		}
		return tagged(k, index+iw.shift)
	case k == kindCode || k == kindFunction || k == kindReference:
		iw.image.hasThunks = iw.image.hasThunks || k == kindReference
		return tagged(k, iw.tableIndex(tagged(kindCode, index)))
	case k == kindSymbol || k == kindLarge || k == kindArray:
		return tagged(k, iw.tableIndex(word))
	}
	return word
}

// tableIndex returns the place of a code, a symbol, a large number or an array in the image's table of those.
func (iw *imageWriter) tableIndex(word Value) (index int) {
	if index, known := iw.indices[word]; known {
		return index
	}
	im := iw.image
	switch word.kind() {
	case kindCode:
		index, im.codes = len(im.codes), append(im.codes, keptCode{iw.originOf(word.index()), iw.codes[word.index()].borrows})
	case kindSymbol:
		x := iw.symbols[word.index()]
		index, im.symbols = len(im.symbols), append(im.symbols, keptSymbol{x, iw.constants[x] != none})
	case kindLarge:
		n := iw.large[word.index()]
		index, im.large = len(im.large), append(im.large, n)
		im.outsideBytes += 8 * int64(largeWords(n))
	case kindArray:
		index, im.arrays = len(im.arrays), append(im.arrays, iw.arrays[word.index()])
		im.outsideBytes += 8*wordsPerArray + iw.buffers.Take(&im.arrays[index])
	}
	iw.indices[word] = index
	return index
}
