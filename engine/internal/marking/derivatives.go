package marking

import (
	"slices"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// This file finds the derivatives in linked terms, before a machine takes them.

var deriv, nthDerivative = library.Lookup("deriv"), library.Lookup("nthDerivative")

// rowOf returns the row that a leaf names, whether that is built in or defined in the library.
func rowOf(program *link.Program, leaf *term.Term) *library.Row {
	if leaf.Kind == term.Defined {
		return program.Def(leaf).Row
	}
	return link.Row(leaf)
}

// asPrimed returns F if t is deriv(F) or partial(i, F), or a name for that, as F' is.
func asPrimed(program *link.Program, t *term.Term) *term.Term {
	for t.Kind == term.Defined && !program.Def(t).Recursive && !program.Def(t).Library {
		t = program.Def(t).Body
	}
	head, args := t.Spine()
	row := rowOf(program, head)
	if row == deriv && len(args) == 1 || row == library.Partial && len(args) == 2 {
		return t.Right
	}
	return nil
}

// IsDerivative reports whether t is diff(x, P), f' or f'(x), or a name for one, or arithmetic or an equation with one.
func IsDerivative(m *meter.Meter, program *link.Program, t *term.Term) bool {
	seen := map[*term.Term]bool{}
	for pending := []*term.Term{t}; len(pending) > 0; m.Check() {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		head, _ := t.Spine()
		_, operands := formula.Operation(t)
		switch row := rowOf(program, head); {
		case seen[t]:
		case row == library.Diff, row == library.Partial, row == deriv, row == nthDerivative:
			return true
		case row == nil && head.Kind == term.Defined:
			pending = append(pending, terms.Body(program.Def(head).Body))
		default:
			pending = append(pending, operands...)
		}
		seen[t] = true
	}
	return false
}

// DefinedVariables returns the defined names that t itself differentiates by: the x of diff(x, P),
// and of f'(x) if f's parameter has that name.
func DefinedVariables(m *meter.Meter, program *link.Program, t *term.Term) (names []string) {
	calculus.Visit(m, t, func(t *term.Term) bool {
		if t.Kind == term.Apply && t.Right.Kind == term.Defined && variableOf(program, t.Left) == t.Right.Atom.Name {
			names = append(names, t.Right.Atom.Name)
		}
		return true
	})
	return names
}

// variableOf returns the name of the parameter of a function that is a derivative, or "".
func variableOf(program *link.Program, f *term.Term) string {
	head, args := f.Spine()
	switch {
	case f.Kind == term.Lambda:
		x, _ := calculus.AsDerivative(f.Left)
		if x != f.Atom {
			return ""
		}
	case rowOf(program, head) == nthDerivative && len(args) == 2:
		f = args[1]
	case asPrimed(program, f) == nil:
		return ""
	}
	for asPrimed(program, f) != nil {
		f = asPrimed(program, f)
	}
	if f.Kind == term.Defined {
		f = program.Def(f).Body
	}
	if f.Kind != term.Lambda {
		return ""
	}
	return f.Atom.Name
}

// Label returns the undefined name that t is the derivative of, as in diff(x, y) and f'(x), or "".
func Label(t *term.Term) string {
	subject := t
	for x, p := calculus.AsDerivative(subject); x != nil; x, p = calculus.AsDerivative(subject) {
		if p.Atom == x {
			return ""
		}
		subject = p
	}
	head, args := subject.Spine()
	isNoSymbol := func(t *term.Term) bool { return t.Kind != term.Var || library.IsConstant(t.Atom) }
	if isNoSymbol(head) || slices.ContainsFunc(args, isNoSymbol) || subject == t && withoutPrimes(head.Atom.Name) == head.Atom.Name {
		return ""
	}
	return withoutPrimes(head.Atom.Name)
}

// TakesDerivative reports whether t or a definition that it uses takes a derivative that could be worked out.
// That of an undefined function could not.
func TakesDerivative(m *meter.Meter, program *link.Program, t *term.Term) (found bool) {
	bodies := []*term.Term{t}
	for i := 0; i < len(bodies) && !found; i++ {
		isBound := map[*term.Atom]bool{}
		calculus.Visit(m, bodies[i], func(t *term.Term) bool {
			row := rowOf(program, t)
			switch {
			case t.Kind == term.Lambda:
				isBound[t.Atom] = true
			case row != nil:
				found = found || row.Differentiates() || row == nthDerivative
			case t.Kind == term.Defined && !slices.Contains(bodies, program.Def(t).Body):
				bodies = append(bodies, program.Def(t).Body)
			}
			f := undefinedIn(program, t)
			return f == nil || isBound[f]
		})
	}
	return found
}

// undefinedIn returns the variable f if t is f' or diff(x, f(x, y)), to any order.
func undefinedIn(program *link.Program, t *term.Term) *term.Atom {
	subject := t
	for x, p := calculus.AsDerivative(subject); x != nil; x, p = calculus.AsDerivative(subject) {
		subject = p
	}
	if subject != t {
		for subject.Kind == term.Apply && subject.Right.Kind == term.Var && asPrimed(program, subject) == nil {
			subject = subject.Left
		}
		if t.Right.Kind == term.Var { // diff(x, x) is still to be taken.
			return nil
		}
	}
	for f := asPrimed(program, subject); f != nil; f = asPrimed(program, subject) {
		subject = f
	}
	if subject == t || subject.Kind != term.Var {
		return nil
	}
	return subject.Atom
}

// Slip returns the words for the usual mistake that leads from a line with derivatives in it to the wrong one, or "".
func (c Comparer) Slip(book *calculus.Book, line, wrong *term.Term) string {
	for _, slip := range book.Slips(line) {
		if c.Compare(slip.Term, wrong).Answer == Equal {
			return slip.Words
		}
	}
	return ""
}

// Held is calculus.Held, and also holds f' and f'(x) back, as diff(x, f(x)).
func Held(m *meter.Meter, program *link.Program, t *term.Term, normalize func(*term.Term) *term.Term) *term.Term {
	if asPrimed(program, t) != nil {
		x := program.Symbol("x")
		return term.NewLambda(x, Held(m, program, term.NewApply(t, term.NewVar(x)), normalize))
	}
	var spell func(*term.Term) *term.Term
	spell = meter.Recursive(m, func(t *term.Term) *term.Term {
		if t.Kind != term.Apply && t.Kind != term.Cons {
			return t
		}
		f := asPrimed(program, t.Left)
		if t.Kind == term.Apply && f != nil && t.Right.Kind == term.Var && !library.IsConstant(t.Right.Atom) {
			return calculus.Derivative(t.Right.Atom, spell(term.NewApply(f, t.Right)))
		}
		return &term.Term{Kind: t.Kind, Pos: t.Pos, Left: spell(t.Left), Right: spell(t.Right)}
	})
	return calculus.Held(m, program, spell(t), normalize)
}
