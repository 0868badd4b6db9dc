package marking

import (
	"fmt"
	"iter"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/precise"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// An equation holds, and < differs from ≤, only at a tie, which no decimal need hit.
// This file finds the ties, and encloses each in a ball.

// A tie is a point on an edge.
type tie struct {
	near point // as a reader sees it
	at   precise.Point
}

// tryTies tries the formulas where each of their comparisons is a tie. A test may also hold just where a root begins.
func (s *search) tryTies() {
	const mostComparisons = 24
	if s.NoTies || len(s.variables) == 0 {
		return
	}
	comparisons := 0
	calculus.Visit(s.Meter, term.NewList(s.formulas[:]...), func(t *term.Term) bool {
		row, operands := formula.Operation(t)
		switch {
		case row == nil:
		case s.areTests && precise.IsPower(row):
			s.tryTiesOn(edge{operands[0], atZero})
		case row.Accepts == 0 || len(operands) != 2:
		case comparisons < mostComparisons:
			comparisons++
			s.tryComparison(row, edge{operands[0], operands[1]})
		case s.areTests:
			s.doubt = "they hold too many comparisons to solve"
		}
		return s.witness == nil
	})
}

// tryComparison doubts a test with an equation that it cannot solve, or that matters only together with another.
func (s *search) tryComparison(comparison *library.Row, e edge) {
	const several = 3
	found, decisive := s.tryTiesOn(e)
	isOrdering := (comparison.Accepts&arith.Less == 0) != (comparison.Accepts&arith.Greater == 0)
	switch {
	case !s.areTests || isOrdering:
	case found == 0:
		s.doubt = "no solution was found for " + inFull(e.left) + " = " + inFull(e.right)
	case len(s.variables) > 1 && decisive < several:
		s.doubt = "equations in several variables are not solved together"
	}
}

// tryTiesOn counts the ties on an edge, and those at which the first formula has another value than close by.
func (s *search) tryTiesOn(e edge) (found, decisive int) {
	c := s.contexts[0]
	for each := range s.ties(e, "") {
		if s.witness != nil {
			break
		}
		evaluate := c.Evaluator(each.at)
		values := [2]precise.Ball{evaluate(s.formulas[0])[0], evaluate(s.formulas[1])[0]}
		difference := c.Sub(values[0], values[1])
		if difference.Sign() != 0 {
			s.witness = &trial{point: each.near, isTie: true, answer: Different, values: values, difference: difference}
		}
		for i, value := range values {
			if s.areTests && len(s.variables) == 1 && value.Sign() != 0 && !values[1-i].IsKnown() {
				s.doubt = fmt.Sprintf("%s%s is true, and no value was found for %s", s.at(each.near), s.Names[i], s.Names[1-i])
			}
		}
		beside := slices.Clone(each.near)
		for i, x := range beside {
			beside[i] = rounded(x+1e-5*scaleOf(x)*s.randomValue(1), 13)
		}
		found++
		if c.Sub(values[0], s.trialAt(beside, 0).values[0]).Sign() != 0 {
			decisive++
		}
	}
	return found, decisive
}

// ties yields points on an edge, which it reaches along the named variable, or along any.
// With one variable it divides out each root that it has met, so as to meet the others.
func (s *search) ties(e edge, name string) iter.Seq[tie] {
	const mostMisses = 24
	starts := s.simplePoints()
	for range starts {
		starts = append(starts, s.pointOf(func() float64 { return s.randomValue(1) }))
	}
	return func(yield func(tie) bool) {
		var roots []float64
		var met []point
		misses := 0
		for _, start := range starts {
			if len(met) == 2*fewestPoints || len(s.variables) == 1 && misses == mostMisses {
				return
			}
			misses++
			p, i, found := s.reach(e, start, name, roots)
			if !found {
				continue
			}
			if len(s.variables) == 1 {
				roots = append(roots, p[i])
			}
			near := p.with(i, rounded(p[i], 8))
			if slices.ContainsFunc(met, func(q point) bool { return slices.Equal(q, near) }) {
				continue
			}
			at, isTie := s.enclose(e, p, i)
			if !isTie {
				continue
			}
			met, misses = append(met, near), 0
			if !yield(tie{near, at}) {
				return
			}
		}
	}
}

// enclose narrows coordinate i down to the tie near p. It is not ok if there is none, but a pole or a jump, say.
func (s *search) enclose(e edge, p point, i int) (at precise.Point, ok bool) {
	c, x := s.contexts[0], s.variables[i].Atom
	at = s.inBalls(c, p)
	excess := func(coordinate precise.Ball) precise.Ball {
		at.Values[x] = coordinate
		evaluate := c.Evaluator(at)
		return c.Sub(evaluate(e.left)[0], evaluate(e.right)[0])
	}
	ok = excess(c.Number(exactly(rounded(p[i], 12)))).IsZero()
	for _, margin := range []float64{1e-8, 1e-4} { // Floats place a multiple root roughly.
		if !ok {
			step := margin * scaleOf(p[i])
			root := s.narrow(excess, c.Number(exactly(rounded(p[i]-step, 15))), c.Number(exactly(rounded(p[i]+1.5*step, 15))))
			there := excess(root)
			ok = root.IsKnown() && there.IsKnown() && there.Sign() == 0
		}
	}
	at.NoTies, at.OverlapsTie = false, true
	return at, ok
}

// narrow returns a small ball around the place between low and high where f crosses 0, or else comes closest to it.
func (s *search) narrow(f func(precise.Ball) precise.Ball, low, high precise.Ball) precise.Ball {
	c := s.contexts[0]
	between := func(sixteenths int64) precise.Ball {
		return c.Add(low, c.Quo(c.Mul(c.Sub(high, low), c.Number(num.Int(sixteenths))), c.Number(num.Int(16)))).Midpoint()
	}
	signBelow, signAbove := f(low).Sign(), f(high).Sign()
	if signBelow*signAbove == 0 {
		return precise.Ball{}
	}
	for range 100 + s.extraBits {
		left, right := between(7), between(9)
		side := f(left).Sign() * signBelow // It is positive if the place is further up.
		if signBelow == signAbove {
			side = c.Sub(f(left), f(right)).Sign() * signBelow
		}
		if side == 0 {
			break
		}
		switch {
		case side > 0:
			low = left
		case signBelow == signAbove:
			high = right
		default:
			high = left
		}
	}
	return low.Widened(c.Sub(high, low).Size())
}
