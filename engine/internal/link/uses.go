package link

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// Uses reports whether the user's terms name a row.
func (p *Program) Uses(row *library.Row) bool { return p.usedRows()[row] }

// UsesVectors reports whether the user's terms name a row on vectors and matrices, or a custom
// derivative. The first release had none, so such a program has no earlier result to keep.
func (p *Program) UsesVectors() bool {
	for row := range p.usedRows() {
		if row.MayBeSymbol && row.Compute == nil {
			return true
		}
	}
	return false
}

func (p *Program) usedRows() map[*library.Row]bool {
	if p.used == nil {
		p.used = map[*library.Row]bool{}
	}
	for ; p.rootsSearched < len(p.roots); p.rootsSearched++ {
		p.contains(p.roots[p.rootsSearched], func(leaf *term.Term) bool {
			if row := Row(leaf); row != nil {
				p.used[row] = true
			}
			return false
		})
	}
	return p.used
}
