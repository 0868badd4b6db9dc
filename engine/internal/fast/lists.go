package fast

import (
	"example.com/srl/engine/internal/library"
)

// gamma2 returns a function whose body is a list as a list of functions, and any
// other value as it is. It probes the function with unknown, on which all work
// gives up at once, so it cannot get lost in a recursion. It may collect.
//
//	λx.[E1, …, En] → [λx.E1, …, λx.En]
func (m *Machine) gamma2(v value) value {
	if !v.isFunction() {
		return v
	}
	m.hold(v)
	body := v
	for body.isFunction() && m.asBuiltin(body) == none { // (&)a is no list yet
		body = m.call(body, unknown)
	}
	switch v = m.pop(); {
	case body.is(kindCons):
		return m.cell(kindCons, m.heads(v), m.tails(v))
	case body == emptyList:
		return emptyList
	}
	return v
}

func (m *Machine) heads(f value) value { return m.wrap("λf.λx.^(f(x))", f) }
func (m *Machine) tails(f value) value { return m.wrap("λf.λx.~(f(x))", f) }

// gamma1 applies each item of a list.
//
//	([E1, …, En])F → [(E1)F, …, (En)F]
func (m *Machine) gamma1(list, arg value) value {
	if list == emptyList {
		return list
	}
	return m.cell(kindCons, m.later(m.field(list, left), arg), m.later(m.field(list, right), arg))
}

// meet checks an evaluated argument against a demand. It returns the argument
// as a list or a plain number, or a neutral if the built-in must stay. It may collect.
func (m *Machine) meet(row *library.Row, demand library.Demand, v value) value {
	pos := m.pos
	if demand == library.List {
		v = m.gamma2(v)
	}
	met := false
	switch v, m.pos = m.plain(v), pos; {
	case v.isNeutral():
		return v
	case v.isNumber():
		met = demand.MetBy(m.number(v))
	default:
		met = demand == library.List && v.isList()
	}
	if !met {
		panic(row.Wants(demand, m.describe(v)))
	}
	return v
}

// listOperation returns ^, ~ or nil of the evaluated v. The result may be unevaluated.
func (m *Machine) listOperation(row *library.Row, v value) value {
	if !v.isList() {
		if list := m.meet(row, library.List, v); list.isList() {
			v = list
		} else {
			return m.stay(row, v, v)
		}
	}
	switch {
	case row == library.Nil:
		return m.truth(v == emptyList)
	case v == emptyList:
		panic(row.Empty())
	case row == library.Head:
		return m.field(v, left)
	}
	return m.field(v, right)
}

// atom tells whether its argument is no list. An undecided conditional is judged by its first branch.
func (m *Machine) atom(base int) value {
	v := m.gamma2(m.force(m.stack[base]))
	for {
		if _, branches := m.conditional(v); len(branches) == 2 {
			v = m.gamma2(m.force(branches[0]))
		} else if m.isNode(v, nodeLambda) {
			v = m.field(v, right)
		} else {
			return m.truth(!v.isList() && !m.isNode(v, nodeCons))
		}
	}
}

// listOf returns the list of items.
func (m *Machine) listOf(items []value) value {
	list := emptyList
	for i := len(items) - 1; i >= 0; i-- {
		list = m.cell(kindCons, items[i], list)
	}
	return list
}
