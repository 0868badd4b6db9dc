package precise

import "math/big"

// The functions here are series and identities in ball arithmetic, so the bounds on their
// errors follow by themselves, but for the tail of each series.

// sum adds term(0), term(1) and so on, until one is negligible beside the largest. By then
// each must be at most half of the one before, so that the last bounds all the rest.
func (c *Context) sum(term func(k int) Ball) Ball {
	total, largest := zero, sizeOfZero
	for k := 0; ; k++ {
		c.meter.Check()
		next := term(k)
		total = c.Add(total, next)
		if !total.IsKnown() {
			return total
		}
		size := next.Size()
		largest = max(largest, size)
		if size <= largest-float64(c.bits) {
			return total.Widened(size)
		}
	}
}

// series sums the terms from first on, where term k is the one before times factor/divisor(k).
func (c *Context) series(first, factor Ball, divisor func(k int) int) Ball {
	term := first
	return c.sum(func(k int) Ball {
		if k > 0 {
			term = c.Quo(c.Mul(term, factor), integer(divisor(k)))
		}
		return term
	})
}

// oddPowers returns x + x·s/3 + x·s²/5 + …, which is atanh(x) for s = x², and atan(x) for s = -x².
func (c *Context) oddPowers(x, s Ball) Ball {
	if !isSmall(s) {
		return lacking(x, s)
	}
	return c.sum(func(k int) Ball {
		if k > 0 {
			x = c.Mul(x, s)
		}
		return c.Quo(x, integer(2*k+1))
	})
}

// isSmall reports whether |a| is surely below 1/2.
func isSmall(a Ball) bool { return a.IsKnown() && a.Size() < -1 }

// isSharp reports whether a is known well enough for a periodic or exponential function of it to mean something.
func isSharp(a Ball) bool { return a.IsKnown() && a.radius < -4 }

// exp(x) = exp(x/2ⁿ) squared n times
func (c *Context) expBySquaring(x Ball) Ball {
	if !isSharp(x) || x.Size() > 30 {
		return lacking(x, x)
	}
	halvings := int(max(0, x.Size()+8))
	y := c.Add(one, c.expm1(scaled(x, -halvings)))
	for range halvings {
		y = c.square(y)
	}
	return y
}

func (c *Context) expm1(x Ball) Ball {
	if isSmall(x) {
		return c.series(x, x, func(k int) int { return k + 1 })
	}
	return c.Sub(c.exp(x), one)
}

// log(m·2ⁿ) = log1p(m - 1) + n·log(2)
func (c *Context) logByScaling(x Ball) Ball {
	if x.Sign() <= 0 {
		return notPositive(x)
	}
	n := c.Mul(x, integer(3)).mid
	if n == nil {
		return unknown
	}
	exponent := n.MantExp(nil) - 2 // This puts m between 2/3 and 4/3.
	if !c.knownLog2.IsKnown() {
		c.knownLog2 = c.log1pBySeries(one)
	}
	return c.Add(c.log1pBySeries(c.Sub(scaled(x, -exponent), one)), c.Mul(integer(exponent), c.knownLog2))
}

// log(1 + x) = 2·atanh(x/(2 + x))
func (c *Context) log1pBySeries(x Ball) Ball {
	u := c.Quo(x, c.Add(two, x))
	return scaled(c.oddPowers(u, c.square(u)), 1)
}

func (c *Context) log1p(x Ball) Ball {
	if isSmall(x) {
		return c.log1pBySeries(x)
	}
	return c.log(c.Add(one, x))
}

func (c *Context) pi() Ball {
	if !c.knownPi.IsKnown() {
		c.knownPi = scaled(c.atan(one), 2)
	}
	return c.knownPi
}

// sine returns sin(x + quarters·π/2).
func (c *Context) sine(x Ball, quarters int64) Ball {
	right := scaled(c.pi(), -1)
	turns := c.Add(c.Quo(x, right), scaled(one, -1))
	if !isSharp(turns) {
		return lacking(x, x)
	}
	nearest := floorOfMidpoint(turns)
	x = c.Sub(x, c.Mul(c.bigInteger(nearest), right))
	quadrant := nearest.Add(nearest, big.NewInt(quarters))
	first, offset := x, 1
	if quadrant.Bit(0) == 1 {
		first, offset = one, -1
	}
	if quadrant.Bit(1) == 1 {
		first = negated(first)
	}
	return c.series(first, negated(c.square(x)), func(k int) int { return 2 * k * (2*k + offset) })
}

func (c *Context) hypot(a, b Ball) Ball { return c.sqrt(c.Add(c.square(a), c.square(b))) }

// atan(x) = 2·atan(x/(1 + √(1 + x²)))
func (c *Context) atanByHalving(x Ball) Ball {
	const halvings = 4
	for range halvings {
		x = c.Quo(x, c.Add(one, c.hypot(one, x)))
	}
	return scaled(c.oddPowers(x, negated(c.square(x))), halvings)
}

// atan2 returns the angle of the point (x, y).
func (c *Context) atan2(y, x Ball) Ball {
	switch {
	case x.Sign() > 0:
		return c.atan(c.Quo(y, x))
	case y.Sign() != 0:
		return c.Sub(c.Mul(signum(y), scaled(c.pi(), -1)), c.atan(c.Quo(x, y)))
	case y.IsZero() && x.Sign() < 0:
		return c.pi()
	case y.IsZero() && x.IsZero():
		return zero
	}
	return lacking(y, x)
}

// otherLeg returns √(1 - x²).
func (c *Context) otherLeg(x Ball) Ball { return c.sqrt(c.Mul(c.Sub(one, x), c.Add(one, x))) }

func (c *Context) asin(x Ball) Ball { return c.atan2(x, c.otherLeg(x)) }

func (c *Context) acos(x Ball) Ball { return c.atan2(c.otherLeg(x), x) }

func (c *Context) sinh(x Ball) Ball { return scaled(c.Sub(c.expm1(x), c.expm1(negated(x))), -1) }

func (c *Context) cosh(x Ball) Ball {
	y := c.exp(x)
	return scaled(c.Add(y, c.inverse(y)), -1)
}

func (c *Context) tanh(x Ball) Ball {
	y := c.expm1(scaled(x, 1))
	return c.Quo(y, c.Add(y, two))
}

// asinh(x) = log1p(x + x²/(1 + √(1 + x²))), which would cancel below 0.
func (c *Context) asinh(x Ball) Ball {
	if x.Sign() < 0 {
		return negated(c.asinh(negated(x)))
	}
	return c.log1p(c.Add(x, c.Quo(c.square(x), c.Add(one, c.hypot(one, x)))))
}

func (c *Context) acosh(x Ball) Ball {
	return c.log(c.Add(x, c.Mul(c.sqrt(c.Sub(x, one)), c.sqrt(c.Add(x, one)))))
}

func (c *Context) atanh(x Ball) Ball { return scaled(c.Sub(c.log1p(x), c.log1p(negated(x))), -1) }

func (c *Context) cbrt(x Ball) Ball {
	return c.Mul(signum(x), c.power(absolute(x), c.inverse(integer(3))))
}
