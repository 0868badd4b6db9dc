package elementary

import (
	"math"

	"example.com/srl/internal/ieee"
)

// Hypot returns √(x² + y²). The result is exact if the true value is a float.
func Hypot(x, y float64) float64 {
	if !ieee.IsFinite(x) || !ieee.IsFinite(y) {
		return math.Hypot(x, y)
	}
	_, k := math.Frexp(max(math.Abs(x), math.Abs(y)))
	x, y = math.Ldexp(x, -k), math.Ldexp(y, -k)
	return product(x, x).add(product(y, y)).sqrt().rounded(k)
}

// Atan2 returns the angle of the point (x, y). Go's has the wrong sign where x < 0 and y/x underflows.
func Atan2(y, x float64) float64 { return math.Copysign(math.Atan2(y, x), y) }

// Acot returns the inverse cotangent, from 0 to π.
func Acot(x float64) float64 { return Atan2(1, x) }

// Asec returns acos(1/x).
func Asec(x float64) float64 { return Arc(legBesideInverse(x), one.quo(Pair{x, 0})) }

// Acsc returns asin(1/x).
func Acsc(x float64) float64 { return Arc(one.quo(Pair{x, 0}), legBesideInverse(x)) }

// legBesideInverse returns √(1 - 1/x²).
func legBesideInverse(x float64) Pair {
	if math.Abs(x) > 0x1p60 {
		return one
	}
	return sum(x, -1).mul(sum(x, 1)).quo(product(x, x)).sqrt()
}
