package textbook

import (
	"fmt"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// Justify returns the rule by which one step leads from one linked term to the
// other, and from with that step's redex marked. Definitions may be folded and
// unfolded, and bound variables renamed, along with any step.
func (c *Calculus) Justify(from, to *term.Term) (rule string, marked Line, err *fault.Error) {
	written, next := c.load(from), c.load(to)
	a, _ := c.unfoldAll(written)
	b, _ := c.unfoldAll(next)
	// The term as it was written comes first, since a redex can be marked only there.
	sources := slices.Compact([]*node{written, a})
	for redex := range c.redexes(a, false) {
		if redex.rule == unfolding { // a recursive name, which unfoldAll leaves
			sources = append(sources, c.step(redex))
		}
	}
	for _, source := range sources {
		for redex := range c.redexes(source, true) {
			if rule := c.ruleTo(redex, b); rule != "" && source == written {
				return rule, c.line("", redex), nil
			} else if rule != "" {
				return rule, Line{Term: from}, nil
			}
		}
	}
	switch {
	case c.alike(written, next):
		return alpha, Line{Term: from}, nil
	case c.alike(a, b):
		return unfolding.name, Line{Term: from}, nil
	}
	return "", Line{Term: from}, fault.New(fault.Evaluation, "this line does not follow from the one before by one rule").Hinting("%s", c.diagnose(a, b))
}

// IsNormal reports whether t has no redex but η-redexes, once its definitions are written out.
func (c *Calculus) IsNormal(t *term.Term) bool {
	n, _ := c.unfoldAll(c.load(t))
	return n.has&anyRedex == 0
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
		if next, _ = c.unfoldAll(c.whole(place{n, redex.path})); c.alike(next, goal) {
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

// diagnose says what probably went wrong, without giving the right line away.
func (c *Calculus) diagnose(from, to *node) string {
	for redex := range c.redexes(from, false) {
		if lambda, _, blocked := c.obstacle(redex); blocked && redex.rule == beta {
			careless := c.replace(substitution{z: redex.right, x: c.variable(redex.left.name), y: redex.left.left, careless: true})
			if c.alike(c.whole(place{careless, redex.path}), to) {
				return fmt.Sprintf("λ%[1]s captures the free %[1]s of the argument; rename it first", fault.Abridge(lambda.name.Name))
			}
		}
	}
	if steps := c.distance(from, to); steps > 0 {
		return fmt.Sprintf("it is right, but %d steps away; write one step a line", steps)
	}
	if c.distance(to, from) > 0 {
		return "it goes backwards: this line reduces to the one before"
	}
	if from.has&(anyRedex|etaRedex) == 0 {
		return "the line before is a normal form, so only a renaming can follow it"
	}
	return "contract one redex, and leave the rest as it is; %vars shows what each λ binds"
}

// distance returns the number of steps from one term to another, or 0 if a short search fails.
func (c *Calculus) distance(from, to *node) int {
	const mostTerms, largest = 300, 1000
	reached := []visit{{from, 0}}
	for i := 0; i < len(reached); i++ {
		for redex := range c.redexes(reached[i].node, true) {
			if len(reached) == mostTerms || reached[i].size > largest {
				return 0
			}
			var next *node
			switch {
			case c.attempt(func() { next = c.step(redex) }) != nil:
			case c.alike(next, to):
				return reached[i].number + 1
			case !slices.ContainsFunc(reached, func(v visit) bool { return v.size <= largest && c.alike(v.node, next) }):
				reached = append(reached, visit{next, reached[i].number + 1})
			}
		}
	}
	return 0
}
