package cell

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// The rows of the statements that are not commands.
var (
	defining = &command{reads: words, run: func(_ context.Context, c *call) error {
		c.engine.Define(c.parsed.([]engine.Definition)...)
		return nil
	}}
	evaluating = &command{least: 1, run: func(ctx context.Context, c *call) error {
		result, err := c.engine.Evaluate(ctx, c.args[0])
		if err != nil {
			return err
		}
		return c.show(c.style.Result(ctx, result))
	}}
)

// A reader turns a cell into calls.
type reader struct {
	parser *engine.Parser
	calls  []*call
	// each is the call that takes the cell's expressions, and those that it holds so far.
	each call
	idle bool // each came from %%name, and has not been called yet
}

// question matches a cell such as "map?", which asks for help in other kernels.
var question = regexp.MustCompile(`^\s*(%{0,2}\pL[\pL\d_']*)\?\??\s*$`)

// read returns the statements of a cell, all checked and none run.
func read(ctx context.Context, source engine.Span, notation term.Notation) ([]*call, error) {
	if at := question.FindStringSubmatchIndex(source.Text()); at != nil {
		help, _ := lookupCommand("help")
		return []*call{{command: help, place: source, written: notation, words: []engine.Span{within(source, at[2], at[3])}}}, nil
	}
	r := reader{parser: engine.NewParser(source, notation), each: call{command: evaluating}}
	for {
		s, err := r.parser.Next(ctx)
		switch {
		case errors.Is(err, io.EOF):
			return r.calls, r.finishEach()
		case err != nil:
		case s.Command != "":
			err = r.command(ctx, s)
		case s.Expression != nil:
			err = r.expression(ctx, *s.Expression)
		default:
			err = r.add(ctx, &call{command: defining, place: s.Place, parsed: s.Definitions})
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *reader) add(ctx context.Context, c *call) error {
	c.written = r.parser.Notation
	if c.command.check != nil {
		if err := c.command.check(ctx, c); err != nil {
			return err
		}
	}
	r.parser.Notation = c.written
	r.calls = append(r.calls, c)
	return nil
}

// expression hands x to the cell's command, which is called once it has enough.
func (r *reader) expression(ctx context.Context, x engine.Expression) error {
	if r.each.args = append(r.each.args, x); len(r.each.args) < r.each.command.least {
		return nil
	}
	c := r.each
	c.place, r.each.args, r.idle = x.Place, nil, false
	return r.add(ctx, &c)
}

func (r *reader) finishEach() error {
	if !r.idle && len(r.each.args) == 0 {
		return nil
	}
	return r.each.misuse(r.each.place, "%%%s needs %s in the lines below it",
		r.each.command.title(), plural(r.each.command.least, "expression"))
}

func (r *reader) command(ctx context.Context, s engine.Statement) error {
	row, err := findCommand(s)
	if err != nil {
		return err
	}
	c := &call{command: row, place: s.Place, written: r.parser.Notation}
	if err := r.arguments(ctx, c, s.WholeCell); err != nil {
		return err
	}
	if !s.WholeCell || row.reads != expressions {
		if err := c.checkCount(); err != nil {
			return err
		}
		return r.add(ctx, c)
	}
	if err := r.finishEach(); err != nil {
		return err
	}
	args := c.args
	c.args = nil
	r.each, r.idle = *c, true
	for _, x := range args {
		if err := r.expression(ctx, x); err != nil {
			return err
		}
	}
	return nil
}

// arguments reads what follows the name of a command.
func (r *reader) arguments(ctx context.Context, c *call, wholeCell bool) (err error) {
	var flags []engine.Flag
	switch c.command.reads {
	case restOfLine:
		c.text = r.parser.Line()
	case words, restOfCell:
		for word, ok := r.word(); ok; word, ok = r.word() {
			if strings.HasPrefix(word.Text(), "--") {
				flags = append(flags, splitFlag(word))
			} else {
				c.words = append(c.words, unquote(word))
			}
		}
		if c.command.reads == restOfCell {
			c.text = r.parser.Rest()
		}
	case expressions:
		if c.command.choices != nil {
			word, ok := r.word()
			if !ok {
				return c.misuse(c.place, "%s needs %s first", c.command.title(), either(c.command.choices))
			}
			c.words = append(c.words, word)
		}
		if err := c.checkHyphens(); err != nil {
			return err
		}
		parser := r.parser
		if wholeCell { // an indented line below is not an argument
			line := r.parser.Line()
			if before := line.Start - 1; line.Source.Text[before] == ' ' || line.Source.Text[before] == '\t' {
				line.Start = before // a flag is known by the blank before it
			}
			parser = engine.NewParser(line, c.written)
		}
		c.args, flags, err = parser.Arguments(ctx)
	}
	// A wrong word or flag is the likelier cause of a syntax error after it.
	if c.command.choices != nil && len(c.words) > 0 && !slices.Contains(c.command.choices, c.words[0].Text()) {
		return c.wrongChoice(c.words[0], c.command.title(), c.command.choices)
	}
	if err := c.readFlags(ctx, flags); err != nil {
		return err
	}
	return err
}

// nextWord matches up to a blank or the end of the statement, outside quotes.
var nextWord = regexp.MustCompile(`^[\t\pZ]*("[^"\r\n]*"|'[^'\r\n]*'|[^\s\pZ;#]+)`)

// word takes the next word of the statement, if it has one.
func (r *reader) word() (word engine.Span, ok bool) {
	rest := r.parser.Rest()
	if at := nextWord.FindStringSubmatchIndex(rest.Text()); at != nil {
		word, ok = within(rest, at[2], at[3]), true
		rest.Start = word.End
	}
	r.parser = engine.NewParser(rest, r.parser.Notation)
	return word, ok
}

// within returns a part of s, by offsets in its text.
func within(s engine.Span, start, end int) engine.Span {
	return engine.Span{Source: s.Source, Start: s.Start + start, End: s.Start + end}
}

func unquote(word engine.Span) engine.Span {
	text := word.Text()
	if last := len(text) - 1; last > 0 && text[0] == text[last] && (text[0] == '"' || text[0] == '\'') {
		return within(word, 1, last)
	}
	return word
}

// splitFlag reads --name=value, or name=value.
func splitFlag(word engine.Span) engine.Flag {
	name, _, hasValue := strings.Cut(word.Text(), "=")
	f := engine.Flag{Name: strings.TrimPrefix(name, "--"), Place: word}
	if hasValue {
		f.Value = within(word, len(name)+1, len(word.Text()))
	}
	return f
}
