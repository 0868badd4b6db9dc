package refine

import (
	"cmp"
	"math"
	"slices"

	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
)

// A curve is too fast to draw where fastTurns turns are, on average, no more than
// fastGap cells apart. Its band goes on to each side while they are within slowGap.
const (
	fastTurns        = 6
	fastGap, slowGap = 1.25, 3
)

// swingPoints is how many points of a swing it takes to come near its top.
const swingPoints = 100

// A run is the cells from first to last.
type run struct{ first, last int }

// turns returns each x at which the points turn back by more than a tolerance, or
// enter or leave a gap.
func turns(points []point, tolerance float64) (xs []float64) {
	var direction float64 // 1 while they rise, -1 while they fall, 0 until they have done either
	extreme := points[0]
	for _, p := range points[1:] {
		switch rise := p.y - extreme.y; {
		case ieee.IsFinite(p.y) != ieee.IsFinite(extreme.y):
			xs = append(xs, p.x)
			direction, extreme = 0, p
		case !ieee.IsFinite(p.y):
		case direction*rise > 0:
			extreme = p
		case rise > tolerance || rise < -tolerance:
			if direction != 0 {
				xs = append(xs, extreme.x)
			}
			direction, extreme = float64(cmp.Compare(rise, 0)), p
		}
	}
	return xs
}

// fastRuns returns the runs in which turns come too fast, if probes lie so many cells apart.
func (c *Curve) fastRuns(turns []float64, spacing float64) (runs []run) {
	width := spacing * (c.xs[1] - c.xs[0])
	for len(turns) > 0 {
		n, isFast := 1, false
		for n < len(turns) && turns[n]-turns[n-1] <= slowGap*width {
			n++
			isFast = isFast || n >= fastTurns && turns[n-1]-turns[n-fastTurns] <= (fastTurns-1)*fastGap*width
		}
		if isFast {
			runs = c.addRun(runs, run{c.cellOf(turns[0]), c.cellOf(turns[n-1])}, int(2*slowGap*spacing))
		}
		turns = turns[n:]
	}
	return runs
}

// addRun joins r to the run before it, or to an end of the plot, if no more than so many cells lie between.
func (c *Curve) addRun(runs []run, r run, cells int) []run {
	if r.first <= cells {
		r.first = 0
	}
	if r.last+cells >= len(c.cells)-1 {
		r.last = len(c.cells) - 1
	}
	if n := len(runs); n > 0 && r.first <= runs[n-1].last+cells+1 {
		runs[n-1].last = r.last
		return runs
	}
	return append(runs, r)
}

func (c *Curve) cellOf(x float64) int {
	after, _ := slices.BinarySearch(c.xs, x)
	return max(0, after-1)
}

// band returns the edges of a run, with no more points than a tolerance needs.
func (c *Curve) band(r run, tolerance float64) (b exchange.Band) {
	points := 0
	for _, cell := range c.cells[r.first : r.last+1] {
		points += 1 + len(cell.probes)
	}
	cells := r.last + 1 - r.first
	reach := max(slowGap, swingPoints/2*cells/points)

	// The cells on both sides take part, since the run may end in the middle of a dip.
	first, end := max(0, r.first-2*reach), min(len(c.cells), r.last+1+2*reach)
	var depths, tops []float64 // a depth is minus the lowest value
	for i := first; i < end; i++ {
		s := spanOf(heights(c.cells[i].probes)...).with(c.Values[i]).with(c.Values[i+1])
		depths, tops = append(depths, -s.low), append(tops, s.high)
	}
	depths = fillDips(depths, reach)[r.first-first:][:cells]
	tops = fillDips(tops, reach)[r.first-first:][:cells]

	// Cell k lies between samples k and k+1, and each sample takes the edges of the cell after it.
	depths, tops = append(depths, depths[len(depths)-1]), append(tops, tops[len(tops)-1])
	kept := 0
	for k := range tops {
		isInside := 0 < k && k < len(tops)-1
		if !ieee.IsFinite(tops[k]) || isInside && isStraight(tops[kept:k+2], tolerance) && isStraight(depths[kept:k+2], tolerance) {
			continue
		}
		b.X, b.Low, b.High = append(b.X, c.xs[r.first+k]), append(b.Low, -depths[k]), append(b.High, tops[k])
		kept = k
	}
	return b
}

// fillDips fills each dip that is up to twice reach wide, and leaves slopes and steps
// where they are. Image processing calls this a closing.
func fillDips(values []float64, reach int) []float64 {
	slide := func(values []float64, pick func([]float64) float64) (picked []float64) {
		for i := range values {
			picked = append(picked, pick(values[max(0, i-reach):min(len(values), i+reach+1)]))
		}
		return picked
	}
	return slide(slide(values, slices.Max), slices.Min)
}

// isStraight reports whether evenly spaced values lie near the line from the first to the last.
func isStraight(values []float64, tolerance float64) bool {
	last := len(values) - 1
	for i, y := range values {
		onLine := mix(values[0], values[last], float64(i)/float64(last))
		if !ieee.IsFinite(onLine) || math.Abs(y-onLine) > tolerance {
			return false
		}
	}
	return true
}
