package link

import (
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// Snippet links a closed expression that is written in terms of the library.
func (p *Program) Snippet(source string) *term.Term {
	j := newJob(syntax.Expression{Term: syntax.ParseLibrary(source)}, nil)
	j.inLibrary = true
	return p.link(j)
}

// Source returns the linked Source of a row.
func (p *Program) Source(row *library.Row) *Def {
	d := p.rows[row]
	if d == nil {
		d = &Def{Atom: &term.Atom{Name: row.Name}, Library: true, Row: row}
		p.rows[row], p.defs[d.Atom] = d, d
		d.Body = p.Snippet(row.Source)
	}
	return d
}

// Table7 returns the list that difff gives for an arithmetic row. Its first
// item is the derivative of the body, so every item takes z first.
func (p *Program) Table7(row *library.Row) *term.Term {
	prefix := [...]string{1: "λz.λx.", 2: "λz.λx.λy."}[row.Arity()]
	return p.Snippet("[" + prefix + "0, " + prefix + strings.Join(row.Partials, ", "+prefix) + "]")
}

func (p *Program) builtin(row *library.Row) *term.Term {
	switch {
	case p.Exact && row.Name == "pi":
		return term.NewVar(library.Pi)
	case row.Value != nil:
		return term.NewNumber(*row.Value)
	case row.Arity() == 0:
		return &term.Term{Kind: term.Defined, Atom: p.Source(row).Atom}
	}
	return Builtin(row)
}

var builtins = leafForEachRow()

func leafForEachRow() (leaves []*term.Term) {
	for _, row := range library.Rows {
		leaves = append(leaves, term.NewBuiltin(row.Name))
	}
	return leaves
}

// Builtin returns the leaf for a row.
func Builtin(row *library.Row) *term.Term { return builtins[row.Index] }

// Row returns the row of t, or nil if t is no built-in.
func Row(t *term.Term) *library.Row {
	if t.Kind != term.Builtin {
		return nil
	}
	return library.Lookup(t.Atom.Name)
}

// libraryRow returns the row of a built-in or of one of the library's definitions, and else nil.
func (p *Program) libraryRow(t *term.Term) *library.Row {
	if t.Kind == term.Defined {
		return p.Def(t).Row
	}
	return Row(t)
}
