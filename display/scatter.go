package display

import (
	"cmp"
	"fmt"

	"example.com/srl/display/internal/chart"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
	"example.com/srl/internal/private"
)

func coordinates(classes ...exchange.Class) (xs, ys []float64) {
	for _, class := range classes {
		for _, p := range class.Points {
			xs, ys = append(xs, p[0]), append(ys, p[1])
		}
	}
	return xs, ys
}

// classTable is the plain text of a scatter plot: the size and the ranges of each class.
func (p Plot) classTable() Table {
	table := Table{Title: p.Title, Headers: []string{"class", "points", cmp.Or(p.XLabel, "x"), cmp.Or(p.YLabel, "y")}}
	for _, class := range private.Of(&p).Classes {
		xs, ys := coordinates(class)
		table.Rows = append(table.Rows, []Cell{Text(cmp.Or(class.Name, "all")), Text(fmt.Sprint(len(xs))), rangeCell(xs), rangeCell(ys)})
	}
	return table
}

func rangeCell(values ...[]float64) Cell {
	low, high := chart.Extent(values...)
	if low > high {
		return Text("none finite")
	}
	return Text(short(low) + " to " + short(high))
}

// classRemarks returns a remark on the points over a curve or a contour, if there are any.
func classRemarks(classes []exchange.Class) []string {
	xs, _ := coordinates(classes...)
	switch len(classes) {
	case 0:
		return nil
	case 1:
		return []string{"with " + english.Count(len(xs), "point")}
	}
	return []string{fmt.Sprintf("with %s in %d classes", english.Count(len(xs), "point"), len(classes))}
}

// unplaced returns a note if some points have no place on any axes.
func unplaced(classes []exchange.Class) []string {
	xs, ys := coordinates(classes...)
	n := 0
	for i := range xs {
		if !ieee.IsFinite(xs[i]) || !ieee.IsFinite(ys[i]) {
			n++
		}
	}
	if n == 0 {
		return nil
	}
	return []string{fmt.Sprintf("a point with nan or inf has no place, so the plot leaves out %d of the %s", n, english.Count(len(xs), "point"))}
}
