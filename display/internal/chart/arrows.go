package chart

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
)

func steepness(g exchange.Gradient) float64 { return math.Hypot(g.Slopes[0]/2, g.Slopes[1]/2) }

// drawArrows draws an arrow through each point of a square grid. It points the way
// that a step along the gradient would go on these axes. Its length grows as the
// square root of the slope, so that a valley shows beside its walls, and the
// steepest tenth are as long as the grid allows.
func drawArrows(area draw.Canvas, x, y axis, gradients []exchange.Gradient) {
	var sizes []float64
	for _, g := range gradients {
		if steepness(g) > 0 {
			sizes = append(sizes, steepness(g))
		}
	}
	sizes = sortedFinite(sizes)
	if len(sizes) == 0 {
		return
	}
	steep := sizes[len(sizes)*9/10]
	longest := 0.9 * min(area.Size().X, area.Size().Y).Points() / math.Sqrt(float64(len(gradients)))
	var arrows vg.Path
	for _, g := range gradients {
		centre := at(area, x.place(g.At[0]), y.place(g.At[1]))
		angle := math.Atan2(g.Slopes[1]/steepness(g)*area.Size().Y.Points()/halfSpan(y.low, y.high), g.Slopes[0]/steepness(g)*area.Size().X.Points()/halfSpan(x.low, x.high))
		if ieee.IsFinite(angle) && ieee.IsFinite(steepness(g)) && area.Contains(centre) {
			const shortest = 5
			arrows = append(arrows, arrow(centre, angle, vg.Length(max(shortest, longest*math.Sqrt(min(1, steepness(g)/steep)))))...)
		}
	}
	area.SetColor(picture.Ink)
	area.Fill(arrows)
}

// arrow returns the outline of one.
func arrow(centre vg.Point, angle float64, length vg.Length) (outline vg.Path) {
	sin, cos := math.Sincos(angle)
	along, across := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}, vg.Point{X: vg.Length(-sin), Y: vg.Length(cos)}
	const shaft = 0.55
	head := min(6, 0.6*length)
	tip, neck := length/2, length/2-head
	outline.Move(centre.Add(along.Scale(tip)))
	for _, corner := range [][2]vg.Length{{neck, 0.42 * head}, {neck, shaft}, {-tip, shaft}, {-tip, -shaft}, {neck, -shaft}, {neck, -0.42 * head}} {
		outline.Line(centre.Add(along.Scale(corner[0])).Add(across.Scale(corner[1])))
	}
	outline.Close()
	return outline
}

var arrowEntry = entry{name: "gradient: uphill, and longer where it is steeper", width: sampleWidth, sample: func(c draw.Canvas, from, to vg.Point) {
	c.SetColor(picture.Ink)
	c.Fill(arrow(from.Add(to).Scale(0.5), 0, to.X-from.X))
}}
