package precise

import (
	"math"
	"math/big"

	"example.com/srl/engine/internal/elementary"
)

// erf(x) = 2/√π · exp(-x²) · (x + 2x³/3 + 4x⁵/(3·5) + …)
func (c *Context) erf(x Ball) Ball {
	square := c.square(x)
	if c.Sub(square, integer(int(c.bits))).Sign() > 0 { // 1 - |erf(x)| < exp(-x²)
		return signum(x).Widened(-float64(c.bits))
	}
	if !isSharp(square) {
		return lacking(x, x)
	}
	sum := c.series(x, scaled(square, 1), func(k int) int { return 2*k + 1 })
	return c.Quo(scaled(sum, 1), c.Mul(c.sqrt(c.pi()), c.exp(square)))
}

// lgamma(z) = (z - 1/2)·log(z) - z + log(2π)/2 + Stirling's series, and Γ(x) = Γ(x + 1)/x.
func (c *Context) lgamma(x Ball) Ball {
	product := one
	z := c.farOut(x, 0, func(x Ball) { product = c.Mul(product, x) })
	leading := c.Sub(c.Mul(c.Sub(z, scaled(one, -1)), c.log(z)), z)
	far := c.Add(c.Add(leading, scaled(c.log(scaled(c.pi(), 1)), -1)), c.stirling(z, -1))
	return c.Sub(far, c.log(absolute(product)))
}

// (-1)ⁿ⁺¹·ψ⁽ⁿ⁾(z) = (n - 1)!/zⁿ + n!/2zⁿ⁺¹ + Stirling's series, which begins with -log(z) for n = 0.
// A step from x to x + 1 takes n!/xⁿ⁺¹ from it.
func (c *Context) polygamma(order, x Ball) Ball {
	n, isWhole := order.whole()
	if !isWhole || n < 0 || n > elementary.HighestPolygamma {
		return Ball{undefined: order.undefined || order.isExact()}
	}
	steps := zero
	z := c.farOut(x, n, func(x Ball) { steps = c.Add(steps, c.wholePower(x, -n-1)) })
	leading := negated(c.log(z))
	if n > 0 {
		leading = c.Mul(c.factorial(n-1), c.wholePower(z, -n))
	}
	steps = c.Add(steps, scaled(c.wholePower(z, -n-1), -1))
	y := c.Add(c.Add(leading, c.Mul(c.factorial(n), steps)), c.stirling(z, n))
	if n%2 == 0 {
		return negated(y)
	}
	return y
}

func (c *Context) factorial(n int) Ball { return c.bigInteger(new(big.Int).MulRange(1, int64(n))) }

// farOut adds 1 to x until Stirling's series of order n gives every bit. It visits each value that it leaves.
func (c *Context) farOut(x Ball, n int, visit func(Ball)) Ball {
	const mostSteps = 1 << 13
	if x.Sign() == 0 && !x.IsZero() || !isSharp(x) {
		return lacking(x, x)
	}
	start, _ := x.mid.Float64()
	steps := max(0, math.Ceil(float64(c.bits/2)+float64(2*n)-start))
	if steps > mostSteps {
		return unknown
	}
	for range int(steps) {
		c.meter.Check()
		visit(x)
		x = c.Add(x, one)
	}
	return x
}

// stirling sums B₂ₖ/(2k)! · (2k + n - 1)!/z²ᵏ⁺ⁿ from k = 1. The series diverges in the end, but
// its error is less than the last term that is taken.
func (c *Context) stirling(z Ball, n int) Ball {
	factor, square := c.Mul(c.factorial(n+1), c.wholePower(z, -n-2)), c.square(z)
	return c.sum(func(k int) Ball {
		if k > 0 {
			factor = c.Quo(c.Mul(factor, integer((2*k+n)*(2*k+n+1))), square)
		}
		return c.Mul(c.bernoulliRatio(k+1), factor)
	})
}

// bernoulliRatio returns bₖ = B₂ₖ/(2k)!. From b₁ = 1/12, (2k + 1)·bₖ = -(b₁·bₖ₋₁ + … + bₖ₋₁·b₁), in which nothing cancels.
func (c *Context) bernoulliRatio(k int) Ball {
	if c.bernoulli == nil {
		c.bernoulli = []Ball{one, c.inverse(integer(12))}
	}
	for next := len(c.bernoulli); next <= k; next++ {
		total := zero
		for i := 1; i < next; i++ {
			total = c.Sub(total, c.Mul(c.bernoulli[i], c.bernoulli[next-i]))
		}
		c.bernoulli = append(c.bernoulli, c.Quo(total, integer(2*next+1)))
	}
	return c.bernoulli[k]
}
