package simplify

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// contracted applies the identities between the factors of one product.
func (t *tidier) contracted(n *node) *node {
	if len(n.factors) > widest {
		return n
	}
	return t.withRatios(t.withRootsJoined(t.withCubeRootsJoined(t.withSignsJoined(n))))
}

// withRootsJoined puts the like roots of a product under one sign, where that is shorter: √x/√y
// is √(x/y). The other way would lose the points where both are negative.
func (t *tidier) withRootsJoined(n *node) *node {
	for _, first := range n.factors {
		if !first.exponent.isFraction() || n.isClosed {
			continue
		}
		joined := t.shorter(n, func() *node { return t.joinedAt(n, first.exponent) })
		if joined != n {
			return t.withRootsJoined(joined)
		}
	}
	return n
}

// joinedAt puts under one sign the factors with that exponent or its negative.
func (t *tidier) joinedAt(n, exponent *node) *node {
	coefficient, factors := t.withRootBelow(n.coefficient, n.factors)
	var inside []*node
	outside := []*node{t.number(coefficient)}
	for _, f := range factors {
		switch f.exponent {
		case exponent:
			inside = append(inside, f.base)
		case t.negated(exponent):
			inside = append(inside, t.over(t.integer(1), f.base))
		default:
			outside = append(outside, t.alone(f))
		}
	}
	return t.product(append(outside, t.power(t.product(inside...), exponent))...)
}

// withRootBelow writes √2/2 as 1/√2. No node is kept so, since equal numbers must be one node.
func (s *simplifier) withRootBelow(coefficient num.Number, factors []factor) (num.Number, []factor) {
	factors = slices.Clone(factors)
	_, bottom := s.numeratorAndDenominator(coefficient)
	for i, f := range factors {
		if f.base == bottom && f.exponent == s.number(half) {
			coefficient, factors[i].exponent = s.times(coefficient, bottom.coefficient), s.negated(f.exponent)
		}
	}
	return coefficient, factors
}

// withSignsJoined uses u = sign(u)·|u| on the factors of a product.
func (t *tidier) withSignsJoined(n *node) *node {
	for _, f := range n.factors {
		name, u := f.base.unary()
		if name != "sign" && name != "abs" || !f.exponent.isInteger() {
			continue
		}
		size := t.call(library.Abs, u)
		ofSize, ofU := t.exponentIn(n, size), t.exponentIn(n, u)
		trade := func(old, replacement *node) *node { return t.product(t.over(n, old), replacement) }
		switch {
		case name == "abs" && f.exponent.isEven(): // |u|² = u²
			return t.withSignsJoined(trade(t.alone(f), t.power(u, f.exponent)))
		case name == "abs" && ofU.isEven() && !ofU.is(0) && ofU.isNegative() != f.isBelow(): // |u|/u² = 1/|u|
			return t.withSignsJoined(trade(t.power(u, ofU), t.power(size, ofU)))
		case name == "sign" && f.exponent.is(1) && ofSize.isOdd(): // sign(u)/|u| = 1/u
			return t.withSignsJoined(trade(t.product(f.base, t.power(size, ofSize)), t.power(u, ofSize)))
		case name == "sign" && f.exponent.is(1) && (ofU.is(1) || ofU.is(-1)): // sign(u)·u = |u|
			return t.withSignsJoined(trade(t.product(f.base, t.power(u, ofU)), t.power(size, ofU)))
		}
	}
	return n
}

// withCubeRootsJoined uses u = cbrt(u)³ on a product, so that u/cbrt(u)² becomes cbrt(u).
func (t *tidier) withCubeRootsJoined(n *node) *node {
	for _, f := range n.factors {
		name, u := f.base.unary()
		if name != "cbrt" || !f.exponent.isInteger() {
			continue
		}
		ofU := t.exponentIn(n, u)
		if ofU.isInteger() {
			joined := t.power(f.base, t.product(t.integer(3), ofU))
			n = t.shorter(n, func() *node { return t.product(t.over(n, t.power(u, ofU)), joined) })
		}
	}
	return n
}
