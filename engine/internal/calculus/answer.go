package calculus

import (
	"slices"

	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// Tidy adds the lines that lead from an untidy derivative to the answer. Where that is far, it puts a line between them.
func (b *Book) Tidy(lines []exchange.SolutionLine, untidy *term.Term) []exchange.SolutionLine {
	answer := b.answer(untidy)
	last := lines[len(lines)-1].Term
	left, _ := terms.Sides(untidy)
	if left == nil {
		for _, between := range []*term.Term{keepingDecimals(b.meter, simplify.Collect, untidy), untidy} {
			if b.size(answer)+1 < b.size(between) && b.size(between) < b.size(last) {
				lines = append(lines, exchange.SolutionLine{Term: between, Rule: "tidy up"})
				break
			}
		}
	}
	return b.FollowedBy(lines, exchange.SolutionLine{Term: answer, Rule: "simplify"})
}

// answer returns the tidy form of t, or t itself if that has only its terms in another order.
func (b *Book) answer(t *term.Term) *term.Term {
	left, right := terms.Sides(t)
	if left != nil {
		return equation(b.answer(left), b.answer(right))
	}
	tidy := b.tidy(t)
	if b.size(t) <= mostOperations && b.size(t) <= b.size(tidy) && b.haveSameTerms(t, tidy) {
		return t
	}
	return tidy
}

func (b *Book) haveSameTerms(s, t *term.Term) bool {
	others := addendsOf(b.meter, t)
	for _, addend := range addendsOf(b.meter, s) {
		i := slices.IndexFunc(others, func(other *term.Term) bool { return b.same(addend, other) })
		if i < 0 {
			return false
		}
		others = slices.Delete(others, i, i+1)
	}
	return len(others) == 0
}
