package chart

import (
	"cmp"
	"image"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
	"pgregory.net/rapid"

	"example.com/srl/display/internal/picture"
	"example.com/srl/display/internal/termtest"
	"example.com/srl/internal/exchange"
)

func TestMain(m *testing.M) { termtest.RunSeeded(m, 150) }

func sampled(f func(float64) float64) (xs, ys []float64) {
	for i := range 1000 {
		x := -3 + 6*float64(i)/999
		xs, ys = append(xs, x), append(ys, f(x))
	}
	return xs, ys
}

func TestViewAndBreaks(t *testing.T) {
	for name, c := range map[string]struct {
		f      func(float64) float64
		top    float64
		pieces int
		poles  []int
	}{
		"1/x":         {func(x float64) float64 { return 1 / x }, 6.5, 2, []int{499, 500}},
		"tan":         {math.Tan, 6.5, 3, []int{238, 761}},
		"steep":       {func(x float64) float64 { return math.Exp(7 * x) }, math.Exp(21), 1, nil},
		"narrow peak": {func(x float64) float64 { return math.Exp(-200 * x * x) }, 1, 1, nil},
		"kink":        {func(x float64) float64 { return max(0, x) }, 3, 1, nil},
		"step":        {func(x float64) float64 { return math.Copysign(1, x) }, 1, 2, nil},
		"sign":        {func(x float64) float64 { return float64(cmp.Compare(math.Round((x+1)*1e6), 0)) }, 1, 3, nil},
		"gap":         {func(x float64) float64 { return math.Sqrt(x*x - 1) }, math.Sqrt(8), 2, nil},
	} {
		xs, ys := sampled(c.f)
		low, high := view(xs, []Curve{{Y: ys, Poles: c.poles}})
		assert.InEpsilon(t, c.top, high, 0.05, name)
		pieces := Lines{}.pieces(draw.Canvas{}, newAxis(-3, 3, 0, false), newAxis(low, high, 0.05, false), xs, ys, Between{})
		assert.Len(t, pieces, c.pieces, name)
	}
}

func TestContoursOfABowlAreCircles(t *testing.T) {
	z := make([][]float64, 61)
	for row := range z {
		for column := range 61 {
			z[row] = append(z[row], math.Hypot(float64(column)/60-0.4, float64(row)/60-0.6))
		}
	}
	s := newSurface(z, nil)
	require.Len(t, s.levels, levelCount)
	for _, level := range s.levels {
		segments := s.contour(level)
		require.NotEmpty(t, segments)
		for _, segment := range segments {
			assert.InDelta(t, level, math.Hypot(segment[0].x-0.4, segment[0].y-0.6), 1e-3)
		}
	}
}

var anyFloat = rapid.OneOf(rapid.Float64(), rapid.SampledFrom([]float64{
	0, 1, 1 + 1e-15, 1e20, math.MaxFloat64, -math.MaxFloat64, 5e-324, 1e-304, math.Inf(1), math.Inf(-1), math.NaN(),
}))

func TestEveryAxisHasAFewDistinctTicks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		low, high := Extent(rapid.SliceOfN(anyFloat, 0, 2).Draw(t, "values"))
		ticks := newAxis(low, high, 0.05, false).ticks()
		require.True(t, 2 <= len(ticks) && len(ticks) <= 10, ticks)
		for i, tick := range ticks[1:] {
			require.NotEqual(t, ticks[i].label, tick.label)
			require.Less(t, ticks[i].place, tick.place)
		}
	})
}

func requireDrawable(t *rapid.T, p picture.Picture) {
	c := &checkedCanvas{Canvas: vgsvg.New(p.Width, p.Height), size: vg.Point{X: p.Width, Y: p.Height}}
	p.Draw(c)
	require.Positive(t, c.strokes)
	require.Empty(t, c.strays)
}

func TestAnySamplesStayInsideThePicture(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		floats := func(least, most int) []float64 { return rapid.SliceOfN(anyFloat, least, most).Draw(t, "floats") }
		pair := func() [2]float64 { return [2]float64(floats(2, 2)) }
		scale := func() Scale {
			return Scale{Log: rapid.Bool().Draw(t, "log"), Limits: rapid.SampledFrom([][2]float64{{}, pair()}).Draw(t, "limits")}
		}
		p := floats(3, 3)
		classes := []exchange.Class{{Name: "a", Label: 0, Points: [][2]float64{pair()}}, {Name: "b", Label: 1, Points: [][2]float64{pair()}}}
		requireDrawable(t, Lines{
			X: floats(0, 5), Curves: []Curve{{Name: "f", Y: floats(0, 5)}}, Tangents: []Tangent{{p[0], p[1], p[2]}},
			XScale: scale(), YScale: scale(), Classes: classes,
		}.Picture())
		requireDrawable(t, Contour{
			X: pair(), Y: pair(), Z: [][]float64{floats(3, 3), floats(3, 3), floats(2, 3)}, Path: [][2]float64{pair(), pair()},
			Classes: classes, Gradients: []exchange.Gradient{{At: pair(), Slopes: pair()}}, Level: rapid.Ptr(anyFloat, true).Draw(t, "level"),
		}.Picture())
		requireDrawable(t, Images{Images: exchange.Images{
			Matrices: []exchange.Matrix{{Rows: [][]float64{floats(2, 2), floats(2, 2)}}}, Limits: scale().Limits, Annotate: true,
		}}.Picture())
	})
}

// A checkedCanvas keeps the points of paths that are far off, or not numbers.
type checkedCanvas struct {
	vg.Canvas
	size    vg.Point
	strokes int
	strays  []vg.Point
}

func (c *checkedCanvas) Stroke(path vg.Path) {
	c.strokes++
	c.check(path, 0)
}

// Fill allows for an arrow, which is as long as the grid is coarse.
func (c *checkedCanvas) Fill(path vg.Path) { c.check(path, c.size.X/2) }

func (c *checkedCanvas) DrawImage(vg.Rectangle, image.Image) {}

func (c *checkedCanvas) check(path vg.Path, slack vg.Length) {
	for _, part := range path {
		if p := part.Pos; !(-slack <= p.X && p.X <= c.size.X+slack && -slack <= p.Y && p.Y <= c.size.Y+slack) {
			c.strays = append(c.strays, p)
		}
	}
}
