package engine

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/internal/textbook"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// Combinators serves %ski. It records the bracket abstraction of x, and then the reduction of the
// result if options ask for that. With options.Count it returns no traces, but the number of
// combinators or else of reduction steps. If a step fails, it returns the error and the steps before it.
func (p privateEngine) Combinators(ctx context.Context, x Expression, options exchange.CombinatorOptions) (traces []Trace, count int, err error) {
	e := p.Owner
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		traces = nil
		strategy := ReduceOptions{Strategy: options.Strategy}.order().Strategy
		program := e.newProgram(m)
		t := program.Link(x)
		basis, notes := e.basis(m, program, options)
		translation := translate(textbook.NewCombinatory(m, program, basis), t, options)
		switch {
		case options.Count && options.Reduce:
			count = finished(translation.Run(strategy, 0), "%ski").Final
			return
		case options.Count:
			count = translation.Size()
			return
		case translation.Final > 0 || !options.Reduce:
			traces = append(traces, e.abstractionTrace(translation, options))
		}
		var run textbook.Reduction
		if options.Reduce {
			run = translation.Run(strategy, max(mostRecordedSteps, options.Show))
			traces = append(traces, e.combinatorTrace(run, options.Show))
		}
		traces[0].Notes = append(program.Notes(), notes...)
		if run.Err != nil {
			panic(run.Err)
		}
	})
	return traces, count, err
}

// translate removes the λs of t. That always ends, so only its size can meet a limit.
func translate(c *textbook.Calculus, t *term.Term, options exchange.CombinatorOptions) (translation textbook.Translation) {
	err := fault.Catch(func() { translation = c.Translate(t, max(options.Show, defaultShow)) })
	if err != nil {
		panic(meter.WithCause(err, "a translation grows fast with the number of nested λs, though less so with --eta --bc"))
	}
	return translation
}

// combinatorSources are the λ-terms that the combinators stand for.
var combinatorSources = map[string]string{
	"S": "λx.λy.λz.((x)z)(y)z", "K": "λx.λy.x", "I": "λx.x", "B": "λx.λy.λz.(x)(y)z", "C": "λx.λy.λz.((x)z)y",
}

// joinedCombinators matches SKK, Ka and SKKx, as books write them whose names are single letters.
var joinedCombinators = regexp.MustCompile(`^([SKIBC]+[a-z]?|[SKIBC]{2,}[a-z]+)$`)

// basis returns the rules that options ask for, and notes on names that may be taken for combinators and are none.
func (e *Engine) basis(m *meter.Meter, program *link.Program, options exchange.CombinatorOptions) (basis textbook.Basis, notes []string) {
	basis = textbook.Basis{Eta: options.Eta, BC: options.BC}
	for _, name := range basis.Names() {
		d := e.definitions[name]
		if d == nil || must(term.Equal(m.Context(), d.Value.Term, syntax.ParseLibrary(combinatorSources[name]))) {
			continue
		}
		note := "each %s here is the combinator, which is not your definition of that name"
		switch used := program.Referenced(name); {
		case used == nil:
		case used.Recursive:
			panic(fault.New(fault.Usage, "your %s is recursive, so it cannot be written out, and its name is a combinator's", name).
				Hinting("give your definition another name"))
		default:
			note = "your %[1]s is defined otherwise than the combinator, so it is written out first; each %[1]s after that is the combinator"
		}
		basis.Hidden = append(basis.Hidden, name)
		notes = append(notes, fmt.Sprintf(note, name))
	}
	for _, name := range program.SymbolNames() {
		switch {
		case !joinedCombinators.MatchString(name) || slices.Contains(basis.Names(), name):
		case len(name) > 1:
			notes = append(notes, fmt.Sprintf("%s is one variable; put blanks between combinators", fault.Abridge(name)))
		case options.Reduce:
			notes = append(notes, fmt.Sprintf("%s is a free variable here; --bc makes it the combinator", name))
		}
	}
	return basis, notes
}

// A law is written in each notation.
type law struct{ srl, classic string }

var abstractionLaws = map[string]law{
	"I":   {"λx.x → I", "λx.x → I"},
	"K":   {"λx.P → (K)P, with no x in P", "λx.P → K P, with no x in P"},
	"S":   {"λx.(P)Q → ((S)λx.P)λx.Q", "λx.P Q → S (λx.P) (λx.Q)"},
	"η":   {"λx.(P)x → P, with no x in P", "λx.P x → P, with no x in P"},
	"B":   {"λx.(P)Q → ((B)P)λx.Q, with no x in P", "λx.P Q → B P (λx.Q), with no x in P"},
	"C":   {"λx.(P)Q → ((C)λx.P)Q, with no x in Q", "λx.P Q → C (λx.P) Q, with no x in Q"},
	"def": {"unfold the definitions", "unfold the definitions"},
}

var combinatorLaws = map[string]law{
	"I": {"(I)P → P", "I P → P"},
	"K": {"((K)P)Q → P", "K P Q → P"},
	"S": {"(((S)P)Q)R → ((P)R)(Q)R", "S P Q R → P R (Q R)"},
	"B": {"(((B)P)Q)R → (P)(Q)R", "B P Q R → P (Q R)"},
	"C": {"(((C)P)Q)R → ((P)R)Q", "C P Q R → P R Q"},
}

// explain gives each step whose rule is among laws that law for its gist.
func explain(trace Trace, laws map[string]law) {
	for i, step := range trace.Steps {
		gist := laws[step.Rule].srl
		if trace.Notation == term.Classic {
			gist = laws[step.Rule].classic
		}
		private.Of(&trace.Steps[i]).Detail = &exchange.StepDetail{Gist: gist}
	}
}

func (e *Engine) abstractionTrace(t textbook.Translation, options exchange.CombinatorOptions) Trace {
	trace, shown := e.traceOf(t.Reduction, options.Show)
	explain(trace, abstractionLaws)
	for i := 1; i < len(trace.Steps); i++ {
		if rule := trace.Steps[i].Rule; rule == "def" || rule == "α" { // These rewrite many parts at once.
			trace.Steps[i-1].Redex = nil
		}
	}
	trace.Remark = english.Count(t.Size(), "combinator") + ", after " + english.Count(t.Final, "step")
	if t.Final == 0 {
		trace.Remark = "there is no λ to remove; --reduce runs the combinators"
	}
	trace.Remark = joinRemarks(trace.Remark, hiddenLines(t.Reduction, shown))
	return trace
}

func (e *Engine) combinatorTrace(r textbook.Reduction, show int) Trace {
	trace, shown := e.traceOf(r, show)
	explain(trace, combinatorLaws)
	end, advice := "a normal form", ""
	switch {
	case r.Err != nil:
		return trace
	case !r.Normal:
		end = "this strategy stops short of a normal form"
	case r.LacksArguments():
		advice = "apply it to variables to see what it does"
	}
	trace.Remark = cmp.Or(endlessRemark(r), joinRemarks(end+", after "+english.Count(r.Final, "step"), advice, hiddenLines(r, shown)))
	return trace
}
