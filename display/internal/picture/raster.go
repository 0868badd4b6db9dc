package picture

import (
	"bytes"
	"image"
	"math"

	"gonum.org/v1/plot/vg"
)

// Sharp marks a raster whose pixels are drawn as rectangles. Any other is smoothed.
type Sharp struct{ *image.Paletted }

// An svgCanvas notes which of its rasters are sharp, since the library has no way to say so.
type svgCanvas struct {
	vg.Canvas
	isSharp []bool
}

func (c *svgCanvas) DrawImage(r vg.Rectangle, raster image.Image) {
	sharp, isSharp := raster.(Sharp)
	if isSharp {
		raster = sharp.Paletted
	}
	c.isSharp = append(c.isSharp, isSharp)
	c.Canvas.DrawImage(r, raster)
}

// withRasterStyles makes each raster in the finished SVG fill its rectangle as it does in the PNG.
func (c *svgCanvas) withRasterStyles(svg []byte) []byte {
	parts := bytes.Split(svg, []byte("<image "))
	svg = bytes.Clone(parts[0])
	for i, part := range parts[1:] {
		svg = append(svg, `<image preserveAspectRatio="none" `...)
		if c.isSharp[i] {
			// The attribute is for programs that do not know the style.
			svg = append(svg, `image-rendering="optimizeSpeed" style="image-rendering:pixelated" `...)
		}
		svg = append(svg, bytes.Replace(part, []byte("data:image/jpg"), []byte("data:image/png"), 1)...)
	}
	return svg
}

// A pngCanvas enlarges sharp rasters to its own pixels, which leaves the library nothing to smooth.
type pngCanvas struct {
	vg.Canvas
	scale float64 // pixels to a unit
}

func (c pngCanvas) DrawImage(r vg.Rectangle, raster image.Image) {
	sharp, isSharp := raster.(Sharp)
	if !isSharp {
		c.Canvas.DrawImage(r, raster)
		return
	}
	pixels := func(l vg.Length) int { return int(math.Round(l.Points() * c.scale)) }
	corner := func(p vg.Point) vg.Point {
		return vg.Point{X: vg.Length(pixels(p.X)), Y: vg.Length(pixels(p.Y))}.Scale(vg.Length(1 / c.scale))
	}
	width, height := pixels(r.Max.X)-pixels(r.Min.X), pixels(r.Max.Y)-pixels(r.Min.Y)
	enlarged := image.NewRGBA(image.Rect(0, 0, width, height))
	columns, rows := sharp.Rect.Dx(), sharp.Rect.Dy()
	for y := range height {
		for x := range width {
			enlarged.Set(x, y, sharp.At((2*x+1)*columns/(2*width), (2*y+1)*rows/(2*height)))
		}
	}
	c.Canvas.DrawImage(vg.Rectangle{Min: corner(r.Min), Max: corner(r.Max)}, enlarged)
}
