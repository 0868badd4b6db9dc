// Package calculus differentiates formulas as a calculus book does: with a rule for sums, one for
// products and so on, each of which leaves smaller derivatives to be taken. The machines never use it.
//
// A formula is an exact normal form. A derivative that is still to be taken is the term diff(x, P).
package calculus

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
)

// A rewriting is one use of a rule on one derivative.
type rewriting struct {
	rule   string
	result *term.Term
	where  []exchange.Equation
}

const (
	powerRule    = "power rule"
	multipleRule = "constant multiple rule"
	chainRule    = "chain rule"
)

// rewrite applies the rule that fits the outermost form of p.
func (v *variable) rewrite(p *term.Term) rewriting {
	row, operands := formula.Operation(p)
	test, yes, no := formula.Conditional(p)
	switch {
	case p.Kind == term.Cons, p.Kind == term.Nil:
		return rewriting{rule: "item by item", result: v.ofItems(p)}
	case !v.changes(p) && p.Kind != term.Lambda:
		return rewriting{rule: "constant rule", result: zero}
	case v.is(p):
		return rewriting{rule: powerRule, result: one}
	case p.Kind == term.Var:
		return v.ofDependent(p)
	case test != nil:
		return rewriting{rule: "piece by piece", result: term.NewApply(test, v.d(yes), v.d(no))}
	case isNegation(p):
		return rewriting{rule: multipleRule, result: negative(v.d(operands[1]))}
	case (row == library.Mul || row == library.Quo) && isNegation(operands[0]):
		return rewriting{rule: multipleRule, result: negative(v.d(apply(row, operands[0].Right, operands[1])))}
	case row == library.Add, row == library.Sub:
		return rewriting{rule: "sum rule", result: v.ofAddends(p)}
	case row == library.Mul:
		return v.ofProduct(factorsOf(p))
	case row == library.Quo:
		return v.ofQuotient(operands[0], operands[1])
	case row == library.Expt && v.changes(operands[0]) && v.changes(operands[1]):
		return v.ofGeneralPower(p, operands[0], operands[1])
	}
	return v.ofCall(v.callIn(p))
}

func (v *variable) ofItems(list *term.Term) *term.Term {
	items, rest := list.Items()
	if rest.Kind != term.Nil {
		panic(noRule(list))
	}
	for i, item := range items {
		items[i] = v.d(item)
	}
	return term.NewList(items...)
}

func (v *variable) ofDependent(y *term.Term) rewriting {
	return rewriting{rule: y.Atom.Name + " is a function of " + v.Name, result: term.NewVar(v.book.Rate(y.Atom))}
}

// ofAddends is the sum rule, on a whole run of terms.
//
//	(u ± v)′ = u′ ± v′
func (v *variable) ofAddends(p *term.Term) *term.Term {
	var later []*term.Term // the sums on the way down to the first term
	for isSum(p) && v.changes(p) && (later == nil || !p.Shared) {
		later, p = append(later, p), p.Left.Right
	}
	total := v.d(p)
	if isNegation(p) {
		total = negative(v.d(p.Right))
	}
	for _, sum := range slices.Backward(later) {
		total = term.NewApply(sum.Left.Left, total, v.d(sum.Right))
	}
	return total
}

// ofProduct takes the constant factors out, or if there are none, applies the product rule.
//
//	(c·u)′ = c·u′
//	(u·v·w)′ = u′·v·w + u·v′·w + u·v·w′
func (v *variable) ofProduct(factors []*term.Term) rewriting {
	var constants, others []*term.Term
	for _, factor := range factors {
		if v.changes(factor) {
			others = append(others, factor)
		} else {
			constants = append(constants, factor)
		}
	}
	if constants != nil {
		return v.ofMultiple(product(constants...), product(others...))
	}
	var addends []*term.Term
	for i, factor := range factors {
		changed := slices.Clone(factors)
		changed[i] = v.d(factor)
		addends = append(addends, product(changed...))
	}
	return rewriting{rule: "product rule", result: sum(addends...)}
}

// ofMultiple gives c for c·x at once, as a book does.
func (v *variable) ofMultiple(c, u *term.Term) rewriting {
	if v.is(u) {
		return rewriting{rule: multipleRule, result: c}
	}
	return rewriting{rule: multipleRule, result: product(c, v.d(u))}
}

// ofQuotient is the quotient rule, and the shorter ways that a constant allows.
//
//	(u/v)′ = (u′·v − u·v′)/v²
func (v *variable) ofQuotient(top, bottom *term.Term) rewriting {
	base, exponent := asPower(bottom)
	switch {
	case !v.changes(bottom):
		return v.ofMultiple(folded(library.Quo, one, bottom), top)
	case v.changes(top):
		difference := apply(library.Sub, product(v.d(top), bottom), product(top, v.d(bottom)))
		return rewriting{rule: "quotient rule", result: apply(library.Quo, difference, square(bottom))}
	case exponent.Kind == term.Number && (v.is(base) || base != bottom):
		power := apply(library.Expt, base, negative(exponent))
		return rewriting{rule: "write as a power", result: v.d(folded(library.Mul, top, power))}
	}
	above := folded(library.Mul, top, v.d(bottom))
	return rewriting{rule: "quotient rule, with a constant above", result: negative(apply(library.Quo, above, square(bottom)))}
}

// ofGeneralPower is logarithmic differentiation, for a base and an exponent that both change.
//
//	(uᵛ)′ = uᵛ·(v·ln u)′
func (v *variable) ofGeneralPower(power, base, exponent *term.Term) rewriting {
	logarithm := product(exponent, apply(library.Log, base))
	return rewriting{
		rule: chainRule, result: product(power, v.d(logarithm)),
		where: []exchange.Equation{{Left: power, Right: apply(library.Expt, term.NewVar(library.E), logarithm)}},
	}
}

// ofCall looks a function up in the table. Unless its one changing argument is the variable, that is the chain rule.
//
//	f(u)′ = f′(u)·u′
//	f(u, v)′ = ∂₁f(u, v)·u′ + ∂₂f(u, v)·v′
func (v *variable) ofCall(c call) rewriting {
	changing := v.changingArguments(c)
	if len(changing) == 1 && v.is(c.args[changing[0]]) {
		return rewriting{rule: c.entryName(changing[0]), result: v.book.slope(c, changing[0])}
	}
	var addends []*term.Term
	for _, i := range changing {
		addends = append(addends, folded(library.Mul, v.book.slope(c, i), v.d(c.args[i])))
	}
	return rewriting{rule: chainRule, result: sum(addends...), where: v.innerFunctions(c, changing)}
}

func (v *variable) changingArguments(c call) (places []int) {
	for i, arg := range c.args {
		if v.changes(arg) {
			places = append(places, i)
		}
	}
	return places
}

// callIn reads p as a function of the table, or an undefined one, applied to numbers.
func (v *variable) callIn(p *term.Term) call {
	c, isCall := asCall(p)
	isStructure := func(arg *term.Term) bool { return (arg.Kind == term.Cons || arg.Kind == term.Lambda) && v.changes(arg) }
	switch {
	case !isCall, slices.ContainsFunc(c.args, isStructure):
		panic(noRule(p))
	case v.changes(c.function):
		name := formula.Excerpt(c.function)
		panic(fault.New(fault.Evaluation, "%s is a variable, and is called as a function in %s", name, formula.Excerpt(p)).
			Hinting("for a product write %s*(…)", name))
	}
	return c
}

func noRule(p *term.Term) *fault.Error {
	return fault.New(fault.Evaluation, "the rules of a calculus book do not reach %s", formula.Excerpt(p)).
		Hinting("they take formulas in single numbers, such as f(x, y); diff and grad take lists and any program")
}
