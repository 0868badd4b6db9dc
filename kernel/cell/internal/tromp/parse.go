// Package tromp reads a .lam file as John Tromp's tools do: as one λ-term.
//
//	term    = operand { operand }
//	operand = name | "(" term ")" | "\" name [ "." ] term
//	        | "let" [ binding { ";" binding } [ ";" ] ] "in" term
//	binding = name "=" term
package tromp

import (
	"context"
	"fmt"
	"strconv"

	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A Program is the term of a file, as the engine's own parser would give it.
type Program struct {
	engine.Expression
	// Unbound has the names that nothing in the file binds, as they are written.
	Unbound []string

	isUnbound, isLetBound map[string]bool
	omitsADot             bool // as in \f\x.f x
}

// A Failure is a syntax error, and the offset to which the text had been read.
type Failure struct {
	Err     *engine.Error
	Reached int
}

type partKind uint8

const (
	wholeFile partKind = iota
	bracket
	lambdaBody
	letValue
	letBody // with the later bindings of its let
)

// A part is a term that has begun and not ended. They are kept on a stack, so no depth of nesting needs recursion.
type part struct {
	kind  partKind
	first token      // the bracket, or the name that the part binds
	sofar *term.Term // its operands up to now, applied in turn
	value *term.Term // of a letBody's name

	isUsed bool  // its name has been mentioned
	hides  *part // the binder of the same name further out
}

type parser struct {
	Program
	source  engine.Span
	next    token
	lastEnd int
	parts   []*part
	binders map[string]*part
	atoms   map[string]*term.Atom
	order   []*term.Atom
}

// Parse reads a whole source.
func Parse(ctx context.Context, source engine.Span) (*Program, *Failure) {
	p := &parser{source: source, parts: []*part{{}}, binders: map[string]*part{}, atoms: map[string]*term.Atom{}}
	p.isUnbound, p.isLetBound = map[string]bool{}, map[string]bool{}
	p.take()
	start := p.next.start
	for p.Term == nil {
		if ctx.Err() != nil {
			return nil, &Failure{&engine.Error{Kind: engine.Interrupted, Message: "interrupted"}, source.End}
		}
		if failure := p.step(); failure != nil {
			return nil, failure
		}
	}
	p.respell()
	p.Place = p.span(start, p.lastEnd)
	return &p.Program, nil
}

func (p *parser) take() token {
	taken := p.next
	p.lastEnd, p.next = taken.end, scan(p.source.Source.Text, taken.end)
	return taken
}

func (p *parser) top() *part { return p.parts[len(p.parts)-1] }

// step reads a name, or the start or the end of a part.
func (p *parser) step() *Failure {
	switch {
	case p.next.isName:
		p.add(p.variable(p.take()))
	case p.next.text == "(":
		p.parts = append(p.parts, &part{kind: bracket, first: p.take()})
	case p.next.text == `\`:
		p.take()
		return p.beginLambda()
	case p.next.text == "let":
		p.take()
		return p.beginBinding()
	case p.top().sofar == nil:
		return p.unexpected("a term", "a term is a name, a λ, a let, or terms side by side")
	default:
		return p.endPart()
	}
	return nil
}

func (p *parser) beginLambda() *Failure {
	if !p.next.isName {
		return p.unexpected("a name", `a function is written \x E or \x.E`)
	}
	p.bind(lambdaBody, p.take())
	if p.next.text == "." {
		p.take()
	} else {
		p.omitsADot = true
	}
	return nil
}

const letUsage = "write let a = A; b = B in E"

// beginBinding reads what follows "let" or ";", up to the next term.
func (p *parser) beginBinding() *Failure {
	if p.next.text == "in" {
		p.take()
		return nil
	}
	if !p.next.isName {
		return p.unexpected(`a name or "in"`, letUsage)
	}
	p.isLetBound[p.next.text] = true
	p.bind(letValue, p.take())
	if p.next.text != "=" {
		return p.unexpected(`"="`, letUsage+"; a binding has no parameters")
	}
	p.take()
	return nil
}

// endPart ends the innermost part, at a token that starts no operand.
func (p *parser) endPart() *Failure {
	x := p.top()
	switch x.kind {
	case lambdaBody:
		p.unbind()
		p.add(p.lambda(x, x.sofar))
	case letBody:
		p.unbind()
		p.add(apply(position(x.first), p.lambda(x, x.sofar), x.value))
	case letValue:
		return p.endValue(x)
	case bracket:
		if p.next.text != ")" {
			return p.unclosed(x.first)
		}
		p.take()
		p.parts = p.parts[:len(p.parts)-1]
		p.add(x.sofar)
	case wholeFile:
		if p.next.text != "" {
			return p.unexpected("the end of the term", "check that the brackets match, and that each ; and in has its let")
		}
		p.Term = x.sofar
	}
	return nil
}

// endValue ends the value of a binding. One that mentions its own name is a fixed point.
func (p *parser) endValue(x *part) *Failure {
	x.kind, x.value, x.sofar = letBody, x.sofar, nil
	if x.isUsed {
		x.value = apply(position(x.first), term.NewBuiltin("?"), p.lambda(x, x.value))
	}
	switch p.next.text {
	case ";", "in":
		if p.next.text == ";" {
			p.take()
		}
		return p.beginBinding()
	case "=":
		failure := p.unexpected(`";" before the name that it defines`, letUsage)
		failure.Reached = p.next.end
		return failure
	}
	return p.unexpected(`";" or "in"`, letUsage+", and check that the brackets match")
}

func (p *parser) bind(kind partKind, name token) {
	x := &part{kind: kind, first: name, hides: p.binders[name.text]}
	p.parts, p.binders[name.text] = append(p.parts, x), x
}

func (p *parser) unbind() {
	x := p.top()
	p.parts, p.binders[x.first.text] = p.parts[:len(p.parts)-1], x.hides
}

// add gives the innermost part one more operand.
func (p *parser) add(operand *term.Term) {
	x := p.top()
	if x.sofar != nil {
		operand = apply(operand.Pos, x.sofar, operand)
	}
	x.sofar = operand
}

// variable returns a use of name. Digits that nothing binds are the number.
func (p *parser) variable(name token) *term.Term {
	if binder := p.binders[name.text]; binder != nil {
		binder.isUsed = true
		return &term.Term{Kind: term.Var, Pos: position(name), Atom: p.atom(name)}
	}
	if !p.isUnbound[name.text] {
		p.isUnbound[name.text], p.Unbound = true, append(p.Unbound, name.text)
	}
	if n, err := strconv.ParseInt(name.text, 10, 64); err == nil {
		return term.NewNumber(num.Int(n))
	}
	return &term.Term{Kind: term.Var, Pos: position(name), Atom: p.atom(name)}
}

func (p *parser) atom(name token) *term.Atom {
	if p.atoms[name.text] == nil {
		p.atoms[name.text] = &term.Atom{Name: name.text}
		p.order = append(p.order, p.atoms[name.text])
	}
	return p.atoms[name.text]
}

// respell gives every atom a name of the classic notation, so that a result reads back.
func (p *parser) respell() {
	for _, x := range p.order {
		name := classicName(x.Name)
		for p.atoms[name] != nil && p.atoms[name] != x {
			name = "_" + name
		}
		x.Name, p.atoms[name] = name, x
	}
}

func (p *parser) lambda(x *part, body *term.Term) *term.Term {
	return &term.Term{Kind: term.Lambda, Pos: position(x.first), Atom: p.atom(x.first), Left: body}
}

func apply(pos int32, f, x *term.Term) *term.Term {
	return &term.Term{Kind: term.Apply, Pos: pos, Left: f, Right: x}
}

func position(t token) int32 { return int32(t.start + 1) }

func (p *parser) span(start, end int) engine.Span {
	return engine.Span{Source: p.source.Source, Start: start, End: end}
}

func (p *parser) unexpected(want, hint string) *Failure {
	got, at := fmt.Sprintf("%.40q", p.next.text), p.next.start
	if p.next.text == "" {
		got, at = "the end of the input", p.lastEnd
	}
	err := &engine.Error{Kind: engine.SyntaxError, Message: "got " + got + ", want " + want, Hint: hint, Place: p.span(at, at)}
	return &Failure{err, p.next.start}
}

func (p *parser) unclosed(open token) *Failure {
	place := p.span(open.start, open.start)
	line, column := place.Position()
	failure := p.unexpected(`")"`, fmt.Sprintf("the bracket at line %d, column %d is still open", line, column))
	if p.next.text == "" {
		failure.Err = &engine.Error{Kind: engine.SyntaxError, Message: `this "(" is never closed`, Hint: `add the missing ")"`, Place: place}
	}
	return failure
}
