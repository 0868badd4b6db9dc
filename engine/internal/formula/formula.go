// Package formula reads normal forms as arithmetic. All its work is linear in
// the size of the graph.
package formula

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Operation returns the row and operands of t, if t is arithmetic or a comparison.
func Operation(t *term.Term) (*library.Row, []*term.Term) {
	if t.Kind != term.Apply {
		return nil, nil
	}
	head, operands := t.Left, []*term.Term{t.Right}
	if head.Kind == term.Apply {
		head, operands = head.Left, []*term.Term{head.Right, t.Right}
	}
	if row := link.Row(head); row != nil && row.Arity() == len(operands) && (row.Compute != nil || row.Accepts != 0) {
		return row, operands
	}
	return nil, nil
}

// WithoutBaseE returns e^x as exp(x) and logb(x, e) as log(x), and any other operation as it is.
func WithoutBaseE(row *library.Row, operands []*term.Term) (*library.Row, []*term.Term) {
	natural, operand := row.OnBaseE(operands[0].Atom == library.E, operands[len(operands)-1].Atom == library.E)
	if natural == nil {
		return row, operands
	}
	return natural, operands[operand : operand+1]
}

// Conditional splits ((test)yes)no, where test is a comparison. Otherwise test is nil.
func Conditional(t *term.Term) (test, yes, no *term.Term) {
	if t.Kind == term.Apply && t.Left.Kind == term.Apply {
		if row, _ := Operation(t.Left.Left); row != nil && row.Accepts != 0 {
			return t.Left.Left, t.Left.Right, t.Right
		}
	}
	return nil, nil, nil
}

// Memoized wraps a function that calls itself through the wrapper, so that it
// meets a shared term once.
func Memoized[R any](m *meter.Meter, f func(*term.Term) R) func(*term.Term) R {
	known := map[*term.Term]R{}
	return meter.Recursive(m, func(t *term.Term) R {
		result, seen := known[t]
		if !seen {
			if result = f(t); t.Shared {
				known[t] = result
			}
		}
		return result
	})
}

// Size counts the operations in t: with a shared one counted once, and at each use.
func Size(m *meter.Meter, t *term.Term) (graph int, tree float64) {
	var count func(*term.Term) float64
	count = Memoized(m, func(t *term.Term) (total float64) {
		row, parts := Operation(t)
		if row != nil {
			graph, total = graph+1, 1
		} else {
			parts = []*term.Term{t.Left, t.Right}
		}
		for _, part := range parts {
			if part != nil {
				total += count(part)
			}
		}
		return total
	})
	tree = count(t)
	return graph, tree
}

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
	evaluate = Memoized(m, func(t *term.Term) (values []N) {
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
