package display

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"example.com/srl/display/internal/chart"
	"example.com/srl/display/internal/latex"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/internal/steady"
)

// How many of the samples along an axis the plain text of a plot lists.
const (
	listedSamples = 11
	listedGrid    = 5
)

const zoomAdvice = "try a narrower --from and --to"

// A Plot is functions of one variable, sampled at the same points. A sample that
// is nan or infinite leaves a gap. The picture does not follow a pole all the way
// up, and does not join the sides of a pole or a step.
type Plot struct {
	Title, XLabel, YLabel string
	X                     []float64 // in rising order, unless Discrete
	Curves                []Curve
	Tangents              []Tangent
	Log                   bool // both axes are logarithmic; not for tangents
	Discrete              bool // the samples are all there is, and are joined in order
	XAxis, YAxis          Axis
	Classes               []Class // points that are not joined
}

// An Axis says how a plot shows one coordinate. The zero Axis is linear, and fits the values.
type Axis struct {
	Log bool // not for tangents
	// Limits are its ends. An infinite end fits the values, and so do both if they are equal.
	Limits [2]float64
}

// A Class is points that share a colour and a shape. If it has a Name, that is in the legend.
type Class struct {
	Name   string
	Label  float64
	Points [][2]float64
}

// A Curve is a function's name in the legend, and its value at each X.
type Curve struct {
	Name  string
	Y     []float64
	Poles []int // the samples beside which it grows without bound
	// Detail is what it does between the samples. It is not for a Discrete plot.
	Detail engine.Detail
}

// A Tangent is a point to mark, and the slope of a line through it.
type Tangent struct{ X, Y, Slope float64 }

// Plot draws p. The plain text is a short table of its samples. A curve that they
// cannot follow gets a note, and so do values that an Axis cannot show.
func (s Style) Plot(ctx context.Context, p Plot) (Bundle, error) {
	warnings := p.warnings()
	if p.Log {
		p.XAxis.Log, p.YAxis.Log = true, true
	}
	lines := chart.Lines{
		Labels: chart.Labels{Title: p.Title, X: p.XLabel, Y: p.YLabel}, X: p.X, Discrete: p.Discrete,
		XScale: chart.Scale(p.XAxis), YScale: chart.Scale(p.YAxis), Classes: drawnClasses(p.Classes), Steady: steady.From(ctx),
	}
	table := Table{Title: p.Title, Headers: []string{p.XLabel}}
	for _, curve := range p.Curves {
		lines.Curves, table.Headers = append(lines.Curves, curve.drawn()), append(table.Headers, curve.Name)
	}
	for _, i := range spread(len(p.X), listedSamples) {
		row := []Cell{Text(short(p.X[i]))}
		for _, curve := range p.Curves {
			row = append(row, sample(curve.Y, i))
		}
		table.Rows = append(table.Rows, row)
	}
	var notes []string
	for _, t := range p.Tangents {
		lines.Tangents = append(lines.Tangents, chart.Tangent(t))
		notes = append(notes, fmt.Sprintf("the tangent at (%s, %s) has slope %s", short(t.X), short(t.Y), short(t.Slope)))
	}
	if p.Curves == nil && p.Classes != nil {
		return s.chart(ctx, p.classTable(), warnings, "A scatter plot", lines.Picture)
	}
	table.Note = strings.Join(append(notes, classRemarks(p.Classes)...), "; ")
	return s.chart(ctx, table, warnings, "A plot of "+strings.Join(table.Headers[1:], ", "), lines.Picture)
}

func (c Curve) drawn() chart.Curve {
	drawn := chart.Curve{Name: c.Name, Y: c.Y, Poles: c.Poles}
	drawn.Between = chart.Between{Points: c.Detail.Points, Low: c.Detail.Low, High: c.Detail.High}
	for _, band := range c.Detail.Bands {
		drawn.Between.Bands = append(drawn.Between.Bands, chart.Band(band))
	}
	return drawn
}

func (p Plot) warnings() (notes []string) {
	for _, c := range p.Curves {
		var xs []float64
		for _, band := range c.Detail.Bands {
			xs = append(xs, band.X...)
		}
		if len(xs) > 0 {
			where := fmt.Sprintf("from %s = %s to %s", p.XLabel, short(xs[0]), short(xs[len(xs)-1]))
			if len(c.Detail.Bands) > 1 {
				where = "in places " + where
			}
			notes = append(notes, fmt.Sprintf("the samples cannot follow %s %s: it swings too fast, so a band shows its range; %s", c.Name, where, zoomAdvice))
		}
		if c.Detail.Unsure {
			notes = append(notes, fmt.Sprintf("the samples may not follow %s: not all that lies between them could be checked; %s", c.Name, zoomAdvice))
		}
		notes = append(notes, p.YAxis.leftOut(c.Name, c.Y)...)
	}
	xs, ys := coordinates(p.Classes...)
	notes = append(notes, p.XAxis.leftOut(cmp.Or(p.XLabel, "x"), append(xs, p.X...))...)
	notes = append(notes, p.YAxis.leftOut(cmp.Or(p.YLabel, "y"), ys)...)
	return append(notes, unplaced(p.Classes)...)
}

// leftOut returns a note if a log axis cannot show some of the values.
func (a Axis) leftOut(name string, values []float64) []string {
	n := 0
	for _, v := range values {
		if a.Log && v <= 0 {
			n++
		}
	}
	if n == 0 {
		return nil
	}
	return []string{fmt.Sprintf("a log axis cannot show zero or less, so it leaves out %d of the %s of %s", n, count(len(values), "value"), name)}
}

// chart shows a picture whose plain text is a table.
func (s Style) chart(ctx context.Context, t Table, notes []string, description string, draw func() picture.Picture) (Bundle, error) {
	if steady.From(ctx).Is(steady.Surveying) {
		draw() // This chooses the axes, and leaves the drawing for later.
		return Bundle{}, nil
	}
	b, err := Style{}.Table(ctx, t)
	if err != nil {
		return Bundle{}, err
	}
	b.Notes = notes
	return s.illustrate(ctx, b, description, func() (picture.Picture, error) { return draw(), nil })
}

// spread returns at most limit indices below n, evenly from the first to the last.
func spread(n, limit int) []int {
	indices := make([]int, min(n, limit))
	for i := 1; i < len(indices); i++ {
		indices[i] = int(math.Round(float64(i*(n-1)) / float64(len(indices)-1)))
	}
	return indices
}

// between returns the i-th of n evenly spaced values from one end to the other.
func between(ends [2]float64, i, n int) float64 {
	share := float64(i) / float64(max(1, n-1))
	return ends[0]*(1-share) + ends[1]*share
}

func sample(values []float64, i int) Cell {
	if i >= len(values) {
		return Cell{}
	}
	return Text(short(values[i]))
}

func short(f float64) string { return latex.Short(num.Float(f)) }
