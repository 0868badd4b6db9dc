package nameless

import (
	"slices"
	"strings"

	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
)

// shift is ↑ᵈ(t). It adds d to each index that is free in t.
func (c *Calculus) shift(d int, t *term.Term) *term.Term {
	return c.mapIndices(t, func(index, depth int) *term.Term {
		if index < depth {
			return c.variable(index)
		}
		return c.variable(index + d)
	})
}

// substitute is [0 ↦ s]t. Under each λ, the index that is sought grows by one and s is shifted by one.
func (c *Calculus) substitute(s, t *term.Term) *term.Term {
	return c.mapIndices(t, func(index, depth int) *term.Term {
		if index == depth {
			return c.shift(depth, s)
		}
		return c.variable(index)
	})
}

// Beta returns the working of (λ.t) s → ↑⁻¹([0 ↦ ↑¹(s)]t).
func (c *Calculus) Beta(redex *term.Term) []exchange.Working {
	t, s, zero := redex.Left.Left, redex.Right, c.numeral(0)
	lifted := c.shift(1, s)
	substituted := c.substitute(lifted, t)
	sought := c.highlight(t, func(index, depth int) bool { return index == depth })
	return []exchange.Working{
		{Name: "the redex becomes", Equation: phrase("↑⁻¹(["+zero+" ↦ ↑¹(%)](%))", s, t)},
		c.shifting("shift the argument", 1, s),
		{
			Name: "put it in the body", Equation: phrase("["+zero+" ↦ %](%) = %", lifted, sought, substituted),
			Comment: c.underLambdas(lifted, t),
		},
		c.shifting("shift back", -1, substituted),
	}
}

// Eta returns the working of λ.t 0 → ↑⁻¹(t).
func (c *Calculus) Eta(redex *term.Term) []exchange.Working {
	return []exchange.Working{c.shifting("shift back", -1, redex.Left.Left)}
}

// mostChanges is how many a comment lists.
const mostChanges = 6

// shifting shows a shift by 1 or -1, and the indices that it changes.
func (c *Calculus) shifting(name string, d int, t *term.Term) exchange.Working {
	var changes []string
	result := c.highlight(c.shift(d, t), func(index, depth int) bool {
		change := c.numeral(index-d) + " → " + c.numeral(index)
		if index >= depth && !slices.Contains(changes, change) {
			changes = append(changes, change)
		}
		return index >= depth
	})
	switch {
	case changes == nil:
		changes = []string{"no index is free"}
	case len(changes) > mostChanges:
		changes = append(changes[:mostChanges], "…")
	}
	arrow := map[int]string{1: "↑¹", -1: "↑⁻¹"}[d]
	return exchange.Working{Name: name, Equation: phrase(arrow+"(%) = %", t, result), Comment: phrase(strings.Join(changes, ", "))}
}

// underLambdas says what [0 ↦ s] has become at each depth of t where it finds its index.
func (c *Calculus) underLambdas(s, t *term.Term) (comment exchange.Phrase) {
	var depths []int
	c.visit(t, func(at scoped) {
		if isIndex(at.Term) && c.indexOf(at.Term) == at.depth && !slices.Contains(depths, at.depth) {
			depths = append(depths, at.depth)
		}
	})
	if depths == nil {
		return phrase("the body does not use it")
	}
	slices.Sort(depths)
	separator := ""
	for _, depth := range depths[:min(len(depths), mostChanges)] {
		if depth == 0 {
			continue
		}
		lambdas := english.CountInWords(depth, "λ")
		comment = append(comment, phrase(separator+"under "+lambdas+" it is ["+c.numeral(depth)+" ↦ %]", c.shift(depth, s))...)
		separator = "; "
	}
	return comment
}

func (c *Calculus) highlight(t *term.Term, isChosen func(index, depth int) bool) *term.Term {
	return c.mapIndices(t, func(index, depth int) *term.Term {
		if isChosen(index, depth) {
			return c.highlighted(index)
		}
		return c.variable(index)
	})
}

// phrase puts the terms in turn in the place of each % of the pattern.
func phrase(pattern string, terms ...*term.Term) (p exchange.Phrase) {
	for i, text := range strings.Split(pattern, "%") {
		if i > 0 {
			p = append(p, exchange.Piece{Term: terms[i-1]})
		}
		p = append(p, exchange.Piece{Text: text})
	}
	return p
}
