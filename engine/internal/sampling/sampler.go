// Package sampling evaluates functions at many points on the fast machine, and reads lists of numbers, for plots.
package sampling

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Sampler evaluates one function or constant, or one item of a function's result.
type Sampler struct {
	// Variables are the names of what it takes. The items of a pair count as two.
	Variables []string

	m        *fast.Machine
	function fast.Root
	onPair   bool
	item     []int        // the way into the result: how many items to skip at each depth
	failure  *fault.Error // the first
	defined  bool         // Some sample has been a number.
}

// Samplers returns one for each function or constant in a value, which may be a
// list. So is a function whose result is a list. It stops once it has more than so many.
func Samplers(m *fast.Machine, value fast.Root, most int, reading Reading) (all []*Sampler) {
	const deepest = 10_000
	var parts []fast.Root
	m.Guard(func() {
		pending := []fast.Root{value}
		for len(pending) > 0 && len(parts) <= most && len(pending) <= deepest {
			m.Step()
			v := m.Gamma2(m.Force(pending[len(pending)-1].Value()))
			pending = pending[:len(pending)-1]
			switch {
			case v.IsCons():
				head, tail := m.HeadAndTail(v)
				pending = append(pending, m.Keep(tail), m.Keep(head))
			case !v.IsList():
				parts = append(parts, m.Keep(v))
			}
		}
	})
	if len(parts) > 1 {
		reading = AsNumber // Only curves share a picture.
	}
	for _, part := range parts {
		s := &Sampler{m: m, function: part}
		s.findVariables(reading)
		all = append(all, s.items(most)...)
	}
	return all
}

// items returns a sampler for each number that s gives at a point. Gamma2 cannot
// see a list that comes of arithmetic, as in λx.x*[1, 2].
func (s *Sampler) items(most int) (all []*Sampler) {
	if len(s.Variables) == 0 {
		return []*Sampler{s}
	}
	const deepest = 3
	pending := [][]int{nil}
	for len(pending) > 0 && len(all) <= most {
		part := *s
		part.item, pending = pending[0], pending[1:]
		length := 0
		if len(part.item) < deepest {
			length = part.length(most + 1)
		}
		if length == 0 {
			all = append(all, &part)
		}
		for i := length - 1; i >= 0; i-- {
			pending = slices.Insert(pending, 0, append(slices.Clone(part.item), i))
		}
	}
	return all
}

// length counts up to so many items of what s gives somewhere. It is 0 if that is no list.
func (s *Sampler) length(most int) (n int) {
	_, err := s.m.Try(probeSteps, func() {
		for v := s.selected(s.applied(somewhere, somewhere)); v.IsCons() && n < most; n++ {
			_, tail := s.m.HeadAndTail(v)
			v = s.m.Force(tail)
		}
	})
	if err != nil {
		return 0
	}
	return n
}

// At returns the value at a point, or nan if it has none there.
func (s *Sampler) At(point ...float64) float64 { return s.sample(s.applied(point...)) }

// Slope returns the derivative of a function of one variable, or nan.
func (s *Sampler) Slope(x float64) float64 {
	if len(s.Variables) == 0 {
		return 0
	}
	return s.sample(s.m.ApplyLazily(s.m.Builtin(library.Derive), s.function.Value(), s.float(x)))
}

// Gradient returns the gradient of a function of two variables, with nan where it has none.
func (s *Sampler) Gradient(x, y float64) (gradient [2]float64) {
	point := [2]float64{x, y}
	for i := range point {
		f := s.m.ApplyLazily(s.m.Load(section(i, s.onPair)), s.function.Value(), s.float(point[1-i]))
		gradient[i] = s.sample(s.m.ApplyLazily(s.m.Builtin(library.Derive), f, s.float(point[i])))
	}
	return gradient
}

// section returns the term that fixes one variable of a function, and leaves the other
// free. If the first is free, it is λf.λy.λx.f(x, y), or the same with f([x, y]).
func section(free int, onPair bool) *term.Term {
	f, variables := &term.Atom{Name: "f"}, [2]*term.Atom{{Name: "x"}, {Name: "y"}}
	args := []*term.Term{term.NewVar(variables[0]), term.NewVar(variables[1])}
	if onPair {
		args = []*term.Term{term.NewList(args...)}
	}
	body := term.NewApply(term.NewVar(f), args...)
	return term.NewLambda(f, term.NewLambda(variables[1-free], term.NewLambda(variables[free], body)))
}

// Failure returns the first error, if no sample so far has been a number.
func (s *Sampler) Failure() *fault.Error {
	if s.defined {
		return nil
	}
	return s.failure
}

// applied returns the function's result at a point, unevaluated.
func (s *Sampler) applied(point ...float64) fast.Value {
	var args []fast.Value
	for _, x := range point {
		args = append(args, s.float(x))
	}
	if s.onPair {
		args = []fast.Value{s.m.List(args)}
	}
	return s.m.ApplyLazily(s.function.Value(), args[:min(len(args), len(s.Variables))]...)
}

// sample evaluates a result, and remembers whether that failed.
func (s *Sampler) sample(result fast.Value) float64 {
	y := math.NaN()
	_, err := s.m.Try(0, func() { y = s.number(s.selected(result)) })
	if err == nil {
		s.defined = true
	} else if s.failure == nil {
		s.failure = err
	}
	return y
}

// selected returns the sampler's item of a result, evaluated.
func (s *Sampler) selected(result fast.Value) fast.Value {
	v := s.m.Force(result)
	for _, skipped := range s.item {
		for range skipped {
			_, tail := s.parts(v)
			v = s.m.Force(tail)
		}
		head, _ := s.parts(v)
		v = s.m.Force(head)
	}
	return v
}

func (s *Sampler) parts(list fast.Value) (head, tail fast.Value) {
	if !list.IsCons() {
		panic(fault.New(fault.Usage, "want a list of the same length at each point"))
	}
	return s.m.HeadAndTail(list)
}

func (s *Sampler) number(v fast.Value) float64 {
	if v.IsList() || v.IsFunction() {
		panic(fault.New(fault.Usage, "want a number at each point, got %s", library.Describe(s.m.Misplaced(v))))
	}
	return s.m.Floats(s.m.Settle(v))[0]
}

func (s *Sampler) float(x float64) fast.Value { return s.m.NumberValue(num.Float(x)) }
