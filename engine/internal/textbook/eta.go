package textbook

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// EtaReduce contracts every η-redex of a normal form, which makes no β-redex. It keeps the sharing.
func EtaReduce(m *meter.Meter, t *term.Term) *term.Term {
	done := map[*term.Term]*term.Term{}
	var reduce func(*term.Term) *term.Term
	reduce = meter.Recursive(m, func(t *term.Term) *term.Term {
		if t == nil || t.Left == nil {
			return t
		}
		if done[t] != nil {
			return done[t]
		}
		reduced := &term.Term{Kind: t.Kind, Shared: t.Shared, Atom: t.Atom, Left: reduce(t.Left), Right: reduce(t.Right)}
		if body := reduced.Left; t.Kind == term.Lambda && body.Kind == term.Apply &&
			body.Right.Kind == term.Var && body.Right.Atom == t.Atom && !OccursFree(m, t.Atom, body.Left) {
			reduced = body.Left
			if reduced.Left != nil {
				reduced.Shared = reduced.Shared || t.Shared || body.Shared
			}
		}
		if t.Shared {
			done[t] = reduced
		}
		return reduced
	})
	return reduce(t)
}

// OccursFree reports whether the variable x stands free in t.
func OccursFree(m *meter.Meter, x *term.Atom, t *term.Term) bool {
	searched := map[*term.Term]bool{}
	var search func(*term.Term) bool
	search = meter.Recursive(m, func(t *term.Term) bool {
		switch {
		case t == nil || searched[t]:
			return false
		case t.Atom == x:
			return t.Kind == term.Var
		case t.Shared:
			searched[t] = true
		}
		return search(t.Left) || search(t.Right)
	})
	return search(t)
}
