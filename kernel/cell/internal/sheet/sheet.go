// Package sheet reads a table of numbers from the text of a CSV or TSV file, as
// spreadsheets and people write them.
//
// The work has three stages:
//   - delimiter.go finds what parts the cells, and split.go parts them;
//   - layout.go tells the rows of data from a title, a header and a footer;
//   - column.go finds what each column holds, and number.go reads its numbers.
//
// What cannot be told from the file is an error or a note, which names the flag of %data that settles it.
package sheet

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/internal/preempt"
)

// The limits of one table. A spreadsheet has as many columns.
const (
	MostCells   = 10_000_000
	MostColumns = 16_384
)

// A Header says whether the first row of the table names its columns.
type Header uint8

// The values of Header.
const (
	FindHeader Header = iota
	WithHeader
	NoHeader
)

// Options settle what a file leaves open. What is zero or nil is found from the file.
type Options struct {
	Delimiter byte // a blank stands for any run of blanks
	Decimal   byte // '.' or ','
	Header    Header
	Skip      *int // lines above the table
	Footer    *int // rows below it
	Missing   []string
	// IsText reports whether a column is text whatever it holds. Columns count from 1.
	IsText func(number int, header string) bool
}

// A Table has at least one row and one column.
type Table struct {
	Rows      int
	Columns   []Column
	Floats    []float64 // row by row
	HasHeader bool
	Notes     []string
}

// A Column is what is known of one, apart from its numbers.
type Column struct {
	Header string
	Exact  bool     // it holds only whole numbers that the engine can keep exact
	Legend []string // of a column of text: what 1, 2, … stand for
}

// A reader holds what the stages have found so far.
type reader struct {
	Options
	ctx    context.Context
	file   engine.Span
	text   string
	starts []int32 // of the rows that are not empty, and in the end of the rows of data
	header []cell
	notes  []string
}

// Read returns the table in a whole file, whose lines all end in \n. Every error but that of ctx is an *engine.Error.
func Read(ctx context.Context, file engine.Span, options Options) (*Table, error) {
	r := &reader{Options: options, ctx: ctx, file: file, text: file.Text()}
	start := r.skipPreamble()
	if r.Delimiter == 0 {
		r.findDelimiter(start)
	}
	if err := r.findRows(start); err != nil {
		return nil, err
	}
	if err := r.findLayout(); err != nil {
		return nil, err
	}
	columns, err := r.surveyColumns()
	if err != nil {
		return nil, err
	}
	return r.convert(columns)
}

// findRows notes where each row starts.
func (r *reader) findRows(start int) error {
	var row []cell
	for count := 0; start < len(r.text); {
		preempt.Yield()
		var next, unclosed int
		row, next, unclosed = split(row[:0], r.text, start, r.Delimiter)
		if !isEmpty(row) {
			r.starts = append(r.starts, int32(start))
			count += len(row)
		}
		switch {
		case r.ctx.Err() != nil:
			return r.ctx.Err()
		case unclosed >= 0:
			return r.errorAt(unclosed, "this quote is never closed").Hinting(`a quote within a quoted cell is written twice, as in "a 5"" disk"`)
		case len(row) > MostColumns:
			return r.tooLarge(MostColumns, "columns")
		case count > MostCells:
			return r.tooLarge(MostCells, "cells")
		}
		start = next
	}
	return nil
}

// row appends the cells of the row at an offset that findRows has passed.
func (r *reader) row(buffer []cell, start int32) []cell {
	row, _, _ := split(buffer, r.text, int(start), r.Delimiter)
	return row
}

// eachRow visits the rows of data. The cells are valid only during the visit.
func (r *reader) eachRow(visit func(start int, row []cell) error) error {
	var row []cell
	for _, start := range r.starts {
		preempt.Yield()
		if err := r.ctx.Err(); err != nil {
			return err
		}
		row = r.row(row[:0], start)
		if err := visit(int(start), row); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) errorAt(offset int, format string, args ...any) *engine.Error {
	place := engine.Span{Source: r.file.Source, Start: offset, End: offset}
	return &engine.Error{Kind: engine.UsageError, Message: fmt.Sprintf(format, args...), Place: place}
}

func (r *reader) tooLarge(limit int, what string) *engine.Error {
	return &engine.Error{
		Kind: engine.LimitError, Hint: "save a part of it as another file",
		Message: fmt.Sprintf("%s is over the limit of %d %s", r.file.Source.Name, limit, what),
	}
}

func (r *reader) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

// line returns the number of the line that holds an offset.
func (r *reader) line(offset int) int { return 1 + strings.Count(r.text[:offset], "\n") }

// quote shortens a cell's text for a message, and spells out what cannot be printed.
func quote(text string) string {
	if short := fmt.Sprintf("%.40s", text); short != text {
		text = short + "…"
	}
	return strconv.Quote(text)
}
