package export

import (
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
)

// withArguments returns a function such as sin, or (*)2, as a λ.
func withArguments(t *term.Term) *term.Term {
	head, args := t.Spine()
	if row := link.Row(head); row == nil || row.Compute == nil || len(args) >= row.Arity() {
		return t
	}
	x := &term.Atom{Name: [...]string{"x", "y"}[len(args)]}
	return term.NewLambda(x, term.NewApply(t, term.NewVar(x)))
}
