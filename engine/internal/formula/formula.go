// Package formula reads normal forms as arithmetic. All its work is linear in
// the size of the graph.
package formula

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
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
			result = f(t)
			if t.Shared {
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
