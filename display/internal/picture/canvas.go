package picture

import (
	"bytes"
	"fmt"
	"image"
	"math"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Sharp marks a raster whose pixels are drawn as rectangles. Any other is smoothed.
type Sharp struct{ *image.Paletted }

// An svgCanvas notes what the library has no way to say, for adding to the finished SVG.
type svgCanvas struct {
	vg.Canvas
	isSharp     []bool      // for each raster
	textLengths []vg.Length // for each text; 0 leaves its width to the font
}

func (c *svgCanvas) FillString(face font.Face, start vg.Point, line string) {
	for _, r := range runsOf(face.Font.Size, line) {
		// SVG would drop the spaces at the start, and move the rest.
		text := strings.TrimLeft(r.text, " ")
		if text == "" {
			continue
		}
		indent := face.Width(strings.TrimSuffix(r.text, text))
		c.Canvas.FillString(face, start.Add(vg.Point{X: r.left + indent}), text)
		var length vg.Length
		if r.foreign != nil {
			length = r.width - indent
		}
		c.textLengths = append(c.textLengths, length)
	}
}

// withTextLengths makes each foreign run in the finished SVG fill its room, whatever font the reader has for it.
func (c *svgCanvas) withTextLengths(svg []byte) []byte {
	parts := bytes.Split(svg, []byte("<text "))
	svg = bytes.Clone(parts[0])
	for i, part := range parts[1:] {
		svg = append(svg, "<text "...)
		if c.textLengths[i] > 0 {
			svg = fmt.Appendf(svg, `textLength="%.2f" lengthAdjust="spacingAndGlyphs" font-family="%s" `, c.textLengths[i], strings.Join(foreignFamilies, ","))
		}
		svg = append(svg, part...)
	}
	return svg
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

// A pngCanvas draws what the library cannot: foreign runs and sharp rasters.
type pngCanvas struct {
	vg.Canvas
	scale float64 // pixels to a unit
}

func (c pngCanvas) FillString(face font.Face, start vg.Point, line string) {
	size := face.Font.Size
	for _, r := range runsOf(size, line) {
		at := start.Add(vg.Point{X: r.left})
		if r.foreign == nil {
			c.Canvas.FillString(face, at, r.text)
			continue
		}
		c.Push()
		c.Translate(at)
		c.Scale(size.Points(), size.Points())
		r.foreign.draw(c.Canvas)
		c.Pop()
	}
}

// DrawImage enlarges a sharp raster to the canvas's own pixels, which leaves the library nothing to smooth.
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
