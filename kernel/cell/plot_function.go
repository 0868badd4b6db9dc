package cell

import (
	"context"
	"fmt"
	"slices"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
	"example.com/srl/internal/private"
)

// overlays are what the flags ask to draw over a function.
type overlays struct {
	tangents []float64
	path     [][2]float64
	diverges bool // The path went on to inf or nan.
	classes  []exchange.Class
}

// framedOfDiverging is how many points of a path that diverges get room in the picture.
const framedOfDiverging = 3

func (c *call) overlays(ctx context.Context) (o overlays, err error) {
	o.tangents, err = c.numbers(ctx, "tangent")
	if err != nil {
		return o, err
	}
	o.path, o.diverges, err = c.path(ctx)
	if err != nil {
		return o, err
	}
	o.classes, err = c.overlaidPoints(ctx)
	return o, err
}

// path returns the points of --path as far as they are finite. A descent with too
// high a rate overflows, and how it gets there is worth seeing.
func (c *call) path(ctx context.Context) (points [][2]float64, diverges bool, err error) {
	coordinates, err := c.floats(ctx, "path")
	if err != nil {
		return nil, false, err
	}
	if len(coordinates)%2 != 0 {
		return nil, false, c.misusedFlag("path", "--path needs a list of points [x, y]")
	}
	for p := range slices.Chunk(coordinates, 2) {
		if ieee.IsFinite(p[0]) && ieee.IsFinite(p[1]) {
			points = append(points, [2]float64(p))
			continue
		}
		if len(points) == 0 {
			return nil, false, c.misusedFlag("path", "--path must start at a point with finite numbers")
		}
		c.out.Note(fmt.Sprintf("the path diverges: step %d reaches inf or nan, so it is drawn up to the step before", len(points)))
		return points, true, nil
	}
	return points, false, nil
}

// coordinates returns those on one axis of what is marked, and of the points.
func (o overlays) coordinates(axis int) (marked, points []float64) {
	if axis == 0 {
		marked = slices.Clone(o.tangents)
	}
	framed := o.path
	if o.diverges {
		framed = framed[:min(len(framed), framedOfDiverging)]
	}
	for _, p := range framed {
		marked = append(marked, p[axis])
	}
	for _, class := range o.classes {
		for _, p := range class.Points {
			points = append(points, p[axis])
		}
	}
	return marked, points
}

// plotSamples plots one expression, whose value decides between curves, contours and a line through a list.
func (c *call) plotSamples(ctx context.Context) error {
	w, err := c.window(ctx)
	if err != nil {
		return err
	}
	o, err := c.overlays(ctx)
	if err != nil {
		return err
	}
	options, err := c.sampleOptions(ctx, w, o)
	if err != nil {
		return err
	}
	samples, err := c.engine.Sample(ctx, c.args[0], options)
	if err == nil && c.exploring != nil {
		samples = c.asLoneItem(ctx, samples)
	}
	switch {
	case err != nil:
		return c.withExample(err)
	case len(samples.Variables) == 2:
		return c.showContour(ctx, samples, options, o)
	case samples.Variables == nil:
		return c.showCurves(ctx, linePlot, samples, w, o)
	case w.hasCorner:
		return c.misuse(c.args[0].Place, "a corner is for a function of two variables, but this has one").Hinting("--ylim gives the range of y")
	}
	return c.showCurves(ctx, curvesPlot, samples, w, o)
}

// asLoneItem returns a list of one number as a point, and any other samples as they are. Such
// a list is sampled as a constant function, but under a slider it is the start of a longer one.
func (c *call) asLoneItem(ctx context.Context, samples engine.Samples) engine.Samples {
	if len(samples.Variables) != 1 || len(samples.Values) != 1 || slices.Min(samples.Values[0]) < slices.Max(samples.Values[0]) {
		return samples
	}
	list, err := private.MethodsOf(c.engine).Array(ctx, c.args[0])
	if err != nil || len(list.Numbers) != 1 {
		return samples
	}
	return samplesOf([]float64{1}, [][]float64{list.Numbers})
}

func (c *call) sampleOptions(ctx context.Context, w window, o overlays) (engine.SampleOptions, error) {
	options := engine.SampleOptions{Tangents: o.tangents}
	asked := private.Of(&options)
	asked.LogX, asked.LogY, asked.Gradients = c.has("logx"), c.has("logy"), c.has("arrows")
	switch {
	case slices.ContainsFunc([]string{"curve", "tangent", "logx", "logy"}, c.has):
		asked.Variables = 1
	case slices.ContainsFunc([]string{"contour", "level", "arrows", "path", "classes"}, c.has) || w.hasCorner:
		asked.Variables = 2
	}
	for end, limit := range w.axes[1].Limits {
		if !ieee.IsFinite(limit) && !c.has("ylim") {
			w.axes[1].Limits[end] = w.both[end]
		}
	}
	for axis, ends := range []*[2]float64{&options.X, &options.Y} {
		marked, points := o.coordinates(axis)
		*ends = c.sampled(w.axes[axis], marked, points, private.Of(&c.style).Steady.Range(sampledRoles[axis]))
		// The range of y serves only a contour plot.
		if ends[0] >= ends[1] && (axis == 0 || asked.Variables != 1 && !c.has("ylim")) {
			return options, c.checkAxis(exchange.Axis{Limits: *ends}, logFlags[axis])
		}
	}
	return options, nil
}

func (c *call) showContour(ctx context.Context, samples engine.Samples, options engine.SampleOptions, o overlays) error {
	if err := c.requireKind(contourPlot); err != nil {
		return err
	}
	if c.has("legend") && !c.has("classes") {
		return c.misusedFlag("legend", "on a contour plot --legend names the classes of --points, and there are none")
	}
	contour := display.Contour{
		Title:  c.caption("title", legend(c.args[0], 1)[0]),
		XLabel: c.caption("xlabel", samples.Variables[0]), YLabel: c.caption("ylabel", samples.Variables[1]),
		X: options.X, Y: options.Y, Z: samples.Values, Path: o.path,
	}
	drawn, found := private.Of(&contour), private.Of(&samples)
	drawn.Classes, drawn.Coarse, drawn.Gradients = o.classes, found.Coarse, found.Gradients
	if c.has("level") {
		level, err := c.number(ctx, "level", 0)
		if err != nil {
			return err
		}
		drawn.Level = &level
	}
	return c.show(c.style.Contour(ctx, contour))
}

// showCurves shows functions of one variable, or lists. The last argument names them.
func (c *call) showCurves(ctx context.Context, kind plotKind, samples engine.Samples, w window, o overlays) (err error) {
	if err := c.requireKind(kind); err != nil {
		return err
	}
	xLabel := "item"
	switch {
	case samples.Variables != nil:
		xLabel = samples.Variables[0]
	case len(c.args) == 2:
		xLabel = legend(c.args[0], 1)[0]
	case samples.Points:
		xLabel = "x"
	}
	plot := c.newPlot(xLabel, "", w, o.classes)
	plot.X, plot.Discrete = samples.X, kind == linePlot
	names := legend(c.args[len(c.args)-1], len(samples.Values))
	if c.has("legend") && !c.has("classes") {
		names, err = c.names(ctx, "legend", len(names), "curve")
		if err != nil {
			return err
		}
	}
	for i, name := range names {
		curve := display.Curve{Name: name, Y: samples.Values[i], Poles: samples.Poles[i]}
		private.Of(&curve).Detail = private.Of(&samples).Details[i]
		plot.Curves = append(plot.Curves, curve)
	}
	for i, x := range o.tangents {
		if ieee.IsFinite(samples.Heights[i]) && ieee.IsFinite(samples.Slopes[i]) {
			plot.Tangents = append(plot.Tangents, display.Tangent{X: x, Y: samples.Heights[i], Slope: samples.Slopes[i]})
		} else {
			c.out.Note(fmt.Sprintf("there is no tangent at %g: the value or the slope is not finite", x))
		}
	}
	return c.show(c.style.Plot(ctx, plot))
}
