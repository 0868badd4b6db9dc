package recording

import (
	"cmp"
	"math"
	"slices"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Jacobian is the derivative of each output by each of some inputs, found in both modes.
type Jacobian struct {
	Values []float64 // by output
	// Finite is false of an output that is inf or nan. An exact one is finite, however large.
	Finite []bool
	// Forward and Reverse are by output, then by input. Where a sweep fails they have nan.
	Forward, Reverse [][]float64
	// Unstopped is Reverse as if stop_gradient did nothing. It is nil if the program has none, or cannot do without.
	Unstopped [][]float64
	Paths     [][]Path // by output, then by input
	// Failure is the error of such a sweep, or nil. That custom_vjp has no forward mode is no failure.
	Failure *fault.Error
}

// Outputs returns the count of the numbers in the result.
func (s *Subject) Outputs() (count int) {
	s.m.Guard(func() { count = len(s.leaves(s.applyTo(s.given()))) })
	return count
}

// Jacobian runs a forward sweep for each input from first up to end, and a reverse sweep for each output.
func (s *Subject) Jacobian(first, end int) (j Jacobian) {
	m, one := s.m, s.integer(1)
	f, point := s.ofInputs(first, end), s.numbers[first:end]
	defer m.Scope()()
	var r *fast.Recorded
	m.Guard(func() {
		outputs := s.leaves(f(valuesOf(point)))
		j.Values = m.Floats(outputs...)
		for _, output := range outputs {
			n, _ := m.Numeric(output)
			j.Finite = append(j.Finite, n.Rat() != nil)
		}
		r = s.run(f, valuesOf(point), fast.Ignoring{})
	})
	j.Forward = make([][]float64, len(r.Outputs))
	for input, path := range pathsTo(r, r.Outputs...) {
		column, err := s.try(len(r.Outputs), func() []fast.Value { return r.SweepForward(s.unit(r.Inputs, input, one)) })
		if !path.CustomVJP {
			j.Failure = cmp.Or(err, j.Failure)
		}
		for output, tangent := range column {
			j.Forward[output] = append(j.Forward[output], tangent)
		}
	}
	reverse := func(r *fast.Recorded) (rows [][]float64, failure *fault.Error) {
		for _, output := range r.Outputs {
			row, err := s.try(r.Inputs, func() []fast.Value {
				gradient, _ := r.SweepBack(output, one)
				return gradient
			})
			rows, failure = append(rows, row), cmp.Or(err, failure)
		}
		return rows, failure
	}
	var err *fault.Error
	j.Reverse, err = reverse(r)
	j.Failure = cmp.Or(err, j.Failure)
	if unstopped := s.unstopped(f, point, j.Values); unstopped != nil {
		rows, err := reverse(unstopped)
		if err == nil {
			j.Unstopped = rows
		}
	}
	for _, output := range r.Outputs {
		j.Paths = append(j.Paths, pathsTo(r, output))
	}
	return j
}

// try returns the numbers that a sweep gives. If it fails, they are size nans.
func (s *Subject) try(size int, sweep func() []fast.Value) (floats []float64, err *fault.Error) {
	_, err = s.m.Try(0, func() { floats = s.m.Floats(sweep()...) })
	if err != nil {
		return slices.Repeat([]float64{math.NaN()}, size), err
	}
	return floats, nil
}

// ValuesAt returns the outputs with one input moved to x, or nil if there are none there.
func (s *Subject) ValuesAt(input int, x float64) (outputs []float64) {
	s.briefly(func() {
		result := s.ofInputs(input, input+1)([]fast.Value{s.m.NumberValue(num.Float(x))})
		outputs = s.m.Floats(s.leaves(result)...)
	})
	return outputs
}

// Formulas are the symbolic derivatives by some inputs.
type Formulas struct {
	// Derivatives has an item for each input, which lists the derivatives of the outputs.
	Derivatives *term.Term
	// Symbols stand for the inputs. One that only steers, such as a count, keeps its value, and has nil.
	Symbols []*term.Atom
	// Missing says why Derivatives is nil, as a clause, for a call on arrays. Any other does not end on symbols.
	Missing string
}

// TooLarge is why there are no Formulas for much arithmetic on arrays.
const TooLarge = "it would be too large"

// Formulas differentiates the function on symbols, by the inputs from first up to end.
func (s *Subject) Formulas(first, end int) (formulas Formulas) {
	// On arrays a call takes far fewer steps than it does on symbols, so its own are no guide.
	const stepsOnArrays = 1_000_000
	m, f := s.m, s.ofInputs(first, end)
	formulas.Symbols = make([]*term.Atom, end-first)
	steps := 200_000 + 50*s.steps
	if s.OnArrays {
		steps = stepsOnArrays
	}
	defer m.Scope()()
	hasCustomVJP, hasEnded := false, false
	gaveUp, err := m.Try(steps, func() {
		r := s.run(f, valuesOf(s.numbers[first:end]), fast.Ignoring{})
		point := valuesOf(s.numbers[first:end])
		for i, path := range pathsTo(r, r.Outputs...) {
			hasCustomVJP = hasCustomVJP || path.CustomVJP
			if path.Exists {
				formulas.Symbols[i] = &term.Atom{Name: s.Inputs[first+i]}
				point[i] = m.NewSymbol(formulas.Symbols[i])
			}
		}
		r = s.run(f, point, fast.Ignoring{})
		hasEnded = true
		if !s.OnArrays {
			m.GiveUpAfter(0)
		}
		var columns []fast.Root
		for input := range r.Inputs {
			columns = append(columns, m.Keep(m.List(r.SweepForward(s.unit(r.Inputs, input, s.integer(1))))))
		}
		formulas.Derivatives = m.ReadBack(m.List(valuesOf(columns)))
	})
	switch {
	case err == nil || !s.OnArrays:
	case hasCustomVJP:
		formulas.Missing = library.CustomVJP.Name + " has a rule for reverse mode alone"
	case gaveUp && hasEnded:
		formulas.Missing = TooLarge
	case gaveUp:
		formulas.Missing = TooLarge + ", or the number of steps depends on the point"
	default:
		formulas.Missing = "the function fails on symbols: " + err.Message
	}
	return formulas
}
