package chart

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/display/internal/picture"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
	"example.com/srl/internal/steady"
)

const linesWidth, linesHeight = 620, 380

// Lines is a chart of functions of one variable, and of points.
type Lines struct {
	Labels
	X              []float64
	Curves         []Curve
	Tangents       []Tangent // not for log scales
	Classes        []exchange.Class
	XScale, YScale Scale
	Discrete       bool            // nothing lies between the samples, so no step breaks the line
	Steady         *steady.Picture // may be nil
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

// Picture draws l, with its legend under it.
func (l Lines) Picture() picture.Picture {
	l = l.scaled()
	x, y, isEmpty, offScale := l.axes()
	legend := newLegend(l.entries(), linesWidth)
	height := linesHeight + legend.height
	return picture.Picture{Width: linesWidth, Height: height, Draw: func(c vg.Canvas) {
		whole := inset(c, linesWidth, height)
		drawFrame(draw.Crop(whole, 0, 0, legend.height, 0), l.Labels, x, y, func(area draw.Canvas) {
			if isEmpty {
				remark(area, "no value to draw in this range")
				return
			}
			drawZeroes(area, x, y)
			// Bands and points go first, so that they hide no line.
			for i, curve := range l.Curves {
				for _, band := range curve.Between.Bands {
					drawBand(area, band, x, y, l.curveStyle(i))
				}
			}
			scatter(l.Classes).draw(area, x, y)
			for i, curve := range l.Curves {
				drawCurve(area, l.curveStyle(i), l.pieces(area, x, y, l.X, curve.Y, curve.Between))
			}
			for _, t := range l.Tangents {
				t.draw(area, x, y)
			}
			if offScale != nil {
				cornerRemark(area, "off the scale: "+strings.Join(offScale, ", "))
			}
		})
		legend.draw(whole)
	}}
}

// scaled returns l with its values as the axes take them.
func (l Lines) scaled() Lines {
	l.X, l.Curves = l.XScale.allScaled(l.X), slices.Clone(l.Curves)
	for i, c := range l.Curves {
		l.Curves[i].Y = l.YScale.allScaled(c.Y[:min(len(c.Y), len(l.X))])
		l.Curves[i].Between = c.Between.scaled(l.XScale, l.YScale)
	}
	l.Classes = scatter(l.Classes).scaled(l.XScale, l.YScale)
	return l
}

// axes returns those of the scaled l. The y axis fits what lies over the x axis.
// If they hold still, offScale says what they miss.
func (l Lines) axes() (x, y axis, isEmpty bool, offScale []string) {
	xs, ys := scatter(l.Classes).coordinates()
	left, right := Extent(l.X)
	share := 0.0
	if len(l.Curves) == 0 || l.Discrete && len(xs) > 0 {
		left, right = Extent(l.X, xs)
		share = 0.04
	}
	switch held := l.Steady.Range(steady.X); {
	case len(l.Curves) > 0 && !l.Discrete: // The samples are where the caller wants the axis.
		x = l.XScale.axis(left, right, share)
	case len(l.Curves) > 0 && slices.IsSorted(l.X):
		from, to := held.Cover(left, right)
		x = l.XScale.axis(from, to, share)
	default:
		x, offScale = l.XScale.heldAxis(held, "x", left, right, share)
	}
	inView := func(xs, ys []float64) []float64 {
		ys = slices.Clone(ys)
		for i := range ys {
			if place := x.place(xs[i]); !(-1e-9 <= place && place <= 1+1e-9) {
				ys[i] = math.NaN()
			}
		}
		return ys
	}
	ys = inView(xs, ys)
	curves, all := slices.Clone(l.Curves), [][]float64{ys}
	for i, c := range curves {
		curves[i].Y = inView(l.X, c.Y)
		all = append(all, curves[i].Y, c.Between.worthShowing())
	}
	low, high := view(l.X, curves)
	low, high = Extent([]float64{low, high}, ys)
	y, missed := l.YScale.heldAxis(l.Steady.Range(steady.Y), "y", low, high, 0.05)
	least, greatest := Extent(all...)
	return x, y, least > y.high || greatest < y.low, append(offScale, missed...)
}

// curveStyle gives curves the colours that the classes have left.
func (l Lines) curveStyle(i int) draw.LineStyle {
	const bright = 6 // The other colours are too dark to tell apart in a line.
	i += len(l.Classes)
	style := draw.LineStyle{Color: colours[i%bright], Width: 2}
	if round := vg.Length(i / bright); round > 0 {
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
		if i > 0 && !l.YScale.Log && !l.Discrete {
			broken = breakIn(leg, places, i)
		}
		for k, p := range leg {
			if !ieee.IsFinite(p.y) {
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
	if !ieee.IsFinite(px) || !ieee.IsFinite(py) {
		return point{math.NaN(), math.NaN()}
	}
	return point{x.place(px), y.place(py)}
}

func drawZeroes(area draw.Canvas, x, y axis) {
	style := draw.LineStyle{Color: color.Gray{Y: 0x99}, Width: 0.8}
	if !y.log {
		drawCurve(area, style, [][]vg.Point{{at(area, 0, y.place(0)), at(area, 1, y.place(0))}})
	}
	if !x.log {
		drawCurve(area, style, [][]vg.Point{{at(area, x.place(0), 0), at(area, x.place(0), 1)}})
	}
}

func (t Tangent) draw(area draw.Canvas, x, y axis) {
	if !ieee.IsFinite(t.X) || !ieee.IsFinite(t.Y) {
		return
	}
	px, py := x.place(t.X), y.place(t.Y)
	if angle := math.Atan(t.Slope * (halfSpan(x.low, x.high) / halfSpan(y.low, y.high))); ieee.IsFinite(angle) {
		reach := 2 + math.Abs(px) + math.Abs(py)
		dy, dx := math.Sincos(angle)
		drawCurve(area, tangentStyle, [][]vg.Point{{at(area, px-reach*dx, py-reach*dy), at(area, px+reach*dx, py+reach*dy)}})
	}
	dot(area, at(area, px, py), 4, picture.Ink)
}

func (l Lines) entries() (entries []entry) {
	for i, curve := range l.Curves {
		if curve.Name != "" {
			entries = append(entries, lineEntry(curve.Name, l.curveStyle(i)))
		}
		if len(curve.Between.Bands) > 0 {
			entries = append(entries, areaEntry("its range, where it swings too fast to draw", tint(l.curveStyle(i).Color)))
		}
	}
	for _, t := range l.Tangents {
		entries = append(entries, lineEntry("tangent at "+format(t.X, 4)+", slope "+format(t.Slope, 4), tangentStyle))
	}
	return append(entries, scatter(l.Classes).entries()...)
}
