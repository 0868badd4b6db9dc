package display

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine"
	"example.com/srl/internal/english"
)

// SECD shows the states of the SECD machine, what their closures and dumps stand for, and the value.
func (s Style) SECD(ctx context.Context, run engine.SECDRun) (Bundle, error) {
	code := func(text string) Cell { return cellOf(markup.Term, text) }
	states := Table{Headers: []string{"", "By", "Stack", "Environment", "Control", "Dump"}, whole: true}
	if run.Modified {
		states.Headers = append(states.Headers, "Output", "j")
	}
	for i, state := range run.States {
		if i > 0 && state.Number > run.States[i-1].Number+1 {
			states.Rows = append(states.Rows, []Cell{faint("⋮"), {}, faint(english.Count(state.Number-run.States[i-1].Number-1, "state") + " not shown")})
		}
		row := []Cell{faint(strconv.Itoa(state.Number)), faint(state.Rule), code(state.Stack), code(state.Environment), code(state.Control), code(state.Dump)}
		if run.Modified {
			row = append(row, code(state.Output), Text(strconv.Itoa(state.Counter)))
		}
		states.Rows = append(states.Rows, row)
	}
	tables := []Table{states}
	if names := slices.Concat(run.Closures, run.Dumps); len(names) > 0 {
		legend := Table{Intro: faint("A closure is [body, variable, environment], and a dump is (S; E; C; D)."), whole: true}
		for _, a := range names {
			legend.Rows = append(legend.Rows, []Cell{code(a.Name + " = " + a.Meaning)})
		}
		tables = append(tables, legend)
	}
	if r := run.Result; r != nil {
		tables = append(tables, Table{Notation: r.Notation, Intro: Join(strong("Value:"), Text(" "), valueOf(*r))})
	}
	tables[len(tables)-1].Note = run.Remark
	return s.Table(ctx, tables...)
}

// valueOf shows a result's term, and what that is.
func valueOf(r engine.Result) Cell {
	if r.Is == "" {
		return Term(r.Term, nil)
	}
	return Join(Term(r.Term, nil), faint("  # "+r.Is))
}

// Algol shows the λ-term of each statement of a program that has been given that name.
func (s Style) Algol(ctx context.Context, name string, program engine.AlgolProgram, meaning engine.AlgolMeaning) (Bundle, error) {
	statements := Table{Notation: meaning.Notation}
	for _, statement := range program.Statements {
		statements.Rows = append(statements.Rows, []Cell{strong(statement.Name), Code(statement.Text), Term(statement.Term, nil)})
	}
	statements.Rows[len(statements.Rows)-1][0] = strong(name)
	summary := Table{Notation: meaning.Notation}
	switch {
	case meaning.Normal != nil:
		summary.Rows = [][]Cell{{strong("Normal form"), Term(meaning.Normal, nil)}}
	case meaning.Remark != "":
		summary.Rows = [][]Cell{{strong("No normal form"), Text(meaning.Remark)}}
		summary.Note = "to run it, apply " + name + " to a function of the final values, then to the first values of " + strings.Join(program.Variables, ", ")
	default:
		return s.Table(ctx, statements)
	}
	if meaning.Minimal != "" {
		summary.Rows = append(summary.Rows, []Cell{strong("Minimal program"), Code(meaning.Minimal)})
	} else if meaning.Normal != nil {
		summary.Note = "the normal form spells out no shorter program"
	}
	return s.Table(ctx, statements, summary)
}
