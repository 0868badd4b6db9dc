package engine

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/simplify"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// readPoint pairs the numbers of a point with the variables and then the dependents. One number is for the one wanted variable.
func (s *subject) readPoint(point *term.Term, place Span) {
	values, _ := point.Items()
	symbols := slices.Concat(s.variables, s.dependents)
	if point.Kind != term.Cons && len(s.wanted) == 1 {
		values, symbols = []*term.Term{point}, s.wanted
	}
	if len(values) != len(symbols) || slices.ContainsFunc(values, isNoNumber) {
		var names []string
		for _, x := range symbols {
			names = append(names, x.Name)
		}
		panic(fault.New(fault.Usage, "--at wants a value for %s, got %s", strings.Join(names, " and "), formula.Excerpt(point)).
			Hinting("for one variable write --at=2, and for two --at=[2,3]").At(place))
	}
	for i, x := range symbols {
		s.point = append(s.point, exchange.Equation{Left: term.NewVar(x), Right: simplify.Closed(s.meter, values[i])})
	}
	s.checkPoint(place)
}

func isNoNumber(t *term.Term) bool {
	left, _ := terms.Sides(t)
	return left != nil || t.Kind == term.Cons || t.Kind == term.Nil || parameterNames(t) != nil
}

func (s *subject) substituted(t *term.Term) *term.Term {
	values := map[*term.Atom]*term.Term{}
	for _, each := range s.point {
		values[each.Left.Atom] = each.Right
	}
	return calculus.Substitute(s.meter, t, values)
}

// closedAtPoint returns the exact value of t at the point. Its error says what t is.
func (s *subject) closedAtPoint(t *term.Term, what string) (value *term.Term) {
	err := fault.Catch(func() { value = simplify.Closed(s.meter, s.substituted(t)) })
	if err != nil && err.Kind == fault.Evaluation {
		panic(fault.New(fault.Evaluation, "%s has no value at that point", what).Hinting("%s", err.Message))
	}
	if err != nil {
		panic(err)
	}
	return value
}

// checkPoint refuses a point outside the function's domain, or off the curve, where the derivative's formula may well have a value.
func (s *subject) checkPoint(place Span) {
	left, right := terms.Sides(s.formula)
	if left == nil {
		s.closedAtPoint(s.formula, "the function")
		s.refuseJoints(place)
		return
	}
	a, b := s.closedAtPoint(left, "the left side"), s.closedAtPoint(right, "the right side")
	gap, isNumber := simplify.Approximate(s.meter, simplify.Closed(s.meter, term.NewApply(link.Builtin(library.Sub), a, b)))
	size, _ := simplify.Approximate(s.meter, a)
	const rounding = 1e-9 // of a point that is given in floats
	if isNumber && max(gap, -gap) > rounding*max(1, size, -size) {
		panic(fault.New(fault.Evaluation, "that point is not on the curve: the left side is %s there, and the right side %s", formula.Excerpt(a), formula.Excerpt(b)).At(place))
	}
}

// refuseJoints fails if the point lies where the formula goes from one piece to another. The rules would give one piece's derivative there.
func (s *subject) refuseJoints(place Span) {
	for _, joint := range calculus.Joints(s.meter, s.formula) {
		distance := simplify.Collect(s.meter, s.substituted(joint.Distance))
		if distance.Kind == term.Number && distance.Atom.Value.Sign() == 0 {
			panic(fault.New(fault.Evaluation, "the rules do not settle the derivative at that point, where %s goes from one piece to another", formula.Excerpt(joint.Of)).
				Hinting("at a kink or a jump it has no value; compare the slopes on the two sides").At(place))
		}
	}
}

// valueAtPoint puts the point into a derivative.
func (s *subject) valueAtPoint(d derivative) exchange.Solution {
	solution := exchange.Solution{By: d.solution.By, At: s.point, Label: d.solution.Label}
	switch {
	case s.takesPrimes(d.by):
		solution.Label = s.substituted(solution.Label)
	case s.solves || s.name == nil:
		solution.Label = nil
	}
	value := calculus.WithoutRoundingErrors(s.meter, s.closedAtPoint(d.answer, "the derivative's formula"))
	solution.Lines = s.book(d.by[0]).FollowedBy([]exchange.SolutionLine{{Term: s.substituted(d.answer)}}, exchange.SolutionLine{Term: value})
	decimal, isNumber := simplify.Approximate(s.meter, value)
	if isNumber {
		solution.Decimal = &decimal
	}
	return solution
}
