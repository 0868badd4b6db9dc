package display

import (
	"context"
	"html"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display/internal/termtest"
	"example.com/srl/engine"
	"example.com/srl/engine/num"
)

var (
	read     = termtest.Read
	notebook = Style{Rich: true, Pictures: true, Limit: 1000}
)

func TestResultForms(t *testing.T) {
	r := engine.Result{Term: read("(λ u (λ v u))"), Is: "true", Notes: []string{"a note"}}
	b, err := Style{}.Result(t.Context(), r)
	require.NoError(t, err)
	assert.Equal(t, Bundle{Plain: "λu.λv.u  # true", Notes: r.Notes}, b)

	b, err = notebook.Result(t.Context(), engine.Result{Term: read("[" + strings.Repeat("12345 ", 1000) + "]")})
	require.NoError(t, err)
	assert.Regexp(t, `^\[12345, .{990,1000}…  # cut at 1000 bytes`, b.Plain)
	assert.Regexp(t, `^\$\\displaystyle .*\\cdots.*1000\\text\{ items\}\}\$$`, b.LaTeX)

	b, err = notebook.Result(t.Context(), engine.Result{Term: read("(f " + strings.Repeat("12345 ", 1000) + ")")})
	require.NoError(t, err)
	assert.Regexp(t, `^\$\\displaystyle .*too large.*\$$`, b.LaTeX)
	assert.Empty(t, b.HTML)
}

func sampleTrace() engine.Trace {
	start, middle := read("((λ x (y x)) z)"), read("(((λ x y) z) ((λ x x) z))")
	return engine.Trace{Remark: "a remark", Steps: []engine.Step{
		{Term: start, Redex: start},
		{Number: 1, Rule: "β4", Term: middle, Redex: middle.Left},
		{Number: 3, Rule: "β1", Term: read("(y z)")},
	}}
}

func TestTrace(t *testing.T) {
	b, err := notebook.Trace(t.Context(), sampleTrace())
	require.NoError(t, err)
	assert.Equal(t, `0      (λx.(y)x)z
1  β4  ((λx.y)z)(λx.x)z
⋮      1 step not shown
3  β1  (y)z
# a remark`, b.Plain)
	assert.Regexp(t, `>\(<u [^>]*>\(λx\.y\)z</u>\)\(λx\.x\)z</code>`, b.HTML)
	assert.Contains(t, b.Markdown, `$\underline{\vphantom{(}(\lambda x.y)z}$`)
}

func TestTableOfFormulas(t *testing.T) {
	b, err := notebook.Table(t.Context(), Table{Title: "Sweep", Headers: []string{"Step", "Value"}, Rows: [][]Cell{
		{Formula(read("(= v1 (/ (log x1) (* 2 (- 0 y))))")), Number(num.Float(1.0 / 3e7))},
		{Formula(read("[(- a (+ b c)) (expt -1/2 (expt x 2))]"))},
	}})
	require.NoError(t, err)
	assert.Equal(t, `Sweep
Step                       Value
-------------------------  -----------
v1 = log(x1)/(2*(-y))      3.33333e-08
[a - (b + c), (-1/2)^x^2]`, b.Plain)
	assert.Contains(t, b.Markdown, `| $3.33333 \times 10^{-8}$ |`)
	assert.Empty(t, b.HTML, "HTML would hide the typeset form")
}

func TestLongTableIsCutOnlyUnderALimit(t *testing.T) {
	var table Table
	for i := range int64(500) {
		table.Rows = append(table.Rows, []Cell{Number(num.Int(i))})
	}
	b, err := notebook.Table(t.Context(), table)
	require.NoError(t, err)
	assert.Contains(t, b.Plain, "79\n⋮\n480\n")
	assert.Contains(t, b.Plain, "499\n# 400 rows not shown")

	b, err = Style{}.Table(t.Context(), table)
	require.NoError(t, err)
	assert.Len(t, strings.Split(b.Plain, "\n"), 500)
}

func TestTextStaysText(t *testing.T) {
	const text = "1. <b>&amp; \"q\" \\(x\\) $a$ _u_ *v* 5% `c` | [l](m) --flag # ~s~"
	b, err := notebook.Table(t.Context(), Table{Title: text, Intro: Text(text), Headers: []string{text}, Rows: [][]Cell{{Text(text)}, {Code(text)}}, Note: text})
	require.NoError(t, err)
	shown := func(page string) string {
		return html.UnescapeString(regexp.MustCompile(`<[^>]*>`).ReplaceAllString(page, ""))
	}
	assert.Equal(t, 6, strings.Count(shown(b.HTML), text))
	assert.Equal(t, 1, strings.Count(b.HTML, "$a$"), "MathJax skips only the one in code")

	if _, err := exec.LookPath("pandoc"); err != nil {
		t.Skip("the Markdown is checked with pandoc, which is not installed")
	}
	pandoc := exec.Command("pandoc", "--from=markdown+tex_math_double_backslash", "--to=html", "--wrap=none")
	pandoc.Stdin = strings.NewReader(b.Markdown)
	page, err := pandoc.Output()
	require.NoError(t, err)
	assert.Equal(t, 6, strings.Count(shown(string(page)), text), string(page))
}

func TestCodeBreaksOnlyInAWideColumn(t *testing.T) {
	b, err := notebook.Table(t.Context(), Table{Rows: [][]Cell{{Code("--seed=LIST"), Code(strings.Repeat("x", 40))}}})
	require.NoError(t, err)
	assert.Contains(t, b.HTML, `white-space:pre">--seed=LIST</code>`)
	assert.Contains(t, b.HTML, `overflow-wrap:anywhere">xxxx`)
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := notebook.Trace(ctx, sampleTrace())
	assert.Error(t, err)
	_, err = notebook.Graph(ctx, sampleTrace().Steps[0])
	assert.Error(t, err)
	_, err = notebook.Plot(ctx, Plot{})
	assert.Error(t, err)
}
