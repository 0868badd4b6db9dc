package cell

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display"
	"example.com/srl/engine"
)

func shown(t *testing.T, s *Session, code string) string {
	out, err := record(s, code)
	require.NoError(t, err, code)
	return out.text.String()
}

func failure(t *testing.T, err error) *engine.Error {
	require.IsType(t, &engine.Error{}, err)
	return err.(*engine.Error)
}

type brokenOutput struct{ recording }

func (*brokenOutput) Result(display.Bundle) { panic("out of ink") }

func TestPanicBecomesError(t *testing.T) {
	s := plainSession()
	err := failure(t, s.Run(t.Context(), "cell", "a = 1\na", &brokenOutput{}))
	assert.Equal(t, "cell, line 2, column 1: SRL itself has failed: out of ink", err.Error())
	assert.NotContains(t, err.Report(), "goroutine")
	assert.Equal(t, "1\n", shown(t, s, "a"))
}

func TestInterruptKeepsDefinitions(t *testing.T) {
	s := plainSession()
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for usage, _ := s.Progress(); usage.Steps == 0 && ctx.Err() == nil; usage, _ = s.Progress() {
		}
		cancel()
	}()
	err := s.Run(ctx, "", "a = 1; loop(n) = loop(n + 1); loop(0); a = 2", &recording{})
	assert.Equal(t, engine.Interrupted, failure(t, err).Kind)
	assert.Equal(t, engine.Interrupted, failure(t, s.Run(ctx, "", "a = 3", &recording{})).Kind)
	assert.Equal(t, "1\n", shown(t, s, "a"))
	_, running := s.Progress()
	assert.False(t, running)
}

func TestOnlyNotebooksCutAndTypeset(t *testing.T) {
	code := "iota(20000)\nlong = [" + strings.Repeat("λx.x, ", 20000) + "0]\n%defs"
	plain, err := record(plainSession(), code)
	require.NoError(t, err)
	rich, err := record(New(Options{Notebook: true}), code)
	require.NoError(t, err)
	for i := range 2 {
		assert.Greater(t, len(plain.bundles[i].Plain), 100_000)
		assert.Less(t, len(rich.bundles[i].Plain), notebookLimit+100)
	}
	assert.Empty(t, plain.bundles[0].LaTeX)
	assert.NotEmpty(t, rich.bundles[0].LaTeX)
}

func TestVeryManyStatements(t *testing.T) {
	s, code := plainSession(), "%echo first\n"+strings.Repeat("a = 1;", manyCalls)+"%notation classic; f a"
	out, err := record(s, code+" )")
	assert.Equal(t, engine.SyntaxError, failure(t, err).Kind)
	assert.Empty(t, out.text.String())
	assert.Equal(t, "first\nf 1\n", shown(t, s, code))
}

func TestIsComplete(t *testing.T) {
	for want, cells := range map[string][]string{
		"complete": {"", "1 + 2", "# a comment", "(difff)*", "%help", "f(x) =\n  x", "%%trace\nx\n", "%notation classic\nf x", "map?", "[a, b] = v[1..2]", "not", "(f)and"},
		"incomplete": {"1 +", "f(x) =", "[1,\n", "λx.", "if a then b", "%trace (x", "%%trace", "%%trace\nx", "%%classic\nf x",
			"p and", "1..", "v[1,", "λ[a,", "[a, b] =", "[x for", "[x for x in", "[x for x in xs if"},
		"invalid": {"2 x", "v[1:", ")", "%nothing", "%trace", "%%trace\n", "%%trace\n(x\n"},
	} {
		for _, code := range cells {
			got, _ := plainSession().IsComplete(code)
			assert.Equal(t, want, got, "%q", code)
		}
	}
}

// Whatever is typed, and wherever the cursor is, nothing panics.
func FuzzCell(f *testing.F) {
	for _, row := range commands {
		f.Add(row.example, len(row.example)/2)
	}
	for _, code := range []string{"%%trace\t--level=\n", `%load "`, "%limit =", "\\la\xff", "%help ''", "%%", "f(é"} {
		f.Add(code, len(code)-1)
	}
	f.Fuzz(func(t *testing.T, code string, cursor int) {
		s := plainSession()
		_, start, end := s.Complete(code, cursor)
		assert.True(t, 0 <= start && start <= end && end <= len(code))
		s.Inspect(code, cursor)
		if _, err := read(t.Context(), engine.NewSource("", code), s.notation); err != nil {
			assert.NotEmpty(t, failure(t, err).Report())
		}
	})
}

func BenchmarkManyStatements(b *testing.B) {
	code := strings.Repeat("a = 1; a + 1; %engine fast\n", 1000)
	for b.Loop() {
		_, err := record(plainSession(), code)
		require.NoError(b, err)
	}
}
