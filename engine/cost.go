package engine

import (
	"context"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/recording"
	"example.com/srl/internal/private"
)

// A Cost counts arithmetic operations. Work on constants is not counted, nor is
// adding 0 or multiplying by 1.
type Cost struct {
	Inputs, Outputs int
	// Function is for one run. Forward is for a sweep from each input, and Reverse
	// for a sweep from each output; neither includes running the function.
	// Forward is 0 if custom_vjp leaves the call no forward mode.
	Function, Forward, Reverse int
	// Graph and Tree are the size of the symbolic derivative, with a shared part
	// counted once and at each use. They are -1 if there is no formula.
	Graph int
	Tree  float64

	//lint:ignore U1000 private.Of opens it.
	costFields
}

type costFields = private.Fields[struct {
	// NoFormula says why there is no formula, as a clause, unless it is that the function does not end on symbols.
	NoFormula string
	// ByShapes is set if the shapes of vectors and matrices gave some of the counts.
	ByShapes bool
	// ReverseOnly is set if custom_vjp leaves the call no forward mode.
	ReverseOnly bool
}]

// Cost counts what it takes to find all the first derivatives of a call.
func (e *Engine) Cost(ctx context.Context, call Expression) (cost Cost, err error) {
	err = e.metered(ctx, call.Place, func(m *meter.Meter) {
		s := e.prepareSubject(m, call)
		count := s.Count
		if s.OnArrays {
			count = s.CountByShapes
		}
		counts := count()
		cost = Cost{
			Inputs: len(s.Inputs), Outputs: counts.Outputs, Function: counts.Function, Forward: counts.Forward, Reverse: counts.Reverse,
			Graph: -1, Tree: -1,
		}
		remarks := private.Of(&cost)
		remarks.NoFormula, remarks.ByShapes, remarks.ReverseOnly = recording.TooLarge, counts.HasArrays, counts.ReverseOnly
		// The formulas hold most of the function's operations, and there is one for each derivative.
		const largestFormula = 100_000
		if s.OnArrays && cost.Function+cost.Inputs*cost.Outputs > largestFormula {
			return
		}
		formulas := s.Formulas(0, cost.Inputs)
		remarks.NoFormula = formulas.Missing
		if formulas.Derivatives != nil {
			cost.Graph, cost.Tree = formula.Size(m, formulas.Derivatives)
		}
	})
	return cost, err
}
