package calculus

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// neatened does what a student does in copying a line: it drops each + 0, *1 and double minus, and brings the
// numbers and signs of a product to its front. It leaves the derivatives in t as they are.
func neatened(m *meter.Meter, t *term.Term) *term.Term {
	var walk func(*term.Term) *term.Term
	walk = meter.Remembering(m, func(t *term.Term) *term.Term {
		x, _ := AsDerivative(t)
		row, operands := formula.Operation(t)
		switch {
		case x != nil:
			return t
		case len(operands) != 2:
			return withParts(t, walk)
		}
		left, right := walk(operands[0]), walk(operands[1])
		if row == library.Sub && magnitude(right) != nil {
			row, right = library.Add, magnitude(right)
		}
		return numbersFirst(m, identity(row, left, right))
	})
	return markShared(m, walk(t))
}

// numbersFirst writes x*(-y)*2 as -2*x*y. It multiplies no floats, which would round.
func numbersFirst(m *meter.Meter, t *term.Term) *term.Term {
	factors := factorsOf(t)
	if len(factors) == 1 {
		return t
	}
	coefficient := num.Int(1)
	var others []*term.Term
	for _, factor := range factors {
		if isNegation(factor) {
			coefficient, factor = arith.Sub(m, num.Int(0), coefficient), factor.Right
		}
		if factor.Kind == term.Number && factor.Atom.Value.IsExact() {
			coefficient = arith.Mul(m, coefficient, factor.Atom.Value)
		} else {
			others = append(others, factor)
		}
	}
	if coefficient.Is(-1) && others != nil {
		others[0] = negative(others[0])
	} else if !coefficient.Is(1) || others == nil {
		others = slices.Insert(others, 0, term.NewNumber(coefficient))
	}
	return product(others...)
}

// withoutBrackets writes a*(b*c) as a*b*c, a + (b - c) as a + b - c, a + (-b) as a - b, and -(a/b) as -a/b.
func withoutBrackets(t *term.Term) *term.Term {
	row, operands := formula.Operation(t)
	switch {
	case row == library.Mul && len(factorsOf(operands[1])) > 1:
		return product(operands...)
	case row == library.Add && isSum(operands[1]) && !operands[1].Shared:
		inner := operands[1]
		return term.NewApply(inner.Left.Left, apply(library.Add, operands[0], inner.Left.Right), inner.Right)
	case row == library.Add && magnitude(operands[1]) != nil:
		return apply(library.Sub, operands[0], magnitude(operands[1]))
	case isNegation(t) && (operands[1].Kind == term.Number || isProductOrQuotient(operands[1])):
		return withOtherSign(operands[1])
	}
	return t
}

// magnitude returns t without the minus sign that it starts with, or nil if it has none.
func magnitude(t *term.Term) *term.Term {
	first := firstFactor(t)
	if isNegation(first) || first.Kind == term.Number && first.Atom.Value.Sign() < 0 {
		return withOtherSign(t)
	}
	return nil
}

func isProductOrQuotient(t *term.Term) bool {
	row, _ := formula.Operation(t)
	return row == library.Mul || row == library.Quo
}

// firstFactor returns what a run of products and quotients starts with.
func firstFactor(t *term.Term) *term.Term {
	for isProductOrQuotient(t) {
		t = t.Left.Right
	}
	return t
}

// withOtherSign returns -t, with the sign on its first factor.
func withOtherSign(t *term.Term) *term.Term {
	var run []*term.Term
	for ; isProductOrQuotient(t); t = t.Left.Right {
		run = append(run, t)
	}
	if isNegation(t) {
		t = t.Right
	} else {
		t = negative(t)
	}
	for _, operation := range slices.Backward(run) {
		t = term.NewApply(operation.Left.Left, t, operation.Right)
	}
	return t
}

// addendsOf splits a sum into terms that carry their signs.
func addendsOf(m *meter.Meter, t *term.Term) (addends []*term.Term) {
	for ; isSum(t); t = t.Left.Right {
		addend := t.Right
		if t.Left.Left.IsBuiltin("-") {
			addend = withOtherSign(addend)
		}
		addends = append(addends, numbersFirst(m, addend))
	}
	return append(addends, numbersFirst(m, t))
}
