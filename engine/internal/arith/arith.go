// Package arith computes with numbers: exactly while it can, and with floats
// once one takes part. Errors are panics with a *fault.Error.
package arith

import (
	"cmp"
	"math"
	"math/big"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// slowBits is the size from which an operation may take too long to wait for.
const slowBits = 1 << 14

// exactly runs an operation whose result takes about that many bits.
func exactly[R any](m *meter.Meter, bits float64, work func() R) R {
	if bits < slowBits {
		m.Check()
		return work()
	}
	// Multiplying and printing take many times the room of the number itself.
	const workspace = 32
	if limit := m.Limits().Memory; bits/8*workspace > float64(cmp.Or(limit, 1<<36)) {
		panic(fault.New(fault.Limit, "a number of about %.3g digits is too large for the memory limit", bits*math.Log10(2)).
			Hinting("use a float such as 2.0, or raise the limit with %%limit memory=… or --memory"))
	}
	m.Charge(int64(bits / 8))
	return meter.Detach(m, work)
}

func rational(m *meter.Meter, a, b num.Number, whole func(z, x, y *big.Int) *big.Int, op func(z, x, y *big.Rat) *big.Rat) num.Number {
	if !a.IsInteger() || !b.IsInteger() {
		m.NoteFraction(max(a.Bits(), b.Bits()))
	}
	return exactly(m, float64(a.Bits()+b.Bits()), func() num.Number {
		z := new(big.Rat)
		if whole != nil && a.IsInteger() && b.IsInteger() {
			whole(z.Num(), integer(a), integer(b))
			return num.Rat(z)
		}
		return num.Rat(op(z, a.Rat(), b.Rat()))
	})
}

func integer(n num.Number) *big.Int {
	if i, ok := n.Int64(); ok {
		return big.NewInt(i)
	}
	return n.Rat().Num()
}

// below returns a and b if both are integers of fewer than that many bits.
func below(bits int, a, b num.Number) (x, y int64, ok bool) {
	x, okX := a.Int64()
	y, okY := b.Int64()
	bound := int64(1) << bits
	return x, y, okX && okY && -bound < x && x < bound && -bound < y && y < bound
}

func exact(a, b num.Number) bool { return a.IsExact() && b.IsExact() }

// Add returns a + b.
func Add(m *meter.Meter, a, b num.Number) num.Number {
	if x, y, ok := below(62, a, b); ok {
		return num.Int(x + y)
	}
	if exact(a, b) {
		return rational(m, a, b, (*big.Int).Add, (*big.Rat).Add)
	}
	if x, y, ok := floats(a, b); ok {
		return num.Float(x + y)
	}
	return widely(m, a, b, (*big.Float).Add)
}

// Sub returns a - b.
func Sub(m *meter.Meter, a, b num.Number) num.Number {
	if x, y, ok := below(62, a, b); ok {
		return num.Int(x - y)
	}
	if exact(a, b) {
		return rational(m, a, b, (*big.Int).Sub, (*big.Rat).Sub)
	}
	if x, y, ok := floats(a, b); ok {
		return num.Float(x - y)
	}
	return widely(m, a, b, (*big.Float).Sub)
}

// Mul returns a*b.
func Mul(m *meter.Meter, a, b num.Number) num.Number {
	if x, y, ok := below(62, a, b); ok && math.Abs(float64(x)*float64(y)) < 1<<62 {
		return num.Int(x * y)
	}
	if exact(a, b) {
		return rational(m, a, b, (*big.Int).Mul, (*big.Rat).Mul)
	}
	if x, y, ok := floats(a, b); ok {
		return num.Float(x * y)
	}
	return widely(m, a, b, (*big.Float).Mul)
}

// DivisionByZero is how the message of that error begins.
const DivisionByZero = "division by zero"

// CheckDivisor refuses an exact zero.
func CheckDivisor(b num.Number) {
	if b.Is(0) {
		panic(fault.New(fault.Evaluation, DivisionByZero).Hinting("guard it with a conditional, or divide by the float 0.0 to get inf"))
	}
}

// Quo returns a/b.
func Quo(m *meter.Meter, a, b num.Number) num.Number {
	CheckDivisor(b)
	if x, y, ok := below(62, a, b); ok && x%y == 0 {
		return num.Int(x / y)
	}
	if exact(a, b) {
		return rational(m, a, b, nil, (*big.Rat).Quo)
	}
	if x, y, ok := floats(a, b); ok {
		return num.Float(x / y)
	}
	return widely(m, a, b, (*big.Float).Quo)
}

// Floor returns the greatest integer not above a. It is exact, even for a finite float.
func Floor(m *meter.Meter, a num.Number) num.Number {
	if f := a.Float64(); !a.IsExact() && math.Abs(f) < 1<<62 {
		return num.Int(int64(math.Floor(f)))
	}
	r := a.Rat()
	if r == nil || a.IsInteger() {
		return a
	}
	return exactly(m, float64(a.Bits()), func() num.Number {
		return num.Rat(new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())))
	})
}

// Div returns a/b rounded down.
func Div(m *meter.Meter, a, b num.Number) num.Number {
	if x, y, ok := below(62, a, b); ok && x >= 0 && y > 0 {
		return num.Int(x / y)
	}
	CheckDivisor(b)
	if exact(a, b) {
		return Floor(m, Quo(m, a, b))
	}
	quotient, _ := divideMixed(m, a, b)
	return num.Float(quotient)
}

// Mod returns a - b*Div(a, b), which has the sign of b.
func Mod(m *meter.Meter, a, b num.Number) num.Number {
	CheckDivisor(b)
	if exact(a, b) {
		return Sub(m, a, Mul(m, b, Div(m, a, b)))
	}
	_, remainder := divideMixed(m, a, b)
	return num.Float(remainder)
}

// An Order is how two numbers compare. Orders may be combined as a set.
type Order uint8

// The orders.
const (
	Less Order = 1 << iota
	Equal
	Greater
	Unordered // one is nan
)

// CompareFloats compares as IEEE 754 does.
func CompareFloats(x, y float64) Order {
	switch {
	case x < y:
		return Less
	case x > y:
		return Greater
	case x == y:
		return Equal
	}
	return Unordered
}

// Compare compares exact numbers exactly, and otherwise as floats. But no exact
// number equals inf, and only 0 equals 0.0.
func Compare(m *meter.Meter, a, b num.Number) Order {
	if x, y, ok := below(62, a, b); ok {
		return Less << (1 + cmp.Compare(x, y))
	}
	if !exact(a, b) {
		return compareMixed(a, b)
	}
	return exactly(m, float64(max(a.Bits(), b.Bits())), func() Order { return Less << (1 + a.Rat().Cmp(b.Rat())) })
}

// IsNaN reports whether a is nan.
func IsNaN(a num.Number) bool { return !a.IsExact() && math.IsNaN(a.Float64()) }

// Whole returns a as an int64 if it is a whole number, exact or not. One that
// does not fit is clamped.
func Whole(a num.Number) (int64, bool) {
	if i, ok := a.Int64(); ok {
		return i, true
	}
	f := a.Float64()
	return int64(max(-1<<62, min(f, 1<<62))), a.IsInteger() || !a.IsExact() && f == math.Floor(f)
}
