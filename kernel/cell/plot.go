package cell

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

var plotCommand = command{
	name: "plot", group: derivativesGroup, usage: "%plot F", least: 1, most: 2, check: checkPlot, run: runPlot,
	help: "Plots functions, formulas, points or matrices. A function of two variables, or of a pair, gets a contour plot. " +
		"A list of numbers or of points [x, y] is plotted in order, and so is %plot XS, YS. The plain text is a table of samples.",
	example: `f(x) = x*sin(x)
%plot [f, deriv(f)] --from=-3 --to=3
%plot tan --xlim=[0, 4] --ylim=[-5, 5] --tangent=1
%plot [1, 0.1, 0.02, 0.003] --logy --title="Training loss" --xlabel=step --ylabel=loss
%plot λw.total((w - [1, 2])**2) --curve --logx
X = [[0, 0], [1, 2], [2, 0], [3, 1]]; y = [0, 0, 1, 1]
%plot [1, 2, 3], [2, 4, 5] --scatter
%plot X --classes=y --legend=[cats, dogs]
%plot λp.p @ [2, -1] - 2 --points=X --classes=y --level=0
%plot λp.total(p**2) --contour --arrows --path=[[4, 2], [2, 1], [1, 0.5]]
%plot [[9, 1], [2, 8]] --image --annotate --classes=[cat, dog]
%plot [eye(8), rand(1, [8, 8])] --image --titles=[1, 7] --cmap=gray --vmin=0 --vmax=1`,
	flags: []flag{
		{name: "from", kind: expressionFlag, value: "X", help: "The left end, or a corner [x, y]. Without it, -5, or enough for the tangents, the path or the points."},
		{name: "to", kind: expressionFlag, value: "X", help: "The right end, or the opposite corner."},
		{name: "xlim", kind: expressionFlag, value: "[A, B]", help: "The same as --from=A --to=B. It may be written A..B.", guesses: []string{"xrange", "xmin", "xmax"}},
		{name: "ylim", kind: expressionFlag, value: "[A, B]", help: "The bottom and the top; what lies outside is cut off. An end that is -inf or inf is chosen for you.", guesses: []string{"yrange", "ymin", "ymax"}},
		{name: "logx", help: "A logarithmic x axis. A function is sampled evenly on it, from 0.01 to 100 unless you give a range.", guesses: []string{"semilogx", "xscale", "xlog", "loglog"}},
		{name: "logy", help: "A logarithmic y axis.", guesses: []string{"semilogy", "yscale", "ylog", "log"}},
		{name: "tangent", kind: expressionFlag, value: "X", help: "Draw the first function's tangent at X, or at each of a list."},
		{name: "scatter", help: "Do not join the points. They are the rows of an n×2 matrix, or two vectors."},
		{name: "points", kind: expressionFlag, value: "POINTS", help: "Draw points over curves or contours: an n×2 matrix, or [XS, YS].", guesses: []string{"data"}},
		{name: "classes", kind: expressionFlag, value: "LABELS", help: "A number for each point, which gives it a colour and a shape. With --image, the names of the rows and columns.", guesses: []string{"c", "color", "colour", "hue", "labels"}},
		{name: "level", kind: expressionFlag, value: "Z", help: "Draw this contour boldly and tint its two sides: a decision boundary.", guesses: []string{"boundary", "threshold"}},
		{name: "arrows", help: "Draw the gradient as arrows on a contour plot.", guesses: []string{"quiver", "gradient", "grad"}},
		{name: "path", kind: expressionFlag, value: "POINTS", help: "Draw a list of points [x, y] on a contour plot."},
		{name: "curve", help: "Draw a curve, for a function that could take either a number or a pair."},
		{name: "contour", help: "Draw contours, for a function that could take either a number or a pair."},
		{name: "image", help: "Show a matrix, or each of a list of them, with a colour for each cell.", guesses: []string{"imshow", "matshow", "heatmap", "matrix"}},
		{name: "titles", kind: expressionFlag, value: "LIST", help: "A name or a number above each image."},
		{name: "annotate", help: "Write each cell's value on an image."},
		{name: "cmap", kind: wordFlag, choices: []string{"Blues", "coolwarm", "gray", "gray_r", "viridis"}, help: "The colours of images. Without it, coolwarm round 0 for values of both signs, and else Blues."},
		{name: "vmin", kind: expressionFlag, value: "Z", help: "The value of an image's first colour."},
		{name: "vmax", kind: expressionFlag, value: "Z", help: "The value of its last colour."},
		{name: "legend", kind: expressionFlag, value: "NAMES", help: "A name for each class from the lowest label up, or else for each curve.", guesses: []string{"label", "names"}},
		{name: "title", kind: wordFlag, value: "TEXT", help: "The title. Put quotes round text with blanks."},
		{name: "xlabel", kind: wordFlag, value: "TEXT", help: "The name of the x axis."},
		{name: "ylabel", kind: wordFlag, value: "TEXT", help: "The name of the y axis."},
	},
}

// A plotKind is what a picture shows, in the words of a message.
type plotKind string

const (
	curvesPlot  plotKind = "a function of one variable"
	contourPlot plotKind = "a function of two variables"
	linePlot    plotKind = "a list of numbers or points"
	scatterPlot plotKind = "a scatter plot"
	imagePlot   plotKind = "an image"
)

// plotFlagKinds has the kinds of plot that each flag is for. The others are for all.
var plotFlagKinds = func() map[string][]plotKind {
	kinds := map[string][]plotKind{}
	for flags, theirs := range map[string][]plotKind{
		"from to xlim ylim legend":             {curvesPlot, contourPlot, linePlot, scatterPlot},
		"logx logy":                            {curvesPlot, linePlot, scatterPlot},
		"points":                               {curvesPlot, contourPlot, linePlot},
		"tangent curve":                        {curvesPlot},
		"level arrows path contour":            {contourPlot},
		"scatter":                              {scatterPlot},
		"image titles annotate cmap vmin vmax": {imagePlot},
	} {
		for flag := range strings.FieldsSeq(flags) {
			kinds[flag] = theirs
		}
	}
	return kinds
}()

func checkPlot(_ context.Context, c *call) error {
	for _, pair := range [][2]string{{"xlim", "from"}, {"xlim", "to"}, {"curve", "contour"}, {"tangent", "logx"}, {"tangent", "logy"}} {
		if c.has(pair[0]) && c.has(pair[1]) {
			return c.misusedFlag(pair[0], "--%s does not go with --%s", pair[0], pair[1])
		}
	}
	for _, flag := range []string{"title", "xlabel", "ylabel"} {
		if strings.Count(c.word(flag), `"`)%2 != 0 {
			return c.misusedFlag(flag, "the text of --%s has no closing quote", flag)
		}
	}
	return nil
}

func runPlot(ctx context.Context, c *call) error {
	switch {
	case c.has("image"):
		return c.plotImages(ctx)
	case c.has("scatter") || c.has("classes") && !c.has("points"):
		return c.plotScatter(ctx)
	case len(c.args) == 2:
		return c.plotColumns(ctx)
	}
	return c.plotSamples(ctx)
}

// requireKind fails if a flag is for another kind of plot.
func (c *call) requireKind(kind plotKind) error {
	for _, f := range c.command.flags {
		kinds := plotFlagKinds[f.name]
		if c.has(f.name) && kinds != nil && !slices.Contains(kinds, kind) {
			var names []string
			for _, k := range kinds {
				names = append(names, string(k))
			}
			return c.misusedFlag(f.name, "--%s is for %s, but this is %s", f.name, either(names), kind)
		}
	}
	return nil
}

// misusedFlag returns an error at a flag, whose hint is the first line of the example that has it.
func (c *call) misusedFlag(flag, format string, args ...any) *engine.Error {
	return c.withExampleOf(flag, c.misuse(c.flags[flag].place, format, args...))
}

func (c *call) withExampleOf(flag string, err *engine.Error) *engine.Error {
	for line := range strings.SplitSeq(c.command.example, "\n") {
		if strings.Contains(line+" ", " --"+flag+" ") || strings.Contains(line, " --"+flag+"=") {
			return err.Hinting("for example: %s", line)
		}
	}
	return err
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

// newPlot returns a plot with no curves. Flags may replace its labels.
func (c *call) newPlot(xLabel, yLabel string, w window, classes []exchange.Class) display.Plot {
	plot := display.Plot{Title: c.caption("title", ""), XLabel: c.caption("xlabel", xLabel), YLabel: c.caption("ylabel", yLabel)}
	drawn := private.Of(&plot)
	drawn.XAxis, drawn.YAxis, drawn.Classes = w.axes[0], w.axes[1], classes
	return plot
}
