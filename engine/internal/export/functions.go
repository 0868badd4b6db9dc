package export

import "slices"

// reservedIn returns the test for a name that no variable of f may have. One
// such as hypot in C is free, unless it would hide a function that f calls.
func (f *function) reservedIn(l *language) func(string) bool {
	return func(name string) bool {
		isCall := func(n *node) bool { return n.op == name }
		return l.isReserved(name) || l.isGlobal(name) && slices.ContainsFunc(f.nodes, isCall)
	}
}

// function returns a function of the library at those operands. One that no
// language has is made of those that they all have.
func (g *graph) function(name string, operands []*node) *node {
	x, zero, one := operands[0], g.integer(0), g.integer(1)
	size := func() *node { return g.apply("abs", x) }
	side := func() *node { return g.choose(g.apply("<", x, zero), g.integer(-1), one) }
	decay := func() *node { return g.apply("exp", g.apply(negation, size())) }
	// leg is √(x² - 1).
	leg := func() *node {
		return g.apply("*", g.apply("sqrt", g.apply("-", size(), one)), g.apply("sqrt", g.apply("+", size(), one)))
	}
	// reciprocal is 1/f(x), or else tail, where f overflows but its reciprocal is still a float.
	reciprocal := func(f string, tail *node) *node {
		return g.choose(g.apply(">", size(), g.integer(largestExponent)), tail, g.apply("/", one, g.apply(f, x)))
	}
	switch name {
	case "sign":
		return g.choose(g.apply(">", size(), zero), side(), size())
	case "softplus":
		return g.apply("+", g.apply("relu", x), g.apply("log1p", decay()))
	case "sech":
		return reciprocal("cosh", g.apply("*", g.integer(2), decay()))
	case "csch":
		return reciprocal("sinh", g.apply("/", g.apply("*", g.integer(2), decay()), g.apply("tanh", x)))
	case "coth":
		return g.apply("/", one, g.apply("tanh", x))
	case "asec":
		return g.apply("atan2", leg(), side())
	case "acsc":
		return g.apply("atan2", side(), leg())
	case "acot":
		return g.apply("atan2", one, x)
	case "digamma":
		return g.apply("polygamma", zero, x)
	}
	return g.apply(name, operands...)
}
