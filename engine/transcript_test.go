package engine_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

var machines = []engine.Machine{engine.Fast, engine.Graph}

func newEngine(machine engine.Machine, notation term.Notation) *engine.Engine {
	e := engine.New()
	e.Machine, e.Notation = machine, notation
	return e
}

func run(e *engine.Engine, text string) (engine.Result, error) {
	results, err := e.Run(context.Background(), text)
	if err != nil || len(results) == 0 {
		return engine.Result{}, err
	}
	return results[len(results)-1], nil
}

func mustRun(t require.TestingT, e *engine.Engine, text string) engine.Result {
	result, err := run(e, text)
	require.NoError(t, err, "%.500s", text)
	return result
}

func parse(t require.TestingT, text string, notation term.Notation) engine.Expression {
	x, err := engine.ParseExpression(context.Background(), engine.NewSource("", text), notation)
	require.NoError(t, err, "%.500s", text)
	return x
}

// alike compares terms up to the names of bound variables, and floats to a relative 1e-9.
func alike(a, b *term.Term, boundA, boundB []string) bool {
	depth := func(bound []string, name string) int {
		for i := len(bound) - 1; i >= 0; i-- {
			if bound[i] == name {
				return i
			}
		}
		return -1
	}
	switch {
	case a == nil || b == nil || a.Kind != b.Kind:
		return a == b
	case a.Kind == term.Number:
		x, y := a.Atom.Value, b.Atom.Value
		return x.Equal(y) || !x.IsExact() && !y.IsExact() && near(x.Float64(), y.Float64(), 1e-9)
	case a.Kind == term.Lambda:
		return alike(a.Left, b.Left, append(boundA, a.Atom.Name), append(boundB, b.Atom.Name))
	case a.Atom != nil:
		i := depth(boundA, a.Atom.Name)
		return i == depth(boundB, b.Atom.Name) && (i >= 0 || a.Atom.Name == b.Atom.Name)
	}
	return alike(a.Left, b.Left, boundA, boundB) && alike(a.Right, b.Right, boundA, boundB)
}

func near(x, y, tolerance float64) bool {
	return x == y || math.Abs(x-y) <= tolerance*max(math.Abs(x), math.Abs(y))
}

// A transcript has statements flush left, each result after a tab, and a blank
// line where the definitions start afresh. Its first line may say that it is in
// the classic notation, or for the fast machine alone.
func TestTranscripts(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txt")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		data, err := os.ReadFile(file)
		require.NoError(t, err)
		lines := strings.Split(string(data), "\n")
		notation := term.SRL
		if strings.Contains(lines[0], "classic notation") {
			notation = term.Classic
		}
		for _, machine := range machines {
			if machine == engine.Graph && strings.Contains(lines[0], "The fast machine") {
				continue
			}
			t.Run(filepath.Base(file)+"/"+machine.String(), func(t *testing.T) {
				e, input := newEngine(machine, notation), ""
				for i, line := range lines {
					if want, isResult := strings.CutPrefix(line, "\t"); isResult {
						check(t, e, input, want, fmt.Sprintf("%s:%d", file, i+1))
						input = ""
					} else if input += line + "\n"; line == "" {
						e, input = newEngine(machine, notation), ""
					}
				}
			})
		}
	}
}

func check(t *testing.T, e *engine.Engine, input, want, place string) {
	result, err := run(e, input)
	if words, isError := strings.CutPrefix(want, "error: "); isError {
		failure, isOurs := errors.AsType[*engine.Error](err)
		if assert.True(t, isOurs, "%s: want an error", place) {
			assert.Contains(t, failure.Error()+"\n"+failure.Hint, words, place)
		}
	} else if assert.NoError(t, err, place) {
		got := result.String()
		assert.True(t, alike(parse(t, got, e.Notation).Term, parse(t, want, e.Notation).Term, nil, nil), "%s:\n got %s\nwant %s", place, got, want)
	}
}
