package syntax

import (
	"slices"

	"example.com/srl/engine/term"
)

// head returns the parameters of the binding that starts at t, and its "=".
//
//	head = name { "(" name { "," name } ")" } "="
//	     | name { name } "="                       (classic)
func (p *Parser) head(t token) (params []token, equals token, ok bool) {
	if t.kind != name {
		return nil, t, false
	}
	for t = p.scan(t.end); !t.is("="); t = p.scan(t.end) {
		if t.kind == name && p.Notation == term.Classic && !t.startsLine {
			params = append(params, t)
			continue
		}
		if !t.is("(") || t.startsLine {
			return nil, t, false
		}
		for more := true; more; more = t.is(",") {
			if t = p.scan(t.end); t.kind != name {
				return nil, t, false
			}
			params, t = append(params, t), p.scan(t.end)
		}
		if !t.is(")") {
			return nil, t, false
		}
	}
	return params, t, true
}

func (p *Parser) startsBinding(t token) bool {
	_, _, ok := p.head(t)
	return ok
}

// binding = head expression
func (p *Parser) binding() Definition {
	first := p.next
	params, last, ok := p.head(first)
	if p.next = last; !ok {
		panic(p.unexpected("a definition").Hinting("write name = E or f(x, y) = E"))
	}
	p.take()
	value := p.expression()
	value.Term = p.abstract(params, value.Term)
	callsItself := len(params) > 0 && p.lastUse[p.atom(first.text)] > first.start
	if len(params) > 0 {
		value.Place.Start = params[0].start
	}
	return Definition{Name: first.text, Value: value, Place: p.span(first.start, p.offset), Notation: p.Notation, callsItself: callsItself}
}

func (p *Parser) abstract(params []token, body *term.Term) *term.Term {
	for _, x := range slices.Backward(params) {
		body = &term.Term{Kind: term.Lambda, Pos: position(x), Atom: p.atom(x.text), Left: body}
	}
	return body
}

// bindings = binding { ( ";" | an indented line ) binding } [ ";" ]
func (p *Parser) bindingList() (list []Definition) {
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
func (p *Parser) letBody(list []Definition) *term.Term {
	p.expect("in")
	body := p.expression().Term
	for _, d := range slices.Backward(list) {
		f, value, pos := p.atom(d.Name), d.Value.Term, int32(d.Place.Start+1)
		if d.callsItself {
			value = apply(pos, term.NewBuiltin("?"), term.NewLambda(f, value))
		}
		body = apply(pos, term.NewLambda(f, body), value)
	}
	return body
}

// refusePattern catches f(0) = 1, which would be a comparison and define nothing.
func (p *Parser) refusePattern(first token, e Expression) {
	head, args := e.Term.Spine()
	if first.kind != name || !head.IsBuiltin("=") || len(args) != 2 || !p.scan(int(head.Pos-1)).is("=") {
		return
	}
	if called, operands := args[0].Spine(); called.Kind == term.Var && len(operands) > 0 {
		panic(p.errorAt(first.start, "the parameters of a definition must be names").
			Hinting("tell cases apart with a conditional, or write == to compare"))
	}
}
