// Package precise gives the value of a formula to any number of digits, and knows which
// of them are right. It is ball arithmetic: each number carries a bound on its error.
package precise

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A Ball is a real number that lies within a radius of a midpoint, or is the lack of one.
type Ball struct {
	mid *big.Float // nil if there is no number
	// radius is a logarithm to base 2, as is every size in this package. It is -Inf for an exact number.
	radius float64
	// undefined is set if there is surely no real value. Otherwise more bits might find one.
	undefined bool
}

var (
	undefined = Ball{undefined: true}
	unknown   = Ball{}

	zero, one, two = integer(0), integer(1), integer(2)
	sizeOfZero     = math.Inf(-1)
)

// largestSize keeps exponents well inside those of a big.Float.
const largestSize = 1 << 28

func integer(i int) Ball { return Ball{mid: new(big.Float).SetInt64(int64(i)), radius: sizeOfZero} }

// IsKnown reports whether b is a number.
func (b Ball) IsKnown() bool { return b.mid != nil }

// IsUndefined reports whether there is surely no real value, as at a pole.
func (b Ball) IsUndefined() bool { return b.undefined }

// Sign returns -1 or 1 if all of b has that sign. Otherwise it returns 0.
func (b Ball) Sign() int {
	if !b.IsKnown() || sizeOf(b.mid) <= b.radius+1 {
		return 0
	}
	return b.mid.Sign()
}

// Size returns the logarithm to base 2 of a bound on |b|, which must be known.
func (b Ball) Size() float64 { return sizeOfSum(sizeOf(b.mid), b.radius) }

// IsZero reports whether b is exactly 0.
func (b Ball) IsZero() bool { return b.isExact() && b.mid.Sign() == 0 }

func (b Ball) isExact() bool { return b.IsKnown() && b.radius == sizeOfZero }

// whole returns b if it is exactly an integer of moderate size.
func (b Ball) whole() (n int, ok bool) {
	if !b.isExact() || !b.mid.IsInt() || b.Size() > 30 {
		return 0, false
	}
	i, _ := b.mid.Int64()
	return int(i), true
}

// Text returns the midpoint of a known ball to so many significant digits, or 0 if the ball holds 0.
func (b Ball) Text(digits int) string {
	if b.Sign() == 0 {
		return "0"
	}
	size := sizeOf(b.mid)
	if math.Abs(size) < 1<<13 {
		return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(b.mid.Text('g', digits))
	}
	// A big.Float would write out every digit first. The logarithm is good for six.
	decades := size * math.Log10(2)
	exponent := math.Floor(decades)
	leading := float64(b.Sign()) * math.Pow(10, decades-exponent)
	return fmt.Sprintf("%se%.0f", strconv.FormatFloat(leading, 'g', min(digits, 6), 64), exponent)
}

// Float64 returns the midpoint, and reports whether that float has twelve right digits or more.
func (b Ball) Float64() (value float64, ok bool) {
	const rightBits, leastSize, greatestSize = 44, -1022, 1024
	if !b.IsKnown() {
		return 0, false
	}
	value, _ = b.mid.Float64()
	size := sizeOf(b.mid)
	return value, b.IsZero() || b.radius < size-rightBits && leastSize < size && size < greatestSize
}

// Widened returns b with a further error of that size.
func (b Ball) Widened(size float64) Ball {
	b.radius = sizeOfSum(b.radius, size)
	return b
}

// Midpoint returns the exact number in the middle of b.
func (b Ball) Midpoint() Ball {
	b.radius = sizeOfZero
	return b
}

func sizeOf(x *big.Float) float64 {
	if x.Sign() == 0 {
		return sizeOfZero
	}
	var mantissa big.Float
	exponent := x.MantExp(&mantissa)
	leading, _ := mantissa.SetMantExp(&mantissa, 62).Int64() // Float64 would copy and round it once more.
	return float64(exponent) + math.Log2(math.Abs(float64(leading))/(1<<62))
}

func sizeOfSum(a, b float64) float64 {
	larger, smaller := max(a, b), min(a, b)
	if smaller == sizeOfZero {
		return larger
	}
	return larger + math.Log2(1+math.Exp2(smaller-larger))
}

// lacking returns what an operation gives if one of its operands is no number.
func lacking(a, b Ball) Ball { return Ball{undefined: a.undefined || b.undefined} }

func negated(a Ball) Ball {
	if a.IsKnown() {
		a.mid = new(big.Float).Neg(a.mid)
	}
	return a
}

func absolute(a Ball) Ball {
	if a.IsKnown() && a.mid.Sign() < 0 {
		return negated(a)
	}
	return a
}

// scaled returns a·2ⁿ.
func scaled(a Ball, n int) Ball {
	if a.IsKnown() {
		a.mid, a.radius = new(big.Float).SetMantExp(a.mid, n), a.radius+float64(n)
	}
	return a
}
