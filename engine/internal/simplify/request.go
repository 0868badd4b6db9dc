package simplify

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Expand multiplies out the products and whole powers of sums in t, at any depth. Like Together
// and Factor, it only collects a part that is too large, and then reports that it is not complete.
func Expand(m *meter.Meter, t *term.Term) (result *term.Term, complete bool) {
	return rearrange(m, t, (*tidier).expandedThroughout)
}

// Together puts each formula in t over one denominator, and cancels common factors.
func Together(m *meter.Meter, t *term.Term) (result *term.Term, complete bool) {
	return rearrange(m, t, (*tidier).together)
}

// Factor is Together, and then factors above and below the line as far as package polynomial can.
func Factor(m *meter.Meter, t *term.Term) (result *term.Term, complete bool) {
	return rearrange(m, t, func(t *tidier, n *node) *node { return t.factored(t.fraction(n)) })
}

// rearrange changes each whole formula: t itself, and each argument, radicand, exponent and item in it.
func rearrange(m *meter.Meter, formula *term.Term, change func(*tidier, *node) *node) (result *term.Term, complete bool) {
	t := newTidier(m, formula, requestBudget)
	t.onRequest = true
	n := t.read(formula)
	if t.hasVerbatim {
		return t.write(n), false
	}
	complete = true
	results := memo{}
	var whole func(*node) *node
	inside := func(f factor) *node {
		if f.base.form == structure || !f.exponent.isInteger() {
			return t.power(whole(f.base), whole(f.exponent))
		}
		return t.power(f.base, f.exponent)
	}
	whole = meter.Recursive(m, func(n *node) *node {
		return remembered(results, n, func() *node {
			finished := false
			switch {
			case n.form == structure:
				finished = t.attempt(func() { n = t.withParts(n, whole) })
			case n.size <= longestRequested:
				finished = t.attempt(func() { n = t.substituted(n, inside) })
				finished = finished && t.ration(func() { n = change(t, n) })
			}
			complete = complete && finished
			return n
		})
	})
	return t.write(whole(n)), complete
}

// longestRequested bounds the depth of the walks over a formula, too.
const longestRequested = 50_000 * token

// expandedThroughout multiplies out inside the brackets of a denominator, too.
func (t *tidier) expandedThroughout(n *node) *node {
	return t.expanded(t.substituted(n, func(f factor) *node {
		if f.isBelow() {
			f.base = t.expanded(f.base)
		}
		return t.wholePower(f.base, f.exponent)
	}))
}

// together leaves a formula that has no denominator as it is.
func (t *tidier) together(n *node) *node {
	if !hasDenominator(n) {
		return n
	}
	return t.merged(t.fraction(n))
}
