package display

import (
	"encoding/base64"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

func TestGraphShowsSharingAndTheRedex(t *testing.T) {
	redex := read("((λ x x) 2)")
	renamed := &term.Term{Kind: term.Rename, Atom: &term.Atom{Name: "x"}, Right: read("z"), Left: redex}
	root := &term.Term{Kind: term.Cons, Left: renamed, Right: &term.Term{Kind: term.Indirect, Left: redex}}
	g, cut := termGraph(root, redex, maxGraphNodes)
	assert.False(t, cut)
	assert.Equal(t, []graphviz.Node{
		{Label: ","}, {Label: "{z/x}"}, {Label: "@"},
		{Label: ":", Tone: graphviz.Focus, Bold: true},
		{Label: "λx", Tone: graphviz.Near}, {Label: "2", Tone: graphviz.Near}, {Label: "x", Tone: graphviz.Near},
	}, g.Nodes)
	assert.Len(t, g.Edges, 7)
}

func TestHugeGraphsAreCut(t *testing.T) {
	shared, deep := read("(λ y (y y))"), read("x")
	for range 100_000 {
		deep = term.NewApply(shared, deep)
	}
	wide := "x"
	for range 12 {
		wide = "(" + wide + " " + wide + ")"
	}
	for root, nodes := range map[*term.Term]int{deep: maxGraphDepth + 5, read(wide): 2*maxGraphNodes + 1} {
		b, err := Style{}.Graph(t.Context(), engine.Step{Term: root})
		require.NoError(t, err)
		assert.Equal(t, nodes, strings.Count(b.Plain, "label="))
		assert.Contains(t, b.Plain, `label="…"`)
		assert.Equal(t, []string{graphCutNote}, b.Notes)
	}
}

func TestLongFilmKeepsItsStartAndEnd(t *testing.T) {
	var trace engine.Trace
	for i := range 100 {
		trace.Steps = append(trace.Steps, engine.Step{Number: i, Rule: "β1", Term: read("x")})
	}
	b, err := Style{}.Film(t.Context(), trace)
	require.NoError(t, err)
	assert.Equal(t, maxFrames, strings.Count(b.Plain, "digraph {"))
	assert.Contains(t, b.Plain, "// 99: by β1 (70 steps not shown)")
	assert.Equal(t, []string{"the film is cut to 30 frames; --step=N draws any other"}, b.Notes)
}

func TestWithoutGraphvizTheSourceRemains(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	b, err := notebook.Graph(t.Context(), sampleTrace().Steps[0])
	require.NoError(t, err)
	assert.Regexp(t, `^digraph \{`, b.Plain)
	assert.Empty(t, b.HTML)
	assert.Equal(t, []string{"no picture: srl-dot was not found; put it beside srl, or install Graphviz"}, b.Notes)

	b, err = notebook.Film(t.Context(), sampleTrace())
	require.NoError(t, err)
	assert.Equal(t, 3, strings.Count(b.Plain, "digraph {"))
	assert.Contains(t, b.Plain, "// 3: by β1 (1 step not shown)  (y)z\n")
	assert.Len(t, b.Notes, 2)
}

func samplePlot() Plot {
	p := Plot{XLabel: "x", Curves: []Curve{{Name: "log"}}, Tangents: []Tangent{{1, 0, 1}}}
	for i := range 1001 {
		p.X = append(p.X, between([2]float64{-1, 4}, i, 1001))
		p.Curves[0].Y = append(p.Curves[0].Y, math.Log(p.X[i]))
	}
	return p
}

func TestPlot(t *testing.T) {
	b, err := notebook.Plot(t.Context(), samplePlot())
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^x +log\n.*\n-1 +nan\n.*\n4 +1.38629\n# the tangent at \(1, 0\) has slope 1$`, b.Plain)
	assert.Contains(t, string(b.SVG), "tangent at 1, slope 1")
	assert.Contains(t, b.HTML, `<img src="data:image/svg+xml;base64,`+base64.StdEncoding.EncodeToString(b.SVG))
	assert.NotEmpty(t, b.PNG)
}

func TestContourText(t *testing.T) {
	b, err := Style{}.Contour(t.Context(), Contour{
		XLabel: "x", YLabel: "y", X: [2]float64{0, 1}, Y: [2]float64{2, 3},
		Z: [][]float64{{5, 6}, {7, 8}}, Path: [][2]float64{{1, 3}, {0, 2}},
	})
	require.NoError(t, err)
	assert.Equal(t, Bundle{Plain: `y \ x  0  1
-----  -  -
2      5  6
3      7  8
# the path goes from (1, 3) to (0, 2) in 1 step`}, b)
}

func BenchmarkPlot(b *testing.B) {
	p := samplePlot()
	for b.Loop() {
		_, err := notebook.Plot(b.Context(), p)
		require.NoError(b, err)
	}
}

func BenchmarkResult(b *testing.B) {
	r := engine.Result{Term: read("[(λ x (λ y (sin y))) (λ x (λ y (* x (cos y))))]"), Wrt: []string{"x", "y"}}
	for b.Loop() {
		_, err := notebook.Result(b.Context(), r)
		require.NoError(b, err)
	}
}
