package calculus

import (
	"math/big"
	"slices"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

var (
	zero, one, two = term.NewNumber(num.Int(0)), term.NewNumber(num.Int(1)), term.NewNumber(num.Int(2))
	half           = term.NewNumber(num.Rat(big.NewRat(1, 2)))

	sqrtRow = library.Lookup("sqrt")
)

func apply(row *library.Row, args ...*term.Term) *term.Term {
	return term.NewApply(link.Builtin(row), args...)
}

// Derivative returns diff(x, p).
func Derivative(x *term.Atom, p *term.Term) *term.Term { return apply(library.Diff, term.NewVar(x), p) }

// AsDerivative splits diff(x, p). For any other term x is nil.
func AsDerivative(t *term.Term) (x *term.Atom, p *term.Term) {
	if t.Kind != term.Apply || t.Left.Kind != term.Apply || link.Row(t.Left.Left) != library.Diff {
		return nil, nil
	}
	return t.Left.Right.Atom, t.Right
}

func equation(left, right *term.Term) *term.Term { return apply(library.Equal, left, right) }

func isNegation(t *term.Term) bool {
	row, operands := formula.Operation(t)
	return row == library.Sub && operandOf(operands[0]) == library.Zero
}

func isSum(t *term.Term) bool {
	row, _ := formula.Operation(t)
	return row == library.Add || row == library.Sub && !isNegation(t)
}

func operandOf(t *term.Term) library.Operand {
	if t.Kind != term.Number {
		return library.Other
	}
	return library.OperandOf(t.Atom.Value)
}

func negative(t *term.Term) *term.Term { return folded(library.Sub, zero, t) }

func square(t *term.Term) *term.Term { return apply(library.Expt, t, two) }

func sum(addends ...*term.Term) *term.Term { return joined(library.Add, addends) }

// product writes a*(b*c) as a*b*c.
func product(factors ...*term.Term) *term.Term {
	all := factors[:1:1]
	for _, factor := range factors[1:] {
		all = append(all, factorsOf(factor)...)
	}
	return joined(library.Mul, all)
}

func joined(row *library.Row, operands []*term.Term) *term.Term {
	t := operands[0]
	for _, operand := range operands[1:] {
		t = apply(row, t, operand)
	}
	return t
}

// factorsOf splits a product. It leaves parts whole once there are many, since the product rule's result grows as the square of their number.
func factorsOf(t *term.Term) []*term.Term {
	const most = 6
	factors := []*term.Term{t}
	for i := 0; i < len(factors) && len(factors) < most; {
		row, operands := formula.Operation(factors[i])
		if row == library.Mul {
			factors = slices.Replace(factors, i, i+1, operands...)
		} else {
			i++
		}
	}
	return factors
}

// asPower reads any term as a power, with the exponent 1 if need be.
func asPower(t *term.Term) (base, exponent *term.Term) {
	row, operands := formula.Operation(t)
	switch row {
	case library.Expt:
		return operands[0], operands[1]
	case sqrtRow:
		return operands[0], half
	}
	return t, one
}

// folded applies an operation of two operands, and does what nobody would write down: 3 - 1 is 2, and 1*x is x.
func folded(row *library.Row, a, b *term.Term) *term.Term {
	if a.Kind == term.Number && b.Kind == term.Number {
		n, isPlain := plainArithmetic(row, a.Atom.Value, b.Atom.Value)
		if isPlain {
			return term.NewNumber(n)
		}
	}
	return identity(row, a, b)
}

// plainArithmetic adds, subtracts or divides. A float counts as the decimal that was typed, so 0.3 - 1 is -0.7.
func plainArithmetic(row *library.Row, a, b num.Number) (n num.Number, ok bool) {
	x, isFiniteX := new(big.Rat).SetString(a.String())
	y, isFiniteY := new(big.Rat).SetString(b.String())
	switch {
	case !isFiniteX || !isFiniteY:
		return n, false
	case row == library.Add:
		n = num.Rat(x.Add(x, y))
	case row == library.Sub:
		n = num.Rat(x.Sub(x, y))
	case row == library.Quo && b.IsExact() && b.Sign() != 0:
		n = num.Rat(x.Quo(x, y))
	default:
		return n, false
	}
	if a.IsExact() && b.IsExact() {
		return n, true
	}
	return num.Float(n.Float64()), true
}

// identity applies an operation of two operands, unless one is a 0 or a 1 that makes it needless.
func identity(row *library.Row, a, b *term.Term) *term.Term {
	switch row.Identity(operandOf(a), operandOf(b)) {
	case library.First:
		return a
	case library.Second:
		return b
	case library.ExactOne:
		return one
	}
	return withoutBrackets(apply(row, a, b))
}
