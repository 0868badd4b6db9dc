package marking

import (
	"fmt"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// compareEquations asks whether two equations have the same solutions.
func (q question) compareEquations() Comparison {
	q.areTests = false
	for i, conditional := range q.formulas {
		equation, _, _ := formula.Choice(conditional)
		left, right := terms.Sides(equation)
		q.formulas[i] = apply(library.Sub, left, right)
	}
	alike := q.search()
	if alike.answer() == Different {
		alike = q.inProportion()
	}
	if alike.answer() == Equal {
		return Comparison{Answer: Equal, Points: len(alike.agreeing), Reason: "one equation is a multiple of the other" + alike.atPoints()}
	}
	var shared [2]int
	for i := range shared {
		s := q.newSearch()
		var stray point
		shared[i], stray = s.solutionsOf(i)
		if stray != nil {
			names := [2]string{"holds", "does not"}
			if i == 1 {
				names = [2]string{"does not hold", "does"}
			}
			return Comparison{Answer: Different, Reason: fmt.Sprintf("%s%s %s, and %s %s", s.at(stray), q.Names[0], names[0], q.Names[1], names[1])}
		}
	}
	points := shared[0] + shared[1]
	if min(shared[0], shared[1]) < fewestPoints {
		return Comparison{Answer: Undecided, Points: points, Reason: "neither equation is a multiple of the other, and too few solutions were found"}
	}
	return Comparison{Answer: Equal, Points: points, Reason: fmt.Sprintf("the equations share all %d solutions that were found", points)}
}

// inProportion compares a·b(p) with b·a(p), for a point p at which neither is 0.
func (q question) inProportion() *search {
	a, b := q.formulas[0], q.formulas[1]
	q.formulas = [2]*term.Term{apply(library.Mul, a, b), integer(0)}
	nonzero := q.search().witness
	if nonzero == nil {
		return q.newSearch()
	}
	values := map[*term.Atom]*term.Term{}
	for i, x := range q.variables {
		values[x.Atom] = term.NewNumber(exactly(nonzero.point[i]))
	}
	q.formulas[0] = apply(library.Mul, a, calculus.Substitute(q.Meter, b, values))
	q.formulas[1] = apply(library.Mul, b, calculus.Substitute(q.Meter, a, values))
	return q.search()
}

// solutionsOf counts the solutions of one equation that solve the other, until it meets one that does not.
func (s *search) solutionsOf(side int) (shared int, stray point) {
	for solution := range s.ties(edge{s.formulas[side], atZero}, s.Unknown) {
		other := s.contexts[0].Evaluator(solution.at)(s.formulas[1-side])[0]
		if other.Sign() != 0 {
			return shared, solution.near
		}
		if other.IsKnown() {
			shared++
		}
	}
	return shared, nil
}
