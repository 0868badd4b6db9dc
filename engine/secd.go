package engine

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/secd"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// SECDOptions say which machine runs, and how much of its run is kept.
type SECDOptions struct {
	// Modified asks for the MSECD, which goes on from a closure to a normal form.
	Modified bool
	// Primitives name the definitions that are applied in one step, as built-ins are.
	Primitives []string
	// Show is the number of states to keep of a long run, or 0 for the default.
	Show int
}

type (
	// An SECDState is a state as text: its Stack, Environment, Control and Dump,
	// and in the MSECD its Output and Counter.
	SECDState = secd.State
	// An Abbreviation gives the Meaning of the Name of a closure or a dump.
	Abbreviation = secd.Abbreviation
)

// An SECDRun is a recording of the SECD machine.
type SECDRun struct {
	// A gap in the numbers of States is a part that was left out.
	States          []SECDState
	Closures, Dumps []Abbreviation
	Modified        bool
	// Result is nil if the machine did not halt, or halted with a closure.
	Result *Result
	Remark string
}

const mostStates = 1_000_000

// SECD records Landin's machine at work on x. A number cannot be applied, so if
// one is, the whole numbers in x are read as Church numerals. If a step fails,
// SECD returns the error and the states before it.
func (e *Engine) SECD(ctx context.Context, x Expression, options SECDOptions) (run SECDRun, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		run = SECDRun{}
		program := e.newProgram(m)
		t := program.Link(x)
		start := e.secdStarter(m, program, x, options)
		var remarks []string
		first := start(t)
		total, failure := runSECD(first, max(mostStates, options.Show))
		if first.AppliedNumber {
			if numerals := asNumerals(m, t); numerals != t {
				t, first, remarks = numerals, start(numerals), []string{"a number is applied, so the numbers are read as Church numerals"}
				total, failure = runSECD(first, max(mostStates, options.Show))
			}
		}
		show := max(cmp.Or(options.Show, defaultShow), 2)
		closing := max(show/3, 1)
		switch {
		case failure != nil:
		case !first.Halted():
			closing, remarks = 0, append(remarks, fmt.Sprintf("stopped after %d states with no end in sight", total))
		case first.Result() == nil:
			remarks = append(remarks, "the machine halts with a closure, not with a normal form; --modified goes on")
		default:
			run.Result = &Result{Term: must(term.Readable(m.Context(), first.Result())), Notation: e.Notation, Is: e.nameOf(m, first.Result(), x)}
		}
		// The second run writes the states, now that it is known where the end is.
		scribe, rule := secd.NewScribe(start(t), e.Notation), ""
		for number := 1; number <= total && (closing > 0 || number <= show); number++ {
			if number > 1 {
				rule = scribe.Step()
			}
			if number <= show-closing || number > total-closing {
				run.States = append(run.States, scribe.State(number, rule))
			}
		}
		var all bool
		run.Closures, run.Dumps, all = scribe.Abbreviations(show)
		if !all || total > show {
			remarks = append(remarks, "--show=N shows N states")
		}
		run.Modified, run.Remark = options.Modified, strings.Join(remarks, "; ")
		if failure != nil {
			panic(failure)
		}
	})
	return run, err
}

// secdStarter returns the function that makes a machine for a linked term.
func (e *Engine) secdStarter(m *meter.Meter, program *link.Program, x Expression, options SECDOptions) func(*term.Term) *secd.Machine {
	primitives, mentioned := map[*link.Def]bool{}, syntax.Mentions(m, x.Term)
	for _, name := range options.Primitives {
		t := program.Link(Expression{Term: term.NewVar(&term.Atom{Name: name})})
		switch t.Kind {
		case term.Defined:
			primitives[program.Def(t)] = true
		case term.Var:
			panic(fault.New(fault.Usage, "the primitive %q is not defined", fault.Abridge(name)).Hinting("define it first, as in sq(x) = x*x"))
		}
	}
	machine := secd.Options{
		Modified: options.Modified, Primitives: primitives, Normalize: fast.New(m, program).Normalize,
		Taken: func(name string) bool { return mentioned[name] || program.Hides(name) },
	}
	return func(t *term.Term) *secd.Machine { return secd.New(m, program, t, machine) }
}

// runSECD returns the number of states up to a halt, a failure or most.
func runSECD(machine *secd.Machine, most int) (states int, failure *Error) {
	failure = fault.Catch(func() {
		for states = 1; states < most && !machine.Halted(); states++ {
			machine.Step()
		}
	})
	if failure != nil && failure.Kind != fault.Evaluation {
		panic(failure)
	}
	return states, failure
}

// asNumerals returns t with Church numerals for its whole numbers, or t itself if it has none.
func asNumerals(m *meter.Meter, t *term.Term) *term.Term {
	var convert func(*term.Term) *term.Term
	convert = meter.Recursive(m, func(t *term.Term) *term.Term {
		if t == nil {
			return nil
		}
		if t.Kind == term.Number {
			if n, whole := t.Atom.Value.Int64(); whole && n >= 0 && n <= mostStates {
				return numeral(n)
			}
		}
		if left, right := convert(t.Left), convert(t.Right); left != t.Left || right != t.Right {
			return &term.Term{Kind: t.Kind, Pos: t.Pos, Atom: t.Atom, Left: left, Right: right}
		}
		return t
	})
	return convert(t)
}

// numeral returns λx.λy.x (x (… y)), as the monograph writes it.
func numeral(n int64) *term.Term {
	x, y := &term.Atom{Name: "x"}, &term.Atom{Name: "y"}
	body := term.NewVar(y)
	for range n {
		body = term.NewApply(term.NewVar(x), body)
	}
	return term.NewLambda(x, term.NewLambda(y, body))
}
