package latex

import (
	"strings"

	"example.com/srl/engine/term"
)

// maxColumns is the most that amsmath allows in a matrix.
const maxColumns = 10

// items returns the first items of a list, at most one more than limit, and
// what follows them.
func items(t *term.Term, limit int) (first []*term.Term, rest *term.Term) {
	for t = t.Direct(); t.Kind == term.Cons && len(first) <= limit; t = t.Right.Direct() {
		first = append(first, t.Left.Direct())
	}
	return first, t
}

func (s *setter) list(t *term.Term) box {
	first, rest := items(t, maxItems)
	switch {
	case len(first) == 0:
		return leaf(`[\,]`, other)
	case rest.Kind != term.Nil && len(first) <= maxItems:
		boxes := s.terms(append(first, rest))
		for i, b := range boxes {
			boxes[i] = b.atLeast(product)
		}
		return joined(boxes, ` \mathbin{\&} `)
	}
	if rows := matrixRows(first); rows != nil {
		before := *s
		if b := s.matrix(rows); measure(b.tex) <= 2*lineWidth {
			return b
		}
		// Too wide. Setting it again at every depth would take exponential time
		// if the nodes were given back in full.
		s.nodes, s.cut = (before.nodes+s.nodes)/2, before.cut
	}
	return listOf(s.terms(first))
}

// listOf sets items in a row, or one under another if they are wide.
func listOf(boxes []box) box {
	row := joined(boxes, `,\; `)
	if width := measure(row.tex); width <= lineWidth || width/len(boxes) <= lineWidth/3 {
		return row.between("[", "]").dotted()
	}
	var rows []string
	for i, b := range boxes {
		if i < len(boxes)-1 {
			b.tex += ","
		}
		rows = append(rows, b.tex)
	}
	return box{tex: strings.Join(rows, hardBreak), tall: true}.between("[", "]").dotted()
}

// dotted returns b marked to have a dot between it and any other factor.
func (b box) dotted() box {
	b.first, b.last = other, other
	return b
}

// matrixRows returns the items of each row, if rows are several short lists of
// one length.
func matrixRows(rows []*term.Term) (cells [][]*term.Term) {
	if len(rows) < 2 || len(rows) > maxRows {
		return nil
	}
	for _, row := range rows {
		first, rest := items(row, maxColumns)
		if rest.Kind != term.Nil || len(first) == 0 || len(first) > maxColumns || cells != nil && len(first) != len(cells[0]) {
			return nil
		}
		cells = append(cells, first)
	}
	return cells
}

func (s *setter) matrix(cells [][]*term.Term) box {
	rows := make([][]string, len(cells))
	for i, row := range cells {
		for _, b := range s.terms(row) {
			rows[i] = append(rows[i], b.sealed())
		}
	}
	return box{tex: environment("bmatrix", rows), level: atom, tall: true}
}
