package arith

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/elementary"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// A Function takes any number to a float within 4 units in the last place of its true value.
type Function struct {
	OfFloat func(float64) float64
	// ofExact takes an exact number that no float equals. It is nil if the
	// function never magnifies the error of rounding its argument.
	ofExact func(*meter.Meter, num.Number) float64
}

// At returns the function's value.
func (f Function) At(m *meter.Meter, a num.Number) float64 {
	if f.ofExact == nil {
		return f.OfFloat(a.Float64())
	}
	if x, same := asFloat(a); same {
		return f.OfFloat(x)
	}
	return exactly(m, float64(a.Bits()), func() float64 { return f.ofExact(m, a) })
}

// The functions.
var (
	Exp     = Function{elementary.Exp, ofPair(elementary.Pair.Exp)}
	Log     = Function{elementary.Log, exactLog}
	Sin     = Function{elementary.Sin, ofAngle(elementary.Angle.Sin)}
	Cos     = Function{elementary.Cos, ofAngle(elementary.Angle.Cos)}
	Tan     = Function{elementary.Tan, ofAngle(elementary.Angle.Tan)}
	Sec     = Function{elementary.Sec, ofAngle(elementary.Angle.Sec)}
	Csc     = Function{elementary.Csc, withPoleAtZero(ofAngle(elementary.Angle.Csc))}
	Cot     = Function{elementary.Cot, withPoleAtZero(ofAngle(elementary.Angle.Cot))}
	Asin    = Function{elementary.Asin, exactAsin}
	Acos    = Function{elementary.Acos, exactAcos}
	Atan    = Function{OfFloat: math.Atan}
	Sinh    = Function{elementary.Sinh, ofPair(elementary.Pair.Sinh)}
	Cosh    = Function{elementary.Cosh, ofPair(elementary.Pair.Cosh)}
	Tanh    = Function{OfFloat: elementary.Tanh}
	Sech    = Function{elementary.Sech, ofPair(elementary.Pair.Sech)}
	Asinh   = Function{math.Asinh, exactAsinh}
	Acosh   = Function{math.Acosh, exactAcosh}
	Atanh   = Function{math.Atanh, exactAtanh}
	Sigmoid = Function{elementary.Sigmoid, ofPair(elementary.Pair.Sigmoid)}

	Expm1    = Function{elementary.Expm1, ofPair(elementary.Pair.Expm1)}
	Log1p    = Function{math.Log1p, exactLog1p}
	Softplus = Function{elementary.Softplus, ofPair(elementary.Pair.Softplus)}
	Csch     = Function{elementary.Csch, withPoleAtZero(ofPair(elementary.Pair.Csch))}
	Coth     = Function{elementary.Coth, withPoleAtZero(ofPair(elementary.Pair.Coth))}
	Asec     = Function{elementary.Asec, ofInverse(exactAcos)}
	Acsc     = Function{elementary.Acsc, ofInverse(exactAsin)}
	Acot     = Function{elementary.Acot, func(_ *meter.Meter, a num.Number) float64 { return wideAtan2(num.Int(1), a) }}
	Erf      = Function{OfFloat: math.Erf}
	Bell     = Function{elementary.Bell, ofPair(elementary.Pair.Bell)}

	squareRoot = Function{math.Sqrt, exactSqrt}
	cubeRoot   = Function{math.Cbrt, exactCbrt}
)

// Below 2 to this power, the second half of a pair would underflow.
const tinyExponent = -900

func ofPair(f func(elementary.Pair) float64) func(*meter.Meter, num.Number) float64 {
	return func(_ *meter.Meter, a num.Number) float64 { return f(elementary.PairOf(wide(a))) }
}

func ofAngle(f func(elementary.Angle) float64) func(*meter.Meter, num.Number) float64 {
	return func(m *meter.Meter, a num.Number) float64 {
		checkWidth(a)
		return f(elementary.Reduce(a.Rat(), m.Check))
	}
}

// withPoleAtZero mends a function that is 1/x near 0, where a pair has too few bits.
func withPoleAtZero(f func(*meter.Meter, num.Number) float64) func(*meter.Meter, num.Number) float64 {
	return func(m *meter.Meter, a num.Number) float64 {
		if x := wide(a); x.MantExp(nil) < tinyExponent {
			return narrow(x.Quo(big.NewFloat(1), x))
		}
		return f(m, a)
	}
}

func ofInverse(f func(*meter.Meter, num.Number) float64) func(*meter.Meter, num.Number) float64 {
	return func(m *meter.Meter, a num.Number) float64 { return f(m, num.Rat(new(big.Rat).Inv(a.Rat()))) }
}

func exactCbrt(_ *meter.Meter, a num.Number) float64 {
	x := wide(a)
	thirds := x.MantExp(nil) / 3
	return math.Ldexp(math.Cbrt(narrow(x.SetMantExp(x, -3*thirds))), thirds)
}

func exactSqrt(_ *meter.Meter, a num.Number) float64 {
	if a.Sign() < 0 {
		return math.NaN()
	}
	if x, inRange := nearest(a); inRange {
		return math.Sqrt(x)
	}
	return narrow(new(big.Float).Sqrt(wide(a)))
}

func exactLog(_ *meter.Meter, a num.Number) float64 {
	if a.Sign() < 0 {
		return math.NaN()
	}
	return narrow(logMagnitude(a))
}

func exactLog1p(_ *meter.Meter, a num.Number) float64 {
	x := wideOffset(a, -1)
	switch {
	case x.Sign() < 0:
		return math.NaN()
	case narrow(x) < 0.5:
		return narrow(wideLog(x))
	}
	return narrow(wideLog1p(wide(a)))
}

// logMagnitude returns ln|a|, for any a but nan.
func logMagnitude(a num.Number) *big.Float {
	x := wide(a)
	x.Abs(x)
	switch {
	case x.IsInf():
		return x
	case x.Sign() == 0:
		return x.SetInf(true)
	case !a.IsExact() || math.Abs(narrow(x)-1) > 0.25:
		return wideLog(x)
	case a.Sign() < 0:
		return wideLog1p(x.Neg(wideOffset(a, -1)))
	}
	return wideLog1p(wideOffset(a, 1))
}

// wideLog returns ln(x), for a finite, positive x.
func wideLog(x *big.Float) *big.Float {
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa)
	return elementary.LogScaled(elementary.PairOf(mantissa), exponent).Big()
}

// wideLog1p returns ln(1 + d), however small d is.
func wideLog1p(d *big.Float) *big.Float {
	if small := narrow(d); math.Abs(small) < 0x1p-30 {
		// ln(1 + d) = d·(1 - d/2 + d²/3 - …)
		factor := elementary.Pair{Hi: 1, Lo: small * (small/3 - 0.5)}.Big()
		return factor.Mul(factor, d)
	}
	return wideLog(new(big.Float).Add(d, big.NewFloat(1)))
}

// otherLeg returns √(1 - a²), if that is real.
func otherLeg(a num.Number) (leg elementary.Pair, isReal bool) {
	square := new(big.Float).Mul(wideOffset(a, 1), wideOffset(a, -1))
	if square.Sign() > 0 {
		return leg, false
	}
	return elementary.PairOf(square.Sqrt(square.Neg(square))), true
}

func exactAsin(_ *meter.Meter, a num.Number) float64 {
	cosine, isReal := otherLeg(a)
	if !isReal {
		return math.NaN()
	}
	return elementary.Arc(elementary.PairOf(wide(a)), cosine)
}

func exactAcos(_ *meter.Meter, a num.Number) float64 {
	sine, isReal := otherLeg(a)
	if !isReal {
		return math.NaN()
	}
	return elementary.Arc(sine, elementary.PairOf(wide(a)))
}

// Beyond the floats, asinh(a) = ±ln(2|a|).
func exactAsinh(_ *meter.Meter, a num.Number) float64 {
	rounded := a.Float64()
	if !math.IsInf(rounded, 0) {
		return math.Asinh(rounded)
	}
	x := wide(a)
	return math.Copysign(narrow(wideLog(x.SetMantExp(x.Abs(x), 1))), rounded)
}

// acosh(a) = ln(1 + (a - 1) + √((a - 1)(a + 1)))
func exactAcosh(_ *meter.Meter, a num.Number) float64 {
	excess := wideOffset(a, 1)
	if excess.Sign() < 0 {
		return math.NaN()
	}
	root := new(big.Float).Sqrt(new(big.Float).Mul(excess, wideOffset(a, -1)))
	return narrow(wideLog1p(root.Add(root, excess)))
}

// atanh(a) = ±ln(1 + 2|a|/(1 - |a|))/2, and |a|/(1 - |a|) = -a/(a ∓ 1).
func exactAtanh(_ *meter.Meter, a num.Number) float64 {
	odds := new(big.Float).Quo(wide(a), wideOffset(a, int64(a.Sign())))
	if odds.Sign() > 0 {
		return math.NaN()
	}
	twice := wideLog1p(odds.Mul(odds, big.NewFloat(-2)))
	return narrow(twice.Mul(twice, big.NewFloat(float64(a.Sign())/2)))
}
