// Package markup writes a table as plain text, HTML and Markdown. Whatever its
// text holds stays text in all three.
package markup

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// A Kind is the way that a span looks.
type Kind uint8

// The kinds of span.
const (
	Text Kind = iota
	Faint
	Strong
	Code // what a user might type
	Term // the text of a term, which a PDF sets as maths
	Math
)

// A Span is a run of text of one kind.
type Span struct {
	Kind   Kind
	Text   string
	LaTeX  string // of Math, without $ delimiters
	Marked bool   // of Term
	Shared int    // of Term: the number of the shared part that it lies in, or 0
}

// A Line is the content of a cell or a paragraph.
type Line []Span

// A Table has any of these parts. Its rows may differ in length.
type Table struct {
	Title   string
	Intro   Line
	Headers []string
	Rows    [][]Line
	Note    string
}

// HasMath reports whether t has a formula to typeset.
func (t Table) HasMath() bool {
	return slices.ContainsFunc(append(slices.Concat(t.Rows...), t.Intro), func(l Line) bool {
		return slices.ContainsFunc(l, func(s Span) bool { return s.Kind == Math })
	})
}

func textLine(text string) Line { return Line{{Text: text}} }

// grid returns the headers, or nil, and the rows, all of one length.
func (t Table) grid() (headers []Line, rows [][]Line) {
	if len(t.Rows) == 0 {
		return nil, nil
	}
	columns := len(t.Headers)
	for _, row := range t.Rows {
		columns = max(columns, len(row))
	}
	padded := func(row []Line) []Line { return slices.Concat(row, make([]Line, columns-len(row))) }
	for _, row := range t.Rows {
		rows = append(rows, padded(row))
	}
	for _, header := range t.Headers {
		headers = append(headers, textLine(header))
	}
	if headers != nil {
		headers = padded(headers)
	}
	return headers, rows
}

// Greek is narrow here whatever the locale, so that output is the same everywhere.
var terminal = &runewidth.Condition{}

// widths returns the width of the plain text of each column.
func widths(headers []Line, rows [][]Line) []int {
	all := make([]int, len(rows[0]))
	for _, row := range append([][]Line{headers}, rows...) {
		for i, cell := range row {
			all[i] = max(all[i], terminal.StringWidth(cell.plain()))
		}
	}
	return all
}

func (l Line) text() string {
	var b strings.Builder
	for _, span := range l {
		b.WriteString(span.Text)
	}
	return b.String()
}

// plain returns the text of l on one line.
func (l Line) plain() string { return strings.ReplaceAll(l.text(), "\n", " ") }

// maxPadding keeps one huge cell from stretching every line of plain text.
const maxPadding = 60

// Plain returns t in aligned columns, with its note as a comment.
func (t Table) Plain() string {
	lines := slices.DeleteFunc([]string{t.Title, t.Intro.text()}, func(s string) bool { return s == "" })
	if headers, rows := t.grid(); rows != nil {
		columns := widths(headers, rows)
		if headers != nil {
			rule := make([]Line, len(columns))
			for i, width := range columns {
				rule[i] = textLine(strings.Repeat("-", min(width, maxPadding)))
			}
			rows = append([][]Line{headers, rule}, rows...)
		}
		for _, row := range rows {
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = terminal.FillRight(cell.plain(), min(columns[i], maxPadding))
			}
			lines = append(lines, strings.TrimRight(strings.Join(cells, "  "), " "))
		}
	}
	if t.Note != "" {
		lines = append(lines, "# "+t.Note)
	}
	return strings.Join(lines, "\n")
}
