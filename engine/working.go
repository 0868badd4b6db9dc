package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/marking"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// IsDerivative reports whether x is written as diff(x, P), f' or f'(x), or is arithmetic or an equation with one.
func (p privateEngine) IsDerivative(ctx context.Context, x Expression) (is bool) {
	e := p.Owner
	err := e.metered(ctx, x.Place, func(m *meter.Meter) { is = e.newMarker(m, []Expression{x}).isDerivative(0) })
	return is && err == nil
}

// CheckWorking compares each line of a chain with its first, as CompareValues does. It returns
// a solution for each chain with the lines that are right, and an error at the first that is not.
func (p privateEngine) CheckWorking(ctx context.Context, chains [][]Expression, options exchange.WorkingOptions) (d exchange.Derivation, err error) {
	e := p.Owner
	err = e.metered(ctx, Span{}, func(m *meter.Meter) {
		d = exchange.Derivation{}
		for _, lines := range chains {
			if len(lines) > 0 {
				e.checkChain(m, lines, options, &d)
			}
		}
	})
	return d, err
}

// checkChain adds a solution to d, a line at a time.
func (e *Engine) checkChain(m *meter.Meter, lines []Expression, options exchange.WorkingOptions, d *exchange.Derivation) {
	dependents := options.Implicit
	if len(dependents) == 0 {
		dependents = e.newMarker(m, lines).dependents()
	}
	if len(dependents) == 0 {
		lines = e.withClaimsSplit(m, lines)
	}
	k := e.newMarker(m, lines, dependents...)
	k.comparer.Names = [2]string{"the first line", "this line"}
	start, last := 0, len(lines)-1
	if k.beginsWithLabel() {
		start, k.comparer.Names[0] = 1, "the derivative"
	}
	first, written := k.value(start), k.forShowing()
	if len(dependents) == 0 { // Otherwise a note would take y for a constant.
		d.Notes = append(d.Notes, k.notes()...)
	}
	d.Solutions = append(d.Solutions, exchange.Solution{})
	solution := &d.Solutions[len(d.Solutions)-1]
	for i := range lines {
		line := exchange.SolutionLine{Term: written[i]}
		if i > start {
			k.checkLine(start, first, i)
			line.Rule = "right"
		}
		solution.Lines = append(solution.Lines, line)
	}
	isUnfinished := k.takesDerivative(last)
	switch {
	case isUnfinished && options.Complete:
		panic(fault.New(fault.Evaluation, "a derivative is left in the last line").At(lines[last].Place).Hinting("every line is right so far: go on"))
	case isUnfinished && last > start:
		solution.Lines[last].Rule = "right so far; a derivative is left"
	}
}

// beginsWithLabel reports whether the first line, such as f'(x) with no f, only names the derivative in the second.
func (k *marker) beginsWithLabel() bool {
	name := marking.Label(k.linked[0])
	if name == "" || k.isImplicit || len(k.linked) < 2 {
		return false
	}
	x, _ := calculus.AsDerivative(k.linked[1])
	return x != nil && !terms.Mentions(k.linked[1], name)
}

// mayBeImplicit reports whether left = right may come of differentiating both sides of an equation.
func (k *marker) mayBeImplicit(left, right *term.Term) bool {
	return marking.IsDerivative(k.meter, k.program, left) && (right.Kind == term.Number || marking.IsDerivative(k.meter, k.program, right))
}

// dependents returns each y for which some line has y', or a name such as yy', if the first differentiates both sides of an equation in y.
func (k *marker) dependents() (names []string) {
	left, right := terms.Sides(k.linked[0])
	if left == nil || !k.mayBeImplicit(left, right) {
		return nil
	}
	inFirst, _ := calculus.Symbols(k.meter, k.linked[0])
	inAny, _ := calculus.Symbols(k.meter, term.NewList(k.linked...))
	for _, y := range inFirst {
		if slices.ContainsFunc(inAny, func(x *term.Atom) bool { return strings.HasSuffix(x.Name, y.Name+"'") }) {
			names = append(names, y.Name)
		}
	}
	return names
}

// withClaimsSplit makes two lines of each claim about a derivative, such as f'(x) = 2x.
func (e *Engine) withClaimsSplit(m *meter.Meter, lines []Expression) (split []Expression) {
	for _, line := range lines {
		left, right := terms.Sides(line.Term)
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
func (k *marker) forShowing() []*term.Term {
	program, written := k.link(false)
	for i, t := range written {
		if k.engine.isNamed(t) {
			t = unfold(program, t)
		}
		written[i] = must(term.Readable(k.meter.Context(), t))
	}
	return written
}

// checkLine holds a line to the first, since the one above may have a value at fewer points.
func (k *marker) checkLine(start int, first *term.Term, i int) {
	value, place := k.value(i), k.expressions[i].Place
	values := [2]*term.Term{first, value}
	c := k.compare(start, i, values)
	switch c.Answer {
	case marking.Undecided:
		panic(fault.New(fault.Evaluation, "this line cannot be checked: %s", c.Reason).At(place).Hinting("%s", c.Remark))
	case marking.Different:
		advice := "apply one rule at a time, to see where it goes wrong"
		if !k.takesDerivative(i - 1) {
			advice = "the line above is right and has no derivative left, so look at the algebra"
		}
		hint := cmp.Or(strings.Join(k.runTogether(values, nil), "; "), k.implicitHint(i), k.slip(i-1, value), k.rounding(c), c.Remark, advice)
		panic(fault.New(fault.Evaluation, "this line is wrong: %s", c.Reason).At(place).Hinting("%s", hint))
	}
}

// implicitHint is for a first line whose sides differ, perhaps since one of its symbols is meant as a function.
func (k *marker) implicitHint(i int) string {
	x, _ := calculus.AsDerivative(k.linked[0])
	if x == nil || k.expressions[i].Place != k.expressions[0].Place || !k.mayBeImplicit(k.linked[0], k.linked[i]) {
		return ""
	}
	symbols, _ := calculus.Symbols(k.meter, term.NewList(k.linked[0], k.linked[i]))
	for _, y := range slices.Backward(symbols) {
		if y != x {
			return fmt.Sprintf("%s counts as a constant; if it is a function of %s, write %%%%steps --implicit=%[1]s", y.Name, x.Name)
		}
	}
	return ""
}
