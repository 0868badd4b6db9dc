package library

import (
	"fmt"
	"math"

	"example.com/srl/engine/internal/arith"
	floats "example.com/srl/engine/internal/elementary"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// inexact is a function that gives a float at every argument.
func inexact(name, latex, help string, f arith.Function, derivative string, aliases ...string) *Row {
	row := elementary(name, latex, help, f, 0, derivative, aliases...)
	row.Compute = func(m *meter.Meter, a, _ num.Number) num.Number { return num.Float(f.At(m, a)) }
	return row
}

// ofOne returns a function of one number as a row's Compute.
func ofOne(f func(*meter.Meter, num.Number) num.Number) func(*meter.Meter, num.Number, num.Number) num.Number {
	return func(m *meter.Meter, a, _ num.Number) num.Number { return f(m, a) }
}

// logarithmTo is the row of the logarithm to a fixed base.
func logarithmTo(base int64, example string, ofFloat func(float64) float64) *Row {
	name := fmt.Sprint("log", base)
	return &Row{
		Name: name, Usage: name + "(x)", Help: fmt.Sprintf("The logarithm to base %d, exact at its powers.", base), Example: example, LaTeX: fmt.Sprintf(`\log_{%d}`, base),
		Demands: oneNumber, OfFloat: ofFloat,
		Compute:    func(m *meter.Meter, a, _ num.Number) num.Number { return arith.LogBase(m, a, num.Int(base)) },
		Partials:   []string{fmt.Sprintf("1/(x*log(%d))", base)},
		FloatRules: []string{fmt.Sprintf("t/x/log(%d)", base)},
	}
}

func sign(_ *meter.Meter, a, _ num.Number) num.Number {
	if a.IsExact() {
		return num.Int(int64(a.Sign()))
	}
	return num.Float(signOfFloat(a.Float64()))
}

func signOfFloat(x float64) float64 {
	if x == 0 || math.IsNaN(x) {
		return math.Abs(x)
	}
	return math.Copysign(1, x)
}

// erfAtZero is 2/√π, the slope of erf there.
var erfAtZero = num.Float(2 / math.SqrtPi).String()

// overSecantLeg is the rule top/(|x|·√(x² - 1)), in which the square would overflow, or cancel near ±1.
func overSecantLeg(top string) string {
	return "if abs(x) < 1e9 then " + top + "/abs(x)/sqrt((x - 1)*(x + 1)) else " + top + "/x/x/sqrt(1 - 1/x/x)"
}

var furtherFunctions = group("Functions", added(
	elementary("sech", `\operatorname{sech}`, "The hyperbolic secant, 1/cosh(x).", arith.Sech, 0, "-(sech(x)*tanh(x))").
		withFloatRule("t*(-z)*tanh(x)"),
	elementary("csch", `\operatorname{csch}`, "The hyperbolic cosecant, 1/sinh(x).", arith.Csch, 0, "-(csch(x)*coth(x))").
		withFloatRule("t*(-z)*coth(x)"),
	elementary("coth", `\coth`, "The hyperbolic cotangent, 1/tanh(x).", arith.Coth, 0, "-csch(x)**2").
		withFloatRule("t*(-1)*csch(x)**2"),
	elementary("asec", `\operatorname{arcsec}`, "The inverse secant, acos(1/x).", arith.Asec, 1, "1/(abs(x)*sqrt(x*x - 1))", "arcsec").
		withFloatRule(overSecantLeg("t")),
	inexact("acsc", `\operatorname{arccsc}`, "The inverse cosecant, asin(1/x).", arith.Acsc, "-1/(abs(x)*sqrt(x*x - 1))", "arccsc").
		withFloatRule(overSecantLeg("t*(-1)")),
	inexact("acot", `\operatorname{arccot}`, "The inverse cotangent, from 0 to π: pi/2 - atan(x).", arith.Acot, "-1/(1 + x*x)", "arccot").
		withFloatRule("if abs(x) < 1e9 then t*(-1)/(1 + x*x) else t*(-1)/x/(x + 1/x)"),
	// In the formulas of every row the first argument is x, although here it is the height.
	&Row{Name: "atan2", Aliases: []string{"arctan2"}, Usage: "atan2(y, x)", Help: "The angle of the point (x, y), from -π to π.", Example: "atan2(1, -1)",
		Demands: twoNumbers, Compute: arith.Atan2, Partials: []string{"y/(x*x + y*y)", "-(x/(x*x + y*y))"}, Kink: "abs(x) + relu(y)", Jumps: true,
		FloatRules: []string{
			"if abs(x) < abs(y) then t/y/(1 + (x/y)**2) else t*y/x/x/(1 + (y/x)**2)",
			"if abs(y) < abs(x) then t*(-1)/x/(1 + (y/x)**2) else t*(-x)/y/y/(1 + (x/y)**2)",
		}},
	&Row{Name: "hypot", Usage: "hypot(x, y)", Help: "sqrt(x*x + y*y), with no overflow on the way.", Example: "hypot(3, 4)",
		Demands: twoNumbers, Compute: arith.Hypot, Partials: []string{"x/hypot(x, y)", "y/hypot(x, y)"}, Kink: "hypot(x, y)",
		FloatRules: []string{"t*x/z", "t*y/z"}},
	&Row{Name: "pow", Usage: "pow(x, y)", Help: "The same as x**y.", Example: "pow(2, 10)", Demands: []Demand{Lazy, Lazy}, Source: "λx.λy.x**y"},
	&Row{Name: "cbrt", Usage: "cbrt(x)", Help: "The real cube root, exact where abs(x)**(1/3) is.", Example: "cbrt(-27/8)", LaTeX: `\sqrt[3]{#1}`,
		Demands: oneNumber, Compute: ofOne(arith.Cbrt), OfFloat: math.Cbrt, Partials: []string{"1/(3*cbrt(x)**2)"}, FloatRules: []string{"t/3/z/z"}},
	elementary("expm1", "", "exp(x) - 1, with all its digits near 0.", arith.Expm1, 0, "exp(x)").
		withFloatRule("if x > -700 then t*exp(x) else t*exp(x/2)**2"),
	elementary("log1p", "", "log(1 + x), with all its digits near 0.", arith.Log1p, 0, "1/(1 + x)").
		withFloatRule("t/(1 + x)"),
	logarithmTo(2, "log2(1/8)", floats.Log2),
	logarithmTo(10, "log10(1000)", floats.Log10),
	&Row{Name: "logb", Usage: "logb(x, base)", Help: "The logarithm to any base, exact where it is a simple fraction. It is also written log(x, base).", Example: "logb(8, 4)", LaTeX: `\log_{#2}\left(#1\right)`,
		Demands: twoNumbers, Compute: arith.LogBase, Partials: []string{"1/(x*log(y))", "-(log(x)/(y*log(y)**2))"},
		FloatRules: []string{"t/x/log(y)", "t*(-z)/y/log(y)"}},
	&Row{Name: "sign", Aliases: []string{"sgn"}, Usage: "sign(x)", Help: "-1, 0 or 1, as x is negative, zero or positive.", Example: "sign(-2)", LaTeX: `\operatorname{sgn}`,
		Demands: oneNumber, Compute: sign, OfFloat: signOfFloat, Partials: []string{"0"}, Kink: "x", Jumps: true},
	inexact("softplus", "", "log(1 + exp(x)), with no overflow on the way.", arith.Softplus, "sigmoid(x)"),
	elementary("erf", `\operatorname{erf}`, "The error function.", arith.Erf, 0, erfAtZero+"*exp(-x**2)").
		withBookForm("2/sqrt(pi)*exp(-x**2)").
		withFloatRule("t*"+erfAtZero+"*bell(x)**2"),
	// exp(-x**2/2), for the rule above. With no help text, only the library can name it.
	elementary("bell", "", "", arith.Bell, 0, "-(x*exp(-x**2/2))").
		withFloatRule("t*(-x)*z"),
	&Row{Name: "lgamma", Aliases: []string{"gammaln"}, Usage: "lgamma(x)", Help: "The logarithm of |Γ(x)|. lgamma(n + 1) is that of n factorial.", Example: "deriv(lgamma)", LaTeX: `\ln\Gamma\left(#1\right)`,
		Demands: oneNumber, Compute: ofOne(arith.Lgamma), OfFloat: floats.Lgamma, Partials: []string{"digamma(x)"}},
	&Row{Name: "digamma", Usage: "digamma(x)", Help: "The derivative of lgamma.", Example: "deriv(digamma)", LaTeX: `\psi`,
		Demands: oneNumber, OfFloat: floats.Digamma, Partials: []string{"polygamma(1, x)"},
		Compute: func(m *meter.Meter, a, _ num.Number) num.Number { return arith.Polygamma(m, num.Int(0), a) }},
	&Row{Name: "polygamma", Usage: "polygamma(n, x)", Help: fmt.Sprintf("Derivative number n of digamma. It is nan unless n is a whole number from 0 to %d.", floats.HighestPolygamma),
		Example: "deriv(polygamma(1))", LaTeX: `\psi^{(#1)}\left(#2\right)`,
		Demands: twoNumbers, Compute: arith.Polygamma, Partials: []string{"0", "polygamma(x + 1, y)"}},
)...)
