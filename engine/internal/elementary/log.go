package elementary

import "math"

// Logarithms are tabled at the multiples of 1/steps from √½ to √2.
const (
	firstKnot = 90
	lastKnot  = 182
)

// logarithms[i] is ln((firstKnot + i)/steps).
var logarithms = func() (table [lastKnot - firstKnot + 1]Pair) {
	// ln((j + 1)/j) = 2·atanh(s) = 2·(s + s³/3 + s⁵/5 + …), where s = 1/(2j + 1)
	gap := func(j int) (total Pair) {
		s := one.quo(Pair{float64(2*j + 1), 0})
		power, square := s, s.mul(s)
		for n := 1.0; n < 14; n += 2 {
			total = total.add(power.quo(Pair{n, 0}))
			power = power.mul(square)
		}
		return total.scaled(1)
	}
	for j := steps; j < lastKnot; j++ {
		table[j+1-firstKnot] = table[j-firstKnot].add(gap(j))
	}
	for j := steps - 1; j >= firstKnot; j-- {
		table[j-firstKnot] = table[j+1-firstKnot].add(gap(j).neg())
	}
	return table
}()

// atanhTail is Taylor's series of (atanh(s) - s)/s³, in s².
var atanhTail = []float64{1.0 / 7, 1.0 / 5, 1.0 / 3}

// LogScaled returns ln(m·2^k) to 69 bits, for an m from ½ to 1. A power needs
// that many, since it multiplies the error by up to 745.
//
//	ln(m) = ln(c) + 2·atanh(s), where c is the nearest knot and s = (m - c)/(m + c)
func LogScaled(m Pair, k int) Pair {
	if m.Hi < math.Sqrt2/2 {
		m, k = m.scaled(1), k-1
	}
	knot := math.RoundToEven(m.Hi * steps)
	c := knot / steps
	s := sum(m.Hi-c, m.Lo).quo(m.add(Pair{c, 0}))
	square := s.Hi * s.Hi
	atanh := Pair{s.Hi, s.Lo + float64(s.Hi*square*polynomial(square, atanhTail))}
	tabled := ln2.mul(Pair{float64(k), 0}).add(logarithms[int(knot)-firstKnot])
	return tabled.add(atanh.scaled(1))
}

// wideLog returns the logarithm of a finite, positive x.
func wideLog(x float64) Pair {
	m, k := math.Frexp(x)
	return LogScaled(Pair{m, 0}, k)
}
