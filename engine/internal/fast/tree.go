package fast

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
)

// A Tree is a number or a settled formula, which is a leaf, or a list of trees.
// Points and results of derivatives are trees. Its leaves are not roots.
type Tree struct {
	Leaves []Value // from left to right
	Shape  Shape
}

// A Shape has, for each part of a tree from left to right, the length of that list, or leaf.
type Shape []int32

const leaf = -1

// EvaluateTree returns v as a tree. It is not ok if v is anything else. It may collect.
func (m *Machine) EvaluateTree(v Value) (tree Tree, ok bool) { return m.evaluateTree(v, nil) }

// EvaluateParts is EvaluateTree, but a list that is packed, or is one entry on a tape, is a leaf.
func (m *Machine) EvaluateParts(v Value) (tree Tree, ok bool) { return m.evaluateTree(v, asWhole) }

func asWhole(list Value) Value {
	if list.isWhole() {
		return list
	}
	return none
}

// evaluateTree is EvaluateTree. If asLeaf is not nil, it may give a leaf for a list that is not empty, or else none.
func (m *Machine) evaluateTree(v Value, asLeaf func(list Value) Value) (tree Tree, ok bool) {
	first := len(m.leaves)
	defer func() { m.leaves = m.leaves[:first] }()
	var evaluate func(Value) bool
	evaluate = meter.Recursive(m.meter, func(v Value) (ok bool) {
		v = m.resolved(m.Force(v))
		if v.IsFunction() || v == unknown {
			return false
		}
		asOne := none
		switch {
		case !v.IsList():
			asOne = m.settle(v)
		case v.IsCons() && asLeaf != nil:
			m.hold(v)
			asOne = asLeaf(v)
			v = m.pop()
		}
		if asOne != none {
			m.leaves = append(m.leaves, asOne)
			tree.Shape = append(tree.Shape, leaf)
			return true
		}
		list := len(tree.Shape)
		tree.Shape = append(tree.Shape, 0)
		for v.IsCons() {
			tree.Shape[list]++
			m.hold(m.tail(v))
			ok = evaluate(m.head(v))
			tail := m.pop()
			if !ok {
				return false
			}
			m.countStep()
			v = m.Force(tail)
		}
		return v == emptyList
	})
	ok = evaluate(v)
	tree.Leaves = slices.Clone(m.leaves[first:])
	return tree, ok
}

// Reshape returns the lists of that shape, with those leaves.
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

// Floats returns settled values as floats. If one is not numeric, the error names a symbol that it depends on.
func (m *Machine) Floats(values ...Value) (floats []float64) {
	for _, v := range values {
		n, ok := m.Numeric(v)
		if !ok {
			panic(m.notANumber(v))
		}
		floats = append(floats, n.Float64())
	}
	return floats
}

func (m *Machine) notANumber(v Value) *fault.Error {
	seen := map[Value]bool{}
	for pending := []Value{v}; len(pending) > 0; m.countStep() {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if v.is(kindSymbol) && !m.isClosed(v) {
			return fault.New(fault.Usage, "the result is not a number, because %s has no definition", fault.Abridge(m.symbols[v.index()].Name))
		}
		if v.is(kindNode) && !seen[v] {
			seen[v] = true
			pending = append(pending, m.field(v, right), m.field(v, left))
		}
	}
	return fault.New(fault.Usage, "the result is not a number")
}
