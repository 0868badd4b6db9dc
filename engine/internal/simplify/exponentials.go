package simplify

import "slices"

// inExponentials writes sigmoid, sinh and cosh by their definitions, where they stand beside
// a power of e, or where sigmoid(u) stands beside sigmoid(-u).
func (t *tidier) inExponentials(n *node) *node {
	var leaves []*node
	n.leaves(func(leaf, _ *node) { leaves = append(leaves, leaf) })
	hasExponential := slices.Contains(leaves, t.e)
	return t.substituted(n, func(f factor) *node {
		name, u := f.base.unary()
		switch {
		case name == "sigmoid" && (hasExponential || slices.Contains(leaves, t.function(name, t.negated(u)))):
			f.base = t.over(t.power(t.e, u), t.sum(t.power(t.e, u), t.integer(1)))
		case name == "sinh" && hasExponential:
			f.base = t.product(t.number(half), t.sum(t.power(t.e, u), t.negated(t.power(t.e, t.negated(u)))))
		case name == "cosh" && hasExponential:
			f.base = t.product(t.number(half), t.sum(t.power(t.e, u), t.power(t.e, t.negated(u))))
		}
		return t.wholePower(f.base, f.exponent)
	})
}

// inRisingExponentials takes e^(-u) out of each sum that is a factor: 1 + e^(-x) is e^(-x)·(e^x + 1).
func (t *tidier) inRisingExponentials(n *node) *node {
	return t.substituted(n, func(f factor) *node {
		for _, addend := range f.base.addends {
			exponent := t.exponentIn(addend, t.e)
			if exponent.isNegative() && f.exponent.isInteger() {
				falling := t.power(t.e, exponent)
				return t.wholePower(t.product(falling, t.total(t.dividedBy(f.base.addends, falling))), f.exponent)
			}
		}
		return t.power(f.base, f.exponent)
	})
}

// shortPower is power, but e^(v·log(u)) may become u^v.
func (t *tidier) shortPower(base, exponent *node) *node {
	n := t.raised(base, exponent)
	if base != t.e {
		return n
	}
	_, factors := t.split(exponent)
	for _, f := range factors {
		if name, u := f.base.unary(); name == "log" && f.exponent.is(1) {
			n = t.shorter(n, func() *node { return t.raised(u, t.over(exponent, f.base)) })
		}
	}
	return n
}
