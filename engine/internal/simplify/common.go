package simplify

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/polynomial"
	"example.com/srl/engine/num"
)

// commonFactor returns the greatest product by which all the terms can be divided,
// and leave no denominator. For x/2 and x²/y it is x/(2y).
func (t *tidier) commonFactor(terms []*node) *node {
	var bases []*node
	var common num.Number
	for _, n := range terms {
		coefficient, factors := t.split(n)
		for _, f := range factors {
			bases = append(bases, f.base)
		}
		if common.IsExact() && coefficient.IsExact() {
			common = polynomial.CommonMeasure(common, coefficient)
		} else {
			common = num.Float(1)
		}
	}
	if !common.IsExact() || common.Is(0) {
		common = one
	}
	t.spend(len(bases))
	slices.SortFunc(bases, byID)
	var factors []factor
	for _, base := range slices.Compact(bases) {
		if exponent := t.lowestExponent(base, terms); !exponent.is(0) {
			factors = append(factors, factor{base, exponent})
		}
	}
	return t.monomial(common, factors)
}

// lowestExponent returns the least exponent that base has in the terms, or 0 if they cannot be compared.
func (t *tidier) lowestExponent(base *node, terms []*node) *node {
	lowest := t.exponentIn(terms[0], base)
	for _, n := range terms[1:] {
		exponent := t.exponentIn(n, base)
		switch {
		case t.isAtMost(lowest, exponent, base):
		case t.isAtMost(exponent, lowest, base):
			lowest = exponent
		default:
			return t.number(zero)
		}
	}
	return lowest
}

func (t *tidier) exponentIn(n, base *node) *node {
	_, factors := t.split(n)
	for _, f := range factors {
		if f.base == base {
			return f.exponent
		}
	}
	return t.number(zero)
}

// isAtMost reports whether base^a divides base^b. So x^(n - 1) divides x^n, and e^x divides e^(2x).
func (t *tidier) isAtMost(a, b, base *node) bool {
	switch {
	case a == b:
		return true
	case a.isRational() && b.isRational():
		return arith.Compare(t.meter, a.coefficient, b.coefficient) == arith.Less
	case a.isNumber() || b.isNumber():
		return false
	}
	excess := t.sum(b, t.negated(a))
	if excess.isNumber() {
		return excess.isRational() && !excess.isNegative()
	}
	ratio := t.over(excess, a)
	return base.isPositive() && ratio.isRational() && !ratio.isNegative()
}

// dividedBy divides each of the terms by a product.
func (t *tidier) dividedBy(terms []*node, divisor *node) []*node {
	t.spend(len(terms))
	return mapped(terms, func(n *node) *node { return t.over(n, divisor) })
}

// sharedFactor is the part of the common factor that is to be seen in every term. Of
// u^v and u^(v - 1) it takes u^v, as a book does, if a logarithm shows that u is not 0.
func (t *tidier) sharedFactor(terms []*node) *node {
	coefficient, common := t.split(t.commonFactor(terms))
	var factors []factor
	for _, f := range common {
		exponents := mapped(terms, func(n *node) *node { return t.exponentIn(n, f.base) })
		if slices.Contains(exponents, t.number(zero)) || f.isBelow() && slices.ContainsFunc(exponents, (*node).isPositive) {
			continue
		}
		if !f.exponent.isNumber() && t.takesLogarithm(terms, f.base) {
			f.exponent = slices.MinFunc(exponents, byLength)
		}
		factors = append(factors, f)
	}
	if slices.ContainsFunc(terms, func(n *node) bool { return n.form != product || n.coefficient.IsInteger() }) && !coefficient.IsInteger() {
		coefficient = one
	}
	return t.monomial(coefficient, factors)
}

func (t *tidier) takesLogarithm(terms []*node, of *node) bool {
	logarithm := t.call(library.Log, of)
	return slices.ContainsFunc(terms, func(n *node) bool { return !t.exponentIn(n, logarithm).is(0) })
}
