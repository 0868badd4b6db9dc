package textbook

import (
	"slices"

	"example.com/srl/engine/term"
)

// A combinator is a constant with a rule of its own, which needs no substitution.
type combinator struct {
	name   string
	arity  int
	result func(c *Calculus, args []*node) *node
}

var (
	// I P → P
	combinatorI = &combinator{"I", 1, func(_ *Calculus, a []*node) *node { return a[0] }}
	// K P Q → P
	combinatorK = &combinator{"K", 2, func(_ *Calculus, a []*node) *node { return a[0] }}
	// S P Q R → P R (Q R)
	combinatorS = &combinator{"S", 3, func(c *Calculus, a []*node) *node { return c.apply(a[0], a[2], c.apply(a[1], a[2])) }}
	// B P Q R → P (Q R)
	combinatorB = &combinator{"B", 3, func(c *Calculus, a []*node) *node { return c.apply(a[0], c.apply(a[1], a[2])) }}
	// C P Q R → P R Q
	combinatorC = &combinator{"C", 3, func(c *Calculus, a []*node) *node { return c.apply(a[0], a[2], a[1]) }}
)

// A Basis says which rules and combinators there are besides those of S, K and I.
type Basis struct {
	Eta, BC bool
	// Hidden are the combinators' names to which the user has given other meanings.
	Hidden []string
}

func (b Basis) combinators() []*combinator {
	if b.BC {
		return []*combinator{combinatorS, combinatorK, combinatorI, combinatorB, combinatorC}
	}
	return []*combinator{combinatorS, combinatorK, combinatorI}
}

// Names returns those of the combinators.
func (b Basis) Names() (names []string) {
	for _, k := range b.combinators() {
		names = append(names, k.name)
	}
	return names
}

func (b Basis) lookup(name string) *combinator {
	for _, k := range b.combinators() {
		if k.name == name {
			return k
		}
	}
	return nil
}

// combinatorNamed returns the combinator that a linked leaf stands for, or nil.
func (c *Calculus) combinatorNamed(t *term.Term) *combinator {
	isGlobal := t.Kind == term.Defined || t.Kind == term.Var && c.program.IsSymbol(t.Atom)
	if c.basis == nil || !isGlobal || slices.Contains(c.basis.Hidden, t.Atom.Name) {
		return nil
	}
	return c.basis.lookup(t.Atom.Name)
}

// applied returns k applied to args.
func (c *Calculus) applied(k *combinator, args ...*node) *node {
	leaf := &node{Term: *term.NewBuiltin(k.name), name: c.named(k.name), combinator: k, has: anyCombinator}
	return c.apply(c.finish(leaf), args...)
}
