package simplify

import (
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Tidy returns t as a book would give it for an answer. It makes no float of exact numbers.
func Tidy(m *meter.Meter, t *term.Term) *term.Term { return Collect(m, t) }

// Collect is Simplify, but it makes no float of exact numbers.
func Collect(m *meter.Meter, t *term.Term) *term.Term {
	s := newExact(m)
	return s.write(s.read(t))
}

// newExact returns a simplifier that makes no float of exact numbers.
func newExact(m *meter.Meter) *simplifier {
	s := &simplifier{meter: m, nodes: map[identity]*node{}, exact: true}
	s.read, s.write = formula.Memoized(m, s.readTerm), meter.Recursive(m, s.writeOnce)
	return s
}
