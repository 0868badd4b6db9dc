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
)

// ReduceOptions say how the textbook calculus reduces a term.
type ReduceOptions struct {
	// Strategy is "normal", "applicative", "name", "value", "need" or "head". The default is "normal".
	Strategy string
	// Eta adds the η-rule.
	Eta bool
	// Show is the number of lines to keep of a long trace, or 0 for the default.
	Show int
}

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
	const mostSteps, endlessShow = 10_000, 12
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		r := textbook.New(m, program).Record(program.Link(x), options.order(), max(mostSteps, options.Show))
		show := max(cmp.Or(options.Show, defaultShow), 2)
		closing := max(show/3, 1)
		if !r.Ended && r.Err == nil && r.Repeats < 0 {
			show, closing = cmp.Or(options.Show, endlessShow), 0
		}
		trace = Trace{Notation: e.Notation, Notes: program.Notes(), Shared: map[*term.Term]int{}}
		for number := range r.Final + 1 {
			if number < show-closing || number > r.Final-closing {
				line := r.Line(number)
				trace.Steps = append(trace.Steps, Step{Number: number, Rule: line.Rule, Term: line.Term, Redex: line.Redex})
				maps.Copy(trace.Shared, line.Shared)
			}
		}
		if r.Err != nil {
			panic(r.Err)
		}
		name := ""
		if r.Normal {
			name = e.nameOf(m, trace.Steps[len(trace.Steps)-1].Term, x)
		}
		trace.Remark = reductionRemark(r, name, show)
	})
	return trace, err
}

func reductionRemark(r textbook.Reduction, name string, shown int) (remark string) {
	switch {
	case r.Repeats >= 0:
		return fmt.Sprintf("step %d repeats step %d, so this strategy never ends", r.Final, r.Repeats)
	case !r.Ended:
		return fmt.Sprintf("stopped after %d steps with no end in sight; --show=N shows N lines, and --count goes on to the limits", r.Final)
	}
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
	if remark += fmt.Sprintf(", after %d β-step", r.Betas); r.Betas != 1 {
		remark += "s"
	}
	if r.Strategy == textbook.ByNeed && r.WeakEnd() < r.Final {
		remark += fmt.Sprintf("; a lazy language would stop at step %d", r.WeakEnd())
	}
	if r.Final >= shown {
		remark += fmt.Sprintf("; --show=%d shows every line", r.Final+1)
	}
	return remark
}

// CountSteps returns the number of β-steps that Reduce takes. Only the limits bound it.
func (e *Engine) CountSteps(ctx context.Context, x Expression, options ReduceOptions) (count int, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		r := textbook.New(m, program).Count(program.Link(x), options.order())
		if r.Err != nil {
			panic(r.Err)
		}
		if r.Repeats >= 0 {
			panic(fault.New(fault.Limit, "the term comes back to itself, so this strategy never ends").Hinting("without --count, %%reduce shows the cycle"))
		}
		count = r.Betas
	})
	return count, err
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
