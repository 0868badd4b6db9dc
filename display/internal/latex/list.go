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
		return s.matrix(rows)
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
	return box{tex: `\,` + stack(lines(strings.Join(rows, hardBreak))) + `\,`, tall: true}.between("[", "]").dotted()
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

// matrix typesets rows as a matrix, or as a list of lists if that is too wide.
func (s *setter) matrix(rows [][]*term.Term) box {
	cells, lists := make([][]string, len(rows)), make([]box, len(rows))
	for i, row := range rows {
		s.nodes++
		boxes := s.terms(row)
		lists[i] = listOf(boxes)
		for _, b := range boxes {
			cells[i] = append(cells[i], b.sealed())
		}
	}
	if tex := environment("bmatrix", cells); measure(tex) <= 3*lineWidth/2 {
		return box{tex: tex, level: atom, tall: true}
	}
	return listOf(lists)
}

// item typesets a selection as a subscript, since 2(p) would read as a product.
func (s *setter) item(list *term.Term, index box) box {
	b, subscript := s.term(list), "_{"+index.tex+"}"
	if list.Kind == term.Var && !strings.ContainsAny(b.tex, "_'") {
		// Only one of (1)p and the name p1 may look like that.
		if owner, taken := s.spellings[b.tex+subscript]; !taken || owner == "" {
			b.tex += subscript
			s.spellings[b.tex] = ""
			return b
		}
	}
	if list.Kind != term.Cons || b.level < atom {
		b = b.between("(", ")")
	}
	b.tex += subscript
	return b
}
