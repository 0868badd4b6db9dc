package simplify

import (
	"cmp"
	"slices"
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// spellsExp reports whether root calls exp, and has no power of e.
func spellsExp(m *meter.Meter, root *term.Term) bool {
	var callsExp, raisesE bool
	for t := range terms.Nodes(root) {
		m.Check()
		callsExp = callsExp || t.IsBuiltin(library.Exp.Name)
		raisesE = raisesE || t.Kind == term.Apply && t.Left.IsBuiltin(library.Expt.Name) && t.Right.Atom == library.E
	}
	return callsExp && !raisesE
}

// isExp reports whether a power is written as a call of exp.
func (s *simplifier) isExp(base, exponent *node) bool {
	return s.spellsExp && base.atom == library.E && !exponent.is(1)
}

// bookFactors returns the parts of a product in a book's order, with a minus sign moved into a sum that can take it.
func (s *simplifier) bookFactors(n *node) (num.Number, []factor) {
	coefficient, factors := n.coefficient, slices.Clone(n.factors)
	if !n.isClosed {
		coefficient, factors = s.withRootBelow(coefficient, factors)
	}
	absorber := n.signAbsorber()
	if n.isNegative() && absorber >= 0 {
		coefficient = arith.Sub(s.meter, zero, coefficient)
		factors[absorber].base = s.negated(factors[absorber].base)
		s.rank(factors[absorber].base)
	}
	slices.SortStableFunc(factors, func(a, b factor) int {
		if a.place() == b.place() && a.base.form == sum && b.base.form == sum {
			return cmp.Compare(a.base.rank.degree, b.base.rank.degree) // Else they keep the order in which they came.
		}
		return cmp.Or(cmp.Compare(a.place(), b.place()), byBookSpelling(a.base, b.base))
	})
	return coefficient, factors
}

// place orders the factors of √2·π·x²·3^x·(x + 1)·e^(2x)·√(x + 2)·sin(x)·log(x)·(sin(x) + 1)·log(3).
func (f factor) place() int {
	holds := []bool{
		f.base.isNumber() && f.exponent.isNumber(),
		f.base.isSymbol() && f.base.isClosed && f.exponent.isNumber(),
		f.base.isSymbol() && f.base.atom != library.E,
		f.exponent.isSymbol() || f.base.operandOf("abs") != nil,
		f.base.form == sum && f.exponent.isInteger() && !slices.ContainsFunc(f.base.addends, isNoMonomial),
		!f.exponent.isNumber(),
		f.base.form != structure && !f.exponent.isInteger(),
		f.base.form == structure && !f.base.isClosed && f.base.operandOf("log") == nil,
		f.base.form == structure && !f.base.isClosed,
		!f.base.isClosed,
		true,
	}
	return slices.Index(holds, true)
}

// cofunctions sort each right after its partner: sin(x)·cos(x), and csc(x)·cot(x).
var cofunctions = strings.NewReplacer("cos ", "sin~", "cosh ", "sinh~", "cot ", "csc~", "coth ", "csch~")

func byBookSpelling(a, b *node) int {
	return cmp.Or(cmp.Compare(cofunctions.Replace(a.rank.spelling), cofunctions.Replace(b.rank.spelling)), byID(a, b))
}

// bookTerms returns the terms of a sum in falling powers, and with a plus first where that keeps
// a polynomial in order: 1 - x², and 1 + 2x - x², but -3x² + 5x - 1.
func (s *simplifier) bookTerms(n *node) []*node {
	powers := map[*node][]factor{}
	for _, addend := range n.addends {
		_, factors := s.split(addend)
		powers[addend] = slices.DeleteFunc(slices.Clone(factors), func(f factor) bool { return f.base.isClosed && f.exponent.isClosed })
		slices.SortFunc(powers[addend], byFallingPower)
	}
	terms := slices.SortedFunc(slices.Values(n.addends), func(a, b *node) int {
		return cmp.Or(
			cmp.Compare(bookDegree(b), bookDegree(a)), cmp.Compare(constancy(a), constancy(b)),
			slices.CompareFunc(powers[a], powers[b], byFallingPower), byBookSpelling(a, b),
		)
	})
	firstPlus := slices.IndexFunc(terms, func(addend *node) bool { return !addend.isNegative() })
	switch {
	case firstPlus <= 0:
	case len(terms) == 2 || slices.ContainsFunc(terms, isNoMonomial) || symbolCount(n) > 1:
		plus := terms[firstPlus]
		terms = slices.Insert(slices.Delete(terms, firstPlus, firstPlus+1), 0, plus)
	case !terms[len(terms)-1].isNegative():
		slices.Reverse(terms)
	}
	return terms
}

// bookDegree is the degree of a term, in which a constant and an exponential count for nothing.
func bookDegree(n *node) (degree float64) {
	if n.isClosed {
		return 0
	}
	if n.form != product {
		return n.rank.degree
	}
	for _, f := range n.factors {
		if f.exponent.isNumber() && !f.base.isClosed {
			degree += f.exponent.coefficient.Float64() * f.base.rank.degree
		}
	}
	return degree
}

// byFallingPower puts x² before x, that before y², and e^(2x) before e^x and e^(-x).
func byFallingPower(a, b factor) int {
	if a.base != b.base {
		return byBookSpelling(a.base, b.base)
	}
	height := func(exponent *node) float64 {
		if exponent.form != product {
			return 1
		}
		return exponent.coefficient.Float64()
	}
	return cmp.Compare(height(b.exponent), height(a.exponent))
}

// constancy puts a closed number after the other terms of degree 0, and a plain number last.
func constancy(n *node) int {
	return slices.Index([]bool{!n.isClosed, !n.isNumber(), true}, true)
}

// symbolCount returns how many symbols a polynomial has.
func symbolCount(n *node) int {
	seen := map[*node]bool{}
	n.leaves(func(leaf, _ *node) { seen[leaf] = true })
	return len(seen)
}
