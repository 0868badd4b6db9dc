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
	case m.Ignoring.StopGradient:
		return x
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
		return m.withRecipe(items, library.StopGradient, x, zero)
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
	if t == nil || m.Ignoring.CustomRules {
		return m.ApplyLazily(m.stack[base+f], m.stack[base+x])
	}
	m.replace(base+x, t.asEntry(argument))
	m.forceHeld(base + rule)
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

// A rule of custom_jvp is linear in v, so the reverse rule that goes with it is its own gradient, at
// any v. That is not 0, where a rule that iterates would stop at once. Each mode tries the linearity too.
const (
	forwardByRule = `λrule.λx.λv.let tangent = rule(x, v) in
		if differs(rule(x, -2*v), -2*tangent, v) then notLinear(0) else tangent`
	reverseByRule = `λrule.λx.λones.λw.let weighed = λv.weigh(rule(x, v), w); share = grad(weighed, -2*ones) in
		if differs(weighed(ones), total([share]), [w, share]) then notLinear(0) else share`
)

func (t *Tape) customTangent(i autodiff.Index, tangent Value) Value {
	m, call := t.m, t.call(i)
	if call.Row == library.CustomVJP {
		panic(library.NoForwardMode())
	}
	return t.byCustomRule(i, i, m.ApplyLazily(m.snippet(forwardByRule).value, call.Y, call.X, tangent))
}

func (t *Tape) customShare(i autodiff.Index, adjoint Value) Value {
	m, call, argument := t.m, t.call(i), t.Operands(i)[customArgument]
	if call.Row == library.CustomVJP {
		return t.byCustomRule(i, argument, m.ApplyLazily(call.Y, call.X, adjoint))
	}
	return t.byCustomRule(i, argument, m.ApplyLazily(m.snippet(reverseByRule).value, call.Y, call.X, m.unitTangent(call.X), adjoint))
}

// unitTangent returns ones in the shape of an evaluated tree. For its arrays of floats they are floats, to keep a rule quick.
func (m *Machine) unitTangent(tree Value) Value {
	switch {
	case !tree.IsList():
		return one
	case m.isFloats(tree):
		return m.operateWhole(library.Float, m.filledLike(tree, one), zero)
	}
	items := m.items(m.plainList(tree))
	for i, item := range items {
		items[i] = m.unitTangent(item)
	}
	return m.List(items)
}
