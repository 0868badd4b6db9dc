package textbook

import (
	"slices"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
)

// A function of vectors, such as det, takes one step from finished arguments to its value, as
// sin does. Its definition would take thousands here, where no work is shared.

// takesOneStep reports whether row is such a function.
func takesOneStep(row *library.Row) bool {
	return row.MayBeSymbol && row.Source != "" && !row.Differentiates()
}

// asksKind reports whether row is one of the library's tests that even a symbol answers.
func asksKind(row *library.Row) bool {
	return row == library.Atom || row == library.Nought || row == library.Symbolic
}

// isSettled reports whether n is a value, or will never be one.
func (c *Calculus) isSettled(n *node) bool { return n.isValue() || c.isFinished(n) }

// isFinished reports whether n can change no more: it has no redex, and no variable of a λ outside it.
func (c *Calculus) isFinished(n *node) bool {
	if n.has&anyRedex != 0 {
		return false
	}
	for p := range c.search(place{node: n}, func(n *node) bool { return n.free.Sign() != 0 }) {
		if p.Kind == term.Var && !p.isSymbol && !p.isBound() {
			return false
		}
	}
	return true
}

// isBound reports whether a λ on the way back from the variable at p binds it.
func (p place) isBound() bool {
	for f := p.path; f != nil; f = f.path {
		if f.parent.Kind == term.Lambda && f.parent.name == p.name {
			return true
		}
	}
	return false
}

// answerKind carries out atom, nought or symbolic on a settled argument.
func (c *Calculus) answerKind(row *library.Row, n *node) *node {
	switch {
	case row == library.Nought:
		return c.truth(n.operand() == library.Zero)
	case row == library.Symbolic:
		return c.truth(!n.isValue())
	case n.row != nil && n.row.IsTest() && n.given == n.row.Arity()+2:
		return c.apply(c.builtin(library.Atom), n.left.right) // An undecided conditional is judged by its first branch.
	}
	return c.truth(!n.isList())
}

// evaluate returns the normal form of a built-in's application by the fast machine. It is nil if
// an argument is not finished, if it has a combinator, or if there is a λ on either side, whose names could clash.
func (c *Calculus) evaluate(n *node) *node {
	if slices.ContainsFunc(n.arguments(), func(arg *node) bool { return !c.isFinished(arg) }) || n.has&(anyLambda|anyCombinator) != 0 {
		return nil
	}
	if c.budget > 0 {
		panic(overBudget) // The machine's work cannot be counted in nodes.
	}
	machine := fast.New(c.meter, c.program)
	defer machine.Release()
	result := c.load(machine.Normalize(c.unload(n)))
	if result.hasLambda() {
		return nil
	}
	return result
}

// unloadNode returns the linked term of a node that has no λ.
func (c *Calculus) unloadNode(n *node) *term.Term {
	switch {
	case n.constant != nil:
		return term.NewVar(n.constant)
	case n.Kind == term.Var:
		return term.NewVar(c.program.Symbol(n.name.Name))
	case n.left == nil:
		return &n.Term
	}
	return &term.Term{Kind: n.Kind, Pos: n.Pos, Left: c.unload(n.left), Right: c.unload(n.right)}
}

func (c *Calculus) builtin(row *library.Row) *node { return c.load(link.Builtin(row)) }
