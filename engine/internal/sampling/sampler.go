// Package sampling evaluates functions at many points on the fast machine, for plots.
package sampling

import (
	"math"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Sampler evaluates one function or constant.
type Sampler struct {
	// Variables are the names of what it takes. The items of a pair count as two.
	Variables []string
	// Depth counts the lists around it, and Index the items before it in the innermost.
	Depth, Index int

	m        *fast.Machine
	function fast.Root
	onPair   bool
	failure  *fault.Error // the first
	defined  bool         // Some sample has been a number.
}

// A part is an item of the list to plot, or the rest of a list.
type part struct {
	value        fast.Root
	depth, index int
	itemsBefore  int // in its list, if it is the rest of one
}

// Samplers returns one for each function or constant in the linked t, which may
// be a list. By γ2, so is a function whose result is a list. It stops once it
// has more than so many functions, or so many items in all.
func Samplers(m *fast.Machine, t *term.Term, functions, items int) (all []*Sampler) {
	m.Guard(func() {
		pending := []part{{value: m.Keep(m.Load(t))}}
		for len(pending) > 0 && functions >= 0 && len(all) <= items && len(pending) <= items {
			m.Step()
			p := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			v := m.Gamma2(m.Force(p.value.Value()))
			switch {
			case v.IsCons():
				head, tail := m.HeadAndTail(v)
				pending = append(pending, part{m.Keep(tail), p.depth, p.index, p.itemsBefore + 1}, part{m.Keep(head), p.depth + 1, p.itemsBefore, 0})
			case !v.IsList():
				all = append(all, &Sampler{Depth: p.depth, Index: p.index, m: m, function: m.Keep(v)})
			}
			if v.IsFunction() {
				functions--
			}
		}
	})
	for _, s := range all {
		s.findVariables()
	}
	return all
}

func (s *Sampler) findVariables() {
	const tooManyToPlot = 3
	s.m.Guard(func() { s.Variables = s.m.Parameters(s.function.Value(), tooManyToPlot) })
	if len(s.Variables) == 1 && s.takesPair() {
		s.onPair = true
		s.Variables = []string{syntax.Subscripted(s.Variables[0], "1"), syntax.Subscripted(s.Variables[0], "2")}
	}
}

// takesPair reports whether a function of one variable refuses a number, and takes a list of two.
func (s *Sampler) takesPair() bool {
	const somewhere, steps = 0.4375, 1 << 21
	x := s.float(somewhere)
	gaveUp, err := s.m.Try(steps, func() { s.number(s.m.ApplyLazily(s.function.Value(), x)) })
	if err == nil || gaveUp {
		return false
	}
	_, err = s.m.Try(steps, func() { s.number(s.m.ApplyLazily(s.function.Value(), s.m.List([]fast.Value{x, x}))) })
	return err == nil
}

// At returns the value at a point, or nan if it has none there.
func (s *Sampler) At(point ...float64) float64 {
	var args []fast.Value
	for _, x := range point {
		args = append(args, s.float(x))
	}
	if s.onPair {
		args = []fast.Value{s.m.List(args)}
	}
	return s.sample(s.m.ApplyLazily(s.function.Value(), args[:min(len(args), len(s.Variables))]...))
}

// Slope returns the derivative of a function of one variable, or nan.
func (s *Sampler) Slope(x float64) float64 {
	if len(s.Variables) == 0 {
		return 0
	}
	return s.sample(s.m.ApplyLazily(s.m.Builtin(library.Derive), s.function.Value(), s.float(x)))
}

// Failure returns the first error, if no sample so far has been a number.
func (s *Sampler) Failure() *fault.Error {
	if s.defined {
		return nil
	}
	return s.failure
}

// sample evaluates v, and remembers whether that failed.
func (s *Sampler) sample(v fast.Value) float64 {
	y := math.NaN()
	_, err := s.m.Try(0, func() { y = s.number(v) })
	if err == nil {
		s.defined = true
	} else if s.failure == nil {
		s.failure = err
	}
	return y
}

func (s *Sampler) number(v fast.Value) float64 {
	v = s.m.Force(v)
	if v.IsList() || v.IsFunction() {
		panic(fault.New(fault.Usage, "want a number at each point, got %s", s.m.Describe(v)))
	}
	return s.m.Floats(s.m.Settle(v))[0]
}

func (s *Sampler) float(x float64) fast.Value { return s.m.NumberValue(num.Float(x)) }
