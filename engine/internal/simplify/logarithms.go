package simplify

import (
	"math/big"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// raised returns base^exponent with the laws of closed numbers.
func (s *simplifier) raised(base, exponent *node) *node {
	return s.apply(library.Expt, base, exponent)
}

// closedPower returns base^exponent if a law of closed numbers applies, and else nil.
func (s *simplifier) closedPower(base, exponent *node) *node {
	if base.is(0) && s.isPositiveNumber(exponent) {
		return base
	}
	if base.atom == library.E && exponent.isClosed {
		return s.function("exp", exponent)
	}
	if base.atom == library.E {
		return s.exponential(exponent)
	}
	if u := base.operandOf("exp"); u != nil && u.isClosed && exponent.isClosed {
		return s.function("exp", s.product(u, exponent))
	}
	if row, u, b := exponent.operands(); row != nil && s.baseOfLogarithm(row, b) == base {
		return u
	}
	if !exponent.isRational() || exponent.isInteger() {
		return nil
	}
	if base.form == sum && exponent.coefficient.Equal(half) {
		return s.denested(base)
	}
	return s.rootOfProduct(base, exponent)
}

// exponential returns exp(a) if that is e or a has logarithms to undo, and else nil:
// exp(k·log(u) + v) is u^k·exp(v).
func (s *simplifier) exponential(a *node) *node {
	if a.isRational() && a.is(1) {
		return s.constant(library.E)
	}
	powers, rest := s.undoLogarithms(a)
	if len(powers) == 0 {
		return nil
	}
	return s.product(append(powers, s.function("exp", rest))...)
}

// undoLogarithms returns u^k for each term k·log(u) of a, and the sum of the other terms.
func (s *simplifier) undoLogarithms(a *node) (powers []*node, rest *node) {
	var others []*node
	for _, addend := range a.terms() {
		times, of := s.asMultiple(addend)
		u := of.operandOf("log")
		if u == nil || times.Num().BitLen() > 8 {
			others = append(others, addend)
			continue
		}
		powers = append(powers, s.raised(u, s.rational(times)))
	}
	return powers, s.sum(others...)
}

// hyperbolic returns a function that is made of exponentials at the logarithm of a closed number, and else nil.
func (s *simplifier) hyperbolic(row *library.Row, a *node) *node {
	if !a.isClosed {
		return nil
	}
	powers, rest := s.undoLogarithms(a)
	if !rest.is(0) {
		return nil
	}
	up := s.product(powers...)
	if row.Name == "sigmoid" {
		return s.over(up, s.sum(up, s.number(one)))
	}
	down := s.over(s.number(one), up)
	sinh, cosh := s.over(s.minus(up, down), s.integer(2)), s.over(s.sum(up, down), s.integer(2))
	return s.ratio(row.Name[:3], sinh, cosh) // tanh is to them what tan is to sin and cos.
}

// logarithm returns log(a) if a law applies, and else nil. log(8) stays, since 3·log(2) is longer.
func (s *simplifier) logarithm(a *node) *node {
	switch {
	case a.atom == library.E:
		return s.number(one)
	case a.operandOf("exp") != nil:
		return a.operandOf("exp")
	case a.form != product || !a.coefficient.IsExact() || a.coefficient.Sign() <= 0:
		return nil
	case a.isNumber() && a.coefficient.Rat().Num().BitLen() == 1:
		return s.negated(s.function("log", s.over(s.number(one), a)))
	case a.isNumber():
		return nil
	}
	// The logarithm of a power of a positive number, or of a closed product of powers of fractions and of e.
	isPower := len(a.factors) == 1 && a.coefficient.Is(1)
	logarithms := []*node{s.function("log", s.number(a.coefficient))}
	for _, f := range a.factors {
		isPlain := f.base.isRational() || f.base.atom == library.E || f.base.operandOf("exp") != nil
		if !s.isPositiveNumber(f.base) || !isPower && !(isPlain && a.isClosed) {
			return nil
		}
		logarithms = append(logarithms, s.product(f.exponent, s.function("log", f.base)))
	}
	return s.shortened(s.sum(logarithms...))
}

// baseOfLogarithm returns the base of a call of log2, log10 or logb, whose second operand is b. For another row it is nil.
func (s *simplifier) baseOfLogarithm(row *library.Row, b *node) *node {
	switch row.Name {
	case "log2":
		return s.integer(2)
	case "log10":
		return s.integer(10)
	case "logb":
		return b
	}
	return nil
}

// logarithmToBase returns log(a)/log(base) if the logarithm of the base cancels, and else nil.
func (s *simplifier) logarithmToBase(row *library.Row, a, b *node) *node {
	base := s.baseOfLogarithm(row, b)
	if !s.isPositiveNumber(base) || base.is(1) {
		return nil
	}
	divisor := s.withLeastLogarithms(s.function("log", base))
	quotient := s.over(s.withLeastLogarithms(s.function("log", a)), divisor)
	_, uncancelled := s.asMultiple(divisor)
	_, factors := s.split(quotient)
	for _, f := range factors {
		if f.base == uncancelled {
			return nil
		}
	}
	return quotient
}

// fractionUnderLogarithm returns q if n is the logarithm of a positive fraction q, and else nil.
func (n *node) fractionUnderLogarithm() *big.Rat {
	q := n.operandOf("log")
	if q == nil || !q.isRational() || q.coefficient.Sign() <= 0 {
		return nil
	}
	return q.coefficient.Rat()
}

// withLeastLogarithms writes each factor log(q^k) of n as k·log(q), with the least q above 1, so that such factors meet.
func (s *simplifier) withLeastLogarithms(n *node) *node {
	coefficient, factors := s.split(n)
	parts := []*node{s.number(coefficient)}
	changed := false
	for _, f := range factors {
		least := f.base
		if q := f.base.fractionUnderLogarithm(); q != nil && f.exponent.isInteger() {
			base, times := s.asPower(s.primeFactors(q))
			if q.Cmp(one.Rat()) < 0 {
				base, times = s.over(s.number(one), base), -times
			}
			least = s.product(s.number(num.Int(times)), s.function("log", base))
		}
		changed = changed || least != f.base
		parts = append(parts, s.power(least, f.exponent))
	}
	if !changed {
		return n
	}
	return s.product(parts...)
}

// withOneLogarithm joins the terms of n that are multiples of logarithms of fractions, unless
// the fraction would be long: 2·log(6) - log(4) is log(9).
func (s *simplifier) withOneLogarithm(n *node) *node {
	const mostBits, fewBits = 1000, 14
	var others, multiples []*node
	var fractions []num.Number
	for _, addend := range n.terms() {
		times, of := s.asMultiple(addend)
		q := of.fractionUnderLogarithm()
		if q == nil {
			others = append(others, addend)
			continue
		}
		multiples, fractions = append(multiples, s.rational(times)), append(fractions, num.Rat(q))
	}
	if len(fractions) < 2 {
		return n
	}
	common := s.commonFraction(multiples)
	total, longest := one, fewBits
	for i, q := range fractions {
		exponent := arith.Quo(s.meter, multiples[i].coefficient, num.Rat(common))
		if arith.PowBits(q, exponent) > mostBits {
			return n
		}
		total, longest = arith.Mul(s.meter, total, arith.Pow(s.meter, q, exponent)), max(longest, q.Bits())
	}
	if total.Bits() > longest {
		return n
	}
	joined := s.product(s.rational(common), s.function("log", s.number(total)))
	return s.sum(append(others, joined)...)
}
