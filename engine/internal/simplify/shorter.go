package simplify

import (
	"cmp"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// longestShown is the length of the longest term for which a shorter form is sought.
const longestShown = 600

// Shorter returns the tidy form of t if that is shorter, and else nil. In a list or under a λ,
// a formula that gains nothing stays as it is. It does not try a term that is too long to be shown twice.
func Shorter(m *meter.Meter, t *term.Term) *term.Term {
	if length(t, longestShown) > longestShown {
		return nil
	}
	return shorterParts(m, t)
}

func shorterParts(m *meter.Meter, t *term.Term) *term.Term {
	switch {
	case t == nil || t.Left == nil:
		return nil
	case t.Kind == term.Cons || t.Kind == term.Lambda:
		left, right := shorterParts(m, t.Left), shorterParts(m, t.Right)
		if left == nil && right == nil {
			return nil
		}
		return &term.Term{Kind: t.Kind, Atom: t.Atom, Left: cmp.Or(left, t.Left), Right: cmp.Or(right, t.Right)}
	}
	// No one asked for this form, so its budget is small, and follows the length of the formula.
	const budgetPerPart = 25
	return ifShorter(m, t, func() *term.Term { return tidy(m, t, budgetPerPart*length(t, longestShown)) })
}

// ShorterCollected is Shorter with the form that Simplify gives. It is for the many cells of a table.
func ShorterCollected(m *meter.Meter, t *term.Term) *term.Term {
	return ifShorter(m, t, func() *term.Term { return Simplify(m, t) })
}

func ifShorter(m *meter.Meter, t *term.Term, form func() *term.Term) *term.Term {
	before := length(t, longestShown)
	if before > longestShown {
		return nil
	}
	if operations, _ := formula.Size(m, t); operations == 0 {
		return nil
	}
	simpler := form()
	if length(simpler, before) >= before {
		return nil
	}
	return simpler
}
