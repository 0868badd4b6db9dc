package simplify

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/library"
)

// circular returns one of the six circular functions at a, or nil if no law applies or it has a pole there.
func (s *simplifier) circular(row *library.Row, a *node) *node {
	sine, cosine := s.ofInverse(a)
	if sine != nil {
		return s.ratio(row.Name, sine, cosine)
	}
	multiple, rest := s.splitAngle(a)
	if multiple.Sign() == 0 {
		return nil
	}

	// The angle is rest + quarters·π/2 + acute·π, where acute is from 0 to just under 1/2.
	quarters := floorOf(new(big.Rat).Add(multiple, multiple))
	acute := new(big.Rat).Sub(multiple, new(big.Rat).SetFrac(quarters, big.NewInt(2)))
	name, sign := library.AfterQuarterTurns(row.Name, new(big.Int).Mod(quarters, big.NewInt(4)).Int64())

	var value *node
	twelfths := new(big.Rat).Mul(acute, big.NewRat(12, 1))
	switch {
	case !rest.is(0) && acute.Sign() == 0:
		value = s.function(name, rest)
	case !rest.is(0):
		return s.withinPeriod(row, multiple, rest)
	case twelfths.IsInt():
		k := int(twelfths.Num().Int64())
		value = s.ratio(name, s.surd(library.Sines[k]), s.surd(library.Sines[library.RightAngle-k]))
	case name == row.Name:
		value = s.call(row, s.timesPi(acute))
	default:
		value = s.call(row, s.timesPi(acute.Sub(half.Rat(), acute)))
	}
	if value == nil {
		return nil
	}
	return s.product(s.integer(sign), value)
}

// withinPeriod takes whole turns off the angle rest + multiple·π, or returns nil if it has none.
func (s *simplifier) withinPeriod(row *library.Row, multiple *big.Rat, rest *node) *node {
	turns := new(big.Int).Quo(multiple.Num(), new(big.Int).Lsh(multiple.Denom(), 1))
	if turns.Sign() == 0 {
		return nil
	}
	left := new(big.Rat).Sub(multiple, new(big.Rat).SetInt(turns.Lsh(turns, 1)))
	return s.function(row.Name, s.sum(rest, s.timesPi(left)))
}

// splitAngle returns a as multiple·π + rest.
func (s *simplifier) splitAngle(a *node) (multiple *big.Rat, rest *node) {
	for _, addend := range a.terms() {
		times, of := s.asMultiple(addend)
		if of.atom == library.Pi {
			return times, s.minus(a, addend)
		}
	}
	return new(big.Rat), a
}

func (s *simplifier) timesPi(r *big.Rat) *node {
	return s.product(s.rational(r), s.constant(library.Pi))
}

func (s *simplifier) surd(x library.Surd) *node {
	first, second := s.function("sqrt", s.integer(x.A)), s.function("sqrt", s.integer(x.B))
	return s.over(s.sum(first, s.product(s.integer(x.Sign), second)), s.integer(4))
}

// ofInverse returns the sine and cosine of a, if it is asin, acos or atan of something. Otherwise both are nil.
func (s *simplifier) ofInverse(a *node) (sine, cosine *node) {
	row, u, _ := a.operands()
	if row == nil {
		return nil, nil
	}
	side := func(sign int) *node { // √(1 ± u²)
		return s.function("sqrt", s.shortened(s.sum(s.number(one), s.product(s.integer(sign), u, u))))
	}
	switch row.Name {
	case "asin":
		return u, side(-1)
	case "acos":
		return side(-1), u
	case "atan":
		return s.over(u, side(1)), s.over(s.number(one), side(1))
	}
	return nil, nil
}

// ratio returns the circular function of that name from the sine and the cosine, or nil at a pole.
func (s *simplifier) ratio(name string, sine, cosine *node) *node {
	above, below := library.AsRatio(name, sine, cosine, s.number(one))
	if below.is(0) {
		return nil
	}
	return s.shortened(s.over(above, below))
}

// specialAngle returns an inverse circular function at a, if that is a simple fraction of π.
// The floats suggest the fraction, and the function that is inverted confirms it exactly.
func (s *simplifier) specialAngle(row *library.Row, a *node) *node {
	const largestDenominator = 24
	if !a.isClosed {
		return nil
	}
	angle, known := s.valueOf(s.call(row, a)).Float64()
	if !known {
		return nil
	}
	multiple := angle / math.Pi
	for bottom := 1.0; bottom <= largestDenominator; bottom++ {
		top := math.Round(multiple * bottom)
		if math.Abs(multiple*bottom-top) > 1e-9 {
			continue
		}
		guess := s.timesPi(big.NewRat(int64(top), int64(bottom)))
		if s.shortened(s.minus(s.function(row.Name[1:], guess), a)).is(0) {
			return guess
		}
		break
	}
	return nil
}

// angleOfPoint returns atan2(y, x), if the quadrant is known.
func (s *simplifier) angleOfPoint(x, y *node) *node {
	across, knownAcross := s.signOf(x)
	up, knownUp := s.signOf(y)
	switch {
	case !knownAcross || !knownUp:
		return nil
	case across == 0:
		return s.timesPi(big.NewRat(int64(up), 2))
	}
	angle := s.function("atan", s.shortened(s.over(y, x)))
	switch {
	case across > 0:
		return angle
	case up < 0:
		return s.minus(angle, s.constant(library.Pi))
	}
	return s.sum(angle, s.constant(library.Pi))
}
