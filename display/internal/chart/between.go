package chart

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
)

// Between is what a curve does between its samples.
type Between struct {
	Points    [][2]float64 // more points of its line, by rising x
	Bands     []exchange.Band
	Low, High float64 // how much of the points and bands the view must hold
}

// scaled returns b on scaled axes. A band that reaches 0 goes off the bottom of a log axis.
func (b Between) scaled(x, y Scale) Between {
	scaled := Between{Low: y.scaled(b.Low), High: y.scaled(b.High)}
	for _, p := range b.Points {
		scaled.Points = append(scaled.Points, [2]float64{x.scaled(p[0]), y.scaled(p[1])})
	}
	for _, band := range b.Bands {
		lows := y.allScaled(band.Low)
		for i, low := range band.Low {
			if y.Log && low <= 0 {
				lows[i] = y.scaled(math.SmallestNonzeroFloat64)
			}
		}
		scaled.Bands = append(scaled.Bands, exchange.Band{X: x.allScaled(band.X), Low: lows, High: y.allScaled(band.High)})
	}
	return scaled
}

func (b Between) worthShowing() []float64 {
	if len(b.Points) == 0 && len(b.Bands) == 0 {
		return nil
	}
	return []float64{b.Low, b.High}
}

// outsideBands returns the samples with nan for those that a band stands for. A sample
// at the end of a band stays, if the line goes on from it.
func (b Between) outsideBands(xs, ys []float64) []float64 {
	ys = slices.Clone(ys)
	for _, band := range b.Bands {
		from, to := Extent(band.X)
		for i := range min(len(xs), len(ys)) {
			if from <= xs[max(i-1, 0)] && xs[min(i+1, len(xs)-1)] <= to {
				ys[i] = math.NaN()
			}
		}
	}
	return ys
}

// drawBand draws b in place of the line.
func drawBand(area draw.Canvas, b exchange.Band, x, y axis, style draw.LineStyle) {
	var lower, upper []vg.Point
	for i := range min(len(b.X), len(b.Low), len(b.High)) {
		if ieee.IsFinite(b.X[i]) && ieee.IsFinite(b.Low[i]) && ieee.IsFinite(b.High[i]) {
			lower = append(lower, at(area, x.place(b.X[i]), y.place(b.Low[i])))
			upper = append(upper, at(area, x.place(b.X[i]), y.place(b.High[i])))
		}
	}
	if len(lower) < 2 {
		return
	}
	slices.Reverse(upper)
	area.FillPolygon(tint(style.Color), area.ClipPolygonXY(slices.Concat(lower, upper)))
	style.Width /= 2
	drawCurve(area, style, [][]vg.Point{lower, upper})
}

// tint returns a colour through which other bands show.
func tint(c color.Color) color.Color {
	tinted := color.NRGBAModel.Convert(c).(color.NRGBA)
	tinted.A = 0x70
	return tinted
}
