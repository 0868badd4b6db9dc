package autodiff

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// Arithmetic computes with values that stand for single numbers. It never moves a value.
type Arithmetic[V comparable] interface {
	Constant(num.Number) V
	// Number returns what v comes to at the point. It is not ok if that depends on a symbol.
	Number(v V) (n num.Number, ok bool)
	// IsFloat reports whether v is a float at the point.
	IsFloat(v V) bool
	// NearFormulas reports whether a symbol takes part in an outer derivative that
	// follows v. Then the way in which v is used may show in a formula.
	NearFormulas(v V) bool
	// Apply does an arithmetic row of the library. A row of one argument ignores b.
	Apply(row *library.Row, a, b V) V
	// Conditional returns "if test(a, b) then yes else no", for a test that depends on a symbol.
	Conditional(test *library.Row, a, b, yes, no V) V
}

// Scalars is the Rule of every arithmetic row of the library.
//
// A row has its derivative in two forms. Table 7 of the 1988 paper gives the
// slope, to be multiplied by a tangent or an adjoint. That is right for exact
// numbers and for symbols, and it is the form that people know. But a slope may
// leave the range of floats, or lose all its digits, where the product does
// not. So an operation that gave a float uses the row's FloatRules, if it has any.
// Where that would show in a formula, it does so only if Table 7 might go wrong.
type Scalars[V comparable] struct {
	Arithmetic[V]
	// Widened is set once a float has been taken as a fraction: see huge.go.
	Widened bool

	meter     *meter.Meter
	rows      []rowExpressions
	zero, one V
}

// NewScalars returns the rule that computes with that arithmetic.
func NewScalars[V comparable](m *meter.Meter, a Arithmetic[V]) *Scalars[V] {
	return &Scalars[V]{Arithmetic: a, meter: m, rows: parsedRows(), zero: a.Constant(num.Int(0)), one: a.Constant(num.Int(1))}
}

// Table7 is arithmetic that sees no floats, so that Scalars uses Table 7 alone.
type Table7[V comparable] struct{ Arithmetic[V] }

// IsFloat is false.
func (Table7[V]) IsFloat(V) bool { return false }

// A Call is the arithmetic Z = Row(X, Y). For a row of one argument, Y is 0.
type Call[V comparable] struct {
	Row     *library.Row
	X, Y, Z V
}

// Call returns entry i, which must be arithmetic.
func (s *Scalars[V]) Call(t *Tape[V], i Index) Call[V] {
	operands := t.Operands(i)
	call := Call[V]{Row: t.Entries[i].Operation.Row(), X: t.Entries[operands[0]].Value, Y: s.zero, Z: t.Entries[i].Value}
	if len(operands) == 2 {
		call.Y = t.Entries[operands[1]].Value
	}
	return call
}

// Needs returns the operands.
func (s *Scalars[V]) Needs(t *Tape[V], i Index) []Index { return t.Operands(i) }

// Tangent is the chain rule, forwards. A term whose tangent is exactly 0 is dropped.
//
//	ż = ∂z/∂x·ẋ + ∂z/∂y·ẏ
func (s *Scalars[V]) Tangent(t *Tape[V], i Index) V {
	call := s.Call(t, i)
	sum := s.zero
	for k, operand := range t.Operands(i) {
		tangent := t.Tangents[operand]
		switch {
		case !t.Varies(operand) || tangent == s.zero:
		case s.hasFloatRule(call, k) && s.isNonzeroNumber(tangent):
			sum = s.Add(sum, s.byFloatRule(call, k, tangent))
		default:
			sum = s.Add(sum, s.times(s.Slope(call, k), tangent))
		}
	}
	return sum
}

// Share is the chain rule, backwards.
//
//	x̄ += z̄·∂z/∂x    ȳ += z̄·∂z/∂y
func (s *Scalars[V]) Share(t *Tape[V], i Index, k int) (share V, ok bool) {
	return s.TimesSlope(s.Call(t, i), k, t.Adjoints[i]), true
}

// TimesSlope returns d, which is a tangent or an adjoint, times the slope of a call by its argument number k.
func (s *Scalars[V]) TimesSlope(call Call[V], k int, d V) V {
	if s.hasFloatRule(call, k) && s.isNonzeroNumber(d) {
		return s.byFloatRule(call, k, d)
	}
	return s.times(d, s.Slope(call, k))
}

// Slope returns the derivative of a call by its argument number k, from 0.
func (s *Scalars[V]) Slope(call Call[V], k int) V {
	if s.hasFloatRule(call, k) {
		return s.byFloatRule(call, k, s.one)
	}
	return s.derivative(s.rows[call.Row.Index].slopes[k], call, s.one)
}

// byFloatRule returns d, which is a tangent or an adjoint, times the slope.
func (s *Scalars[V]) byFloatRule(call Call[V], k int, d V) V {
	return s.derivative(s.rows[call.Row.Index].floatRules[k], call, d)
}

func (s *Scalars[V]) hasFloatRule(call Call[V], k int) bool {
	if k >= len(call.Row.FloatRules) || !s.IsFloat(call.Z) {
		return false
	}
	return !s.NearFormulas(call.Z) || !s.table7Suffices(call, k)
}

// table7Suffices reports whether a call is so ordinary that both forms give it the same slope.
func (s *Scalars[V]) table7Suffices(call Call[V], k int) bool {
	atPoint := func(v V) V {
		n, _ := s.Number(v)
		return s.Constant(n)
	}
	call = Call[V]{call.Row, atPoint(call.X), atPoint(call.Y), atPoint(call.Z)}
	table, _ := s.Number(s.derivative(s.rows[call.Row.Index].slopes[k], call, s.one))
	rule, _ := s.Number(s.byFloatRule(call, k, s.one))
	a, b := table.Float64(), rule.Float64()
	isExtreme := func(size float64) bool { return 0 < size && size < 1e-75 || 1e75 < size && size <= math.MaxFloat64 }
	if isExtreme(s.size(call.X)) || isExtreme(s.size(call.Z)) || isExtreme(math.Abs(b)) {
		return false
	}
	return a == b || math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= 1e-12*math.Abs(b)
}

// isNonzeroNumber is false of an exact 0, which must stay exact, and of a
// formula, which must keep the form of Table 7.
func (s *Scalars[V]) isNonzeroNumber(v V) bool {
	n, ok := s.Number(v)
	return ok && !n.Is(0)
}

// IsAtKink reports whether row(x, y) has a kink or a jump just there.
func (s *Scalars[V]) IsAtKink(row *library.Row, x, y V) bool {
	kink := s.rows[row.Index].kink
	if kink == nil {
		return false
	}
	distance, ok := s.Number(evaluate(s, kink, variables[V]{x, y}))
	return ok && distance.Sign() == 0 && !arith.IsNaN(distance)
}

// derivative evaluates an expression of the call's row, and names the row in any error.
func (s *Scalars[V]) derivative(f *expression, call Call[V], d V) (v V) {
	values := variables[V]{call.X, call.Y, call.Z, d}
	if f.kind == constant || f.kind == variable { // Most are, and they cannot fail.
		return evaluate(s, f, values)
	}
	err := fault.Catch(func() { v = evaluate(s, f, values) })
	switch {
	case err == nil:
		return v
	case err.Kind == fault.Evaluation:
		panic(call.Row.InDerivative(err))
	}
	panic(err)
}

// Add returns a + b.
func (s *Scalars[V]) Add(a, b V) V {
	if a == s.zero {
		return b
	}
	return s.combine(library.Add, a, b)
}

func (s *Scalars[V]) times(a, b V) V {
	switch s.one {
	case a:
		return b
	case b:
		return a
	}
	return s.combine(library.Mul, a, b)
}
