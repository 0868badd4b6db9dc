package display

import (
	"fmt"
	"strings"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine/term"
)

// Source shows a program in a language such as "python", ready to copy.
func (s Style) Source(language, code string) Bundle {
	b := Bundle{Plain: strings.TrimRight(code, "\n")}
	switch {
	case s.Limit > 0 && len(b.Plain) > s.Limit:
		b.Plain = strings.ToValidUTF8(b.Plain[:s.Limit], "") + "…"
		b.Notes = []string{fmt.Sprintf("the code is cut at %d bytes; srl run prints it whole", s.Limit)}
	case s.Rich && !strings.ContainsAny(language+code, "`$\\"): // else Markdown would read maths or a fence in it
		b.Markdown = "```" + language + "\n" + b.Plain + "\n```"
	}
	return b
}

// LaTeXSource shows the LaTeX for t as text to copy.
func (s Style) LaTeXSource(t *term.Term, notation term.Notation) Bundle {
	tex, cut := latex.Verbatim(t, notation)
	b := s.Source("latex", strings.TrimSpace(tex))
	if cut {
		b.Notes = append(b.Notes, "the formula is too large to typeset in full")
	}
	return b
}
