package engine

import (
	"context"

	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Evaluate returns the normal form of x.
func (e *Engine) Evaluate(ctx context.Context, x Expression) (r Result, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		r.Term = must(term.Readable(m.Context(), link.New(m, e.definitions).Link(x)))
	})
	return r, err
}
