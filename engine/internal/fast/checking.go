package fast

import "example.com/srl/engine/internal/autodiff"

// What package recording needs to check derivatives and to count their operations.

// Ignoring says which of the user's own derivatives the machine does without.
// The arithmetic inside them is then recorded like any other.
type Ignoring struct{ StopGradient, CustomRules bool }

// KeepScalar makes the operations on this tape, and on those further in, go item by item.
func (t *Tape) KeepScalar() { t.scalarsOnly = true }

// SelectedPlace returns the place, from 0, of the item that the selection i takes.
func (t *Tape) SelectedPlace(i autodiff.Index) int { return t.position(i) }

// Packed returns an evaluated tree as an array, if that keeps the values of its numbers. It never collects.
func (m *Machine) Packed(tree Value) Value {
	if !tree.is(kindCons) {
		return tree
	}
	return m.listOf(m.items(tree))
}

// Size returns the count of the numbers in an evaluated tree. It never collects.
func (m *Machine) Size(tree Value) (size int) {
	if a := m.Array(tree); a != nil {
		return a.Shape.Size()
	}
	if !tree.IsList() {
		return 1
	}
	for _, item := range m.items(m.plainList(tree)) {
		size += m.Size(item)
	}
	return size
}
