package display

import (
	"context"
	"fmt"
	"math"
	"strings"

	"example.com/srl/display/internal/chart"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// A Contour is a function of two variables, sampled on an even grid, and what is
// drawn over it.
type Contour struct {
	Title, XLabel, YLabel string
	X, Y                  [2]float64  // the ends of each axis, the lower first
	Z                     [][]float64 // rows from Y[0] to Y[1], each from X[0] to X[1]
	Path                  [][2]float64

	//lint:ignore U1000 private.Of opens it.
	contourFields
}

type contourFields = private.Fields[struct {
	Coarse bool // the samples may not follow the function, which the picture and a note say
	// Level, if set, is drawn boldly, with a tint on each side.
	Level *float64
	// Classes are points. If every sample is the Label of one, each has its region tinted.
	Classes []exchange.Class
	// Gradients are drawn as arrows. They lie on a square grid.
	Gradients []exchange.Gradient
}]

// Contour draws c. The plain text is a short table of its samples.
func (s Style) Contour(ctx context.Context, c Contour) (Bundle, error) {
	table := Table{Title: c.Title, Headers: []string{c.YLabel + ` \ ` + c.XLabel}}
	var columns []int
	if len(c.Z) > 0 {
		columns = spread(len(c.Z[0]), listedGrid)
	}
	for _, i := range columns {
		table.Headers = append(table.Headers, short(between(c.X, i, len(c.Z[0]))))
	}
	for _, j := range spread(len(c.Z), listedGrid) {
		row := []Cell{Text(short(between(c.Y, j, len(c.Z))))}
		for _, i := range columns {
			row = append(row, sample(c.Z[j], i))
		}
		table.Rows = append(table.Rows, row)
	}
	table.Note = strings.Join(c.overlays(), "; ")
	over := private.Of(&c)
	contour := chart.Contour{
		Labels: chart.Labels{Title: c.Title, X: c.XLabel, Y: c.YLabel}, X: c.X, Y: c.Y, Z: c.Z,
		Path: c.Path, Gradients: over.Gradients, Coarse: over.Coarse, Level: over.Level, Classes: over.Classes, Steady: private.Of(&s).Steady,
	}
	return s.chart(ctx, table, c.warnings(), "A contour plot", contour.Picture)
}

// overlays describes what is drawn over the contours.
func (c Contour) overlays() (notes []string) {
	over := private.Of(&c)
	if len(c.Path) > 0 {
		from, to := c.Path[0], c.Path[len(c.Path)-1]
		notes = append(notes, fmt.Sprintf("the path goes from (%s, %s) to (%s, %s) in %s",
			short(from[0]), short(from[1]), short(to[0]), short(to[1]), english.Count(len(c.Path)-1, "step")))
	}
	if over.Level != nil {
		notes = append(notes, "the level "+short(*over.Level)+" is marked")
	}
	if _, steepest := chart.Extent(c.slopes()); steepest > 0 {
		notes = append(notes, "the steepest arrow has slope "+short(steepest))
	}
	return append(notes, classRemarks(over.Classes)...)
}

func (c Contour) slopes() (slopes []float64) {
	for _, g := range private.Of(&c).Gradients {
		slopes = append(slopes, math.Hypot(g.Slopes[0], g.Slopes[1]))
	}
	return slopes
}

func (c Contour) warnings() (notes []string) {
	over := private.Of(&c)
	if over.Coarse {
		notes = append(notes, "the samples may not follow this function, so the contours may be false; "+zoomAdvice)
	}
	if low, high := chart.Extent(c.Z...); over.Level != nil && low <= high && (*over.Level <= low || *over.Level >= high) {
		notes = append(notes, fmt.Sprintf("the function does not cross the level %s here: its values go from %s to %s", short(*over.Level), short(low), short(high)))
	}
	if _, steepest := chart.Extent(c.slopes()); over.Gradients != nil && steepest <= 0 {
		notes = append(notes, "there are no arrows: the gradient is zero, or has no value, wherever it was taken")
	}
	return append(notes, unplaced(over.Classes)...)
}
