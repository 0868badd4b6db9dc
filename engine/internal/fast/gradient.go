package fast

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
)

// The built-ins that use reverse mode. As natives, they all may collect.

// grad(f, xs) is as the library defines it, but for one thing. There the test of the
// result has the point in scope, which would keep every input alive until f is done.
func (m *Machine) grad(base int) Value {
	m.stack[base] = m.wantingNumber(m.stack[base])
	return m.jacobian(base)
}

func (m *Machine) wantingNumber(f Value) Value {
	test := m.snippet("λy.if atom(y) then y else vectorValued(y)").value
	return m.ApplyLazily(m.snippet("λtest.λf.λp.test(f(p))").value, test, f)
}

// jacobian(f, xs) runs f once, and sweeps back from each number in its result.
// What is more than arithmetic, such as an unknown function or an undecided
// test, goes to the library's definition, which uses forward mode.
func (m *Machine) jacobian(base int) Value {
	_, rows := m.byReverseMode(base)
	if rows != none {
		return rows
	}
	return m.otherwise(library.Jacobian, base)
}

// valueAndGrad(f, xs) is grad, with the value from the same run.
func (m *Machine) valueAndGrad(base int) Value {
	tested := m.hold(m.wantingNumber(m.stack[base]), m.stack[base+1])
	value, gradient := m.byReverseMode(tested)
	if gradient != none {
		return m.List([]Value{value, gradient})
	}
	return m.otherwise(library.ValueAndGrad, base)
}

// otherwise is row(f, xs) where the reverse sweep could not do it. If that is because f wants
// further arguments, it waits for them. A program of the first release keeps its forward sweeps instead.
func (m *Machine) otherwise(row *library.Row, base int) Value {
	if m.program.UsesVectors() {
		rest := m.probe(m.stack[base], false)
		if rest.IsFunction() && m.asBuiltin(rest) == none {
			return m.wrap("λg.λf.λp.λrest.λy.g(λx.f(x, y), p)", m.Builtin(row), m.stack[base], m.stack[base+1], rest)
		}
	}
	return m.bySource(row, m.stack[base], m.stack[base+1])
}

// byReverseMode returns the value of f and its Jacobian, or none for both if the reverse sweep cannot do it.
func (m *Machine) byReverseMode(base int) (value, rows Value) {
	// The point is evaluated first, since a derivative inside it is no inner one.
	point, ok := m.evaluateTree(m.stack[base+1], true)
	if !ok {
		return none, none
	}
	point = m.withFloatsPacked(point)
	r := m.RunOnTape(point.Leaves, func(inputs []Value) Value { return m.ApplyLazily(m.stack[base], m.Reshape(inputs, point.Shape)) })
	if r == nil {
		return none, none
	}
	handle := m.hold(r.Handle())
	defer m.release(handle)
	for _, output := range r.Outputs {
		gradient, ok := r.SweepBack(output, one)
		if !ok {
			return none, none
		}
		m.hold(m.Reshape(gradient, point.Shape))
	}
	return r.Result(), r.LikeResult(m.stack[handle+1:])
}

// withFloatsPacked returns a point with each long vector or matrix of floats as one input. It never collects.
// In a program of the first release it changes nothing, for an exact 0 in a gradient would become a float.
func (m *Machine) withFloatsPacked(point Tree) Tree {
	const worthPacking = 32
	if len(point.Leaves) < worthPacking || !m.program.UsesVectors() {
		return point
	}
	var pack func(Value) Value
	pack = meter.Recursive(m.meter, func(tree Value) Value {
		if !tree.is(kindCons) {
			return tree
		}
		if packed := m.packAtHand(tree); m.isFloats(packed) && !m.Array(packed).ExactZeros {
			return packed
		}
		items := m.items(tree)
		for i, item := range items {
			items[i] = pack(item)
		}
		return m.List(items)
	})
	return m.treeOf(pack(m.Reshape(point.Leaves, point.Shape)))
}

// treeOf returns the parts of an evaluated tree. It never collects.
func (m *Machine) treeOf(v Value) (tree Tree) {
	for pending := []Value{v}; len(pending) > 0; {
		v, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if !v.is(kindCons) && v != emptyList {
			tree.Leaves, tree.Shape = append(tree.Leaves, v), append(tree.Shape, leaf)
			continue
		}
		items := m.items(v)
		tree.Shape = append(tree.Shape, int32(len(items)))
		slices.Reverse(items)
		pending = append(pending, items...)
	}
	return tree
}
