package syntax

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// startsAtom reports whether an operand that is no bare operator starts at t.
func (p *Parser) startsAtom(t token) bool {
	return p.continues(t) && (t.kind == name || t.kind == number ||
		t.is("(") || t.is("[") || t.is("λ") || t.is("let") || t.is("if") || p.startsDecimal(t) || p.isRoot(t) || p.startsConstant(t) ||
		(t.is("^") || t.is("~")) && p.scan(t.end).is("["))
}

// startsOperand reports whether any expression but a bare operator starts at t.
func (p *Parser) startsOperand(t token) bool {
	return p.startsAtom(t) || t.is("-") && p.continues(t)
}

func (p *Parser) startsDecimal(t token) bool {
	r, _ := p.at(t.end)
	return t.is(".") && isDigit(r)
}

// application reads the SRL notation, where an operand follows its bracketed
// operator, and the bracket of a call or an index touches what it follows.
//
//	application = "(" expression ")" application | atom { suffix }
//	            | "(" arithmetic ")" "[" indices "]" { suffix }
//	suffix      = "(" expressions ")" | "[" indices "]"
func (p *Parser) application() form {
	first := p.next
	if !first.is("(") {
		return p.calls(first, p.atomicForm())
	}
	return p.afterBracket(first, p.oneBracketed())
}

func (p *Parser) afterBracket(first token, inner form) form {
	if inner.written == asArithmetic {
		if p.next.is("[") && p.next.touches {
			return p.calls(first, inner)
		}
		if inner.Kind == term.Number && !inner.Atom.Value.IsInteger() {
			p.allowFactor()
		} else if inner.isArithmetic() {
			p.allowArithmeticFactor(first)
		}
		p.refuseSecondOperand(first)
	}
	start := p.next.start
	switch {
	case p.atFactor():
		return form{inner.Term, asCall}
	case p.next.is("(") && p.continues(p.next):
		// One bracket more is a call if it holds a comma, or else starts the operand.
		second := p.next
		items := p.bracketed()
		if len(items) > 1 {
			return p.calls(first, p.call(first, inner, items))
		}
		if len(items) == 0 {
			panic(p.notOneItem(second))
		}
		p.resume = &bracket{second, items[0]}
	case !p.operandFollows(inner):
		// Further brackets hold a group and no longer arithmetic, so ((1/2))x applies a fraction.
		inner.written = [...]writing{asCall: asCall, asArithmetic: asCall}[inner.written]
		return inner
	}
	operand := p.operand(application)
	p.refuseFactor(first.start, start)
	return form{apply(position(first), inner.Term, operand.Term), plainly}
}

// A bracket has been read already, and is the start of the next operand.
type bracket struct {
	open  token
	inner form
}

// operandFollows tells (f)x, (f)-1 and (difff)* from (f) - 1 and (x + 1)-1.
func (p *Parser) operandFollows(inner form) bool {
	if p.next.kind != operator || !p.continues(p.next) {
		endsOperand := inner.written == asArithmetic || p.startsCondition(p.next) || p.joins(p.next) && p.isKeyword(p.next)
		return p.startsAtom(p.next) && !endsOperand
	}
	if _, infix := precedences[p.next.text]; !infix || inner.written >= asCall {
		return !infix
	}
	after := p.scan(p.next.end)
	return p.startsAtom(p.next) || !p.startsOperand(after) || p.next.is("-") && after.kind == number && after.touches
}

// calls reads the suffixes of f, which starts at first.
func (p *Parser) calls(first token, f form) form {
	for p.next.touches && f.written != asLiteral {
		open := p.next
		// A λ, a let and a conditional have given their last operand its suffixes, and an operator has no items.
		mayHaveItems := f.written != plainly || first.kind == name || first.is("[") || first.kind == operator && f.Kind == term.Apply
		if open.is("[") && mayHaveItems {
			f = form{p.indexed(f.Term), asCall}
			continue
		}
		if !open.is("(") {
			break
		}
		items := p.bracketed()
		if len(items) == 0 {
			panic(p.notOneItem(open))
		}
		f = p.call(first, f, items)
	}
	if f.written == asLiteral {
		p.afterLiteral(first)
	}
	p.refuseSecondOperand(first)
	return f
}

func (p *Parser) call(first token, f form, args []form) form {
	for _, arg := range args {
		f.Term = apply(position(first), f.Term, arg.Term)
	}
	return form{f.Term, asCall}
}

// juxtaposition reads the classic notation, where brackets only group.
//
//	juxtaposition = atom { atom }
func (p *Parser) juxtaposition() form {
	first := p.next
	f := p.atomicForm()
	for p.startsAtom(p.next) {
		if f.written == asLiteral && p.next.touches {
			panic(p.missingOperator(first))
		}
		f = form{apply(position(first), f.Term, p.atomicForm().Term), plainly}
	}
	return f
}

// atom = name | number | operator | [ "^" | "~" ] list | "(" expression ")" | root
//
//	| "λ" patterns ( "." | "->" ) expression | "let" bindings "in" expression
//	| "if" expression "then" expression "else" expression
func (p *Parser) atomicForm() form {
	t := p.next
	switch {
	case t.kind == name:
		return form{p.variable(p.take().text, t), plainly}
	case t.kind == number:
		return p.literal(p.take().text, t)
	case p.startsDecimal(t):
		p.take()
		return p.literal("."+p.take().text, t)
	case t.kind == operator:
		op := p.builtin(p.take().text, t)
		if (t.is("^") || t.is("~")) && p.next.is("[") && p.continues(p.next) {
			op = apply(position(t), op, p.atomicForm().Term)
		}
		return form{op, plainly}
	case t.is("["):
		return form{p.list(), plainly}
	case t.is("("):
		return form{p.oneBracketed().Term, plainly}
	case p.isRoot(t):
		return form{p.root(), asCall}
	case p.startsConstant(t):
		return form{p.constant(), plainly}
	case t.is("λ") && p.nameless:
		return form{p.namelessAbstraction(), plainly}
	case t.is("λ"):
		return form{p.abstraction(), plainly}
	case t.is("let"):
		p.take()
		return form{p.letBody(p.bindingList()), plainly}
	case t.is("if"):
		return form{p.conditional(), plainly}
	}
	panic(p.unexpected("an expression"))
}

// λxλy.E, λx y.E and λx y -> E are all λx.λy.E.
func (p *Parser) abstraction() *term.Term {
	var params []pattern
	for p.next.is("λ") {
		p.take()
		for more := true; more; more = p.next.kind == name || p.next.is("[") {
			params = append(params, p.pattern(p.lambdaHint()))
		}
	}
	if arrow, ok := p.spells(p.next, "->"); ok {
		p.next = arrow
	} else if !p.next.is(".") && !p.next.is("→") {
		panic(p.unexpected(`"."`).Hinting(`a function is written λx.E, λx y.E or \x y -> E`))
	}
	p.take()
	return p.abstract(params, p.expression().Term)
}

// if C then A else B is ((C)A)B.
func (p *Parser) conditional() *term.Term {
	first := p.take()
	p.open++
	test := p.expression().Term
	p.expect("then")
	yes := p.expression().Term
	p.expect("else")
	p.open--
	return apply(position(first), test, yes, p.expression().Term)
}

// bracketed reads expressions between commas, in round brackets.
func (p *Parser) bracketed() (items []form) {
	p.enclosed(")", func() { items = p.items(")", p.item) })
	return items
}

func (p *Parser) oneBracketed() form {
	open := p.next
	items := p.bracketed()
	if len(items) != 1 {
		panic(p.notOneItem(open))
	}
	return items[0]
}

func (p *Parser) item() form { return p.operand(colon) }

// items reads what stands between commas, up to closer.
func (p *Parser) items(closer string, item func() form) (items []form) {
	for more := !p.next.is(closer); more; {
		items = append(items, item())
		more = p.next.is(",")
		if more {
			p.take()
		}
	}
	return items
}

// enclosed reads an opening bracket, its contents, and closer.
func (p *Parser) enclosed(closer string, contents func()) {
	opener, bindings, inClause := p.take(), p.bindings, p.inClause
	p.open, p.bindings, p.inClause = p.open+1, 0, false
	contents()
	p.open, p.bindings, p.inClause = p.open-1, bindings, inClause
	if p.next.kind == endOfInput {
		err := p.errorAt(opener.start, "this %q is never closed", opener.text).Hinting("add the missing %q", closer)
		err.Incomplete = true
		panic(err)
	}
	p.expect(closer)
}

func (p *Parser) notOneItem(open token) *fault.Error {
	hint := "a list is written [a, b], and a call f(a, b) with no space before the bracket"
	if p.Notation == term.Classic {
		hint = "in the classic notation brackets only group: write f a b to apply, or [a, b] for a list"
	}
	return p.errorAt(open.start, "want one expression in these brackets").Hinting("%s", hint)
}
