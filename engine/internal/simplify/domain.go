package simplify

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Closed is Tidy, but it panics with a *fault.Error that names a part of t with no real value, if
// there is one. It looks before it tidies, so a zero factor or a cancellation hides nothing.
func Closed(m *meter.Meter, t *term.Term) *term.Term {
	s := newExact(m)
	s.read = onceEach(m, s.readTerm)
	var check func(*term.Term) struct{}
	check = formula.Memoized(m, func(t *term.Term) (done struct{}) {
		for _, part := range s.partsInUse(t) {
			check(part)
		}
		s.requireValue(t)
		return done
	})
	check(t)
	return Tidy(m, t)
}

// onceEach is formula.Memoized for a walk that may start again at any part, shared or not.
func onceEach(m *meter.Meter, read func(*term.Term) *node) func(*term.Term) *node {
	known := map[*term.Term]*node{}
	return meter.Recursive(m, func(t *term.Term) *node {
		if known[t] == nil {
			known[t] = read(t)
		}
		return known[t]
	})
}

// partsInUse returns the parts on which the value of t depends for certain. A branch of an open test is not one.
func (s *simplifier) partsInUse(t *term.Term) (parts []*term.Term) {
	test, yes, no := formula.Conditional(t)
	if test == nil {
		for _, part := range []*term.Term{t.Left, t.Right} {
			if part != nil {
				parts = append(parts, part)
			}
		}
		return parts
	}
	switch s.read(t) {
	case s.read(yes):
		return []*term.Term{test, yes}
	case s.read(no):
		return []*term.Term{test, no}
	}
	return []*term.Term{test}
}

// requireValue panics if the operation at the top of t has no real value.
func (s *simplifier) requireValue(t *term.Term) {
	row, operands := formula.Operation(t)
	reason := ""
	switch {
	case t.Kind == term.Number && arith.IsNaN(t.Atom.Value):
		reason = "an operation on floats was outside its domain"
	case row == nil || row.Compute == nil || row == library.Add || row == library.Sub || row == library.Mul:
	case row == library.Quo || row.Name == "div" || row.Name == "mod":
		if s.isZero(s.read(operands[1])) {
			reason = "it divides by zero"
		}
	default:
		reason = s.outsideDomain(row, s.read(operands[0]), s.read(operands[len(operands)-1]))
	}
	if reason != "" {
		panic(fault.New(fault.Evaluation, "%s has no value: %s", formula.Excerpt(t), reason))
	}
}

// outsideDomain says why a function has no real value at a, and at b if it takes two operands.
// It says nothing if there is a value, or if that cannot be told.
func (s *simplifier) outsideDomain(row *library.Row, a, b *node) (reason string) {
	below := func(n *node, bound int) bool {
		sign, known := s.compare(n, s.integer(bound))
		return known && sign < 0
	}
	above := func(n *node, bound int) bool { return below(s.negated(n), -bound) }
	at := func(n *node, point int) bool { return s.isZero(s.minus(n, s.integer(point))) }
	unless := func(outside bool, reason string) string {
		if outside {
			return reason
		}
		return ""
	}
	switch row.Name {
	case "expt":
		if at(a, 0) {
			return unless(below(b, 0), "it divides by zero")
		}
		return unless(below(a, 0) && s.isBetweenIntegers(b), "a negative number has only whole powers; cbrt takes its cube root")
	case "sqrt":
		return unless(below(a, 0), "a negative number has no real square root")
	case "log", "log2", "log10":
		return unless(below(a, 0) || at(a, 0), "only a positive number has a logarithm")
	case "logb":
		return unless(below(a, 0) || at(a, 0) || below(b, 0) || at(b, 0) || at(b, 1), "both numbers must be positive, and the base not 1")
	case "log1p":
		return unless(below(a, -1) || at(a, -1), "it takes numbers above -1")
	case "tan", "sec":
		return unless(s.isZero(s.function("cos", a)), "the cosine is 0 there")
	case "cot", "csc":
		return unless(s.isZero(s.function("sin", a)), "the sine is 0 there")
	case "coth", "csch":
		return unless(at(a, 0), "the hyperbolic sine is 0 there")
	case "asin", "acos":
		return unless(below(a, -1) || above(a, 1), "it takes numbers from -1 to 1")
	case "asec", "acsc":
		return unless(above(a, -1) && below(a, 1), "it takes no number between -1 and 1")
	case "acosh":
		return unless(below(a, 1), "it takes numbers from 1 up")
	case "atanh":
		return unless(below(a, -1) || at(a, -1) || above(a, 1) || at(a, 1), "it takes numbers between -1 and 1")
	case "lgamma", "digamma", "polygamma":
		return unless(b.isInteger() && below(b, 1), "Γ has a pole there")
	}
	return ""
}

// isZero reports whether n is 0, or is a closed number that tidies to 0.
func (s *simplifier) isZero(n *node) bool {
	_, known := s.signOf(n)
	if known || !n.isClosed {
		return n.is(0)
	}
	return s.read(Tidy(s.meter, s.write(n))).is(0)
}

// isBetweenIntegers reports whether n is a closed number that is surely not whole.
func (s *simplifier) isBetweenIntegers(n *node) bool {
	floor := s.wholePart(n)
	return floor != nil && s.isPositiveNumber(s.minus(n, floor))
}
