package display

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/srl/display/internal/chart"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// Images draws im. The plain text is the shape and the range of each matrix.
func (p privateStyle) Images(ctx context.Context, im exchange.Images) (Bundle, error) {
	s := p.Owner
	images := chart.Images{Images: im, Steady: private.Of(&s).Steady}
	table := Table{Title: im.Title, Headers: []string{"image", "shape", "values"}}
	cells, nans := 0, 0
	for i, m := range im.Matrices {
		shape := fmt.Sprintf("%d×%d", len(m.Rows), len(m.Rows[0]))
		table.Rows = append(table.Rows, []Cell{Text(cmp.Or(m.Title, fmt.Sprint(i+1))), Text(shape), rangeCell(m.Rows...)})
		for _, row := range m.Rows {
			cells += len(row)
			for _, v := range row {
				if math.IsNaN(v) {
					nans++
				}
			}
		}
	}
	if nans > 0 {
		table.Note = fmt.Sprintf("nan in %d of the %s", nans, english.Count(cells, "cell"))
	}
	var notes []string
	if im.Annotate && !images.HasRoomForNumbers() {
		notes = append(notes, "the cells are too small to hold their numbers")
	}
	return s.chart(ctx, table, notes, "Matrices as images", images.Picture)
}
