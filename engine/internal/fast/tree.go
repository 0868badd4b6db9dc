package fast

import (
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
			m.step()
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

// Leaves returns the leaves of a tree, from left to right.
func (m *Machine) Leaves(tree Value) (leaves []Value) {
	for pending := []Value{tree}; len(pending) > 0; m.step() {
		v := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if v.is(kindCons) {
			pending = append(pending, m.field(v, right), m.field(v, left))
		} else if v != emptyList {
			leaves = append(leaves, v)
		}
	}
	return leaves
}

// Reshape returns a tree's lists with other leaves, of which it takes as many as it needs.
func (m *Machine) Reshape(tree Value, leaves []Value) Value {
	var walk func(Value) Value
	walk = meter.Recursive(m.meter, func(v Value) Value {
		if !v.IsList() {
			leaf := leaves[0]
			leaves = leaves[1:]
			return leaf
		}
		base := len(m.stack)
		defer m.release(base)
		for ; v != emptyList; v = m.field(v, right) {
			m.hold(walk(m.field(v, left)))
		}
		return m.List(m.stack[base:])
	})
	return walk(tree)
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
	for pending := []Value{v}; len(pending) > 0; m.step() {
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
