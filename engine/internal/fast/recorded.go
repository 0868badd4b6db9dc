package fast

import (
	"example.com/srl/engine/internal/autodiff"
)

// A Recorded is a finished run of a function on a tape. It is what grad and
// jacobian sweep, and what the tables show.
type Recorded struct {
	*Tape
	// Inputs is the number of inputs, which are the first entries.
	Inputs int
	// Outputs has the entry of each leaf of the result.
	Outputs []autodiff.Index
	// Order has the operations that lead to the outputs, each after its operands.
	Order []autodiff.Index

	shape Shape // of the result
}

// RunOnTape runs a function on a new tape, with an input at each of the settled
// points. The function gets the inputs and returns its result unevaluated. If
// that is no tree of numbers and formulas, RunOnTape returns nil. It may collect.
// The caller must keep the tape's Handle for as long as it uses what is returned.
func (m *Machine) RunOnTape(points []Value, function func(inputs []Value) Value) *Recorded {
	return m.NewTape().run(points, function, false)
}

// RunToShow is RunOnTape for a table. If whole is set, a point or an output may be a vector or a matrix, and each
// operation on such is one entry; the run may then fail or not end, as unpacked.go says. If not, they go item by item.
func (m *Machine) RunToShow(points []Value, whole bool, function func(inputs []Value) Value) *Recorded {
	t := m.NewTape()
	t.shown, t.scalarsOnly = true, !whole
	if whole {
		m.showsWhole = t
		defer func() { m.showsWhole = nil }()
	}
	return t.run(points, function, whole)
}

func (t *Tape) run(points []Value, function func(inputs []Value) Value, keepsWhole bool) *Recorded {
	m := t.m
	base := m.hold(t.self)
	defer m.release(base)
	inputs := make([]Value, len(points))
	for i, point := range points {
		inputs[i] = t.Input(point)
	}
	evaluate := m.EvaluateTree
	if keepsWhole {
		evaluate = m.EvaluateParts
	}
	result, ok := evaluate(function(inputs))
	if !ok {
		return nil
	}
	t.indexed = true
	r := &Recorded{Tape: t, Inputs: len(points), shape: result.Shape}
	for _, output := range result.Leaves {
		r.Outputs = append(r.Outputs, t.entryOf(output))
	}
	// The order decides how an adjoint's shares are added up. A sum of floats must not
	// depend on what the machine speculated on, so numbers go by the graph alone. A sum
	// that is or may become a formula has its terms in the order in which they were recorded.
	if t.holdsFormulas || t.holdsOuterActives {
		r.Order = t.AsRecorded(r.Outputs)
	} else {
		r.Order = t.DepthFirst(r.Outputs)
	}
	return r
}

// SweepForward runs the forward sweep from a tangent for each input, and returns one for each output. It may collect.
func (r *Recorded) SweepForward(seeds []Value) (tangents []Value) {
	r.SeedTangents(seeds...)
	r.Forward(r.Tape, r.Outputs...)
	for _, output := range r.Outputs {
		tangents = append(tangents, r.tangentOf(r.valueOf(output)))
	}
	return tangents
}

// SweepBack runs the reverse sweep from the adjoint of one output, and returns
// the gradient. It is not ok if the sweep meets more than arithmetic, such as an
// unknown function or an undecided test. It may collect.
func (r *Recorded) SweepBack(output autodiff.Index, seed Value) (gradient []Value, ok bool) {
	r.SeedAdjoints(r.Tape, []autodiff.Index{output}, []Value{seed})
	ok = r.Reverse(r.Tape, r.Order, nil)
	return r.Gradient(), ok
}

// Gradient returns the adjoint that the reverse sweep has left for each input.
func (r *Recorded) Gradient() []Value {
	gradient := make([]Value, r.Inputs)
	for i := range gradient {
		gradient[i] = r.finished(autodiff.Index(i), r.Adjoint(autodiff.Index(i)))
	}
	return gradient
}

// LikeResult returns a value for each output in the shape of the function's result.
func (r *Recorded) LikeResult(values []Value) Value { return r.m.Reshape(values, r.shape) }

// Result returns the function's value.
func (r *Recorded) Result() Value {
	values := make([]Value, len(r.Outputs))
	for i, output := range r.Outputs {
		values[i] = r.Entries[output].Value
	}
	return r.LikeResult(values)
}
