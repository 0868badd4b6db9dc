package elementary

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
)

// Accuracy is tested against mpmath, in kernel/clients/test_floats.py.

var inf, nan, minusZero = math.Inf(1), math.NaN(), math.Copysign(0, -1)

// Printing tells the two zeros apart, and makes nan equal to itself.
func assertSame(t *testing.T, want, got float64, call ...any) {
	t.Helper()
	assert.Equal(t, fmt.Sprint(want), fmt.Sprint(got), call...)
}

func TestSpecialValues(t *testing.T) {
	arguments := [...]float64{0, minusZero, inf, -inf}
	for name, c := range map[string]struct {
		f    func(float64) float64
		want [len(arguments)]float64
	}{
		"exp":     {Exp, [...]float64{1, 1, inf, 0}},
		"log":     {Log, [...]float64{-inf, -inf, inf, nan}},
		"sin":     {Sin, [...]float64{0, minusZero, nan, nan}},
		"cos":     {Cos, [...]float64{1, 1, nan, nan}},
		"tan":     {Tan, [...]float64{0, minusZero, nan, nan}},
		"sec":     {Sec, [...]float64{1, 1, nan, nan}},
		"csc":     {Csc, [...]float64{inf, -inf, nan, nan}},
		"cot":     {Cot, [...]float64{inf, -inf, nan, nan}},
		"asin":    {Asin, [...]float64{0, minusZero, nan, nan}},
		"acos":    {Acos, [...]float64{math.Pi / 2, math.Pi / 2, nan, nan}},
		"sinh":    {Sinh, [...]float64{0, minusZero, inf, -inf}},
		"cosh":    {Cosh, [...]float64{1, 1, inf, inf}},
		"sech":    {Sech, [...]float64{1, 1, 0, 0}},
		"sigmoid": {Sigmoid, [...]float64{0.5, 0.5, 1, 0}},

		"csch":     {Csch, [...]float64{inf, -inf, 0, minusZero}},
		"coth":     {Coth, [...]float64{inf, -inf, 1, -1}},
		"asec":     {Asec, [...]float64{nan, nan, math.Pi / 2, math.Pi / 2}},
		"acsc":     {Acsc, [...]float64{nan, nan, 0, minusZero}},
		"acot":     {Acot, [...]float64{math.Pi / 2, math.Pi / 2, 0, math.Pi}},
		"expm1":    {Expm1, [...]float64{0, minusZero, inf, -1}},
		"log2":     {Log2, [...]float64{-inf, -inf, inf, nan}},
		"log10":    {Log10, [...]float64{-inf, -inf, inf, nan}},
		"softplus": {Softplus, [...]float64{math.Ln2, math.Ln2, inf, 0}},
		"bell":     {Bell, [...]float64{1, 1, 0, 0}},
		"lgamma":   {Lgamma, [...]float64{inf, inf, inf, inf}},
		"digamma":  {Digamma, [...]float64{-inf, inf, inf, nan}},
	} {
		for i, x := range arguments {
			assertSame(t, c.want[i], c.f(x), "%s(%v)", name, x)
		}
		assertSame(t, nan, c.f(nan), "%s(nan)", name)
	}
}

// Go's Pow follows C in these, and has no digits to lose in them.
func TestSpecialPowers(t *testing.T) {
	specials := []float64{0, minusZero, 1, -1, inf, -inf, nan}
	others := []float64{0.5, -0.5, 2, -2, 3, -3, 1 << 60, -1 << 60, 1<<53 - 1, math.MaxFloat64, 5e-324}
	for _, x := range specials {
		for _, y := range append(others, specials...) {
			assertSame(t, math.Pow(x, y), Pow(x, y), "%v**%v", x, y)
			assertSame(t, math.Pow(y, x), Pow(y, x), "%v**%v", y, x)
		}
	}
}

func TestPowersOfTenAreTheirLiterals(t *testing.T) {
	for n := -330; n <= 310; n++ {
		want, _ := strconv.ParseFloat(fmt.Sprint("1e", n), 64) // out of range, it is inf
		assertSame(t, want, Pow(10, float64(n)), "10**%d", n)
	}
}

func TestPowersThatAreFloatsAreExact(t *testing.T) {
	for n := -1074; n <= 1023; n++ {
		assertSame(t, math.Ldexp(1, n), Pow(2, float64(n)))
		assertSame(t, math.Ldexp(1, n), Pow(16, float64(n)/4))
	}
	for root := 3.0; root < 2000; root += 2 {
		for n, want := 1.0, root; want < 1<<53; n, want = n+1, want*root {
			assertSame(t, want, Pow(root, n))
			assertSame(t, math.Ldexp(want, -200*int(n)), Pow(math.Ldexp(root*root*root*root, -800), n/4))
		}
	}
}

// The fast machine takes these shortcuts.
func TestFirstAndSecondPowers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		x := math.Float64frombits(random.Uint64())
		assertSame(t, x, Pow(x, 1))
		assertSame(t, x*x, Pow(x, 2))
	}
}

func TestLogarithmsOfPowersAreWhole(t *testing.T) {
	for n := -1074.0; n <= 1023; n++ {
		assertSame(t, n, Log2(Pow(2, n)))
	}
	for n := -307.0; n <= 308; n++ {
		assertSame(t, n, Log10(Pow(10, n)))
	}
	for base := 3.0; base < 200; base++ {
		for n, power := 1.0, base; power < 1<<53; n, power = n+1, power*base {
			assertSame(t, n, LogBase(power, base))
		}
	}
}

func TestHypotenusesThatAreFloatsAreExact(t *testing.T) {
	for _, scale := range []float64{1, 0x1p-1074, 0x1p1000} {
		for m := 2.0; m < 40; m++ {
			for n := 1.0; n < m; n++ {
				assertSame(t, (m*m+n*n)*scale, Hypot((m*m-n*n)*scale, -2*m*n*scale))
			}
		}
	}
}

func TestEveryPlaceOfTwoOverPiIsGood(t *testing.T) {
	const most = 20_000
	reference := gaussLegendre(most, func() {})
	for _, places := range []int{200, 1024, 1025, keptPlaces, 4096, 4097} {
		want := new(big.Int).Rsh(reference, uint(most-places))
		assert.Zero(t, want.Cmp(gaussLegendre(places, func() {})), "%d places", places)
	}
}

func BenchmarkFunctions(b *testing.B) {
	for name, f := range map[string]func(float64) float64{
		"exp": Exp, "log": Log, "sin": Sin, "tan": Tan, "sinh": Sinh, "sigmoid": Sigmoid,
		"asin":  func(x float64) float64 { return Asin(x / 11) },
		"cube":  func(x float64) float64 { return Pow(x, 3) },
		"power": func(x float64) float64 { return Pow(x, 1.7) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f(float64(i%1000+1) / 100)
			}
		})
	}
}
