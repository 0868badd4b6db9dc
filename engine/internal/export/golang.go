package export

import (
	"fmt"
	"go/format"
	"strings"
)

// Go's helpers are local to the function, so that several exports can share a package.
var golang = &language{
	spell: spellGo, helpers: goHelpers,
	inf: "math.Inf(1)", nan: "math.NaN()", minusZero: "math.Copysign(0, -1)",
	// Go does arithmetic on constants with other rounding, and refuses some.
	constants: map[string]string{pi: "math.Pi", euler: "math.E"}, assignsConstants: true,
	isReserved: among(`break case chan const continue default defer else fallthrough for func go goto if import interface map
		package range return select struct switch type var math float64 min max`),
	isGlobal: among("init main"),
	assign: func(name string, c code) string {
		return name + " := " + strings.ReplaceAll(c.text, "@", name)
	},
	file: goFile, subscripts: goSubscripts,
}

func spellGo(s site) code {
	library := call("math." + capitalized(s.op) + "(#1)")
	helper := call("$" + s.op + "(#1)")
	switch s.op {
	case choice:
		return code{text: "#3\nif #1 {\n@ = #2\n}"}
	case finiteness:
		return code{text: "math.Abs(#1) <= math.MaxFloat64", level: testLevel}
	case negation:
		return s.negated(fromZero("0.0"))
	case "expt":
		isRight := s.b.within(-1024, 1024) && (s.b.whole || s.operands[1].is(0.5) || s.a.absolute().low >= smallestNormal)
		return plainIf(isRight, call("math.Pow(#1, #2)"), call("$pow(#1, #2)"))
	case "min":
		return plainIf(!s.tieMatters(), call("min(#1, #2)"), call("$smaller(#1, #2)"))
	case "max":
		return plainIf(!s.tieMatters(), call("max(#1, #2)"), call("$larger(#1, #2)"))
	case "relu":
		return call("max(#1, 0)")
	case "floor":
		return plainIf(!(s.signed && s.a.minusZero), library, code{text: "math.Floor(#1) + 0.0", level: sumLevel})
	case "mod":
		return code{text: "math.Mod(#1, #2)\nif @*math.Copysign(1, #2) < 0 {\n@ += #2\n}"}
	case "div":
		// It starts from the remainder, since x/y may round up to a whole number.
		return code{"math.Round((#1 - math.Mod(#1, #2)) / #2)\nif math.Mod(#1, #2)*math.Copysign(1, #2) < 0 {\n@--\n}", tightest, [3]int{sumLevel, signLevel}}
	case "sec", "csc", "cot":
		return quotient("1.0 / math." + capitalized(reciprocalOf[s.op]) + "(#1)")
	case "sigmoid":
		plain := code{"1.0 / (1.0 + math.Exp(-#1))", productLevel, [3]int{tightest}}
		return plainIf(s.a.low >= -largestExponent, plain, quotient("math.Exp(min(#1, 0)) / (1.0 + math.Exp(-math.Abs(#1)))"))
	case "exp", "expm1", "sinh", "cosh":
		return plainIf(shapes[s.op].isSafeOn(s.a), library, helper)
	case "log":
		return plainIf(s.a.low >= smallestNormal, library, helper)
	case "log2":
		return call("$logb(#1, 2)")
	case "log10":
		return call("$logb(#1, 10)")
	case "lgamma":
		return helper
	case "hypot":
		return call("math.Hypot(#1, #2)")
	case "atan2":
		return plainIf(s.a.low >= 0 || s.b.low >= 0, call("math.Atan2(#1, #2)"), call("$atan2(#1, #2)"))
	case "logb", "polygamma":
		return call("$" + s.op + "(#1, #2)")
	case "asin", "acos":
		return plainIf(s.a.within(-0.9, 0.9), library, helper)
	}
	if c, isOperator := operators[s.op]; isOperator {
		return c
	}
	return library
}

func capitalized(name string) string { return strings.ToUpper(name[:1]) + name[1:] }

var goHelpers = map[string]string{
	"exp": `$exp := func(x float64) float64 {
		if x > 709 { // math.Exp may overflow too soon.
			return math.Exp(x-1) * math.E
		}
		return math.Exp(x)
	}`,
	"expm1": `$expm1 := func(x float64) float64 {
		if x > 709 { // math.Expm1 overflows too soon.
			return $exp(x)
		}
		return math.Expm1(x)
	}`,
	"log": `$log := func(x float64) float64 {
		if x < 0x1p-1022 { // math.Log may be wrong for a subnormal.
			return math.Log(x*0x1p52) - 52*math.Ln2
		}
		return math.Log(x)
	}`,
	"sinh": `$sinh := func(x float64) float64 {
		if math.Abs(x) > 709 { // math.Sinh overflows too soon.
			return math.Sinh(x-math.Copysign(2, x)) * (math.E * math.E)
		}
		return math.Sinh(x)
	}`,
	"cosh": `$cosh := func(x float64) float64 {
		if math.Abs(x) > 709 { // math.Cosh overflows too soon.
			return math.Cosh(math.Abs(x)-2) * (math.E * math.E)
		}
		return math.Cosh(x)
	}`,
	"asin": `$asin := func(x float64) float64 { // math.Asin loses digits near ±1.
		return math.Atan2(x, math.Sqrt((1-math.Abs(x))*(1+math.Abs(x))))
	}`,
	"acos": `$acos := func(x float64) float64 { // math.Acos loses digits near ±1.
		return math.Atan2(math.Sqrt((1-math.Abs(x))*(1+math.Abs(x))), x)
	}`,
	"pow": `$pow := func(x, y float64) float64 {
		// math.Pow loses digits for a large y, and may be wrong for a subnormal x.
		size := math.Abs(x)
		if size > 0 && size != 1 && size <= math.MaxFloat64 && (math.Abs(y) > 1024 || size < 0x1p-1022 && y != 1) {
			return math.Pow(x/size, y) * $exp(y*$log(size))
		}
		return math.Pow(x, y)
	}`,
	"logb": `$logb := func(x, base float64) float64 {
		z := $log(x) / $log(base)
		if whole := math.Round(z); math.Abs(z-whole) < 1e-9 && math.Pow(base, whole) == x {
			return whole // The quotient may just miss it.
		}
		return z
	}`,
	"atan2": `$atan2 := func(y, x float64) float64 { // math.Atan2 may have the wrong sign where y/x underflows.
		return math.Copysign(math.Atan2(y, x), y)
	}`,
	"lgamma": `$lgamma := func(x float64) float64 {
		switch {
		case math.Abs(x) < 0x1p-1022: // math.Lgamma may be wrong for a subnormal.
			return -$log(math.Abs(x))
		case math.IsInf(x, 0):
			return math.Inf(1)
		}
		y, _ := math.Lgamma(x)
		return y
	}`,
	"polygamma": `$polygamma := func(n, x float64) float64 {
		sign := 2*math.Mod(n, 2) - 1
		switch {
		case !(0 <= n && n <= 100 && n == math.Floor(n) && x > math.Inf(-1)):
			return math.NaN()
		case x > 0:
			return sign * $hurwitz(n, x)
		case x != math.Floor(x):
			return sign*$hurwitz(n, x-math.Floor(x)) + $hurwitz(n, math.Ceil(x)-x) - $hurwitz(n, 1-x)
		case sign > 0:
			return math.Inf(1)
		case x == 0:
			return -1 / x
		}
		return math.NaN()
	}`,
	"hurwitz": `$hurwitz := func(n, x float64) float64 {
		// n! times the sum of (x + k)**-(n + 1), by Euler and Maclaurin. If n is 0, -digamma(x).
		total, y := 0.0, x
		for ; y < 16+2*n; y++ {
			total += math.Pow(x/y, n) / y
		}
		rest, term, j := 1/n+0.5/y, (n+1)/2/y/y, 1.0
		if n == 0 {
			rest = 0.5/y - math.Log(y)
		}
		for _, bernoulli := range []float64{1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6} {
			rest += bernoulli * term
			term *= (n + 2*j) * (n + 2*j + 1) / ((2*j + 1) * (2*j + 2)) / y / y
			j++
		}
		if x < y {
			rest *= math.Pow(x/y, n)
		}
		total += rest
		for k := 1.0; k <= n; k++ {
			total *= k / x
		}
		return total
	}`,
	"smaller": `$smaller := func(a, b float64) float64 {
		if a == b { // Of 0 and -0, the first wins.
			return a
		}
		return min(a, b)
	}`,
	"larger": `$larger := func(a, b float64) float64 {
		if a == b { // Of 0 and -0, the first wins.
			return a
		}
		return max(a, b)
	}`,
}

func goFile(w *writer, name string) string {
	kind, result := w.goResults()
	body := strings.Join(append(w.statements, "return "+result), "\n")
	body = strings.Join(w.withHelpers(body), "\n\n")
	imports := ""
	if strings.Contains(body, "math.") {
		imports = `import "math"`
	}
	parameters := strings.Join(w.signature(goDeclaration), ", ")
	source, err := format.Source(fmt.Appendf(nil, "package formula\n\n%s\n\n%sfunc %s(%s) %s {\n%s\n}\n", imports, w.shapesComment("// ", ""), name, parameters, kind, body))
	if err != nil {
		panic(refusal("Go cannot read the code: " + err.Error()))
	}
	return string(source)
}

// goMixed is the type of a list whose items differ in type. A parameter may be called any.
const goMixed = "[]interface{}"

// goResults returns the type and the code of the result. The items of a mixed list are several results.
func (w *writer) goResults() (kind, code string) {
	if kind := w.result.layout().goType(); kind != goMixed {
		return kind, w.goValue(w.result)
	}
	var kinds []string
	for _, item := range w.result.items {
		kinds = append(kinds, item.layout().goType())
	}
	return "(" + strings.Join(kinds, ", ") + ")", w.goItems(w.result)
}

func (w *writer) goValue(t tree) string {
	switch kind := t.layout().goType(); {
	case t.leaf != nil:
		return w.list(t, "", "")
	case strings.HasSuffix(kind, goMixed):
		return kind + "{" + w.goItems(t) + "}"
	default:
		return kind + w.list(t, "{", "}")
	}
}

func (w *writer) goItems(t tree) string {
	var items []string
	for _, item := range t.items {
		items = append(items, w.goValue(item))
	}
	return strings.Join(items, ", ")
}

func goDeclaration(p *parameter) string {
	if p.isList && !p.layout.isList {
		return p.name + " []float64"
	}
	return p.name + " " + p.layout.goType()
}

func goSubscripts(l layout) []string {
	return l.subscripts(func(list layout) (assertions []string) {
		if list.goType() != goMixed {
			return make([]string, len(list.items))
		}
		for _, item := range list.items {
			assertions = append(assertions, ".("+item.goType()+")")
		}
		return assertions
	})
}

func (l layout) goType() string {
	if !l.isList {
		return "float64"
	}
	kind := "float64"
	for i, item := range l.items {
		own := item.goType()
		if i > 0 && own != kind {
			return goMixed
		}
		kind = own
	}
	return "[]" + kind
}
