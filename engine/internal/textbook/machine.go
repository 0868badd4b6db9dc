package textbook

import (
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Soon is the number of steps of the fast machine in which a term is expected to show its normal form.
const Soon = 1 << 20

// isPure reports whether n is made of λs, applications and variables alone. On such
// a term the fast machine gives just the normal form of these rules, and cannot fail.
func (c *Calculus) isPure(n *node) bool {
	for p := range c.searchOnce(place{node: n}, func(*node) bool { return true }) {
		if p.Kind != term.Var && p.Kind != term.Lambda && p.Kind != term.Apply {
			return false
		}
	}
	return true
}

// byMachine returns the normal form of a pure linked term.
func (c *Calculus) byMachine(t *term.Term) *term.Term {
	machine := fast.New(c.meter, c.program)
	defer machine.Release()
	return machine.Normalize(t)
}

// relinked returns a linked term for a pure node: each λ gets an atom of its own, and each free variable is a symbol.
func (c *Calculus) relinked(n *node) *term.Term {
	c.spend(n.size)
	bound := map[*name]*term.Atom{}
	var relink func(*node) *term.Term
	relink = meter.Recursive(c.meter, func(n *node) *term.Term {
		switch {
		case n.Kind == term.Apply:
			return term.NewApply(relink(n.left), relink(n.right))
		case n.Kind == term.Lambda:
			defer func(outer *term.Atom) { bound[n.name] = outer }(bound[n.name])
			x := &term.Atom{Name: n.name.Name}
			bound[n.name] = x
			return term.NewLambda(x, relink(n.left))
		case bound[n.name] != nil:
			return term.NewVar(bound[n.name])
		}
		return term.NewVar(c.program.Symbol(n.name.Name))
	})
	return relink(n)
}
