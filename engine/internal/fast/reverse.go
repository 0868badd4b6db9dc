package fast

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/library"
)

// A log lists the nodes of one level as they are made, so each comes after its
// operands. The collector lays them out in that order, and the reverse sweep
// then reads memory straight through.
type log struct {
	level uint32
	nodes []value
}

func (m *Machine) enter(level uint32, node value) {
	for i := len(m.logs) - 1; i >= 0 && m.logs[i].level >= level; i-- {
		if l := &m.logs[i]; l.level == level {
			if len(l.nodes) == cap(l.nodes) { // append alone would copy a long log five times over
				l.nodes = slices.Grow(l.nodes, 2*len(l.nodes))
			}
			l.nodes = append(l.nodes, node)
		}
	}
}

// jacobian(f, xs) runs f once, and sweeps back from each number in its result.
// What is more than arithmetic, such as an unknown function or an undecided
// test, goes to the library's definition, which uses forward mode.
func (m *Machine) jacobian(base int) value {
	// The points are evaluated first: a derivative inside one must get the lower level.
	if points := m.evaluateTree(m.stack[base+1]); points != none {
		if rows := m.reverseMode(m.stack[base], points); rows != none {
			return rows
		}
	}
	return m.bySource(library.Jacobian, m.stack[base], m.stack[base+1])
}

func (m *Machine) reverseMode(f, points value) (rows value) {
	level := m.newLevel()
	m.logs = append(m.logs, log{level: level})
	defer func() { m.logs = slices.Delete(m.logs, len(m.logs)-1, len(m.logs)) }()
	variables := m.mapTree(points, func(point value) value { return m.variable(level, point) })
	m.hold(variables)
	outputs := m.evaluateTree(m.later(f, variables))
	if variables = m.pop(); outputs == none {
		return none
	}
	order, swept, arithmetic := m.logs[len(m.logs)-1].nodes, false, true
	rows = m.mapTree(outputs, func(y value) value {
		if swept {
			for _, node := range order {
				m.setField(node, memo, none)
			}
		}
		if swept = m.level(y) == level; swept && arithmetic {
			m.setField(y, memo, one)
			arithmetic = m.adjoints(level, order)
		}
		return m.mapTree(variables, func(x value) value { return cmp.Or(m.field(x, memo), zero) })
	})
	if !arithmetic {
		return none
	}
	return rows
}

// adjoints is the reverse sweep. It starts from the seeds in the outputs' memos,
// and leaves in each memo that it reaches the node's adjoint. It gives up at what
// is not arithmetic. It never collects.
func (m *Machine) adjoints(level uint32, order []value) (arithmetic bool) {
	for _, node := range slices.Backward(order) {
		m.step()
		adjoint := m.field(node, memo)
		if op := m.operation(node); adjoint == none || op == nodeVariable {
			continue
		} else if op.row() == nil {
			return false
		}
		for i, operand := range [...]value{m.field(node, left), m.field(node, right)} {
			if m.level(operand) == level {
				m.setField(operand, memo, m.plusProduct(cmp.Or(m.field(operand, memo), zero), adjoint, m.edge(node, i)))
				if m.accumulated != nil {
					m.accumulated(node, i)
				}
			}
		}
	}
	return true
}
