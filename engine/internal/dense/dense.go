// Package dense computes with whole slices of floats. It knows nothing of SRL's values.
//
// A function that works item by item gives just what the library's function of one
// float gives, to the last bit. It writes len(z) items, z may be one of its
// operands, and it reports whether it wrote a nan. Sums may be added in any fixed order.
//
// The innermost loops, or kernels, are written twice: in plain Go, and in assembly for
// amd64 processors with AVX2 and FMA. assembly_amd64.h explains the notation.
package dense

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/elementary"
)

// longestRun is the most items that one call of a kernel is given, since Go cannot preempt assembly.
const longestRun = 1 << 16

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

// An operation is what the itemwise kernel does to each pair of items.
type operation int

const (
	opAdd operation = iota
	opMul
	opSub
	opQuo
	opMax
	opMin
	opRelu
	opAbs
	opSqrt
	opCopy
	opMask // plus the accepted orders
)

// Add is the Binary of x + y.
func Add(z, x, y []float64) (nan bool) { return itemwise(opAdd, z, x, y) }

// Sub is the Binary of x - y.
func Sub(z, x, y []float64) (nan bool) { return itemwise(opSub, z, x, y) }

// Mul is the Binary of x * y.
func Mul(z, x, y []float64) (nan bool) { return itemwise(opMul, z, x, y) }

// Quo is the Binary of x / y.
func Quo(z, x, y []float64) (nan bool) { return itemwise(opQuo, z, x, y) }

// Max is the Binary of the larger item. It gives x in a tie, and nan if either is.
func Max(z, x, y []float64) (nan bool) { return itemwise(opMax, z, x, y) }

// Min is the Binary of the smaller item. It gives x in a tie, and nan if either is.
func Min(z, x, y []float64) (nan bool) { return itemwise(opMin, z, x, y) }

// Relu is the Unary that replaces what is not above 0 by 0, and keeps nan.
func Relu(z, x []float64) (nan bool) { return itemwise(opRelu, z, x, x) }

// Abs is the Unary of the absolute value.
func Abs(z, x []float64) (nan bool) { return itemwise(opAbs, z, x, x) }

// Sqrt is the Unary of the square root.
func Sqrt(z, x []float64) (nan bool) { return itemwise(opSqrt, z, x, x) }

// The elementary functions that are quicker than Each would make them.
var (
	Exp     = Unary(elementary.ExpEach)
	Log     = Unary(elementary.LogEach)
	Tanh    = Unary(elementary.TanhEach)
	Sech    = Unary(elementary.SechEach)
	Sigmoid = Unary(elementary.SigmoidEach)
)

// Fill sets each item of z to x.
func Fill(z []float64, x float64) {
	item := []float64{x}
	itemwise(opCopy, z, item, item)
}

// Mask sets z[i] to 1 if x[i] and y[i] compare in one of the accepted ways, and else to 0.
// Its operands are as a Binary's. It returns the number of ones, and whether an operand has a nan.
func Mask(z, x, y []float64, accepts arith.Order) (ones int, nan bool) {
	nan = itemwise(opMask+operation(accepts), z, x, y)
	return int(Sum(z)), nan
}

func itemwise(op operation, z, x, y []float64) (nan bool) {
	switch {
	case len(x) != 1 && len(x) < len(z), len(y) != 1 && len(y) < len(z):
		panic("dense: an operand is too short")
	case len(z) == 0:
		return false
	case !useAssembly:
		return itemwiseGo(op, z, x, y)
	case len(z) <= longestRun:
		return itemwiseAVX2(op, z, x, y)
	}
	half := len(z) / 2 &^ 7
	nan = itemwise(op, z[:half], x, y)
	return itemwise(op, z[half:], operandFrom(x, half), operandFrom(y, half)) || nan
}

func operandFrom(x []float64, start int) []float64 {
	if len(x) == 1 {
		return x
	}
	return x[start:]
}

// indexMask returns the m for which x[i&m] is an operand's item in place i.
func indexMask(x []float64) int {
	if len(x) == 1 {
		return 0
	}
	return -1
}

func itemwiseGo(op operation, z, x, y []float64) (nan bool) {
	mx, my := indexMask(x), indexMask(y)
	switch op {
	case opAdd:
		for i := range z {
			z[i] = x[i&mx] + y[i&my]
		}
	case opMul:
		for i := range z {
			z[i] = x[i&mx] * y[i&my]
		}
	case opSub:
		for i := range z {
			z[i] = x[i&mx] - y[i&my]
		}
	case opQuo:
		for i := range z {
			z[i] = x[i&mx] / y[i&my]
		}
	case opMax:
		for i := range z {
			z[i] = choose(x[i&mx] >= y[i&my], x[i&mx], y[i&my])
		}
	case opMin:
		for i := range z {
			z[i] = choose(x[i&mx] <= y[i&my], x[i&mx], y[i&my])
		}
	case opRelu:
		for i := range z {
			z[i] = max(x[i&mx], 0)
		}
	case opAbs:
		for i := range z {
			z[i] = math.Abs(x[i&mx])
		}
	case opSqrt:
		for i := range z {
			z[i] = math.Sqrt(x[i&mx])
		}
	case opCopy:
		for i := range z {
			z[i] = x[i&mx]
		}
	default:
		var seen arith.Order
		for i := range z {
			order := arith.CompareFloats(x[i&mx], y[i&my])
			seen |= order
			z[i] = float64(min(order&arith.Order(op-opMask), 1))
		}
		return seen&arith.Unordered != 0
	}
	return HasNaN(z)
}

func choose(first bool, x, y float64) float64 {
	if first || math.IsNaN(x) {
		return x
	}
	return y
}
