package display

import (
	"context"

	"example.com/srl/engine"
)

// Equality says "equal" above the one form, or "different" above the two.
func (s Style) Equality(ctx context.Context, e engine.Equality) (Bundle, error) {
	table, forms := Table{Title: "different", Notation: e.Notation}, e.Forms
	if e.Equal {
		table.Title, forms = "equal", forms[:1]
	}
	switch {
	case e.Unfinished && e.Equal:
		table.Note = "both reduce to this term; no normal form was found"
	case e.Unfinished:
		table.Note = "they reduce to these terms, which differ in a part that no step can change"
	}
	for _, form := range forms {
		table.Rows = append(table.Rows, []Cell{Term(form, nil)})
	}
	return s.Table(ctx, table)
}
