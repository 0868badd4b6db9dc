package recording

import (
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
)

// Counts are the operations that a call and its derivatives take.
type Counts struct {
	Outputs, Function, Forward, Reverse int
	HasArrays                           bool // some counts come from shapes
	ReverseOnly                         bool // custom_vjp leaves no forward mode to count
}

// Count runs a forward sweep for each input and a reverse sweep for each output,
// with the slopes of Table 7 that the tables show, and counts their arithmetic.
// The point and the seeds are variables of an outer tape, so that work on
// constants can be told from the rest. Arithmetic on lists goes item by item.
func (s *Subject) Count() (counts Counts) {
	m := s.m
	defer m.Scope()()
	m.Guard(func() {
		outer := m.NewTape()
		outer.KeepScalar()
		seed := m.Keep(outer.Input(s.integer(1)))
		point := valuesOf(s.numbers)
		for i, v := range point {
			point[i] = outer.Input(v)
		}
		r := s.onlyArithmetic(s.run(s.ofInputs(0, len(point)), point, fast.Ignoring{}))
		counts.Outputs, counts.Function = len(r.Outputs), len(r.Order)

		counter := &counter{Arithmetic: r.Scalars.Arithmetic, outer: outer}
		r.Scalars = *autodiff.NewScalars(s.meter, autodiff.Table7[fast.Value]{Arithmetic: counter})
		for input := range r.Inputs {
			r.SweepForward(s.unit(r.Inputs, input, seed.Value()))
		}
		counts.Forward = counter.count
		for _, output := range r.Outputs {
			r.SweepBack(output, seed.Value())
		}
		counts.Reverse = counter.count - counts.Forward
	})
	return counts
}

// A counter is arithmetic that counts the operations that it records on a tape.
type counter struct {
	autodiff.Arithmetic[fast.Value]
	outer *fast.Tape
	count int
}

func (c *counter) Apply(row *library.Row, a, b fast.Value) fast.Value {
	result := c.Arithmetic.Apply(row, a, b)
	if _, isActive := c.outer.Find(result); isActive && result != a && result != b {
		c.count++
	}
	return result
}
