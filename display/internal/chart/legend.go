package chart

import (
	"image/color"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
)

const (
	legendRow   = 20
	sampleWidth = 26 // of a line in the legend
)

// An entry is a name in the legend, after a sample of what it names.
type entry struct {
	name   string
	width  vg.Length // of the sample
	sample func(c draw.Canvas, from, to vg.Point)

	left, drop vg.Length // from the legend's top left
}

func lineEntry(name string, style draw.LineStyle) entry {
	return entry{name: name, width: sampleWidth, sample: func(c draw.Canvas, from, to vg.Point) {
		c.StrokeLines(style, []vg.Point{from, to})
	}}
}

func areaEntry(name string, colour color.Color) entry {
	return lineEntry(name, draw.LineStyle{Color: colour, Width: fontSize})
}

// A legend stands under a chart, where it can hide nothing.
type legend struct {
	entries []entry
	height  vg.Length
}

// newLegend sets entries in rows for a picture of that width.
func newLegend(entries []entry, width vg.Length) (l legend) {
	var left vg.Length
	for _, e := range entries {
		e.name = fitted(e.name, fontSize, width-e.width-2*margin)
		needed := e.width + picture.TextWidth(fontSize, e.name) + 2*margin
		if l.height == 0 || left+needed > width-2*margin {
			left, l.height = 0, l.height+legendRow
		}
		e.left, e.drop = left, l.height
		l.entries, left = append(l.entries, e), left+needed
	}
	return l
}

// draw draws l at the bottom of c.
func (l legend) draw(c draw.Canvas) {
	style := picture.TextStyle(fontSize)
	style.YAlign = text.YCenter
	for _, e := range l.entries {
		from := vg.Point{X: c.Min.X + e.left, Y: c.Min.Y + l.height - e.drop + fontSize/2}
		to := from.Add(vg.Point{X: e.width})
		e.sample(c, from, to)
		c.FillText(style, to.Add(vg.Point{X: margin / 2}), e.name)
	}
}
