package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine"
)

// A pattern is what the rows of data look like, by the first rows of the file.
type pattern struct {
	*reader
	rows    [][]cell
	numeric []bool // by column: at least half of its cells are numbers
	filled  int    // how many cells a row usually has that are not empty
	width   int    // how many it usually has in all
}

// findLayout leaves only the rows of data in r.starts, and sets r.header.
func (r *reader) findLayout() error {
	if r.Footer != nil {
		r.starts = r.starts[:max(0, len(r.starts)-*r.Footer)]
	}
	if len(r.starts) == 0 {
		return r.noRows()
	}
	p := r.findPattern()
	titles := 0
	if r.Skip == nil {
		titles = p.countTitles()
	}
	if titles > 0 {
		r.note("%s taken for a title; --skip=N says how many lines stand above the table", r.linesText(r.starts[:titles]))
	}
	r.starts = r.starts[titles:]
	if r.Header == WithHeader || r.Header == FindHeader && p.startsWithHeader(p.rows[titles:]) {
		r.header, r.starts = p.rows[titles], r.starts[1:]
	}
	if r.Footer == nil {
		p.dropFooter()
	}
	if len(r.starts) == 0 {
		return r.noRows()
	}
	return nil
}

const takenForHeader = "line %d is taken for the header; if it is data, add --no-header"

func (r *reader) noRows() error {
	err := &engine.Error{Kind: engine.UsageError, Message: r.file.Source.Name + " has no rows of data"}
	if r.header != nil {
		return err.Hinting(takenForHeader, r.line(r.header[0].offset))
	}
	return err
}

// linesText starts a sentence about some neighbouring rows.
func (r *reader) linesText(starts []int32) string {
	first, last := r.line(int(starts[0])), r.line(int(starts[len(starts)-1]))
	text := quote(firstFilled(r.row(nil, starts[0])))
	if first == last {
		return fmt.Sprintf("line %d, %s, is", first, text)
	}
	return fmt.Sprintf("lines %d to %d, from %s, are", first, last, text)
}

func (r *reader) findPattern() *pattern {
	p := &pattern{reader: r}
	for _, start := range r.starts[:min(len(r.starts), sampleRows)] {
		p.rows = append(p.rows, r.row(nil, start))
	}
	body := p.rows // without what stands above the first number
	if first := slices.IndexFunc(body, hasNumber); first > 0 {
		body = body[first:]
	}
	p.filled = usual(body, filled)
	p.width = usual(body, func(row []cell) int { return len(row) })
	for i := range p.width {
		numbers, texts := 0, 0
		for _, row := range body {
			switch {
			case i >= len(row):
			case isNumber(row[i].text):
				numbers++
			case !r.isMissing(row[i].text):
				texts++
			}
		}
		p.numeric = append(p.numeric, numbers > 0 && numbers >= texts)
	}
	return p
}

// count returns how many numbers and words a row has in the numeric columns.
func (p *pattern) count(row []cell) (numbers, words int) {
	for i, c := range row[:min(len(row), p.width)] {
		switch {
		case !p.numeric[i]:
		case isNumber(c.text):
			numbers++
		case !p.isMissing(c.text):
			words++
		}
	}
	return numbers, words
}

// isFull reports whether a row is as large as a header or a row of data. A header may leave an index column unnamed.
func (p *pattern) isFull(row []cell) bool {
	return filled(row) >= p.filled || len(row) >= p.width && (filled(row) > p.filled/2 || row[0].text == "" && filled(row) == p.filled-1)
}

// isCaption reports whether a row is one piece of text, in a table of several columns.
func (p *pattern) isCaption(row []cell) bool {
	text := firstFilled(row)
	return p.filled > 1 && filled(row) == 1 && !isNumber(text) && !p.isMissing(text)
}

func isComment(row []cell) bool { return strings.HasPrefix(row[0].text, "#") && row[0].text != "#" }

// countTitles returns how many rows stand above the header, or above the data if there is none.
func (p *pattern) countTitles() int {
	if !slices.Contains(p.numeric, true) {
		return max(0, slices.IndexFunc(p.rows, p.isFull))
	}
	header := -1
	for i, row := range p.rows {
		numbers, words := p.count(row)
		if !p.isFull(row) {
			continue
		}
		isData := numbers > 0 && (words == 0 || header >= 0)
		if isData && (header >= 0 || filled(row) >= p.filled) || header < 0 && isIndexHeader(row) {
			break // above a header, a smaller row such as "Year,2024" is a title
		}
		// Of two rows of words that are equally full, the second may be units, unless it has only one word.
		if words > 0 && (header < 0 || filled(row) > filled(p.rows[header]) || p.filled == 1 || isComment(p.rows[header])) {
			header = i
		}
	}
	if header >= 0 {
		return header
	}
	return max(0, slices.IndexFunc(p.rows, func(row []cell) bool {
		return p.isFull(row) || !p.isCaption(row) && !isComment(row)
	}))
}

// isIndexHeader reports whether a row is ",0,1,2", as pandas heads columns that have no names.
func isIndexHeader(row []cell) bool {
	for i, c := range row[1:] {
		if c.text != strconv.Itoa(i) {
			return false
		}
	}
	return len(row) > 1 && row[0].text == ""
}

// startsWithHeader reports whether the first row has a word where the others have numbers.
// Where it may go either way, it leaves a note.
func (p *pattern) startsWithHeader(rows [][]cell) bool {
	first := rows[0]
	line := p.line(first[0].offset)
	numbers, words := p.count(first)
	if words > 0 && numbers > 0 {
		p.note(takenForHeader, line)
	}
	if words > 0 || isIndexHeader(first) {
		return true
	}
	for i, c := range first { // a name does not recur in its column
		recurs := func(row []cell) bool { return i < len(row) && row[i].text == c.text }
		if !isNumber(c.text) && !p.isMissing(c.text) && slices.ContainsFunc(rows[1:], recurs) {
			return false
		}
	}
	if !hasNumber(first) && slices.ContainsFunc(first, func(c cell) bool { return !p.isMissing(c.text) }) {
		p.note(takenForHeader, line)
		return true
	}
	if slices.ContainsFunc(first, func(c cell) bool { return c.text != "" && !isNumber(c.text) }) {
		p.note("line %d is taken for data; if it is the header, add --header", line)
	}
	return false
}

var totalLabel = regexp.MustCompile(`^(?i)(grand |sub)?(totals?|sum):?$`)

// dropFooter leaves out the last rows, while they are remarks or totals. One row always stays.
func (p *pattern) dropFooter() {
	end := len(p.starts)
	for end > 1 && p.isFooter(p.starts[end-2], p.starts[end-1]) {
		end--
	}
	if end < len(p.starts) {
		p.note("%s taken for a footer; --footer=N says how many rows stand below the table", p.linesText(p.starts[end:]))
	}
	p.starts = p.starts[:end]
}

func (p *pattern) isFooter(previous, start int32) bool {
	row := p.row(nil, start)
	if totalLabel.MatchString(firstFilled(row)) && hasNumber(row) {
		return firstFilled(p.row(nil, previous)) != firstFilled(row)
	}
	// A caption in a column of text may just be a row that has no numbers.
	_, words := p.count(row)
	_, afterPrevious, _ := split(nil, p.text, int(previous), p.Delimiter)
	return p.isCaption(row) && (words > 0 || len(row) < p.width || afterPrevious < int(start))
}
