package engine

import (
	"cmp"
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

	estimate difference.Estimate
	// trustsCentral is set where reverse mode is wrong or nan, and another way bears the central difference out.
	trustsCentral bool
}

// Confirms reports whether claim is this derivative, to one part in a thousand.
// It goes by reverse mode, but never confirms what the central difference
// contradicts at a smooth point. If those two disagree, it goes by the central
// difference where another way bears that out, and else it confirms nothing.
func (p Partial) Confirms(claim float64) bool {
	switch {
	case p.trustsCentral:
		return p.estimate.Matches(claim, markTolerance)
	case p.Disagrees || p.estimate.Contradicts(claim, markTolerance) || math.IsInf(claim, 0):
		return false
	}
	return math.Abs(claim-p.Reverse) <= markTolerance*math.Abs(claim)+difference.Noise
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
			near := neighbourhood{call: c, input: i, x: point[i].Float64(), values: jacobian.Values}
			for j, estimate := range difference.Estimates(along(c, i), near.x, near.values) {
				p := Partial{Output: j + 1, Input: c.Inputs[i], Symbolic: symbolic[i][j], Forward: jacobian.Forward[j][i], Reverse: jacobian.Reverse[j][i]}
				check.Partials[j*(end-first)+i-first] = near.judge(p, estimate)
			}
		}
		if options.Steps {
			check.trySteps(along(c, first), point[first].Float64(), jacobian.Values)
		}
	})
	return check, err
}

// A neighbourhood is a call near its point, along one input.
type neighbourhood struct {
	call   *recording.Call
	input  int
	x      float64
	values []float64 // of the outputs at x
	slopes []float64 // beside x, once they are needed
}

// judge adds to a partial what the values near the point say of it.
func (n *neighbourhood) judge(p Partial, e difference.Estimate) Partial {
	output := p.Output - 1
	p.Disagrees = e.Contradicts(p.Reverse, markTolerance/10)
	if p.Disagrees || math.IsNaN(p.Reverse) {
		bearsOut := func(slope float64) bool { return e.Matches(slope, markTolerance) }
		p.trustsCentral = bearsOut(p.Forward) || bearsOut(p.Symbolic) || bearsOut(n.slopeBeside(output))
	}
	if p.Disagrees && !p.trustsCentral {
		var agrees bool
		e, agrees = e.Retry(along(n.call, n.input), n.x, n.values, output, p.Reverse)
		p.Disagrees = !agrees
	}
	p.estimate, p.Central, p.Left, p.Right, p.Kink = e, e.Central, e.Left, e.Right, e.Kink
	return p
}

// slopeBeside returns the mean of forward mode's slopes just left and right of the
// point, or nan. A branch that is taken at the very point alone does not affect it.
func (n *neighbourhood) slopeBeside(output int) float64 {
	if n.slopes == nil {
		h := difference.Step() * cmp.Or(min(math.Abs(n.x), 1), 1)
		h = max(h, 1e-12*math.Abs(n.x)) // It must move a large x too.
		left, right := n.call.SlopesAt(n.input, n.x-h), n.call.SlopesAt(n.input, n.x+h)
		n.slopes = slices.Repeat([]float64{math.NaN()}, len(n.values))
		if len(left) == len(n.values) && len(right) == len(n.values) {
			for j := range n.slopes {
				n.slopes[j] = left[j]/2 + right[j]/2
			}
		}
	}
	return n.slopes[output]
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
