package display

import (
	"context"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine"
	"example.com/srl/internal/english"
)

// Variables shows a term with each bound occurrence numbered as its λ is. The rich
// forms highlight the free ones. A table below counts them.
func (s Style) Variables(ctx context.Context, v engine.Variables) (Bundle, error) {
	table, free := Table{}, map[string]bool{}
	for _, x := range v.Free {
		kind := "free"
		free[x.Name] = true
		if x.Defined {
			kind = "free, and defined"
		}
		table.Rows = append(table.Rows, []Cell{cellOf(markup.Term, x.Name), Text(kind), faint(english.Count(x.Occurrences, "occurrence"))})
	}
	for _, x := range v.Bound {
		table.Rows = append(table.Rows, []Cell{cellOf(markup.Term, x.Name), Text("bound"), faint(english.Count(x.Occurrences, "occurrence"))})
	}
	if v.Free == nil {
		table.Note = "nothing is free, so the term is closed"
	}
	plain, rich := table, table
	var err error
	plain.Intro, err = s.withFreeMarked(ctx, v, free)
	if err != nil {
		return Bundle{}, err
	}
	rich.Intro, err = s.forRich().withFreeMarked(ctx, v, free)
	if err != nil {
		return Bundle{}, err
	}
	return s.tables(ctx, []Table{plain}, []Table{rich})
}

// withFreeMarked writes the term, with a mark on each of the free names.
func (s Style) withFreeMarked(ctx context.Context, v engine.Variables, free map[string]bool) (Cell, error) {
	printer := s.printer(v.Notation, s.Limit)
	printer.Escape = func(piece string) string {
		if free[piece] {
			return fence + piece + fence
		}
		return piece
	}
	text, _, err := printer.Text(ctx, v.Term)
	var c Cell
	for _, span := range fencedSpans(text) {
		c.parts = append(c.parts, part{Span: span})
	}
	return c, err
}
