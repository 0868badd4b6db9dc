package export

import (
	"fmt"
	"go/format"
	"strings"
)

// A language says how to write each part of a function.
type language struct {
	templates     map[string]code
	function      func(name string) string // for an operation with no template
	inf, nan      string
	plainIntegers bool // 1/2 is a half
	isReserved    func(name string) bool
	isGlobal      func(name string) bool // it suits a variable but not a function
	// assign returns a statement that names n, and how to use that name.
	assign func(name string, n *node) (statement, use string)
	file   func(w *writer, name string) string
}

var languages = map[string]*language{"python": python, "go": golang, "c": c99}

const wholePower = "whole power"

func infix(operator string, level int) code {
	return code{"#1" + operator + "#2", level, [3]int{level, level + 1}}
}

func call(text string) code { return code{text: text, level: tightest} }

func reciprocal(text string) code { return code{text: "1.0 / " + text, level: productLevel} }

var commonTemplates = map[string]code{
	"+": infix(" + ", sumLevel), "-": infix(" - ", sumLevel), "*": infix(" * ", productLevel), "/": infix(" / ", productLevel),
	"=": infix(" == ", testLevel), "!=": infix(" != ", testLevel), "<": infix(" < ", testLevel), "<=": infix(" <= ", testLevel),
	">": infix(" > ", testLevel), ">=": infix(" >= ", testLevel),
	"zero":   {"#1 == 0", testLevel, [3]int{sumLevel}},
	negation: {"-#1", signLevel, [3]int{powerLevel}},
	"float":  {"#1", tightest, [3]int{tightest}},
}

// Python raises an error where the others give nan. So work that only some
// branches need, and that may fail, waits in a cached function.
var python = &language{
	templates: map[string]code{
		choice:     {"#2 if #1 else #3", loosest, [3]int{testLevel, testLevel, loosest}},
		wholePower: {"#1**#2", powerLevel, [3]int{tightest, signLevel}},
		"expt":     call("math.pow(#1, #2)"), "abs": call("abs(#1)"), "min": call("min(#1, #2)"), "max": call("max(#1, #2)"), "relu": call("max(#1, 0)"),
		"div": infix(" // ", productLevel), "mod": infix(" % ", productLevel),
		"sec": reciprocal("math.cos(#1)"), "csc": reciprocal("math.sin(#1)"), "cot": reciprocal("math.tan(#1)"),
		"sigmoid": {text: "math.exp(min(#1, 0)) / (1 + math.exp(-abs(#1)))", level: productLevel},
	},
	function: func(name string) string { return "math." + name },
	inf:      "math.inf", nan: "math.nan", plainIntegers: true,
	isReserved: among(`False None True and as assert async await break class continue def del elif else except finally for from
		global if import in is lambda nonlocal not or pass raise return try while with yield math functools abs min max`),
	assign: func(name string, n *node) (string, string) {
		if n.guarded {
			return name + " = functools.cache(lambda: " + n.code.text + ")", name + "()"
		}
		return name + " = " + n.code.text, name
	},
	file: func(w *writer, name string) string {
		body := strings.Join(append(w.statements, "return "+w.result.list("[", "]")), "\n    ")
		imports := ""
		for _, module := range []string{"functools", "math"} {
			if strings.Contains(body, module+".") {
				imports += "import " + module + "\n"
			}
		}
		return strings.TrimLeft(fmt.Sprintf("%s\n\ndef %s(%s):\n    %s\n", imports, name, strings.Join(w.signature("%s", "%s"), ", "), body), "\n")
	},
}

// Here and in C, div and mod start from the exact remainder, since x/y may round up to a whole number.
var golang = &language{
	templates: map[string]code{
		choice: {text: "#3\nif #1 {\n@ = #2\n}"},
		"expt": call("math.Pow(#1, #2)"), "min": call("min(#1, #2)"), "max": call("max(#1, #2)"), "relu": call("max(#1, 0)"),
		"div": {"math.Round((#1 - math.Mod(#1, #2)) / #2)\nif math.Mod(#1, #2)*math.Copysign(1, #2) < 0 {\n@--\n}", tightest, [3]int{sumLevel, signLevel}},
		"mod": {text: "math.Mod(#1, #2)\nif @*math.Copysign(1, #2) < 0 {\n@ += #2\n}"},
		"sec": reciprocal("math.Cos(#1)"), "csc": reciprocal("math.Sin(#1)"), "cot": reciprocal("math.Tan(#1)"),
		"sigmoid": {"1.0 / (1.0 + math.Exp(-#1))", productLevel, [3]int{tightest}},
	},
	function: func(name string) string { return "math." + strings.ToUpper(name[:1]) + name[1:] },
	inf:      "math.Inf(1)", nan: "math.NaN()",
	isReserved: among(`break case chan const continue default defer else fallthrough for func go goto if import interface map
		package range return select struct switch type var math float64 min max`),
	isGlobal: among("init main"),
	assign: func(name string, n *node) (string, string) {
		return name + " := " + strings.ReplaceAll(n.code.text, "@", name), name
	},
	file: func(w *writer, name string) string {
		kind, result := w.result.goType(), w.result.list("{", "}")
		if kind == "" {
			panic(refusal("Go has no type for a list of numbers and lists"))
		} else if w.result.node == nil {
			result = kind + result
		}
		body, imports := strings.Join(append(w.statements, "return "+result), "\n"), ""
		if strings.Contains(body, "math.") {
			imports = `import "math"`
		}
		source, err := format.Source(fmt.Appendf(nil, "package formula\n\n%s\n\nfunc %s(%s) %s {\n%s\n}\n",
			imports, name, strings.Join(w.signature("%s float64", "%s []float64"), ", "), kind, body))
		if err != nil {
			panic(refusal("Go cannot read the code: " + err.Error()))
		}
		return string(source)
	},
}

// goType returns the type of a result, or "" if its items differ in depth.
func (t tree) goType() string {
	if t.node != nil {
		return "float64"
	}
	kind := "float64"
	for i, item := range t.items {
		own := item.goType()
		if own == "" || i > 0 && own != kind {
			return ""
		}
		kind = own
	}
	return "[]" + kind
}

// In C a list is written to an array, row by row.
var c99 = &language{
	templates: map[string]code{
		choice: {"#1 ? #2 : #3", loosest, [3]int{testLevel, testLevel, loosest}},
		"expt": call("pow(#1, #2)"), "abs": call("fabs(#1)"), "min": call("fmin(#1, #2)"), "max": call("fmax(#1, #2)"), "relu": call("fmax(#1, 0.0)"),
		"div": {"round((#1 - fmod(#1, #2)) / #2) - (fmod(#1, #2) * copysign(1.0, #2) < 0)", sumLevel, [3]int{sumLevel, signLevel}},
		"mod": {"fmod(#1, #2) + (fmod(#1, #2) * copysign(1.0, #2) < 0 ? #2 : 0.0)", sumLevel, [3]int{loosest, testLevel}},
		"sec": reciprocal("cos(#1)"), "csc": reciprocal("sin(#1)"), "cot": reciprocal("tan(#1)"),
		"sigmoid": {"1.0 / (1.0 + exp(-#1))", productLevel, [3]int{tightest}},
	},
	function: func(name string) string { return name },
	inf:      "INFINITY", nan: "NAN",
	isReserved: reservedInC, isGlobal: declaredInC,
	assign: func(name string, n *node) (string, string) {
		return "const double " + name + " = " + n.code.text + ";", name
	},
	file: func(w *writer, name string) string {
		kind, parameters, statements := "double", w.signature("double %s", "const double *%s"), w.statements
		if w.result.node != nil {
			statements = append(statements, "return "+w.result.node.code.text+";")
		} else {
			out, leaves := w.names.claim("out"), w.result.leaves()
			kind, parameters = "void", append(parameters, fmt.Sprintf("double %s[%d]", out, max(len(leaves), 1)))
			for i, leaf := range leaves {
				statements = append(statements, fmt.Sprintf("%s[%d] = %s;", out, i, leaf.code.text))
			}
		}
		if len(parameters) == 0 {
			parameters = []string{"void"}
		}
		return fmt.Sprintf("#include <math.h>\n\n%s %s(%s)\n{\n    %s\n}\n", kind, name, strings.Join(parameters, ", "), strings.Join(statements, "\n    "))
	},
}
