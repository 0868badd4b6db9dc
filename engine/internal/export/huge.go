package export

import (
	"math"
	"math/big"
)

// SRL does not round an exact constant that is outside the floats before it meets
// a float. These rewrite such an operation with constants that floats can hold.

// isOutsideFloats reports whether a is an exact constant too large or too small for a float.
func (a number) isOutsideFloats() bool {
	if a.given == nil || !a.given.IsExact() || a.given.Is(0) {
		return false
	}
	size := math.Abs(a.given.Float64())
	return size < smallestNormal || size > largest
}

// isLost reports whether a is an exact constant that rounds to 0 or inf.
func (a number) isLost() bool {
	return a.isOutsideFloats() && (a.value.is(0) || a.value.bounds.mayBeInfinite())
}

func (a number) wide() *big.Float { return new(big.Float).SetPrec(128).SetRat(a.given.Rat()) }

func (g *graph) float(x float64) *node { return g.literal(x, false) }

// wideSum returns a + b or a - b. Beside a huge constant it works on quarters,
// so that inf - 10**400 is inf.
func (g *graph) wideSum(op string, a, b number) *node {
	isHuge := func(n number) bool { return n.isLost() && !n.value.is(0) }
	if !isHuge(a) && !isHuge(b) {
		return g.apply(op, a.value, b.value)
	}
	quarter := func(n number) *node {
		if !isHuge(n) {
			return g.apply("/", n.value, g.integer(4))
		}
		x, _ := new(big.Float).SetMantExp(n.wide(), -2).Float64()
		return g.float(max(-largest, min(x, largest)))
	}
	return g.apply("*", g.integer(4), g.apply(op, quarter(a), quarter(b)))
}

// wideProduct returns x*y or x/y, where x stands for a and y for b. Powers of ten
// move from a constant to the other operand: 10**400*y is 1e300*(y*1e100).
func (g *graph) wideProduct(op string, a, b number, x, y *node) *node {
	switch {
	case a.isOutsideFloats():
		x, y = g.shift(a, op, y)
	case b.isOutsideFloats():
		y, x = g.shift(b, op, x)
	}
	return g.apply(op, x, y)
}

// shift takes powers of ten out of the constant until it is near 1e300 or 1e-300,
// and multiplies or divides x by them.
func (g *graph) shift(constant number, op string, x *node) (rest, shifted *node) {
	const step = 300
	c := constant.wide()
	digits := int(float64(c.MantExp(nil)) * math.Log10(2))
	direction := 1
	if digits < 0 {
		direction, digits = -1, -digits
	}
	if digits > 3*step {
		// No float brings even 1e900 back in range, so that will do.
		c.SetFloat64(float64(c.Sign()) * math.Pow10(direction*step))
		factor := g.float(math.Pow10(direction * step))
		x = g.apply(op, g.apply(op, x, factor), factor)
		digits = step
	}
	for left := digits - step; left > 0; left -= step {
		factor := math.Pow10(direction * min(left, step))
		x = g.apply(op, x, g.float(factor))
		c.Quo(c, big.NewFloat(factor))
	}
	rounded, _ := c.Float64()
	return g.float(rounded), x
}

// widePower returns a**b.
func (g *graph) widePower(a, b number) *node {
	switch {
	case a.isOutsideFloats():
		// (10**400)**y is (10**200)**(2*y).
		root, times := new(big.Float).Abs(a.wide()), int64(1)
		for max(root.MantExp(nil), -root.MantExp(nil)) > 1000 {
			root.Sqrt(root)
			times *= 2
		}
		base, _ := root.Float64()
		size := g.apply("expt", g.float(base), g.apply("*", g.integer(times), b.value))
		if a.given.Sign() > 0 {
			return size
		}
		return g.apply("*", g.apply("expt", g.integer(-1), b.value), size)
	case b.isLost() && b.value.is(0):
		return g.apply("expt", a.value, g.float(float64(b.given.Sign())*tiniest))
	case b.given != nil && b.given.IsInteger() && b.given.Rat().Num().Bit(0) == 1 && math.Abs(b.value.value) >= exactIntegers:
		// An odd exponent has been rounded to an even one, and one more factor brings back the sign.
		op := "*"
		if b.given.Sign() < 0 {
			op = "/"
		}
		return g.apply(op, g.apply("expt", a.value, b.value), a.value)
	}
	return g.apply("expt", a.value, b.value)
}

// compareWithLost returns "x op c". The constant lies between two floats, and equals neither.
func (g *graph) compareWithLost(op string, x *node, c number) *node {
	below, above := c.value.value, c.value.value
	if isRoundedUp := c.wide().Cmp(big.NewFloat(above)) < 0; isRoundedUp {
		below = math.Nextafter(above, -infinity)
	} else {
		above = math.Nextafter(below, infinity)
	}
	switch op {
	case "<", "<=":
		return g.apply("<", x, g.float(above))
	case ">", ">=":
		return g.apply(">", x, g.float(below))
	}
	return known(op == "!=")
}
