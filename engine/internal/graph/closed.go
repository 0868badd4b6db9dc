package graph

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Arithmetic on closed forms, such as π/4: see library.Estimate.

// noEstimate is what a label remembers of a formula that is no closed form.
var noEstimate = new(library.Estimate)

// estimateOf returns that of the evaluated n, or nil if it is neither a number nor a closed form.
func (r *Reducer) estimateOf(n *node) *library.Estimate {
	n = n.direct()
	switch {
	case n.kind == term.Number:
		return new(library.EstimateOf(n.value()))
	case n.kind == term.Var && library.IsConstant(n.x.atom):
		return new(library.EstimateOfConstant(n.x.atom))
	case !r.program.HasConstants() || !n.evaluated || !n.isArithmetic():
		return nil
	case n.estimate == nil:
		n.label = &label{plainValue: n.plainValue, estimate: r.findEstimate(n)}
	}
	if n.estimate == noEstimate {
		return nil
	}
	return n.estimate
}

// estimateArithmetic finds what estimateOf remembers of arithmetic that has stayed.
func (r *Reducer) estimateArithmetic(n *node) *library.Estimate {
	f, args := n.spine()
	x, y := r.estimates(f.row, args[0], args[len(args)-1])
	if x == nil {
		return noEstimate
	}
	folding, z := f.row.Fold(r.meter, *x, *y)
	if folding != library.StaysClosed {
		return noEstimate
	}
	return &z
}

// estimates returns those of the evaluated operands, or nil for both. With one argument, a and b are the same node.
func (r *Reducer) estimates(row *library.Row, a, b *node) (x, y *library.Estimate) {
	if !r.program.HasConstants() {
		return nil, nil
	}
	x, y = r.estimateOf(a), r.estimateOf(b)
	if x == nil || y == nil {
		return nil, nil
	}
	if row.Arity() == 1 {
		y = new(library.EstimateOf(num.Int(0)))
	}
	return x, y
}

// fold does arithmetic or a test of which an operand is no number. It stays unless closed forms decide it.
func (r *Reducer) fold(n *node, row *library.Row, a, b *node) {
	x, y := r.estimates(row, a, b)
	if x == nil {
		n.evaluated = true
		return
	}
	if row.Accepts != 0 {
		r.compareEstimates(n, row, *x, *y)
		return
	}
	folding, z := row.Fold(r.meter, *x, *y)
	switch folding {
	case library.ToNumber:
		r.giveNumber(n, row, x.Value, y.Value, z.Value)
	case library.ToFirst:
		r.rewrite(n, row.Name, indirection(a))
	case library.ToSecond:
		r.rewrite(n, row.Name, indirection(b))
	case library.ToNegation:
		r.rewrite(n, row.Name, call(library.Sub, integer(0), a))
	case library.ToRemainder:
		r.rewrite(n, row.Name, call(library.Sub, a, call(library.Mul, number(z.Value), b)))
	default:
		n.evaluated = true
	}
}

func (r *Reducer) compareEstimates(n *node, test *library.Row, x, y library.Estimate) {
	order, ok := x.Compare(r.meter, y)
	if ok {
		r.answer(n, test, order&test.Accepts != 0)
	} else {
		n.evaluated = true
	}
}
