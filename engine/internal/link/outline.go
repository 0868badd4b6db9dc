package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// What the text of a program shows of a value, before anything runs. Each test here says no where it cannot tell.

// mostLookups bounds how many names, branches and operands one test looks through.
const mostLookups = 200

// meaning returns what a name stands for, be it a definition or bound by a let, and any other term as it is.
// For deriv(f) it returns f, which has the same parameters and kind of result.
func (p *Program) meaning(t *term.Term) *term.Term {
	for range mostLookups {
		switch {
		case t.Kind == term.Defined && p.Def(t).Packed == nil:
			t = p.Def(t).Body
		case t.Kind == term.Var && p.letValue(t.Atom) != nil:
			t = p.letValue(t.Atom)
		case t.Kind == term.Apply && p.libraryRow(t.Left) == deriv:
			t = t.Right
		default:
			return t
		}
	}
	return t
}

// lets has the argument of each λ that is applied where it stands, as far as the user's terms have been searched.
type lets struct {
	values        map[*term.Atom]*term.Term
	rootsSearched int
}

func (p *Program) letValue(x *term.Atom) *term.Term {
	if p.lets.rootsSearched < len(p.roots) {
		p.lets = lets{map[*term.Atom]*term.Term{}, len(p.roots)}
		p.eachCall(func(f *term.Term, args []*term.Term) {
			for ; f.Kind == term.Lambda && len(args) > 0; f, args = f.Left, args[1:] {
				p.lets.values[f.Atom] = args[0]
			}
		})
	}
	return p.lets.values[x]
}

// arity returns the number of arguments that f waits for.
func (p *Program) arity(f *term.Term) int {
	f = p.meaning(f)
	if row := Row(f); row != nil {
		return row.Arity()
	}
	return parameterCount(f)
}

// parameterNames returns those of a λ.
func parameterNames(f *term.Term) (names []string) {
	for ; f.Kind == term.Lambda; f = f.Left {
		names = append(names, f.Atom.Name)
	}
	return names
}

// operands returns the arguments of t if it is arithmetic with just enough of them, and else nil.
func operands(t *term.Term) []*term.Term {
	switch {
	case t.Kind != term.Apply:
	case isArithmetic(t.Left, 1):
		return []*term.Term{t.Right}
	case t.Left.Kind == term.Apply && isArithmetic(t.Left.Left, 2):
		return []*term.Term{t.Left.Right, t.Right}
	}
	return nil
}

func isArithmetic(f *term.Term, arity int) bool {
	row := Row(f)
	return row != nil && row.Compute != nil && row.Arity() == arity
}

// hasOperand reports whether t is arithmetic on a variable that passes the test, or is such a variable.
func (p *Program) hasOperand(t *term.Term, test func(*term.Atom) bool) bool {
	pending := []*term.Term{t}
	for i := 0; i < min(len(pending), mostLookups); i++ {
		written, meant := pending[i], p.meaning(pending[i])
		if written.Kind == term.Var && test(written.Atom) || meant.Kind == term.Var && test(meant.Atom) {
			return true
		}
		pending = append(pending, operands(meant)...)
	}
	return false
}

// givesNumber reports whether f, applied to so many arguments, is a number or arithmetic in some branch.
func (p *Program) givesNumber(f *term.Term, arguments int) bool {
	type call struct {
		f         *term.Term
		arguments int
	}
	pending := []call{{f, arguments}}
	for i := 0; i < min(len(pending), mostLookups); i++ {
		head, args := p.meaning(pending[i].f).Spine()
		count, row := pending[i].arguments+len(args), Row(head)
		switch {
		case head.Kind == term.Number && count == 0, isArithmetic(head, count), slices.Contains(numberMakers, row) && count == row.Arity():
			return true
		case head.Kind == term.Lambda && count > 0:
			pending = append(pending, call{head.Left, count - 1})
		case row != nil && row.IsTest() && len(args) == row.Arity()+2:
			for _, branch := range args[row.Arity():] {
				pending = append(pending, call{branch, pending[i].arguments})
			}
		case len(args) > 0:
			pending = append(pending, call{head, count})
		}
	}
	return false
}

// givesList reports whether t is written as a list, or as arithmetic on one.
func (p *Program) givesList(t *term.Term) bool {
	pending := []*term.Term{t}
	for i := 0; i < min(len(pending), mostLookups); i++ {
		meant := p.meaning(pending[i])
		head, args := meant.Spine()
		isData := head.Kind == term.Defined && p.Def(head).Packed != nil
		if meant.Kind == term.Cons || meant.Kind == term.Nil || isData || len(args) > 0 && slices.Contains(listMakers, p.libraryRow(head)) {
			return true
		}
		pending = append(pending, operands(meant)...)
	}
	return false
}

var numberMakers = lookUp("sum", "product", "length", "inner", "total", "mean", "maximum", "minimum", "norm", "dot", "det")

var listMakers = lookUp("map", "map2", "filter", "iota", "wholeNumbers", "itemsBetween", "take", "drop", "append", "reverse",
	"transpose", "flatten", "linspace", "softmax", "zeros", "ones", "rand", "randn")

func lookUp(names ...string) (rows []*library.Row) {
	for _, name := range names {
		rows = append(rows, library.Lookup(name))
	}
	return rows
}
