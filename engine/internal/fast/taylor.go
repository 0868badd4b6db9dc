package fast

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
)

// taylor(f, a, n) runs f once and carries power series through its graph, since
// n nested derivatives would cost 2ⁿ. What is more than arithmetic goes to the
// library's definition, which nests them.
func (m *Machine) taylor(base int) value {
	order, _ := arith.Whole(m.number(m.plain(m.known(m.stack[base+2]))))
	point := m.point(m.stack[base+1])
	level := m.newLevel()
	y := m.call(m.stack[base], m.variable(level, point))
	if y.isNumber() || y.isNeutral() && y != unknown {
		if coefficients, ok := newExpansion(m, level).upTo(int(order), m.settle(y)); ok {
			return m.listOf(coefficients)
		}
	}
	return m.bySource(library.Taylor, m.stack[base:base+3]...)
}

// A series is the coefficients of one node, as far as they are known.
type series struct {
	node         value
	a, b         *series
	edges        [2]*series
	coefficients []value
}

// An expansion gives equal nodes one series. Derivatives repeat, as sin and cos
// do, so this keeps their number small.
type expansion struct {
	*Machine
	level     uint32
	byNode    map[value]*series
	byShape   map[shape]*series
	undecided bool // a node is no arithmetic, but a test of symbols or an unknown function
	of        func(value) *series
	extend    func(need) value
}

type shape struct {
	op   operation
	a, b *series
}

type need struct {
	*series
	power int
}

func newExpansion(m *Machine, level uint32) *expansion {
	e := &expansion{Machine: m, level: level, byNode: map[value]*series{}, byShape: map[shape]*series{}}
	e.of, e.extend = meter.Recursive(m.meter, e.seriesOf), meter.Recursive(m.meter, e.coefficient)
	return e
}

func (e *expansion) upTo(order int, y value) (coefficients []value, ok bool) {
	for power := 0; power <= order; power++ {
		coefficients = append(coefficients, e.extend(need{e.of(y), power}))
	}
	return coefficients, !e.undecided
}

func (e *expansion) seriesOf(v value) *series {
	s := e.byNode[v]
	if s != nil {
		return s
	}
	s = &series{node: v, coefficients: []value{e.primalAt(e.level, v)}}
	switch {
	case e.Machine.level(v) != e.level:
	case e.operation(v) == nodeVariable:
		s.coefficients = append(s.coefficients, one)
	case e.operation(v).row() == nil:
		e.undecided = true
	default:
		s.a, s.b = e.of(e.field(v, left)), e.of(e.field(v, right))
		key := shape{e.operation(v), s.a, s.b}
		if e.byShape[key] == nil {
			e.byShape[key] = s
		}
		s = e.byShape[key]
	}
	e.byNode[v] = s
	return s
}

func (e *expansion) coefficient(n need) value {
	if n.a == nil && n.power >= len(n.coefficients) {
		return zero
	}
	for len(n.coefficients) <= n.power {
		n.coefficients = append(n.coefficients, e.next(n.series))
	}
	return n.coefficients[n.power]
}

// next returns the first coefficient of u that is not known yet, the k-th.
func (e *expansion) next(u *series) value {
	k, row, sum := len(u.coefficients), e.operation(u.node).row(), zero
	if row == library.Quo { // u = a/b, so a = u·b; its derivatives would square b again and again
		for j := range k {
			sum = e.plusProduct(sum, u.coefficients[j], e.extend(need{u.b, k - j}))
		}
		return e.arithmetic(row, e.arithmetic(library.Sub, e.extend(need{u.a, k}), sum), u.b.coefficients[0])
	}
	for i, operand := range [...]*series{u.a, u.b} { // u′ = ∂u/∂a·a′ + ∂u/∂b·b′
		if e.Machine.level(operand.node) != e.level {
			continue
		}
		// This fails at an infinite slope, where a zero in a′ would prove nothing: sqrt(x⁴) is x².
		if u.edges[i] == nil {
			u.edges[i] = e.of(e.local(row, i, u.a.node, u.b.node))
		}
		for j := 1; j <= k; j++ {
			if slope := e.arithmetic(library.Mul, intValue(int64(j)), e.extend(need{operand, j})); slope != zero {
				sum = e.plusProduct(sum, e.extend(need{u.edges[i], k - j}), slope)
			}
		}
	}
	if sum == zero {
		return zero
	}
	return e.arithmetic(library.Quo, sum, intValue(int64(k)))
}
