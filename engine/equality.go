package engine

import (
	"context"

	"example.com/srl/engine/internal/marking"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// An Equality is the answer to whether two terms have one normal form.
type Equality struct {
	Equal bool
	// SameValue is set if the forms are different, but are small formulas with the same values.
	SameValue bool
	// Forms are the normal forms, made Readable. After an error, they are those that were reached.
	Forms    []*term.Term
	Notation term.Notation
}

// Compare reports whether a and b have the same normal form, up to the names of
// bound variables. With eta, λx.(f)x is the same as f.
func (e *Engine) Compare(ctx context.Context, a, b Expression, eta bool) (c Equality, err error) {
	err = e.metered(ctx, a.Place, func(m *meter.Meter) {
		c = Equality{Notation: e.Notation}
		program := e.newProgram(m)
		forms := program.LinkAll(a, b)
		machine := e.machine(m, program)
		for i, x := range []Expression{a, b} {
			if err := e.limited(m.Context(), x.Place, func(*meter.Meter) { forms[i] = machine.Normalize(forms[i]) }); err != nil {
				panic(err)
			}
			if eta {
				forms[i] = etaReduce(m, forms[i])
			}
			c.Forms = append(c.Forms, must(term.Readable(m.Context(), forms[i])))
		}
		c.Equal = must(term.Equal(m.Context(), forms[0], forms[1]))
		c.SameValue = !c.Equal && marking.AreSmallAndEqual(m, forms[0], forms[1])
	})
	return c, err
}

// etaReduce contracts every η-redex of a normal form, which makes no β-redex. It keeps the sharing.
func etaReduce(m *meter.Meter, t *term.Term) *term.Term {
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
			body.Right.Kind == term.Var && body.Right.Atom == t.Atom && !occursFree(m, t.Atom, body.Left) {
			if reduced = body.Left; reduced.Left != nil {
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

func occursFree(m *meter.Meter, x *term.Atom, t *term.Term) bool {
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
