package display

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.com/srl/display/internal/chart"
	"example.com/srl/internal/steady"
)

// Images are matrices to show with a colour for each cell, all on one scale.
type Images struct {
	Title, XLabel, YLabel string
	Matrices              []Matrix // at least one
	// Colours is Blues, coolwarm, gray, gray_r or viridis. Without it, values of both
	// signs get coolwarm, which is white at 0, and others get Blues.
	Colours string
	// Limits are the values at the ends of the colours, as for an Axis.
	Limits [2]float64
	// Annotate writes each value in its cell.
	Annotate bool
	// Names are those of the rows and of the columns of a single matrix. Without them they count from 1.
	Names []string
}

// A Matrix has at least one row, from the top down. They are of one length, which is not 0.
type Matrix struct {
	Title string
	Rows  [][]float64
}

// Images draws im. The plain text is the shape and the range of each matrix.
func (s Style) Images(ctx context.Context, im Images) (Bundle, error) {
	images := chart.Images{
		Labels: chart.Labels{Title: im.Title, X: im.XLabel, Y: im.YLabel},
		Ramp:   im.Colours, Limits: im.Limits, Annotate: im.Annotate, Names: im.Names, Steady: steady.From(ctx),
	}
	table := Table{Title: im.Title, Headers: []string{"image", "shape", "values"}}
	cells, nans := 0, 0
	for i, m := range im.Matrices {
		images.Matrices = append(images.Matrices, chart.Matrix(m))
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
		table.Note = fmt.Sprintf("nan in %d of the %s", nans, count(cells, "cell"))
	}
	var notes []string
	if im.Annotate && !images.HasRoomForNumbers() {
		notes = append(notes, "the cells are too small to hold their numbers")
	}
	return s.chart(ctx, table, notes, "Matrices as images", images.Picture)
}
