package engine_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

func TestPolesAreToldFromNarrowPeaks(t *testing.T) {
	for text, want := range map[string][]int{
		"1/x": {499, 501}, "1/(x - 0.303)": {530}, "1/(x - 0.1 - 0.2)**2": {530}, "tan": {29, 343, 657, 971}, "exp(1/x)": {501},
		"exp(-1000*x*x)": nil, "1/(1 + 10000*x*x)": nil, "exp(-1e6*(x - 0.003)**2)": nil, "exp(40*x)": nil, "floor": nil, "2": nil,
		"take(300, iterate(λx.0.7*x, 1.0))": nil, "[1, 1, 1, 1, 50, 1, 1, 1, 2, 1]": nil,
	} {
		s, err := newEngine(engine.Fast, term.SRL).Sample(t.Context(), parse(t, text, term.SRL), engine.SampleOptions{X: [2]float64{-5, 5}})
		require.NoError(t, err, text)
		assert.Equal(t, want, s.Poles[0], text)
	}
}

func TestGradientsOfASurfaceAreExact(t *testing.T) {
	options := engine.SampleOptions{X: [2]float64{-1, 2}, Y: [2]float64{3, 4}}
	private.Of(&options).Gradients = true
	for _, text := range []string{"λx.λy.x*x*y", "λ[x, y].x*x*y", "x*x*y", "λp.[[1]] @ [p[1]*p[1]*p[2]]"} {
		s, err := newEngine(engine.Fast, term.SRL).Sample(t.Context(), parse(t, text, term.SRL), options)
		require.NoError(t, err, text)
		require.Len(t, private.Of(&s).Gradients, 15*15, text)
		for _, g := range private.Of(&s).Gradients {
			x, y := g.At[0], g.At[1]
			require.True(t, -1 < x && x < 2 && 3 < y && y < 4, text)
			require.InDeltaSlice(t, []float64{2 * x * y, x * x}, g.Slopes[:], 1e-14, text)
		}
	}
}

func TestLogAxesFindAPeakThatIsSmallAsANumber(t *testing.T) {
	peak := parse(t, "x*(1 + 1000*exp(-1e5*log(x/1.0093e-6)**2))", term.SRL)
	options := engine.SampleOptions{X: [2]float64{1e-8, 1}}
	private.Of(&options).LogX, private.Of(&options).LogY = true, true
	s, err := newEngine(engine.Fast, term.SRL).Sample(t.Context(), peak, options)
	require.NoError(t, err)
	assert.Equal(t, []float64{1e-8, 1e-4, 1}, []float64{s.X[0], s.X[500], s.X[1000]})
	assert.Equal(t, 1e-4, s.Values[0][500])
	require.NotEmpty(t, private.Of(&s).Details[0].Points)
	assert.InEpsilon(t, 1.0093e-6, private.Of(&s).Details[0].Points[0][0], 0.01)
	assert.InEpsilon(t, 1e-3, private.Of(&s).Details[0].High, 0.05)
}
