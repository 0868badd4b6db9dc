package cell

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/internal/english"
)

// findCommand returns the row that a statement names, if it may be written so.
func findCommand(s engine.Statement) (*command, error) {
	row, known := lookupCommand(s.Command)
	if !known {
		return nil, unknownCommand(s)
	}
	switch c := (call{command: row}); {
	case row.needsWholeCell() && !s.WholeCell:
		return nil, c.misuse(s.Place, "%s takes the lines below it, so it has two %% signs", row.title())
	case s.WholeCell && row.reads != expressions && !row.needsWholeCell():
		return nil, c.misuse(s.Place, "%s does not apply to a whole cell, so it has one %% sign", row.title())
	}
	return row, nil
}

func unknownCommand(s engine.Statement) error {
	var names []string
	for _, c := range commands {
		names = append(names, c.name)
	}
	meant := nearest(s.Command, names)
	for _, c := range commands {
		if slices.Contains(c.guesses, s.Command) {
			meant = c.name
		}
	}
	err := &engine.Error{Kind: engine.UsageError, Message: "there is no command " + abridge(s.Place.Text()), Place: s.Place}
	near, isNear := lookupCommand(meant)
	takers := commandsWithFlag(s.Command)
	switch {
	case isNear:
		return err.Hinting("did you mean %s? For example:%s", near.title(), near.sample())
	case takers != nil:
		return err.Hinting("--%s is a flag of %s", s.Command, either(takers))
	}
	return err.Hinting("%%help lists the commands; a comment starts with #")
}

// checkCount compares the number of expressions or words with the row's.
func (c *call) checkCount() error {
	row, noun, places := c.command, "argument", c.words
	if row.reads == expressions {
		noun, places = "expression", nil
		for _, x := range c.args {
			places = append(places, x.Place)
		}
	}
	switch most := max(row.least, row.most); {
	case len(places) < row.least:
		return c.misuse(c.place, "%s needs %s: %s", row.title(), english.CountInWords(row.least, noun), row.usage)
	case len(places) > most:
		return c.misuse(places[most], "%s takes %s, not %d", row.title(), english.CountInWords(most, noun), len(places))
	}
	return nil
}

var oneHyphen = regexp.MustCompile(`\s([-–—](\pL+)(=?))`)

// checkHyphens refuses -level=beta, which would read as a subtraction and a test.
func (c *call) checkHyphens() error {
	rest := c.place.Source.Text[c.place.End:]
	line := leading(rest, func(r rune) bool { return !strings.ContainsRune("\n;#", r) })
	for _, at := range oneHyphen.FindAllStringSubmatchIndex(line, -1) {
		f, known := c.command.lookupFlag(line[at[4]:at[5]])
		if hasValue := at[6] < at[7]; known && hasValue == (f.kind != switchFlag) {
			place := engine.Span{Source: c.place.Source, Start: c.place.End + at[2], End: c.place.End + at[3]}
			return c.misuse(place, "a flag starts with two hyphens: %s", f.usage())
		}
	}
	return nil
}

// readFlags checks flags against the row, and keeps their values.
func (c *call) readFlags(ctx context.Context, given []engine.Flag) error {
	c.flags = map[string]flagValue{}
	for _, g := range given {
		f, known := c.command.lookupFlag(g.Name)
		if !known {
			return c.unknownFlag(g)
		}
		if c.has(g.Name) {
			return c.misuse(g.Place, "--%s is given twice", g.Name)
		}
		value, err := c.readFlag(ctx, f, g)
		if err != nil {
			return err
		}
		c.flags[g.Name] = value
	}
	return nil
}

func (c *call) readFlag(ctx context.Context, f flag, given engine.Flag) (value flagValue, err error) {
	value = flagValue{place: given.Place, word: given.Value.Text()}
	switch {
	case f.kind == switchFlag:
		if given.Value.Source != nil {
			err = c.misuse(given.Value, "--%s takes no value", f.name)
		}
	case value.word == "":
		err = c.misuse(given.Place, "--%s needs a value, with no space before it: %s", f.name, f.usage())
	case f.kind == expressionFlag:
		value.expression, err = engine.ParseExpression(ctx, given.Value, c.written)
	case f.kind == integerFlag:
		n, wrong := strconv.Atoi(value.word)
		value.integer = min(n, many)
		if errors.Is(wrong, strconv.ErrSyntax) || n < f.least {
			err = c.misuse(given.Value, "--%s needs a whole number, %d or more, not %s", f.name, f.least, quote(value.word))
		}
	case f.choices != nil && !slices.Contains(f.choices, value.word):
		err = c.wrongChoice(given.Value, "--"+f.name, f.choices)
	}
	return value, err
}

func (c *call) unknownFlag(given engine.Flag) error {
	var names []string
	for _, f := range c.command.flags {
		names = append(names, "--"+f.name)
		if slices.Contains(f.guesses, given.Name) {
			return c.misuse(given.Place, "%s has no flag --%s", c.command.title(), given.Name).Hinting("did you mean %s? %s", f.usage(), f.help)
		}
	}
	name := "--" + given.Name
	err := c.misuse(given.Place, "%s takes no flags", c.command.title())
	if names != nil {
		err = c.misuse(given.Place, "%s has no flag %s; it takes %s", c.command.title(), abridge(name), either(names))
	}
	takers := commandsWithFlag(given.Name)
	if takers != nil {
		err = err.Hinting("%s is a flag of %s. %s", name, either(takers), capital(err.Hint))
	}
	return suggest(err, name, names)
}

func (c *call) wrongChoice(word engine.Span, of string, choices []string) error {
	return suggest(c.misuse(word, "%s takes %s, not %s", of, either(choices), quote(word.Text())), word.Text(), choices)
}

// suggest puts a spelling before the hint of err, if one of known is near to word.
func suggest(err *engine.Error, word string, known []string) *engine.Error {
	if near := nearest(word, known); near != "" {
		return err.Hinting("did you mean %s? %s", near, capital(err.Hint))
	}
	return err
}

// nearest returns the known word that word misspells or abbreviates, or "".
func nearest(word string, known []string) string {
	if near := engine.Nearest(word, known); near != "" {
		return near
	}
	for _, k := range known {
		if len(word) > 1 && (strings.HasPrefix(k, word) || len(k) > 3 && strings.HasPrefix(word, k)) {
			return k
		}
	}
	return ""
}

func capital(sentence string) string { return strings.ToUpper(sentence[:1]) + sentence[1:] }

// either joins words as in "a, b or c".
func either(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}

// abridge shortens a user's text for a message.
func abridge(text string) string {
	if short := fmt.Sprintf("%.40s", text); short != text {
		return short + "…"
	}
	return text
}

func quote(text string) string { return strconv.Quote(abridge(text)) }
