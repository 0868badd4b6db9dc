package engine

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"example.com/srl/engine/internal/difference"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/recording"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
	"example.com/srl/internal/private"
)

// A Check holds each first derivative of a call, found in four ways. A large call on vectors and
// matrices has no Partials: it is checked along random directions, which package display shows.
type Check struct {
	// Partials go through the inputs for the first output, then for the next.
	Partials []Partial
	Outputs  int
	// HasFormula is false if there is no symbolic derivative, as when the function does not end on symbols.
	HasFormula bool
	// Failure says why a sweep gave no derivative, or is empty.
	Failure string
	// At each of Steps, OneSided and Central are the errors of those finite
	// differences, for the first partial or direction.
	Steps, OneSided, Central []float64

	//lint:ignore U1000 private.Of opens it.
	checkFields
}

type checkFields = private.Fields[struct {
	// Directions go through those of the first parameter, then those of the next.
	Directions []exchange.Direction
	// NoFormula says why there is none, as a clause, unless it is that the function does not end on symbols.
	NoFormula string
}]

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

	//lint:ignore U1000 private.Of opens it.
	partialFields
}

type partialFields = private.Fields[struct {
	// Stopped is set in place of Disagrees if they differ by just what stop_gradient holds back.
	Stopped bool
	// Steers is set for a label or a count of a call on vectors and matrices. It is no Kink.
	Steers bool
	Causes exchange.Causes
}]

// Confirms reports whether claim is this derivative, to one part in a thousand.
// It must match reverse mode, and at a smooth point the central difference must
// not contradict it. So where those two disagree, no claim is confirmed. Where
// there is no central difference, forward mode is the witness, and the value must be finite.
// Where stop_gradient makes the difference, reverse mode counts.
func (p Partial) Confirms(claim float64) bool {
	matches := func(slope float64) bool {
		return math.Abs(claim-slope) <= markTolerance*math.Abs(claim)+difference.Noise
	}
	switch {
	case !ieee.IsFinite(claim) || p.lacksValue || !matches(p.Reverse):
		return false
	case !ieee.IsFinite(p.Central):
		return math.IsNaN(p.Forward) || matches(p.Forward)
	}
	return private.Of(&p).Stopped || !p.Disagrees && !p.estimate.Contradicts(claim, markTolerance)
}

const markTolerance = 1e-3

// CheckOptions say what to check.
type CheckOptions struct {
	Wrt   string // one input or parameter, or "" for all
	Steps bool   // try finite differences at many step sizes

	//lint:ignore U1000 private.Of opens it.
	checkOptionsFields
}

type checkOptionsFields = private.Fields[struct {
	// Directions, unless it is 0, is how many random ones to try for each parameter. Inputs asks
	// for each single derivative. With neither, the size of a call on vectors and matrices decides.
	Directions int
	Inputs     bool
}]

// mostPartials is how many derivatives of a call on vectors and matrices are checked one by one, unasked.
const mostPartials = 32

// Check compares the derivatives of a call, whose point must be numbers.
func (e *Engine) Check(ctx context.Context, call Expression, options CheckOptions) (check Check, err error) {
	err = e.metered(ctx, call.Place, func(m *meter.Meter) {
		check = Check{}
		s := e.prepareSubject(m, call)
		point := s.Point()
		first, end, parameters := chooseInputs(s, options.Wrt)
		check.Outputs = s.Outputs()
		isLarge := s.OnArrays && parameters != nil && (end-first)*check.Outputs > mostPartials
		asked := private.Of(&options)
		if asked.Directions <= 0 && (asked.Inputs || !isLarge) {
			check.tryInputs(m, s, point, first, end, options.Steps)
			return
		}
		if parameters == nil {
			panic(fault.New(fault.Usage, "a direction moves a whole parameter, but %s is a single item", fault.Abridge(options.Wrt)))
		}
		for _, k := range parameters {
			check.tryDirections(s, k, cmp.Or(max(asked.Directions, 0), defaultDirections), options.Steps)
		}
	})
	return check, err
}

func (e *Engine) prepareSubject(m *meter.Meter, call Expression) *recording.Subject {
	program := e.newProgram(m)
	t := program.Link(call)
	return recording.NewSubject(recording.NewCall(m, e.fastMachine(m, program, false), t))
}

// chooseInputs returns the inputs that a name stands for, and the parameters that they fill. An empty name stands for all.
func chooseInputs(s *recording.Subject, name string) (first, end int, parameters []int) {
	var known []string
	for k, p := range s.Parameters {
		known = append(known, p.Name)
		if name == "" || name == p.Name || slices.Contains(p.Within, name) {
			parameters = append(parameters, k)
		}
	}
	input := s.InputNamed(name)
	if parameters != nil {
		first, end = s.Parameters[parameters[0]].First, s.Parameters[parameters[len(parameters)-1]].End
	}
	switch {
	case input >= 0 && (input != first || end != first+1):
		return input, input + 1, nil
	case parameters != nil:
		return first, end, parameters
	case s.OnArrays:
		panic(fault.New(fault.Usage, "there is no parameter or input %s; the parameters are %s", fault.Abridge(name), fault.Abridge(strings.Join(known, ", "))))
	}
	panic(fault.New(fault.Usage, "there is no input %s; the inputs are %s", fault.Abridge(name), fault.Abridge(strings.Join(s.Inputs, ", "))))
}

// tryInputs checks the derivatives by each input from first up to end.
func (check *Check) tryInputs(m *meter.Meter, s *recording.Subject, point []num.Number, first, end int, triesSteps bool) {
	// The other inputs of a call on arrays may be many, so they are constants.
	from, to := 0, len(point)
	if s.OnArrays {
		from, to = first, end
	}
	jacobian, formulas := s.Jacobian(from, to), s.Formulas(from, to)
	if jacobian.Failure != nil {
		check.Failure = jacobian.Failure.Message
	}
	check.HasFormula, private.Of(check).NoFormula = formulas.Derivatives != nil, formulas.Missing
	symbolic := symbolicColumns(m, formulas, point[from:to], check.Outputs)
	check.Partials = make([]Partial, check.Outputs*(end-first))
	for i := first; i < end; i++ {
		f, x, column := along(s, i), point[i].Float64(), i-from
		for j, estimate := range difference.Estimates(f, x, jacobian.Values) {
			path := jacobian.Paths[j][column]
			p := Partial{
				Output: j + 1, Input: s.Inputs[i], Symbolic: symbolic[column][j], Forward: jacobian.Forward[j][column], Reverse: jacobian.Reverse[j][column],
				lacksValue: !jacobian.Finite[j],
			}
			private.Of(&p).Causes = causesOf(s, path, jacobian.Unstopped != nil)
			// The values know nothing of stop_gradient, so they are held to the slope without it.
			slope := p.Reverse
			if jacobian.Unstopped != nil {
				slope = jacobian.Unstopped[j][column]
			}
			p.judge(estimate.Sharpened(f, x, jacobian.Values, j, slope), slope)
			if s.OnArrays && isWhole(x) && !path.Exists && (p.Kink || math.IsNaN(p.Central)) {
				private.Of(&p).Steers, p.Kink = true, false
			}
			check.Partials[j*(end-first)+i-first] = p
		}
	}
	if triesSteps {
		check.trySteps(along(s, first), point[first].Float64(), jacobian.Values, check.Partials[0].Reverse)
	}
}

// judge compares the sweeps with an estimate, given their slope as if stop_gradient did nothing.
func (p *Partial) judge(estimate difference.Estimate, slope float64) {
	const share = markTolerance / 10
	p.estimate = estimate
	p.Central, p.Left, p.Right, p.Kink = estimate.Central, estimate.Left, estimate.Right, estimate.Kink
	// Only a custom rule that is not linear can give the two modes different slopes.
	modesDiffer := private.Of(p).Causes.Rule != "" && math.Abs(p.Forward-p.Reverse) > share*math.Abs(p.Reverse)+difference.Noise
	p.Disagrees = estimate.Contradicts(slope, share) || modesDiffer && !p.Kink
	private.Of(p).Stopped = !p.Disagrees && estimate.Contradicts(p.Reverse, share)
}

func along(s *recording.Subject, input int) difference.Function {
	return func(x float64) []float64 { return s.ValuesAt(input, x) }
}

// symbolicColumns returns, for each input, the values of the outputs' symbolic derivatives.
func symbolicColumns(m *meter.Meter, f recording.Formulas, point []num.Number, outputs int) (columns [][]float64) {
	values := map[*term.Atom]num.Number{}
	for i, symbol := range f.Symbols {
		values[symbol], columns = point[i], append(columns, slices.Repeat([]float64{math.NaN()}, outputs))
	}
	if f.Derivatives == nil {
		return columns
	}
	formulas, _ := f.Derivatives.Items()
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
	return columns
}

func (check *Check) trySteps(f difference.Function, x float64, values []float64, exact float64) {
	const decades, perDecade = 16, 8
	for k := -decades * perDecade; k <= 0; k++ {
		h := math.Pow(10, float64(k)/perDecade)
		left, right := difference.Slopes(f, x, values, -h)[0], difference.Slopes(f, x, values, h)[0]
		check.Steps = append(check.Steps, h)
		check.OneSided, check.Central = append(check.OneSided, math.Abs(right-exact)), append(check.Central, math.Abs((left+right)/2-exact))
	}
}
