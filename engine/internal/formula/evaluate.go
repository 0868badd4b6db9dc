package formula

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// An Arithmetic is a kind of number, with a value for each symbol.
type Arithmetic[N any] interface {
	Number(num.Number) N
	// Symbol is asked for π and e too.
	Symbol(*term.Atom) (value N, given bool)
	// Compute ignores b if the row takes one argument.
	Compute(row *library.Row, a, b N) N
	// Choose calls branch with the order of a to b, if that can be told.
	Choose(a, b N, branch func(arith.Order) []N) []N
}

// EvaluatorOf returns a function that gives the numbers that a term comes to, left to right if it is a list.
func EvaluatorOf[N any](m *meter.Meter, numbers Arithmetic[N]) (evaluate func(*term.Term) []N) {
	evaluate = evaluator(m, numbers, func(t *term.Term) (values []N) {
		items, rest := t.Items()
		if rest.Kind != term.Nil {
			panic(fault.New(fault.Evaluation, "the formula has no value as a number"))
		}
		for _, item := range items {
			values = append(values, evaluate(item)...)
		}
		return values
	})
	return evaluate
}

// evaluator does the tests, the arithmetic and the symbols that have values. It leaves any other part to otherwise.
func evaluator[N any](m *meter.Meter, numbers Arithmetic[N], otherwise func(*term.Term) []N) (evaluate func(*term.Term) []N) {
	zero := numbers.Number(num.Int(0))
	pair := func(operands []*term.Term) (a, b N) {
		both := [2]N{zero, zero}
		for i, operand := range operands {
			values := evaluate(operand)
			if len(values) != 1 {
				panic(fault.New(fault.Evaluation, "want a number, got a list"))
			}
			both[i] = values[0]
		}
		return both[0], both[1]
	}
	evaluate = Memoized(m, func(t *term.Term) []N {
		if test, yes, no := Conditional(t); test != nil {
			row, operands := Operation(test)
			a, b := pair(operands)
			return numbers.Choose(a, b, func(order arith.Order) []N {
				if order&row.Accepts != 0 {
					return evaluate(yes)
				}
				return evaluate(no)
			})
		}
		if row, operands := Operation(t); row != nil && row.Compute != nil {
			row, operands = WithoutBaseE(row, operands)
			a, b := pair(operands)
			return []N{numbers.Compute(row, a, b)}
		}
		if t.Kind == term.Number {
			return []N{numbers.Number(t.Atom.Value)}
		}
		if t.Kind == term.Var {
			value, given := numbers.Symbol(t.Atom)
			if given {
				return []N{value}
			}
		}
		return otherwise(t)
	})
	return evaluate
}

// Evaluator is EvaluatorOf in the language's own numbers, when the symbols have those values. π and e are floats.
func Evaluator(m *meter.Meter, values map[*term.Atom]num.Number) func(*term.Term) []num.Number {
	return EvaluatorOf(m, numbersAt{m, values})
}

type numbersAt struct {
	meter  *meter.Meter
	values map[*term.Atom]num.Number
}

func (numbersAt) Number(n num.Number) num.Number { return n }

func (n numbersAt) Symbol(x *term.Atom) (num.Number, bool) {
	if library.IsConstant(x) {
		return x.Value, true
	}
	value, given := n.values[x]
	return value, given
}

func (n numbersAt) Compute(row *library.Row, a, b num.Number) num.Number {
	return row.Compute(n.meter, a, b)
}

func (n numbersAt) Choose(a, b num.Number, branch func(arith.Order) []num.Number) []num.Number {
	return branch(arith.Compare(n.meter, a, b))
}

// Floats is the Arithmetic of plain floats, which is quick and never fails.
type Floats struct {
	Meter *meter.Meter
	// At gives the value of each symbol but π and e.
	At func(*term.Atom) float64
}

// Number rounds n.
func (Floats) Number(n num.Number) float64 { return n.Float64() }

// Symbol has a value for every x.
func (f Floats) Symbol(x *term.Atom) (float64, bool) {
	if library.IsConstant(x) {
		return x.Value.Float64(), true
	}
	return f.At(x), true
}

// Compute gives nan where the row has no value.
func (f Floats) Compute(row *library.Row, a, b float64) float64 {
	return row.Compute(f.Meter, num.Float(a), num.Float(b)).Float64()
}

// Choose always takes a branch.
func (Floats) Choose(a, b float64, branch func(arith.Order) []float64) []float64 {
	return branch(arith.CompareFloats(a, b))
}

// Numbers returns those that t comes to, as Evaluator does. It is not ok if t has a symbol, or has no value.
func Numbers(m *meter.Meter, t *term.Term) (numbers []num.Number, ok bool) {
	err := fault.Catch(func() { numbers = Evaluator(m, nil)(t) })
	m.Check()
	return numbers, err == nil
}

// Rounded returns t with a float for a closed form such as π/4, if t is that or has it as an item at any depth.
func Rounded(m *meter.Meter, t *term.Term) *term.Term {
	var round func(*term.Term) *term.Term
	round = Memoized(m, func(t *term.Term) *term.Term {
		switch t.Kind {
		case term.Cons:
			return &term.Term{Kind: term.Cons, Shared: t.Shared, Left: round(t.Left), Right: round(t.Right)}
		case term.Var, term.Apply:
			if numbers, ok := Numbers(m, t); ok && len(numbers) == 1 {
				return term.NewNumber(num.Float(numbers[0].Float64()))
			}
		}
		return t
	})
	return round(t)
}
