package engine_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// plotted samples with no time limit, so that the clock cuts no search short.
func plotted(t *testing.T, text string, from, to float64) *engine.Samples {
	e := engine.New()
	e.Limits = engine.Limits{Memory: 256 << 20}
	ends := [2]float64{from, to}
	s, err := e.Sample(t.Context(), parse(t, text, term.SRL), engine.SampleOptions{X: ends, Y: ends})
	require.NoError(t, err, text)
	return &s
}

func TestAFastWaveIsOneBand(t *testing.T) {
	for _, hertz := range []string{"41", "50", "99.9", "100", "200", "440", "6400", "1e6", "1e12"} {
		d := private.Of(plotted(t, "cos(2*pi*"+hertz+"*t)", 0, 10)).Details[0]
		require.Len(t, d.Bands, 1, hertz)
		band := d.Bands[0]
		assert.Equal(t, []float64{0, 10}, []float64{band.X[0], band.X[len(band.X)-1]}, hertz)
		assert.InDelta(t, 1, slices.Min(band.High), 0.03, hertz)
		assert.InDelta(t, -1, slices.Max(band.Low), 0.03, hertz)
		assert.Empty(t, d.Points, hertz)
		assert.False(t, d.Unsure, hertz)
	}
}

func TestBandsLieWhereTheCurveIsFast(t *testing.T) {
	for text, want := range map[string][2]float64{
		"sin(1/x)":                       {-0.1, 0.1},
		"sin(2*pi*5*(x + 5)**2)":         {-3.35, 5},
		"x + relu(x - 2)*sin(2*pi*50*x)": {2, 5},
		"sqrt(sin(2*pi*440*x))":          {-5, 5},
		"tan(2*pi*50*x)":                 {-5, 5},
		"sin(2*pi*440*x)**1000":          {-5, 5},
		// This one is too costly for a probe in each cell.
		"sin(2*pi*440*x) + sum(map(λk.1e-30*k*x, iota(500)))": {-5, 5},
	} {
		bands := private.Of(plotted(t, text, -5, 5)).Details[0].Bands
		require.Len(t, bands, 1, text)
		assert.InDelta(t, want[0], bands[0].X[0], 0.08, text)
		assert.InDelta(t, want[1], slices.Max(bands[0].X), 0.08, text)
	}
}

func TestABandKeepsAStepSharp(t *testing.T) {
	bands := private.Of(plotted(t, "λx.sin(2*pi*440*x) + (if x < 1 then 0 else 10)", -5, 5)).Details[0].Bands
	require.Len(t, bands, 1)
	rise := slices.IndexFunc(bands[0].High, func(y float64) bool { return y > 2 })
	assert.InDelta(t, 1, bands[0].X[rise-1], 0.025)
	assert.InDelta(t, 1, bands[0].X[rise], 0.025)
}

func TestEachCurveHasItsOwnBand(t *testing.T) {
	const text = "[exp(-t/3), exp(-t/3)*sin(2*pi*440*t), sin(t)**2 + cos(t)**2 - 1]"
	s := plotted(t, text, 0, 10)
	assert.Zero(t, private.Of(s).Details[0])
	assert.Zero(t, private.Of(s).Details[2], "beside the others its noise does not show")
	require.Len(t, private.Of(s).Details[1].Bands, 1)
	band := private.Of(s).Details[1].Bands[0]
	for i, x := range band.X {
		assert.InEpsilon(t, math.Exp(-x/3), band.High[i], 0.03)
	}
	assert.Equal(t, s, plotted(t, text, 0, 10))
}

func TestSamplesThatFollowTheCurveGetNoDetail(t *testing.T) {
	for _, text := range []string{
		"sin", "sin(10*x)", "2", "abs(x - 0.003)", "floor", "exp(40*x)", "exp(-1000*x*x)", "sin(x)**2 + cos(x)**2",
		"1/x", "tan", "1/(x - 0.303)**2", "exp(1/x)", "sqrt(1 - x*x)", "ln", "sin(x)/x", "x*x*sin(1/x)", "1e308*sin(x)",
	} {
		assert.Zero(t, private.Of(plotted(t, text, -5, 5)).Details[0], text)
	}
	assert.Zero(t, private.Of(plotted(t, "λx.x", 1, 1+1e-15)).Details[0])
	assert.Zero(t, private.Of(plotted(t, "λx.x", -math.MaxFloat64, math.MaxFloat64)).Details[0])
}

func TestWhatLiesBetweenTwoSamplesIsFound(t *testing.T) {
	for i := range 10 {
		centre := 0.3005 + float64(i)/1000
		d := private.Of(plotted(t, fmt.Sprintf("sin(x) + 3*exp(-1e6*(x - %v)**2)", centre), -5, 5)).Details[0]
		require.Len(t, d.Points, 1, centre)
		assert.InDelta(t, centre, d.Points[0][0], 1e-4)
		assert.InDelta(t, 3+math.Sin(centre), d.High, 0.02)
		assert.Empty(t, d.Bands)
		assert.False(t, d.Unsure)
	}

	gap := private.Of(plotted(t, "x + sqrt(abs(x - 0.305) - 0.002)", -5, 5)).Details[0]
	assert.True(t, slices.ContainsFunc(gap.Points, func(p [2]float64) bool { return math.IsNaN(p[1]) }), gap)

	pole := private.Of(plotted(t, "x + 1e-4/(x - 0.303)", -5, 5)).Details[0]
	require.Len(t, pole.Points, 2)
	assert.Greater(t, pole.Points[1][1], 5.0)
	assert.LessOrEqual(t, pole.High, 5.0, "the view does not follow it")
}

func TestAFunctionThatEndsOnlyOnTheGridStillPlots(t *testing.T) {
	for _, body := range []string{"1 + f(n - 1)", "f(n - 1)"} {
		count := "let f(n) = if n == 0 then 0 else " + body + " in "
		curves := plotted(t, count+"[f, λx.x]", 0, 1000)
		assert.Equal(t, exchange.Detail{Unsure: true}, private.Of(curves).Details[0], body)
		assert.Zero(t, private.Of(curves).Details[1], body)
		assert.True(t, private.Of(plotted(t, count+"λx.λy.f(x) + y", 0, 100)).Coarse, body)
	}
}

func TestCoarseSurfaces(t *testing.T) {
	for text, want := range map[string]bool{
		"sin(2*pi*10*x)*y": true, "x + sin(2*pi*9*y)": true, "sin(10*x*y)": true, "tan(2*pi*10*x) + y": true,
		"exp(-1000*(x - 0.05)**2) + y/100": true, "sin(4/(x*x + y*y))": true,
		"sin(x*y)": false, "(1 - x)**2 + 100*(y - x*x)**2": false, "abs(x - y)": false, "floor(x) + floor(y)": false,
		"1/(x*y)": false, "tan(x) + y": false, "1/(x - y + 0.03)": false, "sqrt(4 - x*x - y*y)": false,
		"exp(-10*(x*x + y*y))": false, "exp(x*y)": false, "ln(x*x + y*y)": false, "λx.λy.1": false,
	} {
		assert.Equal(t, want, private.Of(plotted(t, text, -5, 5)).Coarse, text)
	}
}
