package engine

import (
	"context"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
)

// A Cost counts arithmetic operations. Work on constants is not counted, nor is
// adding 0 or multiplying by 1.
type Cost struct {
	Inputs, Outputs int
	// Function is for one run. Forward is for a sweep from each input, and Reverse
	// for a sweep from each output; neither includes running the function.
	Function, Forward, Reverse int
	// Graph and Tree are the size of the symbolic derivative, with a shared part
	// counted once and at each use. They are -1 if it has no finite formula.
	Graph int
	Tree  float64
}

// Cost counts what it takes to find all the first derivatives of a call.
func (e *Engine) Cost(ctx context.Context, call Expression) (cost Cost, err error) {
	err = e.metered(ctx, call.Place, func(m *meter.Meter) {
		c := e.prepareCall(m, call)
		counts := c.Count()
		cost = Cost{len(c.Inputs), counts.Outputs, counts.Function, counts.Forward, counts.Reverse, -1, -1}
		if derivatives, _ := c.Formulas(); derivatives != nil {
			cost.Graph, cost.Tree = formula.Size(m, derivatives)
		}
	})
	return cost, err
}
