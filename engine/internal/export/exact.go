package export

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// A number is an SRL number as floats and tests. Though every input is a float,
// a conditional or floor may give an exact 0, which has no sign and makes 0 even
// of inf and nan. Other exact numbers are followed because they may cancel to it.
//
// Each operation adds a few nodes, so the code grows in step with the formula.
// Most of the tests are always or never, and leave no trace.
type number struct {
	value   *node
	nonzero *node // the test that it is not the exact 0
	// The next two mean something only where nonzero holds.
	otherwise *node // the same as value, but often simpler
	exact     *node // the test that it is exact, provided that it is finite

	given *num.Number // a constant, before it was rounded
}

func inexact(value *node) number {
	return number{value: value, nonzero: always, otherwise: value, exact: never}
}

func (g *graph) given(n num.Number) number {
	value := g.constant(n)
	return number{value: value, nonzero: known(!n.Is(0)), otherwise: value, exact: known(n.IsExact() && !n.Is(0)), given: &n}
}

// exactIfFinite returns the test that a is exact, or may be inf or nan instead. It
// will do for an operation that makes nothing finite of those.
func (g *graph) exactIfFinite(a number) *node { return g.or(g.not(a.nonzero), a.exact) }

func (g *graph) isExact(a number) *node {
	if a.given != nil {
		return known(a.given.IsExact())
	}
	return g.or(g.not(a.nonzero), g.and(a.exact, g.isFinite(a.otherwise)))
}

// exactWhere returns the number with that value which is exact where the test holds.
func (g *graph) exactWhere(exact, value *node) number {
	nonzero := g.not(g.and(exact, g.equals(value, 0)))
	return number{value: g.unsigned(nonzero, value), nonzero: nonzero, otherwise: value, exact: exact}
}

// unsigned returns value, which is a zero where nonzero fails, with no sign there.
func (g *graph) unsigned(nonzero, value *node) *node {
	if !value.bounds.minusZero {
		return value
	}
	return g.either(g.choose(nonzero, value, g.integer(0)), value)
}

// branch returns yes if the test holds, and else no.
func (g *graph) branch(test *node, yes, no number) number {
	n := number{value: g.choose(test, yes.value, no.value), nonzero: g.chooseTruth(test, yes.nonzero, no.nonzero)}
	switch {
	case no.nonzero == never:
		n.otherwise, n.exact = yes.otherwise, yes.exact
	case yes.nonzero == never:
		n.otherwise, n.exact = no.otherwise, no.exact
	default:
		n.otherwise = g.choose(test, yes.otherwise, no.otherwise)
		n.exact = g.chooseTruth(test, yes.exact, no.exact)
	}
	return n
}

func (g *graph) compare(row *library.Row, operands []number) *node {
	switch a, b := operands[0], operands[len(operands)-1]; {
	case b.isLost():
		return g.compareWithLost(row.Name, a.value, b)
	case a.isLost():
		return g.compareWithLost(mirrored[row.Name], b.value, a)
	}
	return g.apply(row.Name, values(operands)...)
}

func values(numbers []number) (nodes []*node) {
	for _, n := range numbers {
		nodes = append(nodes, n.value)
	}
	return nodes
}

// compute applies an arithmetic row.
func (g *graph) compute(m *meter.Meter, row *library.Row, operands []number) number {
	a, b := operands[0], operands[len(operands)-1]
	switch row.Name {
	case "+":
		return g.add(a, b)
	case "-":
		return g.subtract(a, b)
	case "*":
		return g.multiply(a, b)
	case "/":
		return g.divide(a, b)
	case "expt":
		return g.power(a, b)
	}
	value := g.function(row.Name, values(operands))
	switch row.Name {
	case "float":
		return inexact(value)
	case "floor":
		return g.exactWhere(always, value)
	case "abs":
		return number{value: value, nonzero: a.nonzero, otherwise: g.apply("abs", a.otherwise), exact: a.exact}
	case "sqrt", "cbrt":
		root := g.apply(row.Name, a.otherwise)
		return number{value: value, nonzero: a.nonzero, otherwise: root, exact: g.and(a.exact, g.isWhole(root))}
	case "min", "max", "relu", "div", "mod", "sign":
		return g.exactWhere(g.and(g.isExact(a), g.isExact(b)), value)
	case "log2", "log10", "logb", "hypot", "atan2", "lgamma":
		return g.exactWhere(g.and(g.and(g.isExact(a), g.isExact(b)), g.isWhole(value)), value)
	}
	return g.elementary(m, row, a, value)
}

// 0 + b is b and a + 0 is a, even if that is -0.0.
func (g *graph) add(a, b number) number {
	plain := g.wideSum("+", a, b)
	losesSign := a.nonzero != always && b.value.bounds.minusZero || b.nonzero != always && a.value.bounds.minusZero
	if !losesSign || a.isLost() || b.isLost() {
		return g.sumOf(a, b, plain)
	}
	both := g.apply("+", a.otherwise, b.otherwise)
	if a.nonzero != b.nonzero {
		both = g.choose(b.nonzero, both, a.otherwise)
	}
	return g.sumOf(a, b, g.either(g.choose(a.nonzero, both, b.value), plain))
}

func (g *graph) subtract(a, b number) number {
	if a.nonzero == never {
		return number{value: g.apply(negation, b.value), nonzero: b.nonzero, otherwise: g.apply(negation, b.otherwise), exact: b.exact}
	}
	return g.sumOf(a, b, g.wideSum("-", a, b))
}

// sumOf returns the sum or difference of a and b that has that value.
func (g *graph) sumOf(a, b number, value *node) number {
	if a.exact != never && b.exact != never {
		return g.exactWhere(g.and(g.exactIfFinite(a), g.exactIfFinite(b)), value)
	}
	// They cannot cancel, and the sum is exact only where one of them is 0.
	aAlone := g.and(a.exact, g.not(b.nonzero))
	bAlone := g.and(b.exact, g.not(a.nonzero))
	return number{value: value, nonzero: g.or(a.nonzero, b.nonzero), otherwise: value, exact: g.or(aAlone, bAlone)}
}

// 0*b and a*0 are 0, whatever the other is.
func (g *graph) multiply(a, b number) number {
	n := number{nonzero: g.and(a.nonzero, b.nonzero), exact: g.and(a.exact, b.exact)}
	switch {
	case a.nonzero != always && a.otherwise.is(1):
		n.otherwise = b.otherwise
	case b.nonzero != always && b.otherwise.is(1):
		n.otherwise = a.otherwise
	default:
		n.otherwise = g.wideProduct("*", a, b, a.otherwise, b.otherwise)
	}
	// The product of the values will do if each 0 can meet only finite numbers.
	staysZero := (a.nonzero == always || b.value.bounds.isFinite()) && (b.nonzero == always || a.value.bounds.isFinite())
	if n.nonzero != always && staysZero {
		n.value = g.unsigned(n.nonzero, g.wideProduct("*", a, b, a.value, b.value))
	} else {
		n.value = g.choose(n.nonzero, n.otherwise, g.integer(0))
	}
	return n
}

// 0/b is exact only if b is. Where b is the exact 0, SRL fails and the code divides by 0.0.
func (g *graph) divide(a, b number) number {
	value := g.wideProduct("/", a, b, a.value, b.value)
	exactDivisor := g.and(b.nonzero, g.isExact(b))
	nonzero := g.or(a.nonzero, g.not(exactDivisor))
	return number{value: g.unsigned(nonzero, value), nonzero: nonzero, otherwise: value, exact: g.and(a.exact, exactDivisor)}
}

// a**0 is 1, whatever a is. Otherwise a power of exact numbers is exact if the
// exponent is whole, or if the root comes out even.
func (g *graph) power(a, b number) number {
	value := g.widePower(a, b)
	bothExact := g.and(g.isExact(a), g.isExact(b))
	exact := g.and(bothExact, g.or(g.isWhole(b.value), g.isWhole(value)))
	isZero := g.and(g.not(a.nonzero), g.and(b.nonzero, g.isExact(b)))
	return number{value: value, nonzero: g.not(isZero), otherwise: value, exact: g.or(g.not(b.nonzero), exact)}
}

// elementary follows a function such as sin or log, which is exact at 0 or 1 at most.
func (g *graph) elementary(m *meter.Meter, row *library.Row, a number, value *node) number {
	n := inexact(value)
	isOne := g.and(g.exactIfFinite(a), g.equals(a.value, 1))
	for x, isX := range []*node{g.not(a.nonzero), isOne} {
		var y num.Number
		pole := fault.Catch(func() { y = row.Compute(m, num.Int(int64(x)), num.Number{}) })
		switch {
		case pole != nil:
		case y.Is(0):
			n.nonzero = g.not(isX)
		case y.IsExact():
			n.exact = isX
		}
	}
	return n
}
