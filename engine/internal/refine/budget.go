package refine

import (
	"math"
	"time"

	"example.com/srl/engine/internal/meter"
)

const (
	// plotSteps is what all the probes of one plot may cost, unless its grid was dear.
	plotSteps = 6_000_000
	// startSteps is charged for each probe besides its own steps, for starting the machine.
	startSteps = 30
)

// A budget pays for probes. It counts steps, so that a plot is the same on every
// run. The clock matters only to a plot that would otherwise near the time limit.
type budget struct {
	meter     *meter.Meter
	gridSteps int64 // of all the samples on the grid
	dearest   int64 // of one of them
	left      int64
	deadline  time.Time // zero if there is no time limit
}

// onGrid returns a sample that the plot cannot do without, and learns its cost.
func (b *budget) onGrid(sample func() float64) float64 {
	before := b.meter.Steps()
	y := sample()
	steps := b.meter.Steps() - before
	b.gridSteps += steps
	b.dearest = max(b.dearest, steps)
	return y
}

// grant starts afresh with one of so many equal parts of what a plot may spend:
// plotSteps or a quarter of the grid's cost, and a quarter of the time that is left.
func (b *budget) grant(parts int) {
	b.left = max(plotSteps, b.gridSteps/4) / int64(parts)
	if limit, ok := b.meter.Context().Deadline(); ok {
		b.deadline = time.Now().Add(time.Until(limit) / time.Duration(4*parts))
	}
}

func (b *budget) isSpent() bool { return b.left <= 0 }

// offGrid returns a probe, or nan and false if the budget does not reach. A probe
// that is far dearer than any sample uses it up: a recursion that counts down to 0
// ends on a grid of whole numbers, and nowhere between them.
func (b *budget) offGrid(sample func() float64) (y float64, ok bool) {
	if !b.isSpent() && (b.deadline.IsZero() || time.Now().Before(b.deadline)) {
		before := b.meter.Steps()
		ok = b.meter.Ration(min(b.left, 100_000+4*b.dearest), func() { y = sample() })
		b.left -= startSteps + b.meter.Steps() - before
	}
	if !ok {
		b.left = 0
		return math.NaN(), false
	}
	return y, true
}
