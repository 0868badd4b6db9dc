package fast

import (
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
)

// The built-ins by which users give derivatives of their own. As natives and rules, they may collect.

// stopGradient returns its argument with every variable of differentiation replaced by its point.
func (m *Machine) stopGradient(base int) Value {
	x := m.Force(m.stack[base])
	switch {
	case x.IsFunction():
		return m.wrap("λf.λx.stop_gradient(f(x))", x)
	case x.IsList():
		x = m.asOperand(x)
	default:
		x = m.settle(x)
	}
	t := m.innermostOf(x)
	switch {
	case t != nil && t.shown:
		m.stack[base] = x
		stopped := m.evaluated(m.ApplyLazily(m.Builtin(library.StopGradient), t.primalOf(x)))
		return t.recordList(wholeOperation(library.StopGradient), stopped, m.stack[base])
	case !x.IsList():
		return m.plain(x)
	case m.Array(x) != nil:
		return m.plainList(x)
	}
	items := m.bySource(library.Map, m.Builtin(library.StopGradient), m.plainList(x))
	if m.isPackedOrPending(x) {
		return m.withRecipe(library.StopGradient, x, zero, items)
	}
	return items
}

// A custom entry has two operands: its argument, and its rule as a constant.
const customArgument = 0

// custom is custom_jvp(f, rule, x) or custom_vjp(f, rule, x). It is one entry on the tape, and f runs off it.
func (m *Machine) custom(row *library.Row, base int) Value {
	const f, rule, x = 0, 1, 2
	pos := m.pos
	argument := m.evaluated(m.stack[base+x])
	t := m.innermostIn(argument)
	if t == nil {
		return m.ApplyLazily(m.stack[base+f], m.stack[base+x])
	}
	m.stack[base+x] = t.asEntry(argument)
	m.stack[base+rule] = m.Force(m.stack[base+rule])
	result := m.evaluated(m.ApplyLazily(m.Builtin(row), m.stack[base+f], m.stack[base+rule], t.primalOf(m.stack[base+x])))
	m.pos = pos
	t.checkCustom(row, "function", result)
	return t.recordList(wholeOperation(row), result, m.stack[base+x], m.stack[base+rule])
}

// checkCustom refuses what a user's function or rule has given, unless it is a tree that is constant on the tape.
func (t *Tape) checkCustom(row *library.Row, source string, result Value) {
	if result == none {
		panic(row.NoTreeFrom(source))
	}
	if inner := t.m.innermostIn(result); inner != nil && inner.level >= t.level {
		panic(row.Captures(source))
	}
}

// byCustomRule evaluates what the rule of entry i gives, which must have the shape of the entry like.
func (t *Tape) byCustomRule(i, like autodiff.Index, result Value) Value {
	m, row := t.m, wholeRow(t.Entries[i].Operation)
	result = m.evaluated(result)
	t.checkCustom(row, "rule", result)
	wanted := t.Entries[like].Value
	if result != zero && !m.haveOneShape(result, wanted) {
		panic(row.WrongShapeFromRule(m.Lengths(result), m.Lengths(wanted)))
	}
	return result
}

func (m *Machine) haveOneShape(a, b Value) bool {
	if !a.IsList() || !b.IsList() || m.Array(a) != nil && m.Array(b) != nil {
		return slices.Equal(m.Lengths(a), m.Lengths(b))
	}
	return slices.EqualFunc(m.items(m.plainList(a)), m.items(m.plainList(b)), m.haveOneShape)
}

func (t *Tape) customTangent(i autodiff.Index, tangent Value) Value {
	call := t.call(i)
	if call.Row == library.CustomVJP {
		panic(library.NoForwardMode())
	}
	return t.byCustomRule(i, i, t.m.ApplyLazily(call.Y, call.X, tangent))
}

// transposed is the reverse rule that goes with a forward rule. Since that is linear in v, its own
// gradient at any point will do. At zero, its value shows whether it is linear.
const transposed = `λrule.λx.λzeros.λw.let result = value_and_grad(λv.weigh(rule(x, v), w), zeros) in
	if symbolic(^(result)) then (2)result else if abs(^(result)) > 0 then notLinear(0) else (2)result`

func (t *Tape) customShare(i autodiff.Index, adjoint Value) Value {
	m, call, argument := t.m, t.call(i), t.Operands(i)[customArgument]
	if call.Row == library.CustomVJP {
		return t.byCustomRule(i, argument, m.ApplyLazily(call.Y, call.X, adjoint))
	}
	zeros := m.filledLike(call.X, zero)
	if m.Array(call.X) != nil && m.isFloats(call.X) {
		zeros = m.operateWhole(library.Float, zeros, zero)
	}
	return t.byCustomRule(i, argument, m.ApplyLazily(m.snippet(transposed).value, call.Y, call.X, zeros, adjoint))
}
