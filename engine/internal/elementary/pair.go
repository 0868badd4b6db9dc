// Package elementary has the functions of floats in which Go's math package
// loses digits or leaves the range of floats too soon. Each works with extra
// bits and rounds once, at the end. Zeros, infinities and nans are as in C.
//
// A compiler may fuse x*y + z into one operation, unless the product is written
// float64(x*y). Every inexact product that goes into a sum is written so here.
package elementary

import (
	"math"
	"math/big"
)

// A Pair is a double-double: a number of about 106 bits, held as the nearest
// float and what is left over.
type Pair struct{ Hi, Lo float64 }

var one = Pair{1, 0}

// WideBits is the precision of the big floats from which pairs are made.
const WideBits = 128

// Ratio returns top/bottom to WideBits, in a time that is linear in their lengths.
func Ratio(top, bottom *big.Int) *big.Float {
	x := new(big.Float).SetPrec(WideBits).SetInt(top)
	return x.Quo(x, new(big.Float).SetPrec(WideBits).SetInt(bottom))
}

// PairOf returns the pair nearest to x.
func PairOf(x *big.Float) Pair {
	hi, accuracy := x.Float64()
	if accuracy == big.Exact || hi == 0 || math.IsInf(hi, 0) {
		return Pair{hi, 0}
	}
	lo, _ := new(big.Float).Sub(x, big.NewFloat(hi)).Float64()
	return Pair{hi, lo}
}

// Big returns x, which must not be nan.
func (x Pair) Big() *big.Float {
	return new(big.Float).SetPrec(WideBits).Add(big.NewFloat(x.Hi), big.NewFloat(x.Lo))
}

// sum returns a + b exactly.
func sum(a, b float64) Pair {
	hi := a + b
	fromB := hi - a
	return Pair{hi, (a - (hi - fromB)) + (b - fromB)}
}

// orderedSum returns a + b exactly, if a is the larger in magnitude.
func orderedSum(a, b float64) Pair {
	hi := a + b
	return Pair{hi, b - (hi - a)}
}

// product returns a*b exactly.
func product(a, b float64) Pair {
	hi := float64(a * b)
	return Pair{hi, math.FMA(a, b, -hi)}
}

func (x Pair) neg() Pair { return Pair{-x.Hi, -x.Lo} }

func (x Pair) abs() Pair {
	if x.Hi < 0 {
		return x.neg()
	}
	return x
}

func (x Pair) add(y Pair) Pair {
	s := sum(x.Hi, y.Hi)
	return orderedSum(s.Hi, s.Lo+(x.Lo+y.Lo))
}

func (x Pair) mul(y Pair) Pair {
	p := product(x.Hi, y.Hi)
	return orderedSum(p.Hi, p.Lo+(float64(x.Hi*y.Lo)+float64(x.Lo*y.Hi)))
}

func (x Pair) quo(y Pair) Pair {
	q := x.Hi / y.Hi
	if q == 0 || math.IsInf(q, 0) {
		return Pair{q, 0}
	}
	remainder := math.FMA(-q, y.Hi, x.Hi) + (x.Lo - float64(q*y.Lo))
	return orderedSum(q, remainder/y.Hi)
}

func (x Pair) sqrt() Pair {
	root := math.Sqrt(x.Hi)
	if root == 0 {
		return Pair{}
	}
	return orderedSum(root, (math.FMA(-root, root, x.Hi)+x.Lo)/(2*root))
}

// scaled returns x·2^k, for a k from -1022 to 1023.
func (x Pair) scaled(k int) Pair {
	factor := math.Float64frombits(uint64(k+1023) << 52)
	return Pair{float64(x.Hi * factor), float64(x.Lo * factor)}
}

// rounded returns x·2^k as a float, for any k. x must be within a factor of 2^600 of 1.
func (x Pair) rounded(k int) float64 {
	if -400 < k && k < 400 {
		return x.scaled(k).Hi
	}
	y := math.Ldexp(x.Hi, k)
	if y == 0 || !(math.Abs(y) < smallestNormal) {
		return y
	}
	// A subnormal has rounded Hi a second time, so a tie may have gone the wrong way.
	return y + math.Ldexp(x.Hi-math.Ldexp(y, -k)+x.Lo, k)
}

const smallestNormal = 0x1p-1022

// polynomial evaluates by Horner's rule. The highest coefficient comes first.
func polynomial(x float64, coefficients []float64) float64 {
	y := coefficients[0]
	for _, c := range coefficients[1:] {
		y = float64(y*x) + c
	}
	return y
}
