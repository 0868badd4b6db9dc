package calculus

import (
	"slices"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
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
	{"the chain rule takes the outer derivative at the inner function, not at the variable", outerAtVariable},
	{"the chain rule multiplies by the inner derivative, and leaves the inner function as it is", innerDifferentiated},
	{"the derivative of a product is not the product of the derivatives", productOfDerivatives},
	{"the sign of a negative power is lost: 1/u^n is u^-n, so the power rule brings down -n", negativePowerUnsigned},
	{"the sign in the quotient rule is wrong: it is (u'*v - u*v')/v^2", quotientSwapped},
	{"the sign in the quotient rule is wrong: it is (u'*v - u*v')/v^2", quotientAdded},
	{"the derivative of a quotient is not the quotient of the derivatives", quotientOfDerivatives},
	{"the denominator of the quotient rule is squared: it is (u'*v - u*v')/v^2", denominatorNotSquared},
	{"the sign is wrong: the derivative of cos is -sin", negatedEntry(library.Cos)},
	{"the sign is wrong: the derivative of sin is cos", negatedEntry(library.Sin)},
	{"the sign is wrong: the derivatives of cot, csc and acos have a minus", negatedEntry(library.Cot, library.Csc, library.Lookup("acos"))},
	{"the power rule is for a constant exponent", powerRuleOnExponential},
	{"the rule for a^x is for a constant base", exponentialRuleOnPower},
	{"the derivative of a^x has the factor log(a)", forgottenLogarithm},
	{"the power rule lowers the exponent by 1", exponentChangedBy(zero)},
	{"the power rule lowers the exponent by 1, and does not raise it", exponentChangedBy(one)},
	{"the power rule brings the exponent down as a factor", forgottenExponent},
	{"a term of the product rule is missing: it is u'*v + u*v'", productWithoutTerm(0)},
	{"a term of the product rule is missing: it is u'*v + u*v'", productWithoutTerm(1)},
	{"the product rule adds its terms: it is u'*v + u*v'", productSubtracted},
	{"the derivative of a constant term is 0", constantKept},
}

// Slips returns what line comes to with each mistake: made in one place, or wherever it fits.
func (b *Book) Slips(line *term.Term) (slips []Slip) {
	const mostPlaces = 12
	for _, each := range mistakes {
		var places []*term.Term
		b.differentiateWith(line, func(v *variable, p *term.Term) *term.Term {
			if v.changes(p) && each.rule(v, p) != nil && len(places) < mostPlaces {
				places = append(places, p)
			}
			return v.rewrite(p).result
		})
		for i, p := range places {
			slips = append(slips, Slip{b.placeIn(line, p) + each.words, b.slipAt(line, each, places[i:i+1])})
		}
		if len(places) > 1 {
			slips = append(slips, Slip{each.words, b.slipAt(line, each, places)})
		}
	}
	return slips
}

// placeIn begins a sentence about p, which the rules may have made from the line.
func (b *Book) placeIn(line, p *term.Term) string {
	isWritten := false
	Visit(b.meter, line, func(part *term.Term) bool {
		isWritten = isWritten || b.same(part, p)
		return !isWritten
	})
	if isWritten {
		return "in " + formula.Excerpt(p) + ", "
	}
	return "in " + formula.Excerpt(p) + ", which the rules lead to, "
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

// asChain reads p as f(u), where u is more than the variable, and returns u and f′. c/u counts as such a call.
func (v *variable) asChain(p *term.Term) (inner *term.Term, outerSlope func(at *term.Term) *term.Term) {
	c, _ := asCall(p)
	changing := v.changingArguments(c)
	if len(changing) != 1 || v.is(c.args[changing[0]]) || c.row == library.Add || c.row == library.Sub || c.row == library.Mul {
		return nil, nil
	}
	i := changing[0]
	if c.row == library.Quo && i == 0 {
		return nil, nil
	}
	return c.args[i], func(at *term.Term) *term.Term {
		c.args[i] = at
		return v.book.slope(c, i)
	}
}

// f(u)′ = f′(u)
func forgottenInner(v *variable, p *term.Term) *term.Term {
	u, slope := v.asChain(p)
	if u == nil {
		return nil
	}
	return slope(u)
}

// f(u)′ = f′(x)·u′
func outerAtVariable(v *variable, p *term.Term) *term.Term {
	u, slope := v.asChain(p)
	if u == nil {
		return nil
	}
	return product(slope(term.NewVar(v.Atom)), v.d(u))
}

// f(u)′ = f′(u′)
func innerDifferentiated(v *variable, p *term.Term) *term.Term {
	u, slope := v.asChain(p)
	if u == nil {
		return nil
	}
	return slope(v.d(u))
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

// (c/u)′ = c·u′/u², and (u⁻ⁿ)′ = n·u⁻ⁿ⁻¹·u′
func negativePowerUnsigned(v *variable, p *term.Term) *term.Term {
	row, operands := formula.Operation(p)
	_, exponent := asPower(p)
	isReciprocal := row == library.Quo && !v.changes(operands[0])
	if !isReciprocal && (exponent.Kind != term.Number || exponent.Atom.Value.Sign() >= 0) {
		return nil
	}
	return negative(v.rewrite(p).result)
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
	top, bottom := v.changingOperands(p, library.Quo)
	if top == nil {
		return nil
	}
	return apply(library.Quo, sum(product(v.d(top), bottom), product(top, v.d(bottom))), square(bottom))
}

// changingOperands returns u and w if p is that operation on them, and both change.
func (v *variable) changingOperands(p *term.Term, operation *library.Row) (u, w *term.Term) {
	row, operands := formula.Operation(p)
	if row != operation || !v.changes(operands[0]) || !v.changes(operands[1]) {
		return nil, nil
	}
	return operands[0], operands[1]
}

// (u/v)′ = u′/v′
func quotientOfDerivatives(v *variable, p *term.Term) *term.Term {
	top, bottom := v.changingOperands(p, library.Quo)
	if top == nil {
		return nil
	}
	return apply(library.Quo, v.d(top), v.d(bottom))
}

// (u/v)′ = (u′·v − u·v′)/v
func denominatorNotSquared(v *variable, p *term.Term) *term.Term {
	row, operands := formula.Operation(p)
	if row != library.Quo || !v.changes(operands[1]) {
		return nil
	}
	top, bottom := operands[0], operands[1]
	return apply(library.Quo, apply(library.Sub, product(v.d(top), bottom), product(top, v.d(bottom))), bottom)
}

// cos′ = sin, and the like
func negatedEntry(rows ...*library.Row) func(*variable, *term.Term) *term.Term {
	return func(v *variable, p *term.Term) *term.Term {
		row, _ := formula.Operation(p)
		if !slices.Contains(rows, row) {
			return nil
		}
		return negative(v.rewrite(p).result)
	}
}

// (aᵘ)′ = u·aᵘ⁻¹
func powerRuleOnExponential(v *variable, p *term.Term) *term.Term {
	base, exponent := asPower(p)
	row, operands := formula.Operation(p)
	if row == library.Exp {
		base, exponent = term.NewVar(library.E), operands[0]
	}
	if !v.changes(exponent) {
		return nil
	}
	return product(exponent, apply(library.Expt, base, apply(library.Sub, exponent, one)))
}

// (uᵛ)′ = uᵛ·log(u)·v′
func exponentialRuleOnPower(v *variable, p *term.Term) *term.Term {
	base, exponent := v.changingOperands(p, library.Expt)
	if base == nil {
		return nil
	}
	return product(p, apply(library.Log, base), v.d(exponent))
}

// (aᵘ)′ = aᵘ·u′
func forgottenLogarithm(v *variable, p *term.Term) *term.Term {
	base, exponent := asPower(p)
	if v.changes(base) {
		return nil
	}
	return product(p, v.d(exponent))
}

// (uⁿ)′ = n·uⁿ·u′, or n·uⁿ⁺¹·u′
func exponentChangedBy(change *term.Term) func(*variable, *term.Term) *term.Term {
	return func(v *variable, p *term.Term) *term.Term {
		base, exponent := asPower(p)
		if base == p || v.changes(exponent) {
			return nil
		}
		return product(exponent, apply(library.Expt, base, folded(library.Add, exponent, change)), v.d(base))
	}
}

// (uⁿ)′ = uⁿ⁻¹·u′
func forgottenExponent(v *variable, p *term.Term) *term.Term {
	base, exponent := asPower(p)
	if base == p || v.changes(exponent) {
		return nil
	}
	return product(apply(library.Expt, base, folded(library.Sub, exponent, one)), v.d(base))
}

// (u·v)′ = u·v′, or u′·v
func productWithoutTerm(missing int) func(*variable, *term.Term) *term.Term {
	return func(v *variable, p *term.Term) *term.Term {
		u, w := v.changingOperands(p, library.Mul)
		if u == nil {
			return nil
		}
		return []*term.Term{product(u, v.d(w)), product(v.d(u), w)}[missing]
	}
}

// (u·v)′ = u′·v − u·v′
func productSubtracted(v *variable, p *term.Term) *term.Term {
	u, w := v.changingOperands(p, library.Mul)
	if u == nil {
		return nil
	}
	return apply(library.Sub, product(v.d(u), w), product(u, v.d(w)))
}

// (u + c)′ = u′ + c
func constantKept(v *variable, p *term.Term) *term.Term {
	row, operands := formula.Operation(p)
	if !isSum(p) || v.changes(operands[0]) == v.changes(operands[1]) {
		return nil
	}
	changing := slices.IndexFunc(operands, v.changes)
	operands[changing] = v.d(operands[changing])
	return apply(row, operands...)
}
