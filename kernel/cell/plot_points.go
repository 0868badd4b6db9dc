package cell

import (
	"cmp"
	"context"
	"slices"

	"example.com/srl/engine"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// mostClasses is how many have a colour and a shape of their own.
const mostClasses = 12

// columns reads %plot XS, YS. YS may be several lists.
func (c *call) columns(ctx context.Context) (xs []float64, ys [][]float64, err error) {
	xs, err = c.vector(ctx, c.args[0], "%plot XS, YS")
	if err != nil {
		return nil, nil, orHinting(err, "several functions go in a list: %plot [f, g]")
	}
	a, err := c.array(ctx, c.args[1], "%plot XS, YS")
	if err != nil {
		return nil, nil, err
	}
	ys, ok := rowsOf(a)
	if values, isVector := vectorOf(a); isVector {
		ys = [][]float64{values}
	}
	if !ok || len(ys[0]) != len(xs) || len(ys) > mostClasses {
		return nil, nil, c.misuse(c.args[1].Place, "XS has %s, so YS must be a list of as many, or up to %d such lists, but it is %s", english.CountInWords(len(xs), "number"), mostClasses, shapeInWords(a))
	}
	return xs, ys, nil
}

// plotColumns joins the points of %plot XS, YS.
func (c *call) plotColumns(ctx context.Context) error {
	if err := c.requireKind(linePlot); err != nil {
		return err
	}
	w, err := c.window(ctx)
	if err != nil {
		return err
	}
	o, err := c.overlays(ctx)
	if err != nil {
		return err
	}
	xs, ys, err := c.columns(ctx)
	if err != nil {
		return err
	}
	samples := samplesOf(xs, ys)
	return c.showCurves(ctx, linePlot, samples, w, o)
}

// points are those of a scatter plot, with the names of their coordinates.
type points struct {
	xs, ys []float64
	axes   []string
}

// pointsOf reads the value of x as an n×2 matrix, or as two vectors in a list.
func (c *call) pointsOf(a exchange.Array, x engine.Expression, user string) (p points, err error) {
	rows, isMatrix := rowsOf(a)
	switch {
	case isMatrix && a.Lists != nil && len(rows[0]) == 2:
		p.axes = []string{"x", "y"}
		for _, row := range rows {
			p.xs, p.ys = append(p.xs, row[0]), append(p.ys, row[1])
		}
		return p, nil
	case isMatrix && len(rows) == 2:
		return points{rows[0], rows[1], legend(x, 2)}, nil
	}
	return p, c.misuse(x.Place, "%s needs an n×2 matrix or two vectors [XS, YS], but this is %s", user, shapeInWords(a)).
		Hinting("one point is [[x, y]], and map(take(2), X) gives the first two columns of X")
}

// scatteredPoints reads the one argument of a scatter plot. A vector goes against the places of its items.
func (c *call) scatteredPoints(ctx context.Context) (p points, err error) {
	x := c.args[0]
	a, err := c.array(ctx, x, string(scatterPlot))
	if err != nil {
		return p, orHinting(err, "to draw points over a function f, write %plot f --points=X")
	}
	values, isVector := vectorOf(a)
	if !isVector || a.Lists != nil && len(a.Lists[0].Numbers) == 2 {
		return c.pointsOf(a, x, string(scatterPlot))
	}
	p = points{ys: values, axes: []string{"item", legend(x, 1)[0]}}
	for i := range values {
		p.xs = append(p.xs, float64(i+1))
	}
	return p, nil
}

// overlaidPoints returns the classes of --points, or nil without it.
func (c *call) overlaidPoints(ctx context.Context) ([]exchange.Class, error) {
	x, given := c.expression("points")
	if !given {
		return nil, nil
	}
	a, err := c.array(ctx, x, "--points")
	if err != nil {
		return nil, err
	}
	p, err := c.pointsOf(a, x, "--points")
	if err != nil {
		return nil, err
	}
	return c.classes(ctx, p)
}

// classes sorts points by the labels of --classes, from the lowest. Without it there is one class, with no name.
func (c *call) classes(ctx context.Context, p points) (classes []exchange.Class, err error) {
	labels := make([]float64, len(p.xs))
	x, isLabelled := c.expression("classes")
	if isLabelled {
		labels, err = c.vector(ctx, x, "--classes")
		if err != nil {
			return nil, err
		}
	}
	if len(labels) != len(p.xs) {
		return nil, c.misusedFlag("classes", "--classes needs a label for each of the %d points, but it has %d", len(p.xs), len(labels))
	}
	for i, label := range labels {
		k, known := slices.BinarySearchFunc(classes, label, compareLabel)
		if !known && len(classes) == mostClasses {
			return nil, c.misusedFlag("classes", "--classes can tell up to %d labels apart, but these are more", mostClasses).
				Hinting("round turns probabilities into labels")
		}
		if !known {
			classes = slices.Insert(classes, k, exchange.Class{Label: label})
		}
		classes[k].Points = append(classes[k].Points, [2]float64{p.xs[i], p.ys[i]})
	}
	if !isLabelled {
		return classes, nil
	}
	names, err := c.names(ctx, "legend", len(classes), "class")
	for i, class := range classes {
		classes[i].Name = "class " + numberName(class.Label)
		if names != nil {
			classes[i].Name = names[i]
		}
	}
	return classes, err
}

// compareLabel puts nan last, so that a missing label leaves the others their colours.
func compareLabel(class exchange.Class, label float64) int { return cmp.Compare(-label, -class.Label) }

func (c *call) plotScatter(ctx context.Context) error {
	if err := c.requireKind(scatterPlot); err != nil {
		return err
	}
	w, err := c.window(ctx)
	if err != nil {
		return err
	}
	classes, axes, err := c.scattered(ctx)
	if err != nil {
		return err
	}
	if c.has("legend") && !c.has("classes") {
		names, err := c.names(ctx, "legend", len(classes), "set of points")
		if err != nil {
			return err
		}
		for i, name := range names {
			classes[i].Name = name
		}
	}
	return c.show(c.style.Plot(ctx, c.newPlot(axes[0], axes[1], w, classes)))
}

// scattered reads the arguments of a scatter plot. Several lists of ys make a class each.
func (c *call) scattered(ctx context.Context) (classes []exchange.Class, axes []string, err error) {
	if len(c.args) == 1 {
		p, err := c.scatteredPoints(ctx)
		if err != nil {
			return nil, nil, err
		}
		classes, err = c.classes(ctx, p)
		return classes, p.axes, err
	}
	xs, ys, err := c.columns(ctx)
	if err != nil {
		return nil, nil, err
	}
	axes, names := []string{legend(c.args[0], 1)[0], ""}, legend(c.args[1], len(ys))
	if len(ys) == 1 {
		classes, err = c.classes(ctx, points{xs: xs, ys: ys[0]})
		return classes, []string{axes[0], names[0]}, err
	}
	if c.has("classes") {
		return nil, nil, c.misusedFlag("classes", "--classes is for one list of ys, but here are %d", len(ys))
	}
	for i, name := range names {
		class := exchange.Class{Name: name}
		for j, x := range xs {
			class.Points = append(class.Points, [2]float64{x, ys[i][j]})
		}
		classes = append(classes, class)
	}
	return classes, axes, nil
}

// samplesOf returns lists of numbers as curves, which have nothing between their samples.
func samplesOf(xs []float64, ys [][]float64) engine.Samples {
	samples := engine.Samples{X: xs, Values: ys, Poles: make([][]int, len(ys))}
	private.Of(&samples).Details = make([]exchange.Detail, len(ys))
	return samples
}
