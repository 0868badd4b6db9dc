package dense

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSolve(t *testing.T) {
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range lengths(67, 390)[1:] {
			a := normals(random, n*n)
			lu := Factorize(fenced(t, random, a), n, unchecked)
			require.False(t, lu.IsSingular())
			for _, columns := range []int{1, 3, 14} {
				b := normals(random, n*columns)
				x := fenced(t, random, b)
				lu.Solve(x, unchecked)
				residual := plainProduct(a, x, n, n, columns)
				Sub(residual, residual, b)
				_, worst := Magnitudes(residual)
				_, size := Magnitudes(x)
				require.LessOrEqual(t, worst, 1e-14*float64(n)*size, "%d unknowns, %d columns", n, columns)
			}
		}
	})
}

func determinant(a ...float64) float64 {
	return Factorize(slices.Clone(a), int(math.Sqrt(float64(len(a)))), unchecked).Determinant()
}

func TestDeterminant(t *testing.T) {
	assert.Equal(t, -2.0, determinant(1, 2, 3, 4))
	assert.Equal(t, -1.0, determinant(0, 1, 1, 0))
	assert.Equal(t, 0x1p800, determinant(0x1p900, 0, 0, 0, 0x1p900, 0, 0, 0, 0x1p-1000))
	assert.Equal(t, 0x1p-974, determinant(0x1p-1074, 0, 0, 0, 0x1p-900, 0, 0, 0, 0x1p1000))
	assert.Equal(t, inf, determinant(1e200, 0, 0, 1e200))
	assert.True(t, math.IsNaN(determinant(0, 1, nan, 1)))
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range []int{5, 17, 50} {
			a, b := normals(random, n*n), normals(random, n*n)
			assert.InEpsilon(t, determinant(a...)*determinant(b...), determinant(plainProduct(a, b, n, n, n)...), 1e-9)
		}
	})
}

func TestSingular(t *testing.T) {
	assert.True(t, Factorize([]float64{1, 2, 2, 4}, 2, unchecked).IsSingular())
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		const n = 40
		for column := range n {
			a := normals(random, n*n)
			for i := range n {
				a[i*n+column] = 0
			}
			lu := Factorize(a, n, unchecked)
			assert.True(t, lu.IsSingular())
			assert.Zero(t, math.Abs(lu.Determinant()))
		}
	})
}

func TestEliminationCanBeInterrupted(t *testing.T) {
	stop := func() { panic("stop") }
	assert.PanicsWithValue(t, "stop", func() { Factorize(make([]float64, 40*40), 40, stop) })
	assert.PanicsWithValue(t, "stop", func() { Factorize([]float64{2}, 1, unchecked).Solve([]float64{1}, stop) })
}
