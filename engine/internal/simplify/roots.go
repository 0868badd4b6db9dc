package simplify

import (
	"maps"
	"math/big"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/num"
)

// highestRoot is the greatest degree of a root that is taken apart.
const highestRoot = 12

// isRoot reports whether f is a positive fraction to a fractional power, such as 8^(2/3).
func (f factor) isRoot() bool {
	if !f.base.isRational() || !f.exponent.isRational() || f.base.coefficient.Sign() <= 0 || f.exponent.isInteger() {
		return false
	}
	exponent := f.exponent.coefficient.Rat()
	return exponent.Num().BitLen() <= 8 && exponent.Denom().Cmp(big.NewInt(highestRoot)) <= 0
}

// collectRoots writes the roots of numbers in a product with one root of each degree, above the
// line, and with no whole power under it: √2·√6 is 2√3, and 1/√2 is √2/2.
func (s *simplifier) collectRoots(coefficient num.Number, factors []factor) (num.Number, []factor) {
	if !s.exact || !slices.ContainsFunc(factors, factor.isRoot) {
		return coefficient, factors
	}
	var others []factor
	exponents := map[*node]*big.Rat{}
	for _, f := range factors {
		if !f.isRoot() {
			others = append(others, f)
			continue
		}
		for prime, count := range s.primeFactors(f.base.coefficient.Rat()) {
			share := new(big.Rat).Mul(f.exponent.coefficient.Rat(), big.NewRat(count, 1))
			if exponents[prime] != nil {
				share.Add(share, exponents[prime])
			}
			exponents[prime] = share
		}
	}

	// What is left of each prime's exponent is top/degree, between 0 and 1.
	tops := map[int64]map[*node]int64{}
	for _, prime := range slices.SortedFunc(maps.Keys(exponents), byID) {
		whole := new(big.Rat).SetInt(floorOf(exponents[prime]))
		coefficient = s.times(coefficient, arith.Pow(s.meter, prime.coefficient, num.Rat(whole)))
		left := new(big.Rat).Sub(exponents[prime], whole)
		if left.Sign() == 0 {
			continue
		}
		degree := left.Denom().Int64()
		if tops[degree] == nil {
			tops[degree] = map[*node]int64{}
		}
		tops[degree][prime] = left.Num().Int64()
	}
	for _, degree := range slices.Sorted(maps.Keys(tops)) {
		base, top := s.asPower(tops[degree])
		others = s.withFactor(others, factor{base, s.rational(big.NewRat(top, degree))})
	}
	return coefficient, others
}

// withFactor adds f to factors, in their order and with no base twice.
func (s *simplifier) withFactor(factors []factor, f factor) []factor {
	i, found := slices.BinarySearchFunc(factors, f, func(a, b factor) int { return byID(a.base, b.base) })
	if found {
		factors[i].exponent = s.sum(factors[i].exponent, f.exponent)
		return factors
	}
	return slices.Insert(factors, i, f)
}

// primeFactors returns the exponent of each prime in a positive fraction. The search is
// bounded: what has no small factor and is no power counts as a prime.
func (s *simplifier) primeFactors(r *big.Rat) map[*node]int64 {
	exponents := map[*node]int64{}
	s.addPrimes(exponents, r.Num(), 1)
	s.addPrimes(exponents, r.Denom(), -1)
	return exponents
}

func (s *simplifier) addPrimes(exponents map[*node]int64, n *big.Int, times int64) {
	const largestDivisor = 1000
	s.meter.Check()
	rest := new(big.Int).Set(n)
	var divisor, quotient, remainder big.Int
	for d := int64(2); d <= largestDivisor && (!rest.IsInt64() || d*d <= rest.Int64()); {
		quotient.QuoRem(rest, divisor.SetInt64(d), &remainder)
		if remainder.Sign() != 0 {
			d++
			continue
		}
		exponents[s.integer(int(d))] += times
		rest.Set(&quotient)
	}
	last := num.Rat(new(big.Rat).SetInt(rest))
	if last.Is(1) {
		return
	}
	for _, degree := range []int64{2, 3, 5} {
		root := arith.Pow(s.meter, last, num.Rat(big.NewRat(1, degree)))
		if root.IsExact() {
			s.addPrimes(exponents, root.Rat().Num(), times*degree)
			return
		}
	}
	exponents[s.number(last)] += times
}

// asPower returns a product of powers of primes as base^exponent, with the greatest whole exponent.
func (s *simplifier) asPower(exponents map[*node]int64) (base *node, exponent int64) {
	common := new(big.Int)
	for _, count := range exponents {
		common.GCD(nil, nil, common, big.NewInt(count))
	}
	exponent = common.Int64()
	total := one
	for prime, count := range exponents {
		total = arith.Mul(s.meter, total, arith.Pow(s.meter, prime.coefficient, num.Int(count/exponent)))
	}
	return s.number(total), exponent
}

// cubeRoot writes the cube root of a closed number as a power.
func (s *simplifier) cubeRoot(a *node) *node {
	sign, known := s.signOf(a)
	if !known {
		return nil
	}
	size := s.product(s.integer(sign), a)
	return s.product(s.integer(sign), s.raised(size, s.rational(big.NewRat(1, 3))))
}

// rootOfProduct returns a root of a positive closed product as the product of the roots, if that
// leaves no more root signs: √(π²/4) is π/2, but √(2π) stays, as nil.
func (s *simplifier) rootOfProduct(base, exponent *node) *node {
	if base.form != product || base.isNumber() || !s.isPositiveNumber(base) {
		return nil
	}
	size := s.product(s.integer(base.coefficient.Sign()), s.number(base.coefficient))
	roots := []*node{s.raised(size, exponent)}
	for _, f := range base.factors {
		sign, known := s.signOf(f.base)
		positive := s.product(s.integer(sign), f.base)
		if !known || positive == base { // √(-cos(2)) has no parts.
			return nil
		}
		roots = append(roots, s.raised(positive, s.product(f.exponent, exponent)))
	}
	result := s.product(roots...)
	_, factors := s.split(result)
	signs := 0
	for _, f := range factors {
		if !f.exponent.isInteger() {
			signs++
		}
	}
	if signs > 1 {
		return nil
	}
	return result
}

// denested returns √(a + b) as √((a + d)/2) ± √((a - d)/2), if a and d = √(a² - b²) are fractions.
func (s *simplifier) denested(radicand *node) *node {
	if radicand.form != sum || len(radicand.addends) != 2 || !s.isPositiveNumber(radicand) {
		return nil
	}
	a, b := radicand.addends[0], radicand.addends[1]
	if !a.isRational() {
		a, b = b, a
	}
	sign, known := s.signOf(b)
	square := s.minus(s.product(a, a), s.product(b, b))
	if !known || !a.isRational() || !square.isRational() || square.isNegative() {
		return nil
	}
	d := s.function("sqrt", square)
	if !d.isRational() {
		return nil
	}
	larger := s.function("sqrt", s.over(s.sum(a, d), s.integer(2)))
	smaller := s.function("sqrt", s.over(s.minus(a, d), s.integer(2)))
	return s.shortened(s.sum(larger, s.product(s.integer(sign), smaller)))
}
