package engine_test

import (
	"context"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// newRows returns the rows whose names were once symbols.
func newRows() (rows []*library.Row) {
	for _, row := range library.Rows {
		if row.MayBeSymbol && row.Group != "" {
			rows = append(rows, row)
		}
	}
	return rows
}

func newNames() (names []string) {
	for _, row := range newRows() {
		if row.Name != "@" {
			names = append(append(names, row.Name), row.Aliases...)
		}
	}
	return names
}

var symbolK = regexp.MustCompile(`\bk\b`)

func TestRenamingASymbolToANewNameKeepsTheResult(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		w := writer{t: t}
		program, name := w.program(3, "k", "k", "b"), w.pick(newNames()...)
		for _, machine := range machines {
			want := mustRun(t, newEngine(machine, term.SRL), program)
			renamed := symbolK.ReplaceAllString(program, name)
			got := mustRun(t, newEngine(machine, term.SRL), renamed)
			require.Equal(t, symbolK.ReplaceAllString(want.String(), name), got.String(), "%v: %s", machine, renamed)
			require.Equal(t, want.Notes, got.Notes, renamed)
		}
	})
}

func TestEveryNewNameIsAGoodSymbol(t *testing.T) {
	t.Parallel()
	const longCall = "k(1, 2, 3, 4) + k"
	programs := []string{"k", "k + 1", "(λg.g(k))(λx.x*2)", "diff(k, k*k)", "diff(x, ^[k])", "deriv(sin, k)", "(λx.λy.x)(k, b)", "map(λx.x, [k])", longCall}
	for _, machine := range machines {
		e := newEngine(machine, term.SRL)
		for _, program := range programs {
			want := mustRun(t, e, program).String()
			for _, name := range newNames() {
				if library.Lookup(name).TakesFurtherArguments() && program == longCall {
					continue
				}
				got := mustRun(t, e, symbolK.ReplaceAllString(program, name))
				assert.Equal(t, symbolK.ReplaceAllString(want, name), got.String(), machine)
			}
		}
	}
}

// A machine can tell which built-in it has found only while that waits for an argument.
func TestEveryNewRowTakesAnArgument(t *testing.T) {
	t.Parallel()
	for _, row := range newRows() {
		assert.Positive(t, row.Arity(), row.Name)
	}
}

func TestNewNamesGetNoNeedlessNotes(t *testing.T) {
	t.Parallel()
	for _, program := range []string{
		"nor(a, b)", "dots(x)", "Mean(x)", "mean'(x)", "total(x, y)", "if diag then 1 else 2",
		"loss(W, X) = total(W*X); grad(loss)([1, 2], [3, 4])",
		"loss(W, X, y) = total(W*X) - y; grad(loss, [1, 2], [3, 4], 5)",
		"g(x, y) = x*y; at = 1/2; [grad(g, 2), grad(g, -at), grad(g, a)]",
	} {
		assert.Empty(t, mustRun(t, newEngine(engine.Fast, term.SRL), program).Notes, program)
	}
}

func TestLikelySlipsGetANote(t *testing.T) {
	t.Parallel()
	const oneList = "gives the whole list to the function's first parameter"
	for program, note := range map[string]string{
		"softmx([1, 2])":         "did you mean softmax?",
		"zeros(2, 3)":            "zeros has too many arguments to be the built-in zeros(shape)",
		"dot([1, 2]) + 1":        "dot has too few arguments to be the built-in dot(u, v)",
		"grad(g, [1, 2])":        oneList,
		"jacobian(g, iota(2))":   oneList,
		"hessian(g)([1, 2])":     oneList,
		"jvp(g, [1, 2], [1, 0])": oneList,
		"vjp(g, [1, 2], 1)":      oneList,
	} {
		e := newEngine(engine.Fast, term.SRL)
		mustRun(t, e, "g(x, y) = x*y")
		result, _ := e.Evaluate(context.Background(), parse(t, program, term.SRL)) // Some of them fail as well.
		require.Len(t, result.Notes, 1, program)
		assert.Contains(t, result.Notes[0], note)
	}
}
