package elementary

import (
	"math"

	"example.com/srl/internal/ieee"
)

// Pow returns x**y. The result is exact if the true value is a float, and x**2 is x*x.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return x * x
	case y == -1:
		return 1 / x
	case y == 0.5 && x > 0:
		return math.Sqrt(x)
	case x == 0 || !ieee.IsFinite(x) || !ieee.IsFinite(y):
		return math.Pow(x, y)
	case x > 0:
		return positivePow(x, y)
	case y != math.Trunc(y):
		return math.NaN()
	case y/2 != math.Trunc(y/2):
		return -positivePow(-x, y)
	}
	return positivePow(-x, y)
}

func positivePow(x, y float64) float64 {
	const (
		mostFactors = 512
		// From this exponent on, every power is 0, 1 or infinite.
		saturated = 0x1p70
	)
	if y == math.Trunc(y) && math.Abs(y) <= mostFactors {
		return wholePow(x, int(y))
	}
	if math.Abs(y) > saturated {
		y = math.Copysign(saturated, y)
	}
	return wideLog(x).mul(Pair{y, 0}).Exp()
}

// FractionPow returns x**(top/bottom) for a finite, positive x, without rounding the exponent.
func FractionPow(x float64, top, bottom int32) float64 {
	exponent := Pair{float64(top), 0}.quo(Pair{float64(bottom), 0})
	return wideLog(x).mul(exponent).Exp()
}

// wholePow squares and multiplies. That keeps some 95 bits, so it also rounds
// rightly what lies on or near a tie, as 10**23 does.
func wholePow(x float64, n int) float64 {
	m, k := math.Frexp(x)
	power := Pair{m, 0}.power(max(n, -n))
	if n < 0 {
		power = one.quo(power)
	}
	return power.rounded(k * n)
}

// power returns xⁿ, for an n from 0 up.
func (x Pair) power(n int) Pair {
	power, square := one, x
	for rest := n; rest > 0; rest /= 2 {
		if rest%2 == 1 {
			power = power.mul(square)
		}
		if rest > 1 {
			square = square.mul(square)
		}
	}
	return power
}
