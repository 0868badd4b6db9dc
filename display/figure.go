package display

import (
	"strconv"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

const (
	figureDigits = 6
	// listedFigures is the most numbers that one cell lists.
	listedFigures = 24
)

// figureText writes a number in decimals, since a column of fractions is hard to compare.
func figureText(n num.Number) string {
	if n.IsInteger() {
		return latex.Short(n)
	}
	return latex.Rounded(n, figureDigits)
}

func numeral(text string) Cell { return maths(latex.Numeral(text), text) }

// figure shows a number, a formula, or the start of nested lists of them.
func figure(t *term.Term) Cell {
	room := listedFigures
	var write func(*term.Term) Cell
	write = func(t *term.Term) Cell {
		items, rest := t.Items()
		room--
		switch {
		case t.Kind == term.Number:
			return numeral(figureText(t.Atom.Value))
		case rest.Kind != term.Nil:
			return Formula(rounded(t))
		}
		list := Text("[")
		for i, item := range items {
			if i > 0 {
				list = Join(list, Text(", "))
			}
			if room <= 0 {
				return Join(list, Text("… "+strconv.Itoa(len(items)-i)+" more]"))
			}
			list = Join(list, write(item))
		}
		return Join(list, Text("]"))
	}
	return write(t)
}

// factor is figure, with brackets round a negative number.
func factor(t *term.Term) Cell {
	if t.Kind == term.Number && t.Atom.Value.Sign() < 0 {
		text := figureText(t.Atom.Value)
		return maths("("+latex.Numeral(text)+")", "("+text+")")
	}
	return figure(t)
}

// rounded returns t with the floats in its first few hundred nodes cut to the digits of a figure.
func rounded(t *term.Term) *term.Term {
	room := maxFormulaNodes
	var round func(*term.Term) *term.Term
	round = func(t *term.Term) *term.Term {
		room--
		if t == nil || room < 0 {
			return t
		}
		if t.Kind == term.Number && !t.Atom.Value.IsExact() {
			if f, err := strconv.ParseFloat(figureText(t.Atom.Value), 64); err == nil {
				return term.NewNumber(num.Float(f))
			}
		}
		copied := *t
		copied.Left, copied.Right = round(t.Left), round(t.Right)
		return &copied
	}
	return round(t)
}
