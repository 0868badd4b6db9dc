package elementary

import "math"

// The tails of Taylor's series, in -r².
var (
	// (sin(r) - r + r³/3!)/r⁵
	sineTail = []float64{1.0 / 355687428096000, 1.0 / 1307674368000, 1.0 / 6227020800, 1.0 / 39916800, 1.0 / 362880, 1.0 / 5040, 1.0 / 120}
	// (cos(r) - 1 + r²/2!)/r⁴
	cosineTail = []float64{1.0 / 6402373705728000, 1.0 / 20922789888000, 1.0 / 87178291200, 1.0 / 479001600, 1.0 / 3628800, 1.0 / 40320, 1.0 / 720, 1.0 / 24}
)

var sixth = one.quo(Pair{6, 0})

// sineSeries returns r + r·z/3! + r·z²/5! + …, for an r up to π/4. That is
// sin(r) if z is -r², and sinh(r) if z is r².
func sineSeries(r, z Pair) Pair {
	if r.Hi == 0 { // a sum would lose the sign
		return r
	}
	factor := orderedSum(sixth.Hi, sixth.Lo+float64(z.Hi*polynomial(z.Hi, sineTail)))
	return r.add(r.mul(z).mul(factor))
}

// cosineSeries returns 1 + z/2! + z²/4! + …, which is cos(r) if z is -r².
func cosineSeries(z Pair) Pair {
	head := orderedSum(1, z.Hi/2)
	return orderedSum(head.Hi, head.Lo+z.Lo/2+float64(z.Hi*z.Hi*polynomial(z.Hi, cosineTail)))
}

func (a Angle) sin() (y Pair) {
	z := a.rest.mul(a.rest).neg()
	if a.quarters&1 == 0 {
		y = sineSeries(a.rest, z)
	} else {
		y = cosineSeries(z)
	}
	if a.quarters&2 != 0 {
		return y.neg()
	}
	return y
}

func (a Angle) cos() Pair { return Angle{a.quarters + 1, a.rest}.sin() }

// Sin returns the sine.
func (a Angle) Sin() float64 { return a.sin().Hi }

// Cos returns the cosine.
func (a Angle) Cos() float64 { return a.cos().Hi }

// Tan returns the tangent.
func (a Angle) Tan() float64 { return a.sin().quo(a.cos()).Hi }

// Sec returns the secant.
func (a Angle) Sec() float64 { return one.quo(a.cos()).Hi }

// Csc returns the cosecant.
func (a Angle) Csc() float64 { return one.quo(a.sin()).Hi }

// Cot returns the cotangent.
func (a Angle) Cot() float64 { return a.cos().quo(a.sin()).Hi }

// Sin returns the sine of x radians.
func Sin(x float64) float64 { return reduce(x).Sin() }

// Cos returns the cosine of x radians.
func Cos(x float64) float64 { return reduce(x).Cos() }

// Tan returns the tangent of x radians.
func Tan(x float64) float64 { return reduce(x).Tan() }

// Sec returns the secant of x radians.
func Sec(x float64) float64 { return reduce(x).Sec() }

// Csc returns the cosecant of x radians.
func Csc(x float64) float64 { return reduce(x).Csc() }

// Cot returns the cotangent of x radians.
func Cot(x float64) float64 { return reduce(x).Cot() }

// Asin returns the inverse sine.
func Asin(x float64) float64 { return Arc(Pair{x, 0}, otherLeg(x)) }

// Acos returns the inverse cosine.
func Acos(x float64) float64 { return Arc(otherLeg(x), Pair{x, 0}) }

// otherLeg returns √(1 - x²).
func otherLeg(x float64) Pair { return sum(1, -x).mul(sum(1, x)).sqrt() }

// Arc returns the angle, from -π to π, that has this sine and this cosine. It
// corrects Go's estimate θ by the sine of what is missing:
//
//	sin(angle - θ) = sine·cos(θ) - cosine·sin(θ)
func Arc(sine, cosine Pair) float64 {
	estimate := math.Atan2(sine.Hi, cosine.Hi)
	if math.Abs(estimate) < 0x1p-60 {
		return sine.Hi
	}
	// Half its bits are enough, and its last ones differ between processors.
	estimate = float64(float32(estimate))
	a := reduce(estimate)
	return estimate + sine.mul(a.cos()).add(cosine.mul(a.sin()).neg()).Hi
}
