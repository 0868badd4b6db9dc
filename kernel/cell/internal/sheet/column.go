package sheet

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A survey is what one pass finds in a column. A cell with no text stands for none.
type survey struct {
	index          int // in the file's rows
	number         int // in the table, from 1
	header         string
	numbers, words int
	hasText        bool // some cell is not empty
	firstWord      cell
	// These are the first numbers that need a decimal point, that need a decimal comma, and that read both ways.
	point, comma, either cell

	isText  bool
	decimal byte           // of a column of numbers
	codes   map[string]int // of a column of text
}

func (s *survey) String() string {
	if s.header == "" {
		return fmt.Sprint("column ", s.number)
	}
	return "column " + quote(s.header)
}

// keepFirst sets *first to c, unless it is set.
func keepFirst(first *cell, c cell) {
	if first.text == "" {
		*first = c
	}
}

func (r *reader) observe(s *survey, c cell) {
	s.hasText = s.hasText || c.text != ""
	if slices.Contains(r.Missing, c.text) {
		return
	}
	if _, isShort := shortInteger(c.text); isShort {
		s.numbers++
		return
	}
	_, withPoint := readNumber(c.text, '.')
	withComma := withPoint
	hasMark := strings.ContainsAny(c.text, ".,．，")
	if hasMark && (!withPoint || s.point.text == "") {
		_, withComma = readNumber(c.text, ',')
	}
	switch {
	case !withPoint && !withComma:
		if !r.isMissing(c.text) {
			s.words++
			keepFirst(&s.firstWord, c)
		}
		return
	case !withComma:
		keepFirst(&s.point, c)
	case !withPoint:
		keepFirst(&s.comma, c)
	case hasMark:
		keepFirst(&s.either, c)
	}
	s.numbers++
}

// surveyColumns returns the columns that have a header or a cell, each with its kind and its decimal mark.
func (r *reader) surveyColumns() (columns []*survey, err error) {
	width, model := len(r.header), "the header"
	if r.header == nil {
		width, model = r.findPattern().width, "the other rows"
	}
	for i := range width {
		columns = append(columns, &survey{index: i, codes: map[string]int{}})
	}
	for i, c := range r.header {
		columns[i].header = c.text
	}
	err = r.eachRow(func(_ int, row []cell) error {
		for i, c := range row {
			if i < width {
				r.observe(columns[i], c)
			} else if c.text != "" {
				return r.errorAt(c.offset, "this row has %d cells, against %d in %s", len(row), width, model).
					Hinting("put a cell that holds the delimiter in quotes; --delimiter and --skip say where the cells and the table start")
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	columns = r.withoutBlank(columns)
	if len(columns) == 0 {
		return nil, r.noRows()
	}
	if len(columns)*len(r.starts) > MostCells { // short rows are filled up
		return nil, r.tooLarge(MostCells, "cells")
	}
	for i, s := range columns {
		s.number = i + 1
		s.isText = r.IsText != nil && r.IsText(s.number, s.header) || s.words > s.numbers
		if !s.isText && s.words > 0 {
			return nil, r.errorAt(s.firstWord.offset, "%s is not a number, but most of %s is", quote(s.firstWord.text), s).Hinting(
				"mend the cell, or add --missing=WORD to read it as nan, --text=%d to read the column as text, or --skip=N or --footer=N to leave lines out", s.number)
		}
	}
	return columns, r.findDecimalMarks(slices.DeleteFunc(slices.Clone(columns), func(s *survey) bool { return s.isText }))
}

// withoutBlank drops the columns that have neither a header nor a cell. Where columns
// are known only by their numbers, one that stands between others stays.
func (r *reader) withoutBlank(columns []*survey) []*survey {
	isBlank := func(s *survey) bool { return !s.hasText && s.header == "" }
	if r.header != nil {
		return slices.DeleteFunc(columns, isBlank)
	}
	for len(columns) > 0 && isBlank(columns[0]) {
		columns = columns[1:]
	}
	for len(columns) > 0 && isBlank(columns[len(columns)-1]) {
		columns = columns[:len(columns)-1]
	}
	return columns
}

const decimalFlags = "--decimal=point or --decimal=comma"

// findDecimalMarks goes by the flag, then by the column's own cells, and then by the other columns.
func (r *reader) findDecimalMarks(columns []*survey) error {
	var point, comma cell
	for _, s := range columns {
		keepFirst(&point, s.point)
		keepFirst(&comma, s.comma)
	}
	var guessed *survey
	for _, s := range columns {
		s.decimal = cmp.Or(r.Decimal, markShownBy(s.point, s.comma))
		switch {
		case s.decimal != 0:
			continue
		case s.point.text != "":
			return r.errorAt(s.comma.offset, "%s has a decimal comma, but %s in line %d of %s has a decimal point",
				quote(s.comma.text), quote(s.point.text), r.line(s.point.offset), s).Hinting("write them alike, or add --text=%d to read the column as text", s.number)
		case s.either.text == "":
			s.decimal = '.'
			continue
		}
		hasPoint := strings.Contains(s.either.text, ".")
		s.decimal = markShownBy(point, comma)
		isPlain := hasPoint && (s.decimal == '.' || comma.text == "" && r.Delimiter != ';' && r.Delimiter != '\t')
		if s.decimal == 0 && hasPoint && r.Delimiter != ';' {
			s.decimal = '.'
		}
		if s.decimal == 0 {
			return r.ambiguous(s)
		}
		if !isPlain && guessed == nil {
			guessed = s
		}
	}
	if guessed != nil {
		n, _ := readNumber(guessed.either.text, guessed.decimal)
		r.note("%s in line %d of %s is read as %v; %s settles it", quote(guessed.either.text), r.line(guessed.either.offset), guessed, n.value, decimalFlags)
	}
	return nil
}

// markShownBy returns the decimal mark if there is an example of just one, and else 0.
func markShownBy(point, comma cell) byte {
	switch {
	case point.text != "" && comma.text == "":
		return '.'
	case point.text == "" && comma.text != "":
		return ','
	}
	return 0
}

func (r *reader) ambiguous(s *survey) error {
	withPoint, _ := readNumber(s.either.text, '.')
	withComma, _ := readNumber(s.either.text, ',')
	return r.errorAt(s.either.offset, "%s in %s may be %v or %v", quote(s.either.text), s, withPoint.value, withComma.value).
		Hinting("add --decimal=point to read %v, or --decimal=comma to read %v", withPoint.value, withComma.value)
}

// A tally counts the cells that deserve one note, and keeps the place of the first.
type tally struct {
	count  int
	first  cell
	column *survey
}

func (t *tally) add(c cell, s *survey) {
	if t.count == 0 {
		t.first, t.column = c, s
	}
	t.count++
}

// noteTally says of the cells that they are something, if there are any.
func (r *reader) noteTally(t tally, what string) {
	switch {
	case t.count == 1:
		r.note("the cell in line %d of %s is %s", r.line(t.first.offset), t.column, what)
	case t.count > 1:
		r.note("%d cells are %s; the first is in line %d of %s", t.count, what, r.line(t.first.offset), t.column)
	}
}

// exactBelow bounds the whole numbers that engine.Data keeps exact.
const exactBelow = 1 << 47

// convert makes the table, in a second pass.
func (r *reader) convert(columns []*survey) (*Table, error) {
	t := &Table{Rows: len(r.starts), HasHeader: r.header != nil, Floats: make([]float64, 0, len(r.starts)*len(columns))}
	for _, s := range columns {
		t.Columns = append(t.Columns, Column{Header: s.header, Exact: true})
	}
	var missing, absent, percents, large tally
	err := r.eachRow(func(start int, row []cell) error {
		for i, s := range columns {
			column, c := &t.Columns[i], cell{offset: start}
			if s.index < len(row) {
				c = row[s.index]
			}
			n, ok := number{}, false
			if !s.isText && !slices.Contains(r.Missing, c.text) {
				n, ok = readNumber(c.text, s.decimal)
			}
			switch {
			case ok:
			case s.index >= len(row):
				n = number{value: math.NaN()}
				absent.add(c, s)
			case s.isText && !r.isMissingWord(c.text):
				n = number{value: float64(column.code(s.codes, norm.NFC.String(c.text))), whole: true}
			case r.isMissing(c.text):
				n = number{value: math.NaN()}
				missing.add(c, s)
			default:
				return r.errorAt(c.offset, "%s in %s is not a number with the decimal mark %q", quote(c.text), s, s.decimal).Hinting("check %s", decimalFlags)
			}
			if n.percent {
				percents.add(c, s)
			}
			if n.whole && math.Abs(n.value) >= exactBelow {
				n.whole = false
				large.add(c, s)
			}
			column.Exact = column.Exact && n.whole
			t.Floats = append(t.Floats, n.value)
		}
		return nil
	})
	r.noteTally(missing, "empty or marked as missing, and read as nan")
	r.noteTally(absent, "beyond the end of a short row, and read as nan")
	r.noteTally(percents, "in percent, and divided by 100")
	r.noteTally(large, "too large to be kept exact, and read in floating point")
	r.noteLookalikes(t.Columns, columns)
	t.Notes = r.notes
	return t, err
}

// code returns the number for a word, and adds a new word to the legend.
func (c *Column) code(codes map[string]int, word string) int {
	if codes[word] == 0 {
		c.Legend = append(c.Legend, word)
		codes[word] = len(c.Legend)
	}
	return codes[word]
}

// noteLookalikes points out the first two words that are probably one, written in two ways.
func (r *reader) noteLookalikes(columns []Column, surveys []*survey) {
	const mostClasses = 1000 // more words than this are names
	for i, column := range columns {
		seen := map[string]string{}
		for _, word := range column.Legend[:min(len(column.Legend), mostClasses)] {
			key := strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(word))), " ")
			key = strings.TrimSuffix(key, ".")
			if other, found := seen[key]; found {
				r.note("%s and %s in %s get different numbers", quote(other), quote(word), surveys[i])
				return
			}
			seen[key] = word
		}
	}
}
