package steady

import (
	"math"
	"slices"
)

// A Range is one axis or colour scale of a chart, from frame to frame. The first frame that
// is drawn settles it, together with those that were surveyed. A nil Range holds nothing.
type Range struct {
	picture  *Picture
	surveyed []extent
	held     extent
	settled  bool
}

// An extent is what one frame needs of a range. It may have samples of the values in it.
type extent struct {
	low, high float64
	samples   []float64
}

// width is halved, so that it cannot overflow. A width of mere rounding errors is 0.
func (e extent) width() float64 {
	width := e.high/2 - e.low/2
	if width <= 1e-13*math.Abs(e.low) {
		return 0
	}
	return width
}

func (e extent) with(other extent) extent {
	return extent{low: min(e.low, other.low), high: max(e.high, other.high)}
}

// Hold returns the ends to show for values from low to high. It lets them run off
// the scale, and widens that only if none would be left on it.
func (r *Range) Hold(low, high float64) (from, to float64) {
	if !r.see(extent{low: low, high: high}) {
		return low, high
	}
	if low > r.held.high || high < r.held.low {
		return r.widened(low, high)
	}
	return r.held.low, r.held.high
}

// Cover is Hold for a scale that must show all the values.
func (r *Range) Cover(low, high float64) (from, to float64) {
	if !r.see(extent{low: low, high: high}) {
		return low, high
	}
	return r.widened(low, high)
}

// Samples returns the values by which to choose contour levels, for a frame with these, which
// are sorted. They are those of the frames that settled the range, unless most lie outside it.
func (r *Range) Samples(sorted []float64) []float64 {
	if len(sorted) == 0 || !r.see(extent{sorted[0], sorted[len(sorted)-1], sorted}) {
		return sorted
	}
	if median := sorted[len(sorted)/2]; median < r.held.low || median > r.held.high {
		return sorted
	}
	return r.held.samples
}

// see takes note of a frame, and reports whether there is a range to hold it to.
func (r *Range) see(frame extent) bool {
	switch {
	case r == nil:
		return false
	case frame.low > frame.high:
	case r.picture.Stage == Surveying:
		r.surveyed = append(r.surveyed, frame)
	case !r.settled:
		r.settle(frame)
	}
	return r.settled
}

// settle takes in the frame and the surveyed ones that go with it. While they are all one value, it waits for more.
func (r *Range) settle(frame extent) {
	reach := reachOf(frame, r.surveyed)
	r.held = frame
	samples := slices.Clone(frame.samples)
	for _, other := range r.surveyed {
		if frame.with(other).width() <= reach {
			r.held = r.held.with(other)
			samples = append(samples, other.samples...)
		}
	}
	slices.Sort(samples)
	r.held.samples = samples
	r.surveyed, r.settled = nil, r.held.width() > 0
	if !r.settled {
		r.surveyed = []extent{frame}
	}
}

// reachOf returns how wide a range may grow from that of the first frame. A curve that grows
// gradually as a slider moves gives a run of widths with no leap between them, and is taken in.
// One that diverges gives leaps, and would flatten all the others.
func reachOf(first extent, others []extent) (reach float64) {
	const (
		leap      = 5   // times the width before
		different = 1.1 // likewise
		gradual   = 3   // different widths make a run that counts
	)
	widths := []float64{first.width()}
	for _, other := range others {
		widths = append(widths, first.with(other).width())
	}
	slices.Sort(widths)
	run, hasLeapt, last := 0, false, 0.0
	for _, width := range widths {
		switch {
		case last > 0 && width > leap*last:
			run, hasLeapt = 1, true
		case width > different*last:
			run++
		}
		if !hasLeapt || run >= gradual {
			reach = width
		}
		last = width
	}
	return reach
}

// widened returns the held range with room for low and high. It grows by doubling, so that it moves seldom.
func (r *Range) widened(low, high float64) (from, to float64) {
	width := r.held.width()
	room := func(halfExcess float64) float64 {
		if halfExcess <= 1e-9*width {
			return 0
		}
		doublings := math.Ceil(math.Log2(1 + halfExcess/width))
		return min(2*width*(math.Exp2(doublings)-1), 4*halfExcess+2*width)
	}
	from = r.held.low - room(r.held.low/2-low/2)
	to = r.held.high + room(high/2-r.held.high/2)
	return max(from, -math.MaxFloat64), min(to, math.MaxFloat64)
}
