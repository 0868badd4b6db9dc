package link

import (
	"maps"
	"slices"
)

// SymbolNames returns those of the program's symbols, sorted.
func (p *Program) SymbolNames() []string { return slices.Sorted(maps.Keys(p.symbols)) }

// Referenced returns the user's definition of name if the program refers to it, and else nil.
func (p *Program) Referenced(name string) *Def {
	for _, d := range p.defs {
		if d.Atom.Name == name && !d.Library {
			return d
		}
	}
	return nil
}
