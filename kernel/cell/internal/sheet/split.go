package sheet

import (
	"slices"
	"strings"
)

// A cell is its text without quotes or outer blanks, and where it starts in the file.
type cell struct {
	text   string
	offset int
	quoted bool
}

// isEmpty reports whether a row is no part of the table. A lone "" is how a table of one column has an empty cell.
func isEmpty(row []cell) bool {
	return filled(row) == 0 && (len(row) != 1 || !row[0].quoted)
}

// filled counts the cells that are not empty.
func filled(row []cell) (count int) {
	for _, c := range row {
		if c.text != "" {
			count++
		}
	}
	return count
}

// firstFilled returns the text of the first cell that has any.
func firstFilled(row []cell) string {
	if i := slices.IndexFunc(row, func(c cell) bool { return c.text != "" }); i >= 0 {
		return row[i].text
	}
	return ""
}

// split appends the cells of the row at start, and returns where the next row starts. It gives up past
// MostColumns, and at a quote that is never closed: unclosed is then its offset, and otherwise -1.
// Package encoding/csv would refuse blanks after a closing quote, or else overlook a missing one.
func split(row []cell, text string, start int, delimiter byte) (_ []cell, next, unclosed int) {
	for at := start; ; {
		at = skipBlanks(text, at, delimiter)
		c, end := quotedCell(text, at, delimiter)
		if end < 0 {
			return row, len(text), at
		}
		if !c.quoted {
			for end < len(text) && !endsCell(text[end], delimiter) {
				end++
			}
			c.text = strings.TrimSpace(text[at:end])
		}
		row = append(row, c)
		at = end + 1
		if delimiter == ' ' { // blanks at the end of the line part nothing
			end = skipBlanks(text, end, delimiter)
		}
		if end == len(text) || text[end] == '\n' || len(row) > MostColumns {
			return row, end + 1, -1
		}
	}
}

func endsCell(b, delimiter byte) bool {
	return b == delimiter || b == '\n' || b == '\t' && delimiter == ' '
}

// skipBlanks passes blanks, and tabs unless they are the delimiter.
func skipBlanks(text string, at int, delimiter byte) int {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t' && delimiter != '\t') {
		at++
	}
	return at
}

// quotedCell reads the cell at start if it is all in quotes, and else returns one that
// is not quoted and ends at start. The end is -1 if the quote is not closed.
func quotedCell(text string, start int, delimiter byte) (c cell, end int) {
	c.offset = start
	if start == len(text) || text[start] != '"' {
		return c, start
	}
	closing := start + 1
	for {
		distance := strings.IndexByte(text[closing:], '"')
		if distance < 0 {
			return c, -1
		}
		closing += distance
		if !strings.HasPrefix(text[closing:], `""`) {
			break
		}
		closing += 2
	}
	inside := text[start+1 : closing]
	end = closing + 1
	if delimiter != ' ' {
		end = skipBlanks(text, end, delimiter)
	}
	switch {
	case end == len(text) || endsCell(text[end], delimiter):
		return cell{strings.TrimSpace(strings.ReplaceAll(inside, `""`, `"`)), start, true}, end
	case strings.Contains(inside, "\n"): // that quote opens a later cell
		return c, -1
	}
	return c, start // the cell only begins with a quotation
}
