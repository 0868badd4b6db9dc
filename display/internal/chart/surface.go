package chart

import (
	"math"
	"slices"

	"example.com/srl/internal/ieee"
	"example.com/srl/internal/steady"
)

const levelCount = 12

// A surface is a grid of samples over the unit square. Its contour levels are
// spread by area, so that a narrow valley shows as well as the walls beside it.
type surface struct {
	z         [][]float64
	levels    []float64
	low, high float64
}

func newSurface(z [][]float64, held *steady.Range) surface {
	s := surface{z: z}
	sorted := held.Samples(sortedFinite(slices.Concat(z...)))
	s.low, s.high = Extent(sorted)
	if isFlat(s.low, s.high) {
		return s
	}
	quantile := func(i int) float64 {
		share := float64(i) / (levelCount + 1)
		// Denser at both ends, where the minima and maxima are.
		return sorted[int((1-math.Cos(math.Pi*share))/2*float64(len(sorted)-1))]
	}
	for i := 1; i <= levelCount; i++ {
		level := quantile(i)
		if gap := min(halfSpan(quantile(i-1), level), halfSpan(level, quantile(i+1))); gap > 1e-300 {
			unit := math.Pow(10, math.Floor(math.Log10(gap)))
			level = math.Round(level/unit) * unit
		}
		if s.low < level && level < s.high && (s.levels == nil || level > s.levels[len(s.levels)-1]) {
			s.levels = append(s.levels, level)
		}
	}
	return s
}

// around returns s with a level at a value, if it crosses that, and a few on each side.
// Those are evenly spaced, since most of a classifier's area lies at its two extremes.
func (s surface) around(marked float64) surface {
	const sideBands = 4
	side := func(from, to float64) (levels []float64) {
		if isFlat(from, to) {
			return nil
		}
		step := roundStep(halfSpan(from, to) / sideBands * 1.6)
		for i := math.Floor(from/step) + 1; i*step < to-step/4; i++ {
			if i*step > from+step/4 {
				levels = append(levels, i*step)
			}
		}
		return levels
	}
	s.levels = side(s.low, s.high)
	if s.low < marked && marked < s.high {
		s.levels = slices.Concat(side(s.low, marked), []float64{marked}, side(marked, s.high))
	}
	return s
}

// band returns how many levels lie below v, or -1 if v is not finite.
func (s surface) band(v float64) int {
	if !ieee.IsFinite(v) {
		return -1
	}
	i, _ := slices.BinarySearch(s.levels, v)
	return i
}

// shareOf returns the share of the samples round each that have a value. It smooths the steps of the grid.
func shareOf(z [][]float64, value float64) surface {
	weights := [...]float64{0.25, 0.5, 0.25}
	shares := make([][]float64, len(z))
	for row := range z {
		shares[row] = make([]float64, len(z[row]))
		for column := range z[row] {
			for i, down := range weights {
				for j, across := range weights {
					if z[max(0, min(len(z)-1, row+i-1))][max(0, min(len(z[row])-1, column+j-1))] == value {
						shares[row][column] += down * across
					}
				}
			}
		}
	}
	return surface{z: shares}
}

// at interpolates the value at a point inside the unit square.
func (s surface) at(x, y float64) float64 {
	column, right := math.Modf(x * float64(len(s.z[0])-1))
	row, up := math.Modf(y * float64(len(s.z)-1))
	along := func(row []float64) float64 { return row[int(column)]*(1-right) + row[int(column)+1]*right }
	return along(s.z[int(row)])*(1-up) + along(s.z[int(row)+1])*up
}

type point struct{ x, y float64 }

// contour returns the segments on which the surface is at a level, by marching
// squares. A square with a corner that is not finite has none.
func (s surface) contour(level float64) (segments [][2]point) {
	rows, columns := len(s.z)-1, len(s.z[0])-1
	corners := [...][2]int{{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}
	for row := range rows {
		for column := range columns {
			var crossings []point
			for k, from := range corners[:4] {
				to := corners[k+1]
				if k >= 2 { // Both squares of an edge go the same way along it, and so find the very same point.
					from, to = to, from
				}
				a, b := s.z[row+from[1]][column+from[0]], s.z[row+to[1]][column+to[0]]
				if !ieee.IsFinite(a) || !ieee.IsFinite(b) {
					crossings = nil
					break
				}
				if share := halfSpan(a, level) / halfSpan(a, b); a < level != (b < level) && ieee.IsFinite(share) {
					crossings = append(crossings, point{
						(float64(column+from[0]) + share*float64(to[0]-from[0])) / float64(columns),
						(float64(row+from[1]) + share*float64(to[1]-from[1])) / float64(rows),
					})
				}
			}
			for ; len(crossings) >= 2; crossings = crossings[2:] {
				segments = append(segments, [2]point(crossings))
			}
		}
	}
	return segments
}

func sortedFinite(values []float64) []float64 {
	kept := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !ieee.IsFinite(v) })
	slices.Sort(kept)
	return kept
}
