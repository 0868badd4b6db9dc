// Package chart draws sampled functions, points and matrices. Any float64 is a valid sample.
package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
)

const (
	margin   = 12
	fontSize = 13
	maxLabel = 60
)

// Labels are the words round a chart.
type Labels struct{ Title, X, Y string }

// A painter draws inside the axes.
type painter func(area draw.Canvas)

func (p painter) Plot(area draw.Canvas, _ *plot.Plot) { p(area) }

// at returns the point of area at these shares of its width and height.
func at(area draw.Canvas, x, y float64) vg.Point { return vg.Point{X: area.X(x), Y: area.Y(y)} }

// fitted cuts words to a width.
func fitted(words string, size, width vg.Length) string {
	limit := maxLabel
	for limit > 1 && picture.TextWidth(size, picture.Label(words, limit)) > width {
		limit--
	}
	return picture.Label(words, limit)
}

// setFont gives one of the library's styles our text, and leaves its place and colour.
func setFont(style *text.Style, size vg.Length) {
	ours := picture.TextStyle(size)
	style.Font, style.Handler = ours.Font, ours.Handler
}

// drawFrame draws labelled axes and a grid on c, and lets paint fill them.
func drawFrame(c draw.Canvas, labels Labels, x, y axis, paint painter) {
	p := plot.New()
	p.Title.Text, p.Title.Padding = fitted(labels.Title, fontSize+2, c.Size().X), 8
	setFont(&p.Title.TextStyle, fontSize+2)
	setAxis(&p.X, x, labels.X, c.Size().X)
	setAxis(&p.Y, y, labels.Y, c.Size().Y)
	p.X.Tick.Marker = spacedOut(x.ticks(), c.Size().X)
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = color.Gray{Y: 0xdd}, color.Gray{Y: 0xdd}
	p.Add(grid, paint)
	p.Draw(c)
}

// setAxis sets an axis along a side of the chart with that length.
func setAxis(drawn *plot.Axis, a axis, label string, side vg.Length) {
	const otherAxis = 60 // about what that takes of the side
	drawn.Min, drawn.Max, drawn.Padding = 0, 1, 0
	drawn.Label.Text, drawn.Label.Padding = fitted(label, fontSize+1, side-otherAxis), 4
	drawn.Tick.Marker, drawn.Tick.Length = a.ticks(), 5
	setFont(&drawn.Label.TextStyle, fontSize+1)
	setFont(&drawn.Tick.Label, fontSize-1)
}

// spacedOut drops labels until the rest fit side by side in that width.
func spacedOut(ticks plot.ConstantTicks, width vg.Length) plot.ConstantTicks {
	var widest vg.Length
	var labelled []int
	for i, tick := range ticks {
		if tick.Label != "" {
			widest, labelled = max(widest, picture.TextWidth(fontSize, tick.Label)+margin), append(labelled, i)
		}
	}
	every := 1 + int(widest*vg.Length(len(labelled))/width)
	for k, i := range labelled {
		if k%every != 0 {
			ticks[i].Label = ""
		}
	}
	return ticks
}

// remark writes why there is nothing to see in the middle of area.
func remark(area draw.Canvas, words string) {
	style := picture.TextStyle(fontSize + 1)
	style.Color, style.XAlign = picture.Grey, text.XCenter
	area.FillText(style, area.Center(), words)
}

// cornerRemark writes a few words on white in the top right corner of area.
func cornerRemark(area draw.Canvas, words string) {
	style := picture.TextStyle(fontSize - 1)
	size := vg.Point{X: style.Width(words) + margin, Y: textRow}
	box := boxAt(area, vg.Point{X: area.Max.X - size.X, Y: area.Max.Y}, size)
	box.SetColor(color.White)
	box.Fill(box.Rectangle.Path())
	write(box, fontSize-1, text.XCenter, box.Center(), words)
}

// banner writes a warning on a white strip across the top of area.
func banner(area draw.Canvas, words string) {
	strip := draw.Crop(area, 0, 0, area.Size().Y-2*fontSize, 0)
	strip.SetColor(color.White)
	strip.Fill(strip.Rectangle.Path())
	style := picture.TextStyle(fontSize + 1)
	style.XAlign, style.YAlign = text.XCenter, text.YCenter
	strip.FillText(style, strip.Center(), words)
}

// dot draws a disc, if its centre is inside area.
func dot(area draw.Canvas, centre vg.Point, radius vg.Length, colour color.Color) {
	area.DrawGlyph(draw.GlyphStyle{Color: colour, Radius: radius, Shape: draw.CircleGlyph{}}, centre)
}

func disc(centre vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	return path
}

// inset returns the part of a canvas of that size that lies inside the margins.
func inset(c vg.Canvas, width, height vg.Length) draw.Canvas {
	return draw.Crop(draw.NewCanvas(c, width, height), margin, -margin, margin, -margin)
}
