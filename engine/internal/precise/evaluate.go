package precise

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// ofOne and ofTwo hold the library's functions of real numbers, by name. The helpers that draw random numbers are none.
var ofOne = map[string]func(c *Context, x Ball) Ball{
	"abs":      func(_ *Context, x Ball) Ball { return absolute(x) },
	"sign":     func(_ *Context, x Ball) Ball { return signum(x) },
	"float":    func(_ *Context, x Ball) Ball { return x },
	"fraction": func(_ *Context, x Ball) Ball { return x },
	"relu":     func(c *Context, x Ball) Ball { return c.larger(x, zero) },
	"floor":    (*Context).floor,
	"sqrt":     (*Context).sqrt,
	"cbrt":     (*Context).cbrt,

	"exp":      (*Context).exp,
	"expm1":    (*Context).expm1,
	"log":      (*Context).log,
	"log1p":    (*Context).log1p,
	"log2":     func(c *Context, x Ball) Ball { return c.Quo(c.log(x), c.log(two)) },
	"log10":    func(c *Context, x Ball) Ball { return c.Quo(c.log(x), c.log(integer(10))) },
	"sigmoid":  func(c *Context, x Ball) Ball { return c.inverse(c.Add(one, c.exp(negated(x)))) },
	"softplus": func(c *Context, x Ball) Ball { return c.log1p(c.exp(x)) },
	"bell":     func(c *Context, x Ball) Ball { return c.exp(negated(scaled(c.square(x), -1))) },

	"sin":  (*Context).sin,
	"cos":  (*Context).cos,
	"tan":  func(c *Context, x Ball) Ball { return c.Quo(c.sin(x), c.cos(x)) },
	"cot":  func(c *Context, x Ball) Ball { return c.Quo(c.cos(x), c.sin(x)) },
	"sec":  func(c *Context, x Ball) Ball { return c.inverse(c.cos(x)) },
	"csc":  func(c *Context, x Ball) Ball { return c.inverse(c.sin(x)) },
	"asin": (*Context).asin,
	"acos": (*Context).acos,
	"atan": (*Context).atan,
	"acot": func(c *Context, x Ball) Ball { return c.atan2(one, x) },
	"asec": func(c *Context, x Ball) Ball { return c.acos(c.inverse(x)) },
	"acsc": func(c *Context, x Ball) Ball { return c.asin(c.inverse(x)) },

	"sinh":  (*Context).sinh,
	"cosh":  (*Context).cosh,
	"tanh":  (*Context).tanh,
	"coth":  func(c *Context, x Ball) Ball { return c.inverse(c.tanh(x)) },
	"sech":  func(c *Context, x Ball) Ball { return c.inverse(c.cosh(x)) },
	"csch":  func(c *Context, x Ball) Ball { return c.inverse(c.sinh(x)) },
	"asinh": (*Context).asinh,
	"acosh": (*Context).acosh,
	"atanh": (*Context).atanh,

	"erf":     (*Context).erf,
	"lgamma":  (*Context).lgamma,
	"digamma": func(c *Context, x Ball) Ball { return c.polygamma(zero, x) },
}

var ofTwo = map[string]func(c *Context, a, b Ball) Ball{
	"+":         (*Context).Add,
	"-":         (*Context).Sub,
	"*":         (*Context).Mul,
	"/":         (*Context).Quo,
	"expt":      (*Context).power,
	"max":       (*Context).larger,
	"min":       func(c *Context, a, b Ball) Ball { return negated(c.larger(negated(a), negated(b))) },
	"div":       func(c *Context, a, b Ball) Ball { return c.floor(c.Quo(a, b)) },
	"mod":       func(c *Context, a, b Ball) Ball { return c.Sub(a, c.Mul(b, c.floor(c.Quo(a, b)))) },
	"logb":      func(c *Context, a, b Ball) Ball { return c.Quo(c.log(a), c.log(b)) },
	"atan2":     (*Context).atan2,
	"hypot":     (*Context).hypot,
	"polygamma": (*Context).polygamma,
}

// A Point gives values to symbols.
type Point struct {
	Values map[*term.Atom]Ball
	// NoTies leaves a conditional unknown where its test is a tie. A derivative has a mere convention there.
	NoTies bool
	// OverlapsTie takes two balls that overlap for equal, as they are at a point that encloses a solution.
	OverlapsTie bool
}

// Evaluator is formula.Evaluator in balls.
func (c *Context) Evaluator(p Point) func(*term.Term) []Ball {
	return formula.EvaluatorOf(c.meter, ballsAt{c, p})
}

// ballsAt is the formula.Arithmetic of balls.
type ballsAt struct {
	*Context
	Point
}

func (b ballsAt) Symbol(x *term.Atom) (Ball, bool) {
	if library.IsConstant(x) {
		return b.Constant(x), true
	}
	value, given := b.Values[x]
	return value, given
}

// Constant returns library.Pi or library.E.
func (c *Context) Constant(x *term.Atom) Ball {
	if x == library.Pi {
		return c.pi()
	}
	return c.exp(one)
}

// Compute applies an arithmetic row. It ignores y if the row takes one argument.
func (c *Context) Compute(row *library.Row, x, y Ball) Ball {
	switch {
	case ofOne[row.Name] != nil:
		return ofOne[row.Name](c, x)
	case ofTwo[row.Name] != nil:
		return ofTwo[row.Name](c, x, y)
	}
	return unknown
}

// IsPower reports whether the row takes a power or a root of its first operand.
func IsPower(row *library.Row) bool {
	return row == library.Expt || row.Name == "sqrt" || row.Name == "cbrt"
}

func (b ballsAt) Compute(row *library.Row, x, y Ball) Ball {
	if b.OverlapsTie && IsPower(row) && x.IsKnown() && x.Sign() == 0 {
		x = zero // A root has no value on part of the ball.
	}
	return b.Context.Compute(row, x, y)
}

func (b ballsAt) Choose(x, y Ball, branch func(arith.Order) []Ball) []Ball {
	switch excess := b.Sub(x, y); {
	case excess.Sign() < 0:
		return branch(arith.Less)
	case excess.Sign() > 0:
		return branch(arith.Greater)
	case excess.IsZero() && !b.NoTies, excess.IsKnown() && b.OverlapsTie:
		return branch(arith.Equal)
	}
	return []Ball{lacking(x, y)}
}
