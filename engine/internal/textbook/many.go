package textbook

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
	"example.com/srl/internal/arrow"
)

// This file checks the arrows of many steps. The quick ways come first, and only the last goes on to the limits.

// The numbers of nodes that a short and a long search may make.
const (
	glanceBudget = 1 << 13
	searchBudget = 1 << 18
)

// checkMany returns the rule by which any number of steps join the lines.
func (c Checker) checkMany(from, to side, a arrow.Arrow) (rule string, wrong *fault.Error) {
	if a.Strategy != "" {
		return ManySteps, c.checkStrategy(from, to, a)
	}
	withEta, isNormal := a.Rule == "", to.unfolded.has&anyRedex == 0
	result := c.reaches(from.unfolded, to.unfolded, withEta, glanceBudget)
	if result == yes {
		return ManySteps, nil
	}
	normal, failure := c.normalFormIfSoon(from)
	if normal == nil && result == unknown {
		result = c.reaches(from.unfolded, to.unfolded, withEta, searchBudget)
	}
	if normal == nil && result == unknown && isNormal && c.isPure(from.unfolded) {
		normal = c.byMachine(from.linked)
	}
	switch {
	case normal != nil && isNormal && c.equal(normal, &to.unfolded.Term):
		return ManySteps, nil
	case normal != nil && c.hasOtherNormalForm(to, normal, withEta):
		return "", c.differentNormalForm(a, normal)
	case normal == nil && result != yes && !isNormal && c.meetOnlyLater(from, to, withEta):
		return CommonReduct, nil
	case result == unknown:
		result = c.reaches(from.unfolded, to.unfolded, withEta, 0)
	}
	if result == yes || !a.Literal && c.bookStep(from, to, a).Rule != "" { // β3 and β4 are steps, but no reductions.
		return ManySteps, nil
	}
	if failure != nil {
		return "", failsOnTheWay(a, failure)
	}
	if result == unknown {
		return "", fault.New(fault.Limit, "undecided: no steps were found from the line before to this one").Hinting("write a line between the two")
	}
	return "", doesNotFollow(a).Hinting("%s", c.diagnoseMany(from, to, normal))
}

// meetOnlyLater reports whether the lines have a common reduct, and the arrow does not merely point the wrong way.
func (c Checker) meetOnlyLater(from, to side, withEta bool) bool {
	verdict, _ := c.join(from.unfolded, to.unfolded, withEta)
	return verdict == yes && c.reaches(to.unfolded, from.unfolded, withEta, glanceBudget) != yes
}

func (c Checker) hasOtherNormalForm(line side, normal *term.Term, withEta bool) bool {
	other, _ := c.normalFormIfSoon(line)
	if other != nil && withEta {
		normal, other = EtaReduce(c.meter, normal), EtaReduce(c.meter, other)
	}
	return other != nil && !c.equal(normal, other)
}

func (c Checker) differentNormalForm(a arrow.Arrow, normal *term.Term) *fault.Error {
	return doesNotFollow(a).Hinting("they have different normal forms: that of the line before is %s", c.quoteTerm(readable(c.meter, normal)))
}

func failsOnTheWay(a arrow.Arrow, failure *fault.Error) *fault.Error {
	return doesNotFollow(a).Hinting("a step on the way fails: %s", failure.Message)
}

// checkStrategy follows a strategy from one line until it comes to the other.
func (c Checker) checkStrategy(from, to side, a arrow.Arrow) *fault.Error {
	anyOrder := a
	anyOrder.Strategy = ""
	order := Order{Strategy: Strategy(a.Strategy)}
	if order.Strategy == Normal && to.unfolded.has&anyRedex == 0 { // Normal order finds every normal form.
		_, wrong := c.checkMany(from, to, anyOrder)
		return wrong
	}
	const firstLook = 64 // steps
	var cycle cycleWatch
	n, ending := from.unfolded, "passes it by"
	for taken := uint(0); !c.alike(n, to.unfolded); taken++ {
		redex, found := c.next(place{node: n}, order)
		isCycle := cycle.closes(c.Calculus, n)
		isPast := taken >= firstLook && isPowerOfTwo(taken) && c.reaches(n, to.unfolded, false, glanceBudget) == no
		if isCycle {
			ending = "goes round in a circle"
		}
		if !found || isCycle || isPast {
			rule, wrong := c.checkMany(from, to, anyOrder)
			if wrong != nil {
				return wrong
			}
			if rule == CommonReduct {
				return doesNotFollow(a).Hinting("%s", onlyCommonReduct)
			}
			return doesNotFollow(a).Hinting("other steps lead to this line, but %s order %s; =*> allows any", a.Strategy, ending)
		}
		failure := c.attempt(func() { n = c.step(redex) })
		if failure != nil {
			return failsOnTheWay(a, failure)
		}
	}
	return nil
}

// normalFormIfSoon returns nil if a line has no normal form or takes long, and the error of a step that fails.
func (c *Calculus) normalFormIfSoon(line side) (normal *term.Term, failure *fault.Error) {
	switch {
	case line.unfolded.has&anyRedex == 0:
		normal = &line.unfolded.Term
	case c.isPure(line.unfolded):
		c.meter.Ration(Soon, func() { normal = c.byMachine(line.linked) })
	default:
		failure = c.attempt(func() { c.within(searchBudget, func() { normal = c.NormalForm(line.linked, searchBudget) }) })
	}
	return normal, failure
}
