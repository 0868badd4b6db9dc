package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// sampleRows is how many rows are read to find the delimiter and the header.
const sampleRows = 100

// excelDelimiter is the line by which a file tells Excel its delimiter.
var excelDelimiter = regexp.MustCompile(`^(?i)[ \n]*"?sep=([,;|\t ])"?[,;\t ]*(\n|$)`)

// skipPreamble returns the offset after Excel's line and the lines to be skipped.
func (r *reader) skipPreamble() (start int) {
	if match := excelDelimiter.FindStringSubmatch(r.text); match != nil {
		start = len(match[0])
		if r.Delimiter == 0 {
			r.Delimiter = match[1][0]
		}
	}
	if r.Skip == nil {
		return start
	}
	rest := r.text
	for n := *r.Skip; n > 0 && rest != ""; n-- {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return max(start, len(r.text)-len(rest))
}

// sample returns the first rows from start that are not empty, as a delimiter parts them.
func (r *reader) sample(start int, delimiter byte) (rows [][]cell) {
	const mostBytes = 1 << 20
	var row []cell
	for end := min(len(r.text), start+mostBytes); start < end && len(rows) < sampleRows; {
		row, start, _ = split(row[:0], r.text, start, delimiter)
		if !isEmpty(row) {
			rows = append(rows, slices.Clone(row))
		}
	}
	return rows
}

// findDelimiter takes the one that parts the most rows alike. A comma is last, since numbers may hold it.
func (r *reader) findDelimiter(start int) {
	most := 0
	for _, delimiter := range []byte("\t;|,") {
		rows := r.sample(start, delimiter)
		if rows == nil { // the lines hold nothing else
			r.Delimiter = delimiter
			return
		}
		if score := regularity(rows); score > most {
			r.Delimiter, most = delimiter, score
		}
	}
	lines := r.sample(start, noDelimiter)
	switch {
	case r.Delimiter == ',' && r.isOneColumnWithCommas(lines):
		r.Delimiter = noDelimiter
	case r.Delimiter != 0:
	case r.isAligned(start, lines):
		r.Delimiter = ' '
	default:
		r.Delimiter = noDelimiter
	}
}

// noDelimiter makes each line one cell.
const noDelimiter = '\n'

// regularity grows with the number of rows that have the usual width, and is 0 if that is 1.
// Where rows hold numbers, only they say what is usual, since a title may have any width.
func regularity(rows [][]cell) (score int) {
	typical := slices.DeleteFunc(slices.Clone(rows), func(row []cell) bool { return !hasNumber(row) })
	if len(typical) > 0 {
		score++
	} else {
		typical = rows
	}
	width := usual(typical, func(row []cell) int { return len(row) })
	if width < 2 {
		return 0
	}
	for _, row := range rows {
		if len(row) == width {
			score += 2
		}
	}
	return score
}

func hasNumber(row []cell) bool {
	return slices.ContainsFunc(row, func(c cell) bool { return isNumber(c.text) })
}

// usual returns the commonest measure of the rows, and the largest in a tie.
func usual(rows [][]cell, measure func([]cell) int) (commonest int) {
	counts := map[int]int{}
	for _, row := range rows {
		n := measure(row)
		counts[n]++
		if counts[n] > counts[commonest] || counts[n] == counts[commonest] && n > commonest {
			commonest = n
		}
	}
	return commonest
}

// isOneColumnWithCommas reports whether lines such as 1,5 are single numbers, and not pairs.
func (r *reader) isOneColumnWithCommas(lines [][]cell) bool {
	first := slices.IndexFunc(lines, hasNumber)
	if first < 0 || first > 0 && strings.Contains(lines[first-1][0].text, ",") {
		return false
	}
	var example cell
	withoutComma := first > 0 // a header of one cell
	for _, line := range lines[first:] {
		switch c := line[0]; {
		case !isNumber(c.text) && !r.isMissing(c.text):
			return false
		case !strings.Contains(c.text, ",") || c.quoted:
			withoutComma = true
		case example.text == "":
			example = c
		}
	}
	switch {
	case r.Decimal == ',' || example.text == "":
		return true
	case withoutComma:
		r.note("%s in line %d is read as one number; if it is two cells, add --delimiter=comma", quote(example.text), r.line(example.offset))
	default:
		r.note("%s in line %d is read as separate cells; if it is one number, add --decimal=comma", quote(example.text), r.line(example.offset))
	}
	return withoutComma
}

// isAligned reports whether the last of the lines is several numbers between blanks, as NumPy saves them.
func (r *reader) isAligned(start int, lines [][]cell) bool {
	if len(lines) == 0 || isNumber(lines[len(lines)-1][0].text) {
		return false
	}
	rows := r.sample(start, ' ')
	if len(rows) == 0 {
		return false
	}
	last := rows[len(rows)-1]
	return len(last) > 1 && !slices.ContainsFunc(last, func(c cell) bool { return !isNumber(c.text) && !r.isMissing(c.text) })
}
