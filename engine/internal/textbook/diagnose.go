package textbook

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
	"example.com/srl/internal/arrow"
)

// This file says what probably went wrong with a line, without giving the right one away.

const (
	goesBackwards    = "it goes backwards: this line reduces to the one before"
	onlyCommonReduct = "the two lines are equal, since they reduce to one term, but the line before does not reduce to this one"
)

// diagnose is for a line that is not the one step that its arrow claims.
func (c Checker) diagnose(from, to side, a arrow.Arrow) string {
	if reason := cmp.Or(c.wrongArrow(from, to, a), c.capture(from.unfolded, to.unfolded)); reason != "" {
		return reason
	}
	remedy := "write one step a line"
	if a.Literal {
		remedy += ", or =*> where that is allowed"
	}
	if steps := c.distance(from.unfolded, to.unfolded); steps > 0 {
		return fmt.Sprintf("it is right, but %d steps away; %s", steps, remedy)
	}
	switch {
	case c.reaches(from.unfolded, to.unfolded, true, searchBudget) == yes:
		return "it is right, but many steps away; " + remedy
	case c.reaches(to.unfolded, from.unfolded, true, glanceBudget) == yes:
		return goesBackwards
	case a.Rule == alpha:
		return cmp.Or(c.newName(from, to), "a renaming must keep each variable with its λ, but "+c.difference(from.written, to.written))
	case a.Rule == unfolding.name:
		return cmp.Or(c.newName(from, to), "with the definitions written out, "+c.difference(from.unfolded, to.unfolded))
	case a.Rule == eta.name:
		return "an η-step turns λx.F x into F, where x is the last argument and is not free in F"
	case from.unfolded.has&(anyRedex|etaRedex) == 0:
		return "the line before is a normal form, so only a renaming can follow it"
	case a.Literal:
		return cmp.Or(c.newName(from, to), c.wrongSubstitution(from.written, to.written))
	}
	return "contract one redex, and leave the rest as it is; %vars shows what each λ binds"
}

// wrongArrow is for a line that does follow by one step, though not as its arrow claims. For any other it returns "".
func (c Checker) wrongArrow(from, to side, a arrow.Arrow) string {
	rule := c.bookStep(from, to, arrow.Arrow{Rule: a.Rule}).Rule
	if rule == "" || a.Rule == unfolding.name {
		rule = c.bookStep(from, to, arrow.Arrow{}).Rule
	}
	isSame := c.alike(from.unfolded, to.unfolded)
	switch {
	case rule == "":
		return ""
	case a.Rule == unfolding.name && isSame:
		return c.renaming(from.unfolded, to.unfolded)
	case a.Rule == alpha && isSame:
		return "it folds or unfolds a definition, which takes a line of its own with =d>"
	case a.Literal && rule == a.Rule:
		return c.notLiteral(from, to, a)
	}
	step, known := stepsByRule[rule]
	switch {
	case rule == alpha && c.firstRenaming(from.written, to.written)[0] == nil:
		return "it is the same as the line before"
	case !known:
		return "it is a step by the rule " + rule + ", so write a plain →"
	case a.Literal:
		return "it " + step.does + ", so write " + step.literal
	}
	return "it " + step.does + ", so write " + step.book
}

// stepsByRule says what a rule does, and gives its two arrows.
var stepsByRule = map[string]struct{ does, literal, book string }{
	alpha:          {"only renames bound variables", "=a>", "→α"},
	beta.name:      {"is a β-step", "=b>", "→β"},
	eta.name:       {"is an η-step", "=e>", "→η"},
	unfolding.name: {"only folds or unfolds definitions", "=d>", "="},
}

// notLiteral is for a β- or η-step that a book would accept, and Elsa does not.
func (c Checker) notLiteral(from, to side, a arrow.Arrow) string {
	if a.Rule == eta.name {
		for redex := range c.redexes(from.unfolded, true) {
			if redex.rule == eta && c.alike(c.step(redex), to.unfolded) {
				return c.renaming(c.step(redex), to.unfolded)
			}
		}
	}
	if a.Strategy != "" && c.literalStep(from, to, arrow.Arrow{Rule: a.Rule, Form: a.Form}).Rule != "" {
		first := c.betaRedexes(from.written, Strategy(a.Strategy))[0]
		return fmt.Sprintf("it is a β-step, but %s order takes the redex %s first", a.Strategy, c.quote(first.node))
	}
	for _, redex := range c.betaRedexes(from.written, "") {
		if !c.alike(c.step(redex), to.unfolded) {
			continue
		}
		if lambda, _, blocked := c.obstacle(redex); blocked {
			return fmt.Sprintf("λ%[1]s would capture the free %[1]s of the argument; rename it first, on a line of its own with =a>", fault.Abridge(lambda.name.Name))
		}
		if result := c.whole(c.contract(redex)); c.alike(result, to.written) {
			return c.renaming(result, to.written)
		}
	}
	return "it also folds or unfolds a definition, which takes a line of its own with =d>"
}

// renaming is for terms that are alike, where they should be the same.
func (c Checker) renaming(want, got *node) string {
	names := c.firstRenaming(want, got)
	return fmt.Sprintf("it also renames λ%s to λ%s, which takes a line of its own with =a>", fault.Abridge(names[0].Name), fault.Abridge(names[1].Name))
}

// capture is for a β-step that has left out a renaming. For any other line it returns "".
func (c *Calculus) capture(from, to *node) string {
	for _, redex := range c.betaRedexes(from, "") {
		if lambda, _, blocked := c.obstacle(redex); blocked {
			careless := c.replace(substitution{z: redex.right, x: c.variable(redex.left.name), y: redex.left.left, careless: true})
			if c.alike(c.whole(place{careless, redex.path}), to) {
				return fmt.Sprintf("λ%[1]s captures the free %[1]s of the argument; rename it first", fault.Abridge(lambda.name.Name))
			}
		}
	}
	return ""
}

// newName is for a line with a free variable that the one before lacks. For any other it returns "".
func (c *Calculus) newName(from, to side) string {
	var defined []string
	var stray *name
	for spelling, x := range c.names {
		if from.written.mentions(x) && !from.unfolded.mentions(x) {
			defined = append(defined, spelling)
		}
		if to.unfolded.mentions(x) && !from.unfolded.mentions(x) && c.program.HasSymbol(spelling) && (stray == nil || x.index < stray.index) {
			stray = x
		}
	}
	if stray == nil {
		return ""
	}
	reason := fault.Abridge(stray.Name) + " is not defined, no λ binds it here, and it is not free in the line before"
	slices.Sort(defined)
	if meant := link.Nearest(stray.Name, defined); meant != "" {
		reason += "; did you mean " + fault.Abridge(meant) + "?"
	}
	return reason
}

// wrongSubstitution names the innermost redex that holds all that has changed.
func (c Checker) wrongSubstitution(from, to *node) string {
	redexes := c.betaRedexes(from, "")
	if redexes == nil {
		return "the line before has no β-redex as it is written; unfold a definition first, with =d>"
	}
	for _, redex := range slices.Backward(redexes) {
		if part := counterpart(redex, to); part != nil && c.alike(c.whole(place{part, redex.path}), to) {
			return fmt.Sprintf("to contract %s, put %s for each free %s in %s, and change nothing else",
				c.quote(redex.node), c.quote(redex.right), fault.Abridge(redex.left.name.Name), c.quote(redex.left.left))
		}
	}
	return "contract one redex, and leave the rest as it is; here " + c.difference(from, to)
}

// counterpart returns the part of root that lies where p does in its own term, or nil.
func counterpart(p place, root *node) *node {
	var frames []*frame
	for f := p.path; f != nil; f = f.path {
		frames = append(frames, f)
	}
	for _, f := range slices.Backward(frames) {
		switch {
		case root.Kind != f.parent.Kind:
			return nil
		case f.onRight:
			root = root.right
		default:
			root = root.left
		}
	}
	return root
}

// difference quotes the smallest parts of two terms that hold all in which they differ.
func (c Checker) difference(a, b *node) string {
	for {
		havePairs := a.Kind == b.Kind && a.right != nil
		switch {
		case a.Kind == term.Lambda && b.Kind == term.Lambda && a.name == b.name, havePairs && c.alike(a.right, b.right):
			a, b = a.left, b.left
		case havePairs && c.alike(a.left, b.left):
			a, b = a.right, b.right
		default:
			return fmt.Sprintf("this line has %s where the one before has %s", c.quote(b), c.quote(a))
		}
	}
}

// diagnoseMany is for a line to which no steps lead. The normal form of the line before may be nil.
func (c Checker) diagnoseMany(from, to side, normal *term.Term) string {
	if c.reaches(to.unfolded, from.unfolded, false, searchBudget) == yes {
		return goesBackwards
	}
	if c.reaches(from.unfolded, to.unfolded, true, glanceBudget) == yes {
		return "it takes an η-step too, which this arrow does not allow"
	}
	verdict, reducts := c.join(from.unfolded, to.unfolded, false)
	same, _ := c.normalFormIfSoon(to) // Any other has been refused.
	switch {
	case verdict == yes, normal != nil && same != nil:
		return onlyCommonReduct
	case verdict == no:
		return "they are not even equal: after some steps, " + c.difference(reducts[0], reducts[1])
	case normal != nil:
		return "the line before has the normal form " + c.quoteTerm(readable(c.meter, normal)) + ", and no reduction of it passes through this line"
	}
	return cmp.Or(c.newName(from, to), "the line before reduces without end, and never comes to this one")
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
