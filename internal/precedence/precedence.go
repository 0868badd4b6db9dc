// Package precedence says which signs plain text has, and where it needs brackets.
package precedence

// A Level says how tightly a form holds together.
type Level uint8

// The levels, from the loosest.
const (
	Loose Level = iota // λ, let and if, which reach as far right as they can
	Comparison
	Sum
	Product
	Negative
	Power
	Application
	Atomic
)

// An Operator is written between its operands.
type Operator struct {
	Text               string
	Level, Left, Right Level // its own, and the least of each operand
}

// Operators holds the infix built-ins by name.
var Operators = map[string]Operator{
	"=": {" == ", Comparison, Sum, Sum}, "!=": {" != ", Comparison, Sum, Sum},
	"<": {" < ", Comparison, Sum, Sum}, "<=": {" <= ", Comparison, Sum, Sum},
	">": {" > ", Comparison, Sum, Sum}, ">=": {" >= ", Comparison, Sum, Sum},
	"+": {" + ", Sum, Sum, Product}, "-": {" - ", Sum, Sum, Product},
	"*": {"*", Product, Product, Power}, "/": {"/", Product, Product, Power}, "@": {" @ ", Product, Product, Power},
	"expt": {"**", Power, Application, Power},
}
