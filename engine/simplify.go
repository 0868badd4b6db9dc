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

// shorterForm returns what Result.Simpler holds for a normal form.
func shorterForm(m *meter.Meter, normal *term.Term) *term.Term {
	if shorter := simplify.Shorter(m, normal); shorter != nil {
		return must(term.Readable(m.Context(), shorter))
	}
	return nil
}
