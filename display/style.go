package display

import (
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
	"example.com/srl/internal/steady"
)

// A Style says which forms of an output to make. The zero Style makes whole plain
// text and nothing else, which is what a command line wants.
//
// Its methods fail only when their context is cancelled or the engine cannot
// print a term. A picture that cannot be made leaves a line in Bundle.Notes.
type Style struct {
	Rich     bool // make LaTeX, HTML and Markdown
	Pictures bool // make PNG and SVG
	// Limit is the most bytes of plain text in a result. If it is not 0, long
	// tables and the long terms in them are cut too.
	Limit int

	//lint:ignore U1000 private.Of opens it.
	styleFields
	//lint:ignore U1000 private.MethodsOf opens it.
	styleMethods
}

type styleFields = private.Fields[struct {
	// Infix writes terms with operators and calls, as term.Style does.
	Infix bool
	// RichInfix does so in HTML, Markdown and pictures, and leaves the plain text alone.
	RichInfix bool
	// Steady holds a chart's axes still while a slider redraws it. It may be nil.
	Steady *steady.Picture
}]

type styleMethods = private.Methods[privateStyle]

// A privateStyle has the private methods of a Style.
type privateStyle struct{ Owner Style }

// forPlain returns the style that makes only the plain text of s.
func (s Style) forPlain() Style {
	plain := Style{Limit: s.Limit}
	private.Of(&plain).Infix = private.Of(&s).Infix
	return plain
}

// forRich returns the style in which the other forms of s write their terms.
func (s Style) forRich() Style {
	settings := private.Of(&s)
	settings.Infix = settings.Infix || settings.RichInfix
	return s
}

// printer returns the style of a term's text.
func (s Style) printer(notation term.Notation, limit int) term.Style {
	return term.Style{Notation: notation, Infix: private.Of(&s).Infix, Limit: limit}
}
