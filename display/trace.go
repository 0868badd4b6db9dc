package display

import (
	"context"
	"fmt"
	"strconv"

	"example.com/srl/engine"
)

// Trace shows a reduction, a step to a line: its number, the rule that led to
// it, and the term. The rich forms mark the redex that is contracted next.
func (s Style) Trace(ctx context.Context, trace engine.Trace) (Bundle, error) {
	table := Table{Notation: trace.Notation, Note: trace.Remark, whole: true}
	for i, step := range trace.Steps {
		if missing := stepsBefore(trace.Steps, i); missing > 0 {
			table.Rows = append(table.Rows, []Cell{faint("⋮"), {}, faint(count(missing, "step") + " not shown")})
		}
		table.Rows = append(table.Rows, []Cell{faint(strconv.Itoa(step.Number)), strong(step.Rule), Term(step.Term, step.Redex)})
	}
	return s.Table(ctx, table)
}

// stepsBefore returns how many steps were cut just before steps[i].
func stepsBefore(steps []engine.Step, i int) int {
	if i == 0 {
		return 0
	}
	return steps[i].Number - steps[i-1].Number - 1
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
