package elementary

import (
	"math"

	"example.com/srl/internal/ieee"
)

// log returns the logarithm of a finite, positive x.
func (x Pair) log() Pair {
	m, k := math.Frexp(x.Hi)
	return LogScaled(Pair{m, math.Ldexp(x.Lo, -k)}, k)
}

var ln10 = Pair{10, 0}.log()

// Log10 returns the logarithm to base 10.
func Log10(x float64) float64 { return logOver(x, ln10) }

// Log2 returns the logarithm to base 2.
func Log2(x float64) float64 { return logOver(x, ln2) }

// LogBase returns ln(x)/ln(base). The result is exact if the true value is a float.
func LogBase(x, base float64) float64 {
	if !isPositive(base) || base == 1 {
		return Log(x) / Log(base)
	}
	return logOver(x, Pair{base, 0}.log())
}

func logOver(x float64, divisor Pair) float64 {
	if !isPositive(x) {
		return Log(x) / divisor.Hi
	}
	return Pair{x, 0}.log().quo(divisor).Hi
}

// isPositive is false of inf.
func isPositive(x float64) bool { return x > 0 && ieee.IsFinite(x) }
