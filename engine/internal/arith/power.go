package arith

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/elementary"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// Pow returns a**b, exactly if the exponent is an integer or the root comes out even.
func Pow(m *meter.Meter, a, b num.Number) num.Number {
	if !exact(a, b) {
		return num.Float(floatPow(m, a, b))
	}
	if b.Sign() < 0 {
		CheckDivisor(a)
	}
	if a.Is(0) && b.Sign() > 0 || a.Is(1) {
		return a
	}
	if x, y, ok := below(62, a, b); ok && y >= 0 && PowBits(a, b) < 62 {
		z := int64(1)
		for ; y > 0; x, y = x*x, y/2 {
			if y%2 == 1 {
				z *= x
			}
		}
		return num.Int(z)
	}
	exponent := b.Rat()
	if !b.IsInteger() {
		base, even := root(m, a, exponent.Denom())
		if !even {
			return num.Float(floatPow(m, a, b))
		}
		a = base
	}
	count := new(big.Int).Abs(exponent.Num())
	if a.Is(-1) {
		return num.Int(1 - 2*int64(count.Bit(0)))
	}
	top, bottom := a.Rat().Num(), a.Rat().Denom()
	return exactly(m, PowBits(a, num.Rat(new(big.Rat).SetInt(count))), func() num.Number {
		// Powers of coprime numbers are coprime, so this skips the slow search for a common factor.
		r := new(big.Rat).SetInt64(1)
		r.Num().Exp(top, count, nil)
		r.Denom().Exp(bottom, count, nil)
		if b.Sign() < 0 {
			r.Inv(r)
		}
		return num.Rat(r)
	})
}

// PowBits estimates the size of a**b, or is 0 if that cannot grow.
func PowBits(a, b num.Number) float64 {
	if !exact(a, b) || a.Is(0) || a.Is(1) || a.Is(-1) {
		return 0
	}
	if x, ok := a.Int64(); ok {
		return math.Abs(b.Float64()) * math.Log2(math.Abs(float64(x)))
	}
	return math.Abs(b.Float64()) * (log2(a.Rat().Num()) + log2(a.Rat().Denom()))
}

// Sqrt returns the square root of a, exactly if it comes out even.
func Sqrt(m *meter.Meter, a num.Number) num.Number {
	if a.IsExact() {
		if r, even := root(m, a, big.NewInt(2)); even {
			return r
		}
	}
	return num.Float(squareRoot.At(m, a))
}

// Cbrt returns the real cube root of a, exactly if that is easy to find.
func Cbrt(m *meter.Meter, a num.Number) num.Number {
	if a.IsExact() {
		sign := num.Int(int64(a.Sign()))
		if r, even := root(m, Mul(m, sign, a), big.NewInt(3)); even {
			return Mul(m, sign, r)
		}
	}
	return num.Float(cubeRoot.At(m, a))
}

// floatPow returns a**b as a float, and rounds neither of them first.
func floatPow(m *meter.Meter, a, b num.Number) float64 {
	x, sameX := asFloat(a)
	y, sameY := asFloat(b)
	if sameX && sameY {
		return elementary.Pow(x, y)
	}
	if IsNaN(a) || IsNaN(b) {
		return math.NaN()
	}
	// Powers such as x**(1/3) are common in loops, and need no big floats.
	if r := b.Rat(); sameX && 0 < x && x <= math.MaxFloat64 && max(r.Num().BitLen(), r.Denom().BitLen()) < 32 {
		return elementary.FractionPow(x, int32(r.Num().Int64()), int32(r.Denom().Int64()))
	}
	return exactly(m, float64(a.Bits()+b.Bits()), func() float64 {
		// One operand is no float, so it is none of 0, ±1 and ±inf, and this is never 0·inf.
		exponent := new(big.Float).Mul(wide(b), logMagnitude(a))
		return powerSign(a, b) * elementary.PairOf(exponent).Exp()
	})
}

// powerSign returns the sign of a**b as 1 or -1, or nan if the power is not real.
func powerSign(a, b num.Number) float64 {
	base, exponent := wide(a), b.Rat()
	switch {
	case !base.Signbit() || exponent == nil:
		return 1
	case exponent.IsInt():
		return 1 - 2*float64(exponent.Num().Bit(0))
	case base.Sign() == 0 || base.IsInf():
		return 1
	}
	return math.NaN()
}

func log2(n *big.Int) float64 {
	dropped := max(0, n.BitLen()-64)
	leading, _ := new(big.Int).Rsh(n, uint(dropped)).Float64()
	return float64(dropped) + math.Log2(math.Abs(leading))
}

// highestDegree is that of the roots that are looked for among the fractions.
const highestDegree = 64

// root returns the exact root of that degree, if a has one that is easy to find.
func root(m *meter.Meter, a num.Number, degree *big.Int) (r num.Number, even bool) {
	if a.Sign() < 0 || degree.Cmp(big.NewInt(highestDegree)) > 0 {
		return a, false
	}
	wholeRoot := func(n *big.Int) *big.Int {
		guess := new(big.Int)
		if degree.Int64() == 2 {
			guess.Sqrt(n)
		} else if f := math.Round(math.Exp2(log2(n) / float64(degree.Int64()))); f < 1<<53 {
			guess.SetInt64(int64(f))
		}
		if new(big.Int).Exp(guess, degree, nil).Cmp(n) != 0 {
			return nil
		}
		return guess
	}
	found := exactly(m, float64(a.Bits()), func() *big.Rat {
		if top, bottom := wholeRoot(a.Rat().Num()), wholeRoot(a.Rat().Denom()); top != nil && bottom != nil {
			return new(big.Rat).SetFrac(top, bottom)
		}
		return nil
	})
	if found == nil {
		return a, false
	}
	return num.Rat(found), true
}
