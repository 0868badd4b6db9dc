package chart

import (
	"math"
	"slices"

	"example.com/srl/internal/ieee"
)

// view returns the range of values worth showing: all of them, unless those near
// poles would flatten the rest.
func view(xs []float64, curves []Curve) (low, high float64) {
	var whole, calm [][]float64
	for _, c := range curves {
		c.Y = c.Between.outsideBands(xs, c.Y)
		whole = append(whole, c.Y, c.Between.worthShowing())
		calm = append(calm, c.awayFromPoles(), c.Between.worthShowing())
	}
	low, high = Extent(whole...)
	calmLow, calmHigh := Extent(calm...)
	if !isFlat(calmLow, calmHigh) && halfSpan(calmLow, calmHigh) < halfSpan(low, high)/2 {
		return calmLow, calmHigh
	}
	return low, high
}

// awayFromPoles returns the values with nan for the samples near a pole. Where poles are
// many, fewer samples count as near, so that some are left.
func (c Curve) awayFromPoles() []float64 {
	calm, reach := slices.Clone(c.Y), len(c.Y)/max(40, 8*len(c.Poles))
	for _, i := range c.Poles {
		for j := max(0, i-reach); j <= min(len(calm)-1, i+reach); j++ {
			calm[j] = math.NaN()
		}
	}
	return calm
}

// breakIn returns the point of a leg that must not be joined to the one before it, or
// -1. The leg leads from sample i-1 to sample i, which is its last point. It is broken
// where it is steepest, if the samples jump or a pole between them changes sign.
func breakIn(leg []point, places []float64, i int) int {
	steepest, most := 0, 0.0
	crossesView := false
	before := places[i-1]
	for k, p := range leg {
		if rise := math.Abs(p.y - before); rise > most {
			steepest, most = k, rise
			crossesView = len(leg) > 1 && min(before, p.y) < 0 && max(before, p.y) > 1
		}
		before = p.y
	}
	if crossesView || jumps(places, i) {
		return steepest
	}
	return -1
}

// jumps reports whether a curve is broken between samples i-1 and i, given their
// places on the axis: by a pole that changes sign, or by a step.
func jumps(places []float64, i int) bool {
	rise := func(j int) float64 {
		if j < 1 || j >= len(places) || !ieee.IsFinite(places[j]-places[j-1]) {
			return 0
		}
		return places[j] - places[j-1]
	}
	before, here, after := rise(i-1), rise(i), rise(i+1)
	outside := min(places[i-1], places[i]) < 0 || max(places[i-1], places[i]) > 1
	if outside && before*here < 0 && after*here < 0 {
		return true
	}
	const fewSamples = 20 // too few to tell a step from a slope
	towers := func(step float64, left, right int) bool {
		return math.Abs(step) > max(0.01, 10*math.Abs(rise(left)), 10*math.Abs(rise(right)))
	}
	// A sample on the step itself, like the 0 of the sign function, makes two rises of it.
	halves := func(j int) bool {
		return rise(j)*rise(j+1) > 0 && j > 1 && j+2 < len(places) &&
			ieee.IsFinite(places[j-2]+places[j+2]) && towers(rise(j), j-1, j+2) && towers(rise(j+1), j-1, j+2)
	}
	return len(places) > fewSamples && (towers(here, i-1, i+1) || halves(i) || halves(i-1))
}
