package textbook

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/arrow"
)

// A Checker holds each line of a derivation to its arrow.
type Checker struct {
	*Calculus
	// Notation is that of the terms that a reason quotes.
	Notation term.Notation
}

// A Justification says how a line follows from the one before.
type Justification struct {
	Rule string
	// Before is the line before, with the step's redex marked if it has one as it is written.
	Before Line
}

// These stand for the rule of a line that is not one step forward.
const (
	ManySteps    = "→*"
	CommonReduct = "→←"
	Backward     = "←"
)

// A side is one of the two lines that an arrow joins.
type side struct {
	linked            *term.Term
	written, unfolded *node
}

func (c *Calculus) side(t *term.Term) side {
	written := c.load(t)
	unfolded, _ := c.unfoldAll(written)
	return side{t, written, unfolded}
}

// Check returns how the arrow leads from one linked term to the other, or why it does not.
func (c Checker) Check(from, to *term.Term, a arrow.Arrow) (j Justification, wrong *fault.Error) {
	before, line := c.side(from), c.side(to)
	wrong = c.checkForm(line, a)
	if wrong != nil {
		return j, wrong
	}
	if a.Backward {
		j.Rule, wrong = Backward, c.checkBackward(before, line, a)
	} else {
		j, wrong = c.checkForward(before, line, a)
	}
	if j.Before.Term == nil {
		j.Before.Term = from
	}
	return j, wrong
}

func (c Checker) checkForward(from, to side, a arrow.Arrow) (Justification, *fault.Error) {
	var j Justification
	switch {
	case a.Many:
		rule, wrong := c.checkMany(from, to, a)
		return Justification{Rule: rule}, wrong
	case a.Literal:
		j = c.literalStep(from, to, a)
	default:
		j = c.bookStep(from, to, a)
	}
	if j.Rule != "" {
		return j, nil
	}
	hint := c.diagnose(from, to, a)
	if a.OrNone && a.Rule == beta.name { // In books it is convertibility.
		hint += "; " + a.Text + " allows one step here, and ↠ any number"
	}
	return j, doesNotFollow(a).Hinting("%s", hint)
}

func (c Checker) checkBackward(before, line side, a arrow.Arrow) *fault.Error {
	_, wrong := c.checkForward(line, before, a)
	if wrong == nil || wrong.Kind != fault.Evaluation {
		return wrong
	}
	return fault.New(fault.Evaluation, "the line before does not follow from this one %s", claimOf(a)).
		Hinting("%s points backwards: it claims that this line reduces to the one before", a.Text)
}

func doesNotFollow(a arrow.Arrow) *fault.Error {
	return fault.New(fault.Evaluation, "this line does not follow from the one before %s", claimOf(a))
}

func claimOf(a arrow.Arrow) string {
	switch {
	case a.Many && a.Strategy != "":
		return "by steps in " + a.Strategy + " order"
	case a.Many:
		return "by any number of steps"
	case a.Strategy != "":
		return "by one β-step in " + a.Strategy + " order"
	case a.Rule == alpha:
		return "by renaming bound variables"
	case a.Rule == unfolding.name:
		return "by folding or unfolding definitions"
	case a.Rule != "":
		return "by one " + a.Rule + "-step"
	}
	return "by one rule"
}

// CheckNormal returns an error if a linked term has a redex other than an η-redex, once its definitions are written out.
func (c Checker) CheckNormal(t *term.Term) *fault.Error {
	n := c.side(t).unfolded
	if n.has&anyRedex == 0 {
		return nil
	}
	redex, _ := c.next(place{node: n}, Order{Strategy: Normal})
	return fault.New(fault.Evaluation, "the last line is not a normal form yet").Hinting("it still has a redex: go on with %s", c.quote(redex.node))
}

// forms gives each kind of normal form its name, and the strategy that has no work in it.
var forms = map[arrow.Form]struct {
	name     string
	strategy Strategy
}{
	arrow.Strong: {"normal form", Normal},
	arrow.Weak:   {"weak normal form", ByValue},
	arrow.Head:   {"head normal form", Head},
}

func (c Checker) checkForm(line side, a arrow.Arrow) *fault.Error {
	if a.Form == "" {
		return nil
	}
	form := forms[a.Form]
	redex, found := c.next(place{node: line.unfolded}, Order{Strategy: form.strategy})
	if !found {
		return nil
	}
	return fault.New(fault.Evaluation, "this line is not a %s, as %s claims", form.name, a.Text).Hinting("it still has the redex %s", c.quote(redex.node))
}

// literalStep checks one step as Elsa does. Only =d> and =e> see through definitions, and only =a> renames.
// But an arrow that demands a normal form compares its result up to both.
func (c Checker) literalStep(from, to side, a arrow.Arrow) Justification {
	isGoal := func(result, goal *node) bool {
		if a.Form != "" {
			result, _ = c.unfoldAll(result)
			return c.alike(result, to.unfolded)
		}
		return c.alike(result, goal) && c.firstRenaming(result, goal)[0] == nil
	}
	switch a.Rule {
	case alpha:
		if c.alike(from.written, to.written) {
			return Justification{Rule: alpha}
		}
	case unfolding.name:
		for _, pair := range c.unfoldings(from.unfolded, to.unfolded) {
			if isGoal(pair[0], pair[1]) {
				return Justification{Rule: a.Rule}
			}
		}
	case eta.name:
		for _, source := range []*node{from.written, from.unfolded} {
			for redex := range c.redexes(source, true) {
				if redex.rule == eta && isGoal(c.step(redex), to.unfolded) {
					return c.justification(a.Rule, redex, source == from.written)
				}
			}
		}
	default:
		for _, redex := range c.betaRedexes(from.written, Strategy(a.Strategy)) {
			if _, _, blocked := c.obstacle(redex); !blocked && isGoal(c.whole(c.contract(redex)), to.written) {
				return c.justification(a.Rule, redex, true)
			}
		}
	}
	return Justification{}
}

// justification marks the redex, which it can only in the term as it was written.
func (c *Calculus) justification(rule string, redex place, isWritten bool) Justification {
	if !isWritten {
		return Justification{Rule: rule}
	}
	return Justification{Rule: rule, Before: c.line("", redex)}
}

// unfoldings returns a and b as they are, and with one recursive name unfolded in either.
func (c *Calculus) unfoldings(a, b *node) [][2]*node {
	pairs := [][2]*node{{a, b}}
	for _, n := range c.withOneNameUnfolded(a) {
		pairs = append(pairs, [2]*node{n, b})
	}
	for _, n := range c.withOneNameUnfolded(b) {
		pairs = append(pairs, [2]*node{a, n})
	}
	return pairs
}

// withOneNameUnfolded returns a term for each recursive name in n, which unfoldAll leaves.
func (c *Calculus) withOneNameUnfolded(n *node) (terms []*node) {
	for redex := range c.redexes(n, false) {
		if redex.rule == unfolding {
			terms = append(terms, c.step(redex))
		}
	}
	return terms
}

// betaRedexes returns the β-redex that a strategy takes in n, where a defined name is no redex. With no strategy it returns them all.
func (c *Calculus) betaRedexes(n *node, strategy Strategy) (redexes []place) {
	for redex := range c.redexes(n, false) {
		switch {
		case redex.rule != beta:
		case strategy == "" || redexes == nil:
			redexes = append(redexes, redex)
		case strategy == Applicative && redex.isInside(redexes[0]):
			redexes[0] = redex
		default:
			return redexes
		}
	}
	return redexes
}

// isInside reports whether p lies below outer, where one search has found them both.
func (p place) isInside(outer place) bool {
	for f := p.path; f != nil; f = f.path {
		if f.path == outer.path && f.parent == outer.node {
			return true
		}
	}
	return false
}

// firstRenaming returns the first two variables that have the same λ and different names in terms that are alike, or nils.
func (c *Calculus) firstRenaming(a, b *node) [2]*name {
	var find func([2]*node) [2]*name
	find = meter.Recursive(c.meter, func(pair [2]*node) (names [2]*name) {
		a, b := pair[0], pair[1]
		switch {
		case a == b || a.left == nil:
			return names
		case a.name != b.name:
			return [2]*name{a.name, b.name}
		}
		names = find([2]*node{a.left, b.left})
		if names[0] != nil {
			return names
		}
		return find([2]*node{a.right, b.right})
	})
	return find([2]*node{a, b})
}

// quote returns a part of a line, for a reason.
func (c Checker) quote(n *node) string { return c.quoteTerm(&n.Term) }

func (c Checker) quoteTerm(t *term.Term) string {
	const most = 120
	text, _, err := term.Style{Notation: c.Notation, Limit: most}.Text(c.meter.Context(), t)
	if err != nil {
		panic(err)
	}
	return text
}
