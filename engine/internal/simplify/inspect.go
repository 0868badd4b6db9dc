package simplify

import (
	"math/big"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func (n *node) isOdd() bool  { return n.isInteger() && n.coefficient.Rat().Num().Bit(0) == 1 }
func (n *node) isEven() bool { return n.isInteger() && !n.isOdd() }

// isFraction reports whether n is a number that is not whole. No negative number has such a power.
func (n *node) isFraction() bool { return n.isRational() && !n.isInteger() }

func (n *node) isSymbol() bool { return n.form == structure && n.kind == term.Var }

// allTerms returns the addends of a sum, and else n alone.
func (n *node) allTerms() []*node {
	if n.form == sum {
		return n.addends
	}
	return []*node{n}
}

// isCompound reports whether f is a power of a sum or of a product.
func (f factor) isCompound() bool { return f.base.form != structure && !f.base.isNumber() }

// hasFloat reports whether a sum has a float for a coefficient.
func (n *node) hasFloat() bool {
	return slices.ContainsFunc(n.addends, func(addend *node) bool { return !addend.coefficient.IsExact() })
}

// unary returns the name and the argument of a built-in that is applied to one, or "".
func (n *node) unary() (name string, argument *node) {
	if n.kind == term.Apply && n.left.kind == term.Builtin {
		return n.left.atom.Name, n.right
	}
	return "", nil
}

// isPositive reports whether n is plainly above 0 wherever it has a value.
func (n *node) isPositive() bool { return n.positivity == positive }

// A positivity is what the form of a node shows about its values.
type positivity uint8

const (
	anySign positivity = iota
	notNegative
	positive
)

func positivityOf(n *node) positivity {
	switch n.form {
	case sum:
		highest := notNegative
		for _, addend := range n.addends {
			if addend.positivity == anySign {
				return anySign
			}
			highest = max(highest, addend.positivity)
		}
		return highest
	case product:
		lowest := positivity(1 + n.coefficient.Sign())
		for _, f := range n.factors {
			lowest = min(lowest, f.positivity())
		}
		return lowest
	}
	name, _ := n.unary()
	switch {
	case n.isSymbol() && library.IsConstant(n.atom), name == "cosh", name == "sech":
		return positive
	case name == "abs":
		return notNegative
	}
	return anySign
}

func (f factor) positivity() positivity {
	known := f.base.positivity
	if f.exponent.isEven() || f.exponent.isFraction() {
		known = max(known, notNegative)
	}
	if known == notNegative && f.isBelow() {
		return positive
	}
	return known
}

// alone returns a factor as a node.
func (s *simplifier) alone(f factor) *node {
	if f.exponent.is(1) {
		return f.base
	}
	if s.powers[f] == nil {
		s.powers[f] = s.monomial(one, []factor{f})
	}
	return s.powers[f]
}

// eachFactor returns the product of n's coefficient and what change makes of each factor.
func (s *simplifier) eachFactor(n *node, change func(factor) *node) *node {
	coefficient, factors := n.coefficient, n.factors
	if n.form != product {
		coefficient, factors = s.split(n)
	}
	changed := mapped(factors, change)
	if slices.EqualFunc(changed, factors, func(c *node, f factor) bool { return c == s.alone(f) }) {
		return n
	}
	return s.product(append(changed, s.number(coefficient))...)
}

// numeratorAndDenominator returns the parts of n without its sign.
func (s *simplifier) numeratorAndDenominator(n num.Number) (top, bottom *node) {
	if !n.IsExact() {
		return s.number(one), s.number(one)
	}
	whole := func(i *big.Int) *node { return s.number(num.Rat(new(big.Rat).SetInt(new(big.Int).Abs(i)))) }
	return whole(n.Rat().Num()), whole(n.Rat().Denom())
}

// leaves calls visit for each factor of n that is no sum or product. It does not look
// inside functions or exponents.
func (n *node) leaves(visit func(leaf, exponent *node)) {
	for _, addend := range n.addends {
		addend.leaves(visit)
	}
	for _, f := range n.factors {
		if !f.isCompound() {
			visit(f.base, f.exponent)
		} else {
			f.base.leaves(visit)
		}
	}
	if n.form == structure {
		visit(n, nil)
	}
}

// substituted returns n with what change makes of each power in it, from the inside out.
// It does not look inside functions or exponents.
func (t *tidier) substituted(n *node, change func(factor) *node) *node {
	t.spend(1)
	if n.form == sum {
		return t.eachTerm(n, func(addend *node) *node { return t.substituted(addend, change) })
	}
	return t.eachFactor(n, func(f factor) *node {
		if f.isCompound() {
			f.base = t.substituted(f.base, change)
		}
		return change(f)
	})
}

// eachTerm returns the sum of what change makes of each term of n.
func (s *simplifier) eachTerm(n *node, change func(*node) *node) *node {
	changed := mapped(n.allTerms(), change)
	if slices.Equal(changed, n.allTerms()) {
		return n
	}
	return s.sum(changed...)
}

func mapped[A, B any](items []A, f func(A) B) []B {
	results := make([]B, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// smallInteger returns n if it is a whole number to which a power can be worked out.
func (n *node) smallInteger() (value int, ok bool) {
	const largest = 64
	i, fits := n.coefficient.Int64()
	return int(i), fits && n.isNumber() && -largest <= i && i <= largest
}

// hasDenominator reports whether n divides by anything, outside its functions, roots and exponents.
func hasDenominator(n *node) bool {
	divides := func(f factor) bool { return f.isBelow() || f.exponent.isInteger() && hasDenominator(f.base) }
	return n.coefficient.IsExact() && !n.coefficient.IsInteger() || slices.ContainsFunc(n.factors, divides) || slices.ContainsFunc(n.addends, hasDenominator)
}

// functions returns the different calls in n that are no closed numbers, and the bases of its exponentials, by their ids.
func (n *node) functions() (found []*node) {
	n.leaves(func(leaf, exponent *node) {
		if leaf.kind == term.Apply && !leaf.isClosed || exponent != nil && !exponent.isNumber() {
			found = append(found, leaf)
		}
	})
	slices.SortFunc(found, byID)
	return slices.Compact(found)
}
