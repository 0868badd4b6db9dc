package calculus

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Held returns the normal form of a linked term, with the derivatives that it spells out still to be taken.
// One under a λ is taken all the same, since it may be by a variable that gets a value.
func Held(m *meter.Meter, program *link.Program, linked *term.Term, normalize func(*term.Term) *term.Term) *term.Term {
	// To the machine, diff is an undefined function for the while. No user can write this name.
	standIn := program.Symbol("d/d")
	var hold func(*term.Term) *term.Term
	hold = meter.Remembering(m, func(t *term.Term) *term.Term {
		x, p := AsDerivative(t)
		switch {
		case t.Kind == term.Lambda:
			return t
		case x != nil:
			return term.NewApply(term.NewVar(standIn), term.NewVar(x), hold(p))
		}
		return withParts(t, hold)
	})
	return Substitute(m, normalize(hold(linked)), map[*term.Atom]*term.Term{standIn: link.Builtin(library.Diff)})
}
