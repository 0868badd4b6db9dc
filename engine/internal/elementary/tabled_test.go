package elementary

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

// wideExp returns e^x to about 90 bits, by Taylor's series at a small part of x, and squaring.
func wideExp(x float64) Pair {
	const halvings = 12
	total, term := one, one
	for n := 1.0; n < 22; n++ {
		term = term.mul(Pair{x / (1 << halvings), 0}).quo(Pair{n, 0})
		total = total.add(term)
	}
	for range halvings {
		total = total.mul(total)
	}
	return total
}

var tabledFunctions = []struct {
	name  string
	f     func(float64) float64
	each  func(z, x []float64) bool
	truth func(float64) Pair
}{
	{"exp", Exp, ExpEach, wideExp},
	{"log", Log, LogEach, wideLog},
	{"tanh", Tanh, TanhEach, func(x float64) Pair { return wideExp(2 * x).add(one.neg()).quo(wideExp(2 * x).add(one)) }},
	{"sech", Sech, SechEach, func(x float64) Pair { return Pair{2, 0}.quo(wideExp(x).add(wideExp(-x))) }},
	{"sigmoid", Sigmoid, SigmoidEach, func(x float64) Pair { return one.quo(one.add(wideExp(-x))) }},
}

// tabledArguments returns the knots, the floats round the points halfway between them, and random numbers of many sizes.
func tabledArguments() (xs []float64) {
	for x := 1.0 / 256; x < 21; x += 1.0 / 256 {
		xs = append(xs, x, -x, math.Nextafter(x, 0), math.Nextafter(x, inf))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x := 2*random.Float64() - 1
		xs = append(xs, x/16, 2*x, 25*x, 300*x, math.Ldexp(x, -random.IntN(20)), 1+math.Ldexp(x, -random.IntN(53)))
	}
	return xs
}

func TestTabledFunctionsAreNearlyRoundedRightly(t *testing.T) {
	for _, c := range tabledFunctions {
		worst, at := 0.0, 0.0
		for _, x := range tabledArguments() {
			if c.name == "log" && x <= 0 || math.Abs(x) < 0x1p-22 {
				continue
			}
			want := c.truth(x)
			ulp := math.Nextafter(math.Abs(want.Hi), inf) - math.Abs(want.Hi)
			miss := math.Abs(c.f(x)-want.Hi-want.Lo) / ulp
			if !(miss <= worst) && !math.IsNaN(worst) {
				worst, at = miss, x
			}
		}
		assert.Less(t, worst, 0.55, "%s(%v)", c.name, at)
	}
}

func TestFamiliarValuesAreRoundedRightly(t *testing.T) {
	assert.Equal(t,
		[]float64{math.E, 1 / math.E, math.E * math.E, math.SqrtE, 0, 1, math.Ln2, -math.Ln2, math.Ln10, 2 * math.Ln10},
		[]float64{Exp(1), Exp(-1), Exp(2), Exp(0.5), Log(1), Log(math.E), Log(2), Log(0.5), Log(10), Log(100)})
	for x, want := range map[float64]float64{minusZero: minusZero, 5e-324: 5e-324, -1e-9: -1e-9, 20: 1, -inf: -1, nan: nan} {
		assertSame(t, want, Tanh(x))
	}
}

func TestSlicesAgreeWithSingleFloats(t *testing.T) {
	xs := tabledArguments()
	for _, edge := range []float64{0, 5e-324, smallestNormal, math.Sqrt2 / 2, math.Sqrt2, hyperbolicReach, expReach, 745, inf, nan} {
		for _, x := range []float64{edge, math.Nextafter(edge, 0), math.Nextafter(edge, inf)} {
			// Each edge comes in every lane, among ordinary items.
			xs = append(xs, slices.Repeat([]float64{x, 1, 1, 1, -x, 1, 1, 1, 1}, vectorLength)...)
		}
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range 20_000 {
		xs = append(xs, math.Float64frombits(random.Uint64()>>1))
	}
	for x := -750.0; x < 750; x += 0.17 {
		xs = append(xs, x)
	}
	sizes := slices.Clone(xs) // a logarithm's kernel stops at a negative item
	for i, x := range sizes {
		sizes[i] = math.Abs(x)
	}
	xs = append(xs, sizes...)
	for _, c := range tabledFunctions {
		z := make([]float64, len(xs))
		assert.True(t, c.each(z, xs))
		for i, x := range xs {
			want := c.f(x)
			if math.Float64bits(want) != math.Float64bits(z[i]) {
				t.Fatalf("%s(%v) is %v in a slice, and %v alone", c.name, x, z[i], want)
			}
		}
	}
}

func BenchmarkTabledFunctions(b *testing.B) {
	for _, c := range tabledFunctions {
		b.Run(c.name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				c.f(float64(i%1000+1) / 100)
			}
		})
	}
}
