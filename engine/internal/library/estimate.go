package library

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A closed form is arithmetic on exact numbers, π and e that has been left as it is, such as
// sin(π/4). It prints as a formula, but it is a number. Each machine keeps an Estimate with it.

// An Estimate is what is known of the value of a number or a closed form.
type Estimate struct {
	// Value is the number itself, or a float for the closed form.
	Value num.Number
	// Radius bounds the error of Value. It is 0 just for a number, and inf if there is no bound.
	Radius float64
	// If IsLinear is set, the value is exactly Offset + Multiple·π, and both of those are exact.
	Offset, Multiple num.Number
	IsLinear         bool
	// NoTies makes Compare decline where only rounding could keep this value and another apart.
	NoTies bool

	isE bool
}

const (
	// rounding bounds the relative error of one operation.
	rounding = 0x1p-51
	// widestTie is the greatest Radius, for a value near 1, within which two values count as equal.
	widestTie = 1e-9
	// mostLinearBits bounds an Offset and a Multiple, which could otherwise grow far faster than their formula.
	mostLinearBits = 1024
)

// EstimateOf returns that of a number.
func EstimateOf(n num.Number) Estimate { return Estimate{Value: n, Offset: n, IsLinear: n.IsExact()} }

// EstimateOfConstant returns that of Pi or E.
func EstimateOfConstant(x *term.Atom) Estimate {
	z := Estimate{Value: x.Value, Radius: rounding * x.Value.Float64(), isE: x == E}
	if x == Pi {
		z.Multiple, z.IsLinear = num.Int(1), true
	}
	return z
}

// IsClosed reports whether a is of a closed form.
func (a Estimate) IsClosed() bool { return a.Radius > 0 }

// IsRational reports whether a is known to be its Offset, as π - π is 0.
func (a Estimate) IsRational() bool { return a.IsLinear && a.Multiple.Is(0) }

func (a Estimate) isFloat() bool { return !a.IsClosed() && !a.Value.IsExact() }

func (a Estimate) isZero() bool { return a.IsRational() && a.Offset.Is(0) }

func (a Estimate) size() float64 { return math.Abs(a.Value.Float64()) }

// Compare orders a and b, and is not ok if their estimates cannot tell. Beside a float, a closed
// form is a float. Otherwise two values that only rounding could keep apart are equal.
func (a Estimate) Compare(m *meter.Meter, b Estimate) (order arith.Order, ok bool) {
	areLinear := a.IsLinear && b.IsLinear
	radius := a.Radius + b.Radius
	switch {
	case a.isFloat() || b.isFloat():
		return arith.Compare(m, a.Value, b.Value), true
	case areLinear && a.Multiple.Equal(b.Multiple):
		return arith.Compare(m, a.Offset, b.Offset), true
	case math.Abs(a.Value.Float64()-b.Value.Float64()) > radius:
		return arith.Compare(m, a.Value, b.Value), true
	}
	// Linear forms with different multiples are never equal, since π is irrational.
	return arith.Equal, !areLinear && !a.NoTies && radius < widestTie*max(1, min(a.size(), b.size()))
}

// floor is not ok if the estimate cannot tell.
func (a Estimate) floor(m *meter.Meter) (n num.Number, ok bool) {
	if a.IsRational() {
		return arith.Floor(m, a.Offset), true
	}
	if a.Radius > 0.25 || arith.IsNaN(a.Value) {
		return n, false
	}
	n = arith.Floor(m, num.Float(math.Round(a.Value.Float64())))
	order, ok := a.Compare(m, EstimateOf(n))
	if order == arith.Less {
		n = arith.Sub(m, n, num.Int(1))
	}
	return n, ok && (order != arith.Equal || a.Radius < widestTie)
}

// estimate returns that of the closed form r(a, b). Its Value is nan if it has none.
func (r *Row) estimate(m *meter.Meter, a, b Estimate) (z Estimate) {
	z.Offset, z.Multiple, z.IsLinear = r.linearForm(m, a, b)
	if z.Offset.Bits()+z.Multiple.Bits() > mostLinearBits {
		z = Estimate{}
	}
	if z.IsRational() {
		z.Value = num.Float(z.Offset.Float64())
		z.Radius = max(rounding*z.size(), math.SmallestNonzeroFloat64)
		return z
	}
	value := r.Compute(m, a.Value, b.Value).Float64()
	z.Radius = rounding*math.Abs(value) +
		a.spread(value, func(x num.Number) num.Number { return r.Compute(m, x, b.Value) }) +
		b.spread(value, func(y num.Number) num.Number { return r.Compute(m, a.Value, y) })
	// A Radius of 0 is an underflow, and a circular function may come round again within a wide one.
	isBounded := 0 < z.Radius && z.Radius <= math.MaxFloat64 && !(r.isCircular() && a.Radius > 0.25)
	switch {
	case !isBounded:
		z.Radius = math.Inf(1)
	case math.Abs(value) <= z.Radius && z.Radius < widestTie: // It is equal to 0, so it must be no divisor.
		value, z.Radius = 0, 2*z.Radius
	}
	z.Value = num.Float(value)
	return z
}

// spread returns how far f strays from its value while its argument stays within the Radius of a.
func (a Estimate) spread(value float64, f func(num.Number) num.Number) (most float64) {
	if !a.IsClosed() || math.IsInf(a.Radius, 1) {
		return a.Radius
	}
	for _, step := range [...]float64{-a.Radius, a.Radius} {
		there := f(num.Float(a.Value.Float64() + step)).Float64()
		if !math.IsNaN(there) { // One side may lie outside the domain.
			most = max(most, math.Abs(there-value))
		}
	}
	return most
}

// linearForm returns r(a, b) as offset + multiple·π, if it plainly has that form.
func (r *Row) linearForm(m *meter.Meter, a, b Estimate) (offset, multiple num.Number, ok bool) {
	switch {
	case r == Quo && a.isZero() && b.size() > b.Radius:
		return offset, multiple, true
	case !a.IsLinear || !b.IsLinear:
	case r == Add || r == Sub:
		return r.Compute(m, a.Offset, b.Offset), r.Compute(m, a.Multiple, b.Multiple), true
	case (r == Mul || r == Quo) && b.IsRational():
		return r.Compute(m, a.Offset, b.Offset), r.Compute(m, a.Multiple, b.Offset), true
	case r == Mul && a.IsRational():
		return r.linearForm(m, b, a)
	case r == Quo && a.Offset.Is(0) && b.Offset.Is(0):
		return arith.Quo(m, a.Multiple, b.Multiple), multiple, true
	}
	return offset, multiple, false
}
