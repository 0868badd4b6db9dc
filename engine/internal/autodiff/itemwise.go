package autodiff

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// Arrays computes with values that stand for numbers, or for whole vectors and
// matrices of them. It never moves a value.
type Arrays[V comparable] interface {
	Constant(num.Number) V
	// Apply does an arithmetic row item by item. It gives no value if an
	// operand is none, if it cannot do so at once, or if an item is nan.
	Apply(row *library.Row, a, b V) V
	// Mask has 1 for each item that passes a test, and an exact 0 for the others. If
	// all agree, it is just that number. It gives no value where Apply would not.
	Mask(test *library.Row, a, b V) V
	// Magnitudes returns the least absolute value that is not 0, and the greatest.
	Magnitudes(v V) (least, greatest float64)
}

// Itemwise evaluates the rules of the library's arithmetic on whole arrays.
//
// They are the expressions that Scalars uses, with none of its care for the ends
// of the floats. Where an item would need that care, Itemwise gives no value,
// and its caller must go through the items with Scalars.
type Itemwise[V comparable] struct {
	Arrays[V]
	rows               []rowExpressions
	zero, one, missing V
}

// NewItemwise returns the rules that compute with those arrays.
func NewItemwise[V comparable](a Arrays[V]) *Itemwise[V] {
	return &Itemwise[V]{Arrays: a, rows: parsedRows(), zero: a.Constant(num.Int(0)), one: a.Constant(num.Int(1))}
}

// Slope returns Table 7's derivative of a call by its argument number k. It may be one number for all the items.
func (s *Itemwise[V]) Slope(call Call[V], k int) V {
	return evaluate(s, s.rows[call.Row.Index].slopes[k], variables[V]{call.X, call.Y, call.Z})
}

// ByFloatRule returns d, which is a tangent or an adjoint, times the slope. The row must have FloatRules.
func (s *Itemwise[V]) ByFloatRule(call Call[V], k int, d V) V {
	return evaluate(s, s.rows[call.Row.Index].floatRules[k], variables[V]{call.X, call.Y, call.Z, d})
}

func (s *Itemwise[V]) evaluateConditional(f *expression, values variables[V]) V {
	return s.choose(s.Mask(f.row, evaluate(s, f.a, values), evaluate(s, f.b, values)), f, values)
}

func (s *Itemwise[V]) evaluateIfNormal(f *expression, values variables[V]) V {
	a := evaluate(s, f.a, values)
	if !s.isInRange(a) {
		return s.missing
	}
	return s.choose(s.Mask(library.Unequal, a, s.zero), f, values)
}

// choose takes each item from its branch of f. The mask's exact zeros cancel whatever the other branch has there.
func (s *Itemwise[V]) choose(mask V, f *expression, values variables[V]) V {
	switch mask {
	case s.missing:
		return s.missing
	case s.one:
		return evaluate(s, f.yes, values)
	case s.zero:
		return evaluate(s, f.no, values)
	}
	yes, no := evaluate(s, f.yes, values), evaluate(s, f.no, values)
	if no == s.zero {
		return s.Apply(library.Mul, mask, yes)
	}
	opposite := s.Mask(library.Equal, mask, s.zero)
	return s.Apply(library.Add, s.Apply(library.Mul, mask, yes), s.Apply(library.Mul, opposite, no))
}

func (s *Itemwise[V]) evaluateProduct(f *expression, values variables[V]) V {
	factors := make([]factor[V], 0, 6)
	for _, each := range f.factors {
		part := each.value
		if part.row != library.Expt {
			factors = append(factors, factor[V]{evaluate(s, part, values), each.divides})
			continue
		}
		base, exponent := evaluate(s, part.a, values), evaluate(s, part.b, values)
		if exponent == s.Constant(num.Int(2)) {
			factors = append(factors, factor[V]{base, each.divides}, factor[V]{base, each.divides})
			continue
		}
		power := s.Apply(library.Expt, base, exponent)
		if power != base && !s.isInRange(power) {
			return s.missing
		}
		factors = append(factors, factor[V]{power, each.divides})
	}
	result := factors[0].value
	for i, each := range factors[1:] {
		if i > 0 && !s.staysInRange(factors[:i+1]) {
			return s.missing
		}
		row := library.Mul
		if each.divides {
			row = library.Quo
		}
		result = s.Apply(row, result, each.value)
	}
	return result
}

// isInRange reports whether every item is 0 or a normal float.
func (s *Itemwise[V]) isInRange(v V) bool { return s.staysInRange([]factor[V]{{value: v}}) }

// staysInRange reports whether no product of items, one from each factor, can overflow or underflow.
func (s *Itemwise[V]) staysInRange(factors []factor[V]) bool {
	low, high := 1.0, 1.0
	for _, each := range factors {
		if each.value == s.missing {
			return false
		}
		least, greatest := s.Magnitudes(each.value)
		if each.divides {
			least, greatest = 1/greatest, 1/least
		}
		low, high = low*least, high*greatest
	}
	return high <= math.MaxFloat64 && (arith.IsNormal(low) || math.IsInf(low, 1))
}
