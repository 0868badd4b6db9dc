package simplify

import "slices"

// A reach says which factors of a product are multiplied into its sums.
type reach int

const (
	sumsAlone reach = iota
	withNumber
	withSymbols // and the number
)

// merged multiplies out those factors of a product that have the same exponent, where
// that is shorter. So (x - 1)²(x + 1)² becomes (x² - 1)², and √x·√(1 - x) becomes √(x - x²).
func (t *tidier) merged(n *node) *node {
	for _, f := range n.factors {
		if f.base.form != sum || !f.exponent.isRational() {
			continue
		}
		shortest := n
		for _, reach := range []reach{sumsAlone, withNumber, withSymbols} {
			shortest = t.shorter(shortest, func() *node { return t.mergedAt(n, f, reach) })
		}
		if shortest != n {
			return t.merged(shortest)
		}
	}
	return n
}

// mergedAt multiplies into one sum of a product the factors that have its exponent.
func (t *tidier) mergedAt(n *node, into factor, reach reach) *node {
	var inside []*node
	outside := []*node{t.number(n.coefficient)}
	if reach >= withNumber && (into.exponent.is(1) || into.exponent.is(-1)) {
		part, bottom := t.numeratorAndDenominator(n.coefficient)
		if into.isBelow() {
			part = bottom
		}
		inside = append(inside, part)
		outside = append(outside, t.power(part, t.negated(into.exponent)))
	}
	takesSymbols := reach == withSymbols && len(into.base.functions()) == 0
	isPartial := false // A symbol or a polynomial stays outside, on the same side of the line.
	for _, f := range n.factors {
		isWhole := f.exponent.isInteger()
		switch {
		case f.base.form == sum && f.exponent == into.exponent:
			inside = append(inside, f.base)
			continue
		case takesSymbols && f.base.isSymbol() && f.exponent.isRational() && isWhole == into.exponent.isInteger():
			times := t.over(f.exponent, into.exponent)
			if times.isInteger() && times.isPositive() {
				inside = append(inside, t.power(f.base, times))
				continue
			}
		}
		outside = append(outside, t.alone(f))
		isPartial = isPartial || isWhole && f.isBelow() == into.isBelow() && !f.base.isClosed && len(f.base.functions()) == 0
	}
	inside = slices.DeleteFunc(inside, func(part *node) bool { return part.is(1) })
	if len(inside) < 2 {
		return n
	}
	total := t.expanded(t.product(inside...))
	if isPartial && (reach != sumsAlone || len(total.addends) > 2) { // That would be half factored.
		return n
	}
	return t.product(append(outside, t.power(total, into.exponent))...)
}
