package textbook

import (
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Bracket abstraction removes the λs of a term from the inside out. The books' [x]P is the λx.P that
// has not been removed yet, so every line on the way is a term that means what the first does.

// NewCombinatory returns a calculus of combinators. Whatever a step brings in, such as
// the body of a recursive definition, it translates at once.
func NewCombinatory(m *meter.Meter, program *link.Program, basis Basis) *Calculus {
	c := New(m, program)
	c.basis = &basis
	return c
}

// abstract applies the first rule that fits λx.P, where P has no λ, and names the rule.
func (c *Calculus) abstract(n *node) (result *node, rule string) {
	x, body := n.name, n.left
	switch {
	case body.isList(): // λx.[P, Q] → [λx.P, λx.Q]
		return c.mapItems(body, func(item *node) *node { return c.lambda(x, item) }), gamma2.name
	case !body.mentions(x), body.left == nil && body.Kind != term.Var: // λx.P → K P
		return c.applied(combinatorK, body), "K"
	case body.Kind == term.Var: // λx.x → I
		return c.applied(combinatorI), "I"
	case c.basis.Eta && n.rule == eta: // λx.P x → P
		return body.left, eta.name
	case c.basis.BC && !body.left.mentions(x): // λx.P Q → B P (λx.Q)
		return c.applied(combinatorB, body.left, c.lambda(x, body.right)), "B"
	case c.basis.BC && !body.right.mentions(x): // λx.P Q → C (λx.P) Q
		return c.applied(combinatorC, c.lambda(x, body.left), body.right), "C"
	}
	// λx.P Q → S (λx.P) (λx.Q)
	return c.applied(combinatorS, c.lambda(x, body.left), c.lambda(x, body.right)), "S"
}

// translate removes every λ of n, the leftmost innermost first. It calls step with the place of each, and its rule.
func (c *Calculus) translate(n *node, step func(lambda place, rule string)) *node {
	p := place{node: n}
	for p.hasLambda() || p.path != nil {
		c.meter.Check()
		switch {
		case !p.hasLambda():
			p = c.up(p)
		case p.left.hasLambda():
			p = p.intoLeft()
		case p.Kind != term.Lambda:
			p = p.intoRight()
		default:
			result, rule := c.abstract(p.node)
			step(p, rule)
			p.node = result
		}
	}
	return p.node
}

func (n *node) hasLambda() bool { return n.has&anyLambda != 0 }

// compiled returns n as combinators, if that is what c works on.
func (c *Calculus) compiled(n *node) *node {
	if c.basis == nil {
		return n
	}
	n, _ = c.unfoldAll(n)
	return c.translate(c.renameClashes(n), func(place, string) {})
}

// renameClashes renames each λ whose variable would be taken for a combinator.
func (c *Calculus) renameClashes(n *node) *node {
	var rename func(*node) *node
	rename = meter.Recursive(c.meter, func(n *node) *node {
		if n == nil || !n.hasLambda() {
			return n
		}
		if n.Kind == term.Lambda && c.basis.lookup(n.name.Name) != nil {
			n = c.renamed(n, noNames)
		}
		return c.with(n, rename(n.left), rename(n.right))
	})
	return rename(n)
}

// A Translation is the steps from a term to its combinators, and what follows from those.
type Translation struct {
	Reduction
	code *node
}

// Translate writes out the definitions in t that are not recursive, and abstracts. Of the steps, it
// keeps for Line only the first keep and the last keep.
func (c *Calculus) Translate(t *term.Term, keep int) Translation {
	r, made := Reduction{calculus: c, Ended: true, Repeats: -1}, ""
	step := func(p place, rule string) {
		c.meter.Count(1)
		r.moments, made = append(r.moments, moment{p, made}), rule
		if old := len(r.moments) - 1 - keep; old >= keep {
			r.moments[old] = moment{}
		}
	}
	n := c.load(t)
	if unfolded, _ := c.unfoldAll(n); unfolded != n {
		step(place{node: n}, unfolding.name)
		n = unfolded
	}
	if renamed := c.renameClashes(n); renamed != n {
		step(place{node: n}, alpha)
		n = renamed
	}
	code := c.translate(n, step)
	r.moments, r.Final = append(r.moments, moment{place{node: code}, made}), len(r.moments)
	return Translation{r, code}
}

// Size returns the number of combinators in the result.
func (t Translation) Size() (count int) {
	for p := range t.calculus.search(place{node: t.code}, func(n *node) bool { return n.has&anyCombinator != 0 }) {
		if p.left == nil {
			count++
		}
	}
	return count
}

// Run reduces the result. It records as Record does, or keeps no steps if most is 0.
func (t Translation) Run(strategy Strategy, most int) Reduction {
	t.calculus.work = 0 // That of the translation must not cut a trace short.
	return t.calculus.run(t.code, Order{Strategy: strategy}, most)
}

// LacksArguments reports whether a recording ends in a combinator that waits for more arguments.
func (r Reduction) LacksArguments() bool {
	last := r.calculus.whole(r.moments[r.Final].place)
	return last.combinator != nil && last.isFunction()
}
