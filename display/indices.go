package display

import (
	"context"
	"slices"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// Indices serves %debruijn. It shows a term with names and with indices, the given form
// first, and below them a row for each variable with the indices that stand for it.
func (p privateStyle) Indices(ctx context.Context, v exchange.Indices) (Bundle, error) {
	s := p.Owner
	forms := Table{Notation: v.Notation, Rows: [][]Cell{
		{faint("with names"), Term(v.Named, nil)},
		{faint("with indices"), Term(v.Nameless, nil)},
	}}
	if v.GivenNameless {
		slices.Reverse(forms.Rows)
	}
	if v.Written != nil {
		forms.Rows = slices.Insert(forms.Rows, 0, []Cell{faint("as written"), Term(v.Written, nil)})
	}
	tables := []Table{forms}
	pointers := Table{Notation: v.Notation, Headers: []string{"Variable", "Its indices"}}
	for _, p := range v.Pointers {
		remark := ""
		switch {
		case p.IsFree:
			remark = "free"
		case p.Occurrences == 0:
			remark = "not used"
		}
		pointers.Rows = append(pointers.Rows, []Cell{cellOf(markup.Term, p.Name), Term(p.Term, nil), faint(remark)})
	}
	if pointers.Rows != nil {
		tables = append(tables, pointers)
	}
	tables[len(tables)-1].Note = v.Remark
	b, err := s.Table(ctx, tables...)
	return withNotes(b, v.Notes...), err
}

// workingOf returns the lines that lead up to a step.
func workingOf(step engine.Step) []exchange.Working {
	if private.Of(&step).Detail == nil {
		return nil
	}
	return private.Of(&step).Detail.Working
}

// workingCell shows a line's equation, with its comment after it.
func workingCell(w exchange.Working) Cell {
	c := phraseCell(w.Equation, markup.Term)
	if w.Comment == nil {
		return c
	}
	return Join(c, cellOf(markup.Term, "  "), faint("# "), phraseCell(w.Comment, markup.Faint))
}

func phraseCell(p exchange.Phrase, kind markup.Kind) (c Cell) {
	for _, piece := range p {
		if piece.Term != nil {
			c = Join(c, Term(piece.Term, nil))
		} else {
			c = Join(c, cellOf(kind, piece.Text))
		}
	}
	return c
}
