package refine

import (
	"math"

	"example.com/srl/internal/ieee"
)

// poles returns the evenly spaced samples beside which f grows without bound. The
// samples alone cannot tell those from narrow peaks, so it climbs each sharp one:
// a peak turns out round at the top, and a pole stays sharp.
func poles(f func(float64) float64, xs, ys []float64) (found []int) {
	sorted := sortedFinite(ys)
	if len(sorted) == 0 {
		return nil
	}
	middle := sorted[len(sorted)/2]
	for i, y := range ys {
		sampled := func(steps int) float64 {
			if j := i + steps; j >= 0 && j < len(ys) && !math.IsInf(ys[j], 0) {
				return halfDistance(ys[j], middle)
			}
			return 0
		}
		if ieee.IsFinite(y) && isSharp(sampled) && isBesidePole(f, middle, xs[i], xs[1]-xs[0]) {
			found = append(found, i)
		}
	}
	return found
}

// isSharp reports whether a peak has lost half its height four steps to each side.
func isSharp(height func(steps int) float64) bool {
	peak := height(0)
	return peak >= max(height(-1), height(1)) && peak > 2*max(height(-4), height(4))
}

// isBesidePole climbs away from the middle value for up to a step on each side of
// x, and reports whether f is still sharp at the top.
func isBesidePole(f func(float64) float64, middle, x, step float64) bool {
	const halvings, aside = 20, 16
	height := func(x float64) float64 { return halfDistance(f(x), middle) }
	top := height(x)
	for range halvings {
		step /= 2
		for _, beside := range [...]float64{x - step, x + step} {
			if h := height(beside); h > top {
				x, top = beside, h
			}
		}
	}
	return math.IsInf(top, 0) || top > 2*min(height(x-aside*step), height(x+aside*step))
}
