package link

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// uses is what the user's terms have in them, as far as they have been searched.
type uses struct {
	rows           map[*library.Row]bool
	vectors, lists bool
	rootsSearched  int
}

// Uses reports whether the user's terms name a row.
func (p *Program) Uses(row *library.Row) bool { return p.findUses().rows[row] }

// UsesVectors reports whether the user's terms name a row on vectors and matrices, a custom derivative
// or data from a file. The first release had none, so such a program has no earlier result to keep.
func (p *Program) UsesVectors() bool { return p.findUses().vectors }

// HasLists is false only if the user's terms can make no list but a derivative list.
func (p *Program) HasLists() bool { return p.findUses().lists || p.findUses().vectors }

func (p *Program) findUses() *uses {
	u := &p.uses
	if u.rows == nil {
		u.rows = map[*library.Row]bool{}
	}
	for ; u.rootsSearched < len(p.roots); u.rootsSearched++ {
		p.contains(p.roots[u.rootsSearched], func(leaf *term.Term) bool {
			row := Row(leaf)
			if leaf.Kind == term.Defined {
				row = p.Def(leaf).Row
				u.vectors = u.vectors || p.Def(leaf).Packed != nil
			}
			u.lists = u.lists || leaf.Kind == term.Nil || row != nil && row.MakesLists()
			if row != nil {
				u.rows[row] = true
				u.vectors = u.vectors || row.MayBeSymbol && row.Compute == nil
			}
			return false
		})
	}
	return u
}
