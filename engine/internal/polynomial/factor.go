package polynomial

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/num"
)

// Factors returns polynomials whose product is p. It finds the factors that lack one
// of the variables, those that are repeated, and those of two terms, such as the
// 2x - 3 of a rational root. So it leaves x⁴ + 4, which is (x² + 2x + 2)(x² - 2x + 2).
func (r Ring) Factors(p Polynomial) []Polynomial {
	searches := []func(Polynomial) Polynomial{r.contentFactor, r.repeatedFactor, r.binomialFactor, r.quadraticFactor}
	switch {
	case len(p) <= 1:
		searches = nil
	case p.isLinearInAVariable():
		searches = searches[:1]
	}
	for _, search := range searches {
		factor := search(p)
		if !factor.IsConstant() {
			return append(r.Factors(factor), r.Factors(r.over(p, factor))...)
		}
	}
	return []Polynomial{p}
}

// contentFactor finds a factor that lacks a variable. It is factoring by grouping.
func (r Ring) contentFactor(p Polynomial) Polynomial {
	if common := commonPowers(p); !common.IsConstant() {
		return common
	}
	for _, v := range p.variables() {
		if content := r.content(p, v); !content.IsConstant() {
			return content
		}
	}
	return nil
}

// repeatedFactor rests on this: if f² divides p, then f divides p′.
func (r Ring) repeatedFactor(p Polynomial) Polynomial {
	return r.GCD(p, r.derivative(p, p.variables()[0]))
}

// isLinearInAVariable shows that p has no factor but those that contentFactor finds.
func (p Polynomial) isLinearInAVariable() bool {
	for v := range Variables {
		if p.degree(v) == 1 {
			return true
		}
	}
	return false
}

// binomialFactor is the rational root test, for any number of variables. If the first
// and last terms of p are c·Uⁿ and d·Vⁿ, it tries a·U + b·V, where a divides c and b divides d.
func (r Ring) binomialFactor(p Polynomial) Polynomial {
	p = r.primitive(p)
	first, last := p[0], p[len(p)-1]
	var highest int32
	for v := range Variables {
		highest = gcd(highest, gcd(first.Powers[v], last.Powers[v]))
	}
	var atOne num.Number
	for _, t := range p {
		atOne = arith.Add(r.Meter, atOne, t.Coefficient)
	}
	for _, n := range r.divisors(num.Int(int64(highest)))[1:] {
		for _, pair := range r.coefficientPairs(first.Coefficient, last.Coefficient, atOne) {
			binomial := Polynomial{{num.Int(pair[0]), first.Powers.root(n)}, {num.Int(pair[1]), last.Powers.root(n)}}
			if _, exact := r.Divide(p, binomial); exact {
				return binomial
			}
		}
	}
	return nil
}

// coefficientPairs returns each a and b to try. Where every variable is 1 the factor
// is a + b, which must divide the value of p there.
func (r Ring) coefficientPairs(c, d, atOne num.Number) (pairs [][2]int64) {
	divides := func(n int64) bool { return atOne.Is(0) || n != 0 && arith.Mod(r.Meter, atOne, num.Int(n)).Is(0) }
	ofD := r.divisors(d)
	for _, a := range r.divisors(c) {
		r.Spend(len(ofD))
		for _, size := range ofD {
			for _, b := range []int64{-size, size} {
				if gcd(a, b) == 1 && divides(a+b) {
					pairs = append(pairs, [2]int64{a, b})
				}
			}
		}
	}
	return pairs
}

func (p Powers) root(n int64) Powers {
	for v := range p {
		p[v] /= int32(n)
	}
	return p
}

// divisors returns the positive divisors of a whole number, in order. Of one that is
// too large to search it returns only 1.
func (r Ring) divisors(whole num.Number) (found []int64) {
	const largest, trialsOfATerm = 1e12, 32
	n, fits := whole.Int64()
	if !fits || n < -largest || n > largest {
		return []int64{1}
	}
	n = max(n, -n)
	for d := int64(1); d*d <= n; d++ {
		if d%trialsOfATerm == 0 {
			r.Spend(1)
		}
		if n%d == 0 {
			found = append(found, d)
		}
		if n%d == 0 && d*d < n {
			found = append(found, n/d)
		}
	}
	slices.Sort(found)
	return found
}

// quadraticFactor finds a difference of squares. If p is a·v² + b·v + c, and b² - 4ac is
// the square of s, then 4a·p is (2a·v + b - s)(2a·v + b + s).
func (r Ring) quadraticFactor(p Polynomial) Polynomial {
	for _, v := range p.variables() {
		if p.degree(v) != 2 {
			continue
		}
		a, b, c := p.coefficient(v, 2), p.coefficient(v, 1), p.coefficient(v, 0)
		discriminant := r.subtract(r.multiply(b, b), r.multiply(r.multiply(a, c), constant(num.Int(4))))
		if s := r.squareRoot(discriminant); s != nil {
			return r.GCD(p, r.subtract(r.derivative(p, v), s))
		}
		return nil
	}
	return nil
}

// squareRoot returns the polynomial whose square is p, or nil. Each term of it is the
// first term of what is left of p, over twice the first term of the root.
func (r Ring) squareRoot(p Polynomial) Polynomial {
	if len(p) == 0 || p[0].Coefficient.Sign() < 0 {
		return nil
	}
	first := Term{arith.Sqrt(r.Meter, p[0].Coefficient), p[0].Powers.root(2)}
	if !first.Coefficient.IsExact() {
		return nil
	}
	root := Polynomial{first}
	twice := r.multiply(root, constant(num.Int(2)))
	for {
		left := r.subtract(p, r.multiply(root, root))
		if len(left) == 0 {
			return root
		}
		next, exact := r.Divide(left[:1], twice)
		if !exact || falling(root[len(root)-1], next[0]) >= 0 {
			return nil
		}
		root = append(root, next[0])
	}
}
