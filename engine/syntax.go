package engine

import (
	"context"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

type (
	// An Error has a Kind, a Message, a Hint and a Place. Its Report method
	// lays them out with a caret.
	Error = fault.Error
	// A Span is a stretch of source text.
	Span = fault.Span
	// A Parser reads statements one at a time with Next.
	Parser = syntax.Parser
	// A Statement is definitions, an expression, or the start of a command.
	Statement = syntax.Statement
	// An Expression is a term and its place. The term may also be built in Go, or be that of an
	// earlier result. Its names then mean what they would in its text, and it needs no place.
	Expression = syntax.Expression
	// A Definition gives a name to an expression.
	Definition = syntax.Definition
	// A Flag is --name or --name=value in a command.
	Flag = syntax.Flag
)

// The values of Error.Kind.
const (
	SyntaxError     = fault.Syntax
	EvaluationError = fault.Evaluation
	UsageError      = fault.Usage
	LimitError      = fault.Limit
	Interrupted     = fault.Interrupted
)

// MaxSourceSize is the number of bytes that one cell or file may hold.
const MaxSourceSize = syntax.MaxSize

// NewSource returns the span of a whole cell or file. Errors quote its name.
func NewSource(name, text string) Span {
	return Span{Source: &fault.Source{Name: name, Text: text}, End: len(text)}
}

// NewParser returns a parser for input.
func NewParser(input Span, notation term.Notation) *Parser { return syntax.NewParser(input, notation) }

// ParseExpression reads the whole of input as one expression.
func ParseExpression(ctx context.Context, input Span, notation term.Notation) (Expression, error) {
	return syntax.ParseExpression(ctx, input, notation)
}

// IsWrittenInfix reports whether x has an infix operator or a call, and so is not all in
// the papers' notation. A defined name alone counts as its definition does.
func (p privateEngine) IsWrittenInfix(x Expression) bool {
	e := p.Owner
	if x.Term.Kind != term.Var {
		return syntax.IsWrittenInfix(x.Term)
	}
	d, defined := e.Lookup(x.Term.Atom.Name)
	return defined && syntax.IsWrittenInfix(d.Value.Term)
}

// Nearest returns the known name that name is probably a misspelling of, or "".
func Nearest(name string, known []string) string { return link.Nearest(name, known) }
