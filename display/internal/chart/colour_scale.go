package chart

import (
	"cmp"
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/steady"
)

var edgeStyle = draw.LineStyle{Color: picture.Grey, Width: 0.6}

// A colourScale gives each value of an image its colour.
type colourScale struct {
	axis
	palette color.Palette // that of nan, and then the shades from the lowest
}

func (im Images) colourScale(rows [][]float64) colourScale {
	low, high := im.Steady.Range(steady.Colour).Cover(Extent(rows...))
	scale := Scale{Limits: im.Limits}
	shown := scale.axis(low, high, 0)
	name := im.Colours
	if name == "" && shown.low < 0 && shown.high > 0 {
		name = "coolwarm"
	}
	if name == "coolwarm" {
		reach := max(math.Abs(low), math.Abs(high))
		shown = scale.axis(-reach, reach, 0)
	}
	shades := ramps[cmp.Or(name, "Blues")]
	palette := color.Palette{rgb(0x8c8c8c)}
	if name == "gray" || name == "gray_r" {
		palette[0] = pathStyle.Color
	}
	for i := range shadeCount {
		palette = append(palette, shades.at(float64(i)/(shadeCount-1)))
	}
	return colourScale{shown, palette}
}

// index returns the place of v's colour in the palette. What is beyond an end has that end's.
func (s colourScale) index(v float64) uint8 {
	if math.IsNaN(v) {
		return 0
	}
	return 1 + uint8(math.Round(max(0, min(1, s.place(v)))*(shadeCount-1)))
}

func (s colourScale) drawCells(box draw.Canvas, rows [][]float64) {
	raster := image.NewPaletted(image.Rect(0, 0, len(rows[0]), len(rows)), s.palette)
	for y, row := range rows {
		for x, v := range row {
			raster.SetColorIndex(x, y, s.index(v))
		}
	}
	box.DrawImage(box.Rectangle, picture.Sharp{Paletted: raster})
	box.SetLineStyle(edgeStyle)
	box.Stroke(box.Rectangle.Path())
}

// drawBar draws the shades in box, and their values to its right.
func (s colourScale) drawBar(box draw.Canvas) {
	rows := make([][]float64, shadeCount)
	for i := range rows {
		share := float64(i) / (shadeCount - 1)
		rows[i] = []float64{s.high*(1-share) + s.low*share}
	}
	s.drawCells(box, rows)
	values, digits := s.roundValues()
	every := 1 + int(fontSize*vg.Length(len(values)-1)/box.Size().Y)
	// The labels are counted from the value nearest to 0, which so has one.
	origin := 0
	for i, v := range values {
		if math.Abs(v) < math.Abs(values[origin]) {
			origin = i
		}
	}
	for i, v := range values {
		if (i-origin)%every == 0 {
			y := box.Y(s.place(v))
			box.StrokeLine2(edgeStyle, box.Max.X, y, box.Max.X+tickLength, y)
			write(box, fontSize-2, text.XLeft, vg.Point{X: box.Max.X + tickLength + 2, Y: y}, format(v, digits))
		}
	}
}
