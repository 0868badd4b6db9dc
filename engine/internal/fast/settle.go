package fast

import "example.com/srl/engine/term"

// To settle a value is to evaluate it fully, the operands of symbols and the
// bodies of functions too, and to build it again from the leaves up. Whatever
// depends on a variable of differentiation is then on that variable's tape.

// settleValue is Machine.settle. It may collect.
func (m *Machine) settleValue(v Value) Value {
	v = m.asCons(m.Force(v))
	m.refuseBatch(v)
	switch {
	case v.is(kindFunction):
		return m.settleFunction(v)
	case m.isSettled(v) && !v.is(kindClosure) && !v.is(kindCons):
		return v
	case isSettledForm(m.field(v, memo)):
		return m.field(v, memo)
	}
	m.hold(v)
	settled := m.settleCell(v)
	m.setField(m.pop(), memo, settled)
	return settled
}

// isSettledForm tells a memo that holds one from the other kinds.
func isSettledForm(kept Value) bool {
	return kept.IsNumber() || kept.IsNeutral() && !kept.IsStuck()
}

func (m *Machine) settleCell(v Value) Value {
	op := m.operation(v)
	switch v.kind() {
	case kindClosure:
		return m.settleFunction(v)
	case kindCons:
		op = nodeCons
	case kindStuck:
		op = nodeApply
		// A conditional's further arguments move into its branches.
		if test, args := m.conditional(v); len(args) > 2 {
			return m.settle(m.stuck(test, m.ApplyLazily(args[0], args[2:]...), m.ApplyLazily(args[1], args[2:]...)))
		}
	}
	a, b := m.settleBoth(m.field(v, left), m.field(v, right))
	return m.operate(op, a, b)
}

// settleBoth settles a and then b. Each waits on the stack while the other is evaluated.
func (m *Machine) settleBoth(a, b Value) (Value, Value) {
	m.hold(b)
	a = m.settle(a)
	b = m.pop()
	m.hold(a)
	b = m.settle(b)
	a = m.pop()
	return a, b
}

func (m *Machine) settleFunction(f Value) Value {
	if partial := m.asBuiltin(f); partial != none {
		return m.settle(partial)
	}
	x := m.NewSymbol(&term.Atom{Name: m.Parameter(f)})
	return m.node(nodeLambda, x, m.settle(m.ApplyLazily(f, x)))
}

// asBuiltin returns a built-in that still lacks arguments as an application, and else none.
func (m *Machine) asBuiltin(f Value) Value {
	lambda, env := m.open(f)
	if lambda.row == nil {
		return none
	}
	return m.residual(lambda.row, none, m.arguments(env, lambda.index)...)
}
