package elementary

import "math"

// From here on, e^-x is too small to change a float near 1.
const fadedOut = 40

// Expm1 returns e^x - 1. Go's overflows one float too soon.
func Expm1(x float64) float64 { return Pair{x, 0}.Expm1() }

// Expm1 returns e^x - 1.
func (x Pair) Expm1() float64 {
	switch {
	case x.Hi > fadedOut:
		return x.Exp()
	case x.Lo == 0:
		return math.Expm1(x.Hi)
	}
	return math.Expm1(x.Hi) + float64(x.Lo*Exp(x.Hi))
}

// Softplus returns ln(1 + e^x).
func Softplus(x float64) float64 { return Pair{x, 0}.Softplus() }

// Softplus returns max(x, 0) + ln(1 + e^-|x|).
func (x Pair) Softplus() float64 { return max(x.Hi, 0) + math.Log1p(x.abs().neg().Exp()) }

// Csch returns 1/sinh(x), also where sinh(x) overflows.
func Csch(x float64) float64 { return Pair{x, 0}.Csch() }

// Csch returns 1/sinh(x).
func (x Pair) Csch() float64 {
	if math.Abs(x.Hi) > fadedOut {
		return math.Copysign(x.Sech(), x.Hi)
	}
	return 1 / x.Sinh()
}

// Coth returns the hyperbolic cotangent.
func Coth(x float64) float64 { return Pair{x, 0}.Coth() }

// Coth returns cosh(x)/sinh(x).
func (x Pair) Coth() float64 {
	if math.Abs(x.Hi) > fadedOut {
		return math.Copysign(1, x.Hi)
	}
	return x.Cosh() / x.Sinh()
}

// Bell returns e^(-x²/2).
func Bell(x float64) float64 { return Pair{x, 0}.Bell() }

// Bell returns e^(-x²/2). It does not round the square, whose error the power would magnify.
func (x Pair) Bell() float64 {
	const vanished = 100
	if math.Abs(x.Hi) > vanished {
		return 0
	}
	return x.mul(x).scaled(-1).neg().Exp()
}
