package display

import (
	"context"
	"slices"
	"strings"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// Derivation shows worked solutions. The plain text is infix, with each rule in a comment, so
// that it can be pasted into a cell. The typeset form marks what the next line rewrites.
func (p privateStyle) Derivation(ctx context.Context, d exchange.Derivation) (Bundle, error) {
	s := p.Owner
	w := solutionWriter{ctx: ctx, printer: term.Style{Infix: true, Limit: s.Limit}}
	d.Solutions = s.shortened(d.Solutions)
	var texts []string
	for _, solution := range d.Solutions {
		texts = append(texts, w.solution(solution, len(d.Solutions) > 1))
	}
	gap := "\n\n"
	if !slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, "\n") }) {
		gap = "\n"
	}
	b := Bundle{Plain: strings.Join(texts, gap), Notes: slices.Clone(d.Notes)}
	if s.Rich {
		b.LaTeX = `$\displaystyle ` + latex.Derivation(d) + "$"
	}
	return b, w.err
}

// shortened leaves out the middle of very many solutions, if the style cuts long outputs. Their labels show the gap.
func (s Style) shortened(solutions []exchange.Solution) []exchange.Solution {
	const first, last = 30, 10
	if s.Limit == 0 || len(solutions) <= first+last {
		return solutions
	}
	return slices.Concat(solutions[:first], solutions[len(solutions)-last:])
}

type solutionWriter struct {
	ctx     context.Context
	printer term.Style
	err     error
}

func (w *solutionWriter) solution(s exchange.Solution, isOneOfSeveral bool) string {
	var rows []string
	if s.At != nil {
		rows = append(rows, "# at "+w.equations(s.At))
	}
	if s.Label != nil {
		rows = append(rows, w.text(s.Label))
	}
	for i, line := range s.Lines {
		rows = append(rows, w.formula(s, i)+w.reason(line))
	}
	if len(rows) == 1 && isOneOfSeveral {
		return operator(s.By) + ": " + rows[0]
	}
	return strings.Join(rows, "\n")
}

// formula writes a line of a solution, without its reason.
func (w *solutionWriter) formula(s exchange.Solution, i int) string {
	left, right := terms.Sides(s.Lines[i].Term)
	switch {
	case left != nil:
		return w.equations([]exchange.Equation{{Left: left, Right: right}})
	case i > 0 || s.Label != nil:
		return "= " + w.text(s.Lines[i].Term)
	}
	return w.text(s.Lines[i].Term)
}

// operator writes d/dx, or d/dy d/dx for a derivative by x and then by y.
func operator(by []string) string {
	var parts []string
	for _, x := range slices.Backward(by) {
		parts = append(parts, "d/d"+x)
	}
	return strings.Join(parts, " ")
}

func (w *solutionWriter) reason(line exchange.SolutionLine) string {
	switch {
	case line.Rule == "":
		return ""
	case line.Where == nil:
		return "  # " + line.Rule
	}
	return "  # " + line.Rule + ": " + w.equations(line.Where)
}

func (w *solutionWriter) equations(all []exchange.Equation) string {
	var texts []string
	for _, each := range all {
		texts = append(texts, w.text(each.Left)+" = "+w.text(each.Right))
	}
	return strings.Join(texts, ", ")
}

func (w *solutionWriter) text(t *term.Term) string {
	text, _, err := w.printer.Text(w.ctx, t)
	if err != nil {
		w.err = err
	}
	return text
}
