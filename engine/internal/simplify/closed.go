package simplify

import "example.com/srl/engine/internal/library"

// fold returns the value of an operation whose operands are known, or nil if the operation stays.
// For a row of one operand, b is 0.
func (s *simplifier) fold(row *library.Row, a, b *node) *node {
	if !a.isNumber() || !b.isNumber() {
		return nil
	}
	value := row.Compute(s.meter, a.coefficient, b.coefficient)
	if s.exact && !value.IsExact() && a.coefficient.IsExact() && b.coefficient.IsExact() {
		return nil
	}
	return s.number(value)
}
