// Package engine evaluates Revesz's Simple Reduction Language with Flaherty's
// differentiation primitive.
//
// Run is all that most programs need. The other methods work on parsed expressions.
// Derive, Exact, CompareValues and CheckElsa serve a program that marks homework, and most
// of the rest return recordings for package display. Every error is an *Error.
package engine

import (
	"context"
	"errors"
	"io"
	"maps"
	"slices"
	"sync/atomic"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// A Machine is a way to reach a normal form.
type Machine uint8

// The machines.
const (
	Fast  Machine = iota // call by need, with environments
	Graph                // the papers' graph reducer
)

func (m Machine) String() string { return [...]string{"fast", "graph"}[m] }

type (
	// Limits bound one statement. Zero means no bound. Memory is measured as the
	// growth of the whole process; while it is watched, Go's collector runs less often.
	Limits = meter.Limits
	// Usage is what a statement has cost.
	Usage = meter.Usage
)

// DefaultLimits returns 10 s and 1 GiB.
func DefaultLimits() Limits { return Limits{Time: meter.DefaultTime, Memory: 1 << 30} }

// An Engine holds definitions and settings. A definition with no parameters keeps its
// value until something that it depends on is defined anew; such values take up to half
// of the memory limit. Only Progress may be called while another method runs.
type Engine struct {
	Machine  Machine
	Notation term.Notation
	Limits   Limits

	definitions link.Definitions
	names       []string // in the order in which they were first defined
	kept        kept.Store
	local       *localScope   // nil outside Locally
	live        []liveMachine // the machines of the statement in hand
	// reading is what the runs of the statement in hand have shown of its new names.
	reading link.Reading
	running atomic.Pointer[meter.Meter]

	//lint:ignore U1000 private.Of opens it.
	engineFields
	//lint:ignore U1000 private.MethodsOf opens it.
	engineMethods
}

type engineFields = private.Fields[struct {
	// ClosedForms makes Evaluate look for Result.Closed, which takes a second short run.
	ClosedForms bool
	// OmitSimpler spares Evaluate the search for Result.Simpler, which plain text does not show.
	OmitSimpler bool
}]

type engineMethods = private.Methods[privateEngine]

// A privateEngine has the private methods of an Engine.
type privateEngine struct{ Owner *Engine }

// New returns an engine with the default settings and no definitions.
func New() *Engine { return &Engine{Limits: DefaultLimits(), definitions: link.Definitions{}} }

// Run makes the definitions in text and returns the result of each expression.
// If text has a syntax error, none of it runs. For % commands, see package cell.
func (e *Engine) Run(ctx context.Context, text string) (results []Result, err error) {
	var statements []Statement
	for parser := NewParser(NewSource("", text), e.Notation); ; {
		s, err := parser.Next(ctx)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		if s.Command != "" {
			return nil, fault.New(fault.Usage, "the engine does not run commands such as %%%s", s.Command).At(s.Place)
		}
		statements = append(statements, s)
	}
	for _, s := range statements {
		e.Define(s.Definitions...)
		if s.Expression != nil {
			result, err := e.Evaluate(ctx, *s.Expression)
			if err != nil {
				return results, err
			}
			results = append(results, result)
		}
	}
	return results, nil
}

// Define makes each name mean its new definition, in earlier definitions too.
func (e *Engine) Define(definitions ...Definition) {
	for _, d := range definitions {
		// Nothing can cancel this, and it has no limits.
		_ = meter.Run(context.Background(), Limits{}, func(m *meter.Meter) { d.Value.Term = link.AsParsed(m, d.Value.Term) })
		if whole := syntax.Whole(d); whole != nil {
			e.forgetValues(whole)
			e.definitions[whole.Name] = whole
		}
		e.forgetValues(&d)
		if e.definitions[d.Name] == nil {
			e.names = append(e.names, d.Name)
		}
		e.definitions[d.Name] = &d
	}
}

// Lookup returns the user's definition of name.
func (e *Engine) Lookup(name string) (Definition, bool) {
	if d := e.definitions[name]; d != nil {
		return *d, true
	}
	return Definition{}, false
}

// isInPattern reports whether name is defined as an item of a list, by [a, b] = E.
func (e *Engine) isInPattern(name string) bool {
	d, _ := e.Lookup(name)
	return syntax.Whole(d) != nil
}

// Definitions returns the user's definitions, sorted by name.
func (e *Engine) Definitions() (all []Definition) {
	for _, name := range slices.Sorted(slices.Values(e.names)) {
		all = append(all, *e.definitions[name])
	}
	return all
}

// Reset forgets all definitions, and frees their values.
func (e *Engine) Reset() {
	e.definitions, e.names = link.Definitions{}, nil
	if e.local == nil {
		e.kept.Clear()
	}
}

// Within runs work as one statement: all that uses the context that work is
// given shares one allowance of time and memory, and shows in Progress.
func (e *Engine) Within(ctx context.Context, work func(context.Context) error) error {
	return e.limited(ctx, Span{}, func(m *meter.Meter) {
		err := work(m.Context())
		if err == nil {
			return
		}
		if ours, ok := errors.AsType[*Error](err); ok {
			panic(ours)
		}
		if m.Context().Err() != nil { // Check may learn of it a moment later
			panic(meter.Reason(m.Context()))
		}
		panic(fault.New(fault.Evaluation, "%v", err))
	})
}

// Progress returns the cost so far of the statement that is running, if one is.
func (e *Engine) Progress() (Usage, bool) {
	if m := e.running.Load(); m != nil {
		return m.Usage(), true
	}
	return Usage{}, false
}

// metered runs the work of a statement under the limits. If the run shows that a new name
// of the library was meant as a symbol, it runs again. So work must link with newProgram,
// and must start its result afresh.
func (e *Engine) metered(ctx context.Context, place Span, work func(*meter.Meter)) error {
	defer func(outer link.Reading) { e.reading = outer }(e.reading)
	e.reading = link.Reading{}
	return e.limited(ctx, place, func(m *meter.Meter) {
		for {
			before := maps.Clone(e.reading)
			err := e.limited(m.Context(), place, work)
			if !maps.Equal(before, e.reading) {
				continue
			}
			if err != nil {
				panic(err)
			}
			return
		}
	})
}

// newProgram returns an empty program for metered work.
func (e *Engine) newProgram(m *meter.Meter) *link.Program {
	return link.NewWithReading(m, e.definitions, e.reading)
}

// limited runs work once under the limits. An error with no place of its own gets place.
func (e *Engine) limited(ctx context.Context, place Span, work func(*meter.Meter)) error {
	err := meter.Run(ctx, e.Limits, func(m *meter.Meter) {
		defer e.running.Store(e.running.Swap(m))
		e.kept.Trim(e.Limits.Memory)
		err := e.saving(func() { work(m) })
		if err != nil {
			panic(err)
		}
		e.kept.Trim(e.Limits.Memory) // The work may have lowered the limit.
	})
	if ours, ok := errors.AsType[*Error](err); ok {
		return ours.At(place)
	}
	return err
}

// must unwraps a result inside metered work, where errors are panics.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
