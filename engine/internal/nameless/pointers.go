package nameless

import (
	"slices"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
)

// Pointers shows which indices stand for the variable of each λ in named, and then for each free
// variable. It returns at most most of them, and reports whether those are all.
func (c *Calculus) Pointers(named *term.Term, most int) (pointers []exchange.Pointer, all bool) {
	names := map[*term.Term]string{}
	nameless := c.RemoveNames(named, func(before, after *term.Term) {
		if before.Atom != nil {
			names[after] = before.Atom.Name
		}
	})
	var lambdas, free []variable
	c.visit(nameless, func(s scoped) {
		switch {
		case isNamelessLambda(s.Term):
			lambdas = append(lambdas, variable{names[s.Term], s.Term, s.depth})
		case isIndex(s.Term) && c.indexOf(s.Term) >= s.depth:
			v := variable{name: names[s.Term], level: s.depth - 1 - c.indexOf(s.Term)}
			if !slices.Contains(free, v) {
				free = append(free, v)
			}
		}
	})
	variables := slices.Concat(lambdas, free)
	for _, v := range variables[:min(most, len(variables))] {
		pointers = append(pointers, c.pointer(nameless, v))
	}
	return pointers, len(variables) <= most
}

// A variable's level is the number of λs round its own. A free one has no λ, and a negative level.
type variable struct {
	name   string
	lambda *term.Term
	level  int
}

func (c *Calculus) pointer(nameless *term.Term, v variable) exchange.Pointer {
	p := exchange.Pointer{Name: v.name, IsFree: v.lambda == nil}
	inScope := p.IsFree
	var walk func(scoped) *term.Term
	walk = meter.Recursive(c.meter, func(s scoped) *term.Term {
		switch {
		case s.Term == nil:
			return nil
		case s.Term == v.lambda:
			inScope = true
			body := walk(scoped{s.Left, s.depth + 1})
			inScope = false
			return term.NewLambda(&term.Atom{Name: fenced(v.name)}, body)
		case isNamelessLambda(s.Term):
			return term.NewLambda(anonymous, walk(scoped{s.Left, s.depth + 1}))
		case !isIndex(s.Term):
			return withChildren(s.Term, walk(scoped{s.Left, s.depth}), walk(scoped{s.Right, s.depth}))
		case inScope && s.depth-1-c.indexOf(s.Term) == v.level:
			p.Occurrences++
			return c.highlighted(c.indexOf(s.Term))
		}
		return leaf("_")
	})
	p.Term = walk(scoped{Term: nameless})
	return p
}
