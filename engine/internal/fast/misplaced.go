package fast

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// Misplaced returns what library.Describe needs of a wrong value. That must be evaluated, and not neutral.
func (m *Machine) Misplaced(v Value) *term.Term {
	m.refuseBatch(v)
	switch {
	case v.IsNumber():
		return term.NewNumber(m.Number(v))
	case v.IsList():
		return library.AList
	}
	m.noteMisplaced(v)
	return library.AFunction
}

// noteMisplaced tells the program of a built-in that stands for a number or a list: it may be meant as a symbol.
func (m *Machine) noteMisplaced(v Value) {
	if !v.IsFunction() {
		return
	}
	lambda, _ := m.open(v)
	if lambda.row != nil {
		m.program.Misplaced(lambda.row, lambda.index)
	}
}
