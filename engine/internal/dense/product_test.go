package dense

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func unchecked() {}

// inBothLayouts returns the matrix with the given rows, by rows and by columns.
func inBothLayouts(t *testing.T, random *rand.Rand, items []float64, rows, columns int) [2]Matrix {
	turned := make([]float64, len(items))
	for i := range rows {
		for j := range columns {
			turned[j*rows+i] = items[i*columns+j]
		}
	}
	return [2]Matrix{{fenced(t, random, items), rows, columns, false}, {fenced(t, random, turned), rows, columns, true}}
}

func plainProduct(a, b []float64, rows, depth, columns int) []float64 {
	z := make([]float64, rows*columns)
	for i := range rows {
		for k := range depth {
			for j := range columns {
				z[i*columns+j] += a[i*depth+k] * b[k*columns+j]
			}
		}
	}
	return z
}

func TestCopy(t *testing.T) {
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		sizes := []int{1, 2, 3, 4, 5, 7, 8, 9, 64, 66, 133}
		for _, rows := range sizes {
			for _, columns := range sizes {
				items := sprinkled(random, normals(random, rows*columns), 9, specials)
				for _, a := range inBothLayouts(t, random, items, rows, columns) {
					z := fenced(t, random, make([]float64, len(items)))
					Copy(z, a)
					requireSame(t, items, z, rows, columns, a.ByColumns)
				}
			}
		}
	})
}

func TestProducts(t *testing.T) {
	// These are cut into blocks and panels, and packed or not, in every way.
	shapes := [][3]int{
		{101, 390, 50}, {50, 70, 519}, {5, 200, 517}, {23, 1601, 10}, {1203, 35, 17}, {19000, 1, 2}, {2, 20001, 3},
		{1, 1030, 1021}, {1030, 1021, 1},
	}
	for _, rows := range []int{1, 2, 3, 4, 5, 6, 7, 8, 13, 18} {
		for _, depth := range []int{1, 2, 3, 4, 5, 8, 9, 19} {
			for _, columns := range lengths()[1:30] {
				shapes = append(shapes, [3]int{rows, depth, columns})
			}
		}
	}
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for n, shape := range shapes {
			rows, depth, columns := shape[0], shape[1], shape[2]
			left := sprinkled(random, integers(random, rows*depth), n%2, unbounded)
			right := sprinkled(random, integers(random, depth*columns), n%3, unbounded)
			want := plainProduct(left, right, rows, depth, columns)
			twice := slices.Clone(want)
			Add(twice, want, want)
			z, bs := fenced(t, random, normals(random, len(want))), inBothLayouts(t, random, right, depth, columns)
			for _, a := range inBothLayouts(t, random, left, rows, depth) {
				for _, b := range bs {
					Multiply(z, a, b, unchecked)
					requireSame(t, want, z, shape, a.ByColumns, b.ByColumns)
					AddProduct(z, a, b, unchecked)
					requireSame(t, twice, z, shape, a.ByColumns, b.ByColumns, "added")
				}
			}
		}
	})
}

func TestLargeProductsCheckOften(t *testing.T) {
	const long = 2*workPerCheck + 2
	x, z := slices.Repeat([]float64{1}, long), make([]float64, long)
	for _, shape := range [][3]int{{300, 400, 300}, {1, long, 1}, {long, 1, 1}, {1, 1, long}, {1400, 1400, 1}} {
		checks := 0
		Multiply(z, Matrix{x, shape[0], shape[1], false}, Matrix{x, shape[1], shape[2], false}, func() { checks++ })
		assert.Greater(t, checks, shape[0]*shape[1]*shape[2]/(blockSize*panelWidth), shape)
		assert.Equal(t, float64(shape[0]*shape[1]*shape[2]), Sum(z[:shape[0]*shape[2]]), shape)
	}
}

func TestKernelsDoNotAllocate(t *testing.T) {
	x, z := make([]float64, 200*200), make([]float64, 200*200)
	// The race detector makes a pool drop some of what it is given, so this is a mean, rounded down.
	assert.Zero(t, testing.AllocsPerRun(20, func() {
		a := Matrix{x, 200, 200, true}
		Multiply(z, a, Matrix{x, 200, 50, true}, unchecked)
		Multiply(z, a, Matrix{x, 200, 1, false}, unchecked)
		Copy(z, a)
		SumColumns(z[:200], x)
		Fill(z, 1)
		Add(z, z, []float64{1})
	}))
}
