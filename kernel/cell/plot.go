package cell

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// plotReach is how far a plot goes on each side, unless it is told.
const plotReach = 5

var plotCommand = command{
	name: "plot", group: derivativesGroup, usage: "%plot F", least: 1, run: runPlot,
	help: "Plots a function, a formula or a list of them. A function of two variables, or of a pair, gets a contour plot, " +
		"and a list of numbers or of points [x, y] is plotted in order. The plain text is a table of samples.",
	example: "f(x) = x*sin(x)\n%plot [f, deriv(f)] --from=-3 --to=3",
	flags: []flag{
		{name: "from", kind: expressionFlag, value: "X", help: "The left end, or a corner [x, y]. Without it, -5, or enough for the tangents or the path."},
		{name: "to", kind: expressionFlag, value: "X", help: "The right end, or the opposite corner."},
		{name: "tangent", kind: expressionFlag, value: "X", help: "Draw the first function's tangent at X, or at each of a list."},
		{name: "path", kind: expressionFlag, value: "POINTS", help: "Draw a list of points [x, y] on a contour plot."},
	},
}

// numbers evaluates a flag to a finite number, or to nested lists of them, which it flattens.
func (c *call) numbers(ctx context.Context, flag string) (all []float64, err error) {
	x, given := c.expression(flag)
	if !given {
		return nil, nil
	}
	result, err := c.engine.Evaluate(ctx, x)
	if err != nil {
		return nil, err
	}
	lets := map[*term.Atom]*term.Term{} // a result names its large shared parts
	for pending := []*term.Term{result.Term}; len(pending) > 0 && ctx.Err() == nil; {
		t := pending[len(pending)-1]
		switch pending = pending[:len(pending)-1]; {
		case t.Kind == term.Cons:
			pending = append(pending, t.Right, t.Left)
		case t.Kind == term.Let:
			lets[t.Atom], pending = t.Left, append(pending, t.Right)
		case lets[t.Atom] != nil:
			pending = append(pending, lets[t.Atom])
		case t.Kind == term.Number && isFinite(t.Atom.Value.Float64()):
			all = append(all, t.Atom.Value.Float64())
		case t.Kind == term.Number:
			return nil, c.misuse(x.Place, "--%s needs finite numbers, but %s has %.6g", flag, quote(x.Place.Text()), t.Atom.Value.Float64())
		case t.Kind != term.Nil:
			return nil, c.misuse(x.Place, "--%s needs numbers, not %s", flag, quote(x.Place.Text()))
		}
	}
	return all, context.Cause(ctx)
}

func isFinite(f float64) bool { return math.Abs(f) <= math.MaxFloat64 }

func runPlot(ctx context.Context, c *call) (err error) {
	given := map[string][]float64{}
	for _, f := range c.command.flags {
		if given[f.name], err = c.numbers(ctx, f.name); err != nil {
			return err
		}
	}
	var path [][2]float64
	marked := [2][]float64{given["tangent"]}
	for point := range slices.Chunk(given["path"], 2) {
		if len(point) < 2 {
			return c.misuse(c.flags["path"].place, "--path needs a list of points [x, y]")
		}
		path, marked[0], marked[1] = append(path, [2]float64(point)), append(marked[0], point[0]), append(marked[1], point[1])
	}
	options := engine.SampleOptions{Tangents: given["tangent"]}
	for axis, ends := range []*[2]float64{&options.X, &options.Y} {
		if *ends, err = c.plotRange(axis, given, marked[axis]); err != nil {
			return err
		}
	}
	samples, err := c.engine.Sample(ctx, c.args[0], options)
	isSurface := len(samples.Variables) == 2
	switch {
	case err != nil:
		return c.withExample(err)
	case samples.Variables == nil && len(c.flags) > 0:
		return c.misuse(c.args[0].Place, "a list of numbers or points is plotted whole, and takes no flags; take and drop choose a part")
	case isSurface && c.has("tangent"):
		return c.misuse(c.flags["tangent"].place, "--tangent is for a function of one variable")
	case !isSurface && (c.has("path") || len(given["from"]) > 1 || len(given["to"]) > 1):
		return c.misuse(c.args[0].Place, "a path or a corner is for a function of two variables, but this has one")
	case isSurface:
		return c.show(c.style.Contour(ctx, display.Contour{
			Title: legend(c.args[0], 1)[0], XLabel: samples.Variables[0], YLabel: samples.Variables[1],
			X: options.X, Y: options.Y, Z: samples.Values, Path: path, Coarse: samples.Coarse,
		}))
	}
	return c.showCurves(ctx, samples, options.Tangents)
}

func (c *call) showCurves(ctx context.Context, samples engine.Samples, tangents []float64) error {
	plot := display.Plot{XLabel: "item", X: samples.X, Discrete: samples.Variables == nil}
	if samples.Variables != nil {
		plot.XLabel = samples.Variables[0]
	} else if samples.Points {
		plot.XLabel = "x"
	}
	for i, name := range legend(c.args[0], len(samples.Values)) {
		plot.Curves = append(plot.Curves, display.Curve{Name: name, Y: samples.Values[i], Poles: samples.Poles[i], Detail: samples.Details[i]})
	}
	for i, x := range tangents {
		if isFinite(samples.Heights[i]) && isFinite(samples.Slopes[i]) {
			plot.Tangents = append(plot.Tangents, display.Tangent{X: x, Y: samples.Heights[i], Slope: samples.Slopes[i]})
		} else {
			c.out.Note(fmt.Sprintf("there is no tangent at %g: the value or the slope is not finite", x))
		}
	}
	return c.show(c.style.Plot(ctx, plot))
}

// plotRange returns the ends of an axis. An end that is not given leaves room for the marked points.
func (c *call) plotRange(axis int, given map[string][]float64, marked []float64) (ends [2]float64, err error) {
	ends = [2]float64{-plotReach, plotReach}
	if len(marked) > 0 {
		low, high := slices.Min(marked), slices.Max(marked)
		margin := max(high/4-low/4, math.Abs(high)/1e6)
		if low == high || !c.has("path") {
			margin = max(margin, plotReach/2.0)
		}
		ends = [2]float64{max(low-margin, -math.MaxFloat64), min(high+margin, math.MaxFloat64)}
	}
	for i, flag := range []string{"from", "to"} {
		if values := given[flag]; len(values) == 1 || len(values) == 2 {
			ends[i] = values[min(axis, len(values)-1)]
		} else if c.has(flag) {
			return ends, c.misuse(c.flags[flag].place, "--%s needs a number or a corner [x, y]", flag)
		}
	}
	if ends[0] >= ends[1] && !c.has("to") {
		ends[1] = ends[0] + 2*plotReach
	} else if ends[0] >= ends[1] && !c.has("from") {
		ends[0] = ends[1] - 2*plotReach
	}
	if ends[0] >= ends[1] {
		return ends, c.misuse(c.place, "the range from %g to %g is empty: --from must be less than --to", ends[0], ends[1])
	}
	return ends, nil
}

// legend names n curves as the user wrote them: by the items of a list, or else by number.
func legend(x engine.Expression, n int) (names []string) {
	text := strings.Join(strings.Fields(x.Place.Text()), " ")
	if x.Term.Kind == term.Cons && strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		depth, start := 0, 1
		for i, r := range text {
			if r == '(' || r == '[' {
				depth++
			} else if r == ')' || r == ']' {
				depth--
			}
			if r == ',' && depth == 1 || i == len(text)-1 {
				names, start = append(names, abridge(strings.TrimSpace(text[start:i]))), i+1
			}
		}
	}
	switch {
	case len(names) == n:
		return names
	case n == 1:
		return []string{abridge(text)}
	}
	names = make([]string, n)
	for i := range names {
		names[i] = fmt.Sprintf("item %d of %s", i+1, abridge(text))
	}
	return names
}
