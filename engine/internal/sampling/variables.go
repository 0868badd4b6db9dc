package sampling

import (
	"math"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/syntax"
)

// A function is tried at a point that is unlikely to be special, for so many steps.
const somewhere, probeSteps = 0.4375, 1 << 21

// A Reading settles what a function of one variable takes, where both a number and a pair would do.
type Reading uint8

// The readings. With Guessed it takes a pair if its value depends on both items.
const (
	Guessed Reading = iota
	AsNumber
	AsPair
)

// An outcome is what came of trying a function.
type outcome uint8

const (
	failed outcome = iota
	gaveUp
	gaveNumber
	gaveList // whose first item has a value
)

func (s *Sampler) findVariables(reading Reading) {
	const tooManyToPlot = 3
	s.m.Guard(func() { s.Variables = s.m.Parameters(s.function.Value(), tooManyToPlot) })
	if len(s.Variables) != 1 {
		return
	}
	s.onPair = s.takesPair(reading)
	if s.onPair {
		s.Variables = []string{syntax.Subscripted(s.Variables[0], "1"), syntax.Subscripted(s.Variables[0], "2")}
	}
}

// takesPair reports whether a function of one variable is one of a list of two.
// Arithmetic works on both, so an error alone cannot tell.
func (s *Sampler) takesPair(reading Reading) bool {
	_, onNumber := s.try(s.float(somewhere))
	if onNumber == gaveUp || onNumber != failed && reading == AsNumber {
		return false
	}
	_, onPair := s.try(s.pair(somewhere, somewhere))
	switch {
	case onNumber == failed:
		// If both fail, the error to show is that of the reading that was asked for.
		return reading == AsPair || onPair != failed && onPair != gaveUp
	case onPair != gaveNumber:
		return false
	}
	return reading == AsPair || onNumber == gaveList || s.dependsOnBothItems()
}

// dependsOnBothItems looks in each quadrant, since a function may be flat in some.
func (s *Sampler) dependsOnBothItems() bool {
	differ := func(a, b float64) bool { return a != b && !math.IsNaN(a) && !math.IsNaN(b) }
	onFirst, onSecond := false, false
	for _, p := range [][2]float64{{somewhere, 0.6875}, {4.3125, 3.5625}, {-3.1875, 2.8125}, {-2.4375, -4.0625}, {1.9375, -1.3125}} {
		here, _ := s.try(s.pair(p[0], p[1]))
		beside, _ := s.try(s.pair(p[0]/8, p[1]))
		below, _ := s.try(s.pair(p[0], p[1]/8))
		onFirst, onSecond = onFirst || differ(here, beside), onSecond || differ(here, below)
		if onFirst && onSecond {
			return true
		}
	}
	return false
}

// try applies the function to an argument. Unless that gives a number, y is nan.
func (s *Sampler) try(argument fast.Value) (y float64, result outcome) {
	y = math.NaN()
	call := s.m.ApplyLazily(s.function.Value(), argument)
	isLong, err := s.m.Try(probeSteps, func() {
		v := s.m.Force(call)
		if !v.IsCons() {
			y, result = s.number(v), gaveNumber
			return
		}
		head, _ := s.m.HeadAndTail(v)
		s.m.Force(head)
		result = gaveList
	})
	switch {
	case isLong:
		return y, gaveUp
	case err != nil:
		return y, failed
	}
	return y, result
}

func (s *Sampler) pair(x, y float64) fast.Value {
	return s.m.List([]fast.Value{s.float(x), s.float(y)})
}
