package elementary

import (
	"math"

	"example.com/srl/internal/ieee"
)

// A Split is a number held as the nearest whole number and the rest, which so
// keeps its digits however near the number is to a zero or a pole of ln|Γ|.
type Split struct{ Whole, Rest Pair }

// SplitOf returns x as a Split.
func SplitOf(x float64) Split {
	whole := math.RoundToEven(x)
	switch {
	case whole == 0:
		return Split{Rest: Pair{x, 0}}
	case whole == x:
		return Split{Whole: Pair{x, 0}}
	}
	return Split{Pair{whole, 0}, Pair{x - whole, 0}}
}

func (x Split) pair() Pair { return x.Whole.plus(x.Rest) }

// isPole reports whether x is 0, a negative whole number or -inf.
func (x Split) isPole() bool { return x.Rest.Hi == 0 && x.Whole.Hi <= 0 }

// plus is add for numbers that may be infinite, or have an infinite sum.
func (x Pair) plus(y Pair) Pair {
	if hi := x.Hi + y.Hi; !ieee.IsFinite(hi) {
		return Pair{hi, 0}
	}
	return x.add(y)
}

// reflected returns g(x), where g is ln|Γ| or a derivative of it, but takes only
// positive numbers. Γ(x)·Γ(1 - x) has period 1 up to its sign, so with f = x - ⌊x⌋
//
//	g(x) ± g(1 - x) = g(f) ± g(1 - f), with - for a derivative of odd order
func (x Split) reflected(g func(Pair) Pair, isOddOrder bool) float64 {
	if x.pair().Hi > 0 {
		return g(x.pair()).Hi
	}
	below, above := x.Rest, one.add(x.Rest.neg())
	if x.Rest.Hi < 0 {
		below, above = one.add(x.Rest), x.Rest.neg()
	}
	near, far := g(above), g(one.plus(x.pair().neg()))
	if isOddOrder {
		near, far = near.neg(), far.neg()
	}
	return g(below).plus(near).plus(far.neg()).Hi
}

// Taylor's series of ln Γ(1 + r)/r and ln Γ(2 + r)/r, in -r.
var (
	lgammaNearOne = []float64{-zeta5 / 5, -zeta4 / 4, -zeta3 / 3, -zeta2 / 2, -eulerGamma}
	lgammaNearTwo = []float64{(1 - zeta5) / 5, (1 - zeta4) / 4, (1 - zeta3) / 3, (1 - zeta2) / 2, 1 - eulerGamma}
)

const (
	eulerGamma = 0.57721566490153286060651209
	zeta2      = math.Pi * math.Pi / 6
	zeta3      = 1.20205690315959428539973816
	zeta4      = zeta2 * zeta2 * 2 / 5
	zeta5      = 1.03692775514336992633136549

	lnRootTwoPi   = 0.91893853320467274178032973640561763986139747
	lnRootTwoPiHi = 0x1.d67f1c864beb5p-1
)

// Lgamma returns ln|Γ(x)|. Go's loses its digits at negative numbers, where two logarithms cancel.
func Lgamma(x float64) float64 { return SplitOf(x).Lgamma() }

// Lgamma returns ln|Γ(x)|. Near the zeros below -2 only its absolute error is small.
func (x Split) Lgamma() float64 {
	r := x.Rest.Hi
	isNearWhole := math.Abs(r) < 0x1p-12
	switch {
	case math.IsNaN(r):
		return r
	case x.isPole() || math.IsInf(x.Whole.Hi, 1):
		return math.Inf(1)
	case r == 0 && x.Whole == one: // The series would give -0.0.
		return 0
	case isNearWhole && x.Whole == one:
		return r * polynomial(-r, lgammaNearOne)
	case isNearWhole && x.Whole == Pair{2, 0}:
		return r * polynomial(-r, lgammaNearTwo)
	}
	return x.reflected(positiveLgamma, false)
}

// bernoulli has B₂, B₄, …, which are enough for some 70 bits from asymptoticFrom on.
var bernoulli = []float64{1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6, -3617.0 / 510, 43867.0 / 798, -174611.0 / 330}

const asymptoticFrom = 16

// positiveLgamma climbs by Γ(x + 1) = x·Γ(x) to where Stirling's series holds:
//
//	ln Γ(y) = (y - ½)·(ln y - 1) - ½ + ln √(2π) + Σ B₂ⱼ/(2j·(2j - 1)·y^(2j - 1))
func positiveLgamma(x Pair) Pair {
	if x.Hi < 0x1p-80 {
		return x.log().neg()
	}
	if !ieee.IsFinite(x.Hi * (Log(x.Hi) - 1)) {
		return Pair{math.Inf(1), 0}
	}
	y, climbed := x, one
	for ; y.Hi < asymptoticFrom; y = y.add(one) {
		climbed = climbed.mul(y)
	}
	tail, power := 0.0, 1/y.Hi
	for i, b := range bernoulli[1:] {
		twoJ := float64(2*i + 4)
		power = power / y.Hi / y.Hi
		tail += float64(b * power / (twoJ * (twoJ - 1)))
	}
	series := one.quo(y).quo(Pair{12, 0}).add(Pair{tail, 0})
	constant := orderedSum(lnRootTwoPiHi-0.5, lnRootTwoPi-lnRootTwoPiHi)
	leading := y.add(Pair{-0.5, 0}).mul(y.log().add(one.neg()))
	return leading.plus(constant.add(series).add(climbed.log().neg()))
}

// HighestPolygamma is the highest order of Polygamma. Not far above it, both
// sides of the reflection would overflow.
const HighestPolygamma = 100

// Digamma returns the derivative of Lgamma.
func Digamma(x float64) float64 { return SplitOf(x).Polygamma(0) }

// Polygamma returns derivative number n of Digamma, for an n from 0 to
// HighestPolygamma. At a pole with a different sign on each side it is nan,
// except at the two zeros, which have a side.
func (x Split) Polygamma(n int) float64 {
	isEven := n%2 == 0
	switch {
	case math.IsNaN(x.Rest.Hi) || math.IsInf(x.Whole.Hi, -1):
		return math.NaN()
	case x.isPole() && !isEven:
		return math.Inf(1)
	case x.isPole() && x.Whole.Hi == 0:
		return -1 / x.Rest.Hi
	case x.isPole():
		return math.NaN()
	}
	y := x.reflected(func(x Pair) Pair { return hurwitz(n, x) }, isEven)
	if isEven {
		return -y
	}
	return y
}

// hurwitz returns n!·Σ 1/(x + k)^(n + 1) over k from 0, for a positive x, or
// -ψ(x) if n is 0. The terms from y = x + k on are, by Euler and Maclaurin,
//
//	y^-n·(1/n + 1/(2y) + Σ B₂ⱼ·(n + 1)···(n + 2j - 1)/((2j)!·y^2j))
//
// with -ln y for 1/0. The factor n!/xⁿ goes in last, so that no part leaves the floats before the whole.
func hurwitz(n int, x Pair) Pair {
	order := float64(n)
	switch {
	case math.IsInf(x.Hi, 1) && n == 0:
		return x.neg()
	case math.IsInf(x.Hi, 1):
		return Pair{}
	}
	y, total := x, Pair{}
	for ; y.Hi < asymptoticFrom+2*order; y = y.add(one) {
		total = total.plus(x.quo(y).power(n).quo(y))
	}
	integral := y.log().neg()
	if n > 0 {
		integral = one.quo(Pair{order, 0})
	}
	first := Pair{order + 1, 0}.quo(y).quo(y).quo(Pair{12, 0})
	tail, term := 0.0, 6*first.Hi
	for i, b := range bernoulli[1:] {
		twoJ := float64(2*i + 4)
		term *= (order + twoJ - 2) * (order + twoJ - 1) / ((twoJ - 1) * twoJ) / y.Hi / y.Hi
		tail += float64(b * term)
	}
	rest := integral.add(Pair{0.5, 0}.quo(y)).add(first).add(Pair{tail, 0})
	total = total.plus(x.quo(y).power(n).mul(rest))
	for k := 1.0; k <= order; k++ {
		total = total.quo(x.quo(Pair{k, 0}))
	}
	return total
}
