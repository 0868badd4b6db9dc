package engine

import (
	"context"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/term"
)

// Simplify returns the normal form of x with like terms and powers collected,
// constants folded, signs cancelled and terms in order. Wherever the normal form
// has a real value, the result has the same one, up to rounding.
func (e *Engine) Simplify(ctx context.Context, x Expression) (r Result, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		t := program.Link(x)
		r = Result{Notation: e.Notation, Notes: program.Notes()}
		simpler := simplify.Simplify(m, e.machine(m, program).Normalize(t))
		r.Term, r.Wrt, r.Usage = must(term.Readable(m.Context(), simpler)), derivativeVariables(program, t, simpler), m.Usage()
	})
	return r, err
}

// An Arrangement is a form that Rearrange gives a formula.
type Arrangement uint8

// The arrangements.
const (
	Expanded Arrangement = iota // multiplied out
	Together                    // over one denominator, with common factors cancelled
	Factored                    // likewise, and factored above and below the line
)

// Rearrange returns x in that arrangement, with its closed numbers exact. Wherever x has a real
// value, the result has the same one. A part that is too large is only collected, with a note.
func (e *Engine) Rearrange(ctx context.Context, x Expression, arrangement Arrangement) (r Result, err error) {
	rearrange := simplify.Expand
	switch arrangement {
	case Together:
		rearrange = simplify.Together
	case Factored:
		rearrange = simplify.Factor
	}
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newExactProgram(m)
		t := program.Link(x)
		r = Result{Notation: e.Notation, Notes: program.Notes()}
		rearranged, complete := rearrange(m, exactForm(m, program, t))
		r.Term, r.Wrt, r.Usage = must(term.Readable(m.Context(), rearranged)), derivativeVariables(program, t, rearranged), m.Usage()
		if !complete {
			r.Notes = append(r.Notes, "a part is too large to rearrange, or has no finite value, so it has only its like terms collected")
		}
	})
	return r, err
}

// readableIfAny returns nil for nil.
func readableIfAny(m *meter.Meter, t *term.Term) *term.Term {
	if t == nil {
		return nil
	}
	return must(term.Readable(m.Context(), t))
}
