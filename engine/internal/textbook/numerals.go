package textbook

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// NumberAsNumeral reduces t in normal order for at most budget nodes, and returns a number that is then
// used as a Church numeral would be, or nil. The definitions of Church's arithmetic are those in church.
//
// The text alone cannot tell: λm.λn.λf.m (n f) multiplies numerals, and also selects an item of a matrix.
func (c *Calculus) NumberAsNumeral(t *term.Term, church *fault.Source, budget int) *term.Term {
	reached := c.reduceWithin(t, budget)
	if reached == nil {
		return nil
	}
	usesChurch := false
	for d := range c.bodies {
		usesChurch = usesChurch || d.Place.Source == church
	}
	// church(n) has the library apply its function, and the library has no places.
	isInChurch := func(n *node) bool { return c.program.Place(n.Pos).Source == church || n.Pos == 0 && usesChurch }
	for p := range c.searchOnce(place{node: reached}, func(*node) bool { return true }) {
		if p.Kind == term.Apply && p.left.Kind == term.Number && c.takesNoList(p, isInChurch(p.node)) {
			return &p.left.Term
		}
	}
	return nil
}

// takesNoList reports whether the number that is applied at p is unlikely to select from a list.
func (c *Calculus) takesNoList(p place, isInChurch bool) bool {
	operand := p.right
	switch {
	case operand.isValue() && operand.isFunction(), c.namesLambda(operand):
		return isInChurch || p.Pos != 0 // Otherwise it is an item of a list that is applied.
	case p.left.isIndex:
		return false
	case isInChurch:
		return operand.Kind == term.Var || operand.Kind == term.Number
	}
	// This is the n f x in a function of the user's own.
	isApplied := p.path != nil && p.path.parent.Kind == term.Apply && !p.path.onRight
	return isApplied && operand.Kind == term.Var && !operand.isSymbol
}

// reduceWithin returns the last term that normal order reaches before it ends, fails or is over budget.
// That is nil if t itself is too large, or has no place in this calculus.
func (c *Calculus) reduceWithin(t *term.Term, budget int) *node {
	var p place
	c.budget = c.work + budget
	_ = fault.Catch(func() { c.normalize(t, &p) })
	c.budget = 0
	c.meter.Check()
	return c.whole(p)
}
