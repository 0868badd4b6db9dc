package precise

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// A Context computes with midpoints of a fixed number of bits. Each operation gives a
// ball that holds its value at every point of its operands.
type Context struct {
	meter *meter.Meter
	bits  uint

	// These are computed when they are first needed.
	knownPi, knownLog2 Ball
	bernoulli          []Ball
	calls              map[call]Ball
}

// New returns a context of that precision.
func New(m *meter.Meter, bits uint) *Context {
	return &Context{meter: m, bits: bits, calls: map[call]Ball{}}
}

func (c *Context) float() *big.Float { return new(big.Float).SetPrec(c.bits) }

// rounded returns the ball around a result that has just been computed, with the error of its rounding.
func (c *Context) rounded(mid *big.Float, radius float64) Ball {
	exponent := mid.MantExp(nil)
	if max(exponent, -exponent) > largestSize || radius > largestSize {
		return unknown
	}
	if mid.Acc() != big.Exact {
		radius = sizeOfSum(radius, float64(exponent)-float64(c.bits))
	}
	return Ball{mid: mid, radius: radius}
}

// floatBits is how many bits of a computed float are taken to be right.
const floatBits = 48

// Number returns n. A float is the result of some rounding, so its last bits count as error.
func (c *Context) Number(n num.Number) Ball {
	r := n.Rat()
	if r == nil {
		return undefined
	}
	b := c.rounded(c.float().SetRat(r), sizeOfZero)
	if n.IsExact() {
		return b
	}
	return b.Widened(b.Size() - floatBits)
}

// Add returns a + b.
func (c *Context) Add(a, b Ball) Ball {
	if !a.IsKnown() || !b.IsKnown() {
		return lacking(a, b)
	}
	if a.mid.MantExp(nil) < b.mid.MantExp(nil) {
		a, b = b, a
	}
	// A big.Float would write out all the zeros between the two.
	if a.mid.Sign() != 0 && a.mid.MantExp(nil)-b.mid.MantExp(nil) > 2*int(c.bits) {
		return a.Widened(b.Size())
	}
	return c.rounded(c.float().Add(a.mid, b.mid), sizeOfSum(a.radius, b.radius))
}

// Sub returns a - b.
func (c *Context) Sub(a, b Ball) Ball { return c.Add(a, negated(b)) }

// Mul returns a·b.
func (c *Context) Mul(a, b Ball) Ball {
	if !a.IsKnown() || !b.IsKnown() {
		return lacking(a, b)
	}
	return c.rounded(c.float().Mul(a.mid, b.mid), sizeOfSum(a.Size()+b.radius, b.Size()+a.radius))
}

// Quo returns a/b.
func (c *Context) Quo(a, b Ball) Ball {
	if b.IsZero() {
		return undefined
	}
	if !a.IsKnown() || b.Sign() == 0 {
		return lacking(a, b)
	}
	mid, divisor := c.float().Quo(a.mid, b.mid), sizeOf(b.mid)
	least := divisor + math.Log2(1-math.Exp2(b.radius-divisor))
	return c.rounded(mid, sizeOfSum(a.radius, sizeOf(mid)+b.radius)-least)
}

func (c *Context) inverse(a Ball) Ball { return c.Quo(one, a) }

func (c *Context) square(a Ball) Ball { return c.Mul(a, a) }

// notPositive returns what a function of positive numbers gives at a, which is not surely one.
func notPositive(a Ball) Ball { return Ball{undefined: a.undefined || a.IsZero() || a.Sign() < 0} }

func (c *Context) sqrt(a Ball) Ball {
	if a.IsZero() {
		return a
	}
	if a.Sign() <= 0 {
		return notPositive(a)
	}
	mid := c.float().Sqrt(a.mid)
	root := Ball{mid: mid, radius: a.radius - sizeOf(mid)}
	if c.Sub(c.square(root), a).IsZero() {
		return root
	}
	return root.Widened(root.Size() + 2 - float64(c.bits))
}

func (c *Context) wholePower(a Ball, n int) Ball {
	switch {
	case !a.IsKnown() || n == 1:
		return a
	case n < 0:
		return c.inverse(c.wholePower(a, -n))
	case n == 0:
		return one
	case n%2 == 1:
		return c.Mul(a, c.wholePower(a, n-1))
	}
	return c.square(c.wholePower(a, n/2))
}

// power returns aᵇ. As in the machines, a negative number has whole powers alone.
func (c *Context) power(a, b Ball) Ball {
	n, isWhole := b.whole()
	switch {
	case isWhole:
		return c.wholePower(a, n)
	case a.IsZero() && b.Sign() > 0:
		return zero
	case a.Sign() <= 0 && c.Sub(b, c.floor(b)).Sign() == 0: // b may be whole
		return lacking(a, b)
	}
	return c.exp(c.Mul(b, c.log(a)))
}

// signum returns -1, 0 or 1.
func signum(a Ball) Ball {
	if a.Sign() == 0 && !a.IsZero() {
		return lacking(a, a)
	}
	return integer(a.Sign())
}

// larger returns max(a, b), which is (a + b + |a - b|)/2 where the two overlap.
func (c *Context) larger(a, b Ball) Ball {
	excess := c.Sub(a, b)
	switch excess.Sign() {
	case 1:
		return a
	case -1:
		return b
	}
	return scaled(c.Add(c.Add(a, b), absolute(excess)), -1)
}

// floorOfMidpoint needs a known ball whose size is below the precision.
func floorOfMidpoint(a Ball) *big.Int {
	n, accuracy := a.mid.Int(nil)
	if accuracy == big.Above {
		n.Sub(n, big.NewInt(1))
	}
	return n
}

func (c *Context) bigInteger(n *big.Int) Ball { return c.rounded(c.float().SetInt(n), sizeOfZero) }

func (c *Context) floor(a Ball) Ball {
	if !a.IsKnown() || a.Size() >= float64(c.bits) {
		return lacking(a, a)
	}
	below := c.bigInteger(floorOfMidpoint(a))
	if !a.isExact() && (c.Sub(a, below).Sign() == 0 || c.Sub(a, c.Add(below, one)).Sign() == 0) {
		return unknown
	}
	return below
}
