package arith

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/elementary"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// ofTwo returns a function of two numbers as a float, and rounds neither of them
// first. ofWide takes two of which one is no float, and the other is not nan.
func ofTwo(m *meter.Meter, a, b num.Number, ofFloats func(x, y float64) float64, ofWide func(a, b num.Number) float64) float64 {
	x, sameX := asFloat(a)
	y, sameY := asFloat(b)
	switch {
	case sameX && sameY:
		return ofFloats(x, y)
	case IsNaN(a) || IsNaN(b):
		return math.NaN()
	}
	return exactly(m, float64(a.Bits()+b.Bits()), func() float64 { return ofWide(a, b) })
}

// Hypot returns √(a² + b²), exactly if it comes out even.
func Hypot(m *meter.Meter, a, b num.Number) num.Number {
	if exact(a, b) {
		return Sqrt(m, Add(m, Mul(m, a, a), Mul(m, b, b)))
	}
	return num.Float(ofTwo(m, a, b, elementary.Hypot, wideHypot))
}

func wideHypot(a, b num.Number) float64 {
	x, y := wide(a), wide(b)
	return narrow(x.Sqrt(x.Add(x.Mul(x, x), y.Mul(y, y))))
}

// Atan2 returns the angle of the point (x, y), from -π to π.
func Atan2(m *meter.Meter, y, x num.Number) num.Number {
	if y.Is(0) && x.IsExact() && x.Sign() >= 0 {
		return y
	}
	return num.Float(ofTwo(m, y, x, elementary.Atan2, wideAtan2))
}

func wideAtan2(y, x num.Number) float64 {
	side := 1.0
	if wide(x).Signbit() {
		side = -1
	}
	slope := new(big.Float).Quo(wide(y), new(big.Float).Abs(wide(x)))
	return elementary.Atan2(narrow(slope), side)
}

// LogBase returns the logarithm of a to that base, exactly if it is a simple fraction.
func LogBase(m *meter.Meter, a, base num.Number) num.Number {
	if base.Is(1) {
		CheckDivisor(num.Int(0))
	}
	z := ofTwo(m, a, base, elementary.LogBase, wideLogBase)
	if exact(a, base) && a.Sign() > 0 && base.Sign() > 0 {
		if exponent, found := exponentNear(m, z, a, base); found {
			return exponent
		}
	}
	return num.Float(z)
}

func wideLogBase(a, base num.Number) float64 {
	if a.Sign() < 0 || base.Sign() < 0 {
		return math.NaN()
	}
	return narrow(new(big.Float).Quo(logMagnitude(a), logMagnitude(base)))
}

// exponentNear looks near the float z for a fraction to which base is raised to give a.
func exponentNear(m *meter.Meter, z float64, a, base num.Number) (exponent num.Number, found bool) {
	// A power has at least as many bits as its exponent says.
	if math.Abs(z) > float64(a.Bits()) {
		return exponent, false
	}
	for bottom := 1.0; bottom <= highestDegree; bottom++ {
		top := math.Round(z * bottom)
		if math.Abs(z*bottom-top) > 1e-14*math.Abs(top) {
			continue
		}
		exponent = num.Rat(big.NewRat(int64(top), int64(bottom)))
		hasRoom := PowBits(base, exponent) <= float64(a.Bits())+1
		return exponent, hasRoom && Pow(m, base, exponent).Equal(a)
	}
	return exponent, false
}
