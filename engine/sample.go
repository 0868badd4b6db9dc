package engine

import (
	"context"
	"maps"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/refine"
	"example.com/srl/engine/internal/sampling"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

const (
	mostCurves   = 12
	mostItems    = 10_000 // of a list of numbers
	curveSamples = 1001
	gridSamples  = 101
)

// SampleOptions say where to sample.
type SampleOptions struct {
	// X and Y are the ends of each axis. Y is for a function of two variables.
	X, Y [2]float64
	// Tangents are the points at which the first function's slope is wanted.
	Tangents []float64
}

// Samples are the values of functions at evenly spaced points, nan where there is none.
type Samples struct {
	// Variables has one name for curves and two for a surface. For a list of
	// numbers it has none, and X counts the items.
	Variables []string
	// Points is set for a list of pairs [x, y], which give X and the one row of Values.
	Points bool
	X      []float64
	// Values has a row for each function of one variable, or for each y from the first.
	Values [][]float64
	// Poles has, for each curve, the samples beside which it grows without bound.
	Poles [][]int
	// Heights and Slopes have an item for each tangent.
	Heights, Slopes []float64
	// Details has, for each curve, what it does between the samples.
	Details []Detail
	// Coarse is set for a surface that the samples may not follow.
	Coarse bool
}

// A Detail is what a curve does between its evenly spaced samples: the Points of
// peaks and gaps that they miss, and the Bands in which it swings too fast to draw.
// Of those, the values from Low to High are worth showing. Unsure is set if there
// may be more. The zero Detail says that the samples follow the curve.
type Detail = refine.Detail

// A Band has the Low and the High edge of a curve at each of some rising X.
type Band = refine.Band

// Sample evaluates a list of functions of one variable, or one function of two
// variables or of a pair. A formula counts as a function of its symbols, and a
// list of numbers or pairs as a sequence. It is an error if a function has no value
// anywhere.
func (e *Engine) Sample(ctx context.Context, x Expression, options SampleOptions) (s Samples, err error) {
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		s = Samples{}
		functions := e.samplers(m, e.overSymbols(m, x))
		s.Variables = variablesOf(functions)
		switch {
		case len(s.Variables) > 2:
			panic(fault.New(fault.Usage, "a plot has one or two variables, but this has more; fix the others, as in λx.f(x, 1, 2)"))
		case len(s.Variables) == 2 && len(functions) > 1:
			panic(fault.New(fault.Usage, "a contour plot shows one function of two variables, not a list"))
		case len(s.Variables) == 2:
			s.sampleSurface(m, functions[0], options)
		case s.Variables == nil && len(functions) > 1:
			s.sampleSequence(functions)
		default:
			s.sampleCurves(m, functions, options)
		}
	})
	return s, err
}

// requireValues fails if a function has had no value at any sample.
func requireValues(functions ...*sampling.Sampler) {
	for _, f := range functions {
		if failure := f.Failure(); failure != nil {
			panic(failure)
		}
	}
}

func (e *Engine) samplers(m *meter.Meter, x Expression) []*sampling.Sampler {
	program := e.newProgram(m)
	t := program.LinkFunction(x)
	functions := sampling.Samplers(e.fastMachine(m, program, false), t, mostCurves, mostItems)
	if len(functions) == 0 || len(functions) > mostItems || len(functions) > mostCurves && variablesOf(functions) != nil {
		panic(fault.New(fault.Usage, "a plot takes from 1 to %d functions, or a list of up to %d numbers", mostCurves, mostItems))
	}
	return functions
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

// overSymbols returns x with each formula in it as a function of its symbols.
func (e *Engine) overSymbols(m *meter.Meter, x Expression) Expression {
	symbols := e.operandSymbols(m, x)
	if len(symbols) == 0 {
		return x
	}
	abstract := func(t *term.Term) *term.Term {
		var variables []string
		if err := e.saving(func() { variables = variablesOf(e.samplers(m, Expression{Term: t, Place: x.Place})) }); err != nil {
			panic(err)
		}
		if variables == nil {
			for _, symbol := range slices.Backward(symbols) {
				t = term.NewLambda(symbol, t)
			}
		}
		return t
	}
	items, _ := x.Term.Items()
	for i, item := range items {
		items[i] = abstract(item)
	}
	if items == nil {
		return Expression{Term: abstract(x.Term), Place: x.Place}
	}
	return Expression{Term: term.NewList(items...), Place: x.Place}
}

// operandSymbols returns, in alphabetical order, the undefined names that are operands
// in x. A name that only stands alone is left: it is likelier a misspelt function.
func (e *Engine) operandSymbols(m *meter.Meter, x Expression) (free []*term.Atom) {
	symbols, isFree := map[string]*term.Atom{}, syntax.Mentions(m, x.Term)
	program := e.newProgram(m)
	program.LinkFunction(x)
	for pending := []*term.Term{x.Term}; len(pending) > 0; m.Check() {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if t == nil {
			continue
		}
		if t.Kind == term.Apply && t.Right.Kind == term.Var {
			if name := t.Right.Atom.Name; isFree[name] && e.definitions[name] == nil && (library.Public(name) == nil || library.Public(name).MayBeSymbol && program.HasSymbol(name)) {
				symbols[name] = t.Right.Atom
			}
		}
		pending = append(pending, t.Left, t.Right)
	}
	for _, name := range slices.Sorted(maps.Keys(symbols)) {
		free = append(free, symbols[name])
	}
	return free
}

func (s *Samples) sampleSequence(items []*sampling.Sampler) {
	s.Values, s.Poles, s.Points = make([][]float64, 1), make([][]int, 1), items[0].Depth > 1
	s.Details = make([]Detail, 1)
	for i, item := range items {
		switch {
		case !s.Points && item.Depth == 1:
			s.X, s.Values[0] = append(s.X, float64(i+1)), append(s.Values[0], item.At())
		case !s.Points || item.Depth != 2 || item.Index != i%2 || len(items)%2 != 0:
			panic(fault.New(fault.Usage, "a list to plot holds either numbers or points [x, y]"))
		case item.Index == 0:
			s.X = append(s.X, item.At())
		default:
			s.Values[0] = append(s.Values[0], item.At())
		}
	}
	requireValues(items...)
}

func (s *Samples) sampleCurves(m *meter.Meter, functions []*sampling.Sampler, options SampleOptions) {
	s.X = evenly(options.X, curveSamples)
	if s.Variables == nil {
		s.Variables = []string{"x"}
	}
	var curves []*refine.Curve
	for _, f := range functions {
		curve := refine.NewCurve(m, func(x float64) float64 { return f.At(x) }, s.X)
		curves = append(curves, curve)
		s.Values = append(s.Values, curve.Values)
		s.Poles = append(s.Poles, curve.Poles)
	}
	for _, x := range options.Tangents {
		s.Heights, s.Slopes = append(s.Heights, functions[0].At(x)), append(s.Slopes, functions[0].Slope(x))
	}
	requireValues(functions...)
	s.Details = refine.Details(curves)
}

func (s *Samples) sampleSurface(m *meter.Meter, f *sampling.Sampler, options SampleOptions) {
	s.X = evenly(options.X, gridSamples)
	surface := refine.NewSurface(m, func(x, y float64) float64 { return f.At(x, y) }, s.X, evenly(options.Y, gridSamples))
	s.Values = surface.Values
	requireValues(f)
	s.Coarse = surface.IsCoarse()
}

// evenly returns n points from one end to the other. Round ends give round
// points, so that a pole at 0 or 1 is hit and not just missed.
func evenly(ends [2]float64, n int) []float64 {
	points := make([]float64, n)
	for i := range points {
		const scale = 0x1p-16 // exact, and keeps the products from overflowing
		points[i] = (ends[0]*scale*float64(n-1-i) + ends[1]*scale*float64(i)) / float64(n-1) / scale
	}
	return points
}
