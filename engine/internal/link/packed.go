package link

import (
	"math"

	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Packed is the numbers of a definition that was read from a data file.
type Packed = syntax.Packed

// Term returns what a machine runs for d: its Body, or a new list of its packed numbers.
func (p *Program) Term(d *Def) *term.Term {
	if d.Packed == nil {
		return d.Body
	}
	const mostShared = 1 << 10 // enough for labels and pixels
	leaves := map[uint64]*term.Term{}
	number := func(x float64) *term.Term {
		if leaf := leaves[math.Float64bits(x)]; leaf != nil {
			return leaf
		}
		n := num.Float(x)
		if d.Packed.Exact {
			n = num.Int(int64(x))
		}
		leaf := term.NewNumber(n)
		if len(leaves) < mostShared {
			leaves[math.Float64bits(x)] = leaf
		}
		return leaf
	}
	var nested func(shape []int, floats []float64) *term.Term
	nested = func(shape []int, floats []float64) *term.Term {
		p.meter.Check()
		if len(shape) == 0 {
			return number(floats[0])
		}
		items := make([]*term.Term, shape[0])
		for i := range items {
			size := len(floats) / len(items)
			items[i] = nested(shape[1:], floats[i*size:][:size])
		}
		return term.NewList(items...)
	}
	return nested(d.Packed.Shape, d.Packed.Floats)
}
