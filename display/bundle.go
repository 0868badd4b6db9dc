// Package display turns what the engine computed into MIME bundles: LaTeX,
// graphs, traces, tables and plots. It evaluates nothing.
package display

// A Bundle is one output in every form that it has. Plain is always set.
type Bundle struct {
	Plain    string
	LaTeX    string // with its $ delimiters; never beside HTML, which outranks it
	HTML     string
	Markdown string // beside HTML, it is what reaches a PDF
	PNG      []byte
	SVG      []byte // for saving to a file; a notebook gets it inside HTML
	// Width and Height are the size at which to show PNG, in CSS pixels.
	Width, Height int
	// Notes are one-line remarks for stderr, such as why a picture is missing.
	Notes []string
}
