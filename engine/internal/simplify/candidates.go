package simplify

import (
	"cmp"
	"slices"
)

// longestTried is the length of the longest sum or product that is rearranged. A longer one has only its parts tidied.
const longestTried = 600 * token

func byLength(a, b *node) int { return cmp.Compare(a.length(), b.length()) }

// shorter returns the candidate if it can be made and is shorter than n, and else n.
func (t *tidier) shorter(n *node, candidate func() *node) *node {
	t.attempt(func() {
		n = slices.MinFunc([]*node{n, candidate()}, byLength)
	})
	return n
}

// shortestOnce returns the shortest form that it finds of n. Of equal ones it takes the first.
func (t *tidier) shortestOnce(n *node) *node {
	if known := t.shortestForms[n]; known != nil {
		return known
	}
	t.shortestForms[n] = n // A candidate may lead back here.
	shortest := n
	t.attempt(func() { shortest = t.withShortParts(n) })
	switch {
	case shortest.size > longestTried:
	case shortest.form == sum || slices.ContainsFunc(shortest.factors, factor.isCompound):
		shortest = t.rearranged(shortest, n)
	case len(shortest.functions()) > 1:
		shortest = t.shorter(shortest, func() *node { return t.contracted(t.inSingleAngles(shortest)) })
	}
	t.shortestForms[n], t.shortestForms[shortest] = shortest, shortest
	return shortest
}

// withShortParts keeps the arrangement of n, and shortens each of its parts.
func (t *tidier) withShortParts(n *node) *node {
	t.spend(1)
	switch n.form {
	case sum:
		return t.eachTerm(n, t.shortest)
	case product:
		return t.contracted(t.eachFactor(n, t.shortFactor))
	}
	return t.shortCall(t.withParts(n, t.shortWhole))
}

func (t *tidier) shortFactor(f factor) *node {
	if f.exponent.isInteger() {
		return t.shorter(t.alone(f), func() *node { return t.wholePower(t.shortest(f.base), f.exponent) })
	}
	base := t.shortWhole(f.base)
	if f.exponent.isFraction() && base.form == product && !base.isClosed {
		return t.shorter(t.raised(base, f.exponent), func() *node { return t.openedRoot(base, f.exponent) })
	}
	return t.shortPower(base, t.shortWhole(f.exponent))
}

// shortWhole is for an answer, an argument or a radicand. A polynomial that is written in
// powers stays so unless its factors save much: a book has 3x² + 2x, and not x(3x + 2).
func (t *tidier) shortWhole(n *node) *node {
	shortest := t.shortest(n)
	isPolynomial := n.form == sum && !slices.ContainsFunc(n.addends, isNoMonomial)
	isPower := len(shortest.factors) == 1 && !shortest.factors[0].exponent.is(1)
	if isPolynomial && !isPower && n.length() <= shortest.length()+2*token {
		return n
	}
	return shortest
}

func isNoMonomial(n *node) bool {
	if n.form != product {
		return !n.isSymbol()
	}
	return slices.ContainsFunc(n.factors, func(f factor) bool { return !f.base.isSymbol() || !f.exponent.isInteger() || f.isBelow() })
}

// rearranged tries the candidates for a sum, or for a product of sums. They start from n, whose
// parts are short, and from its original, whose parts may have more in common.
func (t *tidier) rearranged(n, original *node) *node {
	shortest := n
	try := func(candidate func() *node) { shortest = t.shorter(shortest, candidate) }
	for _, start := range slices.Compact([]*node{n, original}) {
		for _, reading := range t.readings(start) {
			try(func() *node { return t.shortestAsFraction(reading, shortest) })
		}
		if start.form == sum {
			try(func() *node { return t.withSharedFactorOut(start) })
			try(func() *node { return t.grouped(start) })
		}
	}
	if n.form == sum {
		try(func() *node { return t.withSquaresReduced(t.withSquaresReduced(n, pythagorean), doubleAngles) })
	}
	return shortest
}

// shortestAsFraction returns the shortest of a rival and the candidates that start from n over one denominator.
func (t *tidier) shortestAsFraction(n, rival *node) *node {
	var fraction, factored *node
	t.ration(func() {
		fraction = t.fraction(n)
		factored = t.factored(fraction)
	})
	if fraction == nil {
		return rival
	}
	shortest := t.shorter(rival, func() *node { return t.asTerms(fraction, rival) })
	shortest = t.shorter(shortest, func() *node { return t.shortFraction(fraction) })
	if factored != nil {
		shortest = t.shorter(shortest, func() *node { return t.shortFraction(factored) })
	}
	for _, function := range squaresBesideSums(fraction) {
		shortest = t.shorter(shortest, func() *node { return t.shortFraction(t.fractionWithoutSquares(fraction, function)) })
	}
	return shortest
}

// readings returns n, and what it becomes if its roots or functions are written in other ways.
func (t *tidier) readings(n *node) []*node {
	all := []*node{n}
	rewrites := []func(*node) *node{t.withRootsOpened}
	count := len(n.functions())
	if count > 1 {
		rewrites = append(rewrites, t.inSines, t.inExponentials)
	}
	if count > 0 {
		rewrites = append(rewrites, t.inSingleAngles, t.inRisingExponentials)
	}
	for _, rewrite := range rewrites {
		t.attempt(func() { all = append(all, rewrite(all[len(all)-1])) })
	}
	return slices.Compact(all)
}

// asTerms returns a fraction as a sum of terms. If that has functions and is nearly as short as
// its rival, it is tidied in turn. It must save more than brackets, so σ(x)·(1 - σ(x)) stays.
func (t *tidier) asTerms(fraction, rival *node) *node {
	if slices.ContainsFunc(fraction.factors, func(f factor) bool { return f.multipliesOut() && f.exponent.coefficient.Float64() > 4 }) {
		return rival
	}
	expanded := t.expanded(fraction)
	if expanded.form != sum {
		return rival
	}
	if t.fractions[expanded] == nil {
		t.fractions[expanded] = fraction
	}
	if len(expanded.functions()) == 0 || expanded.length() > 2*rival.length() {
		return expanded
	}
	short := t.shortest(expanded)
	if rival.form == product && short.form == sum && short.length()+token > rival.length() {
		return rival
	}
	return short
}

// shortFraction shortens the sums of a fraction, and multiplies out those that gain by it.
func (t *tidier) shortFraction(fraction *node) *node {
	if fraction.form != product {
		return t.shortest(fraction)
	}
	return remembered(t.shortFractions, fraction, func() *node {
		short := t.withShortParts(fraction)
		merged := t.merged(short)
		if merged == short {
			return short
		}
		return t.shorter(merged, func() *node { return t.withShortParts(merged) })
	})
}

// squaresBesideSums returns the functions whose squares might cancel with a sum, as in cos²/(1 + sin).
func squaresBesideSums(fraction *node) []*node {
	if !slices.ContainsFunc(fraction.factors, func(f factor) bool { return f.base.form == sum && len(f.base.functions()) > 0 }) ||
		!slices.ContainsFunc(fraction.factors, factor.isBelow) {
		return nil
	}
	return squared(fraction, pythagorean)
}

func (t *tidier) fractionWithoutSquares(fraction, function *node) *node {
	return t.cancelled(t.eachFactor(t.withoutSquares(fraction, function, pythagorean), func(f factor) *node {
		return t.wholePower(t.expanded(f.base), f.exponent)
	}))
}

// withSharedFactorOut takes out what all the terms of a sum show, and keeps their denominators apart.
func (t *tidier) withSharedFactorOut(n *node) *node {
	shared := t.sharedFactor(n.addends)
	if shared.is(1) {
		return n
	}
	return t.contracted(t.product(t.withShortParts(shared), t.shortest(t.total(t.dividedBy(n.addends, shared)))))
}
