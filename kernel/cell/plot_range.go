package cell

import (
	"context"
	"math"
	"slices"

	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
	"example.com/srl/internal/steady"
)

// A function is plotted so far on each side of 0, or on a log axis by this factor on each side of 1, unless told.
const plotReach, logReach = 5, 100

var limitFlags, logFlags = [2]string{"xlim", "ylim"}, [2]string{"logx", "logy"}

var sampledRoles = [2]steady.Role{steady.SampledX, steady.SampledY}

// A window is what the flags say of the x axis and the y axis. An end that they leave open is infinite.
type window struct {
	axes [2]exchange.Axis
	// hasCorner is set if --from or --to is a point [x, y].
	hasCorner bool
	// both has the ends that --from and --to give with one number, which a contour plot uses for y too.
	both [2]float64
}

func (c *call) window(ctx context.Context) (w window, err error) {
	open := [2]float64{math.Inf(-1), math.Inf(1)}
	w.both = open
	for axis := range w.axes {
		w.axes[axis] = exchange.Axis{Log: c.has(logFlags[axis]), Limits: open}
	}
	for end, flag := range []string{"from", "to"} {
		values, err := c.numbers(ctx, flag)
		switch {
		case err != nil:
			return w, err
		case len(values) == 1:
			w.axes[0].Limits[end], w.both[end] = values[0], values[0]
		case len(values) == 2 && c.has("ylim"):
			return w, c.misusedFlag("ylim", "--ylim and the corner of --%s both give the range of y, so give one of them", flag)
		case len(values) == 2:
			w.axes[0].Limits[end], w.axes[1].Limits[end], w.hasCorner = values[0], values[1], true
		case c.has(flag):
			return w, c.misusedFlag(flag, "--%s needs a number or a corner [x, y]", flag)
		}
	}
	for axis, flag := range limitFlags {
		if c.has(flag) {
			w.axes[axis].Limits, err = c.limits(ctx, flag)
		}
		if err == nil {
			err = c.checkAxis(w.axes[axis], logFlags[axis])
		}
		if err != nil {
			return w, err
		}
	}
	return w, nil
}

func (c *call) limits(ctx context.Context, flag string) (ends [2]float64, err error) {
	x, _ := c.expression(flag)
	if head, args := x.Term.Spine(); head.IsBuiltin("wholeNumbers") { // Of a range such as 0..2π, only the ends count.
		x.Term = term.NewList(args...)
	}
	values, err := c.vector(ctx, x, "--"+flag)
	switch {
	case err != nil:
		return ends, err
	case len(values) != 2 || !(values[0] < values[1]):
		return ends, c.misusedFlag(flag, "--%s needs two numbers [A, B], with A less than B", flag)
	}
	return [2]float64(values), nil
}

func (c *call) checkAxis(a exchange.Axis, logFlag string) error {
	if a.Limits[0] >= a.Limits[1] {
		return c.misuse(c.place, "the range from %g to %g is empty: --from must be less than --to", a.Limits[0], a.Limits[1])
	}
	for _, end := range a.Limits {
		if a.Log && ieee.IsFinite(end) && end <= 0 {
			return c.misusedFlag(logFlag, "with --%s the ends of the axis must be above 0, but one is %g", logFlag, end)
		}
	}
	return nil
}

// sampled returns where to sample a function. An open end leaves room for the tangents,
// the path and the points, of which marked and points have one coordinate. As a slider moves,
// a path may leave the picture, but the others stay in it.
func (c *call) sampled(a exchange.Axis, marked, points []float64, held *steady.Range) [2]float64 {
	if a.Log {
		return logRange(a.Limits, points, held)
	}
	ends := [2]float64{-plotReach, plotReach}
	all := slices.DeleteFunc(slices.Concat(marked, points), func(v float64) bool { return !ieee.IsFinite(v) })
	if len(all) > 0 {
		low, high := slices.Min(all), slices.Max(all)
		margin := max(high/4-low/4, math.Abs(high)/1e6)
		switch {
		case low == high || !c.has("path") && points == nil:
			margin = max(margin, plotReach/2.0)
		case points != nil:
			margin *= 0.4
		}
		ends = [2]float64{max(low-margin, -math.MaxFloat64), min(high+margin, math.MaxFloat64)}
	}
	if c.has("path") {
		ends[0], ends[1] = held.Hold(ends[0], ends[1])
	} else {
		ends[0], ends[1] = held.Cover(ends[0], ends[1])
	}
	return closed(a.Limits, ends, func(end, way float64) float64 { return end + way*2*plotReach })
}

func logRange(limits [2]float64, points []float64, held *steady.Range) [2]float64 {
	beyond := func(end, way float64) float64 {
		return max(math.SmallestNonzeroFloat64, min(math.MaxFloat64, end*math.Pow(logReach, 2*way)))
	}
	ends := [2]float64{1.0 / logReach, logReach}
	shown := slices.DeleteFunc(slices.Clone(points), func(v float64) bool { return !ieee.IsFinite(v) || v <= 0 })
	if len(shown) > 0 {
		const margin = 0.03
		ends = [2]float64{beyond(slices.Min(shown), -margin), beyond(slices.Max(shown), margin)}
	}
	if held != nil {
		low, high := held.Cover(math.Log(ends[0]), math.Log(ends[1]))
		ends = [2]float64{beyond(math.Exp(low), 0), beyond(math.Exp(high), 0)}
	}
	return closed(limits, ends, beyond)
}

// closed returns limits with the usual end for each that is open. If that would leave
// nothing, it takes one beyond the other end instead, which way is -1 or 1.
func closed(limits, usual [2]float64, beyond func(end, way float64) float64) [2]float64 {
	ends := limits
	for i, end := range limits {
		if !ieee.IsFinite(end) {
			ends[i] = usual[i]
		}
	}
	switch {
	case ends[0] < ends[1] || ends == limits:
	case ieee.IsFinite(limits[0]):
		ends[1] = beyond(ends[0], 1)
	default:
		ends[0] = beyond(ends[1], -1)
	}
	return ends
}
