package chart

import (
	"image"
	"image/color"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
)

const (
	contourWidth, contourHeight = 580, 480
	keyWidth                    = 100
	rasterSize                  = 160
	maxPathDots                 = 200
)

var (
	contourStyle = draw.LineStyle{Color: color.RGBA{0x24, 0x45, 0x66, 0xff}, Width: 0.7}
	pathStyle    = draw.LineStyle{Color: color.RGBA{0xd6, 0x27, 0x28, 0xff}, Width: 1.6}
	undefined    = color.RGBA{0xd8, 0xd8, 0xd8, 0xff}
	ramp         = [...][3]float64{{0x3d, 0x7f, 0xbf}, {0x9a, 0xd5, 0xcc}, {0xff, 0xfa, 0xd2}}
)

// Contour is a chart of a function of two variables.
type Contour struct {
	Labels
	X, Y [2]float64  // the ends of each axis, the lower first
	Z    [][]float64 // evenly spaced rows from Y[0] up, each from X[0] rightwards
	Path [][2]float64
	// Coarse is set if the samples may not follow the function.
	Coarse bool
}

// Picture draws c, with a key to its colours. Where it has no value it is grey.
func (c Contour) Picture() picture.Picture {
	left, right := extent(c.X[:])
	bottom, top := extent(c.Y[:])
	x, y := newAxis(left, right, 0, false), newAxis(bottom, top, 0, false)
	return picture.Picture{Width: contourWidth, Height: contourHeight, Draw: func(canvas vg.Canvas) {
		whole := inset(canvas, contourWidth, contourHeight)
		drawFrame(draw.Crop(whole, 0, -keyWidth, 0, 0), c.Labels, x, y, func(area draw.Canvas) {
			switch s := newSurface(c.Z); {
			case s.low > s.high || !isGrid(c.Z):
				remark(area, "no value to draw in this range")
			case isFlat(s.low, s.high):
				s.draw(area)
				remark(area, "constant at "+format(s.low, 6))
			default:
				s.draw(area)
				s.drawKey(area)
			}
			c.drawPath(area, x, y)
			if c.Coarse {
				banner(area, "too few samples: this picture may be false")
			}
		})
	}}
}

func isGrid(z [][]float64) bool {
	return len(z) > 1 && len(z[0]) > 1 && !slices.ContainsFunc(z, func(row []float64) bool { return len(row) != len(z[0]) })
}

func rampColour(shade float64) color.RGBA {
	place := shade * float64(len(ramp)-1)
	i := min(int(place), len(ramp)-2)
	mix := func(channel int) uint8 {
		return uint8(ramp[i][channel] + (ramp[i+1][channel]-ramp[i][channel])*(place-float64(i)))
	}
	return color.RGBA{mix(0), mix(1), mix(2), 0xff}
}

func (s surface) draw(area draw.Canvas) {
	raster := image.NewRGBA(image.Rect(0, 0, rasterSize, rasterSize))
	for row := range rasterSize {
		for column := range rasterSize {
			colour := undefined
			if v := s.at((float64(column)+0.5)/rasterSize, 1-(float64(row)+0.5)/rasterSize); finite(v) {
				colour = rampColour(s.shade(v))
			}
			raster.SetRGBA(column, row, colour)
		}
	}
	area.DrawImage(area.Rectangle, raster)
	var lines vg.Path
	for _, level := range s.levels {
		for _, segment := range s.contour(level) {
			lines.Move(at(area, segment[0].x, segment[0].y))
			lines.Line(at(area, segment[1].x, segment[1].y))
		}
	}
	area.SetLineStyle(contourStyle)
	area.Stroke(lines)
}

// drawKey draws to the right of area a band of colour between each two levels.
func (s surface) drawKey(area draw.Canvas) {
	left, right := area.Max.X+margin, area.Max.X+margin+16
	style := textStyle(fontSize - 2)
	style.YAlign = text.YCenter
	bands := float64(len(s.levels) + 1)
	digits := 4
	for digits < 15 && halfSpan(s.low, s.high) < 0.01*max(-s.low, s.high) && format(s.low, digits-2) == format(s.high, digits-2) {
		digits++
	}
	for i, level := range slices.Concat([]float64{s.low}, s.levels, []float64{s.high}) {
		y := area.Y(float64(i) / bands)
		if i <= len(s.levels) {
			area.SetColor(rampColour((float64(i) + 0.5) / bands))
			area.Fill(vg.Rectangle{Min: vg.Point{X: left, Y: y}, Max: vg.Point{X: right, Y: area.Y(float64(i+1) / bands)}}.Path())
		}
		area.StrokeLine2(contourStyle, left, y, right+3, y)
		area.FillText(style, vg.Point{X: right + 6, Y: y}, format(level, digits))
	}
}

// drawPath draws the path from a ring at its start to a disc at its end.
func (c Contour) drawPath(area draw.Canvas, x, y axis) {
	var points []vg.Point
	for _, p := range c.Path {
		if finite(p[0]) && finite(p[1]) {
			points = append(points, at(area, x.place(p[0]), y.place(p[1])))
		}
	}
	if len(points) == 0 {
		return
	}
	drawCurve(area, pathStyle, [][]vg.Point{points})
	for _, p := range points[:min(len(points), maxPathDots)] {
		dot(area, p, 2.2, pathStyle.Color)
	}
	dot(area, points[0], 5, pathStyle.Color)
	dot(area, points[0], 3.2, color.White)
	dot(area, points[len(points)-1], 4.5, picture.Ink)
}
