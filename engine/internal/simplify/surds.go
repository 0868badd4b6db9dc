package simplify

import (
	"math/big"

	"example.com/srl/engine/internal/fault"
)

// These bound the multiplying out of a closed number.
const (
	mostSurdTerms    = 16
	highestSurdPower = 32
	deepestSurd      = 4
)

// shortened returns n with its closed numbers in a shorter form, if they have one: logarithms
// that meet, brackets multiplied out, and a denominator of two terms made rational.
func (s *simplifier) shortened(n *node) *node {
	if !s.exact || n.isNumber() || n.form != product && n.form != sum {
		return n
	}
	best := n
	// A form whose numbers leave the range of a coefficient is just not used.
	_ = fault.Catch(func() {
		best = shorterOf(best, s.withLeastLogarithms(best))
		if n.isClosed {
			opened := s.multipliedOut(best, deepestSurd)
			best = shorterOf(shorterOf(s.overOneDenominator(opened), opened), best)
		}
		best = shorterOf(best, s.withOneLogarithm(best))
	})
	s.meter.Check()
	return best
}

// shorterOf returns a in a tie.
func shorterOf(a, b *node) *node {
	if b.length() < a.length() {
		return b
	}
	return a
}

// multipliedOut returns a closed number as a sum of products, as far as the bounds allow.
func (s *simplifier) multipliedOut(n *node, depth int) *node {
	switch {
	case depth == 0:
		return n
	case n.isNarrowSum():
		var addends []*node
		for _, addend := range n.addends {
			addends = append(addends, s.multipliedOut(addend, depth-1))
		}
		return s.sum(addends...)
	}
	coefficient, factors := s.split(n)
	var plain []factor
	var brackets []*node
	for _, f := range factors {
		bracket, times := s.asBrackets(f, depth-1)
		if times == 0 {
			plain = append(plain, f)
		}
		for range times {
			brackets = append(brackets, bracket)
		}
	}
	total := s.monomial(coefficient, plain)
	for _, bracket := range brackets {
		total = s.distributed(total, bracket)
		if total.form == sum && len(total.addends) > mostSurdTerms {
			return n
		}
	}
	return total
}

// asBrackets returns f as a sum that is multiplied by itself so many times, which is 0 if it is no such thing.
func (s *simplifier) asBrackets(f factor, depth int) (bracket *node, times int64) {
	if !f.base.isNarrowSum() || !f.exponent.isInteger() {
		return nil, 0
	}
	times, small := f.exponent.coefficient.Int64()
	if !small || times > highestSurdPower || times < -highestSurdPower {
		return nil, 0
	}
	bracket = s.multipliedOut(f.base, depth)
	if times > 0 {
		return bracket, times
	}
	// 1/(a + b) is (a - b)/(a² - b²).
	terms := bracket.terms()
	if len(terms) != 2 {
		return nil, 0
	}
	conjugate := s.minus(terms[0], terms[1])
	norm := s.distributed(bracket, conjugate)
	if !norm.isRational() || norm.is(0) {
		return nil, 0
	}
	return s.distributed(conjugate, s.over(s.number(one), norm)), -times
}

// distributed returns the sum of the products of each term of a with each term of b.
func (s *simplifier) distributed(a, b *node) *node {
	var products []*node
	for _, x := range a.terms() {
		for _, y := range b.terms() {
			products = append(products, s.product(x, y))
		}
	}
	return s.sum(products...)
}

// overOneDenominator writes a sum as one fraction: (√6 + √2)/4.
func (s *simplifier) overOneDenominator(n *node) *node {
	if !n.isNarrowSum() {
		return n
	}
	denominator := s.rational(new(big.Rat).SetInt(s.commonFraction(n.addends).Denom()))
	return s.over(s.distributed(n, denominator), denominator)
}

// commonFraction returns the greatest fraction of which each exact coefficient is a whole multiple.
func (s *simplifier) commonFraction(nodes []*node) *big.Rat {
	top, bottom := new(big.Int), big.NewInt(1)
	for _, n := range nodes {
		times, _ := s.asMultiple(n)
		top.GCD(nil, nil, top, times.Num())
		shared := new(big.Int).GCD(nil, nil, bottom, times.Denom())
		bottom.Mul(bottom, shared.Quo(times.Denom(), shared))
	}
	return new(big.Rat).SetFrac(top, bottom)
}
