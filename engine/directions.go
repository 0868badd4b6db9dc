package engine

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/difference"
	"example.com/srl/engine/internal/random"
	"example.com/srl/engine/internal/recording"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
	"example.com/srl/internal/private"
)

func causesOf(s *recording.Subject, path recording.Path, hasUnstopped bool) exchange.Causes {
	return exchange.Causes{Rule: path.Rule(), ReverseOnly: path.CustomVJP, StopGradient: s.StopsGradients() && !hasUnstopped}
}

const defaultDirections = 3

// tryDirections checks parameter number k along some directions.
func (check *Check) tryDirections(s *recording.Subject, k, count int, triesSteps bool) {
	p := s.Parameters[k]
	s.WithDirectional(k, func(d *recording.Directional) {
		wholes := 0
		for _, x := range d.Point {
			if isWhole(x) {
				wholes++
			}
		}
		for number := 1; number <= count; number++ {
			line := newLine(d, k, number)
			result := line.compare(s)
			isOpen := result.Verdict == exchange.AtKink || result.Verdict == exchange.TooRough || result.Verdict == exchange.NoValue
			switch {
			case isOpen && wholes == len(d.Point) && !d.Path.Exists:
				result.Verdict = exchange.Steers
			case isOpen && 0 < wholes && wholes < len(d.Point):
				line = line.holdingWhole()
				if held := line.compare(s); held.Verdict <= exchange.Stopped {
					result, result.HoldsWhole = held, true
				}
			}
			result.Parameter, result.Shape, result.Number = p.Name, p.Lengths, number
			if triesSteps && len(private.Of(check).Directions) == 0 {
				rise := func(t float64) []float64 { return []float64{line.rise(t)} }
				check.trySteps(rise, 0, []float64{0}, result.Reverse)
			}
			private.Of(check).Directions = append(private.Of(check).Directions, result)
		}
		if d.Failure != nil {
			check.Failure = d.Failure.Message
		}
	})
}

func isWhole(x float64) bool { return x == math.Trunc(x) }

// A line is a direction for a parameter, and a weight for each output.
type line struct {
	*recording.Directional
	direction, weights []float64
	typical, least     float64 // sizes of the parameter's items that are not 0
}

// newLine returns the same line each time for that parameter and number. Every third moves each
// item in proportion to its size, which suits a parameter that has both large and small items.
func newLine(d *recording.Directional, parameter, number int) line {
	seed := 2 * (int64(parameter)<<20 + int64(number))
	l := line{Directional: d, direction: draws(seed, len(d.Point)), weights: []float64{1}, typical: 1, least: 1}
	if len(d.Values) > 1 {
		l.weights = draws(seed+1, len(d.Values))
	}
	var sizes []float64
	for _, x := range d.Point {
		if x != 0 && ieee.IsFinite(x) {
			sizes = append(sizes, math.Abs(x))
		}
	}
	if sizes != nil {
		l.typical, l.least = norm(sizes)/math.Sqrt(float64(len(sizes))), slices.Min(sizes)
	}
	for i, x := range d.Point {
		if number%3 == 0 && x != 0 && ieee.IsFinite(x) {
			l.direction[i] *= math.Abs(x) / l.typical
		}
	}
	return l
}

// draws returns numbers of either sign, between 0.5 and 1.5 in size. None is so small that it hides its item.
func draws(seed int64, count int) []float64 {
	all := make([]float64, count)
	for i := range all {
		u := 2*random.Uniform(seed, int64(i+1)) - 1
		all[i] = u + math.Copysign(0.5, u)
	}
	return all
}

func (l line) holdingWhole() line {
	l.direction = slices.Clone(l.direction)
	for i, x := range l.Point {
		if isWhole(x) {
			l.direction[i] = 0
		}
	}
	return l
}

// rise returns how much the weighted outputs change in a step of t, or nan.
func (l line) rise(t float64) (sum float64) {
	moved := make([]float64, len(l.Point))
	for i, x := range l.Point {
		moved[i] = x + t*l.direction[i]
	}
	values := l.ValuesAt(moved)
	if len(values) != len(l.Values) {
		return math.NaN()
	}
	for j, y := range values {
		sum += l.weights[j] * (y - l.Values[j])
	}
	return sum
}

// compare finds the slope in three ways, and judges them.
func (l line) compare(s *recording.Subject) exchange.Direction {
	// Slopes agree to this share of their size, and a difference is vague from that one.
	const tolerance, vague = 1e-5, 1e-3
	gradient, unstopped := l.Reverse(l.weights), l.Unstopped(l.weights)
	d := exchange.Direction{
		Forward: sumOf(products(l.weights, l.Forward(l.direction))), Reverse: sumOf(products(l.direction, gradient)),
		Causes: causesOf(s, l.Path, unstopped != nil),
	}
	// The values know nothing of stop_gradient, so they are held to the gradient without it.
	if unstopped == nil {
		unstopped = gradient
	}
	terms := products(l.direction, unstopped)
	slope := sumOf(terms)
	values := difference.Line{Rise: l.rise, Typical: l.typical, Least: l.least, Size: norm(l.Values)}
	if lost := norm(products(l.Point, unstopped)); ieee.IsFinite(lost) {
		values.Size += lost
	}
	reading := values.Read(slope)
	d.Central = reading.Central

	// The terms of a slope may cancel by chance, so their norm is the fairer measure.
	size := max(math.Abs(slope), math.Abs(d.Central), norm(terms), norm(products(l.direction, gradient)))
	slack := tolerance * size
	if math.Abs(d.Central) <= reading.Margin+difference.Noise {
		slack += difference.Noise
	}
	miss := math.Abs(slope - d.Central)
	switch {
	case math.Abs(d.Forward-d.Reverse) > slack+difference.Noise || miss > reading.Margin+slack:
		d.Verdict = exchange.Disagrees
	case !ieee.IsFinite(miss) || !ieee.IsFinite(d.Reverse):
		d.Verdict = exchange.NoValue
	case miss > slack && reading.Kink:
		d.Verdict = exchange.AtKink
	case (miss > slack || size == 0) && reading.Margin > max(vague*size, 1e-8):
		d.Verdict = exchange.TooRough
	case math.Abs(slope-d.Reverse) > slack:
		d.Verdict = exchange.Stopped
	}
	d.Error = math.Abs(d.Reverse - d.Central)
	if forward := math.Abs(d.Forward - d.Central); forward > d.Error {
		d.Error = forward
	}
	if size > 0 {
		d.Error /= size
	}
	return d
}

// products multiplies item by item. A factor of 0 leaves its item out, though the other be inf or nan.
func products(factors, items []float64) []float64 {
	all := make([]float64, len(factors))
	for i, factor := range factors {
		if factor != 0 {
			all[i] = factor * items[i]
		}
	}
	return all
}

func sumOf(items []float64) (sum float64) {
	for _, x := range items {
		sum += x
	}
	return sum
}

// norm does not overflow on the way.
func norm(items []float64) (length float64) {
	for _, x := range items {
		length = math.Hypot(length, x)
	}
	return length
}
