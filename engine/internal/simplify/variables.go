package simplify

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/polynomial"
	"example.com/srl/engine/num"
)

// A variable is a power that a polynomial takes as one letter: base^(step·unit).
// In x + √x it is x^(1/2·1), and in e^(2x) - e^x it is e^(1·x).
type variable struct {
	base, unit *node
	step       num.Number
}

// variables turns sums into polynomials and back.
type variables struct {
	*tidier
	all []variable
}

// variablesOf returns the variables in which each of the sums is a polynomial.
func (t *tidier) variablesOf(sums ...*node) *variables {
	v := &variables{tidier: t}
	for _, n := range sums {
		for _, addend := range n.addends {
			_, factors := t.split(addend)
			for _, f := range factors {
				i, multiple := v.find(f)
				v.all[i].step = polynomial.CommonMeasure(v.all[i].step, multiple)
			}
		}
	}
	if len(v.all) > polynomial.Variables {
		panic(errAbandoned)
	}
	return v
}

// find returns the index of a factor's variable, which it adds if it is new, and the
// multiple of the unit in its exponent. Only a positive base has b^(2n) = (b^n)².
func (v *variables) find(f factor) (index int, multiple num.Number) {
	unit, multiple := f.exponent, one
	coefficient, factors := v.split(f.exponent)
	if coefficient.IsExact() && (f.exponent.isNumber() || f.base.isPositive()) {
		sign := num.Int(int64(coefficient.Sign()))
		unit, multiple = v.monomial(sign, factors), arith.Mul(v.meter, sign, coefficient)
	}
	index = slices.IndexFunc(v.all, func(x variable) bool { return x.base == f.base && x.unit == unit })
	if index < 0 {
		index = len(v.all)
		v.all = append(v.all, variable{f.base, unit, one})
	}
	return index, multiple
}

// polynomial gives up on a float, since division would round it.
func (v *variables) polynomial(n *node) polynomial.Polynomial {
	const highestDegree = 1000
	if n.hasFloat() {
		panic(errAbandoned)
	}
	terms := make([]polynomial.Term, len(n.addends))
	for i, addend := range n.addends {
		coefficient, factors := v.split(addend)
		terms[i].Coefficient = coefficient
		for _, f := range factors {
			index, multiple := v.find(f)
			degree, _ := arith.Whole(arith.Quo(v.meter, multiple, v.all[index].step))
			if degree > highestDegree {
				panic(errAbandoned)
			}
			terms[i].Powers[index] = int32(degree)
		}
	}
	return v.ring.Sum(terms)
}

func (v *variables) node(p polynomial.Polynomial) *node {
	return v.total(mapped(p, func(term polynomial.Term) *node {
		factors := []*node{v.number(term.Coefficient)}
		for i, x := range v.all {
			if term.Powers[i] > 0 {
				multiple := arith.Mul(v.meter, x.step, num.Int(int64(term.Powers[i])))
				factors = append(factors, v.power(x.base, v.product(v.number(multiple), x.unit)))
			}
		}
		return v.product(factors...)
	}))
}
