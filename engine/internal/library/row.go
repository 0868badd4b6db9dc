// Package library is the table of built-in and library names. Both machines,
// the typesetter, completion, %help and the manual read the same rows.
package library

import (
	"cmp"
	"slices"
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Demand says how far a built-in needs an argument evaluated. If the argument
// turns out to be a symbol, the application stays as it is.
type Demand uint8

// The demands.
const (
	Lazy Demand = iota
	Number
	Count // a whole number
	List
	Tree // a number or a list
)

// MetBy reports whether the number n will do for the demand.
func (d Demand) MetBy(n num.Number) bool {
	if d == Count {
		_, whole := arith.Whole(n)
		return whole
	}
	return d != List
}

// A Row describes one name. It is one of:
//   - arithmetic, with Compute and Partials;
//   - a comparison, with Accepts;
//   - a constant, with Value;
//   - a function with Source and Demands, which unfolds once they are met;
//   - a plain definition, with Source alone;
//   - a failure, with Fails or Complains;
//   - a primitive, for which each machine has a rule.
//
// A machine may have a rule of its own for a row with Source, too.
type Row struct {
	Name    string
	Aliases []string
	Group   string // empty for a helper, which only the library can name
	Usage   string
	Help    string
	Example string
	LaTeX   string // an operator name, or a template with #1 and #2

	Demands []Demand // one for each argument
	// Compute ignores b if the row takes one argument.
	Compute func(m *meter.Meter, a, b num.Number) num.Number
	// OfFloat, if the row has it, is what Compute does to a float. It cannot fail.
	OfFloat func(float64) float64
	// Partials is the row of Table 7: a formula in x and y for each argument.
	Partials []string
	// BookForm, if a row of one argument has it, is how a calculus book writes its derivative.
	BookForm string
	// FloatRules, if the row has them, replace Partials where it gives a float. Each
	// is the tangent or adjoint t times the slope, in a form that keeps its digits and
	// stays in range. It may use the result z, and the test normal(a): a is neither
	// 0, subnormal, inf nor nan. The factors of a product are taken in a safe order.
	FloatRules []string
	// Kink is a formula in x and y that is 0 where the row has a kink or a jump.
	Kink string
	// Jumps is set if the value itself jumps there.
	Jumps   bool
	Accepts arith.Order
	Value   *num.Number
	Source  string
	Fails   *fault.Error
	// Complains words an error from details: see complaints.go.
	Complains func(details []*term.Term) *fault.Error
	// MayBeSymbol is set for a name that was a plain symbol in an earlier release.
	MayBeSymbol bool

	// ListRules differentiate the row where it is done on whole lists: see list_rules.go.
	ListRules []ListRule
	// OfRows is the row that does this one on each row of a matrix. That row Maps this one's name.
	OfRows *Row
	Maps   string
	// VectorSource, if a plain definition has it, stands for its Source where arithmetic on lists may
	// take place. A trace of a program without any unfolds Source.
	VectorSource string

	// Index is the row's place in Rows.
	Index int
}

// Arity returns the number of arguments that the row waits for.
func (r *Row) Arity() int { return len(r.Demands) }

// BookPartial returns the derivative by argument number i, which counts from 0, as a book writes it.
func (r *Row) BookPartial(i int) string { return cmp.Or(r.BookForm, r.Partials[i]) }

// IsTest reports whether the row answers true or false.
func (r *Row) IsTest() bool { return r.Accepts != 0 || r == Nil }

// Rows is the whole table.
var Rows = slices.Concat(logic, arithmetic, functions, furtherFunctions, lists, sugar, broadcasting, making, reducing, algebra, ruleHelpers, combining, derivatives)

var byName = func() map[string]*Row {
	index := map[string]*Row{}
	for i, row := range Rows {
		row.Index, index[row.Name] = i, row
		for _, alias := range row.Aliases {
			index[alias] = row
		}
	}
	return index
}()

// Lookup returns the row of a name or an alias, or nil.
func Lookup(name string) *Row { return byName[name] }

// Public returns the row of a name that users may write, or nil.
func Public(name string) *Row {
	if row := byName[name]; row != nil && row.Group != "" {
		return row
	}
	return nil
}

// TakesVariable reports whether the row is diff, diffa or diffb.
func (r *Row) TakesVariable() bool { return r == Diff || r == Diffa || r == Diffb }

// Differentiates reports whether the row is one of the derivatives.
func (r *Row) Differentiates() bool { return r.Group == Diff.Group }

// FunctionArgument returns which argument of a derivative is its function, from 0. It is -1 if none is.
func (r *Row) FunctionArgument() int {
	switch {
	case r.TakesVariable() || r == StopGradient:
		return -1
	case r == Partial:
		return 1
	}
	return 0
}

// MakesLists reports whether the row is about lists, or is a helper, which may be.
func (r *Row) MakesLists() bool { return r.Group == Cons.Group || r.Group == "" || r == Taylor }

func group(name string, rows ...*Row) []*Row {
	for _, row := range rows {
		if row.Help != "" {
			row.Group = name
		}
	}
	return rows
}

// added marks rows whose names the first release left free.
func added(rows ...*Row) []*Row {
	for _, row := range rows {
		row.MayBeSymbol = true
	}
	return rows
}

// An Operand is all that the identities need to know of an argument.
type Operand uint8

// The operands.
const (
	Other Operand = iota
	Zero          // exact
	One           // exact
)

// OperandOf returns what the identities see in a number.
func OperandOf(n num.Number) Operand {
	switch {
	case n.Is(0):
		return Zero
	case n.Is(1):
		return One
	}
	return Other
}

// An Outcome is what an identity leaves of an operation.
type Outcome uint8

// The outcomes.
const (
	NoIdentity Outcome = iota
	First
	Second
	ExactOne
)

// Identity applies the only simplifications that evaluation makes.
func (r *Row) Identity(a, b Operand) Outcome {
	switch {
	case r == Quo && b == Zero:
		arith.CheckDivisor(num.Int(0))
	case r == Expt && b == Zero:
		return ExactOne
	case (r == Add || r == Sub) && b == Zero, (r == Mul || r == Quo || r == Expt) && b == One, r == Mul && a == Zero:
		return First
	case r == Add && a == Zero, r == Mul && (a == One || b == Zero):
		return Second
	}
	return NoIdentity
}

// Call writes the row applied to numbers, for a message.
func (r *Row) Call(a, b num.Number) string {
	x, y := Numeral(a), Numeral(b)
	switch {
	case r.Arity() == 1:
		return r.Name + "(" + x + ")"
	case strings.ContainsAny(r.Name, "+-*/"):
		return x + " " + r.Name + " " + y
	}
	return r.Name + "(" + x + ", " + y + ")"
}
