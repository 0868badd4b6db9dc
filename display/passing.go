package display

import (
	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// plusPassed adds to a sum, which may be nil, what the tangent or adjoint d passes along an edge.
func plusPassed(sum, d *term.Term, edge engine.Edge) *term.Term {
	if private.Of(&edge).Rule == nil {
		return plusProduct(sum, d, edge.Formula)
	}
	share := passed(edge, d)
	if sum == nil || isExactly(sum, 0) {
		return share
	}
	if head, args := share.Spine(); head.IsBuiltin("-") && len(args) == 2 && isExactly(args[0], 0) {
		return operation("-", sum, args[1])
	}
	return operation("+", sum, share)
}

// plusProduct writes sum + d*local as one would by hand: d/x for d*(1/x), and no
// factor of 1 or -1. The sum may be nil.
func plusProduct(sum, d, local *term.Term) *term.Term {
	sign := "+"
	if head, args := local.Spine(); head.IsBuiltin("-") && len(args) == 2 && isExactly(args[0], 0) {
		sign, local = "-", args[1]
	} else if isExactly(local, -1) {
		sign, local = "-", term.NewNumber(num.Int(1))
	}
	if head, args := local.Spine(); head.IsBuiltin("/") && len(args) == 2 && isExactly(args[0], 1) {
		d = operation("/", d, args[1])
	} else if !isExactly(local, 1) {
		d = operation("*", d, local)
	}
	switch {
	case sum != nil:
		return operation(sign, sum, d)
	case sign == "-":
		return operation(sign, term.NewNumber(num.Int(0)), d)
	}
	return d
}
