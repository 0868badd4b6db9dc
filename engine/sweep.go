package engine

import (
	"cmp"
	"context"
	"slices"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/recording"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

type (
	// A Tape is a recording of a forward or a reverse sweep: its Entries, the
	// call's Value, and the Derivative that the sweep found.
	Tape = recording.Tape
	// An Entry is an input or an operation on a tape, with its Name, Definition,
	// Value and Derivative.
	Entry = recording.Entry
	// An Edge leads from an operand to an entry, and holds the local derivative.
	Edge = recording.Edge
)

// SweepOptions say which sweep to record.
type SweepOptions struct {
	Reverse bool
	// Seed has a number for each input, or in reverse for each output. Without it
	// the first has 1 and the others 0, unless Wrt names a forward sweep's input.
	// If that is a vector or a matrix, a seed is for it alone, and else its first number has 1.
	Seed *Expression
	Wrt  string
	// Show is the number of entries to keep of a long tape, or 0 for the default.
	Show int

	//lint:ignore U1000 private.Of opens it.
	sweepOptionsFields
}

type sweepOptionsFields = private.Fields[struct {
	// Scalar opens each operation on whole vectors and matrices into single numbers.
	Scalar bool
}]

// Sweep records the fast machine as it differentiates a call such as f(2, 5).
// Each number or symbol among the arguments is an input, or each vector and
// matrix if the arithmetic is on those.
func (e *Engine) Sweep(ctx context.Context, call Expression, options SweepOptions) (tape Tape, err error) {
	err = e.metered(ctx, call.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		t := program.Link(call)
		sweep := recording.SweepOptions{Reverse: options.Reverse, Wrt: options.Wrt, Scalar: private.Of(&options).Scalar, Show: max(cmp.Or(options.Show, defaultShow), 3)}
		if options.Seed != nil {
			sweep.Seed = program.Link(*options.Seed)
		}
		newMachine := func() *fast.Machine { return e.fastMachine(m, program, true) }
		tape = recording.Sweep(m, newMachine, t, sweep)
		if program.HasConstants() {
			roundClosedForms(m, program, &tape)
		}
		tidy(m, &tape)
	})
	return tape, err
}

// valuesIn returns the places of a tape's values and derivatives. Some hold nil.
func valuesIn(tape *Tape) (values []**term.Term) {
	values = []**term.Term{&tape.Value, &tape.Derivative}
	for i := range tape.Entries {
		e := &tape.Entries[i]
		values = append(values, &e.Value, &e.Derivative)
		for j := range e.Edges {
			values = append(values, &e.Edges[j].Local, &e.Edges[j].After)
		}
	}
	return values
}

// roundClosedForms puts a float for each value such as π/4, unless the result is a formula in symbols.
func roundClosedForms(m *meter.Meter, program *link.Program, tape *Tape) {
	_, isNumeric := formula.Numbers(m, tape.Value)
	values := valuesIn(tape)
	for i := range tape.Entries {
		for j := range tape.Entries[i].Edges {
			values = append(values, &tape.Entries[i].Edges[j].Before)
		}
	}
	for _, value := range values {
		switch {
		case *value == nil:
		case isNumeric || isSummary(tape.Value):
			*value = formula.Rounded(m, *value)
		default:
			program.MergeE(*value)
		}
	}
}

// tidy shortens the formulas that a point with symbols leaves for values.
func tidy(m *meter.Meter, tape *Tape) {
	values := valuesIn(tape)
	hasLists := slices.ContainsFunc(tape.Entries, func(e Entry) bool { return private.Of(&e).Shape != nil })
	for len(values) > 0 {
		value := values[len(values)-1]
		values = values[:len(values)-1]
		switch t := *value; {
		case t == nil || isSummary(t):
		case hasLists && t.Kind == term.Cons:
			*value = &term.Term{Kind: term.Cons, Left: t.Left, Right: t.Right}
			values = append(values, &(*value).Left, &(*value).Right)
		default:
			*value = cmp.Or(readableIfAny(m, simplify.ShorterCollected(m, t)), t)
		}
	}
}

// isSummary reports whether t stands for a large list.
func isSummary(t *term.Term) bool {
	head, _ := t.Spine()
	return head.IsBuiltin("array")
}
