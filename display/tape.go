package display

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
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
	if !tape.Reverse {
		return []Table{forwardTable(tape), {Intro: conclusion(tape, forwardResult(tape))}}
	}
	values := Table{Title: "Forward sweep", Headers: []string{"operation", "value"}, whole: len(tape.Entries) <= mostEntries}
	values.Rows = tapeRows(tape.Entries, func(e engine.Entry) [][]Cell { return [][]Cell{{definition(e), figure(e.Value)}} })
	return []Table{values, reverseTable(tape), {Intro: conclusion(tape, reverseResult(tape))}}
}

func forwardTable(tape engine.Tape) Table {
	t := Table{Title: "Forward mode", Headers: []string{"operation", "value", "tangent rule", "tangent"}, Note: leftOut(tape, showAll(tape)), whole: len(tape.Entries) <= mostEntries}
	t.Rows = tapeRows(tape.Entries, func(e engine.Entry) [][]Cell {
		var sum *term.Term
		for _, edge := range e.Edges {
			sum = plusProduct(sum, accented(edge.Name, dot), edge.Formula)
		}
		return [][]Cell{{definition(e), figure(e.Value), equation(accented(e.Name, dot), sum), figure(e.Derivative)}}
	})
	return t
}

func forwardResult(tape engine.Tape) Cell {
	i := unitAt(tape.Seed)
	if at := slices.IndexFunc(tape.Entries, func(e engine.Entry) bool { return e.Number == i }); at >= 0 {
		return Join(Text("the derivative by "), Formula(variable(tape.Entries[at].Name)))
	} else if i >= 0 {
		return Text(fmt.Sprint("the derivative by input ", i+1))
	}
	return Join(Text("the derivative along "), figure(term.NewList(tape.Seed...)))
}

func reverseTable(tape engine.Tape) Table {
	t := Table{Title: "Reverse sweep", Headers: []string{"through", "accumulation", "in numbers", "adjoint"}, Note: leftOut(tape, showAll(tape)), whole: len(tape.Entries) <= mostEntries}
	for _, e := range tape.Entries {
		if e.Seed != nil {
			t.Rows = append(t.Rows, []Cell{faint("seed"), Formula(accented(e.Name, bar)), {}, figure(e.Seed)})
		}
	}
	operations := slices.DeleteFunc(slices.Clone(tape.Entries), func(e engine.Entry) bool { return e.Definition == nil })
	slices.Reverse(operations)
	t.Rows = append(t.Rows, tapeRows(operations, accumulations)...)
	if slices.ContainsFunc(tape.Entries, func(e engine.Entry) bool { return e.Value.Kind != term.Number }) {
		t.Headers = slices.Delete(t.Headers, 2, 3)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, min(2, len(row)), min(3, len(row)))
		}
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
		var before *term.Term
		numbers := Join(figure(e.Derivative), times, factor(edge.Local))
		if !isExactly(edge.Before, 0) {
			before, numbers = accented(edge.Name, bar), Join(figure(edge.Before), maths("{}+{}", " + "), factor(e.Derivative), times, factor(edge.Local))
		}
		rule := equation(accented(edge.Name, bar), plusProduct(before, accented(e.Name, bar), edge.Formula))
		rows, through = append(rows, []Cell{through, rule, numbers, figure(edge.After)}), Cell{}
	}
	return rows
}

var times = maths(`{}\cdot{}`, " * ")

func reverseResult(tape engine.Tape) Cell {
	switch i := unitAt(tape.Seed); {
	case i < 0:
		return Join(figure(term.NewList(tape.Seed...)), Text(" times the Jacobian"))
	case len(tape.Seed) > 1:
		return Text(fmt.Sprint("the gradient of output ", i+1))
	}
	return Text("the gradient")
}

func conclusion(tape engine.Tape, result Cell) Cell {
	return Join(Text("The value is "), figure(tape.Value), Text(", and "), result, Text(" is "), figure(tape.Derivative), Text("."))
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

func isExactly(t *term.Term, i int64) bool { return t.Kind == term.Number && t.Atom.Value.Is(i) }

func variable(name string) *term.Term { return term.NewVar(&term.Atom{Name: name}) }

func operation(name string, operands ...*term.Term) *term.Term {
	return term.NewApply(term.NewBuiltin(name), operands...)
}

// accented puts an accent on a name, before its subscripts and primes.
func accented(name, accent string) *term.Term {
	end := len(strings.TrimRight(name, "0123456789₀₁₂₃₄₅₆₇₈₉'′"))
	if i := strings.IndexByte(name, '_'); i > 0 {
		end = i
	}
	return variable(name[:end] + accent + name[end:])
}

func definition(e engine.Entry) Cell { return equation(variable(e.Name), e.Definition) }

func equation(name, value *term.Term) Cell {
	if value == nil {
		return Formula(name)
	}
	return Formula(operation("=", name, rounded(value)))
}

// plusProduct writes sum + d*local as one would by hand: d/x for d*(1/x), and no
// factor of 1 or -1. The sum may be nil.
func plusProduct(sum, d, local *term.Term) *term.Term {
	sign := "+"
	if head, args := local.Spine(); head.IsBuiltin("-") && len(args) == 2 && isExactly(args[0], 0) {
		sign, local = "-", args[1]
	} else if isExactly(local, -1) {
		sign, local = "-", term.NewNumber(num.Int(1))
	}
	if head, args := local.Spine(); head.IsBuiltin("/") && len(args) == 2 && isExactly(args[0], 1) {
		d = operation("/", d, args[1])
	} else if !isExactly(local, 1) {
		d = operation("*", d, local)
	}
	switch {
	case sum != nil:
		return operation(sign, sum, d)
	case sign == "-":
		return operation(sign, term.NewNumber(num.Int(0)), d)
	}
	return d
}
