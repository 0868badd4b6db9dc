package fast

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
)

// easy does the common operations on integers and floats. For anything else,
// and for whatever needs an identity, an error or a note, it returns none.
func (m *Machine) easy(row *library.Row, a, b value) value {
	if a < floatOffset || b < floatOffset {
		return none
	}
	if row.Accepts != 0 { // a float holds each of our integers exactly
		return m.truth(arith.CompareFloats(a.float(), b.float())&row.Accepts != 0)
	}
	if a&b >= intTag {
		return easyIntegers(row, a.int(), b.int())
	}
	if a == zero || b == zero {
		return none
	}
	var z float64
	switch x, y := a.float(), b.float(); {
	case row == library.Mul:
		z = x * y
	case row == library.Add:
		z = x + y
	case row == library.Sub:
		z = x - y
	case row == library.Quo:
		z = x / y
	case row == library.Expt && y == 2:
		z = x * x
	case row == library.Expt && y == 1: // as in the derivative of a square
		z = x
	default:
		return none
	}
	if z != z {
		return none
	}
	return floatValue(z)
}

func easyIntegers(row *library.Row, x, y int64) value {
	const half = 1 << 31 // two factors below this cannot overflow
	var z int64
	switch {
	case row == library.Add:
		z = x + y
	case row == library.Sub:
		z = x - y
	case row == library.Mul && max(x, -x, y, -y) < half:
		z = x * y
	case row == library.Expt && y == 2 && max(x, -x) < half:
		z = x * x
	default:
		return none
	}
	if !fits(z) {
		return none
	}
	return intValue(z)
}

func operand(v value) library.Operand {
	switch v {
	case zero:
		return library.Zero
	case one:
		return library.One
	}
	return library.Other
}

func (m *Machine) wantNumbers(row *library.Row, a, b value) {
	for _, v := range [...]value{a, b} {
		if !v.isNumber() && !v.isNeutral() {
			panic(row.Wants(library.Number, m.describe(v)))
		}
	}
}

// arithmetic applies an arithmetic row to evaluated operands. It never collects.
func (m *Machine) arithmetic(row *library.Row, a, b value) value {
	if v := m.easy(row, a, b); v != none {
		return v
	}
	m.wantNumbers(row, a, b)
	if a|1 == one || b|1 == one {
		switch row.Identity(operand(a), operand(b)) {
		case library.First:
			return a
		case library.Second:
			return b
		case library.ExactOne:
			return one
		}
	}
	if !a.isNumber() || !b.isNumber() {
		return m.node(operation(row.Index), a, b)
	}
	x, y := m.number(a), m.number(b)
	z := row.Compute(m.meter, x, y)
	m.nans.Observe(row, x, y, z)
	return m.numberValue(z)
}

// compare answers a comparison by the values at the point, or leaves it
// undecided. It may collect, unless its operands are settled.
func (m *Machine) compare(row *library.Row, a, b value) value {
	m.wantNumbers(row, a, b)
	if m.levels > 0 && max(m.level(a), m.level(b)) == unsettled {
		base := m.hold(a, b)
		a = m.settle(a)
		m.stack[base] = a
		b = m.settle(m.stack[base+1])
		a = m.stack[base]
		m.release(base)
	}
	if a, b = m.plain(a), m.plain(b); a.isNumber() && b.isNumber() {
		return m.truth(arith.Compare(m.meter, m.number(a), m.number(b))&row.Accepts != 0)
	}
	return m.node(operation(row.Index), a, b)
}
