package autodiff

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
)

// An exact number may lie far outside the floats. In 2.0*log(x**400) at 10, the
// adjoint of the power is 2.0/10**400, which as a float is 0.0, although the next
// rule brings it back to 80.0. So such a result stays exact on its way.

// combine is Apply for +, * and /. Where a float meets an exact number outside the
// floats, and the result is outside them too, it takes the float as the fraction that it is.
func (s *Scalars[V]) combine(row *library.Row, a, b V) V {
	result := s.Apply(row, a, b)
	z, ok := s.Number(result)
	if !ok || z.IsExact() || arith.IsNormal(z.Float64()) {
		return result
	}
	x, _ := s.Number(a)
	y, _ := s.Number(b)
	isOutside := arith.OutsideFloats(x) || arith.OutsideFloats(y)
	isRightAsItIs := isInfOrNaN(s, a) || isInfOrNaN(s, b) || row != library.Add && x.Sign()*y.Sign() == 0
	if !isOutside || isRightAsItIs {
		return result
	}
	s.Widened = true
	return s.Apply(row, s.Apply(library.Fraction, a, s.zero), s.Apply(library.Fraction, b, s.zero))
}

// Rounded returns a derivative as a float if Widened is set. For then it may be
// exact, though a float took part.
func (s *Scalars[V]) Rounded(derivative V) V {
	if !s.Widened || !s.isNonzeroNumber(derivative) {
		return derivative
	}
	return s.Apply(library.Float, derivative, s.zero)
}
