package simplify

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/num"
)

// expanded multiplies out the sums in the numerators of n, and collects like terms.
// It does not look inside functions, roots, exponents or denominators.
func (t *tidier) expanded(n *node) *node {
	return remembered(t.expansions, n, func() *node {
		if n.form == sum {
			return t.total(mapped(n.addends, t.expanded))
		}
		if !slices.ContainsFunc(n.factors, factor.multipliesOut) {
			return n
		}
		// The whole part of an exponent is multiplied out: s^(5/2) is s·s·√s.
		var sums, others []*node
		for _, f := range n.factors {
			if !f.multipliesOut() {
				others = append(others, t.alone(f))
				continue
			}
			whole := arith.Floor(t.meter, f.exponent.coefficient)
			count, _ := arith.Whole(whole)
			t.spend(int(min(count, math.MaxInt32)))
			sums = append(sums, slices.Repeat([]*node{t.expanded(f.base)}, int(count))...)
			others = append(others, t.power(f.base, t.number(arith.Sub(t.meter, f.exponent.coefficient, whole))))
		}
		result := t.number(n.coefficient)
		for _, next := range append(sums, t.product(others...)) {
			result = t.multiplied(result, next)
		}
		return result
	})
}

func (f factor) multipliesOut() bool {
	return f.base.form == sum && f.exponent.isRational() && f.exponent.coefficient.Float64() >= 1
}

// multiplied multiplies each term of a by each term of b.
func (t *tidier) multiplied(a, b *node) *node {
	if a.is(1) {
		return t.expanded(b)
	}
	var products []*node
	for _, x := range a.allTerms() {
		for _, y := range b.allTerms() {
			t.spend(1)
			xy := t.product(x, y)
			if !t.onRequest && (isLongFloat(x.coefficient) || isLongFloat(y.coefficient) || isLongFloat(xy.coefficient)) {
				panic(errAbandoned)
			}
			products = append(products, t.expanded(xy)) // √s·√s is a sum again
		}
	}
	total := t.total(products)
	if !t.onRequest && len(total.addends) > widest {
		panic(errAbandoned)
	}
	return total
}

// isLongFloat reports whether sums and products of n may be rounded. Those of 2.0 and 0.75 are not.
func isLongFloat(n num.Number) bool {
	const scale = 1 << 12
	f := n.Float64() * scale
	return !n.IsExact() && (f != math.Trunc(f) || math.Abs(f) > scale*scale)
}

// total adds nodes. Unlike sum, it opens a sum of any width and no product.
func (t *tidier) total(nodes []*node) *node {
	var terms []*node
	for _, n := range nodes {
		terms = append(terms, n.allTerms()...)
	}
	t.spend(len(terms))
	return t.sumOf(t.collect(terms))
}
