// Package difference estimates derivatives from a function's values alone.
package difference

import "math"

// A Function returns its outputs at x, or nil if it has none there.
type Function func(x float64) []float64

// An Estimate is what the values near a point say of one output's derivative.
type Estimate struct {
	Central, Left, Right float64
	// Doubt is roughly how far Central may be from the truth.
	Doubt float64
	// Kink is set if the slopes on the two sides do not meet as the step shrinks.
	Kink bool

	gap float64 // between those slopes, if it does not shrink: a kink may be too slight to be told from rounding
}

const (
	epsilon = 0x1p-52
	// Noise is a slope so small that rounding may have made it out of 0.
	Noise = 1e-12
)

// Margin is how far from Central the true slope may well be.
func (e Estimate) Margin() float64 {
	margin := 100*e.Doubt + e.gap
	if math.Abs(e.Central) <= margin {
		return margin + Noise
	}
	return margin
}

// Contradicts reports whether the point is smooth, and the slope there differs from
// this one by more than the margin and that share of itself. A nan contradicts nothing.
func (e Estimate) Contradicts(slope, share float64) bool {
	return !e.Kink && math.Abs(slope-e.Central) > e.Margin()+share*math.Abs(e.Central)
}

// Sharpened returns the estimate of one output at the step that suits it best, if e is
// vague and yet seems to differ from that slope. The usual step is too long for a fast
// wave, and too short for a function that rounds coarsely, as (x + 1e12) - 1e12 does.
func (e Estimate) Sharpened(f Function, x float64, ys []float64, output int, slope float64) Estimate {
	const shortest, longest = 1e-18, 1e3
	vagueness := func(e Estimate) float64 { return e.Margin() / math.Abs(e.Central) }
	if seemsToDiffer := math.Abs(e.Central-slope) > 3*e.Doubt+Noise; !seemsToDiffer || e.Kink || vagueness(e) < 1e-3 {
		return e
	}
	best := e
	for h := shortest; h < longest; h *= 8 {
		other := estimates(f, x, ys, h*max(math.Abs(x), 1))[output]
		// A long step may see something else altogether, so it must bear out one side.
		isRelevant := h < math.Cbrt(epsilon) || !e.Contradicts(other.Central, 0) || !other.Contradicts(slope, 0)
		if isRelevant && !other.Kink && vagueness(other) < min(vagueness(best), 0.5) {
			best = other
		}
	}
	return best
}

// Estimates returns one estimate for each output of f, whose values at x are ys.
// The step suits either numbers near 1 or numbers near x, whichever leaves less doubt.
func Estimates(f Function, x float64, ys []float64) []Estimate {
	best := estimates(f, x, ys, math.Cbrt(epsilon))
	if size := math.Abs(x); size != 0 && (size < 0.1 || size > 10) {
		for i, e := range estimates(f, x, ys, math.Cbrt(epsilon)*size) {
			if e.Doubt < best[i].Doubt || math.IsNaN(best[i].Doubt) {
				best[i] = e
			}
		}
	}
	return best
}

func estimates(f Function, x float64, ys []float64, h float64) (all []Estimate) {
	const shrink = 8
	left, right := Slopes(f, x, ys, -h), Slopes(f, x, ys, h)
	nearLeft, nearRight := Slopes(f, x, ys, -h/shrink), Slopes(f, x, ys, h/shrink)
	// Cancellation inside f can pass for a kink at short steps, so longer ones must agree.
	far, middle := gaps(f, x, ys, h*shrink*shrink), gaps(f, x, ys, h*shrink)
	for i, y := range ys {
		e := Estimate{Central: (left[i] + right[i]) / 2, Left: nearLeft[i], Right: nearRight[i]}
		e.Doubt = math.Abs(e.Central-(e.Left+e.Right)/2) + epsilon*math.Abs(y)/h
		// On a smooth curve the gap shrinks with the step, until rounding takes over.
		gap, rounding := math.Abs(e.Right-e.Left), 1000*epsilon*max(math.Abs(y), 1)*shrink/h
		if gap > math.Abs(right[i]-left[i])/2 {
			e.gap = gap
		}
		e.Kink = e.gap > rounding+1e-6*math.Abs(e.Central) && !(middle[i] <= far[i]/2)
		// Halfway up a jump, as sign is at 0, the two slopes are equal, but both grow.
		bothGrow := math.Abs(e.Left) > math.Abs(left[i])*shrink/2 && math.Abs(e.Right) > math.Abs(right[i])*shrink/2
		if bothGrow && math.Abs(e.Central) > rounding {
			e.Kink = e.Kink || rise(f, x, i) > math.Abs(e.Central)*h
		}
		all = append(all, e)
	}
	return all
}

// rise returns how much an output differs between the two floats next to x.
func rise(f Function, x float64, output int) float64 {
	below, above := f(math.Nextafter(x, math.Inf(-1))), f(math.Nextafter(x, math.Inf(1)))
	if output >= min(len(below), len(above)) {
		return math.NaN()
	}
	return math.Abs(above[output] - below[output])
}

// gaps returns how far apart the slopes on the two sides are.
func gaps(f Function, x float64, ys []float64, h float64) []float64 {
	all := Slopes(f, x, ys, h)
	for i, left := range Slopes(f, x, ys, -h) {
		all[i] = math.Abs(all[i] - left)
	}
	return all
}

// Slopes returns (f(x + h) - f(x))/h for each output, or nan where there is none.
func Slopes(f Function, x float64, ys []float64, h float64) []float64 {
	moved, slopes := f(x+h), make([]float64, len(ys))
	for i, y := range ys {
		slopes[i] = math.NaN()
		if len(moved) == len(ys) {
			slopes[i] = (moved[i] - y) / (x + h - x) // the step that the floats really took
		}
	}
	return slopes
}
