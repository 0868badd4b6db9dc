package arith

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/elementary"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// Lgamma returns ln|Γ(a)|, which is exactly 0 at 1 and 2.
func Lgamma(m *meter.Meter, a num.Number) num.Number {
	if a.Is(1) || a.Is(2) {
		return num.Int(0)
	}
	return num.Float(Function{elementary.Lgamma, exactLgamma}.At(m, a))
}

// Polygamma returns derivative number n + 1 of Lgamma at a. It is nan unless n
// is a whole number from 0 to elementary.HighestPolygamma.
func Polygamma(m *meter.Meter, n, a num.Number) num.Number {
	order, isWhole := Whole(n)
	if !isWhole || order < 0 || order > elementary.HighestPolygamma {
		return num.Float(math.NaN())
	}
	f := Function{
		OfFloat: func(x float64) float64 { return elementary.SplitOf(x).Polygamma(int(order)) },
		ofExact: func(_ *meter.Meter, a num.Number) float64 { return exactPolygamma(int(order), a) },
	}
	return num.Float(f.At(m, a))
}

// split returns the whole number nearest to the exact a, and what is left over.
func split(a num.Number) (whole, rest *big.Float) {
	checkWidth(a)
	top, bottom := a.Rat().Num(), a.Rat().Denom()
	quotient, remainder := new(big.Int).DivMod(top, bottom, new(big.Int))
	if new(big.Int).Lsh(remainder, 1).Cmp(bottom) > 0 {
		quotient.Add(quotient, big.NewInt(1))
		remainder.Sub(remainder, bottom)
	}
	return elementary.Ratio(quotient, big.NewInt(1)), elementary.Ratio(remainder, bottom)
}

func splitOf(whole, rest *big.Float) elementary.Split {
	return elementary.Split{Whole: elementary.PairOf(whole), Rest: elementary.PairOf(rest)}
}

// isBesidePole reports whether a number is nearer to a pole of Γ than a pair can tell.
func isBesidePole(whole, rest *big.Float) bool {
	return whole.Sign() <= 0 && rest.MantExp(nil) < tinyExponent
}

func exactLgamma(_ *meter.Meter, a num.Number) float64 {
	whole, rest := split(a)
	if isBesidePole(whole, rest) { // |Γ(r - n)| is 1/(n!·|r|).
		return -narrow(wideLog(rest.Abs(rest))) - elementary.Lgamma(1-narrow(whole))
	}
	return splitOf(whole, rest).Lgamma()
}

func exactPolygamma(n int, a num.Number) float64 {
	whole, rest := split(a)
	switch {
	case n == 0 && isBesidePole(whole, rest):
		return narrow(rest.Quo(big.NewFloat(-1), rest))
	case isBesidePole(whole, rest):
		return math.Inf(1) * math.Pow(-float64(rest.Sign()), float64(n+1))
	case !math.IsInf(narrow(whole), 0):
		return splitOf(whole, rest).Polygamma(n)
	case n == 1 && a.Sign() > 0:
		return narrow(whole.Quo(big.NewFloat(1), whole))
	}
	// Beyond the floats the function repeats itself, except that ψ grows as ln|a| does.
	edge := big.NewFloat(math.Copysign(math.MaxFloat64, a.Float64()))
	y := splitOf(edge, rest).Polygamma(n)
	if n == 0 {
		y += narrow(wideLog(whole.Quo(whole, edge)))
	}
	return y
}
