package display

import (
	"context"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
)

// linesInSight is the most lines of a working that one frame shows.
const linesInSight = 7

// PlayDerivation is Derivation as a stepper. A notebook shows the working so far, and marks what the next line rewrites.
func (p privateStyle) PlayDerivation(ctx context.Context, d exchange.Derivation) ([]Bundle, error) {
	s := p.Owner
	w := solutionWriter{ctx: ctx, printer: term.Style{Infix: true, Limit: s.Limit}}
	st := stepper{notes: d.Notes}
	for n, set := range latex.Workings(d) {
		solution := d.Solutions[n]
		var working [][]Cell
		for i, line := range solution.Lines {
			formula := maths(`\displaystyle `+set[i].Formula, w.formula(solution, i))
			if i == 0 && solution.Label != nil {
				formula = Join(maths(`\displaystyle `+set[i].Label, w.text(solution.Label)), Text(" "), formula)
			}
			working = append(working, []Cell{formula, faint(line.Rule)})
			st.frames = append(st.frames, frame{
				number: len(st.frames), caption: w.caption(solution, i, set[i]),
				body: Table{Intro: formula}, alone: &Table{Rows: lastLines(working)},
			})
		}
	}
	if w.err != nil {
		return nil, w.err
	}
	return s.play(ctx, st)
}

// caption names the rule that led to a line, or else the task that starts with it.
func (w *solutionWriter) caption(s exchange.Solution, i int, set latex.WorkingLine) Cell {
	line := s.Lines[i]
	switch {
	case line.Where != nil:
		return Join(strong(line.Rule), Text(" – "), maths(set.Where, w.equations(line.Where)))
	case line.Rule != "":
		return strong(line.Rule)
	case i > 0:
		return strong("work it out")
	case s.At != nil:
		return Join(strong("put in"), Text(" "), maths(set.At, w.equations(s.At)))
	}
	return Join(strong("find"), Text(" "+operator(s.By)))
}

// lastLines keeps the first line of a long working, and its end.
func lastLines(working [][]Cell) [][]Cell {
	if len(working) <= linesInSight {
		return working
	}
	return append([][]Cell{working[0], {faint("⋮")}}, working[len(working)-(linesInSight-2):]...)
}
