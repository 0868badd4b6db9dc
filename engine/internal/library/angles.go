package library

import (
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// A ratio is a value of a circular function. With 0 below, it is a pole.
type ratio struct{ above, below int64 }

// By Niven's theorem these are all the rational values from 0 to π/2. The angles are in twelfths of π.
var (
	rationalSines    = map[int64]ratio{0: {0, 1}, 2: {1, 2}, 6: {1, 1}}
	rationalTangents = map[int64]ratio{0: {0, 1}, 3: {1, 1}, 6: {1, 0}}
)

const rightAngle, straightAngle, fullTurn = 6, 12, 24

var tan, sec = Lookup("tan"), Lookup("sec")

func (r *Row) isCircular() bool {
	return r == Sin || r == Cos || r == tan || r == sec || r == Csc || r == Cot
}

// AtMultipleOfPi returns the row's value at an exact multiple of π, if the row is
// sin or one of its five relatives and that value is rational. It fails at a pole.
func (r *Row) AtMultipleOfPi(m *meter.Meter, multiple num.Number) (value num.Number, ok bool) {
	if !r.isCircular() {
		return value, false
	}
	twelfths := arith.Mul(m, multiple, num.Int(straightAngle))
	angle, ok := arith.Mod(m, twelfths, num.Int(fullTurn)).Int64()
	if !ok {
		return value, false
	}
	var q ratio
	switch r {
	case Sin, Csc:
		q, ok = rationalSine(angle)
	case Cos, sec:
		q, ok = rationalSine((angle + rightAngle) % fullTurn)
	default:
		q, ok = rationalTangent(angle % straightAngle)
	}
	if r == Csc || r == sec || r == Cot {
		q = ratio{q.below, q.above}
	}
	switch {
	case !ok:
		return value, false
	case q.below == 0:
		panic(fault.New(fault.Evaluation, "%s(%s) has no value", r.Name, describeAngle(multiple)).
			Hinting("%s grows without bound near that angle", r.Name))
	}
	return arith.Quo(m, num.Int(q.above), num.Int(q.below)), true
}

// sin(π + x) = -sin(x), and sin(π - x) = sin(x)
func rationalSine(angle int64) (q ratio, ok bool) {
	if angle >= straightAngle {
		q, ok = rationalSine(angle - straightAngle)
		return ratio{-q.above, q.below}, ok
	}
	q, ok = rationalSines[min(angle, straightAngle-angle)]
	return q, ok
}

// tan(π - x) = -tan(x)
func rationalTangent(angle int64) (q ratio, ok bool) {
	if angle > rightAngle {
		q, ok = rationalTangents[straightAngle-angle]
		return ratio{-q.above, q.below}, ok
	}
	q, ok = rationalTangents[angle]
	return q, ok
}

// describeAngle writes a multiple of π for a message, as 3π/2.
func describeAngle(multiple num.Number) string {
	above, below, isFraction := strings.Cut(Describe(multiple), "/")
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
