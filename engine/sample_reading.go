package engine

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/sampling"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// argumentReading says how to plot a function that takes both a number and a pair. Its values
// cannot always tell: λx.norm([x, 1]) gives those of λp.sqrt(total(p**2) + 1).
func (e *Engine) argumentReading(m *meter.Meter, x Expression, variables int) sampling.Reading {
	switch {
	case variables == 2:
		return sampling.AsPair
	case variables == 1 || listsItsVariable(m, e.asWritten(x)):
		return sampling.AsNumber
	}
	return sampling.Guessed
}

// asWritten returns the term of x, or of the definition that x names.
func (e *Engine) asWritten(x Expression) *term.Term {
	if x.Term.Kind == term.Var && e.definitions[x.Term.Atom.Name] != nil {
		return e.definitions[x.Term.Atom.Name].Value.Term
	}
	return x.Term
}

// listsItsVariable reports whether t is a λ that makes its variable part of a list.
func listsItsVariable(m *meter.Meter, t *term.Term) bool {
	if t.Kind != term.Lambda {
		return false
	}
	for pending := []*term.Term{t.Left}; len(pending) > 0; m.Check() {
		part := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case part == nil:
		case part.Kind != term.Cons:
			pending = append(pending, part.Left, part.Right)
		case syntax.Mentions(m, part)[t.Atom.Name]:
			return true
		}
	}
	return false
}
