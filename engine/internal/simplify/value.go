package simplify

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/precise"
	"example.com/srl/engine/term"
)

// These are the precisions of closed numbers: the first finds signs, and the last is the most that a decimal gets.
const signBits, mostDecimalBits = 128, 2048

// Approximate returns the value of a closed number, right to twelve digits or more. It reports
// false if t is no such number, if no float is that near, or if hundreds of digits cancel.
func Approximate(m *meter.Meter, t *term.Term) (value float64, ok bool) {
	n := newExact(m).read(t)
	for bits := uint(signBits); n.isClosed && !ok && bits <= mostDecimalBits; bits *= 4 {
		value, ok = valuer(m, bits)(n).Float64()
	}
	return value, ok
}

// isClosed reports whether a new node is a closed number, given its parts.
func isClosed(n *node) bool {
	switch {
	case n.form == product:
		return !slices.ContainsFunc(n.factors, func(f factor) bool { return !f.base.isClosed || !f.exponent.isClosed })
	case n.form == sum:
		return !slices.ContainsFunc(n.addends, func(addend *node) bool { return !addend.isClosed })
	case n.form == verbatim:
		return n.written.Kind == term.Number
	case n.kind == term.Var:
		return library.IsConstant(n.atom)
	}
	row, a, b := n.operands()
	return row != nil && a.isClosed && (b == nil || b.isClosed)
}

// valuer returns a function that gives the value of a closed number, and computes each part once.
func valuer(m *meter.Meter, bits uint) (value func(*node) precise.Ball) {
	c := precise.New(m, bits)
	compute := func(n *node) precise.Ball {
		switch {
		case n.form == product:
			total := c.Number(n.coefficient)
			for _, f := range n.factors {
				total = c.Mul(total, c.Compute(library.Expt, value(f.base), value(f.exponent)))
			}
			return total
		case n.form == sum:
			total := c.Number(zero)
			for _, addend := range n.addends {
				total = c.Add(total, value(addend))
			}
			return total
		case n.form == verbatim:
			return c.Number(n.written.Atom.Value)
		case n.kind == term.Var:
			return c.Constant(n.atom)
		}
		row, a, b := n.operands()
		if b == nil {
			return c.Compute(row, value(a), c.Number(zero))
		}
		return c.Compute(row, value(a), value(b))
	}
	value = meter.Remembering(m, compute)
	return value
}

// valueOf returns the value of n, which is not known unless n is a closed number.
func (s *simplifier) valueOf(n *node) precise.Ball {
	if !n.isClosed {
		return precise.Ball{}
	}
	if s.value == nil {
		s.value = valuer(s.meter, signBits)
	}
	return s.value(n)
}

// signOf returns the sign of n, if it is 0 or a closed number that can be told from 0.
func (s *simplifier) signOf(n *node) (sign int, known bool) {
	if n.isNumber() {
		return n.coefficient.Sign(), true
	}
	sign = s.valueOf(n).Sign()
	return sign, sign != 0
}

func (s *simplifier) isPositiveNumber(n *node) bool {
	sign, _ := s.signOf(n)
	return sign > 0
}

// compare returns the sign of a - b, if both are closed numbers and it can be told.
func (s *simplifier) compare(a, b *node) (sign int, known bool) {
	if !a.isClosed || !b.isClosed {
		return 0, false
	}
	return s.signOf(s.minus(a, b))
}

// wholePart returns the floor of a closed number that is small and can be told from a whole number, and else nil.
func (s *simplifier) wholePart(n *node) *node {
	if n.isRational() {
		return s.function("floor", n)
	}
	floor, known := s.valueOf(s.call(library.Lookup("floor"), n)).Float64()
	if !known || math.Abs(floor) > math.MaxInt32 {
		return nil
	}
	return s.integer(int(floor))
}
