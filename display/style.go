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
	// Infix writes the terms of plain text with operators and calls, as term.Style does.
	Infix bool
}

// printer returns the style of a term in plain text.
func (s Style) printer(notation term.Notation, limit int) term.Style {
	return term.Style{Notation: notation, Infix: s.Infix, Limit: limit}
}
