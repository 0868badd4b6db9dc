// Package termtest builds terms for tests, exactly as written and unevaluated.
package termtest

import (
	"math/big"
	"strconv"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Read reads an S-expression: (f a b) applies, (λ x E) abstracts, (let x E B)
// names, (cons A B) is a list cell, and [a b] is a list.
func Read(text string) *term.Term {
	spaced := strings.NewReplacer("(", " ( ", ")", " ) ", "[", " [ ", "]", " ] ").Replace(text)
	r := reader{strings.Fields(spaced)}
	return r.term()
}

type reader struct{ tokens []string }

func (r *reader) term() *term.Term {
	token := r.tokens[0]
	r.tokens = r.tokens[1:]
	switch token {
	case "[":
		return term.NewList(r.until("]")...)
	case "(":
		return form(r.until(")"))
	}
	if n, ok := new(big.Rat).SetString(token); ok && !strings.ContainsAny(token, ".e") {
		return term.NewNumber(num.Rat(n))
	}
	if f, err := strconv.ParseFloat(token, 64); err == nil {
		return term.NewNumber(num.Float(f))
	}
	if _, ok := engine.LookupBuiltin(token); ok || strings.Contains(" + - * / ^ ~ & ? = != < <= > >= expt partial diff difff nil ", " "+token+" ") {
		return term.NewBuiltin(token)
	}
	return term.NewVar(&term.Atom{Name: token})
}

func (r *reader) until(end string) (terms []*term.Term) {
	for r.tokens[0] != end {
		terms = append(terms, r.term())
	}
	r.tokens = r.tokens[1:]
	return terms
}

func form(parts []*term.Term) *term.Term {
	if parts[0].Kind == term.Var {
		switch parts[0].Atom.Name {
		case "λ":
			return term.NewLambda(parts[1].Atom, parts[2])
		case "let":
			return &term.Term{Kind: term.Let, Atom: parts[1].Atom, Left: parts[2], Right: parts[3]}
		case "cons":
			return &term.Term{Kind: term.Cons, Left: parts[1], Right: parts[2]}
		}
	}
	return term.NewApply(parts[0], parts[1:]...)
}
