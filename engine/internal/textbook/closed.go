package textbook

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Arithmetic on closed forms, such as π/4: see library.Estimate.

// estimate returns that of a number or a closed form, and is not ok for any other node.
func (n *node) estimate() (z library.Estimate, ok bool) {
	switch {
	case n.Kind == term.Number:
		return library.EstimateOf(n.Atom.Value), true
	case n.closed != nil:
		return *n.closed, true
	}
	return z, false
}

// estimates returns those of a row's operands. For a row of one argument, y is that of 0.
func estimates(row *library.Row, a, b *node) (x, y library.Estimate, ok bool) {
	x, okA := a.estimate()
	y, okB := b.estimate()
	if row.Arity() == 1 {
		y = library.EstimateOf(num.Int(0))
	}
	return x, y, okA && okB
}

// folds reports whether closed forms let arithmetic or a test act, if only by failing.
func (c *Calculus) folds(row *library.Row, a, b *node) bool {
	x, y, ok := estimates(row, a, b)
	switch {
	case !ok:
		return false
	case row.Accepts != 0:
		_, ok = x.Compare(c.meter, y)
		return ok
	}
	var folding library.Folding
	err := c.attempt(func() { folding, _ = row.Fold(c.meter, x, y) })
	return err != nil || !folding.Stays()
}

// closedForm returns the estimate of an application that has no rule, or nil if it is no closed form.
func (c *Calculus) closedForm(n *node) *library.Estimate {
	if !c.program.HasConstants() || n.row == nil || n.row.Compute == nil || n.given != n.row.Arity() {
		return nil
	}
	args := n.arguments()
	x, y, ok := estimates(n.row, args[0], args[len(args)-1])
	if !ok {
		return nil
	}
	folding, z := n.row.Fold(c.meter, x, y)
	if folding != library.StaysClosed {
		return nil
	}
	return &z
}

// fold carries out arithmetic or a test that folds.
func (c *Calculus) fold(row *library.Row, a, b *node) *node {
	x, y, _ := estimates(row, a, b)
	if row.Accepts != 0 {
		order, _ := x.Compare(c.meter, y)
		return c.truth(order&row.Accepts != 0)
	}
	folding, z := row.Fold(c.meter, x, y)
	switch folding {
	case library.ToFirst:
		return a
	case library.ToSecond:
		return b
	case library.ToNegation:
		return c.apply(c.builtin(library.Sub), c.number(num.Int(0)), a)
	case library.ToRemainder:
		return c.apply(c.builtin(library.Sub), a, c.apply(c.builtin(library.Mul), c.number(z.Value), b))
	}
	return c.number(z.Value)
}

func (c *Calculus) number(n num.Number) *node { return c.load(term.NewNumber(n)) }
