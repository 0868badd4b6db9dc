package cell

import (
	"context"
	"fmt"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// A call is one statement that has been read: a command and its arguments.
// Definitions and plain expressions are calls too, of rows that have no name.
type call struct {
	*Session // with its engine and style; nil until the call runs
	out      Output

	command    *command
	place      engine.Span
	written    term.Notation // a check that changes it changes how the rest of the cell is read
	args       []engine.Expression
	words      []engine.Span
	wordsEnd   int // where the last word or flag among them ends
	text       engine.Span
	flags      map[string]flagValue
	parsed     any
	note       string // on how it was read
	hasIndices bool   // its term was read with de Bruijn indices
}

// A flagValue is a flag as it was given, read as its kind asks.
type flagValue struct {
	place      engine.Span
	word       string
	integer    int
	expression engine.Expression
}

// show outputs what a method of the style has made, or passes on its error.
func (c *call) show(b display.Bundle, err error) error {
	if err != nil {
		return err
	}
	for _, note := range b.Notes {
		c.out.Note(note)
	}
	b.Notes = nil
	c.out.Result(b)
	return nil
}

// play outputs what a Play method of the style has made, or passes on its error.
func (c *call) play(outputs []display.Bundle, err error) error {
	for _, b := range outputs {
		err = c.show(b, err)
	}
	return err
}

// evaluate returns the value of the first argument. If that fails, the notes may say why.
func (c *call) evaluate(ctx context.Context) (engine.Result, error) {
	result, err := c.engine.Evaluate(ctx, c.args[0])
	if err != nil {
		for _, note := range result.Notes {
			c.out.Note(note)
		}
	}
	return result, err
}

// misuse returns an error whose hint is an example of the right call.
func (c *call) misuse(place engine.Span, format string, args ...any) *engine.Error {
	return &engine.Error{
		Kind: engine.UsageError, Message: fmt.Sprintf(format, args...), Place: place,
		Hint: "for example:" + c.command.sample(),
	}
}

// isAssertion reports whether the call is there to fail on a wrong answer.
func (c *call) isAssertion() bool {
	return c.has("assert") || c.has("expect") || c.has("check") || c.command.asserts
}

// has reports whether a flag was given.
func (c *call) has(flag string) bool {
	_, given := c.flags[flag]
	return given
}

// word returns the value of a wordFlag, or "".
func (c *call) word(flag string) string { return c.flags[flag].word }

// integer returns the value of an integerFlag.
func (c *call) integer(flag string, otherwise int) int {
	if !c.has(flag) {
		return otherwise
	}
	return c.flags[flag].integer
}

// expression returns the value of an expressionFlag.
func (c *call) expression(flag string) (x engine.Expression, given bool) {
	return c.flags[flag].expression, c.has(flag)
}
