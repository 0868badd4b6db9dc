// Package algol translates a part of ALGOL 60 into λ-terms, by Abdali's model as
// the 1977 monograph gives it. A statement is a function of φ, the rest of the
// program, and of the values of the variables.
package algol

import (
	"maps"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

const (
	maxNesting   = 200
	maxVariables = 1000 // in scope at once; every assignment mentions them all
)

// A Program is a translation. Its terms are closed and not yet linked.
type Program struct {
	// Variables are those of the outermost block or, if it declares none, those that are used, sorted.
	Variables []string
	// Statements has each statement after its parts, so the last is the whole program.
	Statements []Statement
	Term       *term.Term

	assignments int
	loops       bool
	tests       map[*term.Term]bool // the conditions in Term
}

// A Statement is the translation of one statement. In its Text and its Term, the
// statements inside it are called by their names: S1, S2, ….
type Statement struct {
	Name, Text string
	Term       *term.Term
}

type parser struct {
	meter       *meter.Meter
	input       fault.Span
	next        token
	offset      int // the end of the last token taken
	nesting     int
	capitalised bool // the last token taken is a keyword but for its case

	scope   scope
	program Program
	// A first pass gathers names, since a statement's term needs all the variables before it is made.
	gathering   bool
	names, used map[string]bool // all the identifiers; those with no declaration
	declares    bool            // the outermost block has declarations
	rest, loop  *term.Atom      // φ, and the name of a loop inside itself
}

// Translate reads a program and returns its terms. Errors are panics.
func Translate(m *meter.Meter, input fault.Span) Program {
	first := &parser{meter: m, input: input, gathering: true, names: map[string]bool{}, used: map[string]bool{}}
	first.read(nil)
	second := &parser{meter: m, input: input, names: first.names, declares: first.declares}
	second.rest, second.loop = second.unused("φ"), second.unused("loop")
	second.read(slices.Sorted(maps.Keys(first.used)))
	return second.program
}

// program = statement { ";" statement }
func (p *parser) read(undeclared []string) {
	p.offset, p.next = p.input.Start, p.scan(p.input.Start)
	if p.next.text == "" {
		panic(p.unexpected("a program").Hinting("write it on the lines below, as in: begin x := 2; y := x + 3 end"))
	}
	p.enter(undeclared)
	p.program = Program{Variables: undeclared, tests: map[*term.Term]bool{}}
	var whole phrase
	if p.declares || p.gathering && p.startsBlock() {
		p.declares = true
		whole = p.block(true)
		p.accept(";")
	} else if parts := p.statements(); len(parts) == 1 {
		whole = parts[0]
	} else {
		whole = p.compound("", parts)
	}
	if p.next.text != "" && p.declares {
		panic(p.unexpected("the end of the program").Hinting("a program that starts with a block ends with that block"))
	} else if p.next.text != "" {
		panic(p.unexpected(`";" or the end of the program`))
	}
	p.program.Term = whole.term
}

func (p *parser) startsBlock() bool {
	return p.next.text == "begin" && p.scan(p.next.end).text == "integer"
}

// statements = statement { ";" statement }, without the empty ones
func (p *parser) statements() (parts []phrase) {
	for more := true; more; more = p.accept(";") {
		if !p.atEmptyStatement() {
			parts = append(parts, p.statement())
		}
	}
	return parts
}

func (p *parser) atEmptyStatement() bool {
	return slices.Contains([]string{";", "end", "else", ""}, p.next.text)
}

// statement = [ assignment | block | conditional | loop ]
func (p *parser) statement() phrase {
	defer p.nest()()
	switch {
	case p.next.text == "begin":
		return p.block(false)
	case p.accept("if"):
		return p.conditional()
	case p.accept("while"):
		test, text := p.condition()
		p.expect("do")
		return p.while(test, text, p.statement())
	case p.atEmptyStatement():
		return p.compound("", nil)
	case !p.next.isName():
		panic(p.unexpected("a statement"))
	}
	// assignment = name ":=" expression
	start := p.next.start
	target := p.variable()
	p.expect(":=")
	value := p.typed(integer, p.expression)
	return p.assignment(p.quoted(start), target, value)
}

// conditional = "if" condition "then" statement [ "else" statement ]
func (p *parser) conditional() phrase {
	test, text := p.condition()
	p.expect("then")
	branches := []phrase{p.statement()}
	if p.accept("else") {
		branches = append(branches, p.statement())
	}
	return p.choice(test, text, branches)
}

// block = "begin" { "integer" name { "," name } ";" } statements "end"
func (p *parser) block(outermost bool) phrase {
	p.expect("begin")
	var locals []string
	for p.accept("integer") {
		for more := true; more; more = p.accept(",") {
			locals = append(locals, p.declaration(locals))
		}
		if p.next.text != "end" {
			p.expect(";")
		}
	}
	outer := p.scope
	if locals != nil {
		p.enter(locals)
	}
	parts := p.statements()
	if !p.accept("end") {
		panic(p.unexpected(`";" or "end"`))
	}
	if outermost {
		p.program.Variables = locals
	}
	if outermost || locals == nil {
		return p.compound(declared(locals), parts)
	}
	inner := p.scope
	p.scope = outer
	return p.localBlock(inner[:len(locals)], parts)
}

// nest bounds the parser's recursion. It returns the function that undoes it.
func (p *parser) nest() func() {
	p.nesting++
	if p.nesting > maxNesting {
		panic(p.errorAt(p.next.start, "this is nested more than %d deep", maxNesting).Hinting("split it into several statements"))
	}
	return func() { p.nesting-- }
}
