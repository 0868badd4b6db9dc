package engine

import (
	"context"
	"strconv"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
)

// Variables says what binds each name in an expression.
type Variables struct {
	// Term is the expression, with each λ's number as a subscript on its variable and on all that it binds.
	Term     *term.Term
	Notation term.Notation
	// Free and Bound are in the order of the text. Bound has an item for each λ.
	Free, Bound []Variable
}

// A Variable is a name in Variables.Term.
type Variable struct {
	Name        string
	Occurrences int
	// Defined is set for a free name that is a definition or a built-in, and so no symbol.
	// A name of the library that may be a symbol counts as a built-in where it is called.
	Defined bool
}

// Variables tells the free occurrences in x from the bound ones. It reduces nothing.
func (e *Engine) Variables(ctx context.Context, x Expression) (v Variables, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		v = Variables{Notation: e.Notation}
		binders, free := map[*term.Atom]int{}, map[string]int{} // one more than a place in v.Bound, and in v.Free
		var atoms []*term.Atom
		var mark func(*term.Term) *term.Term
		mark = meter.Recursive(m, func(t *term.Term) *term.Term {
			switch {
			case t == nil:
				return nil
			case t.Kind == term.Lambda:
				x := &term.Atom{Name: t.Atom.Name + english.Subscript(strconv.Itoa(len(atoms)+1))}
				atoms, v.Bound = append(atoms, x), append(v.Bound, Variable{Name: x.Name})
				defer func(outer int) { binders[t.Atom] = outer }(binders[t.Atom])
				binders[t.Atom] = len(atoms)
				return term.NewLambda(x, mark(t.Left))
			case t.Kind != term.Var:
				return &term.Term{Kind: t.Kind, Atom: t.Atom, Left: mark(t.Left), Right: mark(t.Right)}
			case binders[t.Atom] > 0:
				v.Bound[binders[t.Atom]-1].Occurrences++
				return term.NewVar(atoms[binders[t.Atom]-1])
			}
			name := t.Atom.Name
			if free[name] == 0 {
				v.Free = append(v.Free, Variable{Name: name, Defined: e.definitions[name] != nil || e.isBuiltinIn(m, x, name)})
				free[name] = len(v.Free)
			}
			v.Free[free[name]-1].Occurrences++
			return t
		})
		v.Term = mark(e.newProgram(m).WithRecursion(x).Term)
	})
	return v, err
}

// isBuiltinIn reports whether the text of x shows that an undefined name means a built-in.
func (e *Engine) isBuiltinIn(m *meter.Meter, x Expression, name string) bool {
	row := library.Public(name)
	if row == nil || !row.MayBeSymbol {
		return row != nil
	}
	program := e.newProgram(m)
	misuse := fault.Catch(func() { program.Link(x) }) // A term that cannot be linked still has variables.
	m.Check()
	return misuse == nil && program.Calls(name)
}
