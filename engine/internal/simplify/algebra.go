package simplify

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/num"
)

// widest is the most parts that a sum or a product hands on to one that holds
// it. Shared parts are handed on many times, so this keeps the work linear.
const widest = 32

// sum collects like terms: 2*x + y - x is x + y.
func (s *simplifier) sum(nodes ...*node) *node {
	addends := s.collect(nodes)
	// 2*(x + y) is multiplied out only if that lets terms meet.
	var opened []*node
	for _, addend := range addends {
		coefficient, factors := s.split(addend)
		if len(factors) == 1 && factors[0].exponent.is(1) && factors[0].base.isNarrowSum() {
			opened = append(opened, s.scaledAddends(coefficient, factors[0].base)...)
		} else {
			opened = append(opened, addend)
		}
	}
	if len(opened) > len(addends) {
		if collected := s.collect(opened); len(collected) < len(opened) {
			addends = collected
		}
	}
	return s.sumOf(addends)
}

func (n *node) isNarrowSum() bool { return n.form == sum && len(n.addends) <= widest }

func (s *simplifier) collect(nodes []*node) (addends []*node) {
	var likes []*node
	totals := map[*node]num.Number{}
	for _, n := range nodes {
		parts := []*node{n}
		if n.isNarrowSum() {
			parts = n.addends
		}
		for _, part := range parts {
			s.meter.Check()
			coefficient, factors := s.split(part)
			like := s.monomial(one, factors)
			if _, seen := totals[like]; !seen {
				likes = append(likes, like)
			}
			totals[like] = arith.Add(s.meter, totals[like], coefficient)
		}
	}
	for _, like := range likes {
		if _, factors := s.split(like); !inRange(totals[like]) || totals[like].Sign() != 0 {
			addends = append(addends, s.monomial(totals[like], factors))
		}
	}
	return addends
}

func (s *simplifier) sumOf(addends []*node) *node {
	switch len(addends) {
	case 0:
		return s.number(zero)
	case 1:
		return addends[0]
	}
	slices.SortFunc(addends, byID)
	return s.intern(node{form: sum, addends: addends}, "", addends...)
}

func (s *simplifier) scaledAddends(by num.Number, n *node) (addends []*node) {
	for _, addend := range n.addends {
		coefficient, factors := s.split(addend)
		addends = append(addends, s.monomial(s.times(by, coefficient), factors))
	}
	return addends
}

func (s *simplifier) negated(n *node) *node {
	if n.isNarrowSum() {
		return s.sumOf(s.scaledAddends(minusOne, n))
	}
	coefficient, factors := s.split(n)
	return s.scaled(arith.Sub(s.meter, zero, coefficient), factors)
}

// scaled is monomial, but for -(x - y), which is y - x.
func (s *simplifier) scaled(coefficient num.Number, factors []factor) *node {
	if coefficient.Is(-1) && len(factors) == 1 && factors[0].exponent.is(1) && factors[0].base.isNarrowSum() {
		return s.negated(factors[0].base)
	}
	return s.monomial(coefficient, factors)
}

// times multiplies two coefficients, which must neither overflow nor vanish.
func (s *simplifier) times(a, b num.Number) num.Number {
	return checked(arith.Mul(s.meter, a, b), a.Sign() != 0 && b.Sign() != 0)
}

func checked(n num.Number, nonzero bool) num.Number {
	if !inRange(n) || nonzero && !n.IsExact() && math.Abs(n.Float64()) < 0x1p-1022 {
		panic(errRange)
	}
	return n
}

// product collects powers. x**a * x**b is x**(a + b) wherever both are defined.
func (s *simplifier) product(nodes ...*node) *node {
	coefficient, exponents := one, map[*node][]*node{}
	var bases []*node
	for _, n := range nodes {
		own, factors := s.split(n)
		coefficient = s.times(coefficient, own)
		for _, f := range factors {
			s.meter.Check()
			if f.exponent.isInteger() && s.prefersOpposite(f.base) {
				f.base = s.negated(f.base)
				coefficient = s.times(coefficient, arith.Pow(s.meter, minusOne, f.exponent.coefficient))
			}
			f.base.isFactor = true
			if exponents[f.base] == nil {
				bases = append(bases, f.base)
			}
			exponents[f.base] = append(exponents[f.base], f.exponent)
		}
	}
	slices.SortFunc(bases, byID)
	var factors []factor
	var freed []*node // such as x*y, from sqrt(x*y)*sqrt(x*y)
	for _, base := range bases {
		exponent := exponents[base][0]
		if len(exponents[base]) > 1 {
			exponent = s.sum(exponents[base]...)
		}
		switch {
		case exponent.is(0):
		case opens(base, exponent):
			freed = append(freed, s.power(base, exponent))
		default:
			factors = append(factors, factor{base, exponent})
		}
	}
	if len(freed) > 0 {
		return s.product(append(freed, s.monomial(coefficient, factors))...)
	}
	return s.scaled(s.collectRoots(coefficient, factors))
}

// prefersOpposite reports whether a sum should change sign as a factor, so that
// x - y meets y - x, and -x - y is not written.
func (s *simplifier) prefersOpposite(base *node) bool {
	return base.isNarrowSum() && (base.isNegative() || !base.isFactor && s.negated(base).isFactor && !s.negated(base).isNegative())
}

// opens reports whether a power of a product is the product of powers. The
// exponent must be whole: (x**2)**0.5 is not x. If it is large, x**n/y**n
// would overflow where (x/y)**n does not.
func opens(base, exponent *node) bool {
	const largest = 8
	if base.form != product || len(base.factors) > widest || !exponent.isInteger() {
		return false
	}
	return math.Abs(exponent.coefficient.Float64()) <= largest || len(base.factors) == 1 && base.coefficient.Is(1)
}

func (s *simplifier) power(base, exponent *node) *node {
	switch {
	case exponent.is(0):
		return s.number(one)
	case exponent.is(1):
		return base
	case base.form == structure:
		return s.alone(factor{base, exponent})
	case !opens(base, exponent):
		return s.product(s.monomial(one, []factor{{base, exponent}}))
	}
	powers := []*node{s.number(checked(arith.Pow(s.meter, base.coefficient, exponent.coefficient), !base.is(0)))}
	for _, f := range base.factors {
		powers = append(powers, s.monomial(one, []factor{{f.base, s.product(f.exponent, exponent)}}))
	}
	return s.product(powers...)
}
