package fast

import (
	"math"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// A Sampler evaluates one function or constant at many points, for a plot.
type Sampler struct {
	// Variables are the names of what it takes. The items of a pair count as two.
	Variables []string
	// Depth counts the lists around it, and Index the items before it in the innermost.
	Depth, Index int

	m        *Machine
	function []value // one value, pinned
	onPair   bool
	failure  *fault.Error
	defined  bool
}

// Samplers returns one for each function or constant in the linked t, which may
// be a list. By γ2, so is a function whose result is a list. It stops once it
// has more than so many functions, or so many items in all.
func (m *Machine) Samplers(t *term.Term, functions, items int) (all []*Sampler) {
	m.guarded(func() {
		type place struct{ depth, index, next int } // next counts the items before a tail
		places := []place{{}}                       // of each value on the stack
		for m.hold(m.load(t)); len(m.stack) > 0; m.step() {
			at := places[len(places)-1]
			places = places[:len(places)-1]
			switch v := m.gamma2(m.force(m.pop())); {
			case functions < 0 || len(all) > items || len(m.stack) > items:
				return
			case v.is(kindCons):
				m.hold(m.field(v, right), m.field(v, left))
				places = append(places, place{at.depth, at.index, at.next + 1}, place{at.depth + 1, at.next, 0})
			case v.isFunction():
				functions--
				fallthrough
			case v != emptyList:
				all = append(all, &Sampler{Depth: at.depth, Index: at.index, m: m, function: m.pin(v)})
			}
		}
	})
	for _, s := range all {
		s.findVariables()
	}
	return all
}

func (s *Sampler) findVariables() {
	m := s.m
	m.guarded(func() {
		for f := s.function[0]; f.isFunction() && len(s.Variables) < 3; f = m.call(f, unknown) {
			s.Variables = append(s.Variables, m.parameter(f))
		}
	})
	if len(s.Variables) != 1 {
		return
	}
	// A function of one list refuses a number and takes a pair.
	const somewhere = 0.4375
	m.stepsLeft = 1 << 21
	defer func() { m.stepsLeft, s.failure, s.defined = 0, nil, false }()
	if s.At(somewhere); s.failure == nil || isGivenUp(s.failure) {
		return
	}
	s.onPair = true
	if s.At(somewhere, somewhere); s.defined {
		s.Variables = []string{subscripted(s.Variables[0], "1"), subscripted(s.Variables[0], "2")}
	}
	s.onPair = s.defined
}

// At returns the value at a point, or nan if it has none there.
func (s *Sampler) At(point ...float64) float64 {
	return s.sample(func(m *Machine) value {
		var args []value
		for _, x := range point {
			args = append(args, floatValue(x))
		}
		if s.onPair {
			return m.later(s.function[0], m.listOf(args))
		}
		return m.later(s.function[0], args[:min(len(args), len(s.Variables))]...)
	})
}

// Slope returns the derivative of a function of one variable, or nan.
func (s *Sampler) Slope(x float64) float64 {
	if len(s.Variables) == 0 {
		return 0
	}
	return s.sample(func(m *Machine) value { return m.later(m.builtinValue(library.Derive), s.function[0], floatValue(x)) })
}

func (s *Sampler) sample(application func(*Machine) value) float64 {
	y := math.NaN()
	err := s.m.attempted(func() {
		v := s.m.force(application(s.m))
		if v.isList() || v.isFunction() {
			panic(fault.New(fault.Usage, "want a number at each point, got %s", s.m.describe(v)))
		}
		y, s.defined = s.m.floats([]value{s.m.settle(v)})[0], true
	})
	if s.failure == nil {
		s.failure = err
	}
	return y
}

// Failure returns the first error, if no sample so far has been a number.
func (s *Sampler) Failure() *fault.Error {
	if s.defined {
		return nil
	}
	return s.failure
}
