package export

import (
	"fmt"
	"regexp"
	"strings"

	"example.com/srl/engine/internal/library"
)

// A list is written to an array, row by row.
var c99 = &language{
	spell: spellC, helpers: cHelpers, helperPrefix: "srl_",
	inf: "INFINITY", nan: "NAN", minusZero: "-0.0",
	// M_PI and M_E are no part of standard C.
	constants: map[string]string{pi: library.Pi.Value.String(), euler: library.E.Value.String()}, assignsConstants: true,
	isReserved: reservedInC, isGlobal: declaredInC,
	assign: func(name string, c code) string {
		if c.level == logicLevel {
			return "const int " + name + " = " + c.text + ";"
		}
		return "const double " + name + " = " + c.text + ";"
	},
	file: cFile, subscripts: cSubscripts,
}

func spellC(s site) code {
	switch s.op {
	case choice:
		return code{"#1 ? #2 : #3", loosest, [3]int{logicLevel, testLevel, loosest}}
	case finiteness:
		return code{text: "isfinite(#1)", level: testLevel}
	case negation:
		tested := code{"#1 == 0.0 ? 0.0 : -#1", loosest, [3]int{powerLevel}}
		return s.negated(plainIf(!misleadsGCC(s.operands[0]), fromZero("0.0"), tested))
	case "-":
		if s.signed && s.operands[0].is(0) && !s.a.minusZero && s.b.zero && misleadsGCC(s.operands[1]) {
			return code{"#2 == 0.0 ? 0.0 : -#2", loosest, [3]int{1: powerLevel}}
		}
	case "expt":
		return call("pow(#1, #2)")
	case "abs":
		return call("fabs(#1)")
	case "min", "max":
		// fmin and fmax drop a nan, and may give either of two zeros.
		order := map[string]string{"min": "<=", "max": ">="}[s.op]
		careful := code{"#1 " + order + " #2 || isnan(#1) ? #1 : #2", loosest, [3]int{sumLevel, sumLevel}}
		return plainIf(!s.result.nan && !s.tieMatters(), call("f"+s.op+"(#1, #2)"), careful)
	case "relu":
		careful := code{"#1 <= 0.0 ? 0.0 : #1", loosest, [3]int{sumLevel}}
		return plainIf(!s.a.nan && !(s.signed && s.a.minusZero), call("fmax(#1, 0.0)"), careful)
	case "floor":
		return plainIf(!(s.signed && s.a.minusZero), call("floor(#1)"), code{text: "floor(#1) + 0.0", level: sumLevel})
	case "mod":
		nothing := "0.0"
		if s.signed && s.result.minusZero {
			nothing = "-0.0" // adding it keeps the sign of a zero
		}
		return code{"fmod(#1, #2) + (fmod(#1, #2) * copysign(1.0, #2) < 0 ? #2 : " + nothing + ")", sumLevel, [3]int{loosest, testLevel}}
	case "div":
		// It starts from the remainder, since x/y may round up to a whole number.
		return code{"round((#1 - fmod(#1, #2)) / #2) - (fmod(#1, #2) * copysign(1.0, #2) < 0)", sumLevel, [3]int{sumLevel, signLevel}}
	case "sec", "csc", "cot":
		return quotient("1.0 / " + reciprocalOf[s.op] + "(#1)")
	case "atan2", "hypot":
		return call(s.op + "(#1, #2)")
	case "logb", "polygamma":
		return call("$" + s.op + "(#1, #2)")
	case "sigmoid":
		plain := code{"1.0 / (1.0 + exp(-#1))", productLevel, [3]int{tightest}}
		return plainIf(s.a.low >= -largestExponent, plain, quotient("exp(fmin(#1, 0.0)) / (1.0 + exp(-fabs(#1)))"))
	}
	if c, isOperator := operators[s.op]; isOperator {
		return c
	}
	return call(s.op + "(#1)")
}

var cHelpers = map[string]string{
	"logb": cHelper("logb", `(double x, double base)
{
    const double z = log(x) / log(base), whole = round(z);
    return fabs(z - whole) < 1e-9 && pow(base, whole) == x ? whole : z;
}`),
	"polygamma": cHelper("polygamma", `(double n, double x)
{
    const double sign = 2 * fmod(n, 2) - 1;
    if (!(0 <= n && n <= 100 && n == floor(n) && x > -INFINITY))
        return NAN;
    if (x > 0)
        return sign * $hurwitz(n, x);
    if (x == floor(x))
        return sign > 0 ? INFINITY : x == 0 ? -1 / x : NAN;
    return sign * $hurwitz(n, x - floor(x)) + $hurwitz(n, ceil(x) - x) - $hurwitz(n, 1 - x);
}`),
	"hurwitz": cHelper("hurwitz", `(double n, double x)
{
    /* n! times the sum of (x + k)**-(n + 1), by Euler and Maclaurin. If n is 0, -digamma(x). */
    const double bernoulli[] = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6};
    double total = 0, y = x;
    for (; y < 16 + 2 * n; y++)
        total += pow(x / y, n) / y;
    double rest = (n > 0 ? 1 / n : -log(y)) + 0.5 / y, term = (n + 1) / 2 / y / y;
    for (int j = 1; j <= 7; j++) {
        rest += bernoulli[j - 1] * term;
        term *= (n + 2 * j) * (n + 2 * j + 1) / ((2 * j + 1) * (2 * j + 2)) / y / y;
    }
    total += x < y ? pow(x / y, n) * rest : rest;
    for (int k = 1; k <= n; k++)
        total *= k / x;
    return total;
}`),
}

// cHelper guards a helper's definition, so that several exports can share a file.
func cHelper(name, definition string) string {
	return fmt.Sprintf("#ifndef $%[1]s\n#define $%[1]s $%[1]s\nstatic double $%[1]s%[2]s\n#endif", name, definition)
}

// misleadsGCC reports whether GCC may take 0.0 - x for -x. It does so where it can
// see that x is never -0.0, though the two differ at 0.0.
func misleadsGCC(x *node) bool {
	return !x.bounds.minusZero
}

func cFile(w *writer, name string) string {
	kind, parameters, statements := "double", w.signature(cDeclaration), w.statements
	if w.result.leaf != nil {
		statements = append(statements, "return "+w.express(w.result.leaf.value, nil).text+";")
	} else {
		out, leaves := w.names.claim("out"), w.result.leaves()
		kind = "void"
		parameters = append(parameters, fmt.Sprintf("double %s[%d]", out, max(len(leaves), 1)))
		for i, leaf := range leaves {
			statements = append(statements, fmt.Sprintf("%s[%d] = %s;", out, i, w.express(leaf.value, nil).text))
		}
	}
	if len(parameters) == 0 {
		parameters = []string{"void"}
	}
	definition := fmt.Sprintf("%s %s(%s)\n{\n    %s\n}\n", w.shapesComment("/* ", " */")+kind, name, strings.Join(parameters, ", "), strings.Join(statements, "\n    "))
	return "#include <math.h>\n\n" + strings.Join(w.withHelpers(definition), "\n\n")
}

// cLayout returns l if it is a rectangle, and else a vector of its numbers.
func cLayout(l layout) layout {
	if _, isRectangle := l.lengths(); isRectangle {
		return l
	}
	return rectangle([]int{l.count()})
}

func cSubscripts(l layout) []string { return cLayout(l).indices() }

func cDeclaration(p *parameter) string {
	switch {
	case !p.isList:
		return "double " + p.name
	case !p.layout.isList:
		return "const double *" + p.name
	}
	declaration := "const double " + p.name
	lengths, _ := cLayout(p.layout).lengths()
	for _, n := range lengths {
		declaration += fmt.Sprintf("[%d]", n)
	}
	return declaration
}

var (
	keywordInC = among(`alignas alignof asm auto bool break case char const constexpr continue default do double else enum extern
		false float for goto if inline int long nullptr register restrict return short signed sizeof static static_assert struct
		switch thread_local true typedef typeof typeof_unqual union unsigned void volatile while linux unix i386
		INFINITY NAN NULL MAXFLOAT HUGE HUGE_VAL HUGE_VALF HUGE_VALL DOMAIN SING OVERFLOW UNDERFLOW TLOSS PLOSS math_errhandling
		pow fabs fmin fmax fmod round copysign floor sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh`)
	macroInC = regexp.MustCompile(`^(FP|M|MATH)_[A-Z0-9_]*[A-Z0-9]$`)
	// What math.h declares, and what compilers know without a header.
	functionInC = regexp.MustCompile(`^(a?(sin|cos|tan)h?|atan2|cbrt|ceil|copysign|drem|erfc?|exp(2|10|m1)?|fabs|fdim|finite|floor|fma|fmax|fmin|fmod|` +
		`frexp|[lt]?gamma|hypot|ilogb|[jy][01n]|ldexp|l?l?(rint|round)|log(10|1p|2|b)?|modf|nan|nearbyint|next(after|toward)|pow|remainder|remquo|` +
		`scalbl?n?|significand|sqrt|trunc|conj|c(abs|arg|exp|imag|log|pow|proj|real|sqrt))[fl]?$|^(is(finite|inf|nan|normal|less|greater|unordered)\w*|fpclassify|signbit|signgam|` +
		`float_t|double_t|main|abort|l?l?abs|exit|free|index|[cm]alloc|printf|puts)$`)
)

func reservedInC(name string) bool { return keywordInC(name) || macroInC.MatchString(name) }

func declaredInC(name string) bool { return functionInC.MatchString(name) }
