package simplify

import (
	"cmp"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Shorter returns the tidy form of t if that is shorter, and else nil. In a list or under a λ,
// a formula that gains nothing stays as it is. It does not try a term that is too long to be shown twice.
func Shorter(m *meter.Meter, t *term.Term) *term.Term {
	const longest = 600
	if length(t, longest) > longest {
		return nil
	}
	return shorterParts(m, t, longest)
}

func shorterParts(m *meter.Meter, t *term.Term, longest int) *term.Term {
	switch {
	case t == nil || t.Left == nil:
		return nil
	case t.Kind == term.Cons || t.Kind == term.Lambda:
		left, right := shorterParts(m, t.Left, longest), shorterParts(m, t.Right, longest)
		if left == nil && right == nil {
			return nil
		}
		return &term.Term{Kind: t.Kind, Atom: t.Atom, Left: cmp.Or(left, t.Left), Right: cmp.Or(right, t.Right)}
	}
	if operations, _ := formula.Size(m, t); operations == 0 {
		return nil
	}
	// No one asked for this form, so its budget is small, and follows the length of the formula.
	const budgetPerPart = 25
	before := length(t, longest)
	simpler := tidy(m, t, budgetPerPart*before)
	if length(simpler, before) >= before {
		return nil
	}
	return simpler
}
