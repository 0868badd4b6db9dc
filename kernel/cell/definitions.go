package cell

import (
	"context"

	"example.com/srl/display"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

var sessionCommands = []command{
	{
		name: "defs", group: "The session", usage: "%defs", reads: words, run: runDefs,
		help:    "Lists your definitions, as you wrote them. Those of the other notation are translated.",
		example: "square(x) = x*x\n%defs",
	},
	{
		name: "reset", group: "The session", usage: "%reset", reads: words,
		run:     func(_ context.Context, c *call) error { c.engine.Reset(); return nil },
		help:    "Forgets all your definitions. The settings stay.",
		example: "a = 1\n%reset\na",
	},
	{
		name: "load", group: "The session", usage: "%load FILE", reads: words, least: 1, most: many, complete: pathsEnding(".srl", ".lam"), run: runLoad,
		help: "Runs a file. A .lam file is in the classic notation and a .srl file in SRL's. " +
			"Inside a file, a path starts from that file's folder.",
		example: "%load square.srl  # it holds square(x) = x*x\nsquare(7)",
	},
	dataCommand,
	{
		name: "echo", group: "The session", usage: "%echo TEXT", reads: restOfLine,
		run:     func(_ context.Context, c *call) error { c.out.Print(c.text.Text() + "\n"); return nil },
		help:    "Prints the rest of its line.",
		example: "%echo Exercise 1",
	},
}

func runDefs(ctx context.Context, c *call) error {
	var table display.Table
	for _, d := range c.engine.Definitions() {
		if !c.isListedWithMatrix(d) {
			table.Rows = append(table.Rows, c.definitionRows(ctx, d)...)
		}
	}
	if table.Rows == nil {
		table.Intro = display.Text("Nothing is defined yet.")
	}
	return c.show(c.style.Table(ctx, table))
}

// definitionRows returns the source of d, cut where a notebook would cut a result. Text
// of the other notation could read as another term, so that is written anew.
func (s *Session) definitionRows(ctx context.Context, d engine.Definition) [][]display.Cell {
	source := d.Place.Text()
	if _, isAlgol := s.algolVariables(d.Name); d.Notation != s.notation && !isAlgol && s.matrixOf(d) == "" {
		if text, _, err := (term.Style{Notation: s.notation, Limit: s.style.Limit}).Text(ctx, d.Value.Term); err == nil {
			source = d.Name + " = " + text
		}
	}
	if limit := s.style.Limit; 0 < limit && limit < len(source) {
		source = source[:clamp(source, limit)] + "…"
	}
	return codeRows(source)
}
