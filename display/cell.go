package display

import (
	"context"
	"slices"
	"strings"

	"example.com/srl/display/internal/latex"
	"example.com/srl/display/internal/markup"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
)

// A Cell is a line of a table's content. The zero Cell is empty.
type Cell struct{ parts []part }

// A part is a span that is ready, or one whose text waits for a style and a notation.
type part struct {
	markup.Span
	term, mark *term.Term
	shared     map[*term.Term]int // see engine.Trace
}

func cellOf(kind markup.Kind, text string) Cell {
	return Cell{[]part{{Span: markup.Span{Kind: kind, Text: text}}}}
}

// Text returns a cell of prose. No character in it is markup.
func Text(text string) Cell { return cellOf(markup.Text, text) }

// Code returns a cell of what a user might type.
func Code(text string) Cell { return cellOf(markup.Code, text) }

// Term returns a cell that shows t in the table's notation. The rich forms
// highlight mark, which is a node of t or nil.
func Term(t, mark *term.Term) Cell {
	return Cell{[]part{{Span: markup.Span{Kind: markup.Term}, term: t, mark: mark}}}
}

// Formula returns a cell that shows t typeset, and in plain text with infix operators.
func Formula(t *term.Term) Cell {
	return Cell{[]part{{Span: markup.Span{Kind: markup.Math}, term: t}}}
}

// Number returns a cell that shows n, to six digits if it is a float or is long.
func Number(n num.Number) Cell {
	text := latex.Short(n)
	return maths(latex.Numeral(text), text)
}

// Join returns the cells one after another, as one.
func Join(cells ...Cell) (all Cell) {
	for _, c := range cells {
		all.parts = slices.Concat(all.parts, c.parts)
	}
	return all
}

func faint(text string) Cell  { return cellOf(markup.Faint, text) }
func strong(text string) Cell { return cellOf(markup.Strong, text) }

// maths returns a cell of ready-made LaTeX, without $ delimiters, and its plain form.
func maths(tex, plain string) Cell {
	return Cell{[]part{{Span: markup.Span{Kind: markup.Math, Text: plain, LaTeX: tex}}}}
}

// maxCellText is the most bytes of a term in a cell, under a Style with a Limit.
const maxCellText = 1500

// line writes out the terms in c.
func (s Style) line(ctx context.Context, c Cell, notation term.Notation) (line markup.Line, err error) {
	printer := s.printer(notation, min(s.Limit, maxCellText))
	for _, p := range c.parts {
		switch {
		case p.term == nil:
			line = append(line, p.Span)
		case p.Kind == markup.Math:
			p.Text, err = formulaText(ctx, p.term, printer)
			if err != nil {
				return nil, err
			}
			if s.Rich {
				p.LaTeX, _ = latex.Formula(p.term, notation)
			}
			line = append(line, p.Span)
		default:
			spans, err := markedSpans(ctx, p, printer)
			if err != nil {
				return nil, err
			}
			line = append(line, spans...)
		}
	}
	return line, nil
}

// markedSpans writes p's term, with a span of its own for each occurrence of its mark.
func markedSpans(ctx context.Context, p part, printer term.Style) ([]markup.Span, error) {
	printer.Mark, printer.Open, printer.Close = p.mark, fence, fence
	if len(p.shared) > 0 {
		return sharedSpans(ctx, p, printer)
	}
	text, _, err := printer.Text(ctx, p.term)
	return fencedSpans(text), err
}

// fence stands before and after each marked part in the text of a term.
const fence = exchange.Fence

func fencedSpans(text string) (spans []markup.Span) {
	for i, piece := range strings.Split(text, fence) {
		spans = append(spans, markup.Span{Kind: markup.Term, Text: piece, Marked: i%2 == 1})
	}
	return spans
}
