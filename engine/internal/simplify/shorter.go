package simplify

import (
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Shorter returns the tidy form of t if that is shorter, and else nil. It does not
// try a term that is too long to be shown twice, and gives up sooner than Tidy.
func Shorter(m *meter.Meter, t *term.Term) *term.Term {
	const longest = 600
	before := length(t, longest)
	if before > longest {
		return nil
	}
	if operations, _ := formula.Size(m, t); operations == 0 {
		return nil
	}
	if simpler := tidy(m, t, besideBudget); length(simpler, before) < before {
		return simpler
	}
	return nil
}
