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
}

// scanHead returns the head that starts at t, and its "=" or else the token that does not fit.
//
//	head = pattern "=" | name { "(" pattern { "," pattern } ")" } "="
//	     | name { pattern } "="                       (classic)
func (p *Parser) scanHead(t token) (h head, last token, ok bool) {
	h.target, t = p.scanPattern(t)
	if len(h.target) != 1 {
		return h, t, h.target != nil && t.is("=")
	}
	addParameter := func(start token) bool {
		var param pattern
		param, t = p.scanPattern(start)
		h.params = append(h.params, param)
		return param != nil
	}
	for !t.is("=") {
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

// binding = head expression
func (p *Parser) binding() binding {
	first := p.next
	h, last, ok := p.scanHead(first)
	p.next = last
	if first.kind == number {
		panic(p.errorAt(first.start, "the numeral %s cannot be defined", fault.Abridge(first.text)).Hinting("a name starts with a letter: write c0 = E for 0 = E"))
	}
	if !ok {
		panic(p.unexpected("a definition").Hinting("write name = E, f(x, y) = E or [a, b] = E"))
	}
	p.take()
	value := p.expression()
	value.Term = p.abstract(h.params, value.Term)
	callsItself := len(h.params) > 0 && p.lastUse[p.atom(first.text)] > first.start
	if len(h.params) > 0 {
		value.Place.Start = h.params[0][0].start
	}
	d := Definition{Name: first.text, Value: value, Place: p.span(first.start, p.offset), Notation: p.Notation}
	return binding{h, d, callsItself}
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
// f(x) = E whose E mentions f makes (λf.B)(?)λf.λx.E.
func (p *Parser) letBody(list []binding) *term.Term {
	p.expect("in")
	body := p.expression().Term
	for _, b := range slices.Backward(list) {
		value, pos := b.Value.Term, int32(b.Place.Start+1)
		if b.callsItself {
			value = apply(pos, term.NewBuiltin("?"), term.NewLambda(p.atom(b.Name), value))
		}
		body = apply(pos, p.abstract([]pattern{b.target}, body), value)
	}
	return body
}

// refuseAssignment catches f(0) = 1 and v[1] = 0, which would be comparisons and define nothing.
func (p *Parser) refuseAssignment(first token, e Expression) {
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
		panic(p.errorAt(first.start, "the parameters of a definition must be names, or lists of names").
			Hinting("tell cases apart with a conditional, or write == to compare"))
	}
}
