package arith

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/elementary"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// Where an exact number meets a float it becomes the nearest float, so that
// 0.1 == 1/10. This file has the cases in which that would lose the number.

// nearest returns the float nearest to n, and whether that has its full 53 bits.
func nearest(n num.Number) (x float64, inRange bool) {
	x = n.Float64()
	return x, !n.IsExact() || n.Is(0) || IsNormal(x)
}

// IsNormal reports whether a float has all its digits: it is not 0, subnormal, inf or nan.
func IsNormal(x float64) bool { return 0x1p-1022 <= math.Abs(x) && math.Abs(x) <= math.MaxFloat64 }

// OutsideFloats reports whether n is an exact number that a float would not hold to its full 53 bits.
func OutsideFloats(n num.Number) bool {
	_, inRange := nearest(n)
	return !inRange
}

// floats returns a and b as floats, and whether the operation may use those.
func floats(a, b num.Number) (x, y float64, ok bool) {
	x, okX := nearest(a)
	y, okY := nearest(b)
	return x, y, okX && okY || math.IsNaN(x) || math.IsNaN(y)
}

// Lost reports whether n is an exact number that a float would turn into 0 or inf.
func Lost(n num.Number) bool {
	x, inRange := nearest(n)
	return !inRange && (x == 0 || math.IsInf(x, 0))
}

// asFloat returns n as a float, and whether that is the very same number.
func asFloat(n num.Number) (x float64, same bool) {
	if !n.IsExact() {
		return n.Float64(), true
	}
	if i, ok := n.Int64(); ok && -1<<53 <= i && i <= 1<<53 {
		return float64(i), true
	}
	r := n.Rat()
	if bottom := r.Denom(); bottom.TrailingZeroBits() != uint(bottom.BitLen()-1) {
		return 0, false
	}
	return r.Float64()
}

// checkWidth refuses a number whose square is beyond even the range of a big.Float.
// Only a raised memory limit lets one arise.
func checkWidth(n num.Number) {
	if n.Bits() > big.MaxExp/4 {
		panic(fault.New(fault.Limit, "a number of about %.3g digits is too large to compute a float from", float64(n.Bits())*math.Log10(2)))
	}
}

// wide returns n, which must not be nan, with more bits than a float and a far wider range.
func wide(n num.Number) *big.Float {
	if !n.IsExact() {
		return new(big.Float).SetPrec(elementary.WideBits).SetFloat64(n.Float64())
	}
	checkWidth(n)
	r := n.Rat()
	return elementary.Ratio(r.Num(), r.Denom())
}

// wideOffset returns n - i for an exact n. It subtracts before it rounds.
func wideOffset(n num.Number, i int64) *big.Float {
	checkWidth(n)
	r := n.Rat()
	top := new(big.Int).Mul(big.NewInt(i), r.Denom())
	return elementary.Ratio(top.Sub(r.Num(), top), r.Denom())
}

func narrow(x *big.Float) float64 {
	f, _ := x.Float64()
	return f
}

// widely does an operation on a float and an exact number that is out of range.
// The one is not nan and the other not 0, so the result cannot be nan.
func widely(m *meter.Meter, a, b num.Number, op func(z, x, y *big.Float) *big.Float) num.Number {
	return exactly(m, float64(a.Bits()+b.Bits()), func() num.Number {
		return num.Float(narrow(op(new(big.Float), wide(a), wide(b))))
	})
}

// compareMixed compares two numbers of which one at least is a float.
func compareMixed(a, b num.Number) Order {
	x, y := a.Float64(), b.Float64()
	// Beside 0 or inf, a number that was rounded to it stands where its sign does.
	switch {
	case x == y && Lost(a):
		x = float64(a.Sign())
	case x == y && Lost(b):
		y = float64(b.Sign())
	}
	return CompareFloats(x, y)
}

// divideMixed returns Div and Mod of two numbers of which one at least is a float.
func divideMixed(m *meter.Meter, a, b num.Number) (quotient, remainder float64) {
	x, y, inRange := floats(a, b)
	// Rounding such a dividend would change the very digits that make the remainder.
	longDividend := a.IsExact() && math.Abs(x) >= 1<<53 && math.Abs(y) < 1<<53
	if inRange && !longDividend {
		return floorDivide(x, y)
	}
	p, q := a.Rat(), b.Rat()
	if p != nil && q != nil && p.Sign() != 0 && q.Sign() != 0 {
		a, b = num.Rat(p), num.Rat(q)
		whole := Div(m, a, b)
		return whole.Float64(), Sub(m, a, Mul(m, b, whole)).Float64()
	}
	// The float is 0 or inf, so only the sign of the other decides which remainder there is.
	if b.IsExact() {
		return floorDivide(x, float64(b.Sign()))
	}
	quotient, remainder = floorDivide(float64(a.Sign()), y)
	if quotient == 0 {
		remainder = x
	}
	return quotient, remainder
}

func floorDivide(x, y float64) (quotient, remainder float64) {
	remainder = math.Mod(x, y)
	quotient = math.Round((x - remainder) / y)
	if remainder != 0 && remainder < 0 != (y < 0) {
		return quotient - 1, remainder + y
	}
	return quotient, remainder
}
