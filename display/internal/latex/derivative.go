package latex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine/term"
)

// asDerivative splits a nest of diffs into its variables, from the outermost, and its formula.
func asDerivative(t *term.Term) (by []string, of *term.Term) {
	for {
		name, args := builtinCall(t, 2)
		if name != "diff" || args[0].Kind != term.Var {
			return by, t
		}
		by, t = append(by, args[0].Atom.Name), args[1]
	}
}

// derivative typesets d/dx[P]. Its brackets let it stand among factors.
func (s *setter) derivative(by []string, of *term.Term) box {
	b := s.term(of).between("[", "]")
	b.tex = s.leibniz(by, "") + b.tex
	b.level, b.first, b.last, b.tall = fraction, other, other, true
	return b
}

// leibniz typesets d/dx or ∂²/∂y∂x, with top after the upper d.
func (s *setter) leibniz(by []string, top string) string {
	bottom := ""
	for rest := by; len(rest) > 0; {
		run := 1
		for run < len(rest) && rest[run] == rest[0] {
			run++
		}
		x := s.name(rest[0], italic)
		if run > 1 {
			x = x.raised(strconv.Itoa(run))
		}
		bottom, rest = bottom+s.differential+" "+x.tex+`\,`, rest[run:]
	}
	d := s.differential
	if len(by) > 1 {
		d += "^{" + strconv.Itoa(len(by)) + "}"
	}
	return `\frac{` + strings.TrimSpace(d+" "+top) + "}{" + strings.TrimSuffix(bottom, `\,`) + "}"
}

// markColour can be read on white and on black, and is one that LaTeX knows by name.
const markColour = "teal"

// coloured sets tex in a colour. MathJax 2, which nbconvert and mystmd load, has no \textcolor. Its \color
// takes the text as an argument, where the others' lasts to the end of the group, so both get their braces.
func coloured(colour, tex string) string { return `{\color{` + colour + "}{" + tex + "}}" }

var unbroken = regexp.MustCompile("[^" + softBreak + hardBreak + "]+")

// marked colours b if t is one of the marks. It does so piece by piece, so that b can still break.
func (s *setter) marked(t *term.Term, b box) box {
	if slices.Contains(s.marks, t) {
		b.tex = unbroken.ReplaceAllStringFunc(b.tex, func(piece string) string { return coloured(markColour, "{}"+piece+"{}") })
	}
	return b
}
