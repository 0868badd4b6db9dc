package library

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

var (
	oneNumber  = []Demand{Number}
	twoNumbers = []Demand{Number, Number}
	oneLazy    = []Demand{Lazy}
	oneList    = []Demand{List}
	oneTree    = []Demand{Tree}
)

func whole(n num.Number) int64 {
	i, _ := arith.Whole(n)
	return i
}

func comparison(name, words string, accepts arith.Order) *Row {
	usage := "a " + name + " b"
	if name == "=" {
		usage = "a == b"
	}
	return &Row{Name: name, Usage: usage, Help: "Whether the number a " + words + " b.", Example: "(" + name + ")(1, 2)", Demands: twoNumbers, Accepts: accepts}
}

var logic = group("Logic",
	&Row{Name: "true", Usage: "true", Help: "The truth value that selects the first of two arguments.", Example: "true(a, b)", Source: "λu.λv.u"},
	&Row{Name: "false", Usage: "false", Help: "The truth value that selects the second of two arguments.", Example: "false(a, b)", Source: "λu.λv.v"},
	&Row{Name: "not", Usage: "not(p)", Help: "The opposite truth value.", Example: "not(1 < 2)", Source: "λp.p(false, true)"},
	&Row{Name: "and", Usage: "and(p, q)", Help: "True if both are. It does not evaluate q if p is false.", Example: "and(1 < 2, 2 < 3)", Source: "λp.λq.p(q, false)"},
	&Row{Name: "or", Usage: "or(p, q)", Help: "True if either is. It does not evaluate q if p is true.", Example: "or(2 < 1, 2 < 3)", Source: "λp.λq.p(true, q)"},
	&Row{Name: "cond", Usage: "cond(p, a, b)", Help: "The same as if p then a else b.", Example: "cond(1 < 2, a, b)", Source: "λp.λq.λr.p(q, r)"},
	&Row{Name: "zero", Usage: "zero(n)", Help: "Whether the number n is 0.", Example: "zero(0)", Demands: oneNumber, Accepts: arith.Equal},
	&Row{Name: "nil", Aliases: []string{"null"}, Usage: "nil(xs)", Help: "Whether the list is empty.", Example: "nil([])", Demands: []Demand{List}},
	comparison("=", "equals", arith.Equal),
	comparison("!=", "differs from", arith.Less|arith.Greater|arith.Unordered),
	comparison("<", "is less than", arith.Less),
	comparison("<=", "is at most", arith.Less|arith.Equal),
	comparison(">", "is greater than", arith.Greater),
	comparison(">=", "is at least", arith.Greater|arith.Equal),
)

func constant(f float64) *num.Number { return new(num.Float(f)) }

// choose returns min or max: a if it stands in that order to b, or is nan. Beside
// a float the choice is a float, unless that would lose it.
func choose(order arith.Order) func(*meter.Meter, num.Number, num.Number) num.Number {
	return func(m *meter.Meter, a, b num.Number) num.Number {
		if arith.Compare(m, a, b)&order == 0 && !arith.IsNaN(a) {
			a, b = b, a
		}
		if a.IsExact() && !b.IsExact() && !arith.Lost(a) {
			return num.Float(a.Float64())
		}
		return a
	}
}

func absolute(m *meter.Meter, a, _ num.Number) num.Number {
	switch {
	case !a.IsExact():
		return num.Float(math.Abs(a.Float64()))
	case a.Sign() < 0:
		return arith.Sub(m, num.Int(0), a)
	}
	return a
}

var arithmetic = group("Numbers",
	&Row{Name: "+", Usage: "a + b", Help: "The sum.", Example: "7 + 8", Demands: twoNumbers, Compute: arith.Add, Partials: []string{"1", "1"}},
	&Row{Name: "-", Usage: "a - b", Help: "The difference. -x is 0 - x.", Example: "7 - 8", Demands: twoNumbers, Compute: arith.Sub, Partials: []string{"1", "0 - 1"}},
	&Row{Name: "*", Usage: "a*b", Help: "The product.", Example: "6*7", Demands: twoNumbers, Compute: arith.Mul, Partials: []string{"y", "x"}},
	&Row{Name: "/", Usage: "a/b", Help: "The quotient, exact for exact numbers.", Example: "6/4", Demands: twoNumbers, Compute: arith.Quo, Partials: []string{"1/y", "-(x/(y*y))"},
		FloatRules: []string{"t/y", "if normal(z) then t*(-z)/y else t*(-x)/y/y"}},
	&Row{Name: "succ", Usage: "succ(n)", Help: "n + 1.", Example: "succ(2)", Source: "λn.n + 1"},
	&Row{Name: "pred", Usage: "pred(n)", Help: "n - 1.", Example: "pred(2)", Source: "λn.n - 1"},
	&Row{Name: "abs", Usage: "abs(x)", Help: "The absolute value. Its derivative at 0 is 0.", Example: "abs(-3)", LaTeX: `\left|#1\right|`,
		Demands: oneNumber, Compute: absolute, Partials: []string{"if x < 0 then -1 else if x > 0 then 1 else 0"}, BookForm: "x/abs(x)", Kink: "x"},
	&Row{Name: "min", Usage: "min(a, b)", Help: "The smaller number, or a if they are equal.", Example: "min(2, 3)", LaTeX: `\min`,
		Demands: twoNumbers, Compute: choose(arith.Less | arith.Equal), Partials: []string{"if x <= y then 1 else 0", "if x <= y then 0 else 1"}, Kink: "x - y"},
	&Row{Name: "max", Usage: "max(a, b)", Help: "The larger number, or a if they are equal.", Example: "max(2, 3)", LaTeX: `\max`,
		Demands: twoNumbers, Compute: choose(arith.Greater | arith.Equal), Partials: []string{"if x >= y then 1 else 0", "if x >= y then 0 else 1"}, Kink: "x - y"},
	&Row{Name: "relu", Usage: "relu(x)", Help: "max(x, 0). Its derivative at 0 is 0.", Example: "relu(-3)", Demands: oneNumber, Partials: []string{"if x > 0 then 1 else 0"}, Kink: "x",
		Compute: func(m *meter.Meter, a, _ num.Number) num.Number { return choose(arith.Greater)(m, a, num.Int(0)) }},
	&Row{Name: "div", Usage: "div(a, b)", Help: "a/b, rounded down.", Example: "div(7, 2)", Demands: twoNumbers, Compute: arith.Div, Partials: []string{"0", "0"}, Kink: "mod(x, y)", Jumps: true},
	&Row{Name: "mod", Usage: "mod(a, b)", Help: "The remainder, with the sign of b.", Example: "mod(-7, 2)", Demands: twoNumbers, Compute: arith.Mod, Partials: []string{"1", "-div(x, y)"}, Kink: "mod(x, y)", Jumps: true},
	&Row{Name: "floor", Usage: "floor(x)", Help: "The greatest integer not above x, always exact.", Example: "floor(2.5)", LaTeX: `\left\lfloor #1\right\rfloor`, Demands: oneNumber, Partials: []string{"0"}, Kink: "mod(x, 1)", Jumps: true,
		Compute: func(m *meter.Meter, a, _ num.Number) num.Number { return arith.Floor(m, a) }},
	&Row{Name: "float", Usage: "float(x)", Help: "The nearest float.", Example: "float(1/3)", Demands: oneNumber, Partials: []string{"1"},
		Compute: func(_ *meter.Meter, a, _ num.Number) num.Number { return num.Float(a.Float64()) }},
	// The exact value of a finite float. It is a helper for derivatives that pass outside the floats.
	&Row{Name: "fraction", Demands: oneNumber, Partials: []string{"1"},
		Compute: func(_ *meter.Meter, a, _ num.Number) num.Number { return num.Rat(a.Rat()) }},
	&Row{Name: "pi", Usage: "pi", Help: "The float nearest to π.", Example: "pi", Value: constant(math.Pi)},
	&Row{Name: "inf", Usage: "inf", Help: "The float infinity.", Example: "1/inf", Value: constant(math.Inf(1))},
	&Row{Name: "nan", Usage: "nan", Help: "The float that is not a number.", Example: "nan == nan", Value: constant(math.NaN())},
)

// elementary is a function of floats. At the one argument easy its value is
// rational, and an exact argument gives it exactly; or it has a pole there.
func elementary(name, latex, help string, f arith.Function, easy int64, derivative string, aliases ...string) *Row {
	return &Row{
		Name: name, Aliases: aliases, Usage: name + "(x)", Help: help, Example: "deriv(" + name + ")", LaTeX: latex,
		Demands: oneNumber, OfFloat: f.OfFloat, Partials: []string{derivative},
		Compute: func(m *meter.Meter, a, _ num.Number) num.Number {
			y := num.Float(f.At(m, a))
			if !a.Is(easy) {
				return y
			}
			if y.Rat() == nil {
				arith.CheckDivisor(num.Int(0))
			}
			return num.Rat(y.Rat())
		},
	}
}

func (r *Row) withFloatRule(rule string) *Row {
	r.FloatRules = []string{rule}
	return r
}

func (r *Row) withBookForm(derivative string) *Row {
	r.BookForm = derivative
	return r
}

// oneLessSquare is 1 - x*x. Near ±1 only its factors keep their digits, and near 0 their derivatives would cancel.
const oneLessSquare = "if abs(x) < 0.5 then 1 - x*x else (1 - x)*(1 + x)"

// powerRule is t*y*x**(y - 1). Below 1/2, y - 1 would be rounded, so the rule uses z/x
// where it can. The slope of x**0.0 is zero at 0 too.
const powerRule = `if y >= 0.5 then t*y*x**(y - 1)
	else if y == 0 then (if x == 0 then t*y*z else t*y*z/x)
	else if normal(z) then t*y*z/x
	else t*y*x**(y - 1)`

func logarithm(m *meter.Meter, a, _ num.Number) num.Number {
	if a.Is(1) {
		return num.Int(0)
	}
	return num.Float(arith.Log.At(m, a))
}

var functions = group("Functions",
	&Row{Name: "expt", Usage: "expt(x, y)", Help: "The power, also written x**y or x^y.", Example: "2**-2",
		Demands: twoNumbers, Compute: arith.Pow, Partials: []string{"y*x**(y - 1)", "x**y*log(x)"},
		FloatRules: []string{powerRule, "t*z*log(x)"}},
	&Row{Name: "sqrt", Usage: "sqrt(x)", Help: "The square root, exact where it comes out even.", Example: "sqrt(9/4)", LaTeX: `\sqrt{#1}`, Demands: oneNumber, Partials: []string{"1/(2*sqrt(x))"},
		FloatRules: []string{"if z == 0 then t*(1/z) else t/(2*z)"}, OfFloat: math.Sqrt,
		Compute: func(m *meter.Meter, a, _ num.Number) num.Number { return arith.Sqrt(m, a) }},
	elementary("exp", `\exp`, "The exponential function.", arith.Exp, 0, "exp(x)").
		withFloatRule("t*z"),
	&Row{Name: "log", Aliases: []string{"ln"}, Usage: "log(x)", Help: "The natural logarithm. log(x, base) is logb(x, base).", Example: "deriv(log)", LaTeX: `\ln`,
		Demands: oneNumber, Compute: logarithm, OfFloat: arith.Log.OfFloat, Partials: []string{"1/x"}, FloatRules: []string{"t/x"}},
	elementary("sin", `\sin`, "The sine of an angle in radians.", arith.Sin, 0, "cos(x)"),
	elementary("cos", `\cos`, "The cosine.", arith.Cos, 0, "-sin(x)"),
	elementary("tan", `\tan`, "The tangent.", arith.Tan, 0, "sec(x)**2"),
	elementary("sec", `\sec`, "The secant, 1/cos(x).", arith.Sec, 0, "sec(x)*tan(x)"),
	elementary("csc", `\csc`, "The cosecant, 1/sin(x).", arith.Csc, 0, "-(csc(x)*cot(x))").
		withFloatRule("t*(-z)*cot(x)"),
	elementary("cot", `\cot`, "The cotangent, 1/tan(x).", arith.Cot, 0, "-csc(x)**2").
		withFloatRule("t*(-1)*csc(x)**2"),
	elementary("asin", `\arcsin`, "The inverse sine.", arith.Asin, 0, "1/sqrt(1 - x*x)", "arcsin").
		withFloatRule("t/sqrt("+oneLessSquare+")"),
	elementary("acos", `\arccos`, "The inverse cosine.", arith.Acos, 1, "-1/sqrt(1 - x*x)", "arccos").
		withFloatRule("t*(-1)/sqrt("+oneLessSquare+")"),
	elementary("atan", `\arctan`, "The inverse tangent.", arith.Atan, 0, "1/(1 + x*x)", "arctan").
		withFloatRule("if abs(x) < 1e9 then t/(1 + x*x) else t/x/(x + 1/x)"),
	elementary("sinh", `\sinh`, "The hyperbolic sine.", arith.Sinh, 0, "cosh(x)"),
	elementary("cosh", `\cosh`, "The hyperbolic cosine.", arith.Cosh, 0, "sinh(x)"),
	elementary("tanh", `\tanh`, "The hyperbolic tangent.", arith.Tanh, 0, "1 - tanh(x)**2").
		withBookForm("sech(x)**2").
		withFloatRule("if abs(x) < 1 then t*(1 - z*z) else t*sech(x)**2"),
	elementary("asinh", "", "The inverse hyperbolic sine.", arith.Asinh, 0, "1/sqrt(x*x + 1)", "arcsinh").
		withFloatRule("if abs(x) < 1e9 then t/sqrt(x*x + 1) else t/abs(x)/sqrt(1 + 1/x/x)"),
	elementary("acosh", "", "The inverse hyperbolic cosine.", arith.Acosh, 1, "1/sqrt(x*x - 1)", "arccosh").
		withFloatRule("if abs(x) < 1e9 then t/sqrt((x - 1)*(x + 1)) else t/abs(x)/sqrt(1 - 1/x/x)"),
	elementary("atanh", "", "The inverse hyperbolic tangent.", arith.Atanh, 0, "1/(1 - x*x)", "arctanh").
		withFloatRule("t/("+oneLessSquare+")"),
	elementary("sigmoid", "", "The logistic function, 1/(1 + exp(-x)).", arith.Sigmoid, 0, "sigmoid(x)*(1 - sigmoid(x))").
		withFloatRule("t*sech(x/2)**2/4"),
)
