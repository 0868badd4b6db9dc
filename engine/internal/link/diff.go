package link

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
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

// differentiator returns the row if j is ((diff)x)P, or its diffa or diffb form.
func (p *Program) differentiator(j job) *library.Row {
	if j.Kind != term.Apply || j.Left.Kind != term.Apply {
		return nil
	}
	head := j.Left.Left
	if head.Kind != term.Var || j.locals[head.Atom] != nil || j.source != nil && p.definitions[head.Atom.Name] != nil {
		return nil
	}
	if row := library.Lookup(head.Atom.Name); row != nil && row.TakesVariable() {
		return row
	}
	return nil
}

func (p *Program) linkDiff(row *library.Row, j job) *term.Term {
	p.differentiates = true
	pos, variable := p.position(j), j.Left.Right
	if variable.Kind != term.Var {
		panic(fault.New(fault.Evaluation, "%s wants a variable as its first argument", row.Name).
			Hinting("write %s(x, P); for a derivative at a point, write deriv(λx.P, 3)", row.Name).At(p.Place(pos)))
	}
	diff := func(x *term.Atom, formula *term.Term) *term.Term {
		t := term.NewApply(Builtin(row), term.NewVar(x), formula)
		t.Pos = pos
		return t
	}
	if x := j.locals[variable.Atom]; x != nil {
		return diff(x, p.link(job{j.Right, j.scope}))
	}
	name := variable.Atom.Name
	point := p.global(name, j.scope)
	if point.Kind == term.Builtin {
		point = term.NewVar(p.Symbol(name))
	}
	c := &cut{name: name, atom: point.Atom, outer: j.cut}
	if point.Kind != term.Var {
		c.atom = &term.Atom{Name: name}
	} else if p.symbols[name] == c.atom && !slices.Contains(p.differentiated, c.atom) {
		p.differentiated = append(p.differentiated, c.atom)
	}
	t := diff(c.atom, c.around(p.link(job{j.Right, &scope{j.source, j.locals, c}})))
	if point.Kind != term.Var {
		t = term.NewApply(term.NewLambda(c.atom, t), point)
	}
	return t
}
