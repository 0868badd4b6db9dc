// Package polynomial divides and factors polynomials in several variables, with
// exact rational coefficients.
package polynomial

import (
	"math"
	"math/big"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// Variables is how many variables there are. Each is known by its number.
const Variables = 16

// Powers holds the exponent of each variable. None is negative.
type Powers [Variables]int32

// A Term is a number times powers of the variables.
type Term struct {
	Coefficient num.Number
	Powers      Powers
}

// A Polynomial has no two like terms, and none that is 0. They are in falling
// powers of the first variable, then of the second, and so on. It is never changed.
type Polynomial []Term

// A Ring does the arithmetic.
type Ring struct {
	Meter *meter.Meter
	// Spend is told of work before it is done, in terms handled. It may panic to stop it.
	Spend func(terms int)
}

var one, minusOne = num.Int(1), num.Int(-1)

func constant(n num.Number) Polynomial { return Polynomial{{Coefficient: n}} }

func falling(a, b Term) int { return slices.Compare(b.Powers[:], a.Powers[:]) }

// IsConstant reports whether p has no variable.
func (p Polynomial) IsConstant() bool { return len(p) == 0 || p[0].Powers == Powers{} }

func (p Polynomial) degree(v int) (highest int32) {
	for i := range p {
		highest = max(highest, p[i].Powers[v])
	}
	return highest
}

// variables returns those that occur in p.
func (p Polynomial) variables() (found []int) {
	for v := range Variables {
		if p.degree(v) > 0 {
			found = append(found, v)
		}
	}
	return found
}

// coefficient returns the polynomial that multiplies that power of v.
func (p Polynomial) coefficient(v int, power int32) (c Polynomial) {
	for _, t := range p {
		if t.Powers[v] == power {
			t.Powers[v] = 0
			c = append(c, t)
		}
	}
	return c
}

// Sum returns the polynomial of terms that are in any order. It reorders them.
func (r Ring) Sum(terms []Term) (p Polynomial) {
	r.Spend(len(terms))
	slices.SortFunc(terms, falling)
	for _, t := range terms {
		if last := len(p) - 1; last >= 0 && p[last].Powers == t.Powers {
			t.Coefficient = arith.Add(r.Meter, p[last].Coefficient, t.Coefficient)
			p = p[:last]
		}
		if t.Coefficient.Sign() != 0 {
			p = append(p, t)
		}
	}
	return p
}

func (r Ring) times(p Polynomial, by Term) Polynomial {
	const bitsOfATerm = 128
	r.Spend(len(p) * (1 + by.Coefficient.Bits()/bitsOfATerm))
	product := slices.Clone(p)
	for i := range product {
		product[i].Coefficient = arith.Mul(r.Meter, product[i].Coefficient, by.Coefficient)
		for v, power := range by.Powers {
			product[i].Powers[v] += power
		}
	}
	return product
}

func (r Ring) multiply(p, q Polynomial) Polynomial {
	var terms []Term
	for _, t := range q {
		terms = append(terms, r.times(p, t)...)
	}
	return r.Sum(terms)
}

func (r Ring) subtract(p, q Polynomial) Polynomial {
	return r.Sum(append(r.times(q, Term{Coefficient: minusOne}), p...))
}

func (r Ring) derivative(p Polynomial, v int) (d Polynomial) {
	for _, t := range p {
		if t.Powers[v] > 0 {
			t.Coefficient = arith.Mul(r.Meter, t.Coefficient, num.Int(int64(t.Powers[v])))
			t.Powers[v]--
			d = append(d, t)
		}
	}
	return d
}

// Divide returns p/q if that is a polynomial. It is long division.
func (r Ring) Divide(p, q Polynomial) (quotient Polynomial, exact bool) {
	for len(p) > 0 {
		next := Term{Coefficient: arith.Quo(r.Meter, p[0].Coefficient, q[0].Coefficient)}
		for v := range next.Powers {
			next.Powers[v] = p[0].Powers[v] - q[0].Powers[v]
			if next.Powers[v] < 0 {
				return nil, false
			}
		}
		quotient = append(quotient, next)
		p = r.subtract(p, r.times(q, next))
	}
	return quotient, true
}

// over returns p/q, where q is known to divide p.
func (r Ring) over(p, q Polynomial) Polynomial {
	quotient, _ := r.Divide(p, q)
	return quotient
}

// primitive scales p so that its coefficients are whole and coprime, and the first is positive.
func (r Ring) primitive(p Polynomial) Polynomial {
	if len(p) == 0 {
		return p
	}
	var common num.Number
	for i := range p {
		common = CommonMeasure(common, p[i].Coefficient)
	}
	sign := num.Int(int64(p[0].Coefficient.Sign()))
	return r.times(p, Term{Coefficient: arith.Quo(r.Meter, sign, common)})
}

// CommonMeasure returns the greatest number of which the exact numbers a and b are
// both whole multiples. That of 4 and 6 is 2, and that of 1/2 and 1/3 is 1/6.
func CommonMeasure(a, b num.Number) num.Number {
	x, smallA := a.Int64()
	y, smallB := b.Int64()
	if smallA && smallB && min(x, y) > math.MinInt64 {
		return num.Int(gcd(x, y))
	}
	p, q := a.Rat(), b.Rat()
	above := new(big.Int).GCD(nil, nil, new(big.Int).Mul(p.Num(), q.Denom()), new(big.Int).Mul(q.Num(), p.Denom()))
	return num.Rat(new(big.Rat).SetFrac(above, new(big.Int).Mul(p.Denom(), q.Denom())))
}

func gcd[N int32 | int64](a, b N) N {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
