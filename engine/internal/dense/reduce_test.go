package dense

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

// unbounded has the special values that leave a sum of integers the same in any order.
var unbounded = []float64{inf, -inf, nan, math.Copysign(0, -1)}

func TestScans(t *testing.T) {
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range lengths(257, 270, 1000, longestRun+5) {
			all := samples(random, n)
			for _, item := range []float64{0, inf, -inf, nan} {
				all = append(all, slices.Repeat([]float64{item}, n))
			}
			for _, x := range all {
				x = fenced(t, random, x)
				assert.Equal(t, anyNaN(x), HasNaN(x))
				wantLeast, wantGreatest := inf, 0.0
				for _, item := range x {
					wantGreatest = max(wantGreatest, math.Abs(item))
					if math.Abs(item) > 0 {
						wantLeast = min(wantLeast, math.Abs(item))
					}
				}
				least, greatest := Magnitudes(x)
				requireSame(t, []float64{wantLeast, wantGreatest}, []float64{least, greatest}, "magnitudes", n)
				if n > 0 {
					first := func(want float64) int {
						return slices.IndexFunc(x, func(item float64) bool { return item == want || math.IsNaN(item) })
					}
					assert.Equal(t, first(slices.Max(x)), ArgMax(x))
					assert.Equal(t, first(slices.Min(x)), ArgMin(x))
				}
			}
		}
	})
}

func TestSumAndDot(t *testing.T) {
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, n := range lengths(3*longestSum + 7) {
			for count := range 3 {
				x := fenced(t, random, sprinkled(random, integers(random, n), count, unbounded))
				y := fenced(t, random, integers(random, n))
				var sum, dot float64
				for i := range x {
					sum, dot = sum+x[i], dot+x[i]*y[i]
				}
				requireSame(t, []float64{sum, dot}, []float64{Sum(x), Dot(x, y)}, n)
			}
			x := normals(random, n)
			moved := fenced(t, random, x)
			requireSame(t, []float64{Sum(x), Dot(x, x)}, []float64{Sum(moved), Dot(moved, moved)}, "alignment", n)
		}
		assert.Equal(t, math.Float64frombits(37), Sum(slices.Repeat([]float64{5e-324}, 37)))
		assert.InEpsilon(t, 1e5, Sum(slices.Repeat([]float64{0.1}, 1e6)), 1e-13, "one running sum is out by 1e-11")
	})
}

func TestSumsOfRowsAndColumns(t *testing.T) {
	withEachKernel(t, func(t *testing.T, random *rand.Rand) {
		for _, rows := range []int{1, 2, 3, 4, 7, 256, 517} {
			for _, columns := range lengths()[1:] {
				x := fenced(t, random, sprinkled(random, integers(random, rows*columns), 2, unbounded))
				wantRows, wantColumns := make([]float64, rows), make([]float64, columns)
				for i, item := range x {
					wantRows[i/columns] += item
					wantColumns[i%columns] += item
				}
				ofRows, ofColumns := fenced(t, random, normals(random, rows)), fenced(t, random, normals(random, columns))
				SumRows(ofRows, x)
				SumColumns(ofColumns, x)
				requireSame(t, wantRows, ofRows, "rows", rows, columns)
				requireSame(t, wantColumns, ofColumns, "columns", rows, columns)
			}
		}
	})
}
