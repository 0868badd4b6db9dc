package autodiff

import (
	"cmp"
	"math"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// A rule for floats is a product, such as t*(-z)/y. Whichever way that is
// bracketed, some t, z and y make a part of it overflow or underflow although
// the whole does not. So the order is chosen when the sizes are known.

// A factor is one of the things that a product multiplies or divides by.
type factor[T any] struct {
	value   T
	divides bool
}

func (s *Scalars[V]) evaluateProduct(f *expression, values variables[V]) V {
	factors := make([]factor[V], 0, 6)
	for _, each := range f.factors {
		part := each.value
		switch {
		case part.row == library.Expt:
			factors = s.appendPower(factors, evaluate(s, part.a, values), evaluate(s, part.b, values), each.divides)
		case part.isSquare() && s.squareLeavesFloats(evaluate(s, part.factors[0].value, values)):
			// Table 7's x/(y*y) may have a float for y even where x is a formula.
			root := factor[V]{evaluate(s, part.factors[0].value, values), each.divides}
			factors = append(factors, root, root)
		default:
			factors = append(factors, factor[V]{evaluate(s, part, values), each.divides})
		}
	}
	if len(factors) > 2 && !s.staysInRange(factors) {
		s.balance(factors)
	}
	result := factors[0].value
	for _, each := range factors[1:] {
		if each.divides {
			result = s.combine(library.Quo, result, each.value)
		} else {
			result = s.times(result, each.value)
		}
	}
	return result
}

// isSquare reports whether f is a variable times itself.
func (f *expression) isSquare() bool {
	if f.kind != product || len(f.factors) != 2 || f.factors[1].divides {
		return false
	}
	a, b := f.factors[0].value, f.factors[1].value
	return a.kind == variable && b.kind == variable && a.place == b.place
}

func (s *Scalars[V]) squareLeavesFloats(v V) bool {
	n, ok := s.Number(v)
	size := math.Abs(n.Float64())
	return ok && !n.IsExact() && (size < 1e-150 || size > 1e150)
}

// appendPower adds a power to the factors. One that is out of range goes in as two halves.
func (s *Scalars[V]) appendPower(factors []factor[V], base, exponent V, divides bool) []factor[V] {
	power := s.Apply(library.Expt, base, exponent)
	size := s.size(power)
	if arith.IsNormal(size) || math.IsNaN(size) || !s.IsFloat(power) {
		return append(factors, factor[V]{power, divides})
	}
	n, _ := s.Number(base)
	if n.Sign() == 0 || isInfOrNaN(s, base) { // The power is truly 0 or inf.
		return append(factors, factor[V]{power, divides})
	}
	half := s.Apply(library.Expt, s.Apply(library.Abs, base, s.zero), s.Apply(library.Quo, exponent, s.Constant(num.Int(2))))
	factors = append(factors, factor[V]{half, divides}, factor[V]{half, divides})
	if n.Sign() < 0 {
		factors = append(factors, factor[V]{s.Apply(library.Expt, s.Constant(num.Int(-1)), exponent), divides})
	}
	return factors
}

// staysInRange reports whether the factors can be taken as they are written.
func (s *Scalars[V]) staysInRange(factors []factor[V]) bool {
	partial := 1.0
	for _, each := range factors[:len(factors)-1] {
		size := s.size(each.value)
		switch {
		case each.divides:
			partial /= size
		case size == 0:
			return true
		default:
			partial *= size
		}
		if !arith.IsNormal(partial) {
			return false
		}
	}
	return true
}

// balance puts the factors after the first in the order that keeps each partial product nearest to 1.
func (s *Scalars[V]) balance(factors []factor[V]) {
	exponent := func(f factor[V]) float64 {
		const beyondFloats = 1100 // stands for the exponent of 0 and of inf
		e := max(-beyondFloats, min(math.Logb(s.size(f.value)), beyondFloats))
		if f.divides {
			return -e
		}
		return e
	}
	partial := exponent(factors[0])
	for rest := factors[1:]; len(rest) > 0; rest = rest[1:] {
		best := slices.MinFunc(rest, func(a, b factor[V]) int {
			return cmp.Compare(math.Abs(partial+exponent(a)), math.Abs(partial+exponent(b)))
		})
		rest[slices.Index(rest, best)] = rest[0]
		rest[0] = best
		partial += exponent(best)
	}
}

// size returns the absolute value of v at the point. A formula counts as 1, and
// so does an exact 0, which loses nothing.
func (s *Scalars[V]) size(v V) float64 {
	n, ok := s.Number(v)
	if !ok || n.Is(0) {
		return 1
	}
	return math.Abs(n.Float64())
}
