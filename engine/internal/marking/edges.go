package marking

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
	"example.com/srl/internal/ieee"
)

// A formula can begin to have a value, or change its form, only at an edge: where the operand of a root
// passes 0, say, or a test is a tie. Between edges it is analytic, so a few points there speak for the
// rest. This file finds the edges, in plain floats, and tries each side of them.

// An edge is where left equals right.
type edge struct{ left, right *term.Term }

var (
	atZero, atOne, atMinusOne = integer(0), integer(1), integer(-1)

	// These rows have edges where an operand is ±1, and these where their operands meet.
	endingAtOne = []string{"asin", "acos", "asec", "acsc", "acosh", "atanh", "log1p", "floor"}
	choosing    = []string{"min", "max", "div", "mod"}
)

// edges lists inner edges before outer ones. It counts the zeros of any function's operand, which finds a far peak too.
func (s *search) edges() (edges []edge) {
	const mostEdges = 48
	known := map[edge]bool{}
	add := func(left, right *term.Term) {
		e := edge{left, right}
		if !known[e] && (left.Kind != term.Number || right.Kind != term.Number) {
			known[e], edges = true, append(edges, e)
		}
	}
	calculus.Visit(s.Meter, term.NewList(s.formulas[:]...), func(t *term.Term) bool {
		row, operands := formula.Operation(t)
		switch {
		case row == nil, row == library.Add, row == library.Sub, row == library.Mul:
			return true
		case row == library.Quo:
			operands = operands[1:]
		case slices.Contains(endingAtOne, row.Name):
			add(operands[0], atOne)
			add(operands[0], atMinusOne)
		case slices.Contains(choosing, row.Name), row.Accepts != 0 && len(operands) == 2:
			add(operands[0], operands[1])
		}
		for _, operand := range operands {
			add(operand, atZero)
		}
		return true
	})
	slices.Reverse(edges)
	for len(edges) > mostEdges {
		i := s.random.IntN(len(edges))
		edges = slices.Delete(edges, i, i+1)
	}
	return edges
}

// crossEdges walks from edge to edge, and stays on the side where more of the formulas has a value.
// So it meets the demands of several variables, one after another. Each walk has its own length of step.
func (s *search) crossEdges() {
	edges := s.edges()
	for _, step := range []float64{0.02, 1e-4, 0.3, 1e-7, 0.1, 1e-10} {
		p := s.pointOf(func() float64 { return s.randomValue(1) })
		for _, e := range edges {
			if s.witness != nil {
				return
			}
			on, i, found := s.reach(e, p, "", nil)
			if !found {
				continue
			}
			s.try(on.with(i, rounded(on[i], 12)))
			for _, side := range s.random.Perm(2) {
				beside := on.with(i, rounded(on[i]+float64(1-2*side)*step*scaleOf(on[i]), 13))
				s.try(beside)
				if s.operationsWithValue(beside) >= s.operationsWithValue(p) {
					p = beside
				}
			}
		}
	}
}

// reach returns a point on the edge that differs from p in coordinate i alone: that of the named variable, or of any.
// It divides out the known roots.
func (s *search) reach(e edge, p point, name string, known []float64) (on point, i int, found bool) {
	symbols, _ := calculus.Symbols(s.Meter, term.NewList(e.left, e.right))
	symbols = slices.DeleteFunc(symbols, func(x *term.Atom) bool { return name != "" && x.Name != name })
	if len(symbols) == 0 {
		return nil, 0, false
	}
	x := symbols[s.random.IntN(len(symbols))]
	i = slices.IndexFunc(s.variables, func(v *term.Term) bool { return v.Atom == x })
	excess := func(coordinate float64) float64 {
		evaluate, _ := s.inFloats(p.with(i, coordinate))
		y := evaluate(e.left)[0] - evaluate(e.right)[0]
		for _, root := range known {
			y /= coordinate - root
		}
		return y
	}
	for _, start := range []float64{s.randomValue(4), p[i], s.randomValue(8)} {
		root, found := newton(excess, start)
		if found {
			return p.with(i, root), i, true
		}
	}
	return nil, 0, false
}

// newton looks for a zero of f by Newton's method. It halves a step that makes things worse.
func newton(f func(float64) float64, x float64) (root float64, found bool) {
	const mostSteps, mostHalvings = 80, 12
	y := f(x)
	for range mostSteps {
		step := y / slope(f, x, y)
		switch {
		case y == 0 || math.Abs(step) <= 1e-14*math.Abs(x):
			return x, true
		case math.Abs(x-step) <= 0.75*math.Abs(x) && f(0) == 0: // No step would ever be small beside x.
			return 0, true
		case !ieee.IsFinite(step):
			return 0, false
		}
		next := f(x - step)
		for halvings := 0; !(math.Abs(next) < math.Abs(y)); halvings++ {
			if halvings == mostHalvings {
				return x, math.Abs(step) <= 1e-9*math.Abs(x)
			}
			step /= 2
			next = f(x - step)
		}
		x, y = x-step, next
	}
	return 0, false
}

// slope estimates f′ at x, where f is y, over the shortest step that makes a clear change.
func slope(f func(float64) float64, x, y float64) float64 {
	for h := max(1e-9*scaleOf(x), 1e-300); h < 1e40; h *= 1e3 {
		rise := f(x+h) - y
		if !(math.Abs(rise) <= 1e-11*math.Abs(y)) {
			return rise / h
		}
	}
	return 0
}

func (s *search) operationsWithValue(p point) int {
	evaluate, floats := s.inFloats(p)
	evaluate(s.formulas[0])
	evaluate(s.formulas[1])
	return floats.withValue
}

func (s *search) inFloats(p point) (evaluate func(*term.Term) []float64, floats *countingFloats) {
	at := func(x *term.Atom) float64 {
		return p[slices.IndexFunc(s.variables, func(v *term.Term) bool { return v.Atom == x })]
	}
	floats = &countingFloats{Floats: formula.Floats{Meter: s.Meter, At: at}}
	return formula.EvaluatorOf(s.Meter, floats), floats
}

type countingFloats struct {
	formula.Floats
	withValue int // counts the operations that gave no nan
}

func (f *countingFloats) Compute(row *library.Row, a, b float64) float64 {
	y := f.Floats.Compute(row, a, b)
	if !math.IsNaN(y) {
		f.withValue++
	}
	return y
}
