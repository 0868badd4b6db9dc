package chart

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
	"example.com/srl/internal/steady"
)

const (
	contourWidth, contourHeight = 580, 480
	keyWidth                    = 100
	maxPathDots                 = 200
)

var (
	contourStyle  = draw.LineStyle{Color: rgb(0x244566), Width: 0.7}
	faintStyle    = draw.LineStyle{Color: color.NRGBA{0x24, 0x45, 0x66, 0x60}, Width: 0.6} // under points or arrows
	boundaryStyle = draw.LineStyle{Color: picture.Ink, Width: 2.4}
	pathStyle     = draw.LineStyle{Color: rgb(0xd62728), Width: 1.6}
)

// Contour is a chart of a function of two variables.
type Contour struct {
	Labels
	X, Y [2]float64  // the ends of each axis, the lower first
	Z    [][]float64 // evenly spaced rows from Y[0] up, each from X[0] rightwards
	// Level, if set, is drawn boldly, and its sides have the colours of two classes.
	Level     *float64
	Gradients []exchange.Gradient
	Classes   []exchange.Class
	Path      [][2]float64
	// Coarse is set if the samples may not follow the function.
	Coarse bool
	Steady *steady.Picture // may be nil
}

// Picture draws c, with a key to its colours. Where it has no value it is grey.
func (c Contour) Picture() picture.Picture {
	left, right := Extent(c.X[:])
	bottom, top := Extent(c.Y[:])
	x, y := newAxis(left, right, 0, false), newAxis(bottom, top, 0, false)
	points := scatter(c.Classes).scaled(Scale{}, Scale{})
	s := newSurface(c.Z, c.Steady.Range(steady.Colour))
	legend := newLegend(c.entries(), contourWidth)
	height := contourHeight + legend.height
	return picture.Picture{Width: contourWidth, Height: height, Draw: func(canvas vg.Canvas) {
		whole := inset(canvas, contourWidth, height)
		drawFrame(draw.Crop(whole, 0, -keyWidth, legend.height, 0), c.Labels, x, y, func(area draw.Canvas) {
			c.drawFunction(area, s)
			drawArrows(area, x, y, c.Gradients)
			points.draw(area, x, y)
			c.drawPath(area, x, y)
			if c.Coarse {
				banner(area, "too few samples: this picture may be false")
			}
		})
		legend.draw(whole)
	}}
}

func (c Contour) entries() []entry {
	entries := scatter(c.Classes).entries()
	if c.Level != nil {
		entries = append(entries, lineEntry("level "+format(*c.Level, 6), boundaryStyle))
	}
	if c.Gradients != nil {
		entries = append(entries, arrowEntry)
	}
	return entries
}

func (c Contour) drawFunction(area draw.Canvas, s surface) {
	switch {
	case s.low > s.high || !isGrid(c.Z):
		remark(area, "no value to draw in this range")
		return
	case c.Level == nil && givesLabels(c.Z, c.Classes):
		drawRegions(area, c.Z, c.Classes)
		return
	case c.Level != nil:
		s = s.around(*c.Level)
	}
	bands := c.bandColours(s)
	fill(area, bands, func(x, y float64) int { return s.band(s.at(x, y)) })
	if isFlat(s.low, s.high) {
		remark(area, "constant at "+format(s.low, 6))
		return
	}
	for _, level := range s.levels {
		s.drawLevel(area, level, c.levelStyle(level))
	}
	c.drawKey(area, s, bands)
}

func (c Contour) levelStyle(level float64) draw.LineStyle {
	switch {
	case c.Level != nil && level == *c.Level:
		return boundaryStyle
	case c.Level != nil || c.Gradients != nil || c.Classes != nil:
		return faintStyle
	}
	return contourStyle
}

// bandColours returns a colour for what lies below each level, and one for the rest.
// The sides of a marked level are pale, so that points stand out, and deepen away from it.
func (c Contour) bandColours(s surface) color.Palette {
	bands := make(color.Palette, len(s.levels)+1)
	for i := range bands {
		bands[i] = heights.at((float64(i) + 0.5) / float64(len(bands)))
		if c.Classes != nil {
			bands[i] = paled(bands[i].(color.RGBA), 0.55)
		}
	}
	if c.Level == nil {
		return bands
	}
	below := s.band(*c.Level) + 1
	if *c.Level <= s.low && s.low < s.high || *c.Level < s.low {
		below = 0
	}
	for i := range bands {
		side, away := mark(1), i-below
		if i < below {
			side, away = mark(0), below-1-i
		}
		bands[i] = paled(side.colour(), 0.12+0.06*float64(away))
	}
	return bands
}

func isGrid(z [][]float64) bool {
	return len(z) > 1 && len(z[0]) > 1 && !slices.ContainsFunc(z, func(row []float64) bool { return len(row) != len(z[0]) })
}

// fill colours each point of the unit square by its index in a palette, or grey if that is negative.
// Flat colours keep the picture small, and the lines between them hide the steps of the pixels.
func fill(area draw.Canvas, palette color.Palette, index func(x, y float64) int) {
	columns, rows := int(area.Size().X), int(area.Size().Y)
	raster := image.NewPaletted(image.Rect(0, 0, columns, rows), append(color.Palette{undefined}, palette...))
	for row := range rows {
		for column := range columns {
			i := index((float64(column)+0.5)/float64(columns), 1-(float64(row)+0.5)/float64(rows))
			raster.SetColorIndex(column, row, uint8(i+1))
		}
	}
	area.DrawImage(area.Rectangle, picture.Sharp{Paletted: raster})
}

func (s surface) drawLevel(area draw.Canvas, level float64, style draw.LineStyle) {
	var path vg.Path
	for _, line := range joined(s.contour(level)) {
		points := make([]vg.Point, len(line))
		for i, p := range line {
			points[i] = at(area, p.x, p.y)
		}
		path.Move(points[0])
		for _, p := range simplified(points)[1:] {
			path.Line(p)
		}
	}
	area.SetLineStyle(style)
	area.Stroke(path)
}

// drawKey draws to the right of area a band of colour between each two levels.
func (c Contour) drawKey(area draw.Canvas, s surface, bands color.Palette) {
	left, right := area.Max.X+margin, area.Max.X+margin+16
	style := picture.TextStyle(fontSize - 2)
	style.YAlign = text.YCenter
	digits := 4
	for digits < 15 && halfSpan(s.low, s.high) < 0.01*max(-s.low, s.high) && format(s.low, digits-2) == format(s.high, digits-2) {
		digits++
	}
	height := func(i int) vg.Length { return area.Y(float64(i) / float64(len(bands))) }
	for i, colour := range bands {
		area.SetColor(colour)
		area.Fill(vg.Rectangle{Min: vg.Point{X: left, Y: height(i)}, Max: vg.Point{X: right, Y: height(i + 1)}}.Path())
	}
	for i, level := range slices.Concat([]float64{s.low}, s.levels, []float64{s.high}) {
		area.StrokeLine2(c.levelStyle(level), left, height(i), right+3, height(i))
		area.FillText(style, vg.Point{X: right + 6, Y: height(i)}, format(level, digits))
	}
}

// givesLabels reports whether each sample is the label of a class, as those of a classifier's argmax are.
func givesLabels(z [][]float64, classes []exchange.Class) bool {
	isOther := func(v float64) bool {
		return !math.IsNaN(v) && !slices.ContainsFunc(classes, func(class exchange.Class) bool { return class.Label == v })
	}
	return len(classes) > 1 && !slices.ContainsFunc(slices.Concat(z...), isOther)
}

// drawRegions tints each place with the class that it is given.
func drawRegions(area draw.Canvas, z [][]float64, classes []exchange.Class) {
	var tints color.Palette
	var shares []surface
	for i, class := range classes {
		tints, shares = append(tints, paled(mark(i).colour(), 0.22)), append(shares, shareOf(z, class.Label))
	}
	fill(area, tints, func(x, y float64) int {
		best, most := -1, 0.0
		for i, s := range shares {
			if share := s.at(x, y); share > most {
				best, most = i, share
			}
		}
		return best
	})
	for _, s := range shares {
		s.drawLevel(area, 0.5, draw.LineStyle{Color: picture.Grey, Width: 1})
	}
}

// drawPath draws the path from a ring at its start to a disc at its end.
func (c Contour) drawPath(area draw.Canvas, x, y axis) {
	var points []vg.Point
	for _, p := range c.Path {
		if ieee.IsFinite(p[0]) && ieee.IsFinite(p[1]) {
			points = append(points, at(area, x.place(p[0]), y.place(p[1])))
		}
	}
	if len(points) == 0 {
		return
	}
	drawCurve(area, pathStyle, [][]vg.Point{points})
	var dots vg.Path
	last := points[0]
	for _, p := range points[:min(len(points), maxPathDots)] {
		if step := p.Sub(last); area.Contains(p) && step.Dot(step) > 1 {
			dots, last = append(dots, disc(p, 2.2)...), p
		}
	}
	area.SetColor(pathStyle.Color)
	area.Fill(dots)
	dot(area, points[0], 5, pathStyle.Color)
	dot(area, points[0], 3.2, color.White)
	dot(area, points[len(points)-1], 4.5, picture.Ink)
}
