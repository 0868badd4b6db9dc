package fast

import "example.com/srl/engine/internal/meter"

// evaluateTree returns nested lists of numbers and formulas, settled, or none if
// v is anything else. It may collect.
func (m *Machine) evaluateTree(v value) value {
	var evaluate func(value) value
	evaluate = meter.Recursive(m.meter, func(v value) value {
		if v = m.force(v); v.isFunction() || v == unknown {
			return none
		}
		if !v.isList() {
			return m.settle(v)
		}
		base := len(m.stack)
		defer m.release(base)
		for ; v.is(kindCons); v = m.force(v) {
			m.hold(m.field(v, right))
			item := evaluate(m.field(v, left))
			if v = m.pop(); item == none {
				return none
			}
			m.hold(item)
			m.step()
		}
		if v != emptyList {
			return none
		}
		return m.listOf(m.stack[base:])
	})
	return evaluate(v)
}

// mapTree applies f, which must not collect, to each leaf of what evaluateTree returned.
func (m *Machine) mapTree(tree value, f func(value) value) value {
	var walk func(value) value
	walk = meter.Recursive(m.meter, func(v value) value {
		if !v.isList() {
			return f(v)
		}
		base := len(m.stack)
		defer m.release(base)
		for ; v != emptyList; v = m.field(v, right) {
			m.hold(walk(m.field(v, left)))
		}
		return m.listOf(m.stack[base:])
	})
	return walk(tree)
}
