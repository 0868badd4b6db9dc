package engine_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/timeout"
	"example.com/srl/internal/timeout/timeouttest"
)

func failure(t *testing.T, e *engine.Engine, text string) *engine.Error {
	_, err := run(e, text)
	ours, ok := errors.AsType[*engine.Error](err)
	require.True(t, ok, "%.200s gave %v", text, err)
	return ours
}

// dropGarbage frees what earlier work has left, which would add to the allowance of a statement
// that then takes long to fill it. What the machines have pooled outlasts one collection.
func dropGarbage() {
	runtime.GC()
	runtime.GC()
}

func TestLimitsNameTheCauseAndKeepTheDefinitions(t *testing.T) {
	for _, machine := range machines {
		e := newEngine(machine, term.SRL)
		mustRun(t, e, "spin(n) = if n < 0 then 0 else spin(n + 1); sink(n) = 1 + sink(n)")

		var err *engine.Error
		for _, limit := range timeouttest.Limits {
			e.Limits = engine.Limits{Time: limit}
			err = failure(t, e, "spin(0)")
			if strings.Contains(err.Message, "unfolding") {
				break
			}
		}
		assert.Equal(t, fmt.Sprintf("stopped at the time limit of %v, while spin kept unfolding", e.Limits.Time), err.Message)
		assert.Contains(t, err.Hint, "%limit time=")

		dropGarbage()
		e.Limits = engine.Limits{Memory: 16 << 20}
		err = failure(t, e, "sink(0)")
		assert.Equal(t, "stopped at the memory limit of 16MiB, while sink kept unfolding", err.Message)
		assert.Contains(t, err.Hint, "%limit memory=")
		dropGarbage()
		assert.Equal(t, engine.LimitError, failure(t, e, "iterate(succ, 1)").Kind)

		assert.Equal(t, "0", mustRun(t, e, "spin(-1)").String())
	}
}

func TestOnlyTestsExtendTheDefaultTimeLimit(t *testing.T) {
	for setting, want := range map[string]time.Duration{"": 10 * time.Second, "1": timeout.Hang} {
		t.Setenv(timeout.Variable, setting)
		var deadline time.Time
		before := time.Now()
		require.NoError(t, engine.New().Within(t.Context(), func(ctx context.Context) error {
			deadline, _ = ctx.Deadline()
			return nil
		}))
		assert.WithinRange(t, deadline, before.Add(want), time.Now().Add(want))
	}
}

func TestWorkThatSeesTheCancellationFirstIsInterrupted(t *testing.T) {
	for range 100 {
		ctx, cancel := context.WithCancel(t.Context())
		err := engine.New().Within(ctx, func(ctx context.Context) error {
			cancel()
			return ctx.Err()
		})
		require.ErrorContains(t, err, "interrupted")
	}
}

func TestDepthIsNoLimit(t *testing.T) {
	deep := 100_000
	if testing.Short() {
		deep = 10_000
	}
	nested := strings.Repeat("(f)", deep) + "x"
	for _, machine := range machines {
		for text, want := range map[string]string{
			nested: nested,
			strings.Repeat("(", deep) + "1" + strings.Repeat(" + 1)", deep): fmt.Sprint(deep + 1),
			strings.Repeat("[", deep) + strings.Repeat("]", deep):           strings.Repeat("[", deep) + strings.Repeat("]", deep),
			strings.Repeat("λx.", deep) + "x":                               strings.Repeat("λx.", deep) + "x",
			"(λx." + nested + ")y":                                          strings.Repeat("(f)", deep) + "y",
		} {
			assert.True(t, mustRun(t, newEngine(machine, term.SRL), text).String() == want, "%v: %.20s", machine, text)
		}
	}
}

func TestInputPastTheLimitsIsRefused(t *testing.T) {
	assert.Contains(t, failure(t, engine.New(), strings.Repeat("(", 600_000)).Message, "nested past the limit")
	assert.Contains(t, failure(t, engine.New(), strings.Repeat("f:", 600_000)).Message, "nested past the limit")
	assert.Contains(t, failure(t, engine.New(), strings.Repeat(" ", engine.MaxSourceSize+1)).Message, "size limit")
}

func TestLongPrograms(t *testing.T) {
	skipIfShort(t)
	e := newEngine(engine.Fast, term.SRL)
	assert.Equal(t, "1000000", mustRun(t, e, "count(n) = if n == 0 then 0 else 1 + count(n - 1); count(1000000)").String())
	assert.Equal(t, "1", mustRun(t, e, "deriv(times(100000, λx.x + 1), 0)").String())
}

func TestAMillionItems(t *testing.T) {
	skipIfShort(t)
	written := "[" + numbered(1_000_000, "#", ", ") + "]"
	for _, machine := range machines {
		for _, text := range []string{written, "iota(1000000)"} {
			assert.True(t, mustRun(t, newEngine(machine, term.SRL), text).String() == written, "%v: %.20s", machine, text)
		}
	}
}

// A tenth of a million levels must fit in a tenth of the default memory.
func TestDeepRecursionOnTheGraphReducer(t *testing.T) {
	e := newEngine(engine.Graph, term.SRL)
	e.Limits.Memory /= 10
	assert.Equal(t, "100000", mustRun(t, e, "count(n) = if n == 0 then 0 else 1 + count(n - 1); count(100000)").String())
}

func TestLoopsRunInConstantSpace(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	assert.Equal(t, "50000005000000", mustRun(t, e, "loop(n, s) = if n == 0 then s else loop(n - 1, s + n); loop(10000000, 0)").String())
	e.Limits.Memory = 16 << 20
	for text, want := range map[string]string{
		"square(n) = n*n; go(n, s) = cond(not(n > 0), s, go(n - 1, s + square(n))); go(500000, 0)":            "41666791666750000",
		"go(n, x) = if n == 0 then x else go(n - 1, x - 0.25*deriv(λy.y*y - 2*y, x)); go(200000, 0.0) > 0.99": "λu.λv.u  # true",
		"let go(n, s) = if n == 0 then s else go(n - 1, s + sum(iota(30))) in go(150000, 0)":                  "69750000",
		"fold(λs.λn.s + (-1)**n + 0*0.99**n, 0, iota(500000))":                                                "0",
		"sum(map(λn.mod(n, 2), iota(1000000)))":                                                               "500000",
		"times(1000000, λx.x/2 + 1)(0.0)":                                                                     "2.0",
	} {
		assert.Equal(t, want, mustRun(t, e, text).String())
	}
}

func TestNoExpressionSwell(t *testing.T) {
	const logistic = "step(x) = 4*x*(1 - x); deriv(times(%d, step))"
	for machine, rounds := range map[engine.Machine]int{engine.Fast: 1000, engine.Graph: 200} {
		e := newEngine(machine, term.SRL)
		half, whole := mustRun(t, e, fmt.Sprintf(logistic, rounds/2)), mustRun(t, e, fmt.Sprintf(logistic, rounds))
		assert.Less(t, float64(len(whole.String())), 2.3*float64(len(half.String())))
		assert.Less(t, float64(whole.Usage.Steps), 2.3*float64(half.Usage.Steps))

		text := mustRun(t, e, fmt.Sprintf(logistic, 8)).String()
		assert.Contains(t, text, "let ")
		assert.InEpsilon(t, -313.78990088856396, mustRun(t, e, "("+text+")0.2").Term.Atom.Value.Float64(), 1e-9)
	}
}

// This comes last: the big power goes on in the background, and its memory would count against a small limit.
func TestCancellingInterrupts(t *testing.T) {
	for _, machine := range machines {
		for _, text := range []string{"(λx.(x)x)λx.(x)x", "sum(map(λk.3**(30000000 + k), iterate(succ, 0)))"} {
			ctx, cancel := context.WithTimeout(context.Background(), 20*time.Millisecond)
			_, err := newEngine(machine, term.SRL).Run(ctx, text)
			cancel()
			assert.ErrorContains(t, err, "interrupted", text)
		}
	}
}
