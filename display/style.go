package display

import "example.com/srl/engine/term"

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
	// Infix writes terms with operators and calls, as term.Style does.
	Infix bool
	// RichInfix does so in HTML, Markdown and pictures, and leaves the plain text alone.
	RichInfix bool
}

// forPlain returns the style that makes only the plain text of s.
func (s Style) forPlain() Style { return Style{Limit: s.Limit, Infix: s.Infix} }

// forRich returns the style in which the other forms of s write their terms.
func (s Style) forRich() Style {
	s.Infix = s.Infix || s.RichInfix
	return s
}

// printer returns the style of a term's text.
func (s Style) printer(notation term.Notation, limit int) term.Style {
	return term.Style{Notation: notation, Infix: s.Infix, Limit: limit}
}
