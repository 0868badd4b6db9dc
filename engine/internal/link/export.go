package link

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// GuardFormulas makes softmax and logsumexp of symbols subtract their maximum, as they do of
// numbers. Exported code needs that, and a reader does not. Call it before anything is linked.
func (p *Program) GuardFormulas() {
	shift := library.Lookup("shift")
	plain := p.Source(shift).Body
	choose := p.Snippet("λplain.λxs.let top = maximum(xs) in if symbolic(top) then stop_gradient(top) else plain(xs)")
	p.Source(shift).Body = term.NewApply(choose, plain)
}
