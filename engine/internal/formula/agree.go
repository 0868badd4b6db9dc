package formula

import (
	"hash/crc32"
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/ieee"
)

// Agree reports whether a small normal form that was computed in floats has the value of a
// closed form, up to rounding. The two may be of different programs, so names match their
// symbols. Lists are compared item by item, and formulas at a few points.
func Agree(m *meter.Meter, computed, closed *term.Term) bool {
	if computed.Kind == term.Cons || computed.Kind == term.Lambda {
		return closed.Kind == computed.Kind && Agree(m, computed.Left, closed.Left) && (computed.Right == nil || Agree(m, computed.Right, closed.Right))
	}
	// Rounding leaves a little where the closed form is 0, as in sin(pi).
	const relative, nearZero = 1e-9, 1e-12
	compared := false
	for _, scale := range []float64{0.4, 1, 7, -0.4, -3} {
		a, b := sample(m, computed, scale), sample(m, closed, scale)
		if !ieee.IsFinite(a) {
			continue
		}
		isNear := math.Abs(a-b) <= relative*math.Abs(a) || closed.Kind == term.Number && b == 0 && math.Abs(a) <= nearZero
		if !isNear {
			return false
		}
		compared = true
	}
	return compared
}

// sample returns the value of t when each symbol has an arbitrary value near scale, and each
// undefined function is an arbitrary smooth one.
func sample(m *meter.Meter, t *term.Term, scale float64) float64 {
	pair := func(operands []*term.Term) (a, b num.Number) {
		var both [2]num.Number
		for i, operand := range operands {
			both[i] = num.Float(sample(m, operand, scale))
		}
		return both[0], both[1]
	}
	if test, yes, no := Conditional(t); test != nil {
		row, operands := Operation(test)
		a, b := pair(operands)
		if arith.Compare(m, a, b)&row.Accepts != 0 {
			return sample(m, yes, scale)
		}
		return sample(m, no, scale)
	}
	row, operands := Operation(t)
	switch {
	case row != nil && row.Compute != nil:
		a, b := pair(operands)
		return row.Compute(m, a, b).Float64()
	case t.Kind == term.Number, t.Kind == term.Var && library.IsConstant(t.Atom):
		return t.Atom.Value.Float64()
	case t.Kind == term.Nil:
		return 0
	case t.Left == nil:
		return scale * (1 + float64(crc32.ChecksumIEEE([]byte(t.Atom.Name)))/math.MaxUint32)
	case t.Right == nil:
		return sample(m, t.Left, scale)
	}
	return 2 + math.Sin(sample(m, t.Left, scale)+math.Sqrt2*sample(m, t.Right, scale))
}
