package algol

import (
	"math/big"
	"slices"
	"strings"

	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A kind is the type of an expression, as a message names it.
type kind string

const (
	integer kind = "an integer"
	boolean kind = "a condition"
)

type expression struct {
	*term.Term
	kind kind
}

// levels are the binary operators, the loosest first. Each is the built-in of that name.
var levels = []struct {
	operators        []string
	operands, result kind
}{
	{[]string{"or"}, boolean, boolean},
	{[]string{"and"}, boolean, boolean},
	{[]string{"<", "<=", "=", ">=", ">", "!="}, integer, boolean},
	{[]string{"+", "-"}, integer, integer},
	{[]string{"*", "div", "mod"}, integer, integer},
}

// The places in levels of the comparisons, and of + and -.
const relationLevel, sumLevel = 2, 3

func call(builtin string, args ...*term.Term) *term.Term {
	return term.NewApply(term.NewBuiltin(builtin), args...)
}

// operation applies a binary operator that stands at that offset in the source.
func operation(operator string, offset int, left, right *term.Term) *term.Term {
	t := term.NewApply(link.IntegerOperator(operator), left, right)
	t.Pos = int32(offset + 1)
	return t
}

func number(n int64) *term.Term { return term.NewNumber(num.Int(n)) }

func (p *parser) condition() (test *term.Term, text string) {
	start := p.next.start
	test = p.typed(boolean, p.expression)
	p.program.tests[test] = true
	return test, p.quoted(start)
}

// quoted returns the source from start to the last token taken, on one line.
func (p *parser) quoted(start int) string {
	var text strings.Builder
	for t := p.scan(start); t.text != "" && t.start < p.offset; t = p.scan(t.end) {
		if t.start > start {
			text.WriteByte(' ')
		}
		text.WriteString(p.span(t.start, t.end).Text())
		start = t.end
	}
	return text.String()
}

func (p *parser) typed(want kind, parse func() expression) *term.Term {
	start := p.next.start
	return p.check(parse(), want, start)
}

func (p *parser) check(e expression, want kind, start int) *term.Term {
	if e.kind != want {
		panic(p.errorAt(start, "got %s, want %s", e.kind, want).
			Hinting("variables hold integers; a condition compares two, as in x != 0, and conditions are joined with and, or and not"))
	}
	return e.Term
}

func (p *parser) expression() expression { return p.binary(0) }

// binary = operand { operator operand }, at a level; "not" may precede a relation, and "-" a sum
func (p *parser) binary(level int) expression {
	if level == len(levels) {
		return p.primary()
	}
	if level == relationLevel && p.accept("not") {
		defer p.nest()()
		return expression{call("not", p.typed(boolean, func() expression { return p.binary(level) })), boolean}
	}
	rule, operand := levels[level], func() expression { return p.binary(level + 1) }
	start := p.next.start
	var e expression
	if level == sumLevel && p.accept("-") { // -7 div 2 is -(7 div 2)
		e = p.negated(operand)
	} else {
		e = operand()
	}
	for slices.Contains(rule.operators, p.next.text) {
		left, operator := p.check(e, rule.operands, start), p.take()
		e = expression{operation(operator.text, operator.start, left, p.typed(rule.operands, operand)), rule.result}
	}
	return e
}

func (p *parser) negated(operand func() expression) expression {
	start := p.next.start
	return expression{operation("-", start, number(0), p.typed(integer, operand)), integer}
}

// primary = number | name | "true" | "false" | "(" expression ")" | ( "+" | "-" ) primary
func (p *parser) primary() expression {
	defer p.nest()()
	switch t := p.next; {
	case t.isNumber():
		p.take()
		value := meter.Detach(p.meter, func() *big.Rat {
			n, _ := new(big.Int).SetString(t.text, 10) // it is all digits
			return new(big.Rat).SetInt(n)
		})
		return expression{term.NewNumber(num.Rat(value)), integer}
	case t.isName():
		return expression{term.NewVar(p.variable()), integer}
	case p.accept("true"), p.accept("false"):
		return expression{call(t.text), boolean}
	case p.accept("+"):
		return expression{p.typed(integer, p.primary), integer}
	case p.accept("-"):
		return p.negated(p.primary)
	case p.accept("("):
		e := p.expression()
		p.expect(")")
		return e
	}
	panic(p.unexpected("an expression"))
}
