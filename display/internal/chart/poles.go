package chart

import (
	"math"
	"slices"
)

// view returns the range of values worth showing: all of them, unless those near
// poles would flatten the rest.
func view(curves [][]float64) (low, high float64) {
	calm := make([][]float64, len(curves))
	for i, ys := range curves {
		calm[i] = awayFromPoles(ys)
	}
	low, high = extent(curves...)
	calmLow, calmHigh := extent(calm...)
	if !isFlat(calmLow, calmHigh) && halfSpan(calmLow, calmHigh) < halfSpan(low, high)/2 {
		return calmLow, calmHigh
	}
	return low, high
}

// awayFromPoles returns ys with nan for the samples near a pole.
func awayFromPoles(ys []float64) []float64 {
	sorted := sortedFinite(ys)
	if len(sorted) == 0 {
		return nil
	}
	median, reach := sorted[len(sorted)/2], len(ys)/40
	calm := slices.Clone(ys)
	for i := range ys {
		if isPole(ys, i, median) {
			for j := max(0, i-reach); j <= min(len(ys)-1, i+reach); j++ {
				calm[j] = math.NaN()
			}
		}
	}
	return calm
}

// isPole reports whether ys[i] is a peak too sharp for the sampling to follow.
func isPole(ys []float64, i int, median float64) bool {
	const distance = 4
	height := func(j int) float64 {
		if j < 0 || j >= len(ys) || !finite(ys[j]) {
			return 0
		}
		return math.Abs(halfSpan(median, ys[j]))
	}
	peak := height(i)
	return peak >= max(height(i-1), height(i+1)) && peak > 2*max(height(i-distance), height(i+distance))
}

func sortedFinite(values []float64) []float64 {
	kept := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !finite(v) })
	slices.Sort(kept)
	return kept
}

// jumps reports whether a curve is broken between samples i-1 and i, given their
// places on the axis: by a pole that changes sign, or by a step.
func jumps(places []float64, i int) bool {
	rise := func(j int) float64 {
		if j < 1 || j >= len(places) || !finite(places[j]-places[j-1]) {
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
			finite(places[j-2]+places[j+2]) && towers(rise(j), j-1, j+2) && towers(rise(j+1), j-1, j+2)
	}
	return len(places) > fewSamples && (towers(here, i-1, i+1) || halves(i) || halves(i-1))
}
