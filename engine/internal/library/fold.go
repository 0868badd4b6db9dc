package library

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// A Folding says what becomes of arithmetic on a closed form.
type Folding uint8

// The foldings of r(a, b). Fold returns the estimate z with them.
const (
	StaysClosed  Folding = iota // r(a, b), whose estimate is z
	StaysFormula                // r(a, b), which has no real value and so is no closed form
	ToNumber                    // z.Value
	ToFirst                     // a
	ToSecond                    // b
	ToNegation                  // 0 - a
	ToRemainder                 // a - z.Value*b
)

// Stays reports whether the operation is left as it is.
func (f Folding) Stays() bool { return f == StaysClosed || f == StaysFormula }

var (
	logb, floor, div, mod          = Lookup("logb"), Lookup("floor"), Lookup("div"), Lookup("mod")
	smaller, larger, relu, signRow = Lookup("min"), Lookup("max"), Lookup("relu"), Lookup("sign")

	// These rows are asked for a float.
	givingFloats = []*Row{Float, Lookup("uniformDraw"), Lookup("normalDraw"), Lookup("keyDraw")}
)

// Fold is Compute for operands that may be closed forms, and to which no Identity applies.
// It makes no float unless it is given one. For a row of one argument, b is that of 0.
func (r *Row) Fold(m *meter.Meter, a, b Estimate) (Folding, Estimate) {
	natural, operand := r.OnBaseE(a.isE, b.isE)
	switch {
	case natural != nil:
		return natural.Fold(m, [...]Estimate{a, b}[operand], EstimateOf(num.Int(0)))
	case r == Log && a.isE:
		return toNumber(num.Int(1))
	case (r == Quo || r == div || r == mod) && b.IsRational():
		arith.CheckDivisor(b.Offset)
	}
	if a.isFloat() || b.isFloat() || slices.Contains(givingFloats, r) {
		return toNumber(r.Compute(m, a.Value, b.Value))
	}
	if !a.IsClosed() && !b.IsClosed() {
		if value := r.Compute(m, a.Value, b.Value); value.IsExact() {
			return toNumber(value)
		}
	}
	if a.IsLinear && a.Offset.Is(0) {
		if value, ok := r.AtMultipleOfPi(m, a.Multiple); ok {
			return toNumber(value)
		}
	}
	if folding, z := r.decide(m, a, b); !folding.Stays() {
		return folding, z
	}
	z := r.estimate(m, a, b)
	if arith.IsNaN(z.Value) {
		return StaysFormula, z
	}
	return StaysClosed, z
}

// decide folds the rows that make a test, if the estimates can answer it.
func (r *Row) decide(m *meter.Meter, a, b Estimate) (Folding, Estimate) {
	switch r {
	case Abs, signRow, relu, smaller, larger:
		if order, ok := a.Compare(m, b); ok {
			return r.byOrder(order)
		}
	case floor:
		if n, ok := a.floor(m); ok {
			return toNumber(n)
		}
	case div, mod:
		quotient := Quo.estimate(m, a, b)
		quotient.NoTies = a.NoTies
		n, ok := quotient.floor(m)
		switch {
		case ok && r == div:
			return toNumber(n)
		case ok:
			return ToRemainder, EstimateOf(n)
		}
	}
	return StaysClosed, Estimate{}
}

// byOrder folds abs, sign, relu, min or max, given how the first operand stands to the second, or to 0.
func (r *Row) byOrder(order arith.Order) (Folding, Estimate) {
	switch {
	case r == signRow && order == arith.Less:
		return toNumber(num.Int(-1))
	case r == signRow && order == arith.Greater:
		return toNumber(num.Int(1))
	case r == signRow, r == relu && order != arith.Greater:
		return toNumber(num.Int(0))
	case r == Abs && order == arith.Less:
		return ToNegation, Estimate{}
	case r == smaller && order == arith.Greater, r == larger && order == arith.Less:
		return ToSecond, Estimate{}
	}
	return ToFirst, Estimate{}
}

func toNumber(n num.Number) (Folding, Estimate) { return ToNumber, EstimateOf(n) }

// TakesClosedForm reports whether a closed form will do for the demand.
func (d Demand) TakesClosedForm() bool { return d == Number || d == Tree }
