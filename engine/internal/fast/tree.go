package fast

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
)

// A tree is a number or a settled formula, which is a leaf, or an evaluated list
// of trees. Points and results of derivatives are trees.

// EvaluateTree returns v as a tree. It is not ok if v is anything else. It may collect.
func (m *Machine) EvaluateTree(v Value) (tree Value, ok bool) {
	var evaluate func(Value) Value
	evaluate = meter.Recursive(m.meter, func(v Value) Value {
		v = m.Force(v)
		if v.IsFunction() || v == unknown {
			return none
		}
		if !v.IsList() {
			return m.settle(v)
		}
		base := len(m.stack)
		defer m.release(base)
		for v.is(kindCons) {
			m.hold(m.field(v, right))
			item := evaluate(m.field(v, left))
			if item == none {
				return none
			}
			tail := m.pop()
			m.hold(item)
			m.countStep()
			v = m.Force(tail)
		}
		if v != emptyList {
			return none
		}
		return m.List(m.stack[base:])
	})
	tree = evaluate(v)
	return tree, tree != none
}

// A Shape is a tree without its leaves: for each of its parts, from left to right,
// the length of that list, or leaf.
type Shape []int32

const leaf = -1

// Flatten returns the leaves of a tree from left to right, and its shape.
func (m *Machine) Flatten(tree Value) (leaves []Value, shape Shape) {
	for pending := []Value{tree}; len(pending) > 0; m.countStep() {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !v.IsList() {
			leaves, shape = append(leaves, v), append(shape, leaf)
			continue
		}
		base := len(pending)
		for ; v != emptyList; v = m.field(v, right) {
			pending = append(pending, m.field(v, left))
		}
		slices.Reverse(pending[base:])
		shape = append(shape, int32(len(pending)-base))
	}
	return leaves, shape
}

// Reshape is the inverse of Flatten.
func (m *Machine) Reshape(leaves []Value, shape Shape) Value {
	// Going backwards, the items of a list are on the stack when it is met, with the first on top.
	for _, length := range slices.Backward(shape) {
		m.countStep()
		if length == leaf {
			m.hold(leaves[len(leaves)-1])
			leaves = leaves[:len(leaves)-1]
			continue
		}
		base, list := len(m.stack)-int(length), emptyList
		for _, item := range m.stack[base:] {
			list = m.cell(kindCons, item, list)
		}
		m.release(base)
		m.hold(list)
	}
	return m.pop()
}

// Floats returns settled values as floats. If one is no number, the error names a symbol that it depends on.
func (m *Machine) Floats(values ...Value) (floats []float64) {
	for _, v := range values {
		if !v.IsNumber() {
			panic(m.notANumber(v))
		}
		floats = append(floats, m.Number(v).Float64())
	}
	return floats
}

func (m *Machine) notANumber(v Value) *fault.Error {
	seen := map[Value]bool{}
	for pending := []Value{v}; len(pending) > 0; m.countStep() {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if v.is(kindSymbol) {
			return fault.New(fault.Usage, "the result is not a number, because %s has no definition", fault.Abridge(m.symbols[v.index()].Name))
		}
		if v.is(kindNode) && !seen[v] {
			seen[v] = true
			pending = append(pending, m.field(v, right), m.field(v, left))
		}
	}
	return fault.New(fault.Usage, "the result is not a number")
}
