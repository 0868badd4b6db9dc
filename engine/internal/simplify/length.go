package simplify

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/polynomial"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// The lengths of what a reader sees.
const (
	token    = 4 // a name, a number, an operator or a sign
	brackets = 2 // a pair that groups
	digit    = 1 // each after a number's second
	tiebreak = 1 // against a fraction more, and against a bracket from which a factor could be taken out
)

// length measures n as it is written for a book.
func (n *node) length() int {
	if n.form == product && n.isNegative() && n.signAbsorber() < 0 {
		return n.size + token
	}
	return n.size
}

// sizeOf is the length of n without the sign of its coefficient, which in a sum is the operator.
func sizeOf(n *node) (size int) {
	switch {
	case n.form == product:
		size = productSize(n)
	case n.form == sum:
		for _, addend := range n.addends {
			size += token + addend.size
		}
		if !n.isNegative() {
			size -= token
		}
	case n.left != nil && n.right != nil:
		size = n.left.length() + n.right.length()
	case n.left != nil:
		size = token + n.left.length()
	default:
		size = token
	}
	return min(size, math.MaxInt32)
}

func productSize(n *node) (size int) {
	var above, below int // how many parts stand there
	top, bottom := parts(n.coefficient)
	if bottom != 1 {
		size, below = numberSize(bottom, n.coefficient), 1
	}
	for _, f := range n.factors {
		size += f.size()
		if f.isBelow() {
			below++
		} else {
			above++
		}
	}
	if top != 1 || above == 0 {
		size += numberSize(top, n.coefficient)
		above++
	}
	if below > 0 {
		size += tiebreak
	}
	if below > 0 && above == 1 && slices.ContainsFunc(n.factors, func(f factor) bool { return f.base.form == sum && f.exponent.is(1) }) {
		size -= brackets // The line of the fraction groups it.
	}
	return size + token*(above+below-1)
}

// parts returns the sizes of the numerator and the denominator of n. A float is all numerator.
func parts(n num.Number) (top, bottom float64) {
	if !n.IsExact() || n.IsInteger() {
		return math.Abs(n.Float64()), 1
	}
	top, _ = n.Rat().Num().Float64()
	bottom, _ = n.Rat().Denom().Float64()
	return math.Abs(top), bottom
}

func numberSize(part float64, of num.Number) int {
	digits := 1 + int(math.Log10(max(1, part)))
	if !of.IsExact() {
		digits = len(num.Float(part).String())
	}
	return token + digit*max(0, digits-2)
}

// isBelow reports whether f is written in the denominator.
func (f factor) isBelow() bool { return f.exponent.isNumber() && f.exponent.isNegative() }

func (f factor) size() int {
	size := f.base.length()
	if f.exponent.isNumber() && f.exponent.coefficient.IsExact() && math.Abs(f.exponent.coefficient.Float64()) == 0.5 {
		return size + token // sqrt
	}
	if f.base.needsBrackets() {
		size += brackets
	}
	switch {
	case f.exponent.is(1) && f.base.form == sum && (f.base.sharesASymbol() || f.base.sharesANumber()):
		return size + brackets + tiebreak
	case f.exponent.is(1) || f.exponent.is(-1):
		return size
	case f.exponent.isNumber():
		return size + token + f.exponent.size
	}
	return size + token + f.exponent.length()
}

// sharesASymbol reports whether the terms of a sum all have one symbol for a factor.
func (n *node) sharesASymbol() bool {
	lacks := func(symbol *node) bool {
		return slices.ContainsFunc(n.addends, func(addend *node) bool {
			return addend != symbol && !slices.ContainsFunc(addend.factors, func(f factor) bool { return f.base == symbol })
		})
	}
	first := n.addends[0]
	return first.isSymbol() && !lacks(first) || slices.ContainsFunc(first.factors, func(f factor) bool { return f.base.isSymbol() && !lacks(f.base) })
}

// sharesANumber reports whether the coefficients of a sum are whole, and have a common divisor.
func (n *node) sharesANumber() bool {
	var common num.Number
	for _, addend := range n.addends {
		if addend.form != product || !addend.coefficient.IsInteger() {
			return false
		}
		common = polynomial.CommonMeasure(common, addend.coefficient)
	}
	return !common.Is(1)
}

func (n *node) needsBrackets() bool {
	return n.form == sum || n.form == product && !n.isInteger() || n.kind == term.Lambda
}

// signAbsorber returns the index of a factor that can take a product's minus sign, as
// x - 1 does by becoming 1 - x, or else -1. One in the numerator is preferred.
func (n *node) signAbsorber() int {
	absorbs := func(f factor) bool {
		return f.exponent.isOdd() && f.base.isNarrowSum() && slices.ContainsFunc(f.base.addends, (*node).isNegative)
	}
	if i := slices.IndexFunc(n.factors, func(f factor) bool { return absorbs(f) && !f.isBelow() }); i >= 0 {
		return i
	}
	return slices.IndexFunc(n.factors, absorbs)
}
