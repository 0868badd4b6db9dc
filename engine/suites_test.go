package engine_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// skipIfShort leaves a test to make test-long.
func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for -short")
	}
}

func suite(t *testing.T, name string) string {
	skipIfShort(t)
	folder := os.Getenv("SRL_SUITES")
	if folder == "" {
		t.Skip("SRL_SUITES is not set")
	}
	return filepath.Join(folder, name)
}

func readFile(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestFeynmanGradients(t *testing.T) {
	rows := strings.Split(strings.TrimSpace(readFile(t, suite(t, "feynman/gradients.tsv"))), "\n")[1:]
	require.Len(t, rows, 120)
	for _, machine := range machines {
		for _, row := range rows {
			field := strings.Split(row, "\t")
			call := fmt.Sprintf("difff(λ%s.%s)(%s)", strings.ReplaceAll(field[2], ",", " "), field[1], field[3])
			got, _ := mustRun(t, newEngine(machine, term.SRL), call).Term.Items()
			gradient := strings.Split(field[5], ",")
			require.Len(t, got, len(gradient), call)
			for i, text := range gradient {
				want, err := strconv.ParseFloat(text, 64)
				require.NoError(t, err)
				assert.True(t, near(got[i].Atom.Value.Float64(), want, 1e-9), "%v, %s: got %v, want %v", machine, field[0], got[i], want)
			}
		}
	}
}

func TestLambdaNWays(t *testing.T) {
	answers, err := filepath.Glob(filepath.Join(suite(t, "lambda-n-ways"), "*.nf.lam"))
	require.NoError(t, err)
	require.NotEmpty(t, answers)
	for _, file := range answers {
		for _, machine := range machines {
			t.Run(filepath.Base(file)+"/"+machine.String(), func(t *testing.T) {
				e := newEngine(machine, term.Classic)
				got, err := e.Run(context.Background(), readFile(t, strings.Replace(file, ".nf.lam", ".lam", 1)))
				require.NoError(t, err)
				parser := engine.NewParser(engine.NewSource(file, readFile(t, file)), term.Classic)
				for i, result := range got {
					want, err := parser.Next(context.Background())
					require.NoError(t, err)
					assert.True(t, alike(result.Term, want.Expression.Term, nil, nil), "term %d: got %v", i+1, result)
				}
				_, err = parser.Next(context.Background())
				assert.EqualError(t, err, "EOF")
			})
		}
	}
}
