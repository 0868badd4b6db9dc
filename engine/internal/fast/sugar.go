package fast

import "example.com/srl/engine/internal/library"

// A pattern or an index may run for each row of data, so its usual case is done here.
// Where these give none, the definition in library/sugar.go decides. The natives may collect.

// misfit(n, xs) is 0 for a list of n items.
func (m *Machine) misfit(base int) Value {
	missing := m.Force(m.stack[base]).int()
	list := m.Force(m.stack[base+1])
	for ; missing > 0 && list.is(kindCons); missing-- {
		list = m.Force(m.field(list, right))
	}
	return m.fits(list, missing)
}

// fits returns 0 if the evaluated list is plainly of that length, and else none.
func (m *Machine) fits(list Value, length int64) Value {
	if list == emptyList && length == 0 || list.isWhole() && int64(m.length(list)) == length {
		return zero
	}
	return none
}

// itemsAt(i, xs) is (i)xs for a positive i.
func (m *Machine) itemsAt(base int) Value {
	pos := m.pos
	i := m.Force(m.stack[base])
	m.pos = pos
	if i.isInt() && i.int() > 0 {
		return m.ApplyLazily(i, m.stack[base+1])
	}
	if i.isBatch() {
		list := m.Force(m.stack[base+1])
		return m.itemsAtBatch(m.known(m.stack[base]), list)
	}
	return none
}

// attemptSugar is speculation on misfit(n, xs) or itemsAt(n, xs). Either operand may be none.
func (m *Machine) attemptSugar(row *library.Row, n, list Value) Value {
	switch {
	case !n.isInt():
		return none
	case row == library.ItemsAt:
		return m.attemptSelection(n.int(), list)
	}
	missing := n.int()
	for ; missing > 0 && list.is(kindCons) && m.fuel > 0; missing-- {
		list = m.attemptValue(m.field(list, right))
	}
	return m.fits(list, missing)
}
