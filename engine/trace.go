package engine

import (
	"cmp"
	"context"
	"fmt"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/graph"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// TraceOptions say how much of a reduction to record.
type TraceOptions struct {
	// Level is "rules" for every step, "beta" for a whole substitution a line,
	// "diff" for the rules of differentiation alone, or "" for whichever suits.
	Level string
	// Show is the number of lines to keep of a long trace, or 0 for the default.
	Show int
}

const (
	defaultShow = 60
	shortTrace  = 30 // steps at the level of rules
)

// Trace records the graph reducer at work on x. If a step fails, it returns the
// error and the steps before it.
func (e *Engine) Trace(ctx context.Context, x Expression, options TraceOptions) (trace Trace, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		t := program.Link(x)
		level, first := survey(m, program, t, graph.Level(options.Level))
		show := max(cmp.Or(options.Show, defaultShow), 2)
		// The second run takes the terms, now that it is known where the end is.
		recorder, closing := graph.Recorder{Level: level, Last: first.Final, From: first.Strategy}, show/3
		if first.Unfinished() {
			recorder.Last, closing = min(show-1, first.Final), 0
		}
		recorder.Keep = func(number int) bool { return number < show-closing || number > first.Final-closing }
		trace = Trace{Notation: e.Notation, Level: string(level), Remark: remark(first, show)}
		for _, line := range recorder.Record(graphMachine(m, program), t).Lines {
			if first.Normal && line.Number == first.Final {
				program.Review(line.Term)
			}
			trace.Steps = append(trace.Steps, newStep(m, line, must(term.Readable(m.Context(), line.Term))))
		}
		if first.Err != nil {
			panic(first.Err)
		}
	})
	return trace, err
}

// survey runs the reduction without taking terms, at the level asked for or the one that suits.
func survey(m *meter.Meter, program *link.Program, t *term.Term, level graph.Level) (graph.Level, graph.Recording) {
	switch level {
	case graph.Rules, graph.Beta, graph.Diff:
	case "":
		level = graph.Diff
		if !program.Differentiates() {
			level = graph.Rules
			if start := (graph.Recorder{Level: level, Last: shortTrace, StopAtRepeat: true}).Record(graphMachine(m, program), t); start.Unfinished() {
				level = graph.Beta
			}
		}
	default:
		panic(fault.New(fault.Usage, "there is no level %q", level).Hinting("the levels are rules, beta and diff"))
	}
	return level, graph.Recorder{Level: level, Last: -1, StopAtRepeat: true}.Record(graphMachine(m, program), t)
}

// ending says why a recording stopped short of a normal form.
func ending(r graph.Recording) string {
	if r.Repeats >= 0 {
		return fmt.Sprintf("step %d repeats step %d, so the reduction never ends", r.Final, r.Repeats)
	}
	return fmt.Sprintf("stopped after %d rules with no normal form in sight", graph.MostSteps)
}

func remark(r graph.Recording, shown int) string {
	switch {
	case r.Repeats >= 0:
		return ending(r)
	case r.Unfinished():
		return ending(r) + "; --show=N shows N lines"
	case r.Final >= shown:
		return fmt.Sprintf("%d of %d steps are left out; --show=%d shows them all", r.Final+1-shown, r.Final, r.Final+1)
	}
	return ""
}

// LastStep asks Graphs for the normal form.
const LastStep = -1

// Graphs returns the reducer's graph after first rules, and after each of the
// next count-1. The terms keep their sharing, indirections and renaming nodes.
func (e *Engine) Graphs(ctx context.Context, x Expression, first, count int) (trace Trace, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		t := program.Link(x)
		trace = Trace{Notation: e.Notation, Level: string(graph.Rules)}
		indirections := true
		var all graph.Recording
		if first == LastStep || program.Differentiates() { // a later step may change the strategy
			_, all = survey(m, program, t, graph.Rules)
		}
		if first == LastStep {
			if all.Err != nil {
				panic(all.Err)
			}
			if !all.Normal {
				panic(fault.New(fault.Limit, "there is no normal form to draw: %s", ending(all)).Hinting("--step=N draws the graph after N steps"))
			}
			first, count, indirections = all.Final, 1, false
		}
		recording := graph.Recorder{
			Level: graph.Rules, Last: first + count - 1, Indirections: indirections, From: all.Strategy,
			Keep: func(number int) bool { return number >= first },
		}.Record(graphMachine(m, program), t)
		for _, line := range recording.Lines {
			if recording.Normal && line.Number == recording.Final {
				program.Review(line.Term)
			}
			trace.Steps = append(trace.Steps, newStep(m, line, line.Term))
		}
		switch {
		case recording.Err != nil && len(trace.Steps) == 0:
			panic(recording.Err)
		case len(trace.Steps) == 0:
			panic(fault.New(fault.Usage, "there is no step %d: the reduction stops at step %d", first, recording.Final).
				Hinting("%%trace --level=rules numbers the steps"))
		case recording.Err != nil:
			trace.Remark = "the next step fails: " + recording.Err.Message
		case !recording.Normal && count > 1:
			trace.Remark = fmt.Sprintf("the reduction goes on; start at --step=%d to see what follows", recording.Final)
		}
	})
	return trace, err
}

func newStep(m *meter.Meter, line graph.Line, t *term.Term) Step {
	searched := map[*term.Term]bool{}
	var find func(*term.Term) *term.Term
	find = meter.Recursive(m, func(t *term.Term) *term.Term {
		if t == nil || t.Pos == graph.RedexPos {
			return t
		}
		if searched[t] {
			return nil
		}
		if t.Shared {
			searched[t] = true
		}
		if redex := find(t.Left); redex != nil {
			return redex
		}
		return find(t.Right)
	})
	return Step{Number: line.Number, Rule: line.Rule, Term: t, Redex: find(t)}
}
