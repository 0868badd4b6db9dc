// Package num holds SRL's numbers: exact integers and fractions of any size,
// and IEEE 754 floats.
package num

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A Number is immutable. The zero value is the exact integer 0.
type Number struct {
	word    int64    // a small integer, or the bits of a float
	large   *big.Rat // set for every exact number that is no int64
	isFloat bool
}

// Int returns the exact integer i.
func Int(i int64) Number { return Number{word: i} }

// Float returns the float f.
func Float(f float64) Number { return Number{word: int64(math.Float64bits(f)), isFloat: true} }

// Rat returns the exact number r, which the caller must not change afterwards.
func Rat(r *big.Rat) Number {
	if r.IsInt() && r.Num().IsInt64() {
		return Int(r.Num().Int64())
	}
	return Number{large: r}
}

// IsExact reports whether n is an integer or a fraction.
func (n Number) IsExact() bool { return !n.isFloat }

// IsInteger reports whether n is an exact integer.
func (n Number) IsInteger() bool { return !n.isFloat && (n.large == nil || n.large.IsInt()) }

// Is reports whether n is the exact integer i.
func (n Number) Is(i int64) bool { return n == Int(i) }

// Int64 returns n if it is an exact integer that fits.
func (n Number) Int64() (int64, bool) { return n.word, !n.isFloat && n.large == nil }

// Float64 returns the float nearest to n.
func (n Number) Float64() float64 {
	switch {
	case n.isFloat:
		return math.Float64frombits(uint64(n.word))
	case n.large == nil:
		return float64(n.word)
	}
	f, _ := n.large.Float64()
	return f
}

// Rat returns the value of n, which the caller must not change. It is nil for
// inf and nan.
func (n Number) Rat() *big.Rat {
	switch {
	case n.isFloat:
		return new(big.Rat).SetFloat64(n.Float64())
	case n.large == nil:
		return new(big.Rat).SetInt64(n.word)
	}
	return n.large
}

// Sign returns -1, 0 or 1. It is 0 for nan.
func (n Number) Sign() int {
	if n.large != nil {
		return n.large.Sign()
	}
	switch f := n.Float64(); {
	case f < 0:
		return -1
	case f > 0:
		return 1
	}
	return 0
}

// Bits returns roughly how many bits n takes to store.
func (n Number) Bits() int {
	if n.large == nil {
		return 64
	}
	if n.large.IsInt() { // asking for its denominator would allocate one
		return n.large.Num().BitLen()
	}
	return n.large.Num().BitLen() + n.large.Denom().BitLen()
}

// Equal reports whether n and m are written the same: 1 is not 1.0, and nan is nan.
func (n Number) Equal(m Number) bool {
	if n.large != nil && m.large != nil {
		return n.large.Num().Cmp(m.large.Num()) == 0 && n.large.Denom().Cmp(m.large.Denom()) == 0
	}
	return n == m || n.isFloat && m.isFloat && math.IsNaN(n.Float64()) && math.IsNaN(m.Float64())
}

// String returns text that reads back as n. A float has the fewest digits that
// do, and always a point or an exponent.
func (n Number) String() string {
	if n.large != nil {
		return n.large.RatString()
	}
	if !n.isFloat {
		return strconv.FormatInt(n.word, 10)
	}
	switch f := n.Float64(); {
	case math.IsNaN(f):
		return "nan"
	case math.IsInf(f, 1):
		return "inf"
	case math.IsInf(f, -1):
		return "-inf"
	case f != 0 && (math.Abs(f) < 1e-5 || math.Abs(f) >= 1e16):
		return strconv.FormatFloat(f, 'e', -1, 64)
	default:
		text := strconv.FormatFloat(f, 'f', -1, 64)
		if !strings.Contains(text, ".") {
			text += ".0"
		}
		return text
	}
}
