package marking

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A point has a coordinate for each variable. Each stands for its shortest decimal, which is what a reader sees.
type point []float64

func (p point) with(i int, coordinate float64) point {
	q := slices.Clone(p)
	q[i] = coordinate
	return q
}

func decimal(x float64) string {
	return strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(x, 'g', -1, 64))
}

// rounded returns x to so many significant digits. It stays finite, and has no sign at 0.
func rounded(x float64, digits int) float64 {
	const largest = 1e300
	y, _ := strconv.ParseFloat(strconv.FormatFloat(max(-largest, min(x, largest)), 'g', digits, 64), 64)
	return y + 0
}

// simpleValues go from the simplest. They have enough whole numbers for a formula such as (-1)^n.
var simpleValues = []float64{0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 4, -4, 5, -5, 10, -10, 6, 7, 8, 0.1, -0.1, 100, -100}

// plainerThan returns the simple values, round numbers on the way to x, and x with fewer digits.
func plainerThan(x float64) []float64 {
	place := slices.Index(simpleValues, x)
	if place >= 0 {
		return simpleValues[:place]
	}
	values := slices.Clone(simpleValues)
	decades := math.Log10(math.Abs(x))
	for k := 1.0; k <= min(math.Abs(decades), 20); k++ {
		for _, digit := range []float64{1, 2, 5} {
			values = append(values, rounded(math.Copysign(digit*math.Pow(10, math.Copysign(k, decades)), x), 1))
		}
	}
	for digits := 1; rounded(x, digits) != x && digits < 17; digits++ {
		unit := math.Pow(10, math.Floor(decades)+1-float64(digits))
		values = append(values, rounded(x, digits), rounded(x+unit, digits), rounded(x-unit, digits))
	}
	return values
}

func (s *search) pointOf(coordinate func() float64) point {
	p := make(point, len(s.variables))
	for i := range p {
		p[i] = coordinate()
	}
	return p
}

// simplePoints gives all the variables one simple value, and then mixes the values.
func (s *search) simplePoints() (points []point) {
	for _, value := range simpleValues {
		points = append(points, s.pointOf(func() float64 { return value }))
	}
	for range simpleValues {
		points = append(points, s.pointOf(func() float64 { return simpleValues[s.random.IntN(len(simpleValues))] }))
	}
	return points
}

func (s *search) trySimplePoints() {
	for _, p := range s.simplePoints() {
		s.try(p)
	}
}

// randomValue returns a number of either sign, up to so many decades above or below 1.
func (s *search) randomValue(decades float64) float64 {
	sign := float64(1 - 2*s.random.IntN(2))
	return rounded(sign*math.Pow(10, decades*(2*s.random.Float64()-1)), 6)
}

// tryRandomPoints keeps some points positive throughout, since many roots and logarithms would else leave few.
func (s *search) tryRandomPoints() {
	for range 8 {
		for _, decades := range []float64{0.5, 1, 3, 8} {
			s.try(s.pointOf(func() float64 { return s.randomValue(decades) }))
		}
		s.try(s.pointOf(func() float64 { return math.Abs(s.randomValue(1)) }))
	}
}

// tryNeighbours fills a narrow domain, by steps of every size from the points that were found in it.
func (s *search) tryNeighbours() {
	const enough, mostTries = 30, 300
	for i := 0; i < mostTries && 0 < len(s.agreeing) && len(s.agreeing) < enough && len(s.variables) > 0; i++ {
		p, place := s.agreeing[s.random.IntN(len(s.agreeing))], s.random.IntN(len(s.variables))
		s.try(p.with(place, rounded(p[place]+scaleOf(p[place])*1e-6*s.randomValue(6), 15)))
	}
}

// scaleOf returns the size against which a step from x is measured.
func scaleOf(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Abs(x)
}
