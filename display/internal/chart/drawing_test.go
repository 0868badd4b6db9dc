package chart

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/exchange"
)

func rendered(t *testing.T, p picture.Picture) image.Image {
	drawn, err := p.Render(t.Context())
	require.NoError(t, err)
	decoded, err := png.Decode(bytes.NewReader(drawn.PNG))
	require.NoError(t, err)
	return decoded
}

// colourAt returns the colour at shares of an image's width and height, from its top left.
func colourAt(im image.Image, x, y float64) color.Color {
	return color.RGBAModel.Convert(im.At(int(x*float64(im.Bounds().Dx())), int(y*float64(im.Bounds().Dy()))))
}

func TestAnImageHasItsFirstRowOnTopAndZeroInTheMiddleOfItsColours(t *testing.T) {
	matrix := exchange.Matrix{Rows: [][]float64{{4, 0}, {-2, math.NaN()}}}
	im := rendered(t, Images{Images: exchange.Images{Matrices: []exchange.Matrix{matrix}}}.Picture())
	assert.Equal(t, ramps["coolwarm"][4], colourAt(im, 0.25, 0.2))
	assert.Equal(t, ramps["coolwarm"][2], colourAt(im, 0.6, 0.2))
	assert.Equal(t, ramps["coolwarm"].at(16.0/62), colourAt(im, 0.25, 0.65))
	assert.Equal(t, rgb(0x8c8c8c), colourAt(im, 0.6, 0.65))
}

func TestTheSidesOfALevelHaveTheColoursOfTheClasses(t *testing.T) {
	isBlue := func(c color.Color) bool { return c.(color.RGBA).B > c.(color.RGBA).R }
	for level, want := range map[float64][2]bool{0: {true, false}, -3: {false, false}, 3: {true, true}} {
		im := rendered(t, Contour{X: [2]float64{0, 1}, Y: [2]float64{0, 1}, Z: [][]float64{{-1, 1}, {-1, 1}}, Level: &level}.Picture())
		assert.Equal(t, want, [2]bool{isBlue(colourAt(im, 0.12, 0.5)), isBlue(colourAt(im, 0.76, 0.5))}, level)
	}
}

func TestAnArrowPointsAlongAStepOnUnequalAxes(t *testing.T) {
	var c recorder.Canvas
	area := draw.NewCanvas(&c, 100, 100)
	drawArrows(area, axis{low: 0, high: 10}, axis{low: 0, high: 1}, []exchange.Gradient{{At: [2]float64{5, 0.5}, Slopes: [2]float64{-10, 1}}})
	tip := c.Actions[len(c.Actions)-1].(*recorder.Fill).Path[0].Pos.Sub(area.Center())
	assert.InDelta(t, 0.75*math.Pi, math.Atan2(tip.Y.Points(), tip.X.Points()), 1e-9)
}

func TestALongLineKeepsItsSpikes(t *testing.T) {
	var line []vg.Point
	for i := range 50_000 {
		line = append(line, vg.Point{X: vg.Length(i) / 100, Y: vg.Length(i % 7)})
	}
	line[12_345].Y, line[12_346].Y = 90, -90
	kept := simplified(thinned(line))
	assert.LessOrEqual(t, len(kept), 4*500)
	assert.Subset(t, kept, []vg.Point{line[0], line[12_345], line[12_346], line[len(line)-1]})
}

func TestAContourRoundAPeakIsOneClosedLine(t *testing.T) {
	z := make([][]float64, 31)
	for row := range z {
		for column := range 31 {
			z[row] = append(z[row], math.Hypot(float64(column)-14.3, float64(row)-15.1))
		}
	}
	lines := joined(surface{z: z}.contour(9.7))
	require.Len(t, lines, 1)
	assert.Equal(t, lines[0][0], lines[0][len(lines[0])-1])
}

func TestLogTicks(t *testing.T) {
	for ends, want := range map[[2]float64][]string{
		{0.001, 10}:  {"0.001", "0.01", "0.1", "1", "10"},
		{1, 30}:      {"1", "2", "5", "10", "20"},
		{1.9, 3.1}:   {"2", "2.2", "2.4", "2.6", "2.8", "3"},
		{1e-40, 100}: {"1e-40", "1e-35", "1e-30", "1e-25", "1e-20", "1e-15", "1e-10", "1e-5", "1e0"},
	} {
		var labels []string
		for _, tick := range (Scale{Log: true, Limits: ends}).axis(0, 0, 0).ticks() {
			labels = append(labels, tick.label)
		}
		assert.Equal(t, want, slices.DeleteFunc(labels, func(label string) bool { return label == "" }))
	}
}

func TestBlocksAreAveragedAndHideNoNaN(t *testing.T) {
	got := means([][]float64{{1, 3, 5}, {5, 7, 7}, {math.NaN(), 0, 9}}, 2, 2)
	assert.Equal(t, []float64{4, 6}, got[0])
	assert.True(t, math.IsNaN(got[1][0]))
	assert.Equal(t, 9.0, got[1][1])
}

func TestARangeOfYBesideAPoleIsNotEmpty(t *testing.T) {
	xs, ys := sampled(math.Tan)
	l := Lines{X: xs, Curves: []Curve{{Y: ys, Poles: []int{238, 761}}}, YScale: Scale{Limits: [2]float64{50, 100}}}
	_, y, isEmpty, _ := l.axes()
	assert.Equal(t, axis{low: 50, high: 100}, y)
	assert.False(t, isEmpty)
}
