package picture

import (
	"fmt"
	"image"
	"math"
	"strings"
	"sync"
	"syscall/js"

	"gonum.org/v1/plot/vg"
)

// The browser draws a run with so many pixels to the size of the font, and so many more on every side.
const em, surround = 32, 16

// sketchpad is the drawing context of a canvas, or undefined where there is no such thing.
var sketchpad = sync.OnceValue(func() js.Value {
	class := js.Global().Get("OffscreenCanvas")
	if class.IsUndefined() {
		return js.Undefined()
	}
	return class.New(1, 1).Call("getContext", "2d", map[string]any{"willReadFrequently": true})
})

var cssFont = fmt.Sprintf("%dpx %s", em, strings.Join(foreignFamilies, ","))

// inSystemFonts letters a run, if the browser's fonts have all of it.
func inSystemFonts(text string) (l lettering, found bool) {
	pad := sketchpad()
	if !pad.Truthy() {
		return lettering{}, false
	}
	pad.Set("font", cssFont)
	// A browser does not say which characters it lacks, but it draws them as it does one that no font has.
	missing := extent(pad, "\U0010FFFD")
	for _, r := range text {
		if extent(pad, string(r)) == missing {
			return lettering{}, false
		}
	}
	width := extent(pad, text)[0]
	return lettering{width: vg.Length(width / em), draw: func(c vg.Canvas) {
		raster := sketch(pad, text, width)
		corner := vg.Point{X: -surround, Y: -surround}
		far := corner.Add(vg.Point{X: vg.Length(raster.Rect.Dx()), Y: vg.Length(raster.Rect.Dy())})
		c.DrawImage(vg.Rectangle{Min: corner.Scale(1.0 / em), Max: far.Scale(1.0 / em)}, raster)
	}}, width > 0
}

// extent returns the width of text, and then the four sides of its ink.
func extent(pad js.Value, text string) (lengths [5]float64) {
	metrics := pad.Call("measureText", text)
	lengths[0] = metrics.Get("width").Float()
	for i, side := range []string{"Left", "Right", "Ascent", "Descent"} {
		lengths[1+i] = metrics.Get("actualBoundingBox" + side).Float()
	}
	return lengths
}

// sketch returns text in Ink, on a clear ground.
func sketch(pad js.Value, text string, width float64) *image.NRGBA {
	raster := image.NewNRGBA(image.Rect(0, 0, int(math.Ceil(width))+2*surround, em+2*surround))
	columns, rows := raster.Rect.Dx(), raster.Rect.Dy()
	// A new size clears the canvas, and its font too.
	pad.Get("canvas").Set("width", columns)
	pad.Get("canvas").Set("height", rows)
	pad.Set("font", cssFont)
	pad.Set("fillStyle", fmt.Sprintf("rgb(%d %[1]d %[1]d)", Ink.Y))
	pad.Call("fillText", text, surround, rows-surround)
	js.CopyBytesToGo(raster.Pix, pad.Call("getImageData", 0, 0, columns, rows).Get("data"))
	return raster
}
