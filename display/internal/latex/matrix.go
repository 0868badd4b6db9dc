package latex

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/term"
)

const (
	// maxColumns is the most that amsmath allows in a bmatrix.
	maxColumns = 10
	// maxMatrixWidth is in characters. A matrix cannot break, so it may be wider than a line.
	maxMatrixWidth = 3 * lineWidth / 2
	// fewestDigits is what a float keeps in a matrix that is short of room.
	fewestDigits = 4
)

// A matrix is a list of several rows of one length, which hold no lists.
type matrix struct {
	rows    []*term.Term
	columns int
	numeric bool // every entry is a number
	floats  bool // some entry is a float
}

// asMatrix looks at each entry once, and keeps none.
func asMatrix(rows []*term.Term) (m matrix, ok bool) {
	m = matrix{rows: rows, numeric: true}
	for i, row := range rows {
		if i > 0 && row == rows[i-1] {
			continue
		}
		columns := 0
		for ; row.Kind == term.Cons; row = row.Right.Direct() {
			entry := row.Left.Direct()
			if isList(entry) {
				return m, false
			}
			columns++
			m.numeric = m.numeric && entry.Kind == term.Number
			m.floats = m.floats || isFloat(entry)
		}
		if row.Kind != term.Nil || columns == 0 || i > 0 && columns != m.columns {
			return m, false
		}
		m.columns = columns
	}
	return m, len(rows) > 1
}

// matrix typesets m whole if it fits, and else its corners and its shape.
func (s *setter) matrix(m matrix) box {
	if s.verbatim || len(m.rows) <= maxRows && s.nodes+len(m.rows)*(m.columns+1) < maxNodes {
		if b, ok := s.wholeMatrix(m); ok {
			return b
		}
	}
	if s.verbatim {
		return listOf(s.terms(m.rows))
	}
	return s.corners(m)
}

// wholeMatrix tries fewer digits before it gives up. Wide formulas and fractions go as a list of lists.
func (s *setter) wholeMatrix(m matrix) (b box, ok bool) {
	if len(m.rows) > maxRows {
		return b, false
	}
	before := *s
	rows := s.entries(m.rows, roundedDigits)
	if m.floats && !s.verbatim && matrixWidth(rows) > lineWidth {
		*s = before
		rows = s.entries(m.rows, fewestDigits)
	}
	switch {
	case matrixWidth(rows) <= maxMatrixWidth && !s.spent():
		return bracketedRows(rows), true
	case m.columns <= maxColumns && (!m.floats || !m.numeric || s.verbatim):
		return listOfLists(rows), true
	}
	*s = before
	return b, false
}

// entries typesets the items of each row, with floats to so many digits.
func (s *setter) entries(rows []*term.Term, digits int) (boxes [][]box) {
	defer s.roundFloats(digits)()
	for _, row := range rows {
		s.nodes++
		first, _ := items(row, maxItems)
		boxes = append(boxes, s.terms(first))
	}
	return boxes
}

// corners typesets the first and last rows and columns, with dots between them.
func (s *setter) corners(m matrix) box {
	defer s.roundFloats(fewestDigits)()
	var rows [][]box
	for _, row := range edges(m.rows) {
		if row == nil {
			rows = append(rows, verticalDots(m.columns))
		} else {
			all, _ := row.Items()
			rows = append(rows, s.withDots(edges(all)))
		}
	}
	b := listOfLists(rows)
	if matrixWidth(rows) <= maxMatrixWidth {
		b = bracketedRows(rows)
	}
	return b.sized(fmt.Sprintf(`%d \times %d`, len(m.rows), m.columns))
}

// verticalDots stands for the rows that are left out.
func verticalDots(columns int) []box {
	row := slices.Repeat([]box{leaf(`\vdots `, other)}, min(columns, mostAtEdges))
	if columns > mostAtEdges {
		row[atEachEdge] = leaf(`\ddots `, other)
	}
	return row
}

// matrixWidth estimates the width in characters, with the gaps between columns.
func matrixWidth(rows [][]box) (total int) {
	var widths []int
	for _, row := range rows {
		for j, b := range row {
			if j == len(widths) {
				widths = append(widths, 0)
			}
			widths[j] = max(widths[j], measure(b.sealed()))
		}
	}
	for _, width := range widths {
		total += width + 1
	}
	return total
}

func bracketedRows(rows [][]box) box {
	cells := make([][]string, len(rows))
	for i, row := range rows {
		for _, b := range row {
			cells[i] = append(cells[i], b.sealed())
		}
	}
	if len(rows[0]) <= maxColumns {
		return box{tex: environment("bmatrix", cells), level: atom, tall: true}
	}
	cells[0][0] = "{" + strings.Repeat("c", len(rows[0])) + "} " + cells[0][0]
	return box{tex: `\left[` + environment("array", cells) + `\right]`, level: atom, tall: true}
}

func listOfLists(rows [][]box) box {
	lists := make([]box, len(rows))
	for i, row := range rows {
		lists[i] = listOf(row)
	}
	return listOf(lists)
}
