package calculus

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/terms"
)

// OfBothSides returns the derivative of a formula, or of each side of an equation.
func OfBothSides(x *term.Atom, t *term.Term) *term.Term {
	left, right := terms.Sides(t)
	if left == nil {
		return Derivative(x, t)
	}
	return equation(Derivative(x, left), Derivative(x, right))
}

// Solve adds the lines that find y′ from a differentiated equation, which the chain rule has made linear in y′.
func (b *Book) Solve(lines []exchange.SolutionLine, differentiated *term.Term, y *term.Atom) []exchange.SolutionLine {
	rate := b.Rate(y)
	left, right := terms.Sides(differentiated)
	difference := apply(library.Sub, left, right)
	// A new book takes y for a constant, as the derivative by y′ needs.
	coefficient := b.tidy(New(b.meter).Differentiate(Derivative(rate, difference)))
	if operandOf(coefficient) == library.Zero {
		panic(fault.New(fault.Evaluation, "the equation does not settle %s, which drops out of its derivative", rate.Name).
			Hinting("--implicit names the function, and --wrt its variable"))
	}
	rest := negative(Substitute(b.meter, difference, map[*term.Atom]*term.Term{rate: zero}))
	if magnitude(coefficient) != nil {
		coefficient, rest = magnitude(coefficient), negative(rest)
	}
	coefficient, rest = b.tidy(coefficient), b.tidy(rest)
	gathered := equation(folded(library.Mul, coefficient, term.NewVar(rate)), rest)
	lines = b.FollowedBy(lines, exchange.SolutionLine{Term: gathered, Rule: "gather " + rate.Name + " on the left"})
	solved := equation(term.NewVar(rate), b.tidy(apply(library.Quo, rest, coefficient)))
	return b.FollowedBy(lines, exchange.SolutionLine{Term: solved, Rule: "solve for " + rate.Name})
}

// Replace adds the lines that put a formula in the place of a symbol in the last one.
func (b *Book) Replace(lines []exchange.SolutionLine, x *term.Atom, by *term.Term) []exchange.SolutionLine {
	replaced := Substitute(b.meter, lines[len(lines)-1].Term, map[*term.Atom]*term.Term{x: by})
	lines = b.FollowedBy(lines, exchange.SolutionLine{Term: replaced, Rule: "put in " + x.Name})
	return b.FollowedBy(lines, exchange.SolutionLine{Term: b.tidy(replaced), Rule: "simplify"})
}

// UseEquation adds a line if the last has the equation's left side for a factor, and the right side is a constant to put there.
func (b *Book) UseEquation(lines []exchange.SolutionLine, x *term.Atom, original *term.Term) []exchange.SolutionLine {
	left, right := terms.Sides(original)
	if b.variable(x).changes(right) || operandOf(right) == library.Zero {
		return lines
	}
	last := lines[len(lines)-1].Term
	shorter := b.tidy(apply(library.Quo, product(last, right), left))
	if b.size(shorter) >= b.size(last) {
		return lines
	}
	return append(lines, exchange.SolutionLine{Term: shorter, Rule: "use the equation"})
}
