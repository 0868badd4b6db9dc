package fast

import "example.com/srl/engine/internal/library"

// gamma1 applies each item of a list.
//
//	([E1, …, En])F → [(E1)F, …, (En)F]
func (m *Machine) gamma1(list, arg Value) Value {
	if list == emptyList {
		return list
	}
	if list.is(kindCons) && m.field(list, memo).IsFunction() { // It is a derivative list: see derivative_list.go.
		return m.ApplyLazily(m.field(list, memo), arg)
	}
	return m.cell(kindCons, m.ApplyLazily(m.head(list), arg), m.ApplyLazily(m.tail(list), arg))
}

// plainlyMeets reports whether v is a list or a small integer, and that is what is demanded.
func plainlyMeets(v Value, demand library.Demand) bool {
	if v.IsList() {
		return demand >= library.List
	}
	return v.isInt() && demand != library.List
}

// meetDemand checks an evaluated argument against a demand. It returns the argument
// as a list or a plain number, or a neutral if the built-in must stay. It may collect.
func (m *Machine) meetDemand(row *library.Row, demand library.Demand, v Value) Value {
	pos := m.pos
	if demand >= library.List {
		v = m.Gamma2(v)
	}
	if demand == library.Tree && v.isBatch() || demand == library.List && m.isBatchOfLists(v) {
		return v
	}
	v = m.plain(v)
	m.pos = pos
	met := false
	switch {
	case m.isClosed(v) && demand.TakesClosedForm():
		return m.rounded(v)
	case v.IsNeutral():
		return v
	case v.IsNumber():
		met = demand.MetBy(m.Number(v))
	default:
		met = demand >= library.List && v.IsList()
	}
	if !met {
		panic(row.Wants(demand, m.Misplaced(v)))
	}
	return v
}

// listOperation returns ^, ~ or nil of the evaluated v. The result may be unevaluated.
func (m *Machine) listOperation(row *library.Row, v Value) Value {
	if !v.IsList() {
		if list := m.columnsOf(m.meetDemand(row, library.List, v)); list.IsList() {
			v = list
		} else {
			return m.residual(row, v, v)
		}
	}
	switch {
	case row == library.Nil:
		return m.truth(v == emptyList)
	case v == emptyList:
		panic(row.Empty())
	case row == library.Head:
		return m.head(v)
	}
	return m.tail(v)
}

// atom tells whether its argument is no list. An undecided conditional is judged by its first branch.
func (m *Machine) atom(base int) Value {
	v := m.gamma2(m.Force(m.stack[base]), false)
	for {
		if _, branches := m.conditional(v); len(branches) == 2 {
			v = m.gamma2(m.Force(branches[0]), false)
		} else if m.isNode(v, nodeLambda) {
			v = m.operand(v, right)
		} else {
			return m.truth(!v.IsList() && !m.isNode(v, nodeCons) && !m.isBatchOfLists(v))
		}
	}
}

// onCells does length or drop at once, if the cells that it passes are evaluated, so that an index into
// a long list is cheap. Otherwise it returns none. The result may be unevaluated. It never collects.
func (m *Machine) onCells(c *code, env Value) Value {
	list, most := m.known(m.lookup(env, 0)), int64(m.top) // No list has more cells, unless it is a circle.
	switch count := m.known(m.lookup(env, c.index-1)); {
	case c.row == library.Drop && count.isInt():
		most = min(most, count.int())
	case c.row == library.Transpose && list.is(kindCons) && m.known(m.head(list)).IsNumber():
		panic(library.NoRows())
	case c.row != library.Length:
		return none
	}
	passed := int64(0)
	for ; passed < most && list.is(kindCons); passed++ {
		list = m.known(m.field(list, right))
	}
	m.untilTick -= int(passed / 16)
	switch {
	case c.row == library.Length && list.IsList() && !list.is(kindCons):
		return intValue(passed + int64(m.length(list)))
	case c.row == library.Drop && list.IsList() && passed == most && most < int64(m.top):
		return list
	}
	return none
}

// HeadAndTail returns the parts of a list that is not empty, unevaluated.
func (m *Machine) HeadAndTail(list Value) (head, tail Value) {
	return m.head(list), m.tail(list)
}

// List returns the list of items.
func (m *Machine) List(items []Value) Value {
	list := emptyList
	for i := len(items) - 1; i >= 0; i-- {
		list = m.cell(kindCons, items[i], list)
	}
	return list
}

// applyData applies what is no function. The result may be unevaluated.
func (m *Machine) applyData(v, arg Value) Value {
	if v.IsList() {
		return m.gamma1(v, arg)
	}
	if n := m.plain(v); n.IsNumber() {
		m.stack = append(m.stack, n, zero, tagged(kindWord, int(m.pos)), selectMark)
		return arg
	}
	m.refuseBatch(v)
	return m.stuck(v, arg)
}

// selectItem continues (n)list, with n on the stack. The result may be unevaluated.
func (m *Machine) selectItem(list Value) Value {
	list = m.columnsOf(m.Gamma2(list))
	place, passed, n := m.pop(), m.pop().int(), m.pop()
	m.pos = int32(place.index())
	if plain := m.plain(list); !plain.IsList() && !plain.IsNeutral() {
		panic(m.program.Misapplied(library.NotSelectable(m.Number(n), m.Misplaced(plain)), m.pos))
	}
	if !list.IsList() {
		m.program.CheckIndex(m.Number(n), m.pos)
	}
	position := library.Position(m.Number(n))
	if list == unknown {
		return unknown
	}
	if !list.IsList() {
		if passed > 0 {
			n = intValue(min(position-passed, 1<<46))
		}
		return m.stuck(n, list)
	}
	for ; passed+1 < position && list.is(kindCons); passed++ {
		m.countStep()
		list = m.known(m.field(list, right))
	}
	switch {
	case list == emptyList:
		panic(library.NoItem(m.Number(n), passed))
	case list.is(kindCons):
		return m.field(list, left)
	case list.isWhole() && position-passed > int64(m.length(list)):
		panic(library.NoItem(m.Number(n), passed+int64(m.length(list))))
	case list.isWhole():
		return m.item(list, int(position-passed-1))
	}
	m.stack = append(m.stack, n, intValue(passed), place, selectMark)
	return list
}
