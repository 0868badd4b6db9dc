package engine

import (
	"context"
	"math"
	"slices"

	"example.com/srl/engine/internal/difference"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/recording"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Check holds each first derivative of a call, found in four ways.
type Check struct {
	// Partials go through the inputs for the first output, then for the next.
	Partials []Partial
	Outputs  int
	// HasFormula is false if the function does not end on symbols.
	HasFormula bool
	// Failure says why a sweep gave no derivative, or is empty.
	Failure string
	// At each of Steps, OneSided and Central are the errors of those finite
	// differences, for the first partial.
	Steps, OneSided, Central []float64
}

// A Partial is the derivative of one output by one input. A way that finds none has nan.
type Partial struct {
	Output                              int // from 1
	Input                               string
	Symbolic, Forward, Reverse, Central float64
	// Left and Right are the slopes on each side. At a Kink they do not meet.
	Left, Right float64
	Kink        bool
	// Disagrees is set if there is no kink, and yet the values near the point
	// contradict reverse mode.
	Disagrees bool

	estimate   difference.Estimate
	lacksValue bool // The output is inf or nan.
}

// Confirms reports whether claim is this derivative, to one part in a thousand.
// It must match reverse mode, and at a smooth point the central difference must
// not contradict it. So where those two disagree, no claim is confirmed. Where
// there is no central difference, forward mode is the witness, and the value must be finite.
func (p Partial) Confirms(claim float64) bool {
	isFinite := func(f float64) bool { return math.Abs(f) <= math.MaxFloat64 }
	matches := func(slope float64) bool {
		return math.Abs(claim-slope) <= markTolerance*math.Abs(claim)+difference.Noise
	}
	switch {
	case !isFinite(claim) || p.lacksValue || !matches(p.Reverse):
		return false
	case !isFinite(p.Central):
		return math.IsNaN(p.Forward) || matches(p.Forward)
	}
	return !p.Disagrees && !p.estimate.Contradicts(claim, markTolerance)
}

const markTolerance = 1e-3

// CheckOptions say what to check.
type CheckOptions struct {
	Wrt   string // one input, or "" for all
	Steps bool   // try finite differences at many step sizes
}

// Check compares the derivatives of a call, whose point must be numbers.
func (e *Engine) Check(ctx context.Context, call Expression, options CheckOptions) (check Check, err error) {
	err = e.metered(ctx, call.Place, func(m *meter.Meter) {
		check = Check{}
		c := e.prepareCall(m, call)
		point, first, end := c.Point(), 0, len(c.Inputs)
		if options.Wrt != "" {
			first = inputNamed(c, options.Wrt)
			end = first + 1
		}
		jacobian := c.Jacobian()
		check.Outputs = len(jacobian.Values)
		if jacobian.Failure != nil {
			check.Failure = jacobian.Failure.Message
		}
		var symbolic [][]float64
		symbolic, check.HasFormula = symbolicColumns(m, c, point, check.Outputs)
		check.Partials = make([]Partial, check.Outputs*(end-first))
		for i := first; i < end; i++ {
			f, x := along(c, i), point[i].Float64()
			for j, estimate := range difference.Estimates(f, x, jacobian.Values) {
				reverse := jacobian.Reverse[j][i]
				estimate = estimate.Sharpened(f, x, jacobian.Values, j, reverse)
				check.Partials[j*(end-first)+i-first] = Partial{
					Output: j + 1, Input: c.Inputs[i], Symbolic: symbolic[i][j], Forward: jacobian.Forward[j][i], Reverse: reverse,
					Central: estimate.Central, Left: estimate.Left, Right: estimate.Right, Kink: estimate.Kink,
					Disagrees: estimate.Contradicts(reverse, markTolerance/10), estimate: estimate, lacksValue: !jacobian.Finite[j],
				}
			}
		}
		if options.Steps {
			check.trySteps(along(c, first), point[first].Float64(), jacobian.Values)
		}
	})
	return check, err
}

func along(c *recording.Call, input int) difference.Function {
	return func(x float64) []float64 { return c.ValuesAt(input, x) }
}

// symbolicColumns returns, for each input, the values of the outputs' symbolic derivatives.
func symbolicColumns(m *meter.Meter, c *recording.Call, point []num.Number, outputs int) (columns [][]float64, hasFormula bool) {
	derivatives, symbols := c.Formulas()
	values := map[*term.Atom]num.Number{}
	for i, symbol := range symbols {
		values[symbol], columns = point[i], append(columns, slices.Repeat([]float64{math.NaN()}, outputs))
	}
	if derivatives == nil {
		return columns, false
	}
	formulas, _ := derivatives.Items()
	evaluate := formula.Evaluator(m, values)
	for i, column := range formulas {
		var numbers []num.Number
		if fault.Catch(func() { numbers = evaluate(column) }) == nil && len(numbers) == outputs {
			for j, n := range numbers {
				columns[i][j] = n.Float64()
			}
		}
		m.Check()
	}
	return columns, true
}

func (check *Check) trySteps(f difference.Function, x float64, values []float64) {
	const decades, perDecade = 16, 8
	exact := check.Partials[0].Reverse
	for k := -decades * perDecade; k <= 0; k++ {
		h := math.Pow(10, float64(k)/perDecade)
		left, right := difference.Slopes(f, x, values, -h)[0], difference.Slopes(f, x, values, h)[0]
		check.Steps = append(check.Steps, h)
		check.OneSided, check.Central = append(check.OneSided, math.Abs(right-exact)), append(check.Central, math.Abs((left+right)/2-exact))
	}
}
