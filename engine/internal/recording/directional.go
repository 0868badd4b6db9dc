package recording

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
)

// A Directional is a call as a function of one whole parameter, as floats. Its
// sweeps cost the same however many items that has.
type Directional struct {
	Point, Values []float64 // by item, and by output
	Path          Path
	// Failure is the error of a sweep, or nil. That custom_vjp has no forward mode is no failure.
	Failure *fault.Error

	s               *Subject
	parameter       Parameter
	f               function
	tape, unstopped *fast.Recorded
}

// WithDirectional records the call as a function of parameter number k. That is good only while use runs.
func (s *Subject) WithDirectional(k int, use func(*Directional)) {
	m, p := s.m, s.Parameters[k]
	defer m.Scope()()
	d := &Directional{Point: s.Values(p), s: s, parameter: p, f: s.ofParameter(k)}
	point := []fast.Root{m.Keep(s.floats(p, d.Point))}
	m.Guard(func() {
		d.Values = m.Floats(s.leaves(d.f(valuesOf(point)))...)
		d.tape = s.run(d.f, valuesOf(point), fast.Ignoring{})
	})
	d.Path = pathsTo(d.tape, d.tape.Outputs...)[0]
	d.unstopped = s.unstopped(d.f, point, d.Values)
	use(d)
}

// ValuesAt returns the outputs at another value of the parameter, or nil if there are none there.
func (d *Directional) ValuesAt(items []float64) (outputs []float64) {
	s := d.s
	s.briefly(func() { outputs = s.m.Floats(s.leaves(d.f([]fast.Value{s.floats(d.parameter, items)}))...) })
	return outputs
}

// Forward returns the tangent of each output, given that of the parameter. Where the sweep fails they are nan.
func (d *Directional) Forward(direction []float64) []float64 {
	tangents, err := d.s.try(len(d.Values), func() []fast.Value {
		return d.tape.SweepForward([]fast.Value{d.s.floats(d.parameter, direction)})
	})
	if !d.Path.CustomVJP {
		d.Failure = cmp.Or(d.Failure, err)
	}
	return tangents
}

// Reverse returns the gradient of the sum of the outputs with those weights. Where the sweep fails it is nan.
func (d *Directional) Reverse(weights []float64) []float64 {
	gradient, err := d.sweepBack(d.tape, weights)
	d.Failure = cmp.Or(d.Failure, err)
	return gradient
}

// Unstopped is Reverse as if stop_gradient did nothing. It is nil if the program has none, or cannot do without.
func (d *Directional) Unstopped(weights []float64) []float64 {
	if d.unstopped == nil {
		return nil
	}
	gradient, err := d.sweepBack(d.unstopped, weights)
	if err != nil || slices.ContainsFunc(gradient, func(x float64) bool { return x != x }) {
		return nil
	}
	return gradient
}

func (d *Directional) sweepBack(r *fast.Recorded, weights []float64) ([]float64, *fault.Error) {
	return d.s.try(len(d.Point), func() []fast.Value {
		seeds := make([]fast.Value, len(weights))
		for j := range weights {
			seeds[j] = d.s.floats(Parameter{}, weights[j:])
		}
		r.SeedAdjoints(r.Tape, r.Outputs, seeds)
		r.Reverse(r.Tape, r.Order, nil)
		return d.s.leaves(r.Gradient()[0])
	})
}
