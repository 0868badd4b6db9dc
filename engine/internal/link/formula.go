package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// What y' and diff(x, P, 2) mean depends on whether y or P is a function. This file finds that
// out from the text: it reduces the head of a parsed term by name, as Krivine's machine does,
// and takes every branch of a test and every item of a list.

// A closure is a parsed term with what its variables stand for. The zero closure is unknown.
type closure struct {
	job
	bindings *binding
}

type binding struct {
	variable *term.Atom
	value    closure
	outer    *binding
}

// part returns t, which stands where c does.
func (c closure) part(t *term.Term) closure { return closure{job{t, c.scope}, c.bindings} }

// with returns c with x standing for value.
func (c closure) with(x *term.Atom, value closure) closure {
	return closure{c.job, &binding{x, value, c.bindings}}
}

// lookup returns the innermost binding of x, or nil.
func (c closure) lookup(x *term.Atom) *binding {
	b := c.bindings
	for b != nil && b.variable != x {
		b = b.outer
	}
	return b
}

// A probe is a closure and the arguments to which it is applied.
type probe struct {
	closure
	args []closure
}

// A recursion has met its base case long before this many steps.
const mostProbeSteps = 1000

var aNumber = closure{job: job{&term.Term{Kind: term.Number}, &scope{}}}

// isFormula reports whether the text shows that j is a number, a formula or a list of those.
// The parsed variable x, if there is one, stands for a number.
func (p *Program) isFormula(j job, x *term.Atom) (found bool) {
	pending := []probe{{closure: closure{j, &binding{variable: x, value: aNumber}}}}
	for steps := 0; len(pending) > 0 && steps < mostProbeSteps; steps++ {
		next, ok := p.stepProbe(pending[0], probeRow)
		if !ok {
			return false
		}
		found = found || len(next) == 0
		pending = append(pending[1:], next...)
	}
	return found
}

// A rowProbe is stepProbe for a row and its arguments.
type rowProbe func(row *library.Row, args []closure) (next []probe, ok bool)

// stepProbe returns the probes on which at depends, and none if it is a formula. It is not ok if at may be a function.
func (p *Program) stepProbe(at probe, ofRow rowProbe) (next []probe, ok bool) {
	if at.Term == nil {
		return nil, false
	}
	switch at.Kind {
	case term.Apply:
		return []probe{{at.part(at.Left), append([]closure{at.part(at.Right)}, at.args...)}}, true
	case term.Lambda:
		if len(at.args) == 0 {
			return nil, false
		}
		return []probe{{at.part(at.Left).with(at.Atom, at.args[0]), at.args[1:]}}, true
	case term.Cons:
		return []probe{{at.part(at.Left), at.args}, {at.part(at.Right), at.args}}, true
	case term.Builtin:
		return ofRow(library.Lookup(at.Atom.Name), at.args)
	case term.Var:
		return p.probeName(at, ofRow)
	case term.Number:
		if len(at.args) > 0 { // It selects an item.
			return []probe{{at.args[0], at.args[1:]}}, true
		}
	}
	return nil, true
}

func (p *Program) probeName(at probe, ofRow rowProbe) (next []probe, ok bool) {
	if b := at.lookup(at.Atom); b != nil {
		return []probe{{b.value, at.args}}, true
	}
	if at.locals[at.Atom] != nil {
		return nil, false
	}
	if at.inLibrary {
		return ofRow(library.Lookup(at.Atom.Name), at.args)
	}
	if at.cut.variable(at.Atom.Name) != nil {
		return nil, true
	}
	name := p.stem(at.Atom.Name) // A derivative has the parameters of its function.
	if d := p.definitions[name]; d != nil {
		if syntax.PackedIn(d) != nil {
			return nil, true
		}
		return []probe{{closure{job: newJob(d.Value, at.cut)}, at.args}}, true
	}
	if row := library.Public(name); row != nil {
		return ofRow(row, at.args)
	}
	return nil, true
}

// These rows give numbers or formulas, whatever they are given.
var arithmeticOnLists = []*library.Row{
	library.Sum, library.Lookup("product"), library.Inner, library.Length, library.MatrixProduct, library.Dot,
	library.Total, library.Lookup("mean"), library.Norm, library.Det, library.Taylor, library.Grad,
}

func probeRow(row *library.Row, args []closure) (next []probe, ok bool) {
	if len(args) < row.Arity() {
		return nil, false
	}
	given, rest := args[:row.Arity()], args[row.Arity():]
	switch {
	case row.IsTest(), row == library.Atom, row == library.Symbolic, row == library.Nought:
		if len(rest) < 2 {
			return nil, false
		}
		return []probe{{rest[0], rest[2:]}, {rest[1], rest[2:]}}, true
	case row.Value != nil, row.Compute != nil, row.Complains != nil, row.Fails != nil, slices.Contains(arithmeticOnLists, row):
		return nil, true
	case row.Arity() == 0 && row.Source != "":
		return []probe{{closure{job: job{syntax.ParseLibrary(row.Source), &scope{}}}, args}}, true
	case row == library.Partial:
		return []probe{{given[1], rest}}, true
	case row == library.Diff && given[0].Term != nil && given[0].Kind == term.Var:
		given[1].bindings = &binding{given[0].Atom, aNumber, given[1].bindings}
		return []probe{{closure: given[1]}}, true
	}
	// No other row makes a function of numbers and lists.
	for _, arg := range given {
		next = append(next, probe{closure: arg})
	}
	return next, row.Arity() > 0 && len(rest) == 0 && !slices.Contains(makeFunctions, row)
}

// These rows give a function even if their arguments are symbols.
var makeFunctions = []*library.Row{library.Lookup("times"), library.Fix, library.Difff, library.CustomJVP, library.CustomVJP}
