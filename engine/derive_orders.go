package engine

import (
	"context"
	"slices"
	"strings"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// WorkOut is Derive, with all that display shows of each solution.
func (p privateEngine) WorkOut(ctx context.Context, x Expression, options DeriveOptions) (d exchange.Derivation, err error) {
	e := p.Owner
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		s := e.readSubject(m, x, options)
		d = exchange.Derivation{Partial: len(s.variables) > 1, Notes: s.notes}
		for _, found := range s.derivatives(max(1, options.Order), options.Answer) {
			isHighest := len(found.by) >= options.Order
			solutions := []exchange.Solution{found.solution}
			if isHighest && options.At != nil {
				solutions = append(solutions, s.valueAtPoint(found))
			}
			switch {
			case !options.Answer:
				d.Solutions = append(d.Solutions, solutions...)
			case isHighest:
				d.Solutions = append(d.Solutions, s.answerOf(solutions[len(solutions)-1]))
			}
		}
		for _, solution := range d.Solutions {
			makeReadable(m, solution.Lines)
		}
	})
	return d, err
}

// A derivative is a solution, with what the next order needs of it.
type derivative struct {
	solution exchange.Solution
	by       []*term.Atom
	answer   *term.Term
}

// Beyond these bounds the working is left out, and the request is refused.
const (
	mostWorkedOrders = 4
	mostDerivatives  = 2000
)

// derivatives works out each order from the answers of the one below. A mixed partial derivative comes once.
func (s *subject) derivatives(order int, answerOnly bool) (all []derivative) {
	below := []derivative{{answer: s.formula}}
	for n := 1; n <= order; n++ {
		var level []derivative
		for _, earlier := range below {
			for _, x := range s.variablesFrom(earlier) {
				d := s.differentiate(earlier, x, answerOnly || n > mostWorkedOrders)
				if n > mostWorkedOrders {
					d.solution.Lines = []exchange.SolutionLine{{Term: d.answer}}
				}
				level = append(level, d)
			}
		}
		all, below = append(all, level...), level
		if len(all) > mostDerivatives {
			panic(fault.New(fault.Usage, "that is more than %d derivatives", mostDerivatives).Hinting("ask for a lower order, or choose a variable with --wrt"))
		}
	}
	return all
}

// variablesFrom returns the last variable of an earlier derivative, and those after it.
func (s *subject) variablesFrom(earlier derivative) []*term.Atom {
	if earlier.by == nil {
		return s.wanted
	}
	return s.wanted[slices.Index(s.wanted, earlier.by[len(earlier.by)-1]):]
}

func (s *subject) differentiate(earlier derivative, x *term.Atom, answerOnly bool) derivative {
	book := s.book(x)
	start := calculus.OfBothSides(x, earlier.answer)
	untidy := book.Differentiate(start)
	lines := []exchange.SolutionLine{{Term: untidy}}
	if !answerOnly {
		lines = book.Work(start)
	}
	switch {
	case s.solves && earlier.by == nil:
		lines = book.Solve(lines, untidy, s.dependents[0])
		_, s.slopes[x] = terms.Sides(lines[len(lines)-1].Term)
	case s.solves:
		lines = book.Replace(book.Tidy(lines, untidy), book.Rate(s.dependents[0]), s.slopes[x])
		lines = book.UseEquation(lines, x, s.formula)
	default:
		lines = book.Tidy(lines, untidy)
	}
	d := derivative{by: append(slices.Clone(earlier.by), x), answer: s.answerIn(lines)}
	d.solution = exchange.Solution{Lines: lines}
	for _, each := range d.by {
		d.solution.By = append(d.solution.By, each.Name)
	}
	left, _ := terms.Sides(start)
	if left == nil {
		d.solution.Label = s.label(d.by)
	}
	return d
}

// book returns the rules for derivatives by x. Among several variables, that of z is called z_x.
func (s *subject) book(x *term.Atom) *calculus.Book {
	if s.books[x] == nil {
		s.books[x] = calculus.New(s.meter, s.dependents...)
		if len(s.wanted) > 1 {
			s.books[x].RateSuffix = "_" + x.Name
		}
	}
	return s.books[x]
}

// answerIn returns the last line, without the y′ = of an equation that has been solved.
func (s *subject) answerIn(lines []exchange.SolutionLine) *term.Term {
	last := lines[len(lines)-1].Term
	_, right := terms.Sides(last)
	if s.solves && right != nil {
		return right
	}
	return last
}

func (s *subject) answerOf(whole exchange.Solution) exchange.Solution {
	return exchange.Solution{By: whole.By, Lines: []exchange.SolutionLine{{Term: s.answerIn(whole.Lines)}}, Decimal: whole.Decimal}
}

// label names a derivative: f″(x), d²y/dx², or d²/dx² of the formula. The first derivative of a bare formula needs none.
func (s *subject) label(by []*term.Atom) *term.Term {
	t := s.name
	switch {
	case s.takesPrimes(by):
		return term.NewApply(s.primed(by), s.name.Right)
	case t == nil && len(by) == 1:
		return nil
	case t == nil:
		t = must(term.Readable(s.meter.Context(), s.formula))
	}
	for _, x := range by {
		t = calculus.Derivative(x, t)
	}
	return t
}

// takesPrimes reports whether the subject is a named function of one variable, and the order is low.
func (s *subject) takesPrimes(by []*term.Atom) bool {
	const mostPrimes = 3
	return s.name != nil && s.name.Kind == term.Apply && s.name.Left.Kind == term.Var && s.name.Right.Atom == by[0] && len(by) <= mostPrimes
}

func (s *subject) primed(by []*term.Atom) *term.Term {
	return term.NewVar(&term.Atom{Name: s.name.Left.Atom.Name + strings.Repeat("'", len(by))})
}

// makeReadable names the shared parts of a line that is too large to write as a tree. A name that stood outside
// a derivative would be a constant to it, so of a line with derivatives only their formulas get names.
func makeReadable(m *meter.Meter, lines []exchange.SolutionLine) {
	for i, line := range lines {
		if line.Marks == nil {
			lines[i].Term = must(term.Readable(m.Context(), line.Term))
		}
		for _, derivative := range line.Marks {
			derivative.Right = must(term.Readable(m.Context(), derivative.Right))
		}
	}
}
