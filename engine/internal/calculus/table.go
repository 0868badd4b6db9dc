package calculus

import (
	"slices"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
)

// A call is a function with all its arguments.
type call struct {
	function *term.Term
	row      *library.Row // nil for an undefined function, and for its derivatives
	args     []*term.Term
}

func asCall(p *term.Term) (c call, ok bool) {
	row, _ := formula.Operation(p)
	head, args := p.Spine()
	switch {
	case row != nil && row.Partials != nil:
		return call{head, row, args}, true
	case head.Kind == term.Var && len(args) > 0:
		return call{head, nil, args}, true
	case link.Row(head) == library.Partial && len(args) > 2:
		return call{term.NewApply(head, args[:2]...), nil, args[2:]}, true
	}
	return call{}, false
}

var logarithms = []*library.Row{library.Log, library.Lookup("logb"), library.Lookup("log2"), library.Lookup("log10")}

// entryName names the entry of the table for the argument at place i.
func (c call) entryName(i int) string {
	switch {
	case c.row == library.Expt && i == 0:
		return powerRule
	case c.row == library.Expt:
		return "derivative of an exponential"
	case slices.Contains(logarithms, c.row):
		return "derivative of a logarithm"
	case c.function.Kind == term.Apply:
		return "next derivative"
	case c.row == sqrtRow:
		return "derivative of a square root"
	}
	return "derivative of " + formula.Excerpt(c.function)
}

// slope returns the derivative of the function by the argument at place i, at the call's arguments.
func (b *Book) slope(c call, i int) *term.Term {
	if c.row == nil {
		place := term.NewNumber(num.Int(int64(i + 1)))
		return term.NewApply(apply(library.Partial, place, c.function), c.args...)
	}
	entry := b.table.Snippet("λx.λy." + c.row.BookPartial(i))
	parameters := []*term.Atom{entry.Atom, entry.Left.Atom}
	var fill func(*term.Term) *term.Term
	fill = func(t *term.Term) *term.Term {
		row, operands := formula.Operation(t)
		switch {
		case t.Kind == term.Var && slices.Contains(parameters, t.Atom):
			return c.args[slices.Index(parameters, t.Atom)]
		case row == library.Mul && operands[0].Kind == term.Var && operands[0].Atom == operands[1].Atom:
			return square(fill(operands[0]))
		case row == library.Log && fill(operands[0]).Atom == library.E:
			return one
		case row != nil && len(operands) == 2:
			return folded(row, fill(operands[0]), fill(operands[1]))
		}
		return withParts(t, fill)
	}
	return fill(entry.Left.Left)
}

// innerFunctions gives a letter to each changing argument. If there is just one, it adds the outer function's entry in that letter.
func (v *variable) innerFunctions(c call, changing []int) (where []exchange.Equation) {
	b := v.book
	outer := call{c.function, c.row, slices.Clone(c.args)}
	for _, i := range changing {
		if !v.is(c.args[i]) {
			outer.args[i] = term.NewVar(b.spareLetter(len(where)))
			where = append(where, exchange.Equation{Left: outer.args[i], Right: c.args[i]})
		}
	}
	if len(changing) == 1 && c.row != nil {
		u := outer.args[changing[0]].Atom
		where = append(where, exchange.Equation{Left: Derivative(u, term.NewApply(c.function, outer.args...)), Right: b.slope(outer, changing[0])})
	}
	return where
}
