package cell

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// arguments reads what follows the name of a command.
func (r *reader) arguments(ctx context.Context, c *call, wholeCell bool) (err error) {
	var flags []engine.Flag
	switch c.command.reads {
	case restOfLine:
		c.text = r.parser.Line()
	case words, restOfCell:
		for word, ok := r.word(); ok; word, ok = r.word() {
			c.wordsEnd = word.End
			if strings.HasPrefix(word.Text(), "--") {
				flags = append(flags, splitFlag(word))
			} else {
				c.words = append(c.words, unquote(word))
			}
		}
		if c.command.reads == restOfCell {
			c.text = r.parser.Rest()
		}
	case controlsAndCell:
		if r.inExplore {
			return c.nestedExplore()
		}
		c.words = splitControls(r.parser.Line())
		c.text = r.parser.Rest()
	case expressions:
		read := r.expressions
		if c.command.orIndices {
			read = r.expressionsOrIndices
		}
		flags, err = read(ctx, c, wholeCell)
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

// expressions reads the arguments of a command that takes expressions.
func (r *reader) expressions(ctx context.Context, c *call, wholeCell bool) (flags []engine.Flag, err error) {
	if c.command.choices != nil {
		word, ok := r.word()
		for ; strings.HasPrefix(word.Text(), "--"); word, ok = r.word() {
			flags = append(flags, splitFlag(word))
		}
		if !ok {
			return nil, c.misuse(c.place, "%s needs %s first", c.command.title(), either(c.command.choices))
		}
		c.words = append(c.words, word)
	}
	if err := c.checkHyphens(); err != nil {
		return nil, err
	}
	parser := r.parser
	if wholeCell { // an indented line below is not an argument
		line := r.parser.Line()
		if before := line.Start - 1; strings.ContainsRune(" \t", rune(line.Source.Text[before])) {
			line.Start = before // a flag is known by the blank before it
		}
		parser = engine.NewParser(line, c.written)
	}
	again := *parser
	var later []engine.Flag
	c.args, later, err = c.readArguments(ctx, parser)
	if err == nil || !c.command.orClassic || wholeCell {
		return append(flags, later...), err
	}
	again.Notation = term.Classic
	args, classicFlags, wrong := c.readArguments(ctx, &again)
	if wrong != nil {
		return append(flags, later...), err
	}
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		c.note = "this line is read in the classic notation, since it is no SRL (" + ours.Message + "); %notation classic makes that the rule"
	}
	c.args, c.written, again.Notation = args, term.Classic, parser.Notation
	r.parser = &again
	return append(flags, classicFlags...), nil
}

// readArguments reads them with indices if the call has those, and leaves the parser reading names.
func (c *call) readArguments(ctx context.Context, parser *engine.Parser) ([]engine.Expression, []engine.Flag, error) {
	private.Of(parser).Indices = c.hasIndices
	args, flags, err := parser.Arguments(ctx)
	private.Of(parser).Indices = false
	return args, flags, err
}

// nextWord matches up to a blank or the end of the statement, outside quotes.
var nextWord = regexp.MustCompile(`^[\t\pZ]*("[^"\r\n]*"|'[^'\r\n]*'|[^\s\pZ;#]+)`)

// word takes the next word of the statement, if it has one.
func (r *reader) word() (word engine.Span, ok bool) {
	rest := r.parser.Rest()
	at := nextWord.FindStringSubmatchIndex(rest.Text())
	if at != nil && !(r.parser.Notation == term.Classic && rest.Text()[at[2]:at[3]] == "--") { // That starts a comment.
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
