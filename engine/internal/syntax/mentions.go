package syntax

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Mentions returns the names that occur free in a parsed term.
func Mentions(m *meter.Meter, t *term.Term) map[string]bool {
	free, binders := map[string]bool{}, map[*term.Atom]int{}
	var walk func(*term.Term) struct{}
	walk = meter.Recursive(m, func(t *term.Term) (_ struct{}) {
		for ; t != nil; t = t.Right {
			switch {
			case t.Kind == term.Var && binders[t.Atom] == 0:
				free[t.Atom.Name] = true
			case t.Kind == term.Lambda:
				binders[t.Atom]++
				walk(t.Left)
				binders[t.Atom]--
			case t.Left != nil:
				walk(t.Left)
			}
		}
		return
	})
	walk(t)
	return free
}
