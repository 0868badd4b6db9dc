package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// HasFloats reports whether the user's terms hold a float, ask for one, or use data from a file.
func (p *Program) HasFloats() bool {
	isFloat := func(leaf *term.Term) bool {
		return leaf.Kind == term.Number && !leaf.Atom.Value.IsExact() || leaf.Kind == term.Defined && p.Def(leaf).Packed != nil
	}
	return p.Uses(library.Float) || slices.ContainsFunc(p.roots, func(root *term.Term) bool { return p.contains(root, isFloat) })
}
