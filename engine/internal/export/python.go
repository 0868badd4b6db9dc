package export

import (
	"fmt"
	"strings"
)

// Python raises an error where SRL gives inf or nan, so an operation that might
// goes through a helper. No name of the user's starts with _, as a helper's does.
var python = &language{
	spell: spellPython, helpers: pythonHelpers, helperPrefix: "_",
	inf: "math.inf", nan: "math.nan", minusZero: "-0.0", plainIntegers: true,
	constants: map[string]string{pi: "math.pi", euler: "math.e"},
	isReserved: among(`False None True and as assert async await break class continue def del elif else except finally for from
		global if import in is lambda nonlocal not or pass raise return try while with yield math functools abs min max`),
	isGlobal: among("OverflowError ValueError enumerate range round"),
	assign:   func(name string, c code) string { return name + " = " + c.text },
	file:     pythonFile, subscripts: layout.indices,
}

func spellPython(s site) code {
	library := call("math." + s.op + "(#1)")
	helper := call("$" + s.op + "(#1)")
	switch s.op {
	case choice:
		return code{"#2 if #1 else #3", loosest, [3]int{logicLevel, testLevel, loosest}}
	case conjunction, disjunction:
		return connective(" " + s.op + " ")
	case complement:
		return code{"not #1", notLevel, [3]int{testLevel}}
	case finiteness:
		return code{text: "math.isfinite(#1)", level: testLevel}
	case "+", "-", "*":
		return pythonRing(s)
	case "/":
		return plainIf(!s.b.zero, operators["/"], call("$divide(#1, #2)"))
	case negation:
		return s.negated(fromZero("0"))
	case "expt":
		return pythonPower(s)
	case "abs":
		return call("abs(#1)")
	case "min", "max":
		// Python's own drop a nan that comes second.
		return plainIf(!s.b.nan, call(s.op+"(#1, #2)"), call("$"+s.op+"(#1, #2)"))
	case "relu":
		return plainIf(!(s.signed && s.a.minusZero), call("max(#1, 0)"), helper)
	case "floor":
		return plainIf(s.a.isFinite(), library, helper)
	case "div", "mod":
		// Python gives a zero result another sign than SRL does.
		operator := map[string]string{"div": " // ", "mod": " % "}[s.op]
		signsAgree := !s.signed || !s.a.mayBeNegative() && !s.b.mayBeNegative()
		return plainIf(!s.b.zero && signsAgree, infix(operator, productLevel), call("$"+s.op+"(#1, #2)"))
	case "sec":
		return plainIf(!s.a.mayBeInfinite(), quotient("1.0 / math.cos(#1)"), quotient("1.0 / $cos(#1)"))
	case "csc", "cot":
		f := reciprocalOf[s.op]
		return plainIf(!s.a.mayBeInfinite() && !s.a.zero, quotient("1.0 / math."+f+"(#1)"), call("$divide(1.0, $"+f+"(#1))"))
	case "atan2", "hypot":
		return call("math." + s.op + "(#1, #2)")
	case "logb", "polygamma":
		return call("$" + s.op + "(#1, #2)")
	case "sigmoid":
		return quotient("math.exp(min(#1, 0)) / (1 + math.exp(-abs(#1)))")
	}
	if c, isOperator := operators[s.op]; isOperator {
		return c
	}
	return plainIf(shapes[s.op].isSafeOn(s.a), library, helper)
}

// pythonRing spells a sum, a difference or a product. Ints have no -0.0, and can
// outgrow the floats, so where that may tell, the first operand becomes a float.
func pythonRing(s site) code {
	c := operators[s.op]
	differs := !s.result.integer || s.op == "*" && s.signed && s.result.minusZero
	if s.a.integer && s.b.integer && differs {
		c.text = "1.0 * " + c.text
		c.least[0] = signLevel
	}
	return c
}

// pythonPower spells a power. ** raises an error on overflow, and has complex results.
func pythonPower(s site) code {
	exponent := s.operands[1]
	isInteger := exponent.op == constant && exponent.bounds.integer
	isDefined := (s.b.whole || s.a.low >= 0) && (s.b.low >= 0 || !s.a.zero)
	isSafe := isDefined && (!s.result.mayBeInfinite() || s.b.within(0, 1))
	switch {
	case isSafe && isInteger && (!s.a.integer || s.result.integer):
		return code{"#1**#2", powerLevel, [3]int{tightest, signLevel}}
	case isSafe:
		return call("math.pow(#1, #2)")
	case exponent.is(2) && !s.a.integer:
		return code{"#1 * #1", productLevel, [3]int{signLevel}}
	}
	return call("$power(#1, #2)")
}

var pythonHelpers = map[string]string{
	"divide": `def $divide(a, b):
    return a / b if b != 0 else a * math.copysign(math.inf, b)`,
	"power": `def $power(x, y):
    try:
        return math.pow(x, y)
    except (OverflowError, ValueError):
        if x < 0 and y % 1 != 0:
            return math.nan
        return math.copysign(math.inf, x) if y % 2 == 1 else math.inf`,
	"min": `def $min(a, b):
    return b if math.isnan(b) else min(a, b)`,
	"max": `def $max(a, b):
    return b if math.isnan(b) else max(a, b)`,
	"relu": `def $relu(x):
    return 0.0 if x <= 0 else x`,
	"floor": `def $floor(x):
    return math.floor(x) + 0.0 if math.isfinite(x) else x`,
	"mod": `def $mod(a, b):
    if b == 0:
        return math.nan
    return a % b if a % b != 0 else math.copysign(0.0, a)`,
	"div": `def $div(a, b):
    if b == 0:
        return math.nan
    return a // b if a // b != 0 else math.copysign(0.0, b)`,
	"sqrt": `def $sqrt(x):
    return math.sqrt(x) if x >= 0 else math.nan`,
	"log": logarithmic("log", "0"), "log2": logarithmic("log2", "0"), "log10": logarithmic("log10", "0"), "log1p": logarithmic("log1p", "-1"),
	"logb": `def $logb(x, base):
    z = $divide($log(x), $log(base))
    whole = round(z, 0)
    return whole if abs(z - whole) < 1e-9 and $power(base, whole) == x else z`,
	"lgamma": `def $lgamma(x):
    try:
        return math.lgamma(x)
    except (OverflowError, ValueError):
        return math.inf`,
	"polygamma": `def $polygamma(n, x):
    if not (0 <= n <= 100 and n % 1 == 0 and x > -math.inf):
        return math.nan
    sign = 1 if n % 2 == 1 else -1
    if x > 0:
        return sign * $hurwitz(n, x)
    if x % 1 == 0 and sign > 0:
        return math.inf
    if x % 1 == 0:
        return -math.copysign(math.inf, x) if x == 0 else math.nan
    return sign * $hurwitz(n, x % 1) + $hurwitz(n, -x % 1) - $hurwitz(n, 1 - x)`,
	"hurwitz": `def $hurwitz(n, x):
    # n! times the sum of (x + k)**-(n + 1), by Euler and Maclaurin. If n is 0, -digamma(x).
    total, y = 0.0, x
    while y < 16 + 2 * n:
        total += (x / y) ** n / y
        y += 1
    rest, term = (1 / n if n > 0 else -math.log(y)) + 0.5 / y, (n + 1) / 2 / y / y
    for j, bernoulli in enumerate([1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6], 1):
        rest += bernoulli * term
        term *= (n + 2 * j) * (n + 2 * j + 1) / ((2 * j + 1) * (2 * j + 2)) / y / y
    total += (x / y) ** n * rest if x < y else rest
    for k in range(math.floor(n)):
        total *= (k + 1) / x
    return total`,
	"atanh": `def $atanh(x):
    if abs(x) == 1:
        return x * math.inf
    return math.atanh(x) if abs(x) < 1 else math.nan`,
	"exp": overflowing("exp", "math.inf"), "cosh": overflowing("cosh", "math.inf"), "sinh": overflowing("sinh", "x * math.inf"),
	"expm1": overflowing("expm1", "math.inf"),
	"sin":   partial("sin", "math.isfinite(x)"), "cos": partial("cos", "math.isfinite(x)"), "tan": partial("tan", "math.isfinite(x)"),
	"asin": partial("asin", "abs(x) <= 1"), "acos": partial("acos", "abs(x) <= 1"), "acosh": partial("acosh", "x >= 1"),
}

func overflowing(name, result string) string {
	return fmt.Sprintf("def $%[1]s(x):\n    try:\n        return math.%[1]s(x)\n    except OverflowError:\n        return %s", name, result)
}

func logarithmic(name, pole string) string {
	return fmt.Sprintf("def $%[1]s(x):\n    if x == %[2]s:\n        return -math.inf\n    return math.%[1]s(x) if x > %[2]s else math.nan", name, pole)
}

func partial(name, domain string) string {
	return fmt.Sprintf("def $%[1]s(x):\n    return math.%[1]s(x) if %s else math.nan", name, domain)
}

func pythonFile(w *writer, name string) string {
	body := strings.Join(append(w.statements, "return "+w.list(w.result, "[", "]")), "\n    ")
	parameters := strings.Join(w.signature(func(p *parameter) string { return p.name }), ", ")
	definition := fmt.Sprintf("%sdef %s(%s):\n    %s\n", w.shapesComment("# ", ""), name, parameters, body)
	source := strings.Join(w.withHelpers(definition), "\n\n\n")
	if strings.Contains(source, "math.") {
		return "import math\n\n\n" + source
	}
	return source
}
