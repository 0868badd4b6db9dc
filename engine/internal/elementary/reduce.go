package elementary

import (
	"math"
	"math/big"
	"sync"

	"example.com/srl/internal/ieee"
)

// An Angle is a number of quarter turns, and a rest of at most about π/4.
type Angle struct {
	quarters int
	rest     Pair
}

// π/2 is the sum of these three, to 160 bits.
const (
	halfPiHi  = 0x1.921fb54442d18p0
	halfPiMid = 0x1.1a62633145c07p-54
	halfPiLo  = math.Pi/2 - halfPiHi - halfPiMid
)

// reduce takes the quarter turns out of x radians. No float is nearer than 2^-62
// to a multiple of π/2, so up to 2^40 turns leave the rest some 58 good bits.
func reduce(x float64) Angle {
	switch size := math.Abs(x); {
	case size <= math.Pi/4:
		return Angle{0, Pair{x, 0}}
	case size < 0x1p40:
		n := math.RoundToEven(x * (2 / math.Pi))
		tail := product(-n, halfPiMid)
		tail.Lo -= float64(n * halfPiLo)
		return Angle{int(int64(n) & 3), Pair{math.FMA(-n, halfPiHi, x), 0}.add(tail)}
	case ieee.IsFinite(x):
		return Reduce(new(big.Rat).SetFloat64(x), func() {})
	}
	return Angle{0, Pair{math.NaN(), 0}}
}

// Reduce takes the quarter turns out of x radians, with as many bits of π as the
// size of x and its nearness to a multiple of π/2 call for. During long work it
// calls check, which may panic.
func Reduce(x *big.Rat, check func()) Angle {
	top, bottom := x.Num(), x.Denom()
	size := top.BitLen() - bottom.BitLen() + 1 // |x| < 2^size
	if size < 0 {
		return Angle{0, PairOf(Ratio(top, bottom))}
	}
	const goodBits = 110
	for places := size + 192; ; places *= 2 {
		// These count quarter turns in fixed point. Their last size bits are in doubt.
		turns := new(big.Int).Mul(top, twoOverPi(places, check))
		turns.Quo(turns, bottom)
		whole := new(big.Int).Rsh(turns, uint(places-1))
		whole.Rsh(whole.Add(whole, big.NewInt(1)), 1)
		rest := turns.Sub(turns, new(big.Int).Lsh(whole, uint(places)))
		if rest.BitLen() > size+goodBits {
			radians := new(big.Float).SetPrec(WideBits).SetInt(rest)
			radians.Mul(radians.SetMantExp(radians, -places), halfPi)
			return Angle{int(whole.Bit(0) + 2*whole.Bit(1)), PairOf(radians)}
		}
	}
}

var halfPi = Pair{halfPiHi, halfPiMid}.Big()

// keptPlaces are enough for any float.
const keptPlaces = 2560

var keptTwoOverPi = sync.OnceValue(func() *big.Int { return gaussLegendre(keptPlaces, func() {}) })

// twoOverPi returns 2/π in fixed point, with so many binary places.
func twoOverPi(places int, check func()) *big.Int {
	if places > keptPlaces {
		return gaussLegendre(places, check)
	}
	return new(big.Int).Rsh(keptTwoOverPi(), uint(keptPlaces-places))
}

// gaussLegendre computes 2/π by the arithmetic-geometric mean. Each round doubles the good bits.
func gaussLegendre(places int, check func()) *big.Int {
	number := func(x float64) *big.Float { return new(big.Float).SetPrec(uint(places + 64)).SetFloat64(x) }
	a, b, t := number(1), number(0).Sqrt(number(0.5)), number(0.25)
	for round := 0; 4<<round < places; round++ {
		check()
		mean := number(0).Add(a, b)
		mean.SetMantExp(mean, -1)
		b.Sqrt(b.Mul(a, b))
		gap := number(0).Sub(a, mean)
		gap.Mul(gap, gap)
		t.Sub(t, gap.SetMantExp(gap, round))
		a = mean
	}
	// 2/π = 8t/(a + b)²
	a.Add(a, b)
	t.Quo(t, a.Mul(a, a))
	fixed, _ := t.SetMantExp(t, places+3).Int(nil)
	return fixed
}
