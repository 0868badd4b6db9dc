package chart

import (
	"math"

	"example.com/srl/internal/ieee"
	"example.com/srl/internal/steady"
)

// A Scale says how an axis shows values.
type Scale struct {
	Log bool
	// Limits are its ends. An infinite end is chosen to fit the values, and so are both if they are equal.
	Limits [2]float64
}

// scaled returns what the axis is even in. On a log axis that is not finite for v ≤ 0.
func (s Scale) scaled(v float64) float64 {
	if s.Log {
		return math.Log2(v) * (math.Ln2 / math.Ln10) // Log10 is wrong for subnormals.
	}
	return v
}

func (s Scale) allScaled(values []float64) []float64 {
	all := make([]float64, len(values))
	for i, v := range values {
		all[i] = s.scaled(v)
	}
	return all
}

// ends returns the scaled limits. One that is left open is not finite.
func (s Scale) ends() (low, high float64) {
	if s.Limits[0] == s.Limits[1] {
		return math.Inf(-1), math.Inf(1)
	}
	return s.scaled(s.Limits[0]), s.scaled(s.Limits[1])
}

// axis returns one over a range of scaled values, widened by a share of it at the ends that are open.
func (s Scale) axis(low, high, share float64) axis {
	from, to := s.ends()
	switch {
	case ieee.IsFinite(from) && ieee.IsFinite(to):
		return newAxis(from, to, 0, s.Log)
	case ieee.IsFinite(from):
		a := newAxis(from, max(from, high), share, s.Log)
		return newAxis(from, a.high, 0, s.Log)
	case ieee.IsFinite(to):
		a := newAxis(min(low, to), to, share, s.Log)
		return newAxis(a.low, to, 0, s.Log)
	}
	return newAxis(low, high, share, s.Log)
}

// heldAxis is axis for a range that may hold still. It says how far the values go beyond each open end.
func (s Scale) heldAxis(held *steady.Range, name string, low, high, share float64) (a axis, offScale []string) {
	heldLow, heldHigh := held.Hold(low, high)
	a = s.axis(heldLow, heldHigh, share)
	value := func(v float64) string {
		if s.Log {
			v = math.Pow(10, v)
		}
		return format(v, 3)
	}
	from, to := s.ends()
	if !ieee.IsFinite(from) && low < min(a.low, heldLow) {
		offScale = append(offScale, name+" down to "+value(low))
	}
	if !ieee.IsFinite(to) && high > max(a.high, heldHigh) {
		offScale = append(offScale, name+" up to "+value(high))
	}
	return a, offScale
}

// logTicks marks the powers of ten, and what lies between them if they are few.
func (a axis) logTicks() (ticks []tick) {
	decades := a.high - a.low
	if decades < 0.8 {
		return a.ticksWithinADecade()
	}
	step := max(1, roundStep(decades/9))
	for e := math.Floor(a.low/step) * step; e <= a.high+1e-9; e += step {
		for digit := 1.0; digit == 1 || digit < 10 && decades <= 7; digit++ {
			at := e + math.Log10(digit)
			if at < a.low-1e-9 || at > a.high+1e-9 {
				continue
			}
			t := tick{place: max(0, min(1, a.place(at)))}
			if digit == 1 || decades < 2.2 && (digit == 2 || digit == 5) {
				t.label = format(digit, 1) + "e" + format(e, 4)
				if -5 < a.low && a.high < 6 {
					t.label = format(digit*math.Pow10(int(e)), 1)
				}
			}
			ticks = append(ticks, t)
		}
	}
	return ticks
}

// ticksWithinADecade puts round values where their logarithms are.
func (a axis) ticksWithinADecade() (ticks []tick) {
	power := func(e float64) float64 { return min(math.Pow(10, e), math.MaxFloat64) }
	low, high := power(a.low), power(a.high)
	if isFlat(low, high) {
		return nil
	}
	values, digits := axis{low: low, high: high}.roundValues()
	for _, v := range values {
		ticks = append(ticks, tick{place: max(0, min(1, a.place(math.Log10(v)))), label: format(v, digits)})
	}
	return ticks
}
