package display

import (
	"context"
	"slices"
	"strconv"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// PlayTrace is Trace as a stepper. A notebook shows each term below the one that it came from, and the rule's law.
//
// Like the other Play methods, it returns outputs to show in order. There is more than one only if there are pictures.
func (p privateStyle) PlayTrace(ctx context.Context, trace engine.Trace) ([]Bundle, error) {
	s := p.Owner
	st := stepper{notation: trace.Notation, remark: traceRemark(trace)}
	row := func(step engine.Step) []Cell {
		return []Cell{faint(strconv.Itoa(step.Number)), stepTerm(trace, step)}
	}
	for i, step := range trace.Steps {
		f := stepFrame(trace, step)
		f.alone = &Table{}
		if i > 0 && stepsBefore(trace.Steps, i) == 0 {
			f.alone.Rows = append(f.alone.Rows, row(trace.Steps[i-1]))
		}
		for _, w := range workingOf(step) {
			f.body.Rows = append(f.body.Rows, []Cell{faint(w.Name), workingCell(w)})
		}
		f.alone.Rows = append(slices.Concat(f.alone.Rows, f.body.Rows), row(step))
		rule, isKnown := engine.LookupRule(step.Rule)
		if isKnown && trace.Notation == term.SRL && private.Of(&step).Detail == nil { // The laws are written in that notation, with names.
			f.alone.Note = rule.Law
		}
		st.frames = append(st.frames, f)
	}
	return s.play(ctx, st)
}

// PlayFilm is Film as a stepper. The plain text has the terms.
func (p privateStyle) PlayFilm(ctx context.Context, trace engine.Trace) ([]Bundle, error) {
	s := p.Owner
	steps, graphs, cut := filmGraphs(trace.Steps)
	st := stepper{notation: trace.Notation, draw: func() ([]picture.Picture, error) { return graphviz.Draw(ctx, graphs...) }}
	for _, step := range steps {
		st.frames = append(st.frames, stepFrame(trace, step))
	}
	st.notes = filmNotes(trace, len(steps), cut)
	return s.play(ctx, st)
}

func stepFrame(trace engine.Trace, step engine.Step) frame {
	return frame{number: step.Number, caption: ruleCaption(step.Rule, private.MethodsOf(step).Gist()), body: Table{Intro: stepTerm(trace, step)}}
}
