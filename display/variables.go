package display

import (
	"context"
	"strings"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// Variables shows a term with each bound occurrence numbered as its λ is. The rich
// forms highlight the free ones. A table below counts them.
func (s Style) Variables(ctx context.Context, v engine.Variables) (Bundle, error) {
	table, free := Table{}, map[string]bool{}
	for _, x := range v.Free {
		kind := "free"
		if free[x.Name] = true; x.Defined {
			kind = "free, and defined"
		}
		table.Rows = append(table.Rows, []Cell{cellOf(markup.Term, x.Name), Text(kind), faint(count(x.Occurrences, "occurrence"))})
	}
	for _, x := range v.Bound {
		table.Rows = append(table.Rows, []Cell{cellOf(markup.Term, x.Name), Text("bound"), faint(count(x.Occurrences, "occurrence"))})
	}
	if v.Free == nil {
		table.Note = "nothing is free, so the term is closed"
	}
	const fence = "\x00"
	text, _, err := term.Style{Notation: v.Notation, Limit: s.Limit, Escape: func(piece string) string {
		if free[piece] {
			return fence + piece + fence
		}
		return piece
	}}.Text(ctx, v.Term)
	if err != nil {
		return Bundle{}, err
	}
	for i, piece := range strings.Split(text, fence) {
		table.Intro.parts = append(table.Intro.parts, part{Span: markup.Span{Kind: markup.Term, Text: piece, Marked: i%2 == 1}})
	}
	return s.Table(ctx, table)
}
