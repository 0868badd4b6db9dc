package chart

import (
	"math"
	"strconv"

	"example.com/srl/internal/ieee"
)

// An axis maps a range of values onto 0 to 1. The range may be empty, huge or tiny.
type axis struct {
	low, high float64
	log       bool // the values are logarithms to base 10
}

// Extent returns the least and the greatest finite value. With none, low > high.
func Extent(lists ...[]float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, values := range lists {
		for _, v := range values {
			if ieee.IsFinite(v) {
				low, high = min(low, v), max(high, v)
			}
		}
	}
	return low, high
}

// halfSpan is half of high - low, which unlike the whole cannot overflow.
func halfSpan(low, high float64) float64 { return high/2 - low/2 }

// isFlat reports whether a range is no wider than rounding errors.
func isFlat(low, high float64) bool {
	return !(halfSpan(low, high) > max(1e-13*math.Abs(low), 1e-305))
}

// newAxis returns an axis over a range, widened at each end by a share of it.
func newAxis(low, high, share float64, log bool) axis {
	room := halfSpan(low, high) * (2 * share)
	switch {
	case low > high:
		low, high, room = 0, 0, 1
	case isFlat(low, high):
		room = max(1, math.Abs(low)/10)
	}
	return axis{max(low-room, -math.MaxFloat64), min(high+room, math.MaxFloat64), log}
}

// place returns where v lies on the axis. What is far outside is brought nearer.
func (a axis) place(v float64) float64 {
	const far = 1e6
	return max(-far, min(far, halfSpan(a.low, v)/halfSpan(a.low, a.high)))
}

// A tick is a mark on an axis. A minor one has no label.
type tick struct {
	place float64 // from 0 to 1
	label string
}

// ticks returns about half a dozen with labels.
func (a axis) ticks() (ticks []tick) {
	if a.log {
		return a.logTicks()
	}
	values, digits := a.roundValues()
	for _, v := range values {
		ticks = append(ticks, tick{place: max(0, min(1, a.place(v))), label: format(v, digits)})
	}
	return ticks
}

// roundValues returns about half a dozen on the axis, and the digits that tell them apart.
func (a axis) roundValues() (values []float64, digits int) {
	step := roundStep(halfSpan(a.low, a.high) / 4)
	for i := math.Ceil(a.low/step - 1e-9); i <= a.high/step+1e-9; i++ {
		values = append(values, i*step)
	}
	return values, 2 + int(math.Log10(max(math.Abs(a.low), math.Abs(a.high))/step))
}

// roundStep returns the least of 1, 2 and 5 times a power of ten that is not
// below rough.
func roundStep(rough float64) float64 {
	unit := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*unit >= rough {
			return factor * unit
		}
	}
	return 10 * unit
}

// format writes v to so many significant digits, without an exponent if it can.
func format(v float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	if rounded == 0 {
		return "0" // and not -0
	}
	return strconv.FormatFloat(rounded, 'g', -1, 64)
}
