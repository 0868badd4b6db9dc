package cell

import (
	"context"
	_ "embed"
	"errors"
	"io"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// churchSource hides no name of the library: succ, pair and zero keep their meanings.
//
//go:embed church.srl
var churchSource string

var useCommand = command{
	name: "use", group: lambdaGroup, usage: "%use church", reads: words, least: 1, choices: []string{"church"}, run: runUse, lasting: true,
	help: "Defines Church's numerals, their arithmetic, pairs and the usual combinators. " +
		"The names are in capitals, so the library keeps its own. church(3) makes a numeral, unchurch reads one, and %defs shows them all.",
	example: "%use church\nunchurch(POWER(TWO, church(5)))",
}

func runUse(ctx context.Context, c *call) error {
	var names, replaced []string
	for parser := engine.NewParser(engine.NewSource("church", churchSource), term.SRL); ; {
		statement, err := parser.Next(ctx)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return err
		}
		d := statement.Definitions[0]
		if old, defined := c.engine.Lookup(d.Name); defined && old.Place.Text() != d.Place.Text() {
			replaced = append(replaced, d.Name)
		}
		names = append(names, d.Name)
		c.engine.Define(d)
	}
	if replaced != nil {
		c.out.Note("%use church replaces your definition of " + strings.Join(replaced, ", "))
	}
	return c.show(c.style.Table(ctx, display.Table{Intro: display.Join(display.Text("Defined: "), display.Code(strings.Join(names, " ")))}))
}
