package engine

import (
	"context"

	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// DeriveOptions say which derivatives Derive works out.
type DeriveOptions struct {
	// Wrt is the variable. If it is empty, each variable is taken in turn.
	Wrt string
	// Order is how often to differentiate. Zero means once.
	Order int
	// Implicit names the symbols that are functions of the variable. An equation is solved for the derivative of the first.
	Implicit []string
	// At is a point at which to find the exact value: a number, or a list with one for each variable.
	At *Expression
	// Answer leaves out the working and the lower orders.
	Answer bool
}

// A Derivation holds worked solutions, the lower orders first. A mixed partial derivative comes once.
// With DeriveOptions.At, each derivative of the highest order is followed by a solution that finds its value.
type Derivation struct {
	Solutions []Solution
	// Notes are as those of a Result.
	Notes []string
}

// A Solution is a chain of equal formulas, or of equations that follow from one another.
type Solution struct {
	// By has the variable of each differentiation, from the first.
	By []string
	// Lines has at least one, and the last is the answer.
	Lines []SolutionLine
}

// A SolutionLine is one line of a worked solution.
type SolutionLine struct {
	// Term is a formula or an equation. Each diff(x, P) in it is still to be taken.
	Term *term.Term
	// Rule says in words how Term follows from the line above, or is empty.
	Rule string
}

// Derive differentiates a formula, a function or an equation by the rules of a calculus book.
// Irrational constants stay exact, and each solution ends in the tidy answer. A later
// release may take other steps, or name them otherwise; the answer keeps its value.
func (e *Engine) Derive(ctx context.Context, x Expression, options DeriveOptions) (Derivation, error) {
	worked, err := private.MethodsOf(e).WorkOut(ctx, x, options)
	if err != nil {
		return Derivation{}, err
	}
	d := Derivation{Notes: worked.Notes}
	for _, each := range worked.Solutions {
		solution := Solution{By: each.By}
		for _, line := range each.Lines {
			solution.Lines = append(solution.Lines, SolutionLine{Term: line.Term, Rule: line.Rule})
		}
		d.Solutions = append(d.Solutions, solution)
	}
	return d, nil
}
