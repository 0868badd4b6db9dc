package engine

import (
	"slices"

	"example.com/srl/engine/internal/library"
)

// A Builtin documents a name that the language provides.
type Builtin struct {
	Name    string
	Aliases []string
	Group   string
	Usage   string // such as "map(f, xs)"
	Help    string
	Example string // an expression in the SRL notation
	LaTeX   string // an operator name, a template with #1 and #2, or empty
	Arity   int    // 0 for a constant or a plain definition
}

func builtinOf(row *library.Row) Builtin {
	return Builtin{row.Name, slices.Clone(row.Aliases), row.Group, row.Usage, row.Help, row.Example, row.LaTeX, row.Arity()}
}

// Builtins returns all the names, group by group.
func Builtins() (all []Builtin) {
	for _, row := range library.Rows {
		if row.Group != "" {
			all = append(all, builtinOf(row))
		}
	}
	return all
}

// LookupBuiltin finds a name or an alias.
func LookupBuiltin(name string) (Builtin, bool) {
	if row := library.Public(name); row != nil {
		return builtinOf(row), true
	}
	return Builtin{}, false
}

// IsNeverASymbol reports whether a name has been built in since the first release.
func (privateEngine) IsNeverASymbol(name string) bool {
	row := library.Public(name)
	return row != nil && !row.MayBeSymbol
}
