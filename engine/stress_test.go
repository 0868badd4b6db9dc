package engine_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/term"
)

// These tests run each input twice on the fast machine: as usual, and collecting
// wherever it may. No result may depend on when the heap is collected.

// outcome does all the work of text, whatever e has done before.
func outcome(ctx context.Context, e *engine.Engine, text string) string {
	results, err := e.Run(kept.WithPolicy(ctx, kept.Never), text)
	return fmt.Sprint(results, err)
}

// stepsOf returns the steps that all the work of text takes, whether or not it fails.
func stepsOf(e *engine.Engine, text string) (steps int64) {
	_ = e.Within(kept.WithPolicy(context.Background(), kept.Never), func(ctx context.Context) error {
		_, _ = e.Run(ctx, text)
		usage, _ := e.Progress()
		steps = usage.Steps
		return nil
	})
	return steps
}

func TestTranscriptsUnderStress(t *testing.T) {
	const longest = 20_000 // steps; each of them copies the whole heap
	for _, name := range []string{"collection", "constants", "vectors", "list-derivatives", "sugar", "derivatives", "edges", "language", "numerics", "papers"} {
		for _, section := range strings.Split(readFile(t, "testdata/"+name+".txt"), "\n\n") {
			e, input := newEngine(engine.Fast, term.SRL), ""
			for line := range strings.Lines(section) {
				if !strings.HasPrefix(line, "\t") {
					input += line
					continue
				}
				if stepsOf(e, input) < longest {
					assert.Equal(t, outcome(t.Context(), e, input), outcome(fast.WithStress(t.Context()), e, input), input)
				}
				input = ""
			}
		}
	}
}

func TestRandomProgramsUnderStress(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w, e := writer{t: t}, newEngine(engine.Fast, term.SRL)
		point := w.pick("0.7, -1.3", "a, 2", "g(a), 1/3")
		program := "(λa.λb." + w.program(3, "a", "b") + ")(" + point + ")"
		require.Equal(t, outcome(t.Context(), e, program), outcome(fast.WithStress(t.Context()), e, program), program)
	})
}

func TestTablesAndPlotsUnderStress(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, `f(g, p, n) = let s = sum(iota(4))*(1)p; unused = s*s in
		if unused > 0 then [times(n, λx.let y = g(x) in y*s, (2)p), [s/(2)p, 2**70]] else []
h(p) = let s = sum(iota(4))*(1)p in [s*s/(2)p, abs(s)]`)
	seed := parse(t, "[2**70, sum(iota(3))/4]", term.SRL)
	record := func(ctx context.Context, text string) string {
		call := parse(t, text, term.SRL)
		forward, err1 := e.Sweep(ctx, call, engine.SweepOptions{})
		reverse, err2 := e.Sweep(ctx, call, engine.SweepOptions{Reverse: true})
		seeded, err3 := e.Sweep(ctx, call, engine.SweepOptions{Reverse: true, Seed: &seed})
		check, err4 := e.Check(ctx, call, engine.CheckOptions{})
		cost, err5 := e.Cost(ctx, call)
		return fmt.Sprint(forward, err1, reverse, err2, seeded, err3, check, err4, cost, err5)
	}
	for _, call := range []string{"f(sin, [1/3, 0.5], 3)", "h([2**70, 1/7])", "h([a, g(sum(iota(3)))])", "sqrt(0)", "(λx.let a = x*x in grad(λp.a*sum(h(p))/x, [x, 2]))(3)"} {
		assert.Equal(t, record(t.Context(), call), record(fast.WithStress(t.Context()), call), call)
	}

	sample := func(ctx context.Context, text string) string {
		samples, err := e.Sample(ctx, parse(t, text, term.SRL), engine.SampleOptions{X: [2]float64{1, 2}, Tangents: []float64{1.5}})
		require.NoError(t, err)
		return fmt.Sprint(samples)
	}
	for _, plot := range []string{"let c = 2**70 in [λx.c*x, deriv(λx.x*x/3), c]", "map(λi.[i/3, sum(iota(i))], iota(5))", "λx.x*[1/3, 2**70]", "rand(1, [2, 3])"} {
		assert.Equal(t, sample(t.Context(), plot), sample(fast.WithStress(t.Context()), plot), plot)
	}
}
