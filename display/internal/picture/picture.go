// Package picture turns one drawing into both an SVG and a PNG.
package picture

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"

	"example.com/srl/internal/preempt"
)

const (
	sharpness = 2   // PNG pixels to a CSS pixel, for dense screens
	maxPixels = 8e6 // a larger PNG is drawn coarser
	maxSide   = 16e3
	// A PNG that is only for a PDF needs no more than this sharpness, or these pixels across a page.
	printedSharpness, printedWidth = 1.5, 1000
)

// A Picture is a drawing whose unit of length is shown as one CSS pixel. Its
// origin is at the bottom left.
type Picture struct {
	Width, Height vg.Length
	Draw          func(vg.Canvas)
}

// An Image is a rendered Picture, on white so that it reads in a dark theme.
type Image struct {
	SVG, PNG      []byte
	Width, Height int // in CSS pixels
}

// Render draws p. It returns as soon as ctx is cancelled.
func (p Picture) Render(ctx context.Context) (Image, error) {
	return p.render(ctx, true, sharpness)
}

// RenderSVG is Render without the PNG.
func (p Picture) RenderSVG(ctx context.Context) (Image, error) { return p.render(ctx, true, 0) }

// RenderForPrint is Render without the SVG, and with no more pixels than a page needs.
func (p Picture) RenderForPrint(ctx context.Context) (Image, error) {
	return p.render(ctx, false, min(printedSharpness, printedWidth/p.Width.Points()))
}

// render makes no PNG if its scale is 0.
func (p Picture) render(ctx context.Context, withSVG bool, scale float64) (Image, error) {
	preempt.Yield()
	var image Image
	done := make(chan error, 1)
	go func() {
		// Nobody else could catch a panic of the plotting library on this goroutine.
		defer func() {
			if cause := recover(); cause != nil {
				done <- fmt.Errorf("drawing failed: %v", cause)
			}
		}()
		done <- p.renderInto(&image, withSVG, scale)
	}()
	select {
	case <-ctx.Done():
		return Image{}, ctx.Err()
	case err := <-done:
		return image, err
	}
}

func (p Picture) renderInto(image *Image, withSVG bool, scale float64) (err error) {
	image.Width, image.Height = int(math.Ceil(p.Width.Points())), int(math.Ceil(p.Height.Points()))
	p.Width, p.Height = vg.Length(image.Width), vg.Length(image.Height)
	if withSVG {
		image.SVG, err = p.svg()
	}
	if err == nil && scale > 0 {
		image.PNG, err = p.png(scale)
	}
	return err
}

// WithTimeToSpare returns a context that ends before ctx's deadline, so that there is time to do without a picture.
func WithTimeToSpare(ctx context.Context) (context.Context, context.CancelFunc) {
	deadline, hasDeadline := ctx.Deadline()
	if !hasDeadline {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Until(deadline)*4/5)
}

// DrawAt draws p with its bottom left corner at origin.
func (p Picture) DrawAt(c vg.Canvas, origin vg.Point) {
	c.Push()
	c.Translate(origin)
	p.Draw(c)
	c.Pop()
}

func (p Picture) svg() ([]byte, error) {
	c := vgsvg.New(p.Width, p.Height)
	c.SetColor(color.White)
	c.Fill(draw.New(c).Rectangle.Path())
	noted := &svgCanvas{Canvas: c}
	p.Draw(noted)
	var out bytes.Buffer
	_, err := c.WriteTo(&out)
	svg := bytes.ReplaceAll(out.Bytes(), []byte("font-variant:normal;font-weight:normal;font-style:normal;"), nil)
	// The font is named once.
	svg = bytes.ReplaceAll(svg, []byte(`style="font-family:Liberation Sans;`), []byte(`style="`))
	svg = bytes.Replace(svg, []byte("<g "), []byte(`<g font-family="`+strings.Join(families, ",")+`" `), 1)
	return noted.withTextLengths(noted.withRasterStyles(svg)), err
}

func (p Picture) png(scale float64) ([]byte, error) {
	width, height := p.Width.Points(), p.Height.Points()
	scale = min(scale, math.Sqrt(maxPixels/(width*height)), maxSide/max(width, height))
	c := vgimg.NewWith(vgimg.UseWH(p.Width, p.Height), vgimg.UseDPI(max(1, int(scale*vg.Inch.Points()))))
	p.Draw(pngCanvas{c, c.DPI() / vg.Inch.Points()})
	var out bytes.Buffer
	if err := png.Encode(&out, withPalette(c.Image().(*image.RGBA))); err != nil {
		return nil, err
	}
	return withDensity(out.Bytes(), scale), nil
}

// withDensity adds a pHYs chunk, without which LaTeX prints a PNG far too large.
func withDensity(image []byte, scale float64) []byte {
	const (
		headerEnd      = 33 // the signature and the IHDR chunk
		pixelsPerMetre = 110 / 0.0254
		unitIsMetre    = 1
	)
	density := binary.BigEndian.AppendUint32(nil, uint32(scale*pixelsPerMetre))
	body := slices.Concat([]byte("pHYs"), density, density, []byte{unitIsMetre})
	length := binary.BigEndian.AppendUint32(nil, uint32(len(body)-len("pHYs")))
	sum := binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(body))
	return slices.Concat(image[:headerEnd], length, body, sum, image[headerEnd:])
}
