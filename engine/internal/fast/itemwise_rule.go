package fast

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/dense"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// The derivative of arithmetic on lists is that of the same arithmetic on each item. Nothing here collects.

// timesSlopes returns d times the slopes of entry i by its operand number k, item by item. In reverse
// mode, operand is that operand's value, and the result may be added up to its shape already.
func (t *Tape) timesSlopes(i autodiff.Index, k int, d, operand Value) Value {
	m, call := t.m, t.call(i)
	if m.itemwiseRules == nil {
		m.itemwiseRules = autodiff.NewItemwise(arrayArithmetic{m})
	}
	rules, nans := m.itemwiseRules, m.nans
	var result Value
	if k < len(call.Row.FloatRules) && m.isFloats(call.Z) {
		result = rules.ByFloatRule(call, k, d)
	} else {
		slope := rules.Slope(call, k)
		if slope == zero {
			return zero
		}
		if operand != none && slope.IsNumber() && m.isFloats(d) && d.is(kindArray) && (!operand.IsList() || m.Array(operand) != nil) {
			d = m.fitted(library.SumTo, d, operand) // That leaves fewer items to multiply.
		}
		result = rules.Apply(library.Mul, d, slope)
		if result == none && slope.IsNumber() {
			return t.itemByItem(autodiff.Call[Value]{Row: library.Mul, X: d, Y: slope, Z: d}, 0, d, false)
		}
	}
	if result != none {
		return result
	}
	m.nans = nans
	return t.itemByItem(call, k, d, false)
}

// itemByItem is timesSlopes by the rule for single numbers. If exactZeros is set, a zero in d may stand for an exact one.
func (t *Tape) itemByItem(call autodiff.Call[Value], k int, d Value, exactZeros bool) Value {
	m := t.m
	if !call.Z.IsList() {
		m.countStep()
		nans, at := m.nans, m.plain(d)
		if d == zero {
			return zero
		}
		result := t.Scalars.TimesSlope(call, k, d)
		if z := m.plain(result); exactZeros && at.isFloat() && at.float() == 0 && z.isFloat() && math.IsNaN(z.float()) {
			m.nans = nans
			return zero
		}
		return result
	}
	if a := m.Array(d); a != nil {
		exactZeros = a.ExactZeros
	}
	rank, results := m.rank(call.Z), m.items(call.Z)
	xs, ys, ds := m.stretched(call.X, rank), m.stretched(call.Y, rank), m.stretched(d, rank)
	for i, z := range results {
		each := autodiff.Call[Value]{Row: call.Row, X: xs[i%len(xs)], Y: ys[i%len(ys)], Z: z}
		results[i] = t.itemByItem(each, k, ds[i%len(ds)], exactZeros)
	}
	return m.listOf(results)
}

// stretched returns what of v goes with each item of a list of that rank. It may be one value for them all.
func (m *Machine) stretched(v Value, rank int) []Value {
	if m.rank(v) < rank {
		return []Value{v}
	}
	return m.items(v)
}

// arrayArithmetic is the machine as an autodiff.Arrays.
type arrayArithmetic struct{ m *Machine }

func (s arrayArithmetic) Constant(n num.Number) Value { return s.m.NumberValue(n) }

func (s arrayArithmetic) Apply(row *library.Row, a, b Value) (z Value) {
	m := s.m
	switch {
	case a == none || b == none:
		return none
	case a.IsList() || b.IsList():
		m.madeNaN = false
		z = m.wholeAtHand(row, a, b)
		if m.madeNaN {
			return none
		}
		return z
	}
	z = m.easy(row, a, b)
	if z != none {
		return z
	}
	err := fault.Catch(func() { z = m.arithmetic(row, a, b) })
	if err != nil && err.Kind != fault.Evaluation {
		panic(err)
	}
	return z
}

func (s arrayArithmetic) Mask(test *library.Row, a, b Value) Value {
	m, x, y := s.m, &s.m.operands[0], &s.m.operands[1]
	a, b = m.plain(m.plainList(a)), m.plain(m.plainList(b))
	if a.IsNumber() && b.IsNumber() {
		order := arith.Compare(m.meter, m.Number(a), m.Number(b))
		switch {
		case order == arith.Unordered:
			return none
		case order&test.Accepts != 0:
			return one
		}
		return zero
	}
	if !m.setOperand(x, a, false) || !m.setOperand(y, b, false) {
		return none
	}
	mask, ones, ok := m.Workspace().Mask(test.Accepts, &x.Array, &y.Array)
	switch {
	case !ok:
		return none
	case ones == 0:
		return zero
	case ones == len(mask.Items):
		return one
	}
	return m.ArrayValue(mask)
}

func (s arrayArithmetic) Magnitudes(v Value) (least, greatest float64) {
	o := &s.m.operands[0]
	if !s.m.setOperand(o, s.m.plain(s.m.plainList(v)), true) {
		return 0, math.NaN()
	}
	return dense.Magnitudes(o.Items)
}
