package library

import (
	"fmt"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Wants reports an argument of the wrong kind.
func (r *Row) Wants(d Demand, got *term.Term) *fault.Error {
	want := [...]string{Lazy: "a function", Number: "a number", Count: "a whole number", List: "a list", Tree: "a number or a list"}[d]
	err := fault.New(fault.Evaluation, "%s wants %s, got %s", r.Name, want, Describe(got)).Hinting("it is used as %s", r.Usage)
	switch {
	case d == Number && isList(got):
		err.Hint = "a test takes single numbers; for each item, write a comprehension such as [if x > 0 then 1 else 0 for x in xs]"
	case d == Number && got.Kind != term.Number:
		err.Hint = "a function may be missing an argument, or a test may stand where a number should"
	}
	return err
}

// Empty reports ^ or ~ of the empty list.
func (r *Row) Empty() *fault.Error {
	return fault.New(fault.Evaluation, "%s of the empty list", r.Name).Hinting("test with nil first")
}

// Position returns the item that the number n selects.
func Position(n num.Number) int64 {
	i, whole := arith.Whole(n)
	if !whole || i < 1 {
		panic(fault.New(fault.Evaluation, "a list has no item %s: items count from 1", Numeral(n)).Hinting("the first item is v[1] or (1)v, and the last is v[-1]"))
	}
	return i
}

const tooShort = "the list is too short to have item %v: its length is %v"

// NoItem reports a list of that length, which ends before the item that index selects.
func NoItem(index num.Number, length int64) *fault.Error {
	return fault.New(fault.Evaluation, tooShort, Numeral(index), length).Hinting("items count from 1 to length(xs)")
}

// NotSelectable reports a number that is applied to something other than a list.
func NotSelectable(n num.Number, got *term.Term) *fault.Error {
	return fault.New(fault.Evaluation, "the number %s is applied to %s; only a list can follow a number", Numeral(n), Describe(got)).
		Hinting("multiply with *, and call with f(x), since f[1] selects; in a call or a condition, check for an extra argument or a missing comparison")
}

// NotATail reports ((&)a)b where b is a number.
func NotATail(n num.Number) *fault.Error {
	err := Cons.Wants(List, term.NewNumber(n))
	if n.Is(0) {
		err.Hint += "; a derivative takes a symbol for a number, so write out a list that it passes through: [x, a, b]"
	}
	return err
}

// NoPosition reports partial at a position below 1.
func NoPosition(position num.Number) *fault.Error {
	return noParameter("the position " + Numeral(position))
}

// NoParameter reports partial of a number, which is also what a function with too few parameters comes to.
func NoParameter(n num.Number) *fault.Error { return noParameter(Numeral(n)) }

// NoParameterInFormula reports partial of a formula.
func NoParameterInFormula() *fault.Error { return noParameter("a formula") }

func noParameter(got string) *fault.Error {
	return fault.New(fault.Evaluation, "the derivative wants a function with that parameter, got %s", got).
		Hinting("write deriv(λx.E), or diff(x, E) for a formula; partial counts parameters from 1")
}

// Circular reports a value that is needed to compute itself. The name may be empty.
func Circular(name string) *fault.Error {
	if name == "" {
		name = "this value"
	}
	return fault.New(fault.Evaluation, "%s is defined in terms of itself", name).
		Hinting("definitions are equations, not assignments: give the new value a new name")
}

// Unfolding adds to a limit error the definition that was busy.
func Unfolding(err *fault.Error, name string) *fault.Error {
	if err.Kind != fault.Limit || name == "" {
		return err
	}
	blamed := *err
	blamed.Message += fmt.Sprintf(", while %s kept unfolding", name)
	return &blamed
}

// NoPoint reports a derivative at something that is no number.
func NoPoint(got *term.Term) *fault.Error {
	return fault.New(fault.Evaluation, "this derivative is taken at a number, got %s", Describe(got)).Hinting("deriv, difff and grad take a number or any list of numbers; taylor takes a number")
}

// Endless reports a normal form that would contain itself. The name may be empty.
func Endless(name string) *fault.Error {
	err := fault.New(fault.Limit, "the result is endless: it contains itself").Hinting("take(n, xs) gives the start of an endless list")
	return Unfolding(err, name)
}

// InDerivative places an error in the row's stored derivative, which the user did not write.
func (r *Row) InDerivative(err *fault.Error) *fault.Error {
	return fault.New(err.Kind, "%s in the derivative of %s", err.Message, r.Name).
		Hinting("%s has no finite slope at this point; at a float such as 0.0 the answer is inf or nan", r.Name)
}

// NoUnevaluatedDerivative reports a derivative that would have to stay as it is, but passes through an array or a custom rule.
func NoUnevaluatedDerivative() *fault.Error {
	return fault.New(fault.Evaluation, "no rule reaches into an undefined function of a list, and this one's argument comes from floats in a vector, or from a custom rule").
		Hinting("define the function")
}

// NoRows reports the transpose of a vector.
func NoRows() *fault.Error {
	return fault.New(fault.Evaluation, "transpose wants a list of rows, got a vector").
		Hinting("@ takes a vector as a row or as a column; reshape([-1, 1], v) makes a matrix of one column")
}

// AppliedFormula reports a formula that is applied to something other than a list.
func AppliedFormula(got string) *fault.Error {
	return fault.New(fault.Evaluation, "a formula is applied to %s, but it is no function", got).
		Hinting("multiply with *; where a function is wanted, write λx.x^2 for the formula x^2")
}

// WantsFunction reports a formula in the place of a derivative's function, which would be written lambda.
func (r *Row) WantsFunction(lambda string) *fault.Error {
	return fault.New(fault.Evaluation, "%s wants a function, got a formula", r.Name).
		Hinting("write %s in its place; for the derivative of a formula, write diff(x, E)", lambda)
}

// TooManyArguments reports a call of a function that is used as usage says.
func TooManyArguments(name string, want, got int, usage string) *fault.Error {
	arguments := "arguments"
	if want == 1 {
		arguments = "argument"
	}
	return fault.New(fault.Evaluation, "%s takes %d %s, but is given %d", name, want, arguments, got).Hinting("it is used as %s", usage)
}

// alternatives are for those who call a row as Python or NumPy would.
var alternatives = map[string]string{
	"max": "the largest of a list is maximum([a, b, c])",
	"min": "the smallest of a list is minimum([a, b, c])",
	"sum": "there is no axis: sum(A) adds the rows, map(sum, A) adds along each, and total(A) adds every number",
}

// UsageAndAlternative returns the row's usage, and what to write for the usual call with other arguments.
func (r *Row) UsageAndAlternative() string {
	if alternative := alternatives[r.Name]; alternative != "" {
		return r.Usage + "; " + alternative
	}
	return r.Usage
}

// DefinedNumeral reports 0 = E, where E is no number.
func DefinedNumeral(n num.Number) *fault.Error {
	return fault.New(fault.Evaluation, "the numeral %s cannot be defined", Numeral(n)).
		Hinting("a name starts with a letter: write c0 = E for 0 = E")
}

// AtKink returns the note for a derivative through the row at a and b, where it has a kink or a jump.
func (r *Row) AtKink(a, b num.Number) string {
	kink := "a kink"
	if r.Jumps {
		kink = "a jump, which like a kink has no slope"
	}
	return fmt.Sprintf("%s is exactly at %s, so this derivative rests on a convention; take it a little to each side", r.Call(a, b), kink)
}
