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
	linesWidth, linesHeight = 620, 380
	legendRow               = 20
	sampleWidth             = 26 // of a line in the legend
)

// These stay apart for readers who are colour-blind.
var colours = []color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff},
	{0xcc, 0x79, 0xa7, 0xff}, {0xe6, 0x9f, 0x00, 0xff}, {0x56, 0xb4, 0xe9, 0xff},
}

// Lines is a chart of functions of one variable.
type Lines struct {
	Labels
	X        []float64
	Curves   []Curve
	Tangents []Tangent
	Log      bool // both axes are logarithmic
	Discrete bool // nothing lies between the samples, so no step breaks the line
}

// A Curve has a value for each X.
type Curve struct {
	Name    string
	Y       []float64
	Poles   []int // the samples beside which it grows without bound
	Between Between
}

// A Tangent is a point and the line through it.
type Tangent struct{ X, Y, Slope float64 }

// Picture draws l, with its legend under it where it can hide nothing.
func (l Lines) Picture() picture.Picture {
	xs := l.scaled(l.X)
	curves := make([][]float64, len(l.Curves))
	for i, curve := range l.Curves {
		curves[i] = l.scaled(curve.Y[:min(len(curve.Y), len(xs))])
	}
	left, right := extent(xs)
	low, high := extent(curves...)
	if !l.Log {
		low, high = view(xs, l.Curves)
	}
	x, y := newAxis(left, right, 0, l.Log), newAxis(low, high, 0.05, l.Log)
	entries, legendHeight := l.legend()
	return picture.Picture{Width: linesWidth, Height: linesHeight + legendHeight, Draw: func(c vg.Canvas) {
		whole := inset(c, linesWidth, linesHeight+legendHeight)
		drawFrame(draw.Crop(whole, 0, 0, legendHeight, 0), l.Labels, x, y, func(area draw.Canvas) {
			if low > high {
				remark(area, "no value to draw in this range")
				return
			}
			if !l.Log {
				drawZeroes(area, x, y)
			}
			// Bands go first, so that they hide no line.
			for i, curve := range l.Curves {
				for _, band := range curve.Between.Bands {
					band.draw(area, x, y, curveStyle(i))
				}
			}
			for i, curve := range l.Curves {
				drawCurve(area, curveStyle(i), l.pieces(area, x, y, xs, curves[i], curve.Between))
			}
			for _, t := range l.Tangents {
				t.draw(area, x, y)
			}
		})
		for _, e := range entries {
			e.draw(whole, legendHeight)
		}
	}}
}

func (l Lines) scaled(values []float64) []float64 {
	if !l.Log {
		return values
	}
	logs := make([]float64, len(values))
	for i, v := range values {
		logs[i] = math.Log10(v)
	}
	return logs
}

func curveStyle(i int) draw.LineStyle {
	style := draw.LineStyle{Color: colours[i%len(colours)], Width: 2}
	if round := vg.Length(i / len(colours)); round > 0 {
		style.Dashes = []vg.Length{3 * round, 3}
	}
	return style
}

var tangentStyle = draw.LineStyle{Color: picture.Ink, Width: 1.2, Dashes: []vg.Length{6, 4}}

// pieces returns the unbroken stretches of a curve's line.
func (l Lines) pieces(area draw.Canvas, x, y axis, xs, ys []float64, between Between) (pieces [][]vg.Point) {
	places := make([]float64, len(ys))
	for i, v := range ys {
		places[i] = placePoint(x, y, xs[i], v).y
	}
	isJoined := false
	points := between.Points
	for i, v := range between.outsideBands(xs, ys) {
		var leg []point // from the sample before to this one
		for len(points) > 0 && points[0][0] < xs[i] {
			leg = append(leg, placePoint(x, y, points[0][0], points[0][1]))
			points = points[1:]
		}
		leg = append(leg, placePoint(x, y, xs[i], v))
		broken := -1
		if i > 0 && !l.Log && !l.Discrete {
			broken = breakIn(leg, places, i)
		}
		for k, p := range leg {
			if !finite(p.y) {
				isJoined = false
				continue
			}
			if !isJoined || k == broken {
				pieces = append(pieces, nil)
			}
			pieces[len(pieces)-1] = append(pieces[len(pieces)-1], at(area, p.x, p.y))
			isJoined = true
		}
	}
	return pieces
}

// placePoint returns where a point lies on the axes, or nan if it is not finite.
func placePoint(x, y axis, px, py float64) point {
	if !finite(px) || !finite(py) {
		return point{math.NaN(), math.NaN()}
	}
	return point{x.place(px), y.place(py)}
}

func drawCurve(area draw.Canvas, style draw.LineStyle, pieces [][]vg.Point) {
	for _, piece := range pieces {
		if len(piece) == 1 {
			dot(area, piece[0], style.Width, style.Color)
		} else {
			for _, line := range area.ClipLinesXY(piece) {
				area.StrokeLines(style, strokes(line, area.Size().Y)...)
			}
		}
	}
}

// strokes cuts a line that goes up and down many times into parts that share a
// segment. The time to paint one stroke grows as the square of its swings.
func strokes(line []vg.Point, height vg.Length) (parts [][]vg.Point) {
	const mostHeights = 10
	start, travel := 0, vg.Length(0)
	for i := 1; i < len(line)-1; i++ {
		travel += max(line[i].Y-line[i-1].Y, line[i-1].Y-line[i].Y)
		if travel > mostHeights*height {
			parts = append(parts, line[start:i+1])
			start, travel = i-1, 0
		}
	}
	return append(parts, line[start:])
}

func drawZeroes(area draw.Canvas, x, y axis) {
	style := draw.LineStyle{Color: color.Gray{Y: 0x99}, Width: 0.8}
	drawCurve(area, style, [][]vg.Point{
		{at(area, 0, y.place(0)), at(area, 1, y.place(0))},
		{at(area, x.place(0), 0), at(area, x.place(0), 1)},
	})
}

func (t Tangent) draw(area draw.Canvas, x, y axis) {
	if !finite(t.X) || !finite(t.Y) {
		return
	}
	px, py := x.place(t.X), y.place(t.Y)
	if angle := math.Atan(t.Slope * (halfSpan(x.low, x.high) / halfSpan(y.low, y.high))); finite(angle) {
		reach := 2 + math.Abs(px) + math.Abs(py)
		dy, dx := math.Sincos(angle)
		drawCurve(area, tangentStyle, [][]vg.Point{{at(area, px-reach*dx, py-reach*dy), at(area, px+reach*dx, py+reach*dy)}})
	}
	dot(area, at(area, px, py), 4, picture.Ink)
}

// An entry is a name in the legend, at a distance from the legend's top left.
type entry struct {
	name       string
	style      draw.LineStyle
	left, drop vg.Length
}

func (l Lines) legend() (entries []entry, height vg.Length) {
	var left vg.Length
	add := func(name string, style draw.LineStyle) {
		name = picture.Label(name, maxLabel)
		width := sampleWidth + textStyle(fontSize).Width(name) + 2*margin
		if height == 0 || left+width > linesWidth-2*margin {
			left, height = 0, height+legendRow
		}
		entries, left = append(entries, entry{name, style, left, height}), left+width
	}
	for i, curve := range l.Curves {
		if curve.Name != "" {
			add(curve.Name, curveStyle(i))
		}
		if len(curve.Between.Bands) > 0 {
			add("its range, where it swings too fast to draw", draw.LineStyle{Color: tint(curveStyle(i).Color), Width: fontSize})
		}
	}
	for _, t := range l.Tangents {
		add("tangent at "+format(t.X, 4)+", slope "+format(t.Slope, 4), tangentStyle)
	}
	return entries, height
}

func (e entry) draw(c draw.Canvas, legendHeight vg.Length) {
	x, y := c.Min.X+e.left, c.Min.Y+legendHeight-e.drop+fontSize/2
	c.StrokeLine2(e.style, x, y, x+sampleWidth, y)
	style := textStyle(fontSize)
	style.YAlign = text.YCenter
	c.FillText(style, vg.Point{X: x + sampleWidth + margin/2, Y: y}, e.name)
}
