package export

// A language says how to write each part of a function.
type language struct {
	// spell returns the template of an operation. It must give what SRL gives for
	// floats, and never fail, at whatever the site's bounds allow.
	spell   func(s site) code
	helpers map[string]string // the source of each; $name in any code calls one
	// helperPrefix starts the name of a helper.
	helperPrefix        string
	inf, nan, minusZero string
	// constants has the code for pi and euler. With assignsConstants each goes into a variable first.
	constants        map[string]string
	assignsConstants bool
	plainIntegers    bool // 1/2 is a half
	isReserved       func(name string) bool
	isGlobal         func(name string) bool // it suits a variable but not a function
	// assign returns the statement that gives a name to some code.
	assign func(name string, c code) string
	file   func(w *writer, name string) string
	// subscripts returns what selects each number of a parameter, row by row.
	subscripts func(layout) []string
}

// A site is an operation, with what is known where the code has it.
type site struct {
	*node
	a, b   bounds // of the first and the last operand
	result bounds
}

// tieMatters reports whether min or max must take care to give the first of two zeros.
func (s site) tieMatters() bool {
	return s.signed && s.a.zero && s.b.zero && (s.a.minusZero || s.b.minusZero)
}

// How tightly the parts of an expression bind, in all three languages.
const (
	loosest = iota
	logicLevel
	notLevel
	testLevel
	sumLevel
	productLevel
	signLevel
	powerLevel
	tightest
)

// A code is the text of an expression, or a template with #1, #2 and #3 for its
// operands. One of several lines is a statement, in which @ is the name of its result.
type code struct {
	text  string
	level int
	least [3]int // the level that each operand needs
}

func infix(operator string, level int) code {
	return code{"#1" + operator + "#2", level, [3]int{level, level + 1}}
}

// connective brackets any other and or or among its operands.
func connective(operator string) code {
	return code{"#1" + operator + "#2", logicLevel, [3]int{notLevel, notLevel}}
}

func call(text string) code { return code{text: text, level: tightest} }

func quotient(text string) code { return code{text: text, level: productLevel} }

// operators holds what at least two of the languages write alike.
var operators = map[string]code{
	"+": infix(" + ", sumLevel), "-": infix(" - ", sumLevel), "*": infix(" * ", productLevel), "/": infix(" / ", productLevel),
	"=": infix(" == ", testLevel), "!=": infix(" != ", testLevel), "<": infix(" < ", testLevel), "<=": infix(" <= ", testLevel),
	">": infix(" > ", testLevel), ">=": infix(" >= ", testLevel),
	"zero":      {"#1 == 0", testLevel, [3]int{sumLevel}},
	"float":     {"#1", tightest, [3]int{tightest}},
	conjunction: connective(" && "), disjunction: connective(" || "),
	complement: {"!#1", notLevel, [3]int{tightest}},
}

// negated returns -x, or else careful where x may be a zero whose sign would show.
func (s site) negated(careful code) code {
	return plainIf(!s.signed || !s.a.zero, code{"-#1", signLevel, [3]int{powerLevel}}, careful)
}

// fromZero subtracts from a zero that is written so.
func fromZero(zero string) code { return code{zero + " - #1", sumLevel, [3]int{productLevel}} }

// plainIf returns plain if that is right, and else careful.
func plainIf(isRight bool, plain, careful code) code {
	if isRight {
		return plain
	}
	return careful
}

var reciprocalOf = map[string]string{"sec": "cos", "csc": "sin", "cot": "tan"}
