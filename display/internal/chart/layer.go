package chart

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	mostMarks = 500 // More points than these are drawn on a layer.
	density   = 2   // pixels of a layer to a unit
)

// A layer is a clear raster over an area. Its size does not grow with the number of marks on it.
type layer struct {
	area   draw.Canvas
	raster *image.Paletted
}

// newLayer returns a layer whose inks count from 0.
func newLayer(area draw.Canvas, inks ...color.Color) layer {
	size := area.Size().Scale(density)
	return layer{area, image.NewPaletted(image.Rect(0, 0, int(size.X), int(size.Y)), append(color.Palette{color.Transparent}, inks...))}
}

// stampOf returns the pixels that a shape covers, from its centre.
func stampOf(s shape, radius vg.Length) (pixels []image.Point) {
	reach := int(2 * radius * density)
	for y := -reach; y <= reach; y++ {
		for x := -reach; x <= reach; x++ {
			if s.contains(vg.Point{X: vg.Length(x), Y: vg.Length(-y)}.Scale(1 / (radius * density))) {
				pixels = append(pixels, image.Pt(x, y))
			}
		}
	}
	return pixels
}

func (l layer) pixel(p vg.Point) image.Point {
	return image.Pt(int((p.X-l.area.Min.X)*density), int((l.area.Max.Y-p.Y)*density))
}

// stamp draws nothing if the centre is outside the area.
func (l layer) stamp(pixels []image.Point, centre vg.Point, ink int) {
	if !l.area.Contains(centre) {
		return
	}
	at := l.pixel(centre)
	for _, p := range pixels {
		l.raster.SetColorIndex(at.X+p.X, at.Y+p.Y, uint8(ink+1))
	}
}

// line draws a thin line between two points of the area.
func (l layer) line(from, to vg.Point, ink int) {
	start := l.pixel(from)
	along := l.pixel(to).Sub(start)
	steps := max(1, math.Abs(float64(along.X)), math.Abs(float64(along.Y)))
	dx, dy := float64(along.X)/steps, float64(along.Y)/steps
	for i := 0.0; i <= steps; i++ {
		x, y := start.X+int(dx*i), start.Y+int(dy*i)
		l.raster.SetColorIndex(x, y, uint8(ink+1))
		l.raster.SetColorIndex(x+1, y, uint8(ink+1))
		l.raster.SetColorIndex(x, y+1, uint8(ink+1))
	}
}

func (l layer) draw() { l.area.DrawImage(l.area.Rectangle, l.raster) }
