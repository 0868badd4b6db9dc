// Package syntax reads the SRL and the classic notation.
//
// In a parsed term every name is a Var, with one atom for each spelling; the
// linker decides what it means. Pos is one more than an offset in the source.
package syntax

import (
	"context"
	"io"
	"strings"
	"unicode"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// The limits of one cell or file.
const (
	MaxSize    = 16 << 20
	MaxNesting = 500_000
)

// An Expression is a term and where it was written.
type Expression struct {
	Term  *term.Term
	Place fault.Span
}

// A Definition gives a name to an expression. Place covers both.
type Definition struct {
	Name  string
	Value Expression
	Place fault.Span
	// Notation is that of the text at Place.
	Notation term.Notation

	whole  *Definition // see Whole
	packed *Packed     // see NewPacked
}

// A Statement is definitions, an expression, or the start of a command.
type Statement struct {
	Definitions []Definition
	Expression  *Expression
	// Command is the name after % or %%. Before the next statement, the caller
	// reads what follows it with Arguments, Line or Rest.
	Command   string
	WholeCell bool // it was written with %%
	Place     fault.Span
}

// A Flag is --Name or --Name=Value in a command.
type Flag struct {
	Name  string
	Value fault.Span // the zero Span if there is no =
	Place fault.Span
}

// A Parser reads statements one at a time.
type Parser struct {
	// Notation may be changed between statements.
	Notation term.Notation

	source          *fault.Source
	text            string // the source, up to the end of what is to be read
	offset          int    // the end of the last token taken
	next            token
	indent          int // of the line on which the statement began
	open            int // brackets and conditionals that are not closed yet
	bindings        int // lets that have not reached their "in"
	nesting         int
	bracketsCounted bool
	inCommand       bool
	nameless        bool // see nameless.go
	inClause        bool // the innermost bracket is a comprehension, and has reached its "for"
	resume          *bracket
	factor          *factor // the latest one found
	atoms           map[string]*term.Atom
	lastUse         map[*term.Atom]int // the offset of each name as an operand
	meter           *meter.Meter
	operand         func(precedence) form

	//lint:ignore U1000 private.Of opens it.
	parserFields
}

type parserFields = private.Fields[struct {
	// Indices makes the parser read nameless terms. It may be changed between statements.
	Indices bool
}]

// NewParser returns a parser for the text of a span.
func NewParser(input fault.Span, notation term.Notation) *Parser {
	p := &Parser{
		Notation: notation, source: input.Source, text: input.Source.Text[:input.End], offset: input.Start,
		atoms: map[string]*term.Atom{}, lastUse: map[*term.Atom]int{},
	}
	p.indent = p.skipBlanks(strings.LastIndexAny(p.text[:p.offset], "\r\n") + 1).indent // input may start within a line
	return p
}

func (p *Parser) run(ctx context.Context, parse func()) error {
	if len(p.text) > MaxSize {
		return fault.New(fault.Limit, "the input is %s, over the size limit of %s", meter.Bytes(int64(len(p.text))), meter.Bytes(MaxSize)).
			Hinting("split it into several cells or files")
	}
	return meter.Run(ctx, meter.Limits{}, func(m *meter.Meter) {
		p.meter, p.operand = m, meter.Recursive(m, p.formula)
		p.nameless = private.Of(p).Indices
		p.next = p.scan(p.offset)
		parse()
	})
}

func (p *Parser) take() token {
	taken := p.next
	p.offset, p.next = taken.end, p.scan(taken.end)
	return taken
}

func (p *Parser) span(start, end int) fault.Span {
	return fault.Span{Source: p.source, Start: start, End: end}
}

// Next returns the next statement, or io.EOF.
//
//	statement = command | [ "let" ] binding | "let" bindings | expression
func (p *Parser) Next(ctx context.Context) (s Statement, err error) {
	err = p.run(ctx, func() {
		for p.next.is(";") {
			p.take()
		}
		first := p.next
		if first.startsLine {
			p.indent = first.indent
		}
		switch {
		case first.kind == endOfInput:
			return
		case first.is("%"):
			s = p.command()
			return
		case first.is("let"):
			p.take()
			s = p.letStatement(first)
		case p.startsBinding(first):
			s.Definitions = p.definitions(p.binding())
		default:
			e := p.expression()
			p.refuseAssignment(first, e)
			s.Expression = &e
		}
		s.Place = p.span(first.start, p.offset)
		p.endStatement()
	})
	if err == nil && s.Place.Source == nil {
		err = io.EOF
	}
	return s, err
}

// letStatement reads what follows the "let" at first: definitions, or an expression if "in" follows.
func (p *Parser) letStatement(first token) (s Statement) {
	list := p.bindingList()
	if p.next.is("in") {
		let := p.letBody(list)
		return Statement{Expression: &Expression{let, p.span(first.start, p.offset)}}
	}
	for _, b := range list {
		s.Definitions = append(s.Definitions, p.definitions(b)...)
	}
	return s
}

// continues reports whether t may be part of what came before it.
func (p *Parser) continues(t token) bool {
	switch {
	case t.kind == endOfInput:
		return false
	case !t.startsLine:
		return true
	case t.is("%"), p.bindings > 0 && p.startsBindingOfNames(t):
		return false
	}
	return p.open > 0 || t.indent > p.indent || p.defines(t) || t.is("in") || t.is("then") || t.is("else")
}

func (p *Parser) endStatement() {
	if p.continues(p.next) && !p.next.is(";") {
		panic(p.unexpected("the end of the statement"))
	}
}

// command = ( "%" | "%%" ) name
func (p *Parser) command() (s Statement) {
	start := p.take().start
	if p.next.is("%") && p.next.touches {
		p.take()
		s.WholeCell = true
	}
	if p.next.kind != name || !p.next.touches {
		panic(p.errorAt(start, "want the name of a command after %%").Hinting("%%help lists the commands; a comment starts with #"))
	}
	s.Command = p.take().text
	s.Place = p.span(start, p.offset)
	return s
}

// Arguments reads the rest of a command as expressions and flags.
//
//	arguments = { flag } [ expression { "," expression } ] { flag }
func (p *Parser) Arguments(ctx context.Context) (args []Expression, flags []Flag, err error) {
	p.inCommand = true
	defer func() { p.inCommand = false }()
	err = p.run(ctx, func() {
		for p.continues(p.next) && !p.next.is(";") {
			switch {
			case p.next.kind == flag:
				flags = append(flags, p.flag())
			case len(args) > 0:
				p.expect(",")
				fallthrough
			default:
				args = append(args, p.expression())
			}
		}
	})
	return args, flags, err
}

// A flag's value runs to the first blank outside brackets.
func (p *Parser) flag() Flag {
	t := p.next
	f := Flag{Name: strings.TrimPrefix(t.text, "--")}
	if r, start := p.at(t.end); r == '=' {
		depth, quoted := 0, false
		p.next.end = p.skip(start, func(r rune) bool {
			if r == '"' || quoted {
				quoted = quoted != (r == '"')
				return inLine(r)
			}
			if r == '(' || r == '[' {
				depth++
			} else if r == ')' || r == ']' {
				depth--
			}
			return depth > 0 || !unicode.IsSpace(r) && r != ';'
		})
		f.Value = p.span(start, p.next.end)
	}
	f.Place = p.span(t.start, p.take().end)
	return f
}

// Line returns the rest of the current line unparsed, without outer blanks.
func (p *Parser) Line() fault.Span {
	start := p.skip(p.offset, func(r rune) bool { return inLine(r) && unicode.IsSpace(r) })
	p.offset = p.skip(start, inLine)
	return p.span(start, start+len(strings.TrimRightFunc(p.text[start:p.offset], unicode.IsSpace)))
}

// Rest returns all the remaining input unparsed.
func (p *Parser) Rest() fault.Span {
	rest := p.span(p.offset, len(p.text))
	p.offset = rest.End
	return rest
}

// ParseExpression reads the whole of input as one expression.
func ParseExpression(ctx context.Context, input fault.Span, notation term.Notation) (e Expression, err error) {
	p := NewParser(input, notation)
	p.open = 1 // line ends mean nothing here
	err = p.run(ctx, func() {
		e = p.expression()
		if p.next.kind != endOfInput {
			panic(p.unexpected("the end of the expression"))
		}
	})
	return e, err
}
