package syntax

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// A pattern is what a λ, a binding or a "for" binds. Each list stands before its
// items, so that no depth of nesting needs recursion.
//
//	pattern = name | "[" pattern { "," pattern } "]"
type pattern []part

// A part is a name or a list in a pattern.
type part struct {
	token      // the name, or the opening bracket
	parent int // the index of the list that holds it
	place  int // its number in that list, from 1
	length int // the number of its own items, which is 0 for a name
}

func (pat pattern) isList() bool { return len(pat) > 1 }

// isWildcard reports whether the part is an item that gets no name.
func (x part) isWildcard() bool { return x.place > 0 && x.text == "_" }

// names returns the tokens of the names that the pattern binds.
func (pat pattern) names() (all []token) {
	for _, x := range pat {
		if x.kind == name && !x.isWildcard() {
			all = append(all, x.token)
		}
	}
	return all
}

// scanPattern returns the pattern that starts at t, and the token after it. If there
// is none, it returns nil and the token that does not fit. It takes no input.
func (p *Parser) scanPattern(t token) (pat pattern, after token) {
	const outside = -1
	for open := outside; t.kind == name || t.is("["); t = p.scan(t.end) {
		x := part{token: t, parent: open}
		if open != outside {
			pat[open].length++
			x.place = pat[open].length
		}
		pat = append(pat, x)
		if t.is("[") {
			open = len(pat) - 1
			continue
		}
		for t = p.scan(t.end); open != outside && t.is("]"); t = p.scan(t.end) {
			open = pat[open].parent
		}
		if open == outside {
			return pat, t
		}
		if !t.is(",") {
			break
		}
	}
	return nil, t
}

// pattern reads a pattern. The hint is for when there is none.
func (p *Parser) pattern(hint string) pattern {
	first := p.next
	pat, after := p.scanPattern(first)
	p.next = after
	switch {
	case pat != nil:
		return pat
	case first.is("["):
		panic(p.unexpected("a pattern").Hinting("a pattern is a list of names, or of patterns: [a, [b, c]]"))
	}
	panic(p.unexpected("a variable").Hinting("%s", hint))
}

// abstract returns body as a function of params. The λs stand together, with
// the lists taken apart inside them.
func (p *Parser) abstract(params []pattern, body *term.Term) *term.Term {
	if slices.ContainsFunc(params, pattern.isList) {
		p.refuseRepeats(params)
	}
	variables := make([]*term.Atom, len(params))
	for i, pat := range slices.Backward(params) {
		variables[i] = p.atom(pat[0].text)
		if pat.isList() {
			variables[i] = Unwritten(string("pqrs"[i%4]))
			body = p.takeApart(pat, variables[i], body)
		}
	}
	for i, pat := range slices.Backward(params) {
		body = &term.Term{Kind: term.Lambda, Pos: position(pat[0].token), Atom: variables[i], Left: body}
	}
	return body
}

func (p *Parser) refuseRepeats(params []pattern) {
	seen := map[string]bool{}
	for _, pat := range params {
		for _, x := range pat.names() {
			if seen[x.text] && x.text != "_" {
				panic(p.errorAt(x.start, "%s is bound twice", fault.Abridge(x.text)).Hinting("give each item a name of its own, or _ for none"))
			}
			seen[x.text] = true
		}
	}
}

// takeApart returns body with the names of pat bound to the items of the list whole.
// An atom that is not the parser's own for its spelling can capture nothing.
//
//	[x, y]   is   if zero(misfit(2, p)) then let x = (1)p; y = (2)p in body else unmatched(2, p)
func (p *Parser) takeApart(pat pattern, whole *term.Atom, body *term.Term) *term.Term {
	variables := []*term.Atom{whole}
	for _, x := range pat[1:] {
		if x.kind == name {
			variables = append(variables, p.atom(x.text))
		} else {
			variables = append(variables, Unwritten("item"))
		}
	}
	for i, x := range slices.Backward(pat) {
		if x.length > 0 {
			misfit := p.library("misfit", x.token, integer(x.length), term.NewVar(variables[i]))
			failure := p.library("unmatched", x.token, integer(x.length), term.NewVar(variables[i]))
			body = p.library("zero", x.token, misfit, body, failure)
		}
		if i > 0 && !x.isWildcard() {
			item := apply(position(x.token), integer(x.place), term.NewVar(variables[x.parent]))
			body = apply(position(x.token), term.NewLambda(variables[i], body), item)
		}
	}
	return body
}

// definitions returns what a binding defines as a statement. The names of a list pattern
// select from one more definition, so its right side is computed once for them all.
//
//	[[a, b], c] = E   is   «[a, b, c]» = (λ[[a, b], c].[a, b, c])E;  a = (1)«[a, b, c]»;  …
func (p *Parser) definitions(b binding) (all []Definition) {
	if !b.target.isList() {
		return []Definition{b.Definition}
	}
	var names []string
	var items []*term.Term
	for _, x := range b.target.names() {
		names, items = append(names, x.text), append(items, term.NewVar(p.atom(x.text)))
	}
	pos, whole := position(b.target[0].token), b.Definition
	if names == nil {
		panic(p.errorAt(b.Place.Start, "this pattern defines no name").Hinting("_ stands for an item that gets none"))
	}
	whole.Name = "[" + strings.Join(names, ", ") + "]"
	whole.Value.Term = apply(pos, p.abstract([]pattern{b.target}, term.NewList(items...)), b.Value.Term)
	list := term.NewVar(p.atom(whole.Name))
	for i, name := range names {
		d := b.Definition
		d.Name, d.Value.Term, d.whole = name, apply(pos, integer(i+1), list), &whole
		all = append(all, d)
	}
	return all
}

// Whole returns the definition from which d selects, if d is one name of a
// pattern, and otherwise nil. No program can write its name.
func Whole(d Definition) *Definition { return d.whole }
