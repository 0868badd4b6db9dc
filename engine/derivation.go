package engine

import (
	"context"
	"fmt"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/internal/textbook"
	"example.com/srl/engine/term"
	"example.com/srl/internal/arrow"
	"example.com/srl/internal/private"
)

// CheckSteps names the rule by which each line follows from the one before. It
// returns the lines that are right, and an error at the first that is not. If
// complete is set, a last line that is no normal form is an error too.
func (e *Engine) CheckSteps(ctx context.Context, lines []Expression, complete bool) (trace Trace, err error) {
	return private.MethodsOf(e).CheckArrows(ctx, lines, nil, complete)
}

// CheckArrows is CheckSteps, where each line is also held to the arrow at the same index, such as →β, ↠ or
// =b>. A line with no arrow is one step by any rule. A line that the limits leave undecided is a LimitError.
func (p privateEngine) CheckArrows(ctx context.Context, lines []Expression, arrows []Span, complete bool) (trace Trace, err error) {
	e := p.Owner
	err = e.metered(ctx, Span{}, func(m *meter.Meter) {
		trace = Trace{Notation: e.Notation}
		checkDerivation(m, e.newProgram(m), syntax.Derivation{Lines: lines, Arrows: arrows, Complete: complete}, &trace)
	})
	return trace, err
}

// checkDerivation adds each line that is right to the trace, and panics at the first that is not.
func checkDerivation(m *meter.Meter, program *link.Program, d syntax.Derivation, trace *Trace) {
	checker := textbook.Checker{Calculus: textbook.New(m, program), Notation: trace.Notation}
	var previous *term.Term
	for number, line := range d.Lines {
		step := Step{Number: number, Term: program.Link(line)}
		if previous != nil {
			claim := arrowTo(d, number)
			j := checkLine(checker, previous, step.Term, claim, line.Place)
			step.Rule = j.Rule
			trace.Steps[number-1].Term, trace.Steps[number-1].Redex = j.Before.Term, j.Before.Redex
			if j.Rule == textbook.CommonReduct {
				trace.Notes = append(trace.Notes, commonReductNote(claim, line.Place))
			}
		}
		trace.Steps, previous = append(trace.Steps, step), step.Term
	}
	if previous == nil {
		return
	}
	switch unfinished := checker.CheckNormal(previous); {
	case unfinished == nil:
		trace.Remark = "every line follows, and the last is a normal form"
	case d.Complete:
		panic(unfinished.At(d.Lines[len(d.Lines)-1].Place))
	default:
		trace.Remark = "every line follows so far; the last still has a redex"
	}
}

func arrowTo(d syntax.Derivation, line int) arrow.Arrow {
	if line >= len(d.Arrows) || d.Arrows[line].Text() == "" {
		return arrow.Arrow{}
	}
	text := d.Arrows[line].Text()
	claim, _ := arrow.Read(text + " ")
	if claim.Text != text {
		panic(fault.New(fault.Usage, "%q is no arrow", fault.Abridge(text)).At(d.Arrows[line]))
	}
	return claim
}

func checkLine(checker textbook.Checker, from, to *term.Term, claim arrow.Arrow, place Span) (j textbook.Justification) {
	var wrong *Error
	limit := catchLimit(func() { j, wrong = checker.Check(from, to, claim) })
	if limit != nil && claim.Many {
		limit = fault.New(fault.Limit, "undecided: the search for steps to this line %s", limit.Message).
			Hinting("the line before may reduce without end; if it only needs longer, write a line between the two, or raise %%limit or --timeout")
	}
	if limit != nil {
		wrong = limit
	}
	if wrong != nil {
		panic(wrong.At(place))
	}
	return j
}

func commonReductNote(claim arrow.Arrow, place Span) string {
	line, _ := place.Position()
	note := fmt.Sprintf("line %d is accepted because it and the line before reduce to one term, though no steps were found from one to the other", line)
	if claim.Literal {
		note += "; Elsa itself demands such steps"
	}
	return note
}
