package display

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
)

// Cost shows the operations that each way to the derivatives takes.
func (s Style) Cost(ctx context.Context, c engine.Cost) (Bundle, error) {
	row := func(way, parts string, operations float64) []Cell {
		cells := []Cell{Text(way), Text(parts), Text(grouped(operations)), {}}
		if c.Function > 0 {
			ratio := operations / float64(c.Function)
			cells[3] = Text(grouped(math.Round(ratio)))
			if ratio < 100 {
				cells[3] = Text(strconv.FormatFloat(ratio, 'f', 1, 64))
			}
		}
		return cells
	}
	t := Table{
		Intro:   Text(fmt.Sprintf("All first derivatives of %s by %s:", english.Count(c.Outputs, "output"), english.Count(c.Inputs, "input"))),
		Headers: []string{"way", "work", "operations", "× function"},
		Rows: [][]Cell{
			row("the function alone", "1 run", float64(c.Function)),
			row("forward mode", english.Count(c.Inputs, "run")+", "+english.Count(c.Inputs, "sweep"), float64(c.Inputs*c.Function+c.Forward)),
			row("reverse mode", "1 run, "+english.Count(c.Outputs, "sweep"), float64(c.Function+c.Reverse)),
		},
	}
	if private.Of(&c).ReverseOnly {
		t.Rows[1] = []Cell{Text("forward mode"), faint("none"), {}, {}}
		t.Note = reverseOnlyRemark
	} else if c.Graph < 0 {
		t.Note = "There is no formula, since " + noFormula(private.Of(&c).NoFormula) + "."
	} else {
		t.Rows = append(t.Rows, row("symbolic, as a graph", "shared parts once", float64(c.Graph)), row("symbolic, as a tree", "written out in full", c.Tree))
	}
	if private.Of(&c).ByShapes {
		t.Note = strings.TrimSpace("Vectors and matrices count in full, with their zeros. " + t.Note)
	}
	return s.Table(ctx, t)
}

// grouped writes a count with commas, or in powers of ten if it is huge.
func grouped(f float64) string {
	switch {
	case math.IsInf(f, 0):
		return "over 1e+308"
	case f >= 1e15:
		return strconv.FormatFloat(f, 'g', 3, 64)
	}
	text := strconv.FormatFloat(f, 'f', 0, 64)
	for i := len(text) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
