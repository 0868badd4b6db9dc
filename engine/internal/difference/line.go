package difference

import "math"

// A Line is a function of many numbers, seen along one direction from a point.
// No one step suits every such function. A network's kinks need a short one, and
// a large value needs a long one. So a Line has a ladder of steps to choose from.
type Line struct {
	// Rise returns f(x + t d) - f(x), or nan. The items of d are about 1 at most.
	Rise func(t float64) float64
	// Typical and Least are the sizes of the items of x that are not 0.
	Typical, Least float64
	// Size is that of the value, and of each item of x times its slope. Their last digits are lost.
	Size float64

	sides map[int][2]float64
}

// A Reading is what the values along a line say of its slope.
type Reading struct {
	// Central is a central difference, or nan. The true slope should be within Margin of it.
	Central, Margin float64
	// Kink is set if the slopes on the two sides do not meet.
	Kink bool
}

// rungRatio is how much longer each step of the ladder is than the one before.
const rungRatio = 8

// step returns the step of a rung. That of rung 0 suits most functions.
func (l *Line) step(rung int) float64 { return 1e-6 * l.Typical * math.Pow(rungRatio, float64(rung)) }

// rungOf returns the rung whose step is near h, within reason.
func (l *Line) rungOf(h float64) int {
	const farthest = 40
	return int(max(-farthest, min(math.Log(h/l.step(0))/math.Log(rungRatio), farthest)))
}

// at returns the central difference at a rung, and the gap between the slopes on its two sides.
func (l *Line) at(rung int) (central, gap float64) {
	sides, isKnown := l.sides[rung]
	if !isKnown {
		h := l.step(rung)
		sides = [2]float64{-l.Rise(-h) / h, l.Rise(h) / h}
		l.sides[rung] = sides
	}
	return (sides[0] + sides[1]) / 2, sides[1] - sides[0]
}

func (l *Line) rounding(rung int) float64 { return epsilon * l.Size / l.step(rung) }

// reading compares a rung with the next. On a smooth curve their central
// differences are alike, and their gaps are in proportion to their steps.
func (l *Line) reading(rung int) Reading {
	central, gap := l.at(rung)
	nextCentral, nextGap := l.at(rung + 1)
	bendInLastDigit := math.Abs(gap) * epsilon * l.Typical / l.step(rung)
	doubt := math.Abs(central-nextCentral) + math.Abs(gap-nextGap/rungRatio) + l.rounding(rung) + bendInLastDigit
	gapStays := math.Abs(gap-nextGap) < math.Abs(gap)/10
	return Reading{Central: central, Margin: 10 * doubt, Kink: gapStays && math.Abs(gap) > 10*l.rounding(rung)}
}

// Read returns the best reading, given the slope that is claimed. The claim
// saves steps, and decides between steps that contradict each other.
func (l *Line) Read(slope float64) Reading {
	l.sides = map[int][2]float64{}
	// A match to seven digits is no accident, so most lines take two runs.
	for _, rung := range []int{0, -1, 1} {
		central, _ := l.at(rung)
		margin := 1e-7 * math.Abs(slope)
		if math.Abs(central-slope) < margin && l.rounding(rung) < 10*margin {
			return Reading{Central: central, Margin: margin}
		}
	}
	shortest, longest := l.rungOf(min(1e-13*l.Typical, 1e-6*l.Least)), l.rungOf(0.01*max(l.Typical, 1))
	best := l.climb(shortest, longest)
	if !(math.Abs(best.Central-slope) > best.Margin) {
		return best
	}
	// Short steps may be lost to rounding inside the function, as in (x + 1e12) - 1e12.
	// So a rung that tells the claim from that reading, and bears it out, has the last word.
	first, sharpest := best, math.Abs(slope)/10
	for rung := shortest; rung <= longest; rung++ {
		r := l.reading(rung)
		bearsOut := math.Abs(r.Central-slope) <= r.Margin
		isDistinct := math.Abs(r.Central-first.Central) > r.Margin+first.Margin
		if bearsOut && isDistinct && r.Margin < sharpest {
			best, sharpest = r, r.Margin
		}
	}
	return best
}

// climb lengthens the step for as long as that lessens the doubt. It does not go on
// beyond a bend or a kink, since a bounded function looks flat from far away.
func (l *Line) climb(shortest, longest int) Reading {
	const patience = 2 // rungs
	best, hasKink := Reading{Central: math.NaN(), Margin: math.Inf(1)}, false
	for rung, misses := shortest, 0; rung <= longest && misses < patience; rung++ {
		r := l.reading(rung)
		hasKink = hasKink || r.Kink
		isTooLong := l.step(rung) > 1e-4*l.Typical && r.Margin > 100*l.rounding(rung)
		if r.Margin < best.Margin/2 && !isTooLong {
			best, misses = r, 0
		} else {
			misses++
		}
	}
	best.Kink = hasKink
	if hasKink { // Many kinks may nearly cancel in the gap, and yet add up in the slope.
		best.Margin *= 100
	}
	return best
}
