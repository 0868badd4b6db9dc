package fast

import (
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
		panic(library.NoPoint(m.Misplaced(v)))
	}
	return m.settle(v)
}

// derive(f, p) is the derivative of f at the point p, by forward mode. At a list it is the Jacobian.
func (m *Machine) derive(base int) Value {
	pos := m.pos
	isList := m.Force(m.stack[base+1]).IsList()
	m.pos = pos
	if isList {
		return m.reverseMode(library.Jacobian, base)
	}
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
	if m.isPackedOrPending(y) && !m.hasRecipe(y) {
		y = m.resolved(y)
	}
	if x == unknown {
		y = m.asCons(y)
	}
	switch {
	case y.is(kindCons):
		// Rule 1-e. Each part keeps a function that gives just that part, for the next case.
		return m.cell(kindCons, m.derivative(m.heads(f), x, m.field(y, left)), m.derivative(m.tails(f), x, m.field(y, right)))
	case y.IsFunction():
		if y.is(kindFunction) {
			m.noteMisplaced(y)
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
	if !y.isWhole() {
		y = m.settle(y)
	}
	return t.tangent(y)
}

// tangent sweeps forward as far as the settled y, on a tape that may still grow. It may collect.
func (t *Tape) tangent(y Value) Value {
	t.m.doubtValue(y)
	output, found := t.Find(y)
	if !found {
		return t.tangentOf(y)
	}
	defer func(before bool) { t.indexed = before }(t.indexed)
	t.indexed = true
	t.doubtSlope(output, !t.holdsOuterActives)
	t.Forward(t, output)
	return t.tangentOf(t.valueOf(output))
}

// taylor(f, a, n) runs f once, and carries power series along the tape. What is
// more than arithmetic, or has no series, goes to the library's definition, which nests derivatives.
func (m *Machine) taylor(base int) Value {
	degree, _ := arith.Whole(m.Number(m.plain(m.known(m.stack[base+2]))))
	point := m.point(m.stack[base+1])
	t := m.NewTape()
	t.goesThroughPoles, t.scalarsOnly = true, true
	m.hold(t.self)
	y := m.Apply(m.stack[base], t.Input(point))
	if !y.IsList() && !y.IsFunction() && y != unknown {
		output := t.entryOf(m.settle(y))
		if degree > 0 {
			t.doubtSlope(output, false)
			m.meter.Charge(min(degree, 1<<15) * min(degree, 1<<15))
		}
		if coefficients := autodiff.Taylor(m.meter, scalarArithmetic{m}, &t.Tape, output, int(degree)); coefficients != nil {
			return m.List(coefficients)
		}
	}
	return m.bySource(library.Taylor, m.stack[base:base+3]...)
}

// partial(i, F) is the derivative of F by its parameter i.
func (m *Machine) partial(base int) Value {
	pos := m.pos
	f := m.asCons(m.Force(m.stack[base+1]))
	i := m.plain(m.known(m.stack[base]))
	m.pos = pos
	position, _ := arith.Whole(m.Number(i))
	switch {
	case position < 1:
		panic(library.NoPosition(m.Number(i)))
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
		panic(library.NoParameter(m.Number(m.plain(f))))
	}
	return m.residual(library.Partial, f, i, f)
}
