package fast

import (
	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
)

// A list is made of cons cells, or it is whole: one value for all its items. A whole list is
//   - an array of package array, which is how a rectangular list of floats is kept;
//   - an active list, which is one entry on a tape; or
//   - the rest of one of those, after some items.
//
// A program cannot tell the difference. No whole list is empty, and all its items are
// evaluated. Nothing in this file collects.

// The words of a kindRest cell.
const restList, restSkipped, restLength = 0, 1, 2

// Workspace returns the owner of the machine's arrays.
func (m *Machine) Workspace() *array.Workspace {
	if m.workspace == nil {
		m.workspace = array.NewWorkspace(m.meter)
	}
	return m.workspace
}

// ArrayValue returns an array as a list, or as a number if it has no lengths.
func (m *Machine) ArrayValue(a array.Array) Value {
	m.chargeForArrays()
	if a.Shape.Rank == 0 {
		return numberIn(&a, 0)
	}
	m.arrays = append(m.arrays, a)
	m.collectAt -= wordsPerArray
	return tagged(kindArray, len(m.arrays)-1)
}

// chargeForArrays counts the arithmetic on arrays as steps. Once they have taken enough
// memory, it brings on a collection, so that their buffers are used again while they are in the cache.
func (m *Machine) chargeForArrays() {
	const workPerStep, smallestAllowance, floatsPerWord = 32, 1 << 16, 24
	w := m.Workspace()
	m.untilTick -= w.Work / workPerStep
	w.Work %= workPerStep
	if w.Allocated > max(smallestAllowance, floatsPerWord*m.collectionWords) {
		m.collectAt = 0
	}
}

func numberIn(a *array.Array, i int) Value {
	if a.Kind == array.Whole {
		return intValue(int64(a.Items[i]))
	}
	return floatValue(a.Items[i])
}

// Array returns the array that v is at the point, or nil. It is good until the next array is made.
func (m *Machine) Array(v Value) *array.Array {
	v = m.plainList(v)
	if !v.is(kindArray) {
		return nil
	}
	return &m.arrays[v.index()]
}

// byRows returns the array v, and first puts its items in the order of its rows.
func (m *Machine) byRows(v Value) *array.Array {
	a := &m.arrays[v.index()]
	if a.ByColumns {
		*a = m.Workspace().ByRows(a)
	}
	return a
}

// plainList is plain for an active list. The items of what it returns may still be active.
func (m *Machine) plainList(v Value) Value {
	for v.is(kindActiveList) {
		t, i := m.entry(v)
		v = t.primal(i)
	}
	return v
}

// length returns the length of a list whose tails are all evaluated.
func (m *Machine) length(list Value) (n int) {
	for list = m.plainList(list); list.is(kindCons); list = m.plainList(m.known(m.field(list, right))) {
		n++
	}
	switch list.kind() {
	case kindArray:
		return n + m.arrays[list.index()].Shape.Length()
	case kindRest:
		return n + m.field(list, restLength).index()
	}
	return n
}

// item returns item i, from 0, of a list whose tails are evaluated so far.
func (m *Machine) item(list Value, i int) Value {
	for ; list.is(kindCons) && i > 0; i-- {
		list = m.known(m.field(list, right))
	}
	switch list.kind() {
	case kindCons:
		return m.known(m.field(list, left))
	case kindRest:
		return m.item(m.field(list, restList), m.field(list, restSkipped).index()+i)
	case kindActiveList:
		t, entry := m.entry(list)
		return t.recordList(opItem, m.item(t.primal(entry), i), list, intValue(int64(i+1)))
	}
	a := m.byRows(list)
	if a.Shape.Rank == 1 {
		return numberIn(a, i)
	}
	return m.ArrayValue(a.Item(i))
}

// items returns the items of a list whose tails are all evaluated.
func (m *Machine) items(list Value) (items []Value) {
	for ; list.IsCons(); list = m.known(m.tail(list)) {
		m.countStep()
		items = append(items, m.known(m.head(list)))
	}
	return items
}

// head returns the first item of a list that is not empty. It may be unevaluated, as may a tail.
func (m *Machine) head(list Value) Value {
	if list.is(kindCons) {
		return m.field(list, left)
	}
	return m.item(list, 0)
}

func (m *Machine) tail(list Value) Value {
	if list.is(kindCons) {
		return m.field(list, right)
	}
	skipped, length := 0, m.length(list)
	if length == 1 {
		return emptyList
	}
	if list.is(kindRest) {
		list, skipped = m.field(list, restList), m.field(list, restSkipped).index()
	}
	rest := m.cell(kindRest, tagged(kindWord, skipped+1), tagged(kindWord, length-1))
	m.setField(rest, restList, list)
	return rest
}

// asCons returns a whole list as a cons cell, and any other value as it is.
func (m *Machine) asCons(v Value) Value {
	if !v.isWhole() {
		return v
	}
	return m.cell(kindCons, m.head(v), m.tail(v))
}

// asOperand returns the rest of a list as a list in its own right, and any other value as it is.
func (m *Machine) asOperand(v Value) Value {
	if !v.is(kindRest) {
		return v
	}
	list, skipped := m.field(v, restList), m.field(v, restSkipped).index()
	if skipped == 0 {
		return list
	}
	rest := m.operateWhole(library.Drop, intValue(int64(skipped)), list)
	if rest == none {
		return m.List(m.items(v))
	}
	m.setField(v, restList, rest)
	m.setField(v, restSkipped, tagged(kindWord, 0))
	return rest
}

// Lengths returns the shape of an evaluated tree, going by its first items.
func (m *Machine) Lengths(tree Value) (lengths []int) {
	for tree.IsList() {
		if a := m.Array(tree); a != nil {
			for _, n := range a.Shape.Lengths[:a.Shape.Rank] {
				lengths = append(lengths, int(n))
			}
			break
		}
		lengths = append(lengths, m.length(tree))
		if tree == emptyList {
			break
		}
		tree = m.item(m.plainList(tree), 0)
	}
	return lengths
}

// rank returns the depth of an evaluated tree.
func (m *Machine) rank(tree Value) int {
	if a := m.Array(tree); a != nil {
		return int(a.Shape.Rank)
	}
	return len(m.Lengths(tree))
}

// filledLike returns an evaluated tree with the small integer n in place of each number.
func (m *Machine) filledLike(tree, n Value) Value {
	if a := m.Array(tree); a != nil {
		return m.ArrayValue(m.Workspace().Filled(a.Shape, n.float()))
	}
	if !tree.IsList() {
		return n
	}
	items := m.items(m.plainList(tree))
	for i, item := range items {
		items[i] = m.filledLike(item, n)
	}
	return m.List(items)
}
