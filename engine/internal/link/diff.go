package link

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// In diff(x, P) where no λ binds x, the definitions that P uses count as part of
// P. This file writes them into P as abstractions, as section 3 of the 1988
// paper does, so that the machines meet only the λ-bound case:
//
//	u = x*x; diff(x, u + u)   is   diff(x, (λu.u + u)(x*x))
//
// A recursive definition cannot be written in, so it takes x as a parameter.

// A cut is a global name that stands for a variable of differentiation.
type cut struct {
	name  string
	atom  *term.Atom
	outer *cut
	// The definitions written in so far, each after those that it uses.
	lets  []*term.Term // (λu.□)E
	bound map[*equation]*term.Atom
}

// A variant is a definition with the names of the cuts that it takes as parameters.
type variant struct {
	*equation
	cuts string
}

func (c *cut) variable(name string) *term.Atom {
	for ; c != nil; c = c.outer {
		if c.name == name {
			return c.atom
		}
	}
	return nil
}

// visible returns the cuts that no inner one hides, sorted by name.
func (c *cut) visible() (list []*cut) {
	for ; c != nil; c = c.outer {
		i, hidden := slices.BinarySearchFunc(list, c, func(a, b *cut) int { return strings.Compare(a.name, b.name) })
		if !hidden {
			list = slices.Insert(list, i, c)
		}
	}
	return list
}

func (c *cut) names() (joined string) {
	for _, each := range c.visible() {
		joined += each.name + " "
	}
	return joined
}

// around returns body inside the definitions that were written in.
func (c *cut) around(body *term.Term) *term.Term {
	for _, let := range slices.Backward(c.lets) {
		if body.Kind == term.Var && body.Atom == let.Left.Atom {
			body = let.Right
		} else {
			let.Left.Left, body = body, let
		}
	}
	return body
}

// refer returns the term for a use of e under the cuts c.
func (p *Program) refer(e *equation, c *cut) *term.Term {
	cuts := c.visible()
	if !slices.ContainsFunc(cuts, func(each *cut) bool { return p.reaches(e, each.name) }) {
		return p.define(e, nil)
	}
	if e.component.recursive {
		t := p.define(e, c)
		for _, each := range cuts {
			t = term.NewApply(t, term.NewVar(each.atom))
		}
		return t
	}
	if c.bound[e] == nil {
		value := p.linkBody(e.Value, c)
		if c.bound == nil {
			c.bound = map[*equation]*term.Atom{}
		}
		c.bound[e] = &term.Atom{Name: e.Name}
		c.lets = append(c.lets, term.NewApply(term.NewLambda(c.bound[e], nil), value))
	}
	return term.NewVar(c.bound[e])
}

// linkLifted links the body of e as a function of the cuts.
func (p *Program) linkLifted(e *equation, at *cut) *term.Term {
	if at == nil {
		return p.linkBody(e.Value, nil)
	}
	var c *cut
	for _, each := range at.visible() {
		c = &cut{name: each.name, atom: &term.Atom{Name: each.name}, outer: c}
	}
	body := c.around(p.linkBody(e.Value, c))
	for ; c != nil; c = c.outer {
		body = term.NewLambda(c.atom, body)
	}
	return body
}

var nthDerivative = library.Lookup("nthDerivative")

func (p *Program) linkDiff(call *diffCall, j job) *term.Term {
	p.differentiates = true
	formula := job{call.formula, j.scope}
	equation, isEquation := p.equationIn(formula)
	if !isEquation || call.row != library.Diff {
		return p.linkSteps(call, j, formula)
	}
	p.differentiatesEquation = true
	left := p.linkSteps(call, j, job{equation.Left.Right, equation.scope})
	right := p.linkSteps(call, j, job{equation.Right, equation.scope})
	t := term.NewApply(Builtin(library.Equal), left, right)
	t.Pos = p.position(equation)
	return t
}

// linkSteps links the derivatives of formula that the call at j asks for.
func (p *Program) linkSteps(call *diffCall, j, formula job) *term.Term {
	if len(call.steps) == 0 {
		return p.link(job{formula.Term, formula.under(j.cut)})
	}
	last := len(call.steps) - 1
	step, pos := call.steps[last], p.position(j)
	x, point, c := p.variableAndPoint(job{step.variable, j.scope}, step.order != nil)
	inner, rest := j, &diffCall{call.row, call.formula, call.steps[:last]}
	var body *term.Term
	if c != nil {
		inner.scope = j.under(c)
		body = c.around(p.linkSteps(rest, inner, formula))
	} else {
		outer := j.locals[step.variable.Atom]
		j.locals[step.variable.Atom] = x
		body = p.linkSteps(rest, inner, formula)
		j.locals[step.variable.Atom] = outer
	}
	if step.order != nil {
		t := term.NewApply(Builtin(nthDerivative), p.link(job{step.order, j.scope}), term.NewLambda(x, body))
		t.Pos = pos
		return term.NewApply(t, point)
	}
	t := term.NewApply(Builtin(call.row), term.NewVar(x), body)
	t.Pos = pos
	if point.Atom != x {
		t = term.NewApply(term.NewLambda(x, t), point)
	}
	return t
}

// variableAndPoint returns the atom that stands for the variable j in its formula, and the point of the
// derivative. They are the same unless the name has a value or needsOwnAtom. The cut is nil if a λ binds j.
func (p *Program) variableAndPoint(j job, needsOwnAtom bool) (x *term.Atom, point *term.Term, c *cut) {
	name, local := j.Atom.Name, j.locals[j.Atom]
	if local != nil {
		point = term.NewVar(local)
	} else {
		point = p.global(j)
	}
	if point.Kind == term.Builtin || p.occurrences[point] != nil {
		point = term.NewVar(p.Symbol(name))
	}
	x = point.Atom
	if p.symbols[name] == x && !slices.Contains(p.differentiated, x) {
		p.differentiated = append(p.differentiated, x)
	}
	if point.Kind != term.Var || needsOwnAtom {
		x = &term.Atom{Name: name}
	}
	if local != nil {
		return x, point, nil
	}
	return x, point, &cut{name: name, atom: x, outer: j.cut}
}

// under returns the scope with other cuts.
func (s *scope) under(c *cut) *scope {
	inner := *s
	inner.cut = c
	return &inner
}
