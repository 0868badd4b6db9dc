package marking

import (
	"fmt"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/precise"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// compareEquations asks whether two equations have the same solutions. Each formula is a left side less its right.
func (q question) compareEquations() Comparison {
	q.areTests = false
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
	starts := s.simplePoints()
	for range starts {
		starts = append(starts, s.pointOf(func() float64 { return s.randomValue(1) }))
	}
	for _, start := range starts {
		p, i, found := s.reach(edge{s.formulas[side], atZero}, start, s.Unknown)
		if !found || shared >= 2*fewestPoints || !s.isNew(p.with(i, rounded(p[i], 8))) {
			continue
		}
		other := s.atSolution(side, p, i)
		if other.Sign() != 0 {
			return shared, p.with(i, rounded(p[i], 8))
		}
		if other.IsKnown() {
			shared++
		}
	}
	return shared, nil
}

// atSolution encloses the solution near p by bisection of coordinate i, and returns the other side's formula there.
// That is no number if the formula does not change sign near p, or does so at a pole or a jump.
func (s *search) atSolution(side int, p point, i int) precise.Ball {
	const halvings = 128
	c, x := s.contexts[0], s.variables[i].Atom
	at := s.inBalls(c, p)
	valueOf := func(side int, coordinate precise.Ball) precise.Ball {
		at.Values[x] = coordinate
		return c.Evaluator(at)(s.formulas[side])[0]
	}
	margin := 1e-8 * scaleOf(p[i])
	low, high := c.Number(exactly(p[i]-margin)), c.Number(exactly(p[i]+margin))
	signBelow := valueOf(side, low).Sign()
	if signBelow*valueOf(side, high).Sign() >= 0 {
		return precise.Ball{}
	}
	for range halvings {
		middle := c.Quo(c.Add(low, high), c.Number(num.Int(2)))
		sign := valueOf(side, middle).Sign()
		if sign != -signBelow {
			low = middle
		}
		if sign != signBelow {
			high = middle
		}
	}
	solution := low.Widened(c.Sub(high, low).Size())
	if !valueOf(side, solution).IsKnown() {
		return precise.Ball{}
	}
	return valueOf(1-side, solution)
}
