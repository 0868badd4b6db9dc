package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// readNewNames makes symbols of the new names that the text shows to be so:
//
//	mean + 1, (1)shape, diff(mean, P)   it stands for a number or a list
//	total(x, y), if sign then a else b  it has more arguments than the built-in takes
//	[norm, total], (λx.λy.x)(dot)       nothing in the program could apply it
func (p *Program) readNewNames() {
	if len(p.occurrences) == 0 {
		return
	}
	p.eachCall(p.findEvidence)
	for _, o := range p.occurrences {
		if p.HasSymbol(o.name) {
			p.reading.takeAsSymbol(o.row, 0)
		}
	}
	p.makeSymbols()

	higherOrder, called := p.resultIsApplied, map[*library.Row]bool{}
	p.eachCall(func(head *term.Term, args []*term.Term) {
		higherOrder = higherOrder || p.mayApplyValue(head, args)
		called[Row(head)] = true
	})
	for _, o := range p.occurrences {
		if !higherOrder && !called[o.row] {
			p.reading.takeAsSymbol(o.row, 0)
		}
	}
	p.makeSymbols()
}

// findEvidence counts the arguments of a new name at the head of a call, and looks for one among its operands.
func (p *Program) findEvidence(head *term.Term, args []*term.Term) {
	if o := p.occurrences[head]; o != nil {
		o.arguments = len(args)
		if len(args) > o.row.Arity() && !o.row.TakesFurtherArguments() {
			p.reading.takeAsSymbol(o.row, len(args))
		}
	}
	for i, arg := range args {
		if !wantsData(head, i) {
			continue
		}
		operand, given := arg.Spine()
		if o := p.occurrences[operand]; o != nil && len(given) < o.row.Arity() {
			p.reading.takeAsSymbol(o.row, len(given))
		}
	}
}

// wantsData reports whether argument i of head must be a number or a list.
func wantsData(head *term.Term, i int) bool {
	row := Row(head)
	if row == nil {
		return head.Kind == term.Number && i == 0
	}
	return i < row.Arity() && (row.Demands[i] != library.Lazy || row.TakesVariable() || row == library.Cons && i == 1)
}

// mayApplyValue reports whether a call could apply a function that is not written at its head.
func (p *Program) mayApplyValue(head *term.Term, args []*term.Term) bool {
	row := Row(head)
	switch {
	case head.Kind == term.Var:
		return !p.IsSymbol(head.Atom)
	case head.Kind == term.Number:
		return len(args) > 1
	case row == nil:
		return len(args) > parameterCount(p.unfolded(head))
	case row.IsTest():
		const branches = 2
		return len(args) > row.Arity()+branches
	case row.TakesVariable(), row == library.Cons:
		return len(args) > row.Arity()
	}
	return len(args) > row.Arity() || slices.Contains(row.Demands, library.Lazy)
}

func parameterCount(f *term.Term) (count int) {
	for ; f.Kind == term.Lambda; f = f.Left {
		count++
	}
	return count
}
