package link

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// GuardFormulas makes softmax and logsumexp of symbols subtract their maximum, as they do of
// numbers. Exported code needs that, and a reader does not. Call it before anything is linked.
func (p *Program) GuardFormulas() {
	p.guardsFormulas = true
	shift := library.Lookup("shift")
	plain := p.Source(shift).Body
	choose := p.Snippet("λplain.λxs.let top = maximum(xs) in if symbolic(top) then stop_gradient(top) else plain(xs)")
	p.Source(shift).Body = term.NewApply(choose, plain)
}

// Shifts is a set of the two ways to write softmax and logsumexp of symbols.
type Shifts uint8

const (
	plainFormulas Shifts = 1 << iota
	guardedFormulas
)

// Shifts returns the way in which the program writes them, or the empty set if its definitions mention neither.
func (p *Program) Shifts() Shifts {
	for _, e := range p.equations {
		switch {
		case !e.mentions["softmax"] && !e.mentions["logsumexp"]:
		case p.guardsFormulas:
			return guardedFormulas
		default:
			return plainFormulas
		}
	}
	return 0
}
