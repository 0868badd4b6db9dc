package engine

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/textbook"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// ReduceOptions say how the textbook calculus reduces a term.
type ReduceOptions struct {
	// Strategy is "normal", "applicative", "name", "value", "need" or "head". The default is "normal".
	Strategy string
	// Eta adds the η-rule.
	Eta bool
	// Show is the number of lines to keep of a long trace, or 0 for the default.
	Show int

	//lint:ignore U1000 private.Of opens it.
	reduceOptionsFields
}

type reduceOptionsFields = private.Fields[struct {
	// Indices serves %reduce --debruijn. If it is set, the terms have de Bruijn's indices, and x may have.
	Indices *exchange.Indexing
}]

func (o ReduceOptions) order() textbook.Order {
	strategy := cmp.Or(textbook.Strategy(o.Strategy), textbook.Normal)
	if !slices.Contains(textbook.Strategies, strategy) {
		panic(fault.New(fault.Usage, "there is no strategy %q", o.Strategy).Hinting("the strategies are normal, applicative, name, value, need and head"))
	}
	return textbook.Order{Strategy: strategy, Eta: o.Eta}
}

// Reduce records whole β-steps by substitution, with each renaming as an α-step
// of its own. If a step fails, it returns the error and the steps before it.
func (e *Engine) Reduce(ctx context.Context, x Expression, options ReduceOptions) (trace Trace, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		named, indices, notes := e.withNames(m, x, private.Of(&options).Indices)
		program := e.newProgram(m)
		r := textbook.New(m, program).Record(program.Link(named), options.order(), max(mostRecordedSteps, options.Show))
		if indices != nil {
			r = r.WithoutRenamings()
		}
		kept, shown := e.traceOf(r, options.Show)
		kept.Notes = append(notes, program.Notes()...)
		name := ""
		if r.Normal {
			name = e.nameOf(m, kept.Steps[len(kept.Steps)-1].Term, x)
		}
		if r.Err == nil {
			kept.Remark = cmp.Or(endlessRemark(r), joinRemarks(reductionRemark(r, name), hiddenLines(r, shown)))
		}
		if indices != nil {
			kept = withIndices(m, indices, kept)
		}
		trace = kept
		if r.Err != nil {
			panic(r.Err)
		}
	})
	return trace, err
}

const mostRecordedSteps = 10_000

// traceOf returns the first and the last lines of a recording, and how many it has room for. If show is 0, that is the default.
func (e *Engine) traceOf(r textbook.Reduction, show int) (trace Trace, shown int) {
	const endlessShow = 12
	shown = max(cmp.Or(show, defaultShow), 2)
	closing := max(shown/3, 1)
	if !r.Ended && r.Err == nil && r.Repeats < 0 {
		shown, closing = cmp.Or(show, endlessShow), 0
	}
	trace = Trace{Notation: e.Notation}
	private.Of(&trace).Shared = map[*term.Term]int{}
	for number := range r.Final + 1 {
		if number < shown-closing || number > r.Final-closing {
			line := r.Line(number)
			trace.Steps = append(trace.Steps, Step{Number: number, Rule: line.Rule, Term: line.Term, Redex: line.Redex})
			maps.Copy(private.Of(&trace).Shared, line.Shared)
		}
	}
	return trace, shown
}

// endlessRemark is "" for a reduction that has ended.
func endlessRemark(r textbook.Reduction) string {
	switch {
	case r.Repeats >= 0:
		return fmt.Sprintf("step %d repeats step %d, so this strategy never ends", r.Final, r.Repeats)
	case !r.Ended:
		return fmt.Sprintf("stopped after %d steps with no end in sight; --show=N shows N lines, and --count goes on to the limits", r.Final)
	}
	return ""
}

// hiddenLines says how to see the lines that were left out, if any were.
func hiddenLines(r textbook.Reduction, shown int) string {
	if r.Final < shown {
		return ""
	}
	return fmt.Sprintf("--show=%d shows every line", r.Final+1)
}

func reductionRemark(r textbook.Reduction, name string) (remark string) {
	switch {
	case !r.Normal && r.Strategy == textbook.Head:
		remark = "this strategy stops at a head normal form"
	case !r.Normal:
		remark = "this strategy stops short of a normal form"
	case name != "":
		remark = "a normal form (" + name + ")"
	default:
		remark = "a normal form"
	}
	remark += ", after " + english.Count(r.Betas, "β-step")
	if r.Strategy == textbook.ByNeed && r.WeakEnd() < r.Final {
		remark += fmt.Sprintf("; a lazy language would stop at step %d", r.WeakEnd())
	}
	return remark
}

// CountSteps returns the number of β-steps that Reduce takes. Only the limits bound it.
func (e *Engine) CountSteps(ctx context.Context, x Expression, options ReduceOptions) (count int, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		named, _, _ := e.withNames(m, x, private.Of(&options).Indices)
		program := e.newProgram(m)
		count = finished(textbook.New(m, program).Count(program.Link(named), options.order()), "%reduce").Betas
	})
	return count, err
}

// finished returns the reduction that a command counts, and fails if that has failed or is a cycle.
func finished(r textbook.Reduction, command string) textbook.Reduction {
	if r.Err != nil {
		panic(r.Err)
	}
	if r.Repeats >= 0 {
		panic(fault.New(fault.Limit, "the term comes back to itself, so this strategy never ends").Hinting("without --count, %s shows the cycle", command))
	}
	return r
}

type (
	// A Stop is a term that some reduction reaches, or an error that one ends in,
	// with a Move for each of its redexes.
	Stop = textbook.Stop
	// A Move is a step by a Rule To the stop at that index. Normal order takes the Leftmost.
	Move = textbook.Move
)

// Paths are all the ways to reduce a term, which is the first stop.
type Paths struct {
	Stops    []Stop
	Notation term.Notation
}

// Paths explores the reductions of x as far as the most nearest terms. Terms
// that differ only in the names of bound variables are one.
func (e *Engine) Paths(ctx context.Context, x Expression, eta bool, most int) (paths Paths, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		paths = Paths{textbook.New(m, program).Paths(program.Link(x), eta, max(most, 1)), e.Notation}
	})
	return paths, err
}
