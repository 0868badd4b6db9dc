package display

import (
	"context"
	"slices"
	"strings"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
)

// A long table keeps this many rows of its start and of its end.
const (
	firstRows = 80
	lastRows  = 20
)

// A Table is rows of cells. Every field is optional: with no rows it is a heading
// and a paragraph.
type Table struct {
	Title    string
	Intro    Cell // a paragraph above the rows
	Headers  []string
	Rows     [][]Cell
	Note     string // a remark below the rows
	Notation term.Notation

	whole bool // the rows have been cut already
}

// Table shows tables, one under another, as one output.
func (s Style) Table(ctx context.Context, tables ...Table) (Bundle, error) {
	return s.tables(ctx, tables, tables)
}

// tables is Table, where the rich forms may hold more than the plain text.
func (s Style) tables(ctx context.Context, forPlain, forRich []Table) (Bundle, error) {
	var plain, html, markdown []string
	for _, t := range forPlain {
		written, err := s.forPlain().written(ctx, t)
		if err != nil {
			return Bundle{}, err
		}
		plain = append(plain, written.Plain())
	}
	b := Bundle{Plain: strings.Join(plain, "\n\n")}
	if !s.Rich {
		return b, nil
	}
	hasMath := false
	for _, t := range forRich {
		written, err := s.forRich().written(ctx, t)
		if err != nil {
			return Bundle{}, err
		}
		html, markdown = append(html, written.HTML()), append(markdown, written.Markdown())
		hasMath = hasMath || written.HasMath()
	}
	b.Markdown = strings.Join(markdown, "\n\n")
	// HTML outranks Markdown, and VS Code does not typeset inside it. Beside HTML,
	// the Markdown is for the PDF.
	if !hasMath {
		b.HTML = strings.Join(html, "\n")
	}
	return b, nil
}

// written cuts t if the style asks for that, and writes out its terms.
func (s Style) written(ctx context.Context, t Table) (out markup.Table, err error) {
	out = markup.Table{Title: t.Title, Headers: t.Headers, Note: t.Note}
	rows := t.Rows
	if missing := len(rows) - firstRows - lastRows; missing > 1 && s.Limit > 0 && !t.whole {
		rows = slices.Concat(rows[:firstRows], [][]Cell{{faint("⋮")}}, rows[firstRows+missing:])
		out.Note = strings.TrimSpace(english.Count(missing, "row") + " not shown; srl run prints them all. " + t.Note)
	}
	out.Intro, err = s.line(ctx, t.Intro, t.Notation)
	if err != nil {
		return out, err
	}
	for _, row := range rows {
		if err := ctx.Err(); err != nil {
			return out, err
		}
		lines := make([]markup.Line, len(row))
		for i, cell := range row {
			lines[i], err = s.line(ctx, cell, t.Notation)
			if err != nil {
				return out, err
			}
		}
		out.Rows = append(out.Rows, lines)
	}
	return out, nil
}
