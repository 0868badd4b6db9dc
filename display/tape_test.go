package display

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	_ "example.com/srl/internal/timeout/timeouttest"
)

func typesetTape(t *testing.T, call string, options engine.SweepOptions) Bundle {
	x, err := engine.ParseExpression(t.Context(), engine.NewSource("", call), term.SRL)
	require.NoError(t, err)
	tape, err := engine.New().Sweep(t.Context(), x, options)
	require.NoError(t, err)
	b, err := Style{Rich: true, Limit: 1000}.Tape(t.Context(), tape)
	require.NoError(t, err)
	return b
}

func TestAccentsGoOverTheWholeName(t *testing.T) {
	const call = "(λtheta rate w_1 x2'.theta*rate - w_1/x2')(1, 2, 3, 4)"
	forward, reverse := typesetTape(t, call, engine.SweepOptions{}), typesetTape(t, call, engine.SweepOptions{Reverse: true})
	for _, tex := range []string{`\dot{\theta }`, `\dot{\mathit{rate}}`, `\dot{w}_{1}`, `\dot{x}_{2}'`} {
		assert.Contains(t, forward.Markdown, tex)
	}
	for _, tex := range []string{`\bar{\theta }`, `\overline{\mathit{rate}}`, `\bar{v}_{3}`} {
		assert.Contains(t, reverse.Markdown, tex)
	}
}

func TestANotebookCutsAHugeTapeAndALongGradient(t *testing.T) {
	b := typesetTape(t, "sum(iota(2000))", engine.SweepOptions{Reverse: true, Show: 1 << 20})
	assert.Less(t, strings.Count(b.Plain, "\n"), 300)
	assert.Contains(t, b.Plain, "rows not shown")
	assert.Contains(t, b.Plain, "1, … 1977 more].")
}

func TestSourceStaysText(t *testing.T) {
	rich := Style{Rich: true, Limit: 10}
	assert.Equal(t, "```c\nint x;\n```", rich.Source("c", "int x;\n").Markdown)
	assert.Empty(t, rich.Source("c", "``` $x$").Markdown)
	cut := rich.Source("c", "θθθθθθθθ;")
	assert.Equal(t, "θθθθθ…", cut.Plain)
	assert.Len(t, cut.Notes, 1)
}

func TestRulesAreTypesetInMatrixNotation(t *testing.T) {
	const call = "(λX W b.let z = X @ W; H = relu(z + b) in total(H*H[1]))([[1, 2], [3, 4]], eye(2), [1, 1])"
	b := typesetTape(t, call, engine.SweepOptions{Reverse: true})
	for _, tex := range []string{
		`\bar{W} = X^{\top}\,\bar{z}`, `\bar{b} = \sum\nolimits_{\text{rows}} \bar{V}_{1}`,
		`\bar{H} \odot \mathbf{1}[V_{1} > 0]`, `\bar{H}[1] = \bar{H}[1] + \bar{v}_{2}`, `\begin{bmatrix} 1 & 2 \\ 3 & 4 \end{bmatrix}`,
	} {
		assert.Contains(t, b.Markdown, tex)
	}
}
