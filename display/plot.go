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
	"example.com/srl/engine/num"
	"example.com/srl/internal/english"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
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

	//lint:ignore U1000 private.Of opens it.
	plotFields
}

type plotFields = private.Fields[struct {
	XAxis, YAxis exchange.Axis
	Classes      []exchange.Class // points that are not joined
}]

// A Curve is a function's name in the legend, and its value at each X.
type Curve struct {
	Name  string
	Y     []float64
	Poles []int // the samples beside which it grows without bound

	//lint:ignore U1000 private.Of opens it.
	curveFields
}

type curveFields = private.Fields[struct {
	// Detail is what it does between the samples. It is not for a Discrete plot.
	Detail exchange.Detail
}]

// A Tangent is a point to mark, and the slope of a line through it.
type Tangent struct{ X, Y, Slope float64 }

// Plot draws p. The plain text is a short table of its samples. A curve that they
// cannot follow gets a note, and so do values that a logarithmic axis cannot show.
func (s Style) Plot(ctx context.Context, p Plot) (Bundle, error) {
	drawn := private.Of(&p)
	warnings := p.warnings()
	if p.Log {
		drawn.XAxis.Log, drawn.YAxis.Log = true, true
	}
	lines := chart.Lines{
		Labels: chart.Labels{Title: p.Title, X: p.XLabel, Y: p.YLabel}, X: p.X, Discrete: p.Discrete,
		XScale: chart.Scale(drawn.XAxis), YScale: chart.Scale(drawn.YAxis), Classes: drawn.Classes, Steady: private.Of(&s).Steady,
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
	if p.Curves == nil && drawn.Classes != nil {
		return s.chart(ctx, p.classTable(), warnings, "A scatter plot", lines.Picture)
	}
	table.Note = strings.Join(append(notes, classRemarks(drawn.Classes)...), "; ")
	return s.chart(ctx, table, warnings, "A plot of "+strings.Join(table.Headers[1:], ", "), lines.Picture)
}

func (c Curve) drawn() chart.Curve {
	d := private.Of(&c).Detail
	return chart.Curve{Name: c.Name, Y: c.Y, Poles: c.Poles, Between: chart.Between{Points: d.Points, Bands: d.Bands, Low: d.Low, High: d.High}}
}

func (p Plot) warnings() (notes []string) {
	drawn := private.Of(&p)
	for _, c := range p.Curves {
		detail := private.Of(&c).Detail
		var xs []float64
		for _, band := range detail.Bands {
			xs = append(xs, band.X...)
		}
		if len(xs) > 0 {
			where := fmt.Sprintf("from %s = %s to %s", p.XLabel, short(xs[0]), short(xs[len(xs)-1]))
			if len(detail.Bands) > 1 {
				where = "in places " + where
			}
			notes = append(notes, fmt.Sprintf("the samples cannot follow %s %s: it swings too fast, so a band shows its range; %s", c.Name, where, zoomAdvice))
		}
		if detail.Unsure {
			notes = append(notes, fmt.Sprintf("the samples may not follow %s: not all that lies between them could be checked; %s", c.Name, zoomAdvice))
		}
		notes = append(notes, offAxis(drawn.YAxis, c.Name, c.Y)...)
	}
	xs, ys := coordinates(drawn.Classes...)
	notes = append(notes, offAxis(drawn.XAxis, cmp.Or(p.XLabel, "x"), append(xs, p.X...))...)
	notes = append(notes, offAxis(drawn.YAxis, cmp.Or(p.YLabel, "y"), ys)...)
	return append(notes, unplaced(drawn.Classes)...)
}

// offAxis returns a note if a log axis cannot show some of the values.
func offAxis(a exchange.Axis, name string, values []float64) []string {
	n := 0
	for _, v := range values {
		if a.Log && v <= 0 {
			n++
		}
	}
	if n == 0 {
		return nil
	}
	return []string{fmt.Sprintf("a log axis cannot show zero or less, so it leaves out %d of the %s of %s", n, english.Count(len(values), "value"), name)}
}

// chart shows a picture whose plain text is a table.
func (s Style) chart(ctx context.Context, t Table, notes []string, description string, draw func() picture.Picture) (Bundle, error) {
	if private.Of(&s).Steady.Is(steady.Surveying) {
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
