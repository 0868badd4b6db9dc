package library

import (
	"math"
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// Angles in twelfths of π.
const RightAngle, straightAngle, fullTurn = 6, 12, 24

// A Surd is (√A + Sign·√B)/4.
type Surd struct{ A, Sign, B int }

// Sines holds sin(kπ/12), up to the right angle. The cosines are the same, backwards.
var Sines = [RightAngle + 1]Surd{{0, 1, 0}, {6, -1, 2}, {4, 1, 0}, {8, 1, 0}, {12, 1, 0}, {6, 1, 2}, {16, 1, 0}}

// quarterTurn gives f(u + π/2) as ±g(u). The cofunction g also gives f(π/2 - u) = g(u).
var quarterTurn = map[string]struct {
	cofunction string
	sign       int
}{
	"sin": {"cos", 1}, "cos": {"sin", -1},
	"tan": {"cot", -1}, "cot": {"tan", -1},
	"sec": {"csc", -1}, "csc": {"sec", 1},
}

func (r *Row) isCircular() bool { return quarterTurn[r.Name].sign != 0 }

// AfterQuarterTurns gives f(u + quarters·π/2) as sign·g(u), where f names sin or one of its five relatives.
func AfterQuarterTurns(f string, quarters int64) (g string, sign int) {
	g, sign = f, 1
	for range quarters {
		g, sign = quarterTurn[g].cofunction, sign*quarterTurn[g].sign
	}
	return g, sign
}

// AsRatio gives the circular function f as a quotient of the sine, the cosine and 1.
func AsRatio[T any](f string, sine, cosine, one T) (above, below T) {
	switch f {
	case "sin":
		return sine, one
	case "cos":
		return cosine, one
	case "tan":
		return sine, cosine
	case "cot":
		return cosine, sine
	case "sec":
		return one, cosine
	}
	return one, sine
}

// AtMultipleOfPi returns the row's value at an exact multiple of π, if the row is
// sin or one of its five relatives and that value is rational. It fails at a pole.
// By Niven's theorem, only whole twelfths of π give such values.
func (r *Row) AtMultipleOfPi(m *meter.Meter, multiple num.Number) (value num.Number, ok bool) {
	if !r.isCircular() {
		return value, false
	}
	twelfths := arith.Mul(m, multiple, num.Int(straightAngle))
	angle, ok := arith.Mod(m, twelfths, num.Int(fullTurn)).Int64()
	if !ok {
		return value, false
	}
	f, sign := AfterQuarterTurns(r.Name, angle/RightAngle)
	acute := angle % RightAngle
	above, below := AsRatio(f, Sines[acute], Sines[RightAngle-acute], Sines[RightAngle])
	if below.A == 0 {
		panic(fault.New(fault.Evaluation, "%s(%s) has no value", r.Name, angleText(multiple)).
			Hinting("%s grows without bound near that angle", r.Name))
	}
	// √a/√b = √(ab)/b
	root := int(math.Sqrt(float64(above.A * below.A)))
	if above.B != 0 || below.B != 0 || root*root != above.A*below.A {
		return value, false
	}
	return arith.Quo(m, num.Int(int64(sign*root)), num.Int(int64(below.A))), true
}

// angleText writes a multiple of π for a message, as 3π/2.
func angleText(multiple num.Number) string {
	above, below, isFraction := strings.Cut(Numeral(multiple), "/")
	switch above {
	case "0":
		return above
	case "1", "-1":
		above = strings.TrimSuffix(above, "1")
	}
	if isFraction {
		return above + "π/" + below
	}
	return above + "π"
}
