package engine

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/sampling"
)

// poles returns the samples beside which f grows without bound. The samples
// alone cannot tell those from narrow peaks, so it climbs each sharp one: a peak
// turns out round at the top, and a pole stays sharp.
func poles(f *sampling.Sampler, xs, ys []float64) (found []int) {
	finite := slices.DeleteFunc(slices.Clone(ys), func(y float64) bool { return y-y != 0 })
	if len(finite) == 0 {
		return nil
	}
	slices.Sort(finite)
	height := func(y float64) float64 {
		if math.IsNaN(y) {
			return 0
		}
		return math.Abs(y/2 - finite[len(finite)/2]/2) // halves cannot overflow
	}
	for i, y := range ys {
		sampled := func(steps int) float64 {
			if j := i + steps; j >= 0 && j < len(ys) && !math.IsInf(ys[j], 0) {
				return height(ys[j])
			}
			return 0
		}
		if y-y == 0 && isSharp(sampled) && staysSharp(func(x float64) float64 { return height(f.At(x)) }, xs[i], xs[1]-xs[0]) {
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

func staysSharp(height func(float64) float64, x, step float64) bool {
	const halvings, aside = 20, 16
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
