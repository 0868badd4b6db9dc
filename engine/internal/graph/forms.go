package graph

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// derivative returns ((diff)x)p, or its diffa or diffb form.
func derivative(row *library.Row, x *variable, p *node) *node { return call(row, occurrence(x), p) }

// derivativeRow returns diff, diffa or diffb if n has that form, and else nil.
func (n *node) derivativeRow() *library.Row {
	if row, count := n.builtinCall(); count == 2 && row != nil && row.TakesVariable() {
		return row
	}
	return nil
}

// variable returns the x of ((diff)x)P.
func (n *node) variable() *variable { return n.left.direct().right.direct().x }

func (n *node) isArithmetic() bool {
	row, count := n.builtinCall()
	return row != nil && row.Partials != nil && count == row.Arity()
}

// staysOnDemand reports whether the evaluated n is a function of the library that waits for a symbol.
func (n *node) staysOnDemand() bool {
	row, count := n.builtinCall()
	return row != nil && row.Source != "" && count == row.Arity()
}

// differentiableForm is the definition in section 5 of the 1988 paper: a variable
// or a number; arithmetic on such forms; or λx1…λxn.P applied to n of them. A
// defined name counts as its definition. A substitution under way does not count.
func (r *Reducer) differentiableForm(n *node) bool {
	n = r.behindName(n.direct())
	if n.differentiable || n.kind == term.Var || n.kind == term.Number {
		return true
	}
	f, args := n.spine()
	if len(args) == 0 {
		return false
	}
	if !n.isArithmetic() {
		f = r.behindName(f)
		for range args {
			if f.kind != term.Lambda || f.substitution != 0 {
				return false
			}
			f = f.left.direct()
		}
		args = append(args, f)
	}
	n.differentiable = !slices.ContainsFunc(args, func(arg *node) bool { return !r.isDifferentiable(arg) })
	return n.differentiable
}

func (r *Reducer) behindName(n *node) *node {
	for n.kind == term.Defined && !n.definition.Recursive {
		n = r.shared(n.definition)
	}
	return n
}

// unknownFunction splits a call of a symbol, or of a derivative that stayed.
func (n *node) unknownFunction() (f *node, args []*node) {
	switch head, args := n.spine(); {
	case head.kind == term.Var && len(args) > 0:
		return head, args
	case head.row == library.Partial && len(args) > 2:
		return apply(head, args[:2]...), args[2:]
	}
	return nil, nil
}

// cases is a term that depends on a test that cannot be decided yet, with what
// it is for each answer. The test is nil for any other term.
type cases struct{ test, yes, no *node }

// casesOf looks for the test that holds the evaluated n up.
func (r *Reducer) casesOf(n *node) cases {
	head, args := n.spine()
	var demands []library.Demand
	switch row := head.row; {
	case head.kind == term.Number:
		demands = []library.Demand{library.List}
	case row != nil && row.IsTest() && len(args) >= row.Arity()+2:
		k := row.Arity()
		return cases{apply(head, args[:k]...), apply(args[k], args[k+2:]...), apply(args[k+1], args[k+2:]...)}
	case row != nil && row.Partials == nil:
		demands = row.Demands
	}
	for i, demand := range demands[:min(len(demands), len(args))] {
		if demand == library.Lazy || !args[i].evaluated {
			continue
		}
		if c := r.findCases(args[i]); c.test != nil {
			args[i] = c.yes
			yes := apply(head, args...)
			args[i] = c.no
			return cases{c.test, yes, apply(head, args...)}
		}
	}
	return cases{}
}
