package fast

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
)

// point evaluates the value at which a derivative is taken. It may collect.
func (m *Machine) point(v value) value {
	pos := m.pos
	if v = m.force(v); !v.isNumber() && !v.isNeutral() {
		m.pos = pos
		panic(library.NoPoint(m.describe(v)))
	}
	return m.settle(v)
}

// derive(f, p) is the derivative of f at the point p, by forward mode.
func (m *Machine) derive(base int) value {
	x := m.point(m.stack[base+1])
	if x != unknown {
		x = m.variable(m.newLevel(), x)
		m.setField(x, memo, one)
	}
	f := m.stack[base]
	return m.derivative(f, x, m.later(f, x))
}

// derivative returns, unevaluated, the derivative by x of y, which is f(x).
func (m *Machine) derivative(f, x, y value) value {
	return m.pair(kindThunk, m.derivativeOf.self, m.pair(kindFrame, y, m.pair(kindFrame, x, m.pair(kindFrame, f, none))))
}

// extract evaluates what derivative returns.
func (m *Machine) extract(base int) value {
	y := m.force(m.stack[base+2])
	f, x := m.stack[base], m.stack[base+1]
	switch {
	case y.is(kindCons):
		return m.cell(kindCons, m.derivative(m.heads(f), x, m.field(y, left)), m.derivative(m.tails(f), x, m.field(y, right)))
	case y.isFunction():
		// Rule 1-b. Each call starts afresh: if calls shared x, one could confuse another.
		if x != unknown {
			x = m.field(x, primal)
		}
		return m.wrap("λf.λp.λresult.λy.derive(λx.f(x, y), p)", f, x, y)
	case x == unknown && y != emptyList:
		return unknown
	}
	y = m.settle(y)
	if x = m.stack[base+1]; x == unknown {
		return y
	}
	return m.tangent(x, y)
}

// partial(i, F) is the derivative of F by its parameter i.
func (m *Machine) partial(base int) value {
	pos := m.pos
	f := m.force(m.stack[base+1])
	i := m.plain(m.known(m.stack[base]))
	m.pos = pos
	switch position, _ := arith.Whole(m.number(i)); {
	case position < 1:
		panic(library.NoParameter("the position " + m.describe(i)))
	case f == emptyList:
		return f
	case f.is(kindCons):
		each := m.builtinValue(library.Partial)
		return m.cell(kindCons, m.later(each, i, m.field(f, left)), m.later(each, i, m.field(f, right)))
	case f.isFunction() && position == 1:
		return m.wrap("λf.λx.derive(f, x)", f)
	case f.isFunction():
		return m.wrap("λi.λf.λx.partial(i - 1, f(x))", i, f)
	case m.plain(f).isNumber():
		panic(library.NoParameter(m.describe(m.plain(f))))
	}
	return m.stay(library.Partial, f, i, f)
}

// difff(F) lists the derivatives by each parameter of F.
func (m *Machine) difff(base int) value {
	f := m.gamma2(m.force(m.stack[base]))
	if f.is(kindCons) {
		each := m.builtinValue(library.Difff)
		return m.cell(kindCons, m.later(each, m.field(f, left)), m.later(each, m.field(f, right)))
	}
	if f.is(kindFunction) {
		if lambda, _ := m.open(f); lambda.row != nil && lambda.row.Partials != nil {
			return m.load(m.program.Table7(lambda.row))
		}
	}
	m.stack[base] = f
	count := 0
	for ; f.isFunction(); count++ {
		f = m.call(f, unknown)
	}
	partials := make([]value, count)
	for i := range partials {
		partials[i] = m.later(m.builtinValue(library.Partial), intValue(int64(i+1)), m.stack[base])
	}
	return m.listOf(partials)
}
