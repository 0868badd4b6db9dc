package cell

import (
	"context"
	"embed"
	"errors"
	"io"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// The encodings hide no name of the library: succ, pair and map keep their meanings. None needs
// another, so they may come in any order. The engine knows each by the name of its source.
//
//go:embed encodings/*.srl
var encodings embed.FS

// usualCombinators is the number of lines, from I to Omega, that %use church takes from the combinators.
const usualCombinators = 5

var useCommand = command{
	name: "use", group: lambdaGroup, usage: "%use church", reads: words, least: 1,
	choices: []string{"church", "lists", "combinators"}, run: runUse, lasting: true,
	help: "Defines Church's numerals; %use lists defines his lists, and %use combinators the usual combinators. " +
		"%use church gives the numerals, their arithmetic, pairs, and I, K, S, Y and Omega. %use combinators gives those five and B, C, W, Z and Theta. " +
		"The names are in capitals, so they hide none of the library's, and %defs shows them all. " +
		"church(3) makes a numeral and unchurch reads one; churchlist([a, b]) makes a list and unchurchlist reads one.",
	example: "%use church\nunchurch(POWER(TWO, church(5)))",
}

func runUse(ctx context.Context, c *call) error {
	encoding := c.words[0].Text()
	definitions, err := readEncoding(ctx, encoding)
	if err != nil {
		return err
	}
	if encoding == "church" {
		combinators, err := readEncoding(ctx, "combinators")
		if err != nil {
			return err
		}
		definitions = append(definitions, combinators[:usualCombinators]...)
	}
	var names, replaced []string
	for _, d := range definitions {
		if old, defined := c.engine.Lookup(d.Name); defined && old.Place.Text() != d.Place.Text() {
			replaced = append(replaced, d.Name)
		}
		names = append(names, d.Name)
		c.engine.Define(d)
	}
	if replaced != nil {
		c.out.Note("%use " + encoding + " replaces your definition of " + strings.Join(replaced, ", "))
	}
	return c.show(c.style.Table(ctx, definedTable(names)))
}

func definedTable(names []string) display.Table {
	return display.Table{Intro: display.Join(display.Text("Defined: "), display.Code(strings.Join(names, " ")))}
}

func readEncoding(ctx context.Context, name string) (definitions []engine.Definition, err error) {
	text, err := encodings.ReadFile("encodings/" + name + ".srl")
	if err != nil {
		return nil, err
	}
	for parser := engine.NewParser(engine.NewSource(name, string(text)), term.SRL); ; {
		statement, err := parser.Next(ctx)
		if errors.Is(err, io.EOF) {
			return definitions, nil
		}
		if err != nil {
			return nil, err
		}
		definitions = append(definitions, statement.Definitions...)
	}
}

// noteNumeral gives a note if one of the call's expressions uses a number as a Church numeral.
func (c *call) noteNumeral(ctx context.Context) {
	if c.command.makesNumerals {
		return
	}
	if note := private.MethodsOf(c.engine).NumeralNote(ctx, c.args...); note != "" {
		c.out.Note(note)
	}
}
