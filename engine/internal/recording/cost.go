package recording

import (
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
)

// Counts are the operations that a call and its derivatives take.
type Counts struct{ Outputs, Function, Forward, Reverse int }

// Count runs a forward sweep for each input and a reverse sweep for each output,
// with the slopes of Table 7 that the tables show, and counts their arithmetic.
// The point and the seeds are variables of an outer tape, so that work on
// constants can be told from the rest.
func (c *Call) Count() (counts Counts) {
	m := c.m
	defer m.Scope()()
	m.Guard(func() {
		outer := m.NewTape()
		seed := m.Keep(outer.Input(c.integer(1)))
		point := c.point()
		for i, v := range point {
			point[i] = outer.Input(v)
		}
		r := c.recordArithmetic(point)
		counts.Outputs, counts.Function = len(r.Outputs), len(r.Order)

		counter := &counter{Arithmetic: r.Scalars.Arithmetic, outer: outer}
		r.Scalars = *autodiff.NewScalars(c.meter, autodiff.Table7[fast.Value]{Arithmetic: counter})
		for input := range r.Inputs {
			r.SweepForward(c.unit(r.Inputs, input, seed.Value()))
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
