package fast

import (
	"example.com/srl/engine/internal/library"
)

// The built-ins that use reverse mode. As natives, they all may collect.

// reverseMode is grad, value_and_grad or jacobian. It runs f once, and sweeps back from
// each number in its result. What is more than arithmetic, such as an unknown function
// or an undecided test, goes to the library's definition, which uses forward mode.
func (m *Machine) reverseMode(row *library.Row, base int) Value {
	call := m.hold(m.stack[base], m.stack[base+1])
	if row != library.Jacobian {
		// In the library's grad this test has the point in scope, which would keep every input alive until f is done.
		test := m.snippet("λy.if atom(y) then y else vectorValued(y)").value
		m.replace(call, m.ApplyLazily(m.snippet("λtest.λf.λp.test(f(p))").value, test, m.stack[call]))
	}
	value, rows := m.byReverseMode(call)
	switch {
	case rows != none && row == library.ValueAndGrad:
		return m.List([]Value{value, rows})
	case rows != none:
		return rows
	}
	if rest := m.furtherParameters(base); rest != none {
		return m.wrap("λg.λf.λp.λrest.λy.g(λx.f(x, y), p)", m.Builtin(row), m.stack[base], m.stack[base+1], rest)
	}
	if row == library.ValueAndGrad {
		return m.bySource(row, m.stack[base], m.stack[base+1])
	}
	return m.bySource(library.Jacobian, m.stack[call], m.stack[call+1])
}

// furtherParameters returns the function that f gives, if reverse mode is to wait for its
// arguments, and else none. What may be a program of the first release keeps its forward sweeps.
func (m *Machine) furtherParameters(base int) Value {
	point := m.known(m.stack[base+1])
	if !m.program.UsesVectors() && m.withheldGuesses == 0 && point.IsList() && !m.isPackedOrPending(point) {
		return none
	}
	rest := m.probe(m.stack[base], false)
	if !rest.IsFunction() || m.asBuiltin(rest) != none {
		return none
	}
	return rest
}

// byReverseMode returns the value of f and its Jacobian, or none for both if the reverse sweep cannot do it.
func (m *Machine) byReverseMode(base int) (value, rows Value) {
	// The point is evaluated first, since a derivative inside it is no inner one.
	point, ok := m.evaluateTree(m.stack[base+1], m.asPoint)
	if !ok {
		return none, none
	}
	r := m.RunOnTape(point.Leaves, func(inputs []Value) Value { return m.ApplyLazily(m.stack[base], m.Reshape(inputs, point.Shape)) })
	if r == nil {
		return none, none
	}
	handle := m.hold(r.Handle())
	defer m.release(handle)
	for _, output := range r.Outputs {
		m.doubtValue(r.Entries[output].Value)
		gradient, ok := r.SweepBack(output, one)
		if !ok {
			return none, none
		}
		m.hold(m.Reshape(gradient, point.Shape))
	}
	return r.Result(), r.LikeResult(m.stack[handle+1:])
}

// asPoint returns the list as one input, if it is whole or is a long vector or matrix of floats, and else none.
// A program of the first release packs nothing, for an exact 0 in its gradient would become a float. It may collect.
func (m *Machine) asPoint(list Value) Value {
	const worthPacking = 32
	if list.isWhole() || !m.program.UsesVectors() {
		return asWhole(list)
	}
	packed := m.packAll(list)
	if m.isFloats(packed) && len(m.Array(packed).Items) >= worthPacking {
		return packed
	}
	return none
}
