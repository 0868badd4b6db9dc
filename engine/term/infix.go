package term

import (
	"math"
	"slices"
	"strings"

	"example.com/srl/internal/precedence"
)

// This file writes applications for Style.Infix. The head decides the form:
//
//	((+)a)b          a + b
//	((-)0)a          -a
//	((((<)a)b)c)d    if a < b then c else d
//	(2)v             v[2]
//	((f)a)b          f(a, b)
//
// Arguments beyond those of a form go into a call of it: v[2](a).

// tests gives the number of arguments after which a built-in chooses between two more.
var tests = map[string]int{
	"=": 2, "!=": 2, "<": 2, "<=": 2, ">": 2, ">=": 2,
	"and": 2, "or": 2, "not": 1, "zero": 1, "nil": 1, "null": 1, "atom": 1, "symbolic": 1, "nought": 1,
}

// firstCall gives the number of arguments in a call of its own. Further ones go
// to the function that results, while diff(x, P, 2) and log(x, 2) mean something else.
var firstCall = map[string]int{"diff": 2, "diffa": 2, "diffb": 2, "partial": 2, "difff": 1, "log": 1}

// A spine holds a head, then the head with one argument, with two, and so on.
type spine []*Term

func spineOf(t *Term) (s spine) {
	for ; t.Kind == Apply; t = t.Left.Direct() {
		s = append(s, t)
	}
	s = append(s, t)
	slices.Reverse(s)
	return s
}

func (s spine) arguments() int { return len(s) - 1 }

// argument counts from 1.
func (s spine) argument(i int) *Term { return s[i].Right.Direct() }

type form uint8

const (
	callForm form = iota
	operatorForm
	negationForm
	conditionalForm
	indexForm
)

// form returns the form that the head starts, and the number of arguments that it takes.
func (s spine) form() (form, int) {
	head, count := s[0], s.arguments()
	if s.isIndex() {
		return indexForm, 1
	}
	if !isNamed(head) {
		return callForm, count
	}
	name := head.Atom.Name
	_, isInfix := precedence.Operators[name]
	switch {
	case firstCall[name] > 0:
		return callForm, min(count, firstCall[name])
	case head.Kind != Var && tests[name] > 0 && count >= tests[name]+2:
		return conditionalForm, tests[name] + 2
	case head.Kind != Builtin || !isInfix || count < 2:
		return callForm, count
	case name == "-" && isZero(s.argument(1)) && s.argument(2).Kind != Number: // -3 would be read as a number
		return negationForm, 2
	}
	return operatorForm, 2
}

func isNamed(t *Term) bool { return t.Kind == Var || t.Kind == Defined || t.Kind == Builtin }

func isZero(t *Term) bool { return t.Kind == Number && t.Atom.Value.Is(0) }

// isIndex reports whether the head is a position in something that an index may
// follow. After a round bracket, as in (λx.x)[2], it would be read as an argument.
func (s spine) isIndex() bool {
	const mostIndices = 8 // so that a long chain of them is not walked once for each
	for range mostIndices {
		position := s[0]
		if position.Kind != Number || !position.Atom.Value.IsInteger() || position.Atom.Value.Sign() <= 0 || s.arguments() == 0 {
			return false
		}
		s = spineOf(s.argument(1))
		if s[0].Kind != Number {
			return s.takesIndex()
		}
	}
	return false
}

// takesIndex reports whether s is a list, a name or the call of one.
func (s spine) takesIndex() bool {
	form, _ := s.form()
	return form == callForm && (isList(s[0]) || isNamed(s[0]) && !isOperator(s[0]))
}

func (w *writer) writeInfix(s spine, needs precedence.Level) {
	form, used := s.form()
	switch {
	case used < s.arguments():
		w.writeCall(s, used, needs)
	case form == callForm:
		w.writeCall(s, 0, needs)
	case form == operatorForm:
		w.writeOperation(s, needs)
	case form == negationForm:
		w.writeNegation(s, needs)
	case form == conditionalForm:
		w.writeConditional(s, needs)
	case form == indexForm:
		w.bracket(precedence.Application, needs)
		w.then(piece{term: s.argument(1)}, piece{literal: "["}, piece{term: s[0]}, piece{literal: "]"})
	}
}

func (w *writer) writeOperation(s spine, needs precedence.Level) {
	op := w.operators[s[0].Atom.Name]
	if op.Level == precedence.Power && !startsWithList(s.argument(2)) { // ^[a, b] is the head of a list
		op.Text = "^"
	}
	w.bracket(op.Level, needs)
	w.then(piece{term: s.argument(2), binding: op.Right})
	sign := w.marked(s[0], piece{literal: op.Text, role: operator})
	w.then(w.marked(s[1], append([]piece{{term: s.argument(1), binding: op.Left}}, sign...)...)...)
}

// startsWithList reports whether the text of an exponent may start with a square bracket.
func startsWithList(exponent *Term) bool {
	s := spineOf(exponent)
	for s.isIndex() || s[0].IsBuiltin("expt") && s.arguments() == 2 {
		s = spineOf(s.argument(1))
	}
	return isList(s[0])
}

func (w *writer) writeNegation(s spine, needs precedence.Level) {
	if w.followsArithmetic() {
		needs = precedence.Atomic
	}
	w.bracket(precedence.Negative, needs)
	w.then(piece{term: s.argument(2), binding: precedence.Power})
	// The sign stands for all of (-)0.
	w.then(w.marked(s[1], w.marked(s[0], w.marked(s.argument(1), piece{literal: "-", role: operator})...)...)...)
}

func (w *writer) writeConditional(s spine, needs precedence.Level) {
	last := s.arguments()
	w.bracket(precedence.Loose, needs)
	w.then(piece{literal: " else "}, piece{term: s.argument(last)})
	w.then(w.marked(s[last-1], piece{literal: "if "}, piece{term: s[last-2]}, piece{literal: " then "}, piece{term: s.argument(last - 1)})...)
}

// writeCall writes s[used] as a function, and then the other arguments.
func (w *writer) writeCall(s spine, used int, needs precedence.Level) {
	if isPrefixOperator(s[0]) && w.after != "" {
		needs = precedence.Atomic // in (f) + ~(xs), the + would be read as f's operand
	}
	w.bracket(precedence.Application, needs)
	w.then(piece{literal: ")"})
	marksPart := false
	for i := s.arguments(); i > used; i-- {
		if s[i] == w.Mark && i < s.arguments() {
			w.then(piece{role: closeMark})
			marksPart = true
		}
		w.then(piece{term: s.argument(i)})
		if i > used+1 {
			w.then(piece{literal: ", "})
		}
	}
	depth := s[:used+1].bracketsAsFunction()
	w.then(piece{literal: strings.Repeat("(", depth)}, piece{term: s[used]}, piece{literal: strings.Repeat(")", depth) + "("})
	if marksPart {
		w.beginMark()
	}
}

// bracketsAsFunction returns the number of brackets that s needs before a call's.
// Arithmetic needs two, since (a + b)(c + d) is a product.
func (s spine) bracketsAsFunction() int {
	head := s[0]
	switch form, _ := s.form(); {
	case form == negationForm, form == operatorForm && precedence.Operators[head.Atom.Name].Level != precedence.Comparison:
		return 2
	case form == indexForm:
		return 0
	case form != callForm:
		return 1
	case head.Kind == Number && readsAsArithmetic(head):
		return 2
	case isList(head), isNamed(head) && !isOperator(head), isPrefixOperator(head):
		return 0
	}
	return 1
}

// readsAsArithmetic reports whether a number is written with an operator: a fraction, or -inf.
func readsAsArithmetic(number *Term) bool {
	n := number.Atom.Value
	if n.IsExact() {
		return !n.IsInteger()
	}
	return math.IsInf(n.Float64(), -1)
}

// isPrefixOperator reports whether t is one of ^, ~, & and ?.
func isPrefixOperator(t *Term) bool {
	return isOperator(t) && precedence.Operators[t.Atom.Name].Text == ""
}

// marked puts the mark round the pieces, if they stand for the marked term.
func (w *writer) marked(t *Term, pieces ...piece) []piece {
	if t != w.Mark {
		return pieces
	}
	return slices.Concat([]piece{{role: openMark}}, pieces, []piece{{role: closeMark}})
}

// followsArithmetic reports whether a minus sign would need brackets, as in a + (-b)*c but not a < -b.
func (w *writer) followsArithmetic() bool {
	return w.dialect == nil && w.after != "" && !strings.ContainsAny(w.after, "=<>")
}
