package latex

import (
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// Result typesets what a statement came to, with all that is known about it.
func Result(r engine.Result) string {
	s := newSetter(r.Notation)
	exact := private.Of(&r)
	if exact.Closed != nil {
		r.Term, r.Simpler = exact.Closed, exact.Decimal
		s.closed, s.eIsTaken, s.rough = true, hasSymbolE(exact.Closed), exact.Decimal != nil
	}
	b := s.result(r)
	if !s.arithmetic && !s.rough && r.Notation == term.SRL {
		// A term of the pure calculus looks as it does in the papers.
		s = newSetter(r.Notation)
		s.prefix = true
		b = s.result(r)
	}
	if s.shortened {
		b.tex = `{}\approx ` + b.tex
	}
	if r.Is != "" {
		b.tex += softBreak + `\qquad ` + literal("("+r.Is+")", upright)
	}
	rows := lines(b.tex)
	if len(rows) > maxLines {
		rows = append(rows[:maxLines], `\quad `+s.omitted().tex)
	}
	if s.cut {
		rows = append(rows, `\text{(too large to typeset in full; srl run prints it whole)}`)
	}
	return withFewMacros(strings.TrimSpace(stack(rows)))
}

func (s *setter) result(r engine.Result) box {
	body, lets := splitLets(r.Term)
	entries, rest := items(body, maxRows)
	if len(entries) > 0 && entries[0].Kind == term.Cons && len(r.Wrt) > 0 {
		return s.withColumns(s.equation(r.Term, r.Simpler), r.Wrt)
	}
	if len(entries) == 0 || len(entries) != len(r.Wrt) || rest.Kind != term.Nil {
		return s.equation(r.Term, r.Simpler)
	}
	simpler := make([]*term.Term, len(entries))
	if r.Simpler != nil {
		if forms, _ := items(r.Simpler, maxRows); len(forms) == len(entries) {
			simpler = forms
		}
	}
	var rows [][]string
	for i, entry := range entries {
		label := byVariable(s.name(r.Wrt[i], italic)) + `\;{:}`
		for _, line := range lines(s.equation(entry, simpler[i]).tex) {
			rows, label = append(rows, []string{label, `\;\;` + line}), ""
		}
	}
	return s.withDefinitions(box{tex: `\,` + environment("aligned", rows) + `\,`, tall: true}.between("[", "]"), lets)
}

// withColumns says under a Jacobian or a Hessian by which variable each column is taken.
func (s *setter) withColumns(matrix box, variables []string) box {
	var labels []box
	for _, x := range variables[:min(len(variables), maxColumns)] {
		labels = append(labels, leaf(byVariable(s.name(x, italic)), other))
	}
	if len(variables) > maxColumns {
		labels = append(labels, dots)
	}
	matrix.tex += hardBreak + `\quad\text{columns: } ` + joined(labels, `,\; `).tex
	return matrix
}

// equation typesets t, and beside it its simpler form or its value in decimals.
func (s *setter) equation(t, simpler *term.Term) box {
	s.awkward, s.symbolic = false, false
	b := s.term(t)
	sign, second := " = ", *s
	switch {
	case s.cut:
		return b
	case s.rough && s.symbolic:
		sign = ` \approx `
	case s.awkward && !s.symbolic:
		sign, second.decimals, simpler = ` \approx `, true, t
	case simpler == nil || s.rough:
		return b
	}
	beside := second.term(simpler)
	if second.cut || beside.tex == b.tex {
		return b
	}
	if second.decimals && !second.rounded {
		sign = " = "
	}
	gap := ""
	switch {
	case strings.Contains(b.tex, hardBreak) || measure(b.tex)+measure(beside.tex) > lineWidth:
		gap = hardBreak + `\quad {}`
	case b.level == open: // keep the sign from seeming part of the λ's body
		sign = `\;\;` + sign + `\;\;`
	}
	return box{tex: b.asSide().tex + gap + sign + beside.asSide().tex, tall: b.tall || beside.tall}
}
