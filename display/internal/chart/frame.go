// Package chart draws sampled functions, points and matrices. Any float64 is a valid sample.
//
// It does without gonum's package plot, which would load a dozen fonts into every idle kernel.
package chart

import (
	"image/color"
	"math"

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

var (
	axisLine = draw.LineStyle{Color: color.Black, Width: 0.5}
	gridLine = draw.LineStyle{Color: color.Gray{Y: 0xdd}, Width: 0.25}
)

// Labels are the words round a chart.
type Labels struct{ Title, X, Y string }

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

// drawFrame draws labelled axes and a grid on c, and lets paint fill them.
func drawFrame(c draw.Canvas, labels Labels, x, y axis, paint func(area draw.Canvas)) {
	xTicks, yTicks := spacedOut(x.ticks(), c.Size().X), y.ticks()
	area := insideAxes(c, labels, xTicks, yTicks)
	centre := area.Center()

	write(c, fontSize+2, text.XCenter, vg.Point{X: c.Center().X, Y: c.Max.Y - fontSize/2}, fitted(labels.Title, fontSize+2, c.Size().X))
	write(c, fontSize+1, text.XCenter, vg.Point{X: centre.X, Y: c.Min.Y + textRow/2}, fitted(labels.X, fontSize+1, area.Size().X))
	for _, t := range xTicks {
		foot := at(area, t.place, 0)
		drawTick(c, t, foot, at(area, t.place, 1), vg.Point{Y: -1})
		write(c, fontSize-1, text.XCenter, foot.Sub(vg.Point{Y: tickLength + fontSize*2/3}), t.label)
	}
	writeUpwards(c, vg.Point{X: c.Min.X, Y: centre.Y}, fitted(labels.Y, fontSize+1, area.Size().Y))
	for _, t := range yTicks {
		foot := at(area, 0, t.place)
		drawTick(c, t, foot, at(area, 1, t.place), vg.Point{X: -1})
		write(c, fontSize-1, text.XRight, foot.Sub(vg.Point{X: 2 * tickLength}), t.label)
	}
	c.StrokeLines(axisLine, []vg.Point{at(area, 0, 1), area.Min, at(area, 1, 0)})
	paint(area)
}

// insideAxes returns what the words round a frame leave of c.
func insideAxes(c draw.Canvas, labels Labels, xTicks, yTicks []tick) draw.Canvas {
	left, below, above := widestLabel(yTicks)+2*tickLength, vg.Length(textRow), vg.Length(fontSize/2)
	if labels.Y != "" {
		left += textRow + tickLength
	}
	if labels.X != "" {
		below += textRow
	}
	if labels.Title != "" {
		above = textRow + fontSize/2
	}
	// Half of a label at the far end of the x axis stands out.
	var right vg.Length
	for _, t := range xTicks {
		right = max(right, picture.TextWidth(fontSize-1, t.label)/2-vg.Length(1-t.place)*(c.Size().X-left))
	}
	return draw.Crop(c, left, -right, below, -above)
}

// drawTick draws a tick outwards from its foot. One with a label is longer, and has a line of the grid.
func drawTick(c draw.Canvas, t tick, foot, across, outwards vg.Point) {
	length := vg.Length(tickLength) / 2
	if t.label != "" {
		length = tickLength
		c.StrokeLines(gridLine, []vg.Point{foot, across})
	}
	c.StrokeLines(axisLine, []vg.Point{foot, foot.Add(outwards.Scale(length))})
}

// writeUpwards writes the name of a y axis, centred and to the right of a point.
func writeUpwards(c draw.Canvas, p vg.Point, words string) {
	style := picture.TextStyle(fontSize + 1)
	style.Rotation, style.XAlign, style.YAlign = math.Pi/2, text.XCenter, text.YTop
	c.FillText(style, p, words)
}

func widestLabel(ticks []tick) (width vg.Length) {
	for _, t := range ticks {
		width = max(width, picture.TextWidth(fontSize-1, t.label))
	}
	return width
}

// spacedOut drops labels until the rest fit side by side in that width.
func spacedOut(ticks []tick, width vg.Length) []tick {
	var widest vg.Length
	var labelled []int
	for i, t := range ticks {
		if t.label != "" {
			widest, labelled = max(widest, picture.TextWidth(fontSize, t.label)+margin), append(labelled, i)
		}
	}
	every := 1 + int(widest*vg.Length(len(labelled))/width)
	for k, i := range labelled {
		if k%every != 0 {
			ticks[i].label = ""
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
