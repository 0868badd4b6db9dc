package engine

import (
	"context"
	"math"
	"slices"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/refine"
	"example.com/srl/engine/internal/sampling"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

const (
	mostCurves   = 12
	curveSamples = 1001
	gridSamples  = 101
	gridArrows   = 15
)

// SampleOptions say where to sample.
type SampleOptions struct {
	// X and Y are the ends of each axis. Y is for a function of two variables.
	X, Y [2]float64
	// Tangents are the points at which the first function's slope is wanted.
	Tangents []float64

	//lint:ignore U1000 private.Of opens it.
	sampleOptionsFields
}

type sampleOptionsFields = private.Fields[struct {
	// LogX spaces the samples of curves evenly in the logarithm. The ends of X must be positive.
	// LogY looks between them for what would show on a logarithmic axis.
	LogX, LogY bool
	// Gradients asks for those of a surface.
	Gradients bool
	// Variables settles whether a function that would take either is one of a number
	// (1) or of a pair (2). With 0 it is guessed.
	Variables int
}]

// Samples are the values of functions at evenly spaced points, nan where there is none.
type Samples struct {
	// Variables has one name for curves and two for a surface. For a list of
	// numbers it has none, and X counts the items.
	Variables []string
	// Points is set for a list of pairs [x, y], which give X and the one row of Values.
	Points bool
	X      []float64
	// Values has a row for each function of one variable or list of numbers, or for each y from the first.
	Values [][]float64
	// Poles has, for each curve, the samples beside which it grows without bound.
	Poles [][]int
	// Heights and Slopes have an item for each tangent.
	Heights, Slopes []float64

	//lint:ignore U1000 private.Of opens it.
	samplesFields
}

type samplesFields = private.Fields[struct {
	// Details has, for each curve, what it does between the samples.
	Details []exchange.Detail
	// Coarse is set for a surface that the samples may not follow.
	Coarse bool
	// Gradients are those of a surface on a coarser grid, if they were asked for.
	Gradients []exchange.Gradient
}]

// Sample evaluates a list of functions of one variable, or one function of two
// variables or of a pair. A formula counts as a function of its symbols, and a
// list of numbers or pairs as a sequence, or a few long lists as one each. It is an
// error if a function has no value anywhere.
func (e *Engine) Sample(ctx context.Context, x Expression, options SampleOptions) (s Samples, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		s = Samples{}
		functions, machine, value := e.samplers(m, e.overSymbols(m, x), e.argumentReading(m, x, private.Of(&options).Variables))
		s.Variables = variablesOf(functions)
		switch {
		case s.Variables == nil && len(functions) > 1:
			s.setSequences(sampling.ReadArray(machine, value))
		case len(functions) == 0 || len(functions) > mostCurves:
			panic(fault.New(fault.Usage, "a plot takes from 1 to %d functions, or a list of numbers", mostCurves))
		case len(s.Variables) > 2:
			panic(fault.New(fault.Usage, "a plot has one or two variables, but this has more; fix the others, as in λx.f(x, 1, 2)"))
		case len(s.Variables) == 2 && len(functions) > 1:
			panic(fault.New(fault.Usage, "a contour plot shows one function of two variables, not a list").
				Hinting("if it gives a list of scores, choose one of them, or take their argmax"))
		case len(s.Variables) == 2:
			s.sampleSurface(m, functions[0], options)
			copy(s.Variables, syntax.PairNames(e.asWritten(x)))
		default:
			s.sampleCurves(m, functions, options)
		}
	})
	return s, err
}

// Array evaluates x on the fast machine to a vector, a matrix or a list of matrices,
// with up to a million numbers. Its lists may differ in length, and empty ones are left out.
func (p privateEngine) Array(ctx context.Context, x Expression) (a exchange.Array, err error) {
	e := p.Owner
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		program := e.newProgram(m)
		program.WantNumbers()
		a = sampling.ReadArray(e.loaded(m, program, program.Link(x)))
	})
	return a, err
}

// requireValues fails if a function has had no value at any sample.
func requireValues(functions ...*sampling.Sampler) {
	for _, f := range functions {
		if failure := f.Failure(); failure != nil {
			panic(failure)
		}
	}
}

// samplers returns those of x, with their machine and the value of x on it.
func (e *Engine) samplers(m *meter.Meter, x Expression, reading sampling.Reading) ([]*sampling.Sampler, *fast.Machine, fast.Root) {
	program := e.newProgram(m)
	program.WantNumbers()
	machine, value := e.loaded(m, program, program.LinkFunction(x))
	return sampling.Samplers(machine, value, mostCurves, reading), machine, value
}

// loaded returns a new machine with the linked t, unevaluated.
func (e *Engine) loaded(m *meter.Meter, program *link.Program, t *term.Term) (machine *fast.Machine, value fast.Root) {
	machine = e.fastMachine(m, program, false)
	machine.Guard(func() { value = machine.Keep(machine.Load(t)) })
	return machine, value
}

// variablesOf returns the longest list of variables.
func variablesOf(functions []*sampling.Sampler) (names []string) {
	for _, f := range functions {
		if len(f.Variables) > len(names) {
			names = f.Variables
		}
	}
	return names
}

// setSequences takes a list of numbers, a column of them, a list of points, or a few longer lists.
func (s *Samples) setSequences(a exchange.Array) {
	rows := a.Lists
	if rows == nil {
		rows = []exchange.Array{a}
	}
	width := len(rows[0].Numbers)
	column := func(j int) (values []float64) {
		for _, row := range rows {
			values = append(values, row.Numbers[j])
		}
		return values
	}
	switch {
	case width == 0:
		panic(fault.New(fault.Usage, "a list to plot holds either numbers or points [x, y], but this holds matrices").Hinting("--image shows each as a picture"))
	case slices.ContainsFunc(rows, func(row exchange.Array) bool { return len(row.Numbers) != width }):
		panic(fault.New(fault.Usage, "a list to plot holds either numbers or points [x, y], or lists of one length, but these differ in length"))
	case a.Lists != nil && width == 2:
		s.X, s.Values, s.Points = column(0), [][]float64{column(1)}, true
	case width == 1:
		s.Values = [][]float64{column(0)}
	case len(rows) < width && len(rows) <= mostCurves:
		for _, row := range rows {
			s.Values = append(s.Values, row.Numbers)
		}
	default:
		panic(fault.New(fault.Usage, "a list to plot holds either numbers or points [x, y], but this is a %d×%d matrix", len(rows), width).
			Hinting("--image shows it as a picture"))
	}
	for len(s.X) < len(s.Values[0]) {
		s.X = append(s.X, float64(len(s.X)+1))
	}
	s.Poles, private.Of(s).Details = make([][]int, len(s.Values)), make([]exchange.Detail, len(s.Values))
}

func (s *Samples) sampleCurves(m *meter.Meter, functions []*sampling.Sampler, options SampleOptions) {
	// Curves are refined by their places on the axes, which these take to and from values.
	same := func(v float64) float64 { return v }
	grid, toX, toY, fromY := evenly(options.X, curveSamples), same, same, same
	if private.Of(&options).LogX {
		grid, toX = logarithmic(options.X, curveSamples)
	}
	if private.Of(&options).LogY {
		toY, fromY = func(e float64) float64 { return math.Pow(10, e) }, exponent
	}
	for _, place := range grid {
		s.X = append(s.X, toX(place))
	}
	if s.Variables == nil {
		s.Variables = []string{"x"}
	}
	var curves []*refine.Curve
	for _, f := range functions {
		var values []float64
		curve := refine.NewCurve(m, func(place float64) float64 {
			y := f.At(toX(place))
			if len(values) < len(grid) { // The grid is sampled first, and in order.
				values = append(values, y)
			}
			return fromY(y)
		}, grid)
		curves = append(curves, curve)
		s.Values = append(s.Values, values)
		s.Poles = append(s.Poles, curve.Poles)
	}
	for _, x := range options.Tangents {
		s.Heights, s.Slopes = append(s.Heights, functions[0].At(x)), append(s.Slopes, functions[0].Slope(x))
	}
	requireValues(functions...)
	for _, detail := range refine.Details(curves) {
		private.Of(s).Details = append(private.Of(s).Details, refine.Mapped(detail, toX, toY))
	}
}

func (s *Samples) sampleSurface(m *meter.Meter, f *sampling.Sampler, options SampleOptions) {
	s.X = evenly(options.X, gridSamples)
	surface := refine.NewSurface(m, func(x, y float64) float64 { return f.At(x, y) }, s.X, evenly(options.Y, gridSamples))
	s.Values = surface.Values
	requireValues(f)
	if private.Of(&options).Gradients {
		private.Of(s).Gradients = gradients(f, options)
	}
	private.Of(s).Coarse = surface.IsCoarse()
}

// gradients takes one in the middle of each square of a coarse grid, where f has a value.
func gradients(f *sampling.Sampler, options SampleOptions) (all []exchange.Gradient) {
	xs, ys := evenly(options.X, 2*gridArrows+1), evenly(options.Y, 2*gridArrows+1)
	for j := 1; j < len(ys); j += 2 {
		for i := 1; i < len(xs); i += 2 {
			gradient := exchange.Gradient{At: [2]float64{xs[i], ys[j]}, Slopes: [2]float64{math.NaN(), math.NaN()}}
			if !math.IsNaN(f.At(xs[i], ys[j])) {
				gradient.Slopes = f.Gradient(xs[i], ys[j])
			}
			all = append(all, gradient)
		}
	}
	return all
}
