package recording

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Jacobian is the derivative of each output by each input, found in both modes.
type Jacobian struct {
	Values []float64 // by output
	// Finite is false of an output that is inf or nan. An exact one is finite, however large.
	Finite []bool
	// Forward and Reverse are by output, then by input. Where a sweep fails they have nan.
	Forward, Reverse [][]float64
	// Failure is the error of such a sweep, or nil.
	Failure *fault.Error
}

// Jacobian runs a forward sweep for each input, and a reverse sweep for each output.
func (c *Call) Jacobian() (j Jacobian) {
	m, one := c.m, c.integer(1)
	defer m.Scope()()
	var r *fast.Recorded
	m.Guard(func() {
		outputs := c.outputs(c.point())
		j.Values = m.Floats(outputs...)
		for _, output := range outputs {
			j.Finite = append(j.Finite, m.Number(output).Rat() != nil)
		}
		r = c.recordArithmetic(c.point())
	})
	try := func(size int, sweep func() []fast.Value) []float64 {
		got := slices.Repeat([]float64{math.NaN()}, size)
		_, err := m.Try(0, func() { got = m.Floats(sweep()...) })
		if err != nil {
			j.Failure = err
		}
		return got
	}
	j.Forward = make([][]float64, len(r.Outputs))
	for input := range r.Inputs {
		column := try(len(r.Outputs), func() []fast.Value { return r.SweepForward(c.unit(r.Inputs, input, one)) })
		for output, tangent := range column {
			j.Forward[output] = append(j.Forward[output], tangent)
		}
	}
	for _, output := range r.Outputs {
		j.Reverse = append(j.Reverse, try(r.Inputs, func() []fast.Value {
			gradient, _ := r.SweepBack(output, one)
			return gradient
		}))
	}
	return j
}

// ValuesAt returns the outputs with one input moved to x, or nil if there are none there.
func (c *Call) ValuesAt(input int, x float64) (outputs []float64) {
	c.briefly(func() {
		point := c.point()
		point[input] = c.m.NumberValue(num.Float(x))
		outputs = c.m.Floats(c.outputs(point)...)
	})
	return outputs
}

// Formulas returns the symbolic derivative: a list with an item for each input,
// which lists the derivatives of the outputs. It is nil if the function does not
// end on symbols. An input that only steers, such as a count, keeps its value,
// and its symbol is nil.
func (c *Call) Formulas() (derivatives *term.Term, symbols []*term.Atom) {
	m := c.m
	symbols = make([]*term.Atom, len(c.Inputs))
	c.briefly(func() {
		used := usedInputs(c.record(c.point()))
		point := c.point()
		for i, name := range c.Inputs {
			if used[i] {
				symbols[i] = &term.Atom{Name: name}
				point[i] = m.NewSymbol(symbols[i])
			}
		}
		r := c.record(point)
		m.GiveUpAfter(0)
		var columns []fast.Root
		for input := range r.Inputs {
			columns = append(columns, m.Keep(m.List(r.SweepForward(c.unit(r.Inputs, input, c.integer(1))))))
		}
		derivatives = m.ReadBack(m.List(valuesOf(columns)))
	})
	return derivatives, symbols
}

// usedInputs reports of each input whether an output depends on it.
func usedInputs(r *fast.Recorded) []bool {
	used := make([]bool, r.Inputs)
	mark := func(entries []autodiff.Index) {
		for _, i := range entries {
			if int(i) < r.Inputs {
				used[i] = true
			}
		}
	}
	mark(r.Outputs)
	for _, i := range r.Order {
		mark(r.Operands(i))
	}
	return used
}
