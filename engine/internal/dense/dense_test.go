package dense

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine/internal/arith"
)

var (
	inf, nan = math.Inf(1), math.NaN()
	specials = []float64{0, math.Copysign(0, -1), 1, -1, 5e-324, -3e-310, math.MaxFloat64, -1e300, inf, -inf, nan}
)

// withEachKernel runs a test on the plain Go, and on the assembly if this processor can.
func withEachKernel(t *testing.T, test func(t *testing.T, random *rand.Rand)) {
	available := useAssembly
	defer func() { useAssembly = available }()
	for _, name := range []string{"go", "assembly"} {
		useAssembly = name == "assembly"
		if available || !useAssembly {
			t.Run(name, func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
		}
	}
}

// lengths returns every small length, and the given ones.
func lengths(large ...int) (all []int) {
	for n := range 41 {
		all = append(all, n)
	}
	return append(all, large...)
}

// fenced returns a copy of x at a random alignment, between nans that no kernel may read or write.
func fenced(t *testing.T, random *rand.Rand, x []float64) []float64 {
	before := 1 + random.IntN(4)
	fence := math.Float64frombits(0x7FF8000000000ACE)
	all := slices.Concat(slices.Repeat([]float64{fence}, before), x, slices.Repeat([]float64{fence}, 16))
	t.Cleanup(func() {
		for _, item := range slices.Concat(all[:before], all[before+len(x):]) {
			if math.Float64bits(item) != math.Float64bits(fence) {
				t.Fatalf("a kernel wrote outside %d items", len(x))
			}
		}
	})
	return all[before : before+len(x) : before+len(x)]
}

// integers returns small whole numbers, whose sums and products are exact in any order.
func integers(random *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = float64(random.IntN(17) - 8)
	}
	return x
}

func normals(random *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = random.NormFloat64()
	}
	return x
}

// sprinkled puts some of the given values at random places of x.
func sprinkled(random *rand.Rand, x []float64, count int, values []float64) []float64 {
	for range min(count, len(x)) {
		x[random.IntN(len(x))] = values[random.IntN(len(values))]
	}
	return x
}

// samples returns lists of n items: ordinary, with one special item, and with many.
func samples(random *rand.Rand, n int) [][]float64 {
	return [][]float64{
		normals(random, n),
		sprinkled(random, normals(random, n), 1, []float64{nan}),
		sprinkled(random, integers(random, n), 1, specials),
		sprinkled(random, normals(random, n), min(n, 500), specials),
	}
}

// requireSame tells the two zeros apart, and makes nan equal to itself.
func requireSame(t *testing.T, want, got []float64, what ...any) {
	t.Helper()
	for i := range want {
		if math.Float64bits(want[i]) != math.Float64bits(got[i]) && !(math.IsNaN(want[i]) && math.IsNaN(got[i])) {
			t.Fatalf("%v: item %d of %d is %v, not %v", what, i, len(want), got[i], want[i])
		}
	}
}

func anyNaN(x []float64) bool { return slices.ContainsFunc(x, math.IsNaN) }

// forOperands calls a test with each form of operands, and with z apart from them and as each of them.
func forOperands(t *testing.T, random *rand.Rand, large []int, test func(z, x, y []float64)) {
	for _, x := range specials {
		test(make([]float64, len(specials)), []float64{x}, specials)
	}
	for _, n := range lengths(large...) {
		ys := samples(random, n)
		for i, x := range samples(random, n) {
			z, x, y := fenced(t, random, x), fenced(t, random, x), fenced(t, random, ys[i/2*3])
			item := fenced(t, random, sprinkled(random, normals(random, 1), i/2, specials))
			test(z, x, y)
			test(z, item, y)
			test(x, x, item)
			test(y, x, y)
		}
	}
}

func TestBinaries(t *testing.T) {
	tieToFirst := func(f func(x, y float64) float64) func(x, y float64) float64 {
		return func(x, y float64) float64 {
			if x == y {
				return x
			}
			return f(x, y)
		}
	}
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for name, c := range map[string]struct {
			fast  Binary
			plain func(x, y float64) float64
			large []int
		}{
			"add": {Add, func(x, y float64) float64 { return x + y }, []int{longestRun + 3}},
			"sub": {Sub, func(x, y float64) float64 { return x - y }, nil},
			"mul": {Mul, func(x, y float64) float64 { return x * y }, nil},
			"quo": {Quo, func(x, y float64) float64 { return x / y }, nil},
			"max": {Max, tieToFirst(func(x, y float64) float64 { return max(x, y) }), nil},
			"min": {Min, tieToFirst(func(x, y float64) float64 { return min(x, y) }), nil},
		} {
			forOperands(t, rand.New(rand.NewPCG(3, 4)), c.large, func(z, x, y []float64) {
				want := make([]float64, len(z))
				EachPair(c.plain)(want, x, y)
				assert.Equal(t, anyNaN(want), c.fast(z, x, y), name)
				requireSame(t, want, z, name)
			})
		}
	})
}

func TestUnaries(t *testing.T) {
	relu := func(x float64) float64 {
		if x <= 0 {
			return 0
		}
		return x
	}
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, c := range []struct {
			name  string
			fast  Unary
			plain func(float64) float64
		}{
			{"relu", Relu, relu}, {"abs", Abs, math.Abs}, {"sqrt", Sqrt, math.Sqrt},
			{"exp", Exp, arith.Exp.OfFloat}, {"log", Log, arith.Log.OfFloat}, {"tanh", Tanh, arith.Tanh.OfFloat},
			{"sech", Sech, arith.Sech.OfFloat}, {"sigmoid", Sigmoid, arith.Sigmoid.OfFloat},
		} {
			for _, n := range lengths(300) {
				for _, x := range samples(random, n) {
					want, z, x := make([]float64, n), fenced(t, random, x), fenced(t, random, x)
					Each(c.plain)(want, x)
					assert.Equal(t, anyNaN(want), c.fast(z, x), c.name)
					requireSame(t, want, z, c.name)
					c.fast(x, x)
					requireSame(t, want, x, c.name, "in place")
				}
			}
		}
	})
}

func TestMask(t *testing.T) {
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for accepts := range 2 * arith.Unordered {
			forOperands(t, random, nil, func(z, x, y []float64) {
				want, wantOnes := make([]float64, len(z)), 0
				wantNaN := len(z) > 0 && (anyNaN(x) || anyNaN(y))
				EachPair(func(x, y float64) float64 {
					if arith.CompareFloats(x, y)&accepts == 0 {
						return 0
					}
					wantOnes++
					return 1
				})(want, x, y)
				gotOnes, gotNaN := Mask(z, x, y, accepts)
				requireSame(t, want, z, accepts)
				assert.Equal(t, wantOnes, gotOnes)
				assert.Equal(t, wantNaN, gotNaN)
			})
		}
	})
}

func TestFill(t *testing.T) {
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range lengths(longestRun + 1) {
			z, item := fenced(t, random, normals(random, n)), specials[n%len(specials)]
			Fill(z, item)
			requireSame(t, slices.Repeat([]float64{item}, n), z)
		}
	})
}

func TestShortOperandsPanic(t *testing.T) {
	short, long := make([]float64, 8), make([]float64, 9)
	assert.Panics(t, func() { Add(long, long, short) })
	assert.Panics(t, func() { Exp(long, short) })
	assert.Panics(t, func() { Dot(long, short) })
	assert.Panics(t, func() { Copy(short, Matrix{long, 3, 3, true}) })
	assert.Panics(t, func() { AddProduct(short, Matrix{long, 3, 3, false}, Matrix{long, 3, 3, false}, func() {}) })
	assert.Panics(t, func() { AddProduct(long, Matrix{long, 3, 3, false}, Matrix{short, 3, 3, true}, func() {}) })
	assert.Panics(t, func() { AddProduct(long, Matrix{long, 3, 3, false}, Matrix{long, 2, 3, false}, func() {}) })
}
