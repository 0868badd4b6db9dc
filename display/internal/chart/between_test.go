package chart

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/plot/vg/draw"
	"pgregory.net/rapid"

	"example.com/srl/internal/exchange"
)

func TestLinesThroughPointsAndBands(t *testing.T) {
	flat := func(float64) float64 { return 0 }
	step := func(x float64) float64 { return math.Copysign(0.5, x) }
	for name, c := range map[string]struct {
		f       func(float64) float64
		between Between
		lengths []int
	}{
		"peak":           {flat, Between{Points: [][2]float64{{0, 1}}}, []int{1001}},
		"gap":            {flat, Between{Points: [][2]float64{{0, math.NaN()}}}, []int{500, 500}},
		"pole":           {flat, Between{Points: [][2]float64{{-0.001, -50}, {0.001, 50}}}, []int{501, 501}},
		"peak at a step": {step, Between{Points: [][2]float64{{0, -0.6}}}, []int{501, 500}},
		"band":           {flat, Between{Bands: []exchange.Band{{X: []float64{-1, 3}}}}, []int{334}},
	} {
		xs, ys := sampled(c.f)
		var lengths []int
		for _, piece := range (Lines{}).pieces(draw.Canvas{}, newAxis(-3, 3, 0, false), newAxis(-1, 1, 0, false), xs, ys, c.between) {
			lengths = append(lengths, len(piece))
		}
		assert.Equal(t, c.lengths, lengths, name)
	}
}

func TestAnyBandStaysInsideThePicture(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		floats := func(least, most int) []float64 { return rapid.SliceOfN(anyFloat, least, most).Draw(t, "floats") }
		p := floats(4, 4)
		between := Between{Points: [][2]float64{{p[0], p[1]}}, Bands: []exchange.Band{{X: floats(0, 4), Low: floats(2, 4), High: floats(2, 4)}}, Low: p[2], High: p[3]}
		requireDrawable(t, Lines{X: floats(0, 5), Curves: []Curve{{Name: "f", Y: floats(0, 5), Between: between}}}.Picture())
	})
}
