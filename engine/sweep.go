package engine

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/recording"
	"example.com/srl/engine/term"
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
	Seed *Expression
	Wrt  string
	// Show is the number of entries to keep of a long tape, or 0 for the default.
	Show int
}

// Sweep records the fast machine as it differentiates a call such as f(2, 5).
// Each number or symbol among the arguments is an input.
func (e *Engine) Sweep(ctx context.Context, call Expression, options SweepOptions) (tape Tape, err error) {
	err = e.metered(ctx, call.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		t := program.Link(call)
		sweep := recording.SweepOptions{Reverse: options.Reverse, Show: max(cmp.Or(options.Show, defaultShow), 3)}
		if options.Seed != nil {
			sweep.Seed = program.Link(*options.Seed)
		}
		c := recording.NewCall(m, e.fastMachine(m, program, true), t)
		if options.Wrt != "" && !options.Reverse {
			sweep.Unit = inputNamed(c, options.Wrt)
		}
		tape = c.Sweep(sweep)
		tidy(m, &tape)
	})
	return tape, err
}

// tidy shortens the formulas that a point with symbols leaves for values.
func tidy(m *meter.Meter, tape *Tape) {
	values := []**term.Term{&tape.Value, &tape.Derivative}
	for i := range tape.Entries {
		e := &tape.Entries[i]
		values = append(values, &e.Value, &e.Derivative)
		for j := range e.Edges {
			values = append(values, &e.Edges[j].Local, &e.Edges[j].After)
		}
	}
	for _, value := range values {
		if *value != nil {
			*value = cmp.Or(shorterForm(m, *value), *value)
		}
	}
}

func inputNamed(c *recording.Call, name string) int {
	index := slices.Index(c.Inputs, name)
	if index < 0 {
		panic(fault.New(fault.Usage, "there is no input %s; the inputs are %s", fault.Abridge(name), fault.Abridge(strings.Join(c.Inputs, ", "))))
	}
	return index
}
