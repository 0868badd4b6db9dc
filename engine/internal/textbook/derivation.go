package textbook

import (
	"slices"
	"strings"

	"example.com/srl/engine/term"
	"example.com/srl/internal/arrow"
)

// bookStep finds one step between two lines, by a rule that the arrow allows. Definitions
// may be folded and unfolded, and bound variables renamed, along with any step.
func (c *Calculus) bookStep(from, to side, a arrow.Arrow) Justification {
	// The term as it was written comes first, since a redex can be marked only there.
	sources := append(slices.Compact([]*node{from.written, from.unfolded}), c.withOneNameUnfolded(from.unfolded)...)
	for _, source := range sources {
		for redex := range c.redexes(source, true) {
			if rule := c.ruleTo(redex, to.unfolded); rule != "" && allows(a, rule) {
				return c.justification(rule, redex, source == from.written)
			}
		}
	}
	switch {
	case c.alike(from.written, to.written) && allows(a, alpha):
		return Justification{Rule: alpha}
	case c.alike(from.unfolded, to.unfolded) && allows(a, unfolding.name):
		return Justification{Rule: unfolding.name}
	}
	return Justification{}
}

// allows reports whether a book's arrow is true of a step by that rule. To a book, a name is its definition.
func allows(a arrow.Arrow, rule string) bool {
	if rule == alpha || rule == unfolding.name {
		return a.Rule == "" || a.Rule == alpha || a.OrNone
	}
	return strings.HasPrefix(rule, a.Rule) // β3 and β4 are β-steps.
}

// ruleTo returns the rule by which the redex makes the whole term goal, or "".
func (c *Calculus) ruleTo(redex place, goal *node) string {
	if redex.rule == unfolding && redex.has&foldedName != 0 {
		return ""
	}
	var next *node
	if c.attempt(func() { next = c.step(redex) }) == nil && c.alike(next, goal) {
		return redex.ruleName()
	}
	if rule, n := c.smallStep(redex.node); n != nil {
		next, _ = c.unfoldAll(c.whole(place{n, redex.path}))
		if c.alike(next, goal) {
			return rule
		}
	}
	return ""
}

// smallStep applies the 1984 paper's β3 or β4, if either fits. Its β1 and β2 are whole β-steps.
func (c *Calculus) smallStep(n *node) (rule string, result *node) {
	if n.rule != beta {
		return "", nil
	}
	x, body, arg := n.left.name, n.left.left, n.right
	redex := func(body *node) *node { return c.apply(c.lambda(x, body), arg) }
	switch body.Kind {
	case term.Lambda:
		body = c.renamed(body, union(arg.free, x.alone))
		return "β3", c.lambda(body.name, redex(body.left))
	case term.Apply:
		return "β4", c.apply(redex(body.left), redex(body.right))
	}
	return "", nil
}
