package simplify

import (
	"math/big"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A closed number is a formula with no symbol but π and e. This file sends each function
// to its laws for such numbers, which only the exact simplifier uses.

// largestPowerBits is the size from which a power of fractions is left as a power.
const largestPowerBits = 990

// fold returns the value of an operation whose operands are known, or nil if the operation stays.
// For a row of one operand, b is 0.
func (s *simplifier) fold(row *library.Row, a, b *node) *node {
	if a.isNumber() && b.isNumber() {
		if s.exact && row == library.Expt && arith.PowBits(a.coefficient, b.coefficient) > largestPowerBits {
			return nil
		}
		value := row.Compute(s.meter, a.coefficient, b.coefficient)
		if !s.exact || value.IsExact() || !a.coefficient.IsExact() || !b.coefficient.IsExact() || row == library.Float {
			return s.number(value)
		}
	}
	if !s.exact {
		return nil
	}
	switch row.Name {
	case "sin", "cos", "tan", "sec", "csc", "cot":
		return s.circular(row, a)
	case "asin", "acos", "atan", "asec", "acsc", "acot":
		return s.specialAngle(row, a)
	case "atan2":
		return s.angleOfPoint(b, a)
	case "exp":
		return s.exponential(a)
	case "expt":
		return s.closedPower(a, b)
	case "sqrt":
		return s.closedPower(a, s.number(half))
	case "cbrt":
		return s.cubeRoot(a)
	case "log":
		return s.logarithm(a)
	case "log2", "log10", "logb":
		return s.logarithmToBase(row, a, b)
	case "sinh", "cosh", "tanh", "sech", "csch", "coth", "sigmoid":
		return s.hyperbolic(row, a)
	case "hypot", "expm1", "log1p":
		return s.spelledOut(row, a, b)
	case "abs", "sign", "relu", "min", "max":
		return s.choice(row, a, b)
	case "floor", "div", "mod":
		return s.roundedDown(row, a, b)
	}
	return nil
}

// spelledOut writes out a function that is there to keep the digits of floats, at closed numbers.
func (s *simplifier) spelledOut(row *library.Row, a, b *node) *node {
	switch {
	case !a.isClosed || !b.isClosed:
		return nil
	case row.Name == "expm1":
		return s.minus(s.function("exp", a), s.number(one))
	case row.Name == "log1p":
		return s.function("log", s.sum(a, s.number(one)))
	}
	return s.function("sqrt", s.shortened(s.sum(s.product(a, a), s.product(b, b))))
}

// choice decides a function that goes by the order of a and b.
func (s *simplifier) choice(row *library.Row, a, b *node) *node {
	sign, known := s.compare(a, b)
	switch {
	case !known:
		return nil
	case row.Name == "sign":
		return s.integer(sign)
	case row.Name == "abs" && sign < 0:
		return s.negated(a)
	case row.Name == "min" && sign > 0, row.Name != "min" && sign < 0:
		return b
	}
	return a
}

// roundedDown decides floor, div and mod, unless the quotient is too near a whole number to tell.
func (s *simplifier) roundedDown(row *library.Row, a, b *node) *node {
	if row.Name == "floor" {
		b = s.number(one)
	}
	sign, _ := s.signOf(b)
	if !a.isClosed || sign == 0 {
		return nil
	}
	whole := s.wholePart(s.over(a, b))
	if whole != nil && row.Name == "mod" {
		return s.minus(a, s.product(whole, b))
	}
	return whole
}

// function applies the library's function of one operand that has that name.
func (s *simplifier) function(name string, a *node) *node {
	return s.apply(library.Lookup(name), a, s.number(zero))
}

// operands returns the parts of n if it is the call of an arithmetic row. For a row of one operand, b is nil.
func (n *node) operands() (row *library.Row, a, b *node) {
	if n.form != structure || n.kind != term.Apply {
		return nil, nil, nil
	}
	head, count := n.left, 1
	a = n.right
	if head.kind == term.Apply {
		head, count, a, b = head.left, 2, head.right, n.right
	}
	if head.kind != term.Builtin {
		return nil, nil, nil
	}
	row = library.Lookup(head.atom.Name)
	if row == nil || row.Compute == nil || row.Arity() != count {
		return nil, nil, nil
	}
	return row, a, b
}

// operandOf returns u if n is the function of that name at u, and else nil.
func (n *node) operandOf(name string) *node {
	row, a, _ := n.operands()
	if row == nil || row.Name != name {
		return nil
	}
	return a
}

func (n *node) isRational() bool { return n.isNumber() && n.coefficient.IsExact() }

// terms returns what n is the sum of.
func (n *node) terms() []*node {
	if n.isNarrowSum() {
		return n.addends
	}
	return []*node{n}
}

// asMultiple returns n as an exact number times a rest with no coefficient.
func (s *simplifier) asMultiple(n *node) (times *big.Rat, rest *node) {
	coefficient, factors := s.split(n)
	if !coefficient.IsExact() {
		return big.NewRat(1, 1), n
	}
	return coefficient.Rat(), s.monomial(one, factors)
}

func (s *simplifier) constant(x *term.Atom) *node { return s.structure(term.Var, x, nil, nil) }
func (s *simplifier) integer(i int) *node         { return s.number(num.Int(int64(i))) }
func (s *simplifier) rational(r *big.Rat) *node   { return s.number(num.Rat(r)) }
func (s *simplifier) minus(a, b *node) *node      { return s.sum(a, s.negated(b)) }
func (s *simplifier) over(a, b *node) *node       { return s.product(a, s.power(b, s.number(minusOne))) }

// floorOf returns the greatest integer that is not above r.
func floorOf(r *big.Rat) *big.Int { return new(big.Int).Div(r.Num(), r.Denom()) }
