package library

import (
	"fmt"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// The errors of users' own rules.

// IsCustom reports whether the row is custom_jvp or custom_vjp.
func (r *Row) IsCustom() bool { return r == CustomJVP || r == CustomVJP }

// NoForwardMode reports a tangent that has come to a custom_vjp.
func NoForwardMode() *fault.Error {
	return fault.New(fault.Evaluation, "forward mode cannot pass through custom_vjp, whose rule is for reverse mode alone").
		Hinting("use grad or vjp, at numbers; a rule given with custom_jvp serves both modes")
}

var notLinear = fault.New(fault.Evaluation, "the rule of custom_jvp is not linear in its tangent: it must scale with that").
	Hinting("multiply the slope by the tangent, as in λx.λv.cos(x)*v; to clip a gradient, use custom_vjp")

// NoTreeFrom reports that the "function" or the "rule" of a custom row gave a function.
func (r *Row) NoTreeFrom(source string) *fault.Error {
	return fault.New(fault.Evaluation, "the %s of %s must give a number or a list of numbers, but it gave a function", source, r.Name).
		Hinting("it is used as %s, where f has one parameter; for several, take a list: λ[a, b].E", r.Usage)
}

// Captures reports that the "function" or the "rule" of a custom row depends on a variable that it is not given.
func (r *Row) Captures(source string) *fault.Error {
	return fault.New(fault.Evaluation, "the %s of %s closes over a variable of the derivative", source, r.Name).
		Hinting("pass that value in the argument too, as in λ[x, a].E, or put it in stop_gradient")
}

// WrongShapeFromRule reports a tangent or an adjoint of the wrong shape.
func (r *Row) WrongShapeFromRule(got, wanted []int) *fault.Error {
	like := "result"
	if r == CustomVJP {
		like = "argument"
	}
	return wrongShapeFromRule(r.Name, like, got, wanted)
}

func wrongShapeFromRule(name, like string, got, wanted []int) *fault.Error {
	return fault.New(fault.Evaluation, "the rule of %s gave %s, but the function's %s is %s", name, shapeText(got), like, shapeText(wanted)).
		Hinting("the two must agree in every part")
}

// unfitted has the shapes of a tangent and of the result that it should fit.
func unfitted(details []*term.Term) *fault.Error {
	var shapes [2][]int
	for i := range shapes {
		lengths, _ := details[i].Items()
		for _, length := range lengths {
			shapes[i] = append(shapes[i], int(whole(length.Atom.Value)))
		}
	}
	return wrongShapeFromRule("custom_jvp", "result", shapes[0], shapes[1])
}

func shapeText(lengths []int) string {
	if len(lengths) == 0 {
		return "a number"
	}
	return "a list of the shape " + ShapeText(lengths)
}

// ShapeText writes a shape as 2×3.
func ShapeText(lengths []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(lengths), "[]"), " ", "×")
}
