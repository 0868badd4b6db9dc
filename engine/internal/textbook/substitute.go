package textbook

import (
	"math/big"
	"strconv"
	"strings"

	"example.com/srl/engine/term"
)

// A substitution is [z/x]y. The leaf x is a variable or a defined name.
type substitution struct {
	z, x, y *node
	// careless leaves out the renaming, as a student might.
	careless bool
}

func (s substitution) in(y *node) substitution {
	s.y = y
	return s
}

func (c *Calculus) substitute(z *node, x *name, y *node) *node {
	return c.replace(substitution{z: z, x: c.variable(x), y: y})
}

// substituteIn is Definition 2.5.
func (c *Calculus) substituteIn(s substitution) *node {
	switch y := s.y; {
	case !y.mentions(s.x.name): // ii, iv
		return y
	case y.isThunk:
		return c.substituteInThunk(s)
	case y.left == nil && y.Atom == s.x.Atom: // i
		return s.z
	case y.left == nil:
		return y
	case y.Kind != term.Lambda: // iii
		return c.with(y, c.replace(s.in(y.left)), c.replace(s.in(y.right)))
	case s.captures() && !s.careless: // v, with a new variable
		return c.replace(s.in(c.renamed(y, new(big.Int).Or(s.z.free, s.x.free))))
	default: // v
		return c.with(y, c.replace(s.in(y.left)), nil)
	}
}

// captures reports whether y is a λ that would bind a free name of z.
func (s substitution) captures() bool {
	return s.y.Kind == term.Lambda && s.y.mentions(s.x.name) && s.z.mentions(s.y.name)
}

// renamed is the α-rule: λx.Y → λy.[y/x]Y, for a y that is not free in Y or among avoid.
func (c *Calculus) renamed(lambda *node, avoid *big.Int) *node {
	stem := strings.TrimRight(lambda.name.Name, "0123456789'")
	for suffix := 1; ; suffix++ {
		y := c.named(stem + strconv.Itoa(suffix))
		if !y.written && y != lambda.name && !lambda.mentions(y) && avoid.Bit(y.index) == 0 {
			return c.lambda(y, c.substitute(c.variable(y), lambda.name, lambda.left))
		}
	}
}

// obstacle returns the first λ that must be renamed before the redex at p can be
// contracted, and the names that its new variable must avoid.
func (c *Calculus) obstacle(p place) (lambda place, avoid *big.Int, found bool) {
	switch p.rule {
	case beta:
		s := substitution{z: p.right, x: c.variable(p.left.name)}
		for q := range c.search(p.intoLeft().intoLeft(), func(n *node) bool { return s.z.free.Sign() != 0 && n.mentions(s.x.name) }) {
			if s.in(q.node).captures() {
				return q, s.z.free, true
			}
		}
	case unfolding:
		body := c.body(c.program.Def(&p.Term))
		for f := p.path; f != nil && body.free.Sign() != 0; f = f.path {
			c.spend(1) // The way back may be far longer than the step.
			if f.parent.Kind == term.Lambda && body.mentions(f.parent.name) {
				return c.upTo(p, f.path), body.free, true
			}
		}
	}
	return place{}, nil, false
}

// unfoldAll writes out every definition that is not recursive, and lists their names.
func (c *Calculus) unfoldAll(n *node) (unfolded *node, names []*node) {
	for n.has&foldedName != 0 {
		leaf := n
		for leaf.left != nil {
			if leaf.left.has&foldedName != 0 {
				leaf = leaf.left
			} else {
				leaf = leaf.right
			}
		}
		n, names = c.replace(substitution{z: c.body(c.program.Def(&leaf.Term)), x: leaf, y: n}), append(names, leaf)
	}
	return n, names
}
