package fast

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// easy does the common operations on integers and floats. For anything else,
// and for whatever needs an identity, an error or a note, it returns none.
func (m *Machine) easy(row *library.Row, a, b Value) Value {
	if a < floatOffset || b < floatOffset {
		return none
	}
	if row.Accepts != 0 { // a float holds each of our integers exactly
		return m.truth(arith.CompareFloats(a.float(), b.float())&row.Accepts != 0)
	}
	if a&b >= intTag {
		return easyIntegers(row, a.int(), b.int())
	}
	if a == zero || b == zero && row.OfFloat == nil {
		return none
	}
	var z float64
	x, y := a.float(), b.float()
	switch {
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
	case row.OfFloat != nil:
		z = row.OfFloat(x)
	default:
		return none
	}
	if z != z {
		return none
	}
	return floatValue(z)
}

func easyIntegers(row *library.Row, x, y int64) Value {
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

func isZeroOrOne(v Value) bool { return v|1 == one }

func operand(v Value) library.Operand {
	switch v {
	case zero:
		return library.Zero
	case one:
		return library.One
	}
	return library.Other
}

func (m *Machine) wantNumbers(row *library.Row, a, b Value) {
	if a.IsList() || a.IsFunction() {
		panic(row.Wants(library.Number, m.Misplaced(a)))
	}
	if b.IsList() || b.IsFunction() {
		panic(row.Wants(library.Number, m.Misplaced(b)))
	}
}

// arithmetic applies an arithmetic row to evaluated operands. It never collects.
func (m *Machine) arithmetic(row *library.Row, a, b Value) Value {
	if v := m.easy(row, a, b); v != none {
		return v
	}
	if v := m.easyActive(row, a, b); v != none {
		return v
	}
	m.wantNumbers(row, a, b)
	if (a == unknown || b == unknown) && m.program.UsesVectors() { // 0*x may be a list.
		return unknown
	}
	if (isZeroOrOne(a) || isZeroOrOne(b)) && !m.mayHideNoValue(row, a, b) {
		switch row.Identity(operand(a), operand(b)) {
		case library.First:
			return a
		case library.Second:
			return b
		case library.ExactOne:
			return one
		}
	}
	if !m.isNumeric(a) || !m.isNumeric(b) {
		return m.node(operationOf(row), a, b)
	}
	if !a.IsNumber() || !b.IsNumber() || m.program.Exact {
		return m.fold(row, a, b)
	}
	x, y := m.Number(a), m.Number(b)
	z := row.Compute(m.meter, x, y)
	m.nans.Observe(row, x, y, z)
	return m.NumberValue(z)
}

// compare answers a comparison by the values at the point, or leaves it
// undecided. It may collect, unless its operands are settled.
func (m *Machine) compare(row *library.Row, a, b Value) Value {
	m.wantNumbers(row, a, b)
	if !(m.isSettled(a) && m.isSettled(b)) && m.settlesTests() {
		a, b = m.settleBoth(a, b)
	}
	a, b = m.plain(a), m.plain(b)
	if a.IsNumber() && b.IsNumber() {
		return m.truth(arith.Compare(m.meter, m.Number(a), m.Number(b))&row.Accepts != 0)
	}
	if m.isNumeric(a) && m.isNumeric(b) {
		if order, ok := m.estimate(a).Compare(m.meter, m.estimate(b)); ok {
			return m.truth(order&row.Accepts != 0)
		}
	}
	return m.node(operationOf(row), a, b)
}

// scalarArithmetic is the machine as an autodiff.Arithmetic.
type scalarArithmetic struct{ m *Machine }

func (s scalarArithmetic) Constant(n num.Number) Value { return s.m.NumberValue(n) }

func (s scalarArithmetic) Number(v Value) (num.Number, bool) {
	v = s.m.plain(v)
	if !v.IsNumber() {
		return num.Number{}, false
	}
	return s.m.Number(v), true
}

func (s scalarArithmetic) IsFloat(v Value) bool { return s.m.plain(v).isFloat() }

func (s scalarArithmetic) NearFormulas(v Value) bool {
	for v.is(kindActive) {
		t, i := s.m.entry(v)
		if t.holdsFormulas {
			return true
		}
		v = t.primal(i)
	}
	return false
}

func (s scalarArithmetic) Apply(row *library.Row, a, b Value) Value { return s.m.arithmetic(row, a, b) }

func (s scalarArithmetic) Conditional(test *library.Row, a, b, yes, no Value) Value {
	answer := s.m.compare(test, a, b)
	switch answer { // Closed forms may decide it.
	case s.m.yes:
		return yes
	case s.m.no:
		return no
	}
	return s.m.applied(answer, yes, no)
}

// Scalars returns the machine's rule for the derivatives of arithmetic, of which each tape has a copy.
func (m *Machine) Scalars() *autodiff.Scalars[Value] {
	if m.scalars == nil {
		m.scalars = autodiff.NewScalars(m.meter, scalarArithmetic{m})
	}
	return m.scalars
}
