// Package dense computes with whole slices of floats. It knows nothing of SRL's values.
//
// A function that works item by item gives just what the library's function of one
// float gives, to the last bit. It writes len(z) items, z may be one of its
// operands, and it reports whether it wrote a nan. Sums may be added in any fixed order.
package dense

import (
	"math"

	"example.com/srl/engine/internal/arith"
)

// A Unary sets each z[i] to a function of x[i].
type Unary func(z, x []float64) (nan bool)

// A Binary sets each z[i] to a function of x[i] and y[i]. An operand of one item stands for that item in every place.
type Binary func(z, x, y []float64) (nan bool)

// Each returns the Unary of a function.
func Each(f func(float64) float64) Unary {
	return func(z, x []float64) bool {
		for i := range z {
			z[i] = f(x[i])
		}
		return HasNaN(z)
	}
}

// EachPair returns the Binary of a function.
func EachPair(f func(x, y float64) float64) Binary {
	return func(z, x, y []float64) bool {
		for i := range z {
			z[i] = f(x[min(i, len(x)-1)], y[min(i, len(y)-1)])
		}
		return HasNaN(z)
	}
}

// The functions that are quicker than Each or EachPair would make them.
var (
	Add = EachPair(func(x, y float64) float64 { return x + y })
	Sub = EachPair(func(x, y float64) float64 { return x - y })
	Mul = EachPair(func(x, y float64) float64 { return x * y })
	Quo = EachPair(func(x, y float64) float64 { return x / y })
	// Max and Min give x in a tie, and nan if either is.
	Max = EachPair(func(x, y float64) float64 { return choose(x >= y, x, y) })
	Min = EachPair(func(x, y float64) float64 { return choose(x <= y, x, y) })

	Abs     = Each(math.Abs)
	Relu    = Each(func(x float64) float64 { return choose(x > 0, x, 0) })
	Sqrt    = Each(math.Sqrt)
	Exp     = Each(arith.Exp.OfFloat)
	Log     = Each(arith.Log.OfFloat)
	Tanh    = Each(arith.Tanh.OfFloat)
	Sech    = Each(arith.Sech.OfFloat)
	Sigmoid = Each(arith.Sigmoid.OfFloat)
)

func choose(first bool, x, y float64) float64 {
	if first || math.IsNaN(x) {
		return x
	}
	return y
}

// Mask sets z[i] to 1 if x[i] and y[i] compare in one of the accepted ways, and else to 0.
// Its operands are as a Binary's. It returns the number of ones, and whether an operand has a nan.
func Mask(z, x, y []float64, accepts arith.Order) (ones int, nan bool) {
	for i := range z {
		order := arith.CompareFloats(x[min(i, len(x)-1)], y[min(i, len(y)-1)])
		nan = nan || order == arith.Unordered
		z[i] = 0
		if order&accepts != 0 {
			z[i] = 1
			ones++
		}
	}
	return ones, nan
}

// Fill sets each item of z to x.
func Fill(z []float64, x float64) {
	for i := range z {
		z[i] = x
	}
}

// HasNaN reports whether an item is nan.
func HasNaN(x []float64) bool {
	for _, item := range x {
		if item != item {
			return true
		}
	}
	return false
}

// Magnitudes returns the least absolute value that is not 0, and the greatest. They are
// +Inf and 0 if there is none, and the greatest is nan if an item is.
func Magnitudes(x []float64) (least, greatest float64) {
	least = math.Inf(1)
	for _, item := range x {
		size := math.Abs(item)
		greatest = max(greatest, size)
		if size > 0 {
			least = min(least, size)
		}
	}
	return least, greatest
}

// Sum returns the sum of the items.
func Sum(x []float64) (sum float64) {
	for _, item := range x {
		sum += item
	}
	return sum
}

// Dot returns the inner product of two slices of one length.
func Dot(x, y []float64) (sum float64) {
	for i, item := range x {
		sum += item * y[i]
	}
	return sum
}

// ArgMax returns the index of the first nan, or else of the first largest item. There must be an item.
func ArgMax(x []float64) (best int) {
	for i, item := range x {
		if !(item <= x[best]) && !math.IsNaN(x[best]) {
			best = i
		}
	}
	return best
}

// ArgMin returns the index of the first nan, or else of the first smallest item. There must be an item.
func ArgMin(x []float64) (best int) {
	for i, item := range x {
		if !(item >= x[best]) && !math.IsNaN(x[best]) {
			best = i
		}
	}
	return best
}
