package simplify

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A rank puts terms in the order of a textbook: x**2 + x*y + y**2 + sin(x) + 1.
type rank struct {
	degree   float64
	spelling string // the start of the node, in a form that sorts well
}

// The first letters of spellings, in the order of factors and then of terms.
const (
	symbolMark   = "a"
	sumMark      = "b"
	functionMark = "c"
	numberMark   = "d"
)

// rankOnce ranks n and all its parts. Only what is written needs a rank.
func (s *simplifier) rankOnce(n *node) rank {
	if n.rank.spelling != "" {
		return n.rank
	}
	for _, f := range n.factors {
		s.rank(f.base)
	}
	for _, part := range append([]*node{n.left, n.right}, n.addends...) {
		if part != nil {
			s.rank(part)
		}
	}
	n.rank = rankOf(n)
	return n.rank
}

func rankOf(n *node) (r rank) {
	const longest = 48
	var words []string
	switch {
	case n.isNumber():
		words = []string{numberMark, n.coefficient.String()}
	case n.form == product:
		for _, f := range inOrder(n.factors) {
			times := 1.0
			if f.exponent.isNumber() {
				times = f.exponent.coefficient.Float64()
			}
			r.degree += times * f.base.rank.degree
			words = append(words, strings.Repeat(f.base.rank.spelling, int(max(1, min(times, 8)))))
		}
	case n.form == sum:
		r.degree, words = slices.MinFunc(n.addends, byRank).rank.degree, []string{sumMark}
		for _, addend := range slices.SortedFunc(slices.Values(n.addends), byRank) {
			words = append(words, addend.rank.spelling)
		}
	case n.kind == term.Apply:
		words = []string{functionMark, strings.TrimPrefix(n.left.rank.spelling, functionMark), n.right.rank.spelling}
	case n.form == structure && n.kind == term.Var:
		r.degree, words = 1, []string{symbolMark, n.atom.Name, " "}
	case n.kind == term.Builtin:
		words = []string{functionMark, n.atom.Name, " "}
	default:
		words = []string{functionMark}
	}
	r.spelling = strings.Join(words[:min(len(words), longest)], "")
	r.spelling = strings.Clone(r.spelling[:min(len(r.spelling), longest)])
	return r
}

func byRank(a, b *node) int {
	return cmp.Or(cmp.Compare(b.rank.degree, a.rank.degree), cmp.Compare(a.rank.spelling, b.rank.spelling), byID(a, b))
}

func inOrder(factors []factor) []factor {
	key := func(f factor) string {
		if f.base.isNumber() { // 2**x stands before log(2)
			return sumMark
		}
		return f.base.rank.spelling
	}
	return slices.SortedStableFunc(slices.Values(factors), func(a, b factor) int { return cmp.Compare(key(a), key(b)) })
}

func (s *simplifier) writeOnce(n *node) *term.Term {
	s.rank(n)
	switch {
	case n.written != nil:
		n.written.Shared = n.written.Left != nil
	case n.form == product && s.forBook:
		n.written = s.writeProduct(s.bookFactors(n))
	case n.form == product:
		n.written = s.writeProduct(n.coefficient, inOrder(n.factors))
	case n.form == sum:
		n.written = s.writeSum(n)
	default:
		t := &term.Term{Kind: n.kind, Atom: n.atom}
		if n.left != nil {
			t.Left = s.write(n.left)
		}
		if n.right != nil {
			t.Right = s.write(n.right)
		}
		n.written = t
	}
	return n.written
}

// join applies an operator, unless there is nothing on its left yet.
func join(row *library.Row, a, b *term.Term) *term.Term {
	if a == nil {
		return b
	}
	return term.NewApply(link.Builtin(row), a, b)
}

func (s *simplifier) writeSum(n *node) (total *term.Term) {
	addends := slices.SortedFunc(slices.Values(n.addends), byRank)
	if len(addends) == 2 && addends[0].isNegative() && !addends[1].isNegative() {
		slices.Reverse(addends) // 1 - x, not -x + 1
	}
	if s.forBook {
		addends = s.bookTerms(n)
	}
	for _, addend := range addends {
		if total != nil && addend.form == product && addend.isNegative() {
			total = join(library.Sub, total, s.write(s.monomial(arith.Sub(s.meter, zero, addend.coefficient), addend.factors)))
		} else {
			total = join(library.Add, total, s.write(addend))
		}
	}
	return total
}

// writeProduct writes one fraction, with the negative powers below the line.
func (s *simplifier) writeProduct(coefficient num.Number, factors []factor) *term.Term {
	if len(factors) == 0 {
		return term.NewNumber(coefficient)
	}
	var above, below *term.Term
	if coefficient.IsExact() && !coefficient.IsInteger() {
		below = term.NewNumber(num.Rat(new(big.Rat).SetInt(coefficient.Rat().Denom())))
		coefficient = arith.Mul(s.meter, coefficient, below.Atom.Value)
	}
	if !coefficient.Is(1) && !coefficient.Is(-1) {
		above = term.NewNumber(coefficient)
	}
	for _, f := range factors {
		if f.isBelow() && !s.isExp(f.base, f.exponent) {
			below = join(library.Mul, below, s.writePower(f.base, s.negated(f.exponent)))
		} else if above == nil && coefficient.Is(-1) && s.forBook { // -x*y, not -(x*y)
			above, coefficient = join(library.Sub, term.NewNumber(zero), s.writePower(f.base, f.exponent)), one
		} else {
			above = join(library.Mul, above, s.writePower(f.base, f.exponent))
		}
	}
	if above == nil {
		above = term.NewNumber(coefficient)
	} else if coefficient.Is(-1) {
		above = join(library.Sub, term.NewNumber(zero), above)
	}
	if below == nil {
		return above
	}
	return join(library.Quo, above, below)
}

func (s *simplifier) writePower(base, exponent *node) *term.Term {
	switch {
	case exponent.is(1):
		return s.write(base)
	case s.isExp(base, exponent):
		return term.NewApply(link.Builtin(library.Exp), s.write(exponent))
	case exponent.isNumber() && exponent.coefficient.Equal(half):
		return term.NewApply(link.Builtin(sqrt), s.write(base))
	}
	return join(library.Expt, s.write(base), s.write(exponent))
}
