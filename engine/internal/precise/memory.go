package precise

// A call is a function that is summed as a series, with its argument.
type call struct {
	function string
	mid      string
	radius   float64
}

// remembered returns f(x), and computes it once. The lines of a working call the same functions at the same points.
func (c *Context) remembered(function string, x Ball, f func(Ball) Ball) Ball {
	const mostCalls = 1 << 13
	if !x.IsKnown() {
		return lacking(x, x)
	}
	key := call{function, x.mid.Text('p', 0), x.radius}
	y, isKnown := c.calls[key]
	if !isKnown {
		y = f(x)
		if len(c.calls) == mostCalls {
			clear(c.calls)
		}
		c.calls[key] = y
	}
	return y
}

func (c *Context) exp(x Ball) Ball { return c.remembered("exp", x, c.expBySquaring) }

func (c *Context) log(x Ball) Ball { return c.remembered("log", x, c.logByScaling) }

func (c *Context) atan(x Ball) Ball { return c.remembered("atan", x, c.atanByHalving) }

func (c *Context) sin(x Ball) Ball {
	return c.remembered("sin", x, func(x Ball) Ball { return c.sine(x, 0) })
}

func (c *Context) cos(x Ball) Ball {
	return c.remembered("cos", x, func(x Ball) Ball { return c.sine(x, 1) })
}
