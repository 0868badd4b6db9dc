package refine

import (
	"math"
	"slices"

	"example.com/srl/internal/ieee"
)

// A span is a range of values. It is empty if low > high.
type span struct{ low, high float64 }

// spanOf returns the range of the finite values.
func spanOf(values ...float64) span {
	s := span{math.Inf(1), math.Inf(-1)}
	for _, y := range values {
		s = s.with(y)
	}
	return s
}

// typicalSpan leaves out the fortieth of the values at each end, where poles are.
func typicalSpan(values []float64) span {
	sorted := sortedFinite(values)
	cut := len(sorted) / 40
	return spanOf(sorted[cut : len(sorted)-cut]...)
}

func (s span) with(y float64) span {
	if !ieee.IsFinite(y) {
		return s
	}
	return span{min(s.low, y), max(s.high, y)}
}

func (s span) isEmpty() bool { return s.low > s.high }

func (s span) middle() float64 { return s.low/2 + s.high/2 }

func (s span) clamp(y float64) float64 { return max(s.low, min(s.high, y)) }

// share returns that part of the width of s, but never less than a rounding error
// of its values. It cannot overflow for parts up to a half.
func (s span) share(part float64) float64 {
	if s.isEmpty() {
		return 0
	}
	return max(part*s.high-part*s.low, 1e-12*max(-s.low, s.high), 1e-305)
}

// excess returns how far y lies outside s. It is infinite if only one of them has a value.
func (s span) excess(y float64) float64 {
	switch {
	case s.isEmpty() && !ieee.IsFinite(y):
		return 0
	case s.isEmpty() || !ieee.IsFinite(y):
		return math.Inf(1)
	}
	return max(0, s.low-y, y-s.high)
}

// mix returns the number that lies that share of the way from a to b.
func mix(a, b, share float64) float64 { return a*(1-share) + b*share }

// halfDistance is half of |a - b|, which unlike the whole cannot overflow. It is 0 for nan.
func halfDistance(a, b float64) float64 {
	if math.IsNaN(a) || math.IsNaN(b) {
		return 0
	}
	return math.Abs(a/2 - b/2)
}

func sortedFinite(values []float64) []float64 {
	kept := slices.DeleteFunc(slices.Clone(values), func(y float64) bool { return !ieee.IsFinite(y) })
	slices.Sort(kept)
	return kept
}
