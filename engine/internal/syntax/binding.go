package syntax

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// A head is the left side of a binding.
type head struct {
	target pattern
	params []pattern
}

// A binding is a head with its value. If the target is a list, the Name is not used.
type binding struct {
	head
	Definition
	callsItself bool // it has parameters, and its name stands in its value
	lastUse     int  // the offset of the last use of its name that it does not bind, up to its end
}

// defines reports whether t is "=", or starts the ":=" of the classic notation.
func (p *Parser) defines(t token) bool {
	_, isColonEquals := p.spells(t, ":=")
	return t.is("=") || isColonEquals && p.Notation == term.Classic
}

// scanHead returns the head that starts at t, and its sign or else the token that does not fit.
//
//	head = pattern sign | name { "(" pattern { "," pattern } ")" } sign
//	     | name { pattern } sign                      (classic)
//	sign = "=" | ":="                                 (the latter classic)
func (p *Parser) scanHead(t token) (h head, last token, ok bool) {
	h.target, t = p.scanPattern(t)
	if len(h.target) != 1 {
		return h, t, h.target != nil && p.defines(t)
	}
	addParameter := func(start token) bool {
		var param pattern
		param, t = p.scanPattern(start)
		h.params = append(h.params, param)
		return param != nil
	}
	for !p.defines(t) {
		if t.startsLine {
			return h, t, false
		}
		if !t.is("(") {
			if p.Notation != term.Classic || !addParameter(t) {
				return h, t, false
			}
			continue
		}
		for more := true; more; more = t.is(",") {
			if !addParameter(p.scan(t.end)) {
				return h, t, false
			}
		}
		if !t.is(")") {
			return h, t, false
		}
		t = p.scan(t.end)
	}
	return h, t, true
}

func (p *Parser) startsBinding(t token) bool {
	_, _, ok := p.scanHead(t)
	return ok
}

// startsBindingOfNames is startsBinding for a head with no list in it. Only such a
// line ends an expression that could go on: after (f), a list is the operand.
func (p *Parser) startsBindingOfNames(t token) bool {
	h, _, ok := p.scanHead(t)
	return ok && !h.target.isList() && !slices.ContainsFunc(h.params, pattern.isList)
}

// NoRecHint is for those who write let rec, as in ML.
const NoRecHint = "leave out the word rec, since a binding may call itself without it"

// binding = head expression
func (p *Parser) binding() binding {
	first := p.next
	h, last, ok := p.scanHead(first)
	p.next = last
	if first.kind == number {
		panic(p.numeralDefined(first))
	}
	if !ok && first.text == "rec" {
		panic(p.unexpected("a definition").Hinting(NoRecHint))
	}
	if !ok {
		panic(p.unexpected("a definition").Hinting("write name = E, f(x, y) = E or [a, b] = E"))
	}
	if whole, ok := p.spells(last, ":="); ok {
		p.next = whole
	}
	p.take()
	x := p.atom(first.text)
	lastUse := p.lastUse[x]
	value := p.expression()
	value.Term = p.abstract(h.params, value.Term)
	callsItself := len(h.params) > 0 && p.lastUse[x] > first.start
	if !callsItself {
		lastUse = p.lastUse[x]
	}
	if len(h.params) > 0 {
		value.Place.Start = h.params[0][0].start
	}
	d := Definition{Name: first.text, Value: value, Place: p.span(first.start, p.offset), Notation: p.Notation}
	return binding{h, d, callsItself, lastUse}
}

func (p *Parser) numeralDefined(numeral token) *fault.Error {
	return p.errorAt(numeral.start, "the numeral %s cannot be defined", fault.Abridge(numeral.text)).
		Hinting("a name starts with a letter: write c0 = E for 0 = E")
}

// bindings = binding { ( ";" | an indented line ) binding } [ ";" ]
func (p *Parser) bindingList() (list []binding) {
	p.bindings++
	defer func() { p.bindings-- }()
	for {
		list = append(list, p.binding())
		if p.next.is(";") {
			if after := p.scan(p.next.end); !after.is("in") && !p.startsBinding(after) {
				return list
			}
			p.take()
		} else if !p.next.startsLine || p.open == 0 && p.next.indent <= p.indent {
			return list
		}
		if !p.startsBinding(p.next) {
			return list
		}
	}
}

// letBody reads "in" B. Each binding x = E makes (λx.B)E, and a binding
// f(x) = E whose E mentions f makes (λf.B)(?)λf.λx.E. For other recursion, see OpenLet.
func (p *Parser) letBody(list []binding) *term.Term {
	p.expect("in")
	body := p.expression().Term
	var let *term.Atom
	if looksAhead(list) {
		let = Unwritten("let")
	}
	for _, b := range slices.Backward(list) {
		value, pos := b.Value.Term, int32(b.Place.Start+1)
		if b.callsItself {
			value = apply(pos, term.NewBuiltin("?"), term.NewLambda(p.atom(b.Name), value))
		}
		body = apply(pos, p.abstract([]pattern{b.target}, body), value)
		body.Atom = let
	}
	return body
}

// looksAhead reports whether a let uses one of its names before it has bound that name.
func looksAhead(list []binding) bool {
	return slices.ContainsFunc(list, func(b binding) bool { return b.lastUse > list[0].Place.Start })
}

// OpenLet returns a mark of the let that t is a binding of, if that let may be recursive, and otherwise nil.
// Whether it is depends on the definitions, so the linker decides. An application has no other use for its Atom.
func OpenLet(t *term.Term) *term.Atom {
	if t.Kind != term.Apply {
		return nil
	}
	return t.Atom
}

// refuseAssignment catches f(0) = 1, v[1] = 0 and 0 := E, which would be comparisons and define nothing.
func (p *Parser) refuseAssignment(first token, e Expression) {
	if e.Term.Kind == term.Apply && e.Term.Pos > 0 {
		sign := p.scan(int(e.Term.Pos - 1))
		isColonEquals := sign.is(":") && p.defines(sign)
		switch {
		case isColonEquals && first.kind == number:
			panic(p.numeralDefined(first))
		case isColonEquals && first.kind == name:
			panic(p.parametersAreNoNames(first))
		}
	}
	head, args := e.Term.Spine()
	if first.kind != name || !head.IsBuiltin("=") || len(args) != 2 || !p.scan(int(head.Pos-1)).is("=") {
		return
	}
	called, operands := args[0].Spine()
	switch {
	case len(operands) == 0:
	case p.scan(int(args[0].Pos - 1)).is("["):
		panic(p.errorAt(first.start, "an item of a list cannot be assigned").
			Hinting("make a new list, as with [if k == 2 then 0 else v[k] for k in 1..length(v)], or write == to compare"))
	case called.Kind == term.Var:
		panic(p.parametersAreNoNames(first))
	}
}

func (p *Parser) parametersAreNoNames(first token) *fault.Error {
	return p.errorAt(first.start, "the parameters of a definition must be names, or lists of names").
		Hinting("tell cases apart with a conditional, or write == to compare")
}
