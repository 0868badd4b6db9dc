package latex

import "strings"

// A level says how tightly a box holds together.
type level uint8

const (
	open        level = iota // λ, cases and where, which take all that follows them
	relation                 // a < b
	sum                      // a + b
	negation                 // a minus sign before what binds tighter than this
	contraction              // a product of matrices, or ∑ A, which does not regroup with the factors beside it
	product                  // a b
	fraction
	power
	atom
)

// An edge is what a box starts or ends with. It decides whether two factors need
// a dot between them.
type edge uint8

const (
	other    edge = iota // a word, or the call of a user's function
	digit                // 2
	letter               // x
	bracket              // (a + b)
	function             // sin(x)
	bar                  // a fraction
)

// A box is a piece of typeset maths. Its text may hold the breaks of lines.go.
type box struct {
	tex         string
	level       level
	first, last edge
	tall        bool // more than a line high
}

func leaf(tex string, e edge) box { return box{tex: tex, level: atom, first: e, last: e} }

// atLeast brackets b unless it binds at least that tightly.
func (b box) atLeast(l level) box {
	if b.level >= l {
		return b
	}
	return b.between("(", ")")
}

// between sets b in brackets. \left and \right would keep a wide box from
// breaking, so that gets brackets of a fixed size.
func (b box) between(left, right string) box {
	b.level, b.first, b.last = atom, bracket, bracket
	const maxStretched = 40 // each \left is a group, of which TeX nests 255
	breakable := !strings.Contains(b.tex, hardBreak) && strings.Contains(b.tex, softBreak) && b.isWide()
	switch {
	case breakable && b.tall:
		b.tex = `\Bigl` + left + b.tex + `\Bigr` + right
	case breakable:
		b.tex = left + b.tex + right
	case b.tall && strings.Count(b.tex, `\left`) < maxStretched:
		b.tex = `\left` + left + b.sealed() + `\right` + right
	default:
		b.tex = left + b.sealed() + right
	}
	return b
}

// sealed returns text that can go inside braces: it has no breaks left in it.
func (b box) sealed() string { return stack(lines(b.tex)) }

func (b box) isWide() bool { return measure(b.tex) > lineWidth/2 }

// inline returns text that can stand beside other text. It can still break if it
// is wide.
func (b box) inline() string {
	switch {
	case strings.Contains(b.tex, hardBreak):
		return b.between("(", ")").tex
	case b.isWide():
		return b.tex
	}
	return strings.ReplaceAll(b.tex, softBreak, "")
}

// negated returns -b.
func (b box) negated() box {
	b = b.atLeast(product)
	b.tex, b.level = "-"+b.tex, negation
	return b
}

// magnitude returns the x of a box -x.
func (b box) magnitude() box {
	b.tex, b.level = strings.TrimPrefix(b.tex, "-"), product
	return b
}

// joined returns the boxes in a row, with a chance to break after each separator.
func joined(boxes []box, separator string) box {
	row := box{level: open}
	texts := make([]string, len(boxes))
	for i, b := range boxes {
		texts[i], row.tall = b.inline(), row.tall || b.tall
	}
	row.tex = strings.Join(texts, separator+softBreak)
	return row
}

// environment returns rows of cells in a LaTeX environment.
func environment(name string, rows [][]string) string {
	var b strings.Builder
	b.WriteString(`\begin{` + name + "}")
	for i, row := range rows {
		text := strings.Join(row, " & ")
		if i > 0 {
			b.WriteString(` \\`)
			if strings.Contains(text+strings.Join(rows[i-1], ""), `frac{`) {
				b.WriteString("[4pt]")
			}
		}
		if strings.HasPrefix(text, "[") { // which would be read as an optional argument
			text = "{}" + text
		}
		b.WriteString(" " + strings.TrimSpace(text))
	}
	return b.String() + ` \end{` + name + "}"
}
