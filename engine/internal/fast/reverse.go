package fast

import (
	"cmp"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
)

// jacobian(f, xs) runs f once, and sweeps back from each number in its result.
// What is more than arithmetic, such as an unknown function or an undecided
// test, goes to the library's definition, which uses forward mode.
func (m *Machine) jacobian(base int) value {
	// The points are evaluated first: a derivative inside one must get the lower level.
	if points := m.evaluateTree(m.stack[base+1]); points != none {
		level := m.newLevel()
		variables := m.mapTree(points, func(point value) value { return m.variable(level, point) })
		m.hold(variables)
		outputs := m.evaluateTree(m.later(m.stack[base], variables))
		variables = m.pop()
		arithmetic := outputs != none
		if arithmetic {
			outputs = m.mapTree(outputs, func(y value) value {
				order, ok := m.operations(level, y)
				if arithmetic = arithmetic && ok; arithmetic {
					m.adjoints(level, y, one, order)
					y = m.mapTree(variables, func(x value) value { return cmp.Or(m.field(x, memo), zero) })
				}
				for _, node := range order {
					m.setField(node, memo, none)
				}
				return y
			})
		}
		if arithmetic {
			return outputs
		}
	}
	return m.bySource(library.Jacobian, m.stack[base], m.stack[base+1])
}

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

// operations returns the nodes of that level that y depends on, each after its
// operands, and sets their memos to zero. It reports whether all are arithmetic.
func (m *Machine) operations(level uint32, y value) (order []value, arithmetic bool) {
	unseen := func(v value) bool { return m.level(v) == level && m.field(v, memo) == none }
	if !unseen(y) {
		return nil, true
	}
	arithmetic = true
	for path := []value{y}; len(path) > 0; m.step() {
		node := path[len(path)-1]
		if a := m.field(node, left); unseen(a) {
			path = append(path, a)
		} else if b := m.field(node, right); unseen(b) {
			path = append(path, b)
		} else {
			op := m.operation(node)
			arithmetic = arithmetic && (op == nodeVariable || op.row() != nil)
			m.setField(node, memo, zero)
			order, path = append(order, node), path[:len(path)-1]
		}
	}
	return order, arithmetic
}

// adjoints is the reverse sweep. It leaves in the memo of each of y's operations
// the derivative of y by that node, times seed. It never collects.
func (m *Machine) adjoints(level uint32, y, seed value, order []value) {
	if len(order) > 0 {
		m.setField(y, memo, seed)
	}
	for k := len(order) - 1; k >= 0; k-- {
		m.step()
		node := order[k]
		adjoint := m.field(node, memo)
		for i, operand := range [...]value{m.field(node, left), m.field(node, right)} {
			if m.level(operand) == level {
				m.setField(operand, memo, m.plusProduct(m.field(operand, memo), adjoint, m.edge(node, i)))
				if m.accumulated != nil {
					m.accumulated(node, i)
				}
			}
		}
	}
}
