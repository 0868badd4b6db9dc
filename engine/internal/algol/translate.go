package algol

import (
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine/term"
)

// A phrase is a translated statement.
type phrase struct {
	name string
	term *term.Term
}

// A rule makes the term of a statement from the terms of the statements in it.
type rule func(parts []*term.Term) *term.Term

// emit applies a rule twice: to the terms of the parts, and for show to their names.
func (p *parser) emit(text string, parts []phrase, translate rule) phrase {
	if p.gathering {
		return phrase{}
	}
	var names, terms []*term.Term
	for _, part := range parts {
		names, terms = append(names, term.NewVar(&term.Atom{Name: part.name})), append(terms, part.term)
	}
	name := p.unused("S" + strconv.Itoa(len(p.program.Statements)+1)).Name
	p.program.Statements = append(p.program.Statements, Statement{name, text, translate(names)})
	return phrase{name, translate(terms)}
}

// abstract returns λv1.….λvn.body.
func (s scope) abstract(body *term.Term) *term.Term {
	for _, v := range slices.Backward(s) {
		body = term.NewLambda(v.atom, body)
	}
	return body
}

// pass returns f v1 … vn.
func (s scope) pass(f *term.Term) *term.Term {
	for _, v := range s {
		f = term.NewApply(f, term.NewVar(v.atom))
	}
	return f
}

func (p *parser) phi() *term.Term { return term.NewVar(p.rest) }

// statementOf returns λφ.λv1.….λvn.body.
func (p *parser) statementOf(body *term.Term) *term.Term {
	return term.NewLambda(p.rest, p.scope.abstract(body))
}

// chain returns S1 (S2 (… (Sn rest))).
func chain(parts []*term.Term, rest *term.Term) *term.Term {
	for _, part := range slices.Backward(parts) {
		rest = term.NewApply(part, rest)
	}
	return rest
}

// {vi := e} = λφ.λv1.….λvn.φ v1 … {e} … vn
func (p *parser) assignment(text string, target *term.Atom, value *term.Term) phrase {
	p.program.assignments++
	return p.emit(text, nil, func([]*term.Term) *term.Term {
		body := p.phi()
		for _, v := range p.scope {
			if v.atom == target {
				body = term.NewApply(body, value)
			} else {
				body = term.NewApply(body, term.NewVar(v.atom))
			}
		}
		return p.statementOf(body)
	})
}

// {begin S1; …; Sn end} = λφ.{S1} (… ({Sn} φ)), and {begin end} = λφ.λv1.….λvn.φ v1 … vn
func (p *parser) compound(declarations string, parts []phrase) phrase {
	return p.emit(blockText(declarations, parts), parts, func(parts []*term.Term) *term.Term {
		if parts == nil {
			return p.statementOf(p.scope.pass(p.phi()))
		}
		return term.NewLambda(p.rest, chain(parts, p.phi()))
	})
}

// {begin integer u1, …, uk; S1; …; Sm end} = λφ.λv1.….λvn.{S1} (… ({Sm} (λu1.….λuk.φ))) 0 … 0 v1 … vn
func (p *parser) localBlock(locals scope, parts []phrase) phrase {
	var names []string
	for _, u := range locals {
		names = append(names, u.name)
	}
	return p.emit(blockText(declared(names), parts), parts, func(parts []*term.Term) *term.Term {
		body := chain(parts, locals.abstract(p.phi()))
		for range locals {
			body = term.NewApply(body, number(0))
		}
		return p.statementOf(p.scope.pass(body))
	})
}

// {if b then S1 else S2} = λφ.λv1.….λvn.{b} ({S1} φ v1 … vn) ({S2} φ v1 … vn)
func (p *parser) choice(test *term.Term, testText string, branches []phrase) phrase {
	text := "if " + testText + " then " + branches[0].name
	if len(branches) == 2 {
		text += " else " + branches[1].name
	}
	return p.emit(text, branches, func(parts []*term.Term) *term.Term {
		return p.statementOf(term.NewApply(test, p.scope.pass(chain(parts[:1], p.phi())), p.scope.pass(chain(parts[1:], p.phi()))))
	})
}

// {while b do S} = λφ.? (λloop.λv1.….λvn.{b} ({S} loop v1 … vn) (φ v1 … vn))
func (p *parser) while(test *term.Term, testText string, body phrase) phrase {
	p.program.loops = true
	return p.emit("while "+testText+" do "+body.name, []phrase{body}, func(parts []*term.Term) *term.Term {
		round := term.NewApply(test, p.scope.pass(chain(parts, term.NewVar(p.loop))), p.scope.pass(p.phi()))
		return term.NewLambda(p.rest, call("?", term.NewLambda(p.loop, p.scope.abstract(round))))
	})
}

func declared(names []string) string {
	if names == nil {
		return ""
	}
	return "integer " + strings.Join(names, ", ")
}

func blockText(declarations string, parts []phrase) string {
	var items []string
	if declarations != "" {
		items = append(items, declarations)
	}
	for _, part := range parts {
		items = append(items, part.name)
	}
	return strings.TrimSpace("begin "+strings.Join(items, "; ")) + " end"
}
