package latex

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/term"
)

// A large list or matrix shows so many items at each end. Dots in place of one item would save nothing.
const (
	atEachEdge  = 3
	mostAtEdges = 2*atEachEdge + 1
)

func isList(t *term.Term) bool  { return t.Kind == term.Cons || t.Kind == term.Nil }
func isFloat(t *term.Term) bool { return t.Kind == term.Number && !t.Atom.Value.IsExact() }

// items returns the first items of a list, at most one more than limit, and
// what follows them.
func items(t *term.Term, limit int) (first []*term.Term, rest *term.Term) {
	for t = t.Direct(); t.Kind == term.Cons && len(first) <= limit; t = t.Right.Direct() {
		first = append(first, t.Left.Direct())
	}
	return first, t
}

func (s *setter) list(t *term.Term) box {
	all, rest := t.Items()
	switch {
	case len(all) == 0:
		return leaf(`[\,]`, other)
	case rest.Kind != term.Nil:
		boxes := s.terms(append(all, rest))
		for i, b := range boxes {
			boxes[i] = b.atLeast(product)
		}
		return joined(boxes, ` \mathbin{\&} `)
	}
	if m, ok := asMatrix(all); ok {
		return s.matrix(m)
	}
	if len(all) > maxRows || slices.ContainsFunc(all, holdsRows) {
		defer s.roundFloats(roundedDigits)()
	}
	if s.verbatim || !isLarge(all) {
		return listOf(s.terms(all))
	}
	defer s.roundFloats(fewestDigits)()
	return listOf(s.withDots(edges(all))).sized(fmt.Sprintf(`%d\text{ items}`, len(all)))
}

// holdsRows reports whether t starts as a matrix does.
func holdsRows(t *term.Term) bool { return t.Kind == term.Cons && t.Left.Direct().Kind == term.Cons }

// isLarge reports whether a list would fill more than a page. A short list of
// large things, such as a network's weights, is not: each of them gets dots.
func isLarge(all []*term.Term) bool {
	const short, roomOfFloat = 12, 4
	if len(all) <= short {
		return false
	}
	room := maxItems
	if isList(all[0]) {
		room = maxNodes
	}
	todo := slices.Clone(all[:min(len(all), maxItems)])
	for len(todo) > 0 && room >= 0 {
		t := todo[len(todo)-1].Direct()
		todo = todo[:len(todo)-1]
		switch {
		case t.Kind == term.Cons:
			todo = append(todo, t.Right, t.Left)
		case isFloat(t):
			room -= roomOfFloat
		default:
			room--
		}
	}
	return len(all) > maxItems || room < 0
}

// edges returns the first and the last of all, with nil for those between.
func edges(all []*term.Term) []*term.Term {
	if len(all) <= mostAtEdges {
		return all
	}
	return slices.Concat(all[:atEachEdge], []*term.Term{nil}, all[len(all)-atEachEdge:])
}

// withDots typesets what edges returns.
func (s *setter) withDots(shown []*term.Term) (boxes []box) {
	for _, t := range shown {
		if t == nil {
			boxes = append(boxes, dots)
		} else {
			boxes = append(boxes, s.term(t))
		}
	}
	return boxes
}

// sized writes the size of a list or a matrix at its corner.
func (b box) sized(size string) box {
	b.tex, b.level = b.tex+`_{\,`+size+"}", power
	return b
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

// item typesets a selection as a subscript, since 2(p) would read as a product.
func (s *setter) item(list *term.Term, index box) box {
	b, subscript := s.term(list), "_{"+index.sealed()+"}"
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
