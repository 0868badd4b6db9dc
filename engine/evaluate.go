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
		if !e.OmitSimpler && r.Term.Kind != term.Let { // A term with a let is too long to be shown twice.
			r.Simpler = readableIfAny(m, simplify.Shorter(m, normal))
		}
		r.Is = e.nameOf(m, normal, x)
		if machine.mayHaveMadeNaN() && terms.Any(r.Term, isNaN) && machine.NaN() != "" {
			r.Notes = append(r.Notes, machine.NaN())
		}
		if e.ClosedForms {
			e.addClosedForm(m, &r, x, normal)
		}
		r.Notes = append(r.Notes, machine.doubts(r.Term)...)
	})
	return r, err
}

func isNaN(t *term.Term) bool { return t.Kind == term.Number && arith.IsNaN(t.Atom.Value) }

// derivativeVariables returns the variable of each item or column, if t is difff
// of a function, perhaps twice and perhaps applied, and normal is its result.
func derivativeVariables(program *link.Program, t, normal *term.Term) (names []string) {
	args := difffArguments(program, t)
	if normal.Kind == term.Cons && normal.Left.Kind == term.Cons {
		normal = normal.Left
	}
	items, end := normal.Items()
	if len(args) == 0 || len(items) == 0 || end.Kind != term.Nil || items[0].Kind == term.Cons {
		return nil
	}
	function := args[0]
	if len(args) == 1 {
		function = items[0]
	} else if inner := difffArguments(program, function); len(inner) == 1 {
		function = inner[0]
	}
	for function = unfold(program, function); function.Kind == term.Lambda; function = function.Left {
		names = append(names, function.Atom.Name)
	}
	if len(names) != len(items) {
		return nil
	}
	return names
}

// difffArguments returns what t applies difff to, or nil if t is something else.
func difffArguments(program *link.Program, t *term.Term) []*term.Term {
	head, args := unfold(program, t).Spine()
	if inner, first := unfold(program, head).Spine(); len(first) > 0 {
		head, args = inner, append(first, args...)
	}
	if !head.IsBuiltin("difff") {
		return nil
	}
	return args
}

// unfold returns what a name stands for.
func unfold(program *link.Program, t *term.Term) *term.Term {
	for t.Kind == term.Defined && !program.Def(t).Recursive {
		t = program.Def(t).Body
	}
	if t.Kind == term.Defined {
		return program.Def(t).Body
	}
	return t
}
