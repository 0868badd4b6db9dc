package engine

import (
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// newExactProgram is newProgram for closed forms: pi is π, and arithmetic on exact
// numbers makes no float, so sqrt(2) and log(3) stay as they are.
func (e *Engine) newExactProgram(m *meter.Meter) *link.Program {
	program := e.newProgram(m)
	program.Exact = true
	return program
}

// exactForm returns the normal form of a term of an exact program. It uses no kept
// value, since those hold floats.
func exactForm(m *meter.Meter, program *link.Program, t *term.Term) *term.Term {
	machine := fast.New(m, program)
	defer machine.Release()
	return machine.Normalize(t)
}
