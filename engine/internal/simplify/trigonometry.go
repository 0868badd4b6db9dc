package simplify

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/num"
)

// A family names the six functions of an angle.
type family struct{ sin, cos, tan, csc, sec, cot string }

var (
	circular   = &family{"sin", "cos", "tan", "csc", "sec", "cot"}
	hyperbolic = &family{"sinh", "cosh", "tanh", "csch", "sech", "coth"}
)

// A ratio is a function as sin^sines · cos^cosines.
type ratio struct {
	*family
	sines, cosines int
}

var ratios = func() map[string]ratio {
	all := map[string]ratio{}
	for _, f := range []*family{circular, hyperbolic} {
		all[f.sin], all[f.cos], all[f.tan] = ratio{f, 1, 0}, ratio{f, 0, 1}, ratio{f, 1, -1}
		all[f.csc], all[f.sec], all[f.cot] = ratio{f, -1, 0}, ratio{f, 0, -1}, ratio{f, -1, 1}
	}
	return all
}()

// A square is what an identity makes of f(u)²: (constant + scale·other(u)²), or if it
// doubles the angle, (constant + scale·other(2u))/2. Both sides have the same poles.
type square struct {
	constant, scale int
	other           string
	doublesAngle    bool
}

var (
	pythagorean = map[string]square{
		"sin": {1, -1, "cos", false}, "cos": {1, -1, "sin", false},
		"tan": {-1, 1, "sec", false}, "sec": {1, 1, "tan", false},
		"cot": {-1, 1, "csc", false}, "csc": {1, 1, "cot", false},
		"sinh": {-1, 1, "cosh", false}, "cosh": {1, 1, "sinh", false},
		"tanh": {1, -1, "sech", false}, "sech": {1, -1, "tanh", false},
		"coth": {1, 1, "csch", false}, "csch": {-1, 1, "coth", false},
	}
	doubleAngles = map[string]square{
		"sin": {1, -1, "cos", true}, "cos": {1, 1, "cos", true},
		"sinh": {-1, 1, "cosh", true}, "cosh": {1, 1, "cosh", true},
	}
)

func (t *tidier) doubled(angle *node) *node {
	double := t.product(t.integer(2), angle)
	return t.shorter(double, func() *node { return t.expanded(double) })
}

// squared returns the functions whose squares are in n and in the table.
func squared(n *node, table map[string]square) (functions []*node) {
	n.leaves(func(leaf, exponent *node) {
		name, _ := leaf.unary()
		_, known := table[name]
		if known && exponent != nil && exponent.isInteger() && !exponent.is(-1) && !exponent.is(1) && !slices.Contains(functions, leaf) {
			functions = append(functions, leaf)
		}
	})
	return functions
}

// withoutSquares replaces each square of one function by the table's identity.
func (t *tidier) withoutSquares(n, function *node, table map[string]square) *node {
	name, angle := function.unary()
	law := table[name]
	other := t.power(t.function(law.other, angle), t.integer(2))
	if law.doublesAngle {
		other = t.function(law.other, t.doubled(angle))
	}
	replacement := t.sum(t.integer(law.constant), t.product(t.integer(law.scale), other))
	if law.doublesAngle {
		replacement = t.product(t.number(half), replacement)
	}
	return t.substituted(n, func(f factor) *node {
		count, whole := f.exponent.smallInteger()
		if f.base != function || !whole {
			return t.power(f.base, f.exponent)
		}
		return t.product(t.power(function, t.integer(count%2)), t.power(replacement, t.integer(count/2)))
	})
}

// withSquaresReduced applies the table's identities to a sum for as long as they shorten it.
func (t *tidier) withSquaresReduced(n *node, table map[string]square) *node {
	if n.form != sum {
		return n
	}
	shortest := n
	for _, function := range squared(n, table) {
		shortest = t.shorter(shortest, func() *node { return t.expanded(t.withoutSquares(n, function, table)) })
	}
	if shortest == n {
		return n
	}
	return t.withSquaresReduced(shortest, table)
}

// inSines writes each of the six functions with the sine and the cosine.
func (t *tidier) inSines(n *node) *node {
	return t.substituted(n, func(f factor) *node {
		name, angle := f.base.unary()
		if r, known := ratios[name]; known && f.exponent.isInteger() {
			f.base = t.product(t.power(t.function(r.sin, angle), t.integer(r.sines)), t.power(t.function(r.cos, angle), t.integer(r.cosines)))
		}
		return t.wholePower(f.base, f.exponent)
	})
}

// inSingleAngles opens the sine and cosine of 2u, where n has a function of u too, or has cos(2u).
func (t *tidier) inSingleAngles(n *node) *node {
	halves := map[*node]*node{}
	n.leaves(func(leaf, _ *node) {
		if name, angle := leaf.unary(); ratios[name].family != nil {
			halves[t.doubled(angle)] = angle
		}
		if angle := leaf.operandOf("cos"); angle != nil && angle.form == product && t.number(angle.coefficient).isEven() {
			halves[angle] = t.product(t.number(half), angle)
		}
	})
	return t.substituted(n, func(f factor) *node {
		name, double := f.base.unary()
		r, angle := ratios[name], halves[double]
		switch {
		case r.family == nil || angle == nil || !f.exponent.isInteger():
		case name == r.sin: // sin 2u = 2 sin u cos u
			f.base = t.product(t.integer(2), t.function(r.sin, angle), t.function(r.cos, angle))
		case name == r.cos: // cos 2u = 2 cos² u - 1
			f.base = t.sum(t.product(t.integer(2), t.power(t.function(r.cos, angle), t.integer(2))), t.integer(-1))
		}
		return t.wholePower(f.base, f.exponent)
	})
}

// withRatios writes the functions of each angle in a product in their shortest way.
// So sin/cos² becomes sec·tan, and 2·sin·cos becomes the sine of twice the angle.
func (t *tidier) withRatios(n *node) *node {
	for _, f := range n.factors {
		name, angle := f.base.unary()
		family := ratios[name].family
		if family == nil {
			continue
		}
		rest, r := t.withoutAngle(n, family, angle)
		n = t.shorter(n, func() *node { return t.product(rest, t.spelled(r, angle)) })
		if r.sines == r.cosines && r.sines != 0 {
			scale := t.number(arith.Pow(t.meter, half, num.Int(int64(r.sines))))
			n = t.shorter(n, func() *node { return t.product(rest, scale, t.spelled(ratio{family, r.sines, 0}, t.doubled(angle))) })
		}
	}
	return n
}

// withoutAngle splits a product into the whole powers of one angle's functions, and the rest.
func (t *tidier) withoutAngle(n *node, family *family, angle *node) (rest *node, total ratio) {
	total.family = family
	rest = t.eachFactor(n, func(f factor) *node {
		name, argument := f.base.unary()
		count, whole := f.exponent.smallInteger()
		if !whole || argument != angle || ratios[name].family != family {
			return t.alone(f)
		}
		total.sines += count * ratios[name].sines
		total.cosines += count * ratios[name].cosines
		return t.integer(1)
	})
	return rest, total
}

// spelled writes a ratio with no denominator. It uses tan and sec only where the cosine
// divides, and cot and csc only where the sine does, so it adds no pole.
func (t *tidier) spelled(r ratio, angle *node) *node {
	tangents, cotangents := max(0, min(r.sines, -r.cosines)), max(0, min(r.cosines, -r.sines))
	sines, cosines := r.sines-tangents+cotangents, r.cosines+tangents-cotangents
	counts := []int{tangents, cotangents, sines, -sines, cosines, -cosines}
	var factors []*node
	for i, name := range []string{r.tan, r.cot, r.sin, r.csc, r.cos, r.sec} {
		if counts[i] > 0 {
			factors = append(factors, t.power(t.function(name, angle), t.integer(counts[i])))
		}
	}
	return t.product(factors...)
}
