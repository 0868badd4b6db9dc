package formula

import (
	"hash/crc32"
	"math"

	"example.com/srl/engine/internal/meter"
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
	arbitrary := func(x *term.Atom) float64 {
		return scale * (1 + float64(crc32.ChecksumIEEE([]byte(x.Name)))/math.MaxUint32)
	}
	var evaluate func(*term.Term) []float64
	evaluate = evaluator(m, Floats{m, arbitrary}, func(t *term.Term) []float64 {
		switch {
		case t.Kind == term.Nil:
			return []float64{0}
		case t.Left == nil:
			return []float64{arbitrary(t.Atom)}
		case t.Right == nil:
			return evaluate(t.Left)
		}
		return []float64{2 + math.Sin(evaluate(t.Left)[0]+math.Sqrt2*evaluate(t.Right)[0])}
	})
	return evaluate(t)[0]
}
