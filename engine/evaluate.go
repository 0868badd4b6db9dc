package engine

import (
	"context"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/graph"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/internal/terms"
)

// A normalizer is either machine.
type normalizer interface {
	Normalize(*term.Term) *term.Term
	// NaN says which operations gave nan, or is empty.
	NaN() string
}

func (e *Engine) machine(m *meter.Meter, program *link.Program) *keeper {
	return &keeper{Engine: e, meter: m, program: program}
}

// graphMachine returns the graph reducer for a recording, with the fast machine for the reverse mode that it lacks.
func graphMachine(m *meter.Meter, program *link.Program) *graph.Machine {
	return graph.New(m, program, func(t *term.Term) (*term.Term, string) {
		machine := fast.New(m, program)
		defer machine.Release()
		normal := machine.Normalize(t)
		return normal, machine.NaN()
	})
}

// Evaluate returns the normal form of x. If x is only the name of a recursive
// definition, which has none, the result is that definition. With an error, the
// result may still have Notes.
func (e *Engine) Evaluate(ctx context.Context, x Expression) (r Result, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		t := program.Link(x)
		r = Result{Notation: e.Notation, Notes: program.Notes()}
		machine := e.machine(m, program)
		if t.Kind == term.Defined && program.Def(t).Recursive && !e.isInPattern(t.Atom.Name) {
			machine.Normalize(term.NewApply(link.Builtin(library.Nought), t)) // c = c + 1 is an error all the same
			r.Term = must(term.Readable(m.Context(), program.Def(t).Body))
			return
		}
		normal := machine.Normalize(t)
		r.Usage = m.Usage()
		r.Term = must(term.Readable(m.Context(), normal))
		r.Wrt = derivativeVariables(program, t, normal)
		if !private.Of(e).OmitSimpler && r.Term.Kind != term.Let { // A term with a let is too long to be shown twice.
			r.Simpler = readableIfAny(m, simplify.Shorter(m, normal))
		}
		r.Is = e.nameOf(m, normal, x)
		if machine.mayHaveMadeNaN() && terms.Any(r.Term, isNaN) && machine.NaN() != "" {
			r.Notes = append(r.Notes, machine.NaN())
		}
		if private.Of(e).ClosedForms {
			e.addClosedForm(m, &r, x, normal)
		}
		r.Notes = append(r.Notes, machine.doubts(r.Term)...)
	})
	return r, err
}

func isNaN(t *term.Term) bool { return t.Kind == term.Number && arith.IsNaN(t.Atom.Value) }
