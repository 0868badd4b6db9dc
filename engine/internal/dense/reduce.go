package dense

import (
	"math"
	"slices"
)

// shortestScan is the fewest items for the kernels that read eight at a time.
const shortestScan = 8

// HasNaN reports whether an item is nan.
func HasNaN(x []float64) bool {
	switch {
	case !useAssembly || len(x) < shortestScan:
		for _, item := range x {
			if math.IsNaN(item) {
				return true
			}
		}
		return false
	case len(x) <= longestRun:
		return hasNaNAVX2(x)
	}
	return HasNaN(x[:len(x)/2]) || HasNaN(x[len(x)/2:])
}

// Magnitudes returns the least absolute value that is not 0, and the greatest. They are
// +Inf and 0 if there is none, and the greatest is nan if an item is.
func Magnitudes(x []float64) (least, greatest float64) {
	switch {
	case !useAssembly || len(x) < shortestScan:
		return magnitudesGo(x)
	case len(x) <= longestRun:
		return magnitudesAVX2(x)
	}
	least, greatest = Magnitudes(x[:len(x)/2])
	low, high := Magnitudes(x[len(x)/2:])
	return min(least, low), max(greatest, high)
}

// magnitudesGo compares bits, which are in the order of the absolute values, with nan last.
func magnitudesGo(x []float64) (least, greatest float64) {
	belowLeast, high := math.Float64bits(math.MaxFloat64), uint64(0)
	for _, item := range x {
		size := math.Float64bits(item) &^ (1 << 63)
		belowLeast = min(belowLeast, size-1) // 0 wraps round, and so is never least
		high = max(high, size)
	}
	return math.Float64frombits(belowLeast + 1), math.Float64frombits(high)
}

// longestSum is the most items that go into running sums. More are added half by half, which loses fewer digits.
const longestSum = 1 << 12

// Sum returns the sum of the items.
func Sum(x []float64) float64 {
	switch {
	case len(x) > longestSum:
		half := len(x) / 2 &^ 15
		return Sum(x[:half]) + Sum(x[half:])
	case useAssembly:
		return sumAVX2(x)
	}
	var s0, s1, s2, s3 float64
	for ; len(x) >= 4; x = x[4:] {
		s0, s1, s2, s3 = s0+x[0], s1+x[1], s2+x[2], s3+x[3]
	}
	for _, item := range x {
		s0 += item
	}
	return (s0 + s1) + (s2 + s3)
}

// Dot returns the inner product of two slices of one length.
func Dot(x, y []float64) float64 {
	y = y[:len(x)]
	switch {
	case len(x) > longestSum:
		half := len(x) / 2 &^ 15
		return Dot(x[:half], y[:half]) + Dot(x[half:], y[half:])
	case useAssembly:
		return dotAVX2(x, y)
	}
	var s0, s1, s2, s3 float64
	for ; len(x) >= 4 && len(y) >= 4; x, y = x[4:], y[4:] {
		s0, s1, s2, s3 = s0+x[0]*y[0], s1+x[1]*y[1], s2+x[2]*y[2], s3+x[3]*y[3]
	}
	for i, item := range x {
		s0 += item * y[i]
	}
	return (s0 + s1) + (s2 + s3)
}

// ArgMax returns the index of the first nan, or else of the first largest item. There must be an item.
func ArgMax(x []float64) int { return argLargest(x, 1) }

// ArgMin returns the index of the first nan, or else of the first smallest item. There must be an item.
func ArgMin(x []float64) int { return argLargest(x, -1) }

// argLargest is ArgMax of the items times a sign. It finds the best run of items, and then the item in it.
func argLargest(x []float64, sign float64) int {
	const run = 256
	best, top := 0, math.Inf(-1)
	for start := 0; start < len(x); start += run {
		candidate := largest(x[start:min(start+run, len(x))], sign)
		if math.IsNaN(candidate) {
			return start + slices.IndexFunc(x[start:], math.IsNaN)
		}
		if candidate > top {
			best, top = start, candidate
		}
	}
	return best + slices.Index(x[best:], sign*top)
}

// largest returns the largest of the items times a sign, or nan if there is one.
func largest(x []float64, sign float64) float64 {
	if useAssembly && len(x) >= shortestScan {
		return largestAVX2(x, sign)
	}
	top := math.Inf(-1)
	for _, item := range x {
		top = choose(top >= sign*item, top, sign*item)
	}
	return top
}

// SumRows sets z[i] to the sum of row i of x, which has len(z) rows.
func SumRows(z, x []float64) {
	columns := len(x) / len(z)
	for i := range z {
		z[i] = Sum(x[i*columns : (i+1)*columns])
	}
}

var ones = slices.Repeat([]float64{1}, 256)

// SumColumns sets z[j] to the sum of column j of x, which has len(z) columns.
func SumColumns(z, x []float64) {
	if len(z) == 1 {
		z[0] = Sum(x)
		return
	}
	clear(z)
	for len(x) > 0 {
		rows := min(len(x)/len(z), len(ones))
		addVectorProduct(z, ones[:rows], byRows(x, rows, len(z)), func() {})
		x = x[rows*len(z):]
	}
}
