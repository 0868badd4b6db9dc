package engine

import (
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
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
func exactForm(m *meter.Meter, program *link.Program, t *term.Term) (normal *term.Term) {
	machine := fast.New(m, program)
	defer machine.Release()
	err := fault.Catch(func() { normal = machine.Normalize(t) })
	if err != nil {
		panic(asNoValue(*err))
	}
	return normal
}

// asNoValue words a division by zero as the other parts with no value are worded.
func asNoValue(err fault.Error) *fault.Error {
	if err.Message == arith.DivisionByZero {
		err.Hint = "" // It suggests a float.
	}
	if strings.HasPrefix(err.Message, arith.DivisionByZero) {
		err.Message += ", so this part has no value"
	}
	return &err
}
