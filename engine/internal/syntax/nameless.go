package syntax

import (
	"strings"

	"example.com/srl/engine/term"
)

// When the parser reads indices, a whole number is scanned as a name, a λ has no variable, and numbers stand in braces.

func (p *Parser) isIndex(text string) bool {
	return p.nameless && strings.TrimLeftFunc(text, isDigit) == ""
}

// namelessAbstraction = "λ" [ "." ] expression
func (p *Parser) namelessAbstraction() *term.Term {
	lambda := p.take()
	after := p.next
	for after.kind == name && !p.isIndex(after.text) {
		after = p.scan(after.end)
	}
	if after.is(".") && after != p.next {
		panic(p.errorAt(lambda.start, "this λ has a name, in a term with indices").
			Hinting("name every λ or none: λf.λx.f x, or λ.λ.1 0"))
	}
	if p.next.is(".") {
		p.take()
	}
	return term.NewLambda(p.atom(""), p.expression().Term)
}

func (p *Parser) startsConstant(t token) bool { return p.nameless && t.is("{") }

// constant = "{" number "}", where the number may be negative or a fraction.
func (p *Parser) constant() (t *term.Term) {
	p.nameless = false
	p.enclosed("}", func() {
		x := p.expression()
		t = x.Term
		if t.Kind != term.Number && (t.Kind != term.Var || t.Atom.Name != "inf" && t.Atom.Name != "nan") {
			panic(p.errorAt(x.Place.Start, "want a number in these braces").Hinting("among indices, {2} is the number two; group with ( )"))
		}
		p.nameless = true
	})
	return t
}
