package simplify

import (
	"math"
	"slices"
)

// fraction writes n as one product: over one denominator, with common factors taken out
// and cancelled, and with each sum that is left multiplied out. Its denominators are
// factors of those of n. It does not look inside functions, roots or exponents.
func (t *tidier) fraction(n *node) *node {
	return remembered(t.fractions, n, func() *node {
		if n.form == sum {
			return t.cancelled(t.added(mapped(n.addends, t.fraction)))
		}
		if !slices.ContainsFunc(n.factors, factor.isCompound) {
			return n
		}
		return t.cancelled(t.eachFactor(n, func(f factor) *node {
			if !f.exponent.isInteger() {
				return t.alone(f)
			}
			return t.wholePower(t.fraction(f.base), f.exponent)
		}))
	})
}

// added adds fractions: a·c/d + b·c is (a + b·d)·c/d.
func (t *tidier) added(fractions []*node) *node {
	common := t.commonFactor(fractions)
	rest := t.expanded(t.total(t.dividedBy(fractions, common)))
	if !t.onRequest {
		rest = t.withSquaresReduced(rest, pythagorean)
	}
	further := t.commonFactor(rest.allTerms())
	rest = t.expanded(t.total(t.dividedBy(rest.allTerms(), further)))
	t.ration(func() { rest = t.withRootOut(rest) })
	return t.product(common, further, rest)
}

// wholePower is power, but it opens a product under a larger whole exponent.
func (t *tidier) wholePower(base, exponent *node) *node {
	const largest = 64
	if base.form != product || !exponent.isInteger() || math.Abs(exponent.coefficient.Float64()) > largest {
		return t.power(base, exponent)
	}
	powers := []*node{t.raised(t.number(base.coefficient), exponent)}
	for _, f := range base.factors {
		powers = append(powers, t.power(f.base, t.product(f.exponent, exponent)))
	}
	return t.product(powers...)
}

// cancelled divides out what the sums above and below the line have in common.
func (t *tidier) cancelled(n *node) *node {
	for i, f := range n.factors {
		for j, g := range n.factors {
			if i == j || f.base.form != sum || g.base.form != sum || !f.exponent.isInteger() {
				continue
			}
			var replacement *node
			t.ration(func() { replacement = t.cancelledPair(f, g) })
			if replacement != nil {
				others := slices.DeleteFunc(slices.Clone(n.factors), func(h factor) bool { return h == f || h == g })
				return t.cancelled(t.product(t.monomial(n.coefficient, others), replacement))
			}
		}
	}
	return n
}

// cancelledPair returns the product of two powers of sums with a common divisor brought
// together, or nil. A root is never split, since its parts might be negative.
func (t *tidier) cancelledPair(f, g factor) *node {
	isRoot := !g.exponent.isInteger()
	if isRoot && g.base.isNegative() || !isRoot && (f.isBelow() || !g.isBelow()) {
		return nil
	}
	v := t.variablesOf(f.base, g.base)
	p, q := v.polynomial(f.base), v.polynomial(g.base)
	if isRoot {
		rest, exact := t.ring.Divide(p, q)
		if !exact {
			return nil
		}
		return t.product(t.alone(g), t.power(g.base, f.exponent), t.wholePower(t.fraction(v.node(rest)), f.exponent))
	}
	common := t.ring.GCD(p, q)
	if common.IsConstant() {
		return nil
	}
	above, _ := t.ring.Divide(p, common)
	below, _ := t.ring.Divide(q, common)
	return t.product(t.wholePower(v.node(above), f.exponent), t.wholePower(v.node(below), g.exponent), t.wholePower(v.node(common), t.sum(f.exponent, g.exponent)))
}

// factored factors each sum of a fraction, but for those under a root.
func (t *tidier) factored(n *node) *node {
	return t.eachFactor(n, func(f factor) *node {
		if f.base.form != sum || !f.exponent.isInteger() || f.base.hasFloat() {
			return t.alone(f)
		}
		return t.wholePower(t.factoredSum(f.base), f.exponent)
	})
}

func (t *tidier) factoredSum(n *node) *node {
	return remembered(t.factorings, n, func() *node {
		v := t.variablesOf(n)
		factors := t.ring.Factors(v.polynomial(n))
		if len(factors) == 1 {
			return n
		}
		return t.product(mapped(factors, v.node)...)
	})
}
