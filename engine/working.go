package engine

import (
	"cmp"
	"context"
	"slices"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/marking"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// WorkingOptions say how CheckWorking reads its lines.
type WorkingOptions struct {
	// Complete makes it an error if a derivative is left in the last line of a chain.
	Complete bool
	// Implicit names each symbol y that is a function of the variable, with the derivative y'. It may
	// be left out where the first line differentiates both sides of an equation, and a line has y'.
	Implicit []string
}

// IsDerivative reports whether x is written as diff(x, P), f' or f'(x), or is arithmetic or an equation with one.
func (e *Engine) IsDerivative(ctx context.Context, x Expression) (is bool) {
	err := e.metered(ctx, x.Place, func(m *meter.Meter) { is = e.newMarker(m, []Expression{x}).isDerivative(0) })
	return is && err == nil
}

// CheckWorking compares each line of a chain with its first, as CompareValues does. It returns
// a solution for each chain with the lines that are right, and an error at the first that is not.
func (e *Engine) CheckWorking(ctx context.Context, chains [][]Expression, options WorkingOptions) (d Derivation, err error) {
	err = e.metered(ctx, Span{}, func(m *meter.Meter) {
		d = Derivation{}
		for _, lines := range chains {
			if len(lines) > 0 {
				e.checkChain(m, lines, options, &d)
			}
		}
	})
	return d, err
}

// checkChain adds a solution to d, a line at a time.
func (e *Engine) checkChain(m *meter.Meter, lines []Expression, options WorkingOptions, d *Derivation) {
	dependents := options.Implicit
	if len(dependents) == 0 {
		dependents = e.newMarker(m, lines).dependents()
	}
	if len(dependents) == 0 {
		lines = e.withClaimsSplit(m, lines)
	}
	k := e.newMarker(m, lines, dependents...)
	k.comparer.Names = [2]string{"the first line", "this line"}
	first, written := k.value(0), e.forShowing(m, lines)
	if len(dependents) == 0 { // Otherwise a note would take y for a constant.
		d.Notes = append(d.Notes, k.program.Notes()...)
	}
	d.Solutions = append(d.Solutions, Solution{Lines: []SolutionLine{{Term: written[0]}}})
	solution, last := &d.Solutions[len(d.Solutions)-1], len(lines)-1
	for i := 1; i <= last; i++ {
		k.checkLine(first, i)
		solution.Lines = append(solution.Lines, SolutionLine{Term: written[i], Rule: "right"})
	}
	isUnfinished := k.takesDerivative(last)
	switch {
	case isUnfinished && options.Complete:
		panic(fault.New(fault.Evaluation, "a derivative is left in the last line").At(lines[last].Place).Hinting("every line is right so far: go on"))
	case isUnfinished && last > 0:
		solution.Lines[last].Rule = "right so far; a derivative is left"
	}
}

// dependents returns each y for which some line has y', if the first differentiates both sides of an equation in y.
func (k *marker) dependents() (names []string) {
	left, right := calculus.Sides(k.linked[0])
	if left == nil || !marking.IsDerivative(k.meter, k.program, left) || !marking.IsDerivative(k.meter, k.program, right) {
		return nil
	}
	inFirst, _ := calculus.Symbols(k.meter, k.linked[0])
	inAny, _ := calculus.Symbols(k.meter, term.NewList(k.linked...))
	for _, y := range inFirst {
		if slices.Contains(inAny, k.program.Symbol(y.Name+"'")) {
			names = append(names, y.Name)
		}
	}
	return names
}

// withClaimsSplit makes two lines of each claim about a derivative, such as f'(x) = 2x.
func (e *Engine) withClaimsSplit(m *meter.Meter, lines []Expression) (split []Expression) {
	for _, line := range lines {
		left, right := calculus.Sides(line.Term)
		sides := []Expression{{Term: left, Place: line.Place}, {Term: right, Place: line.Place}}
		if left != nil && e.newMarker(m, sides[:1]).isDerivative(0) {
			split = append(split, sides...)
		} else {
			split = append(split, line)
		}
	}
	return split
}

// forShowing links the lines with their decimals as they were typed. A line that is a mere name shows its definition.
func (e *Engine) forShowing(m *meter.Meter, lines []Expression) []*term.Term {
	program := e.newExactProgram(m)
	written := program.LinkAll(lines...)
	for i, t := range written {
		if e.isNamed(t) {
			t = unfold(program, t)
		}
		written[i] = must(term.Readable(m.Context(), t))
	}
	return written
}

// checkLine holds a line to the first, since the one above may have a value at fewer points.
func (k *marker) checkLine(first *term.Term, i int) {
	value, place := k.value(i), k.expressions[i].Place
	c := k.comparer.Compare(first, value)
	switch c.Answer {
	case marking.Undecided:
		panic(fault.New(fault.Evaluation, "this line cannot be checked: %s", c.Reason).At(place).Hinting("%s", c.Remark))
	case marking.Different:
		advice := "apply one rule at a time, to see where it goes wrong"
		if !k.takesDerivative(i - 1) {
			advice = "the line above is right and has no derivative left, so look at the algebra"
		}
		hint := cmp.Or(k.slip(i-1, value), k.rounding(c), c.Remark, advice)
		panic(fault.New(fault.Evaluation, "this line is wrong: %s", c.Reason).At(place).Hinting("%s", hint))
	}
}
