package fast

// A pattern or an index may run for each row of data, so its usual case is done here.
// Where these give none, the definition in library/sugar.go decides. Both may collect.

// misfit(n, xs) is 0 for a list of n items.
func (m *Machine) misfit(base int) Value {
	missing := m.Force(m.stack[base]).int()
	list := m.Force(m.stack[base+1])
	for ; missing > 0 && list.is(kindCons); missing-- {
		list = m.Force(m.field(list, right))
	}
	if list == emptyList && missing == 0 || list.isWhole() && int64(m.length(list)) == missing {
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
