package display

import (
	"context"
	"strconv"

	"example.com/srl/engine"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
)

// Trace shows a reduction, a step to a line: its number, the rule that led to
// it, and the term. The rich forms mark the redex that is contracted next. They
// say what each rule does, and so does plain text that is Infix.
func (s Style) Trace(ctx context.Context, trace engine.Trace) (Bundle, error) {
	return s.tables(ctx, []Table{traceTable(trace, private.Of(&s).Infix)}, []Table{traceTable(trace, true)})
}

func traceTable(trace engine.Trace, withGists bool) Table {
	table := Table{Notation: trace.Notation, Note: traceRemark(trace), whole: true}
	addRow := func(number, rule, gist, content Cell) {
		if withGists {
			table.Rows = append(table.Rows, []Cell{number, rule, gist, content})
		} else {
			table.Rows = append(table.Rows, []Cell{number, rule, content})
		}
	}
	for i, step := range trace.Steps {
		if missing := stepsBefore(trace.Steps, i); missing > 0 {
			addRow(faint("⋮"), Cell{}, Cell{}, faint(english.Count(missing, "step")+" not shown"))
		}
		for _, w := range workingOf(step) {
			addRow(Cell{}, Cell{}, faint(w.Name), workingCell(w))
		}
		addRow(faint(strconv.Itoa(step.Number)), strong(step.Rule), faint(private.MethodsOf(step).Gist()), stepTerm(trace, step))
	}
	return table
}

// stepsBefore returns how many steps were cut just before steps[i].
func stepsBefore(steps []engine.Step, i int) int {
	if i == 0 {
		return 0
	}
	return steps[i].Number - steps[i-1].Number - 1
}
