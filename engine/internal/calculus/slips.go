package calculus

import (
	"slices"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Slip is what a line comes to with one of the usual mistakes.
type Slip struct {
	Words string
	Term  *term.Term
}

// A mistake is a wrong rule. Where it does not fit p it gives nil.
type mistake struct {
	words string
	rule  func(v *variable, p *term.Term) *term.Term
}

var mistakes = []mistake{
	{"the inner derivative of the chain rule is missing", forgottenInner},
	{"the derivative of a product is not the product of the derivatives", productOfDerivatives},
	{"the sign in the quotient rule is wrong: it is (u'*v - u*v')/v^2", quotientSwapped},
	{"the sign in the quotient rule is wrong: it is (u'*v - u*v')/v^2", quotientAdded},
}

// Slips returns what line comes to with each mistake: made in one place, or wherever it fits.
func Slips(m *meter.Meter, line *term.Term) (slips []Slip) {
	const mostPlaces = 12
	b := New(m)
	for _, each := range mistakes {
		var places []*term.Term
		b.differentiateWith(line, func(v *variable, p *term.Term) *term.Term {
			if v.changes(p) && each.rule(v, p) != nil && len(places) < mostPlaces {
				places = append(places, p)
			}
			return v.rewrite(p).result
		})
		for i, p := range places {
			slips = append(slips, Slip{each.words + ", in " + Describe(p), b.slipAt(line, each, places[i:i+1])})
		}
		if len(places) > 1 {
			slips = append(slips, Slip{each.words, b.slipAt(line, each, places)})
		}
	}
	return slips
}

func (b *Book) slipAt(line *term.Term, wrong mistake, places []*term.Term) *term.Term {
	return b.differentiateWith(line, func(v *variable, p *term.Term) *term.Term {
		isPlace := slices.ContainsFunc(places, func(place *term.Term) bool { return b.same(place, p) })
		if isPlace && v.changes(p) && wrong.rule(v, p) != nil {
			return wrong.rule(v, p)
		}
		return v.rewrite(p).result
	})
}

// f(u)′ = f′(u)
func forgottenInner(v *variable, p *term.Term) *term.Term {
	c, isCall := asCall(p)
	changing := v.changingArguments(c)
	if !isCall || len(changing) != 1 || v.rewrite(p).rule != chainRule {
		return nil
	}
	return v.book.slope(c, changing[0])
}

// (u·v)′ = u′·v′
func productOfDerivatives(v *variable, p *term.Term) *term.Term {
	factors := factorsOf(p)
	if len(factors) < 2 || slices.ContainsFunc(factors, func(factor *term.Term) bool { return !v.changes(factor) }) {
		return nil
	}
	for i, factor := range factors {
		factors[i] = v.d(factor)
	}
	return product(factors...)
}

// (u/v)′ = (u·v′ − u′·v)/v²
func quotientSwapped(v *variable, p *term.Term) *term.Term {
	row, operands := formula.Operation(p)
	if row != library.Quo || !v.changes(operands[1]) {
		return nil
	}
	return negative(v.rewrite(p).result)
}

// (u/v)′ = (u′·v + u·v′)/v²
func quotientAdded(v *variable, p *term.Term) *term.Term {
	row, operands := formula.Operation(p)
	if row != library.Quo || !v.changes(operands[0]) || !v.changes(operands[1]) {
		return nil
	}
	top, bottom := operands[0], operands[1]
	return apply(library.Quo, sum(product(v.d(top), bottom), product(top, v.d(bottom))), square(bottom))
}
