package simplify

import (
	"slices"
)

// withRootsOpened puts each radicand over one denominator, and takes out what may come out.
// So √(1 - x²/4) becomes √(4 - x²)/2, and √(1 - 1/x²) becomes √(x² - 1)/|x|.
func (t *tidier) withRootsOpened(n *node) *node {
	return t.substituted(n, func(f factor) *node {
		u := f.base.operandOf("abs")
		switch {
		case u != nil && u.form == product && f.exponent.isInteger(): // |2x| = 2|x|
			size := t.function("abs", t.number(u.coefficient))
			return t.wholePower(t.product(size, t.function("abs", t.monomial(one, u.factors))), f.exponent)
		case !f.exponent.isFraction() || !f.isCompound():
		case f.base.form != sum || hasDenominator(f.base) || !t.commonFactor(f.base.addends).is(1):
			return t.openedRoot(t.fraction(f.base), f.exponent)
		}
		return t.power(f.base, f.exponent)
	})
}

// openedRoot uses (a·b)^p = a^p·b^p where that loses no point: if a is positive, or if neither
// can be negative. √(x²·y) must stay, since it is 0 where x is, even for a negative y.
func (t *tidier) openedRoot(radicand, exponent *node) *node {
	coefficient, _ := t.split(radicand)
	var inside, outside []*node
	top, bottom := t.numeratorAndDenominator(coefficient)
	for _, part := range []*node{top, t.power(bottom, t.integer(-1))} {
		if root := t.raised(part, exponent); root.isNumber() {
			outside = append(outside, root)
			radicand = t.over(radicand, part)
		}
	}
	coefficient, factors := t.split(radicand)
	inside = append(inside, t.number(coefficient))
	allComeOut := coefficient.Sign() > 0 && t.haveNoNegative(factors)
	for _, f := range factors {
		if f.exponent.isRational() && (allComeOut || f.positivity() == positive || f.positivity() == notNegative && exponent.isNegative()) {
			outside = append(outside, t.powerOfPower(f, exponent))
		} else {
			inside = append(inside, t.alone(f))
		}
	}
	return t.product(append(outside, t.raised(t.expandedIfWhole(t.product(inside...)), exponent))...)
}

// haveNoNegative reports whether no factor can be negative while their product is not. That holds
// for one factor and positive ones, and for 1 + x and 1 - x, which are never both below 0.
func (t *tidier) haveNoNegative(factors []factor) bool {
	if !slices.ContainsFunc(factors, func(f factor) bool { return f.positivity() == anySign }) {
		return true
	}
	unsure := slices.DeleteFunc(slices.Clone(factors), func(f factor) bool { return f.positivity() == positive })
	if len(unsure) == 2 && unsure[0].exponent.isOdd() && unsure[1].exponent.isOdd() {
		return t.sum(unsure[0].base, unsure[1].base).isPositive()
	}
	return len(unsure) == 1
}

// powerOfPower returns (b^k)^p for a b^k that is not negative. If k is even, b may be.
func (t *tidier) powerOfPower(f factor, p *node) *node {
	exponent := t.product(f.exponent, p)
	if f.exponent.isEven() && f.base.positivity == anySign && !exponent.isEven() {
		return t.power(t.function("abs", f.base), exponent)
	}
	return t.power(f.base, exponent)
}

// expandedIfWhole multiplies n out, unless it has a denominator.
func (t *tidier) expandedIfWhole(n *node) *node {
	if slices.ContainsFunc(n.factors, factor.isBelow) {
		return n
	}
	return t.expanded(n)
}

// withRootOut finds a common factor √r that multiplying out has hidden: a·r + b·√r is √r·(a·√r + b).
func (t *tidier) withRootOut(n *node) *node {
	for _, addend := range n.addends {
		for _, f := range addend.factors {
			if f.base.form != sum || f.exponent != t.number(half) {
				continue
			}
			hasRoot := func(n *node) bool { return t.exponentIn(n, f.base) == f.exponent }
			others := t.total(slices.DeleteFunc(slices.Clone(n.addends), hasRoot))
			if others.form != sum {
				return n
			}
			v := t.variablesOf(others, f.base)
			a, exact := t.ring.Divide(v.polynomial(others), v.polynomial(f.base))
			if !exact {
				return n
			}
			root := t.alone(f)
			b := t.dividedBy(t.total([]*node{n, t.negated(others)}).allTerms(), root)
			return t.product(root, t.total(append(b, t.multiplied(v.node(a), root))))
		}
	}
	return n
}
