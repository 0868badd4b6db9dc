package display

import (
	"context"

	"example.com/srl/engine"
)

// Equality says "equal" above the one normal form, or "different" above the two.
func (s Style) Equality(ctx context.Context, e engine.Equality) (Bundle, error) {
	table, forms := Table{Title: "different", Notation: e.Notation}, e.Forms
	if e.Equal {
		table.Title, forms = "equal", forms[:1]
	}
	for _, form := range forms {
		table.Rows = append(table.Rows, []Cell{Term(form, nil)})
	}
	return s.Table(ctx, table)
}
