package fast

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
)

// The built-ins that differentiate. Each runs a function on a tape, and leaves
// the sweeps to package autodiff. As natives, they all may collect.

// point evaluates the value at which a derivative is taken. It may collect.
func (m *Machine) point(v Value) Value {
	pos := m.pos
	v = m.Force(v)
	if !v.IsNumber() && !v.IsNeutral() {
		m.pos = pos
		panic(library.NoPoint(m.Describe(v)))
	}
	return m.settle(v)
}

// derive(f, p) is the derivative of f at the point p, by forward mode.
func (m *Machine) derive(base int) Value {
	x := m.point(m.stack[base+1])
	if x != unknown {
		t := m.NewTape()
		x = t.Input(x)
		t.SeedTangents(one)
	}
	f := m.stack[base]
	return m.derivative(f, x, m.ApplyLazily(f, x))
}

// derivative returns, unevaluated, the derivative by x of y, which is f(x).
func (m *Machine) derivative(f, x, y Value) Value {
	return m.pair(kindThunk, m.derivativeOf.self, m.pair(kindFrame, y, m.pair(kindFrame, x, m.pair(kindFrame, f, none))))
}

// extract evaluates what derivative returns.
func (m *Machine) extract(base int) Value {
	y := m.Force(m.stack[base+2])
	f, x := m.stack[base], m.stack[base+1]
	switch {
	case y.is(kindCons):
		// Rule 1-e. Each part keeps a function that gives just that part, for the next case.
		return m.cell(kindCons, m.derivative(m.heads(f), x, m.field(y, left)), m.derivative(m.tails(f), x, m.field(y, right)))
	case y.IsFunction():
		if y.is(kindFunction) {
			m.misplaced(y)
		}
		// Rule 1-b. Each call starts afresh: if calls shared x, one could confuse another.
		if x != unknown {
			t, input := m.entry(x)
			x = t.primal(input)
		}
		return m.wrap("λf.λp.λresult.λy.derive(λx.f(x, y), p)", f, x, y)
	case x == unknown && y == emptyList:
		return emptyList
	case x == unknown:
		return unknown
	}
	t, _ := m.entry(x)
	return t.tangent(m.settle(y))
}

// tangent sweeps forward as far as the settled y, on a tape that may still grow. It may collect.
func (t *Tape) tangent(y Value) Value {
	output, found := t.Find(y)
	if !found {
		return t.tangentOf(y)
	}
	t.indexed = true
	t.Forward(t, output)
	t.indexed = false
	return t.tangentOf(t.active(output))
}

// grad(f, xs) is as the library defines it, but for one thing. There the test of the
// result has the point in scope, which would keep every input alive until f is done.
func (m *Machine) grad(base int) Value {
	test := m.snippet("λy.if atom(y) then y else vectorValued(y)").value
	m.stack[base] = m.ApplyLazily(m.snippet("λtest.λf.λp.test(f(p))").value, test, m.stack[base])
	return m.jacobian(base)
}

// jacobian(f, xs) runs f once, and sweeps back from each number in its result.
// What is more than arithmetic, such as an unknown function or an undecided
// test, goes to the library's definition, which uses forward mode.
func (m *Machine) jacobian(base int) Value {
	rows, ok := m.byReverseMode(base)
	if !ok {
		return m.bySource(library.Jacobian, m.stack[base], m.stack[base+1])
	}
	return rows
}

// byReverseMode is jacobian, as far as the reverse sweep can do it. It may collect.
func (m *Machine) byReverseMode(base int) (rows Value, ok bool) {
	// The point is evaluated first, since a derivative inside it is no inner one.
	point, ok := m.EvaluateTree(m.stack[base+1])
	if !ok {
		return none, false
	}
	r := m.RunOnTape(point.Leaves, func(inputs []Value) Value { return m.ApplyLazily(m.stack[base], m.Reshape(inputs, point.Shape)) })
	if r == nil {
		return none, false
	}
	handle := m.hold(r.Handle())
	defer m.release(handle)
	for _, output := range r.Outputs {
		gradient, ok := r.SweepBack(output, one)
		if !ok {
			return none, false
		}
		m.hold(m.Reshape(gradient, point.Shape))
	}
	return r.LikeResult(m.stack[handle+1:]), true
}

// taylor(f, a, n) runs f once, and carries power series along the tape. What is
// more than arithmetic, or has no series, goes to the library's definition, which nests derivatives.
func (m *Machine) taylor(base int) Value {
	degree, _ := arith.Whole(m.Number(m.plain(m.known(m.stack[base+2]))))
	point := m.point(m.stack[base+1])
	t := m.NewTape()
	t.goesThroughPoles = true
	m.hold(t.self)
	y := m.Apply(m.stack[base], t.Input(point))
	if !y.IsList() && !y.IsFunction() && y != unknown {
		output := t.entryOf(m.settle(y))
		if coefficients := autodiff.Taylor(m.meter, scalarArithmetic{m}, &t.Tape, output, int(degree)); coefficients != nil {
			return m.List(coefficients)
		}
	}
	return m.bySource(library.Taylor, m.stack[base:base+3]...)
}

// partial(i, F) is the derivative of F by its parameter i.
func (m *Machine) partial(base int) Value {
	pos := m.pos
	f := m.Force(m.stack[base+1])
	i := m.plain(m.known(m.stack[base]))
	m.pos = pos
	position, _ := arith.Whole(m.Number(i))
	switch {
	case position < 1:
		panic(library.NoParameter("the position " + m.Describe(i)))
	case f == emptyList:
		return f
	case f.is(kindCons):
		each := m.Builtin(library.Partial)
		return m.cell(kindCons, m.ApplyLazily(each, i, m.field(f, left)), m.ApplyLazily(each, i, m.field(f, right)))
	case f.IsFunction() && position == 1:
		return m.wrap("λf.λx.derive(f, x)", f)
	case f.IsFunction():
		return m.wrap("λi.λf.λx.partial(i - 1, f(x))", i, f)
	case m.plain(f).IsNumber():
		panic(library.NoParameter(m.Describe(m.plain(f))))
	}
	return m.residual(library.Partial, f, i, f)
}

// difff(F) lists the derivatives by each parameter of F.
func (m *Machine) difff(base int) Value {
	f := m.Gamma2(m.Force(m.stack[base]))
	if f.is(kindCons) {
		each := m.Builtin(library.Difff)
		return m.cell(kindCons, m.ApplyLazily(each, m.field(f, left)), m.ApplyLazily(each, m.field(f, right)))
	}
	if f.is(kindFunction) {
		if lambda, _ := m.open(f); lambda.row != nil && lambda.row.Partials != nil {
			return m.Load(m.program.Table7(lambda.row))
		}
	}
	m.stack[base] = f
	partials := make([]Value, len(m.Parameters(f, math.MaxInt)))
	for i := range partials {
		partials[i] = m.ApplyLazily(m.Builtin(library.Partial), intValue(int64(i+1)), m.stack[base])
	}
	return m.List(partials)
}
