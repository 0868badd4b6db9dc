package simplify

import (
	"math"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// An interval holds the value of a closed number between two floats. It is not known for
// a formula with a symbol, for a number with no value, or beyond the range of floats.
type interval struct {
	low, high float64
	known     bool
}

// Approximate returns the value of a closed number, right to nine digits or more. It reports
// false if t is no such number, or if cancellation leaves fewer digits than that.
func Approximate(m *meter.Meter, t *term.Term) (value float64, ok bool) {
	return newExact(m).read(t).value.middle()
}

// middle returns the float that stands for i, if i is narrow enough to have one.
func (i interval) middle() (value float64, ok bool) {
	value = i.low + (i.high-i.low)/2
	return value, i.known && i.high-i.low <= 1e-10*math.Abs(value)
}

func (i interval) isPositive() bool { return i.known && i.low > 0 }
func (i interval) isNegative() bool { return i.known && i.high < 0 }
func (i interval) holdsZero() bool  { return i.known && i.low <= 0 && 0 <= i.high }

// sign returns the sign of n, if it is a closed number that can be told from zero, or is 0.
func (n *node) sign() (sign int, known bool) {
	switch {
	case n.isNumber():
		return n.coefficient.Sign(), true
	case n.value.isNegative():
		return -1, true
	}
	return 1, n.value.isPositive()
}

// compare returns the sign of a - b, if both are closed numbers and it can be told.
func (s *simplifier) compare(a, b *node) (sign int, known bool) {
	if !a.value.known || !b.value.known {
		return 0, false
	}
	return s.minus(a, b).sign()
}

// intervalOf returns the interval of a new node from those of its parts.
func (s *simplifier) intervalOf(n *node) interval {
	switch {
	case !s.exact:
		return interval{}
	case n.form == product:
		total := around(n.coefficient)
		for _, f := range n.factors {
			total = s.image(library.Mul, total, s.powerInterval(f.base.value, f.exponent.value))
		}
		return total
	case n.form == sum:
		total := n.addends[0].value
		for _, addend := range n.addends[1:] {
			total = s.image(library.Add, total, addend.value)
		}
		return total
	case n.form == structure && n.kind == term.Var && library.IsConstant(n.atom):
		return widened(n.atom.Value.Float64(), n.atom.Value.Float64())
	}
	row, a, b := n.operands()
	switch {
	case row == nil:
		return interval{}
	case b == nil:
		return narrow(s.image(row, a.value, around(zero)))
	}
	return narrow(s.image(row, a.value, b.value))
}

func (s *simplifier) powerInterval(base, exponent interval) interval {
	if base.holdsZero() && !exponent.isPositive() {
		return interval{}
	}
	return s.image(library.Expt, base, exponent)
}

// around returns the interval of a number, which is a point if a float equals it.
func around(n num.Number) interval {
	f := n.Float64()
	if !n.IsExact() || n.IsInteger() && math.Abs(f) < 1<<53 {
		return interval{f, f, true}
	}
	return widened(f, f)
}

// widened allows for the rounding of a function, which is within 4 units in the last place.
func widened(low, high float64) interval {
	const relative, absolute = 0x1p-50, 4 * math.SmallestNonzeroFloat64
	low -= relative*math.Abs(low) + absolute
	high += relative*math.Abs(high) + absolute
	return interval{low, high, high-low <= math.MaxFloat64}
}

// narrow forgets a wide interval of a function, which may have a turn, a jump or a pole in there.
func narrow(i interval) interval {
	i.known = i.known && i.high-i.low <= 1e-6*max(1, math.Abs(i.low))
	return i
}

// image returns the interval of the values that a row takes at the samples of its operands.
func (s *simplifier) image(row *library.Row, a, b interval) interval {
	if !a.known || !b.known {
		return interval{}
	}
	low, high := math.Inf(1), math.Inf(-1)
	err := fault.Catch(func() {
		for _, x := range a.samples() {
			for _, y := range b.samples() {
				z := row.Compute(s.meter, num.Float(x), num.Float(y)).Float64()
				low, high = min(low, z), max(high, z)
			}
		}
	})
	if err != nil {
		s.meter.Check()
		return interval{}
	}
	return widened(low, high)
}

// samples returns the ends of i and a point between. That is 0 if it can be, where even functions turn.
func (i interval) samples() []float64 {
	switch {
	case i.low == i.high:
		return []float64{i.low}
	case i.holdsZero():
		return []float64{i.low, 0, i.high}
	}
	return []float64{i.low, i.low + (i.high-i.low)/2, i.high}
}
