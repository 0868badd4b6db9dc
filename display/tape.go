package display

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// The combining accents of a tangent and an adjoint.
const (
	dot = "\u0307"
	bar = "\u0304"
)

// mostEntries is how long a tape may be before a Style with a Limit cuts it further.
const mostEntries = 1000

// Tape shows a sweep as the tables of a textbook: one for forward mode, and for
// reverse mode the values and then each accumulation of an adjoint.
func (s Style) Tape(ctx context.Context, tape engine.Tape) (Bundle, error) {
	b, err := s.Table(ctx, tapeTables(tape)...)
	return withNotes(b, tape.NaN), err
}

func withNotes(b Bundle, notes ...string) Bundle {
	b.Notes = slices.DeleteFunc(append(b.Notes, notes...), func(note string) bool { return note == "" })
	return b
}

func tapeTables(tape engine.Tape) []Table {
	var tables []Table
	if tape.Reverse {
		values := entriesTable(tape, "Forward sweep", nil, func(engine.Entry) []Cell { return nil })
		tables = []Table{values, reverseTable(tape)}
	} else {
		tables = []Table{forwardTable(tape)}
	}
	if signs := legend(tape); signs.parts != nil {
		tables = append(tables, Table{Intro: signs})
	}
	return append(tables, Table{Intro: conclusion(tape)})
}

// entriesTable has a row for each constant and each entry: its definition, its shape if some entry has one, its value, and further cells.
func entriesTable(tape engine.Tape, title string, headers []string, further func(engine.Entry) []Cell) Table {
	t := Table{Title: title, Headers: append([]string{"operation", "shape", "value"}, headers...), whole: len(tape.Entries) <= mostEntries}
	for _, c := range private.Of(&tape).Constants {
		t.Rows = append(t.Rows, []Cell{Join(definition(c), faint(" (constant)")), Text(shapeText(private.Of(&c).Shape)), quantity(c.Value)})
	}
	t.Rows = append(t.Rows, tapeRows(tape.Entries, func(e engine.Entry) [][]Cell {
		return [][]Cell{append([]Cell{definition(e), Text(shapeText(private.Of(&e).Shape)), quantity(e.Value)}, further(e)...)}
	})...)
	if !hasLists(tape) {
		t.deleteColumn(1)
	}
	return t
}

func (t *Table) deleteColumn(column int) {
	t.Headers = slices.Delete(t.Headers, column, column+1)
	for i, row := range t.Rows {
		t.Rows[i] = slices.Delete(row, min(column, len(row)), min(column+1, len(row)))
	}
}

func forwardTable(tape engine.Tape) Table {
	t := entriesTable(tape, "Forward mode", []string{"tangent rule", "tangent"}, func(e engine.Entry) []Cell {
		return []Cell{marked(equation(accented(e.Name, dot), tangentRule(e)), e), quantity(e.Derivative)}
	})
	t.Note = leftOut(tape, showAll(tape))
	return t
}

// tangentRule returns the tangent of e in terms of those of its operands, or nil for an input.
func tangentRule(e engine.Entry) (sum *term.Term) {
	if e.Definition != nil && e.Definition.Kind == term.Cons {
		return tangentOfList(e)
	}
	for _, edge := range e.Edges {
		sum = plusPassed(sum, accented(edge.Name, dot), edge)
	}
	return sum
}

func forwardResult(tape engine.Tape) Cell {
	if private.Of(&tape).Unit != "" {
		return Join(Text("the derivative by "), Code(private.Of(&tape).Unit))
	}
	i := unitAt(tape.Seed)
	if at := slices.IndexFunc(tape.Entries, func(e engine.Entry) bool { return e.Number == i }); at >= 0 {
		return Join(Text("the derivative by "), Formula(variable(tape.Entries[at].Name)))
	} else if i >= 0 {
		return Text(fmt.Sprint("the derivative by input ", i+1))
	}
	return Join(Text("the derivative along "), seedOf(tape))
}

func reverseTable(tape engine.Tape) Table {
	t := Table{Title: "Reverse sweep", Headers: []string{"through", "accumulation", "shape", "in numbers", "adjoint"}, Note: leftOut(tape, showAll(tape)), whole: len(tape.Entries) <= mostEntries}
	for _, e := range tape.Entries {
		if e.Seed != nil {
			t.Rows = append(t.Rows, []Cell{faint("seed"), Formula(accented(e.Name, bar)), Text(shapeText(private.Of(&e).Shape)), {}, quantity(e.Seed)})
		}
	}
	operations := slices.DeleteFunc(slices.Clone(tape.Entries), func(e engine.Entry) bool { return e.Definition == nil })
	slices.Reverse(operations)
	t.Rows = append(t.Rows, tapeRows(operations, accumulations)...)
	if hasLists(tape) || slices.ContainsFunc(tape.Entries, func(e engine.Entry) bool { return e.Value.Kind != term.Number }) {
		t.deleteColumn(3)
	}
	if !hasLists(tape) {
		t.deleteColumn(2)
	}
	return t
}

// accumulations returns a row for each operand to which e passes its adjoint.
func accumulations(e engine.Entry) (rows [][]Cell) {
	through := definition(e)
	for _, edge := range e.Edges {
		if edge.After == nil {
			continue
		}
		rule := marked(Formula(accumulation(e, edge)), e)
		rows = append(rows, []Cell{through, rule, Text(private.Of(&edge).Shape), inNumbers(e, edge), quantity(edge.After)})
		through = Cell{}
	}
	return rows
}

// accumulation returns the equation by which e passes its adjoint along an edge.
func accumulation(e engine.Entry, edge engine.Edge) *term.Term {
	var before *term.Term
	if edge.Before != nil && !isExactly(edge.Before, 0) {
		before = receiver(e, edge)
	}
	return operation("=", receiver(e, edge), rounded(plusPassed(before, accented(e.Name, bar), edge)))
}

func inNumbers(e engine.Entry, edge engine.Edge) Cell {
	switch {
	case private.Of(&edge).Rule != nil:
		return Cell{}
	case isExactly(edge.Before, 0):
		return Join(figure(e.Derivative), times, factor(edge.Local))
	}
	return Join(figure(edge.Before), maths("{}+{}", " + "), factor(e.Derivative), times, factor(edge.Local))
}

var times = maths(`{}\cdot{}`, " * ")

func reverseResult(tape engine.Tape) Cell {
	switch i := unitAt(tape.Seed); {
	case private.Of(&tape).Unit != "":
		return Join(Text("the gradient of "), Code(private.Of(&tape).Unit))
	case i < 0:
		return Join(seedOf(tape), Text(" times the Jacobian"))
	case len(tape.Seed) > 1:
		return Text(fmt.Sprint("the gradient of output ", i+1))
	}
	return Text("the gradient")
}

func seedOf(tape engine.Tape) Cell {
	switch {
	case !hasLists(tape):
		return figure(term.NewList(tape.Seed...))
	case len(tape.Seed) == 1:
		return inSentence(tape.Seed[0])
	}
	return listed(tape.Seed, inSentence)
}

func conclusion(tape engine.Tape) Cell {
	show := figure
	if hasLists(tape) {
		show = inSentence
	}
	result, derivative := forwardResult(tape), show(tape.Derivative)
	if tape.Reverse {
		result = reverseResult(tape)
	}
	if tape.Reverse && hasLists(tape) && hasEveryInput(tape) {
		derivative = adjointsOfInputs(tape)
	}
	return Join(Text("The value is "), show(tape.Value), Text(", and "), result, Text(" is "), derivative, Text("."))
}

func hasEveryInput(tape engine.Tape) bool {
	first := slices.IndexFunc(tape.Entries, func(e engine.Entry) bool { return e.Definition != nil })
	return first >= 0 && tape.Entries[first].Number == first
}

func adjointsOfInputs(tape engine.Tape) (all Cell) {
	for i, e := range tape.Entries {
		if e.Definition != nil {
			break
		}
		if i > 0 {
			all = Join(all, Text(", "))
		}
		all = Join(all, Formula(accented(e.Name, bar)), Text(" = "), inSentence(e.Derivative))
	}
	return all
}

// tapeRows returns the rows of the entries, with a mark wherever some are left out.
func tapeRows(entries []engine.Entry, rowsOf func(engine.Entry) [][]Cell) (rows [][]Cell) {
	for i, e := range entries {
		if i > 0 && math.Abs(float64(e.Number-entries[i-1].Number)) > 1 {
			rows = append(rows, []Cell{faint("⋮")})
		}
		rows = append(rows, rowsOf(e)...)
	}
	return rows
}

func showAll(tape engine.Tape) string { return fmt.Sprintf("--show=%d shows them all", tape.Size) }

func leftOut(tape engine.Tape, remedy string) string {
	if missing := tape.Size - len(tape.Entries); missing > 0 {
		return fmt.Sprintf("%d of %d inputs and operations are left out; %s", missing, tape.Size, remedy)
	}
	return ""
}

// unitAt returns the place of the 1 in a seed that is otherwise 0, and else -1.
func unitAt(seed []*term.Term) int {
	isNonzero := func(t *term.Term) bool { return !isExactly(t, 0) }
	if i := slices.IndexFunc(seed, isNonzero); i >= 0 && isExactly(seed[i], 1) && !slices.ContainsFunc(seed[i+1:], isNonzero) {
		return i
	}
	return -1
}

func definition(e engine.Entry) Cell { return equation(variable(e.Name), e.Definition) }

func equation(name, value *term.Term) Cell {
	if value == nil {
		return Formula(name)
	}
	return Formula(operation("=", name, rounded(value)))
}
