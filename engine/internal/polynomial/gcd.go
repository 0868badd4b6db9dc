package polynomial

import "slices"

// GCD returns the greatest common divisor of p and q, with whole coprime coefficients.
//
// It is Euclid's algorithm in one variable, whose coefficients are polynomials in the
// others. Their own common divisor is found apart, and is taken out of each remainder.
func (r Ring) GCD(p, q Polynomial) Polynomial {
	switch {
	case len(p) == 0:
		return r.primitive(q)
	case len(q) == 0:
		return r.primitive(p)
	case len(p) == 1 || len(q) == 1:
		return commonPowers(slices.Concat(p, q))
	}
	v := p.variables()[0]
	contentOfP, contentOfQ := r.content(p, v), r.content(q, v)
	common := r.GCD(contentOfP, contentOfQ)
	p, q = r.over(p, contentOfP), r.over(q, contentOfQ)
	for q.degree(v) > 0 {
		remainder := r.pseudoRemainder(p, q, v)
		if len(remainder) == 0 {
			return r.primitive(r.multiply(common, q))
		}
		p, q = q, r.primitive(r.over(remainder, r.content(remainder, v)))
	}
	return common
}

// commonPowers returns the greatest product of variables that divides each term.
func commonPowers(terms []Term) Polynomial {
	lowest := terms[0].Powers
	for i := range terms {
		for v, power := range terms[i].Powers {
			lowest[v] = min(lowest[v], power)
		}
	}
	return Polynomial{{one, lowest}}
}

// content returns the greatest divisor of p that is free of v.
func (r Ring) content(p Polynomial, v int) (common Polynomial) {
	if len(p.variables()) == 1 && p.degree(v) > 0 {
		return constant(one)
	}
	for power := p.degree(v); power >= 0; power-- {
		r.Spend(1)
		common = r.GCD(common, p.coefficient(v, power))
		if common.IsConstant() {
			break
		}
	}
	return common
}

// pseudoRemainder is the remainder of p by q as polynomials in v. To need no
// fractions, each step multiplies p by the leading coefficient of q.
func (r Ring) pseudoRemainder(p, q Polynomial, v int) Polynomial {
	degree := q.degree(v)
	leading := q.coefficient(v, degree)
	for p.degree(v) >= degree {
		shift := Term{Coefficient: one}
		shift.Powers[v] = p.degree(v) - degree
		multiple := r.times(p.coefficient(v, p.degree(v)), shift)
		p = r.subtract(r.multiply(p, leading), r.multiply(q, multiple))
	}
	return p
}
