package engine_test

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

var substitutionCount = regexp.MustCompile(`(?m)^-- (?:numSubsts|num substs): *([0-9]+)`)

func TestStepCountsOfLambdaNWays(t *testing.T) {
	answers, err := filepath.Glob(filepath.Join(suite(t, "lambda-n-ways"), "*.nf.lam"))
	require.NoError(t, err)
	checked := 0
	for _, answer := range answers {
		file := strings.Replace(answer, ".nf.lam", ".lam", 1)
		counts := substitutionCount.FindAllStringSubmatch(readFile(t, file)+"\n"+readFile(t, answer), -1)
		parser, e := engine.NewParser(engine.NewSource(file, readFile(t, file)), term.Classic), newEngine(engine.Fast, term.Classic)
		for i, want := range counts {
			s, err := parser.Next(t.Context())
			require.NoError(t, err)
			got, err := e.CountSteps(t.Context(), *s.Expression, engine.ReduceOptions{})
			require.NoError(t, err)
			assert.Equal(t, want[1], strconv.Itoa(got), "%s, term %d", file, i+1)
			checked++
		}
		_, err = parser.Next(t.Context())
		assert.ErrorIs(t, err, io.EOF, "%s has a term with no count", file)
	}
	assert.Equal(t, 440, checked)
}

// pureTerm draws a term in the classic notation, with few names so that they clash.
func pureTerm(t *rapid.T, depth int) string {
	name := rapid.SampledFrom([]string{"x", "y", "z", "y1"})
	if depth == 0 {
		return name.Draw(t, "")
	}
	part := func() string { return pureTerm(t, depth-1) }
	switch rapid.IntRange(0, 6).Draw(t, "") {
	case 0, 1, 2:
		return "((λ" + name.Draw(t, "") + "." + part() + ") " + part() + ")"
	case 3, 4:
		return "(λ" + name.Draw(t, "") + "." + part() + ")"
	case 5:
		return "(" + part() + " " + part() + ")"
	}
	return rapid.SampledFrom([]string{"x", "y", "K", "open"}).Draw(t, "")
}

// lambdaEngine has a closed definition, and one whose symbols a λ must not capture.
func lambdaEngine(t require.TestingT) *engine.Engine {
	e := newEngine(engine.Fast, term.Classic)
	mustRun(t, e, "K = λx.λy.x; open = λz.x y z")
	return e
}

// reread returns what a student would get by typing t back in.
func reread(t require.TestingT, e *engine.Engine, printed *term.Term) engine.Expression {
	text, _, err := term.Style{Notation: e.Notation}.Text(context.Background(), printed)
	require.NoError(t, err)
	return parse(t, text, e.Notation)
}

func requireSameForm(t require.TestingT, e *engine.Engine, a, b engine.Expression, eta bool) {
	equality, err := e.Compare(context.Background(), a, b, eta)
	require.NoError(t, err)
	require.True(t, equality.Equal, "%s and %s have the normal forms %v", a.Place.Text(), b.Place.Text(), equality.Forms)
}

func ended(trace engine.Trace) bool { return strings.Contains(trace.Remark, "normal form") }

func TestStrategiesThatEndAgreeWithTheFastMachine(t *testing.T) {
	ends := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		e, x := lambdaEngine(t), parse(t, pureTerm(t, 4), term.Classic)
		eta := rapid.Bool().Draw(t, "eta")
		for _, strategy := range strategies {
			trace, err := e.Reduce(context.Background(), x, engine.ReduceOptions{Strategy: strategy, Eta: eta})
			require.NoError(t, err)
			if !ended(trace) && strategy == "normal" {
				return
			} else if !ended(trace) {
				continue
			}
			ends[strategy]++
			last := reread(t, e, trace.Steps[len(trace.Steps)-1].Term)
			requireSameForm(t, e, x, last, eta)
			if strategy == "normal" || strategy == "applicative" || strategy == "need" {
				equality, err := e.Compare(context.Background(), x, x, eta)
				require.NoError(t, err)
				require.True(t, alike(last.Term, reread(t, e, equality.Forms[0]).Term, nil, nil), "%s stops at %v", strategy, last.Term)
			}
		}
	})
	for strategy, count := range ends {
		assert.Greater(t, count, casesDrawn()*2/3, strategy)
	}
}

func TestNormalOrderAgreesOnNumbersAndLists(t *testing.T) {
	for _, b := range engine.Builtins() {
		e := newEngine(engine.Fast, term.SRL)
		x := parse(t, b.Example, term.SRL)
		trace, err := e.Reduce(t.Context(), x, engine.ReduceOptions{})
		if b.Group == "Derivatives" || b.Name == "inner" || strings.HasPrefix(b.Example, "deriv") {
			assert.ErrorContains(t, err, "no rule for", b.Example)
			continue
		}
		require.NoError(t, err, b.Example)
		got := trace.Steps[len(trace.Steps)-1].Term
		assert.True(t, alike(got, mustRun(t, e, b.Example).Term, nil, nil), "%s gives %v", b.Example, got)
	}
}

func TestEveryTracePassesAsADerivation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, x := lambdaEngine(t), parse(t, pureTerm(t, 3), term.Classic)
		strategy := rapid.SampledFrom([]string{"normal", "applicative", "name", "value", "head"}).Draw(t, "")
		options := engine.ReduceOptions{Strategy: strategy, Eta: rapid.Bool().Draw(t, "eta"), Show: 200}
		trace, err := e.Reduce(context.Background(), x, options)
		require.NoError(t, err)
		if !ended(trace) {
			return
		}
		var lines []engine.Expression
		betas := 0
		for _, step := range trace.Steps {
			lines = append(lines, reread(t, e, step.Term))
			if step.Rule == "β" {
				betas++
			}
		}
		_, err = e.CheckSteps(context.Background(), lines, false)
		require.NoError(t, err)
		count, err := e.CountSteps(context.Background(), x, options)
		require.NoError(t, err)
		require.Equal(t, betas, count)
	})
}

// This is the Church–Rosser theorem.
func TestPathsMeetInOneNormalForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, x := lambdaEngine(t), parse(t, pureTerm(t, 3), term.Classic)
		paths, err := e.Paths(context.Background(), x, false, 40)
		require.NoError(t, err)
		require.LessOrEqual(t, len(paths.Stops), 40)
		normal := 0
		for _, stop := range paths.Stops {
			require.Equal(t, stop.Normal, len(stop.Moves) == 0 && !stop.Cut)
			if stop.Normal {
				normal++
				requireSameForm(t, e, x, reread(t, e, stop.Term), false)
			}
		}
		require.LessOrEqual(t, normal, 1)
	})
}

func TestMSECDAgreesWithTheFastMachine(t *testing.T) {
	halted := 0
	rapid.Check(t, func(t *rapid.T) {
		e, text := lambdaEngine(t), pureTerm(t, 4)
		run, err := e.SECD(context.Background(), parse(t, text, term.Classic), engine.SECDOptions{Modified: true})
		require.NoError(t, err)
		if run.Result != nil {
			halted++
			require.True(t, alike(run.Result.Term, mustRun(t, e, text).Term, nil, nil), "got %v", run.Result)
			if output := run.States[len(run.States)-1].Output; !strings.HasSuffix(output, "…") {
				require.True(t, alike(parse(t, output, term.Classic).Term, run.Result.Term, nil, nil), "the output is %s", output)
			}
		}
	})
	assert.Greater(t, halted, casesDrawn()*2/3)
}

// lambdaMethods calls each of the methods that take one expression.
var lambdaMethods = map[string]func(context.Context, *engine.Engine, engine.Expression) error{
	"Reduce": func(ctx context.Context, e *engine.Engine, x engine.Expression) error {
		return second(e.Reduce(ctx, x, engine.ReduceOptions{Show: 2}))
	},
	"CountSteps": func(ctx context.Context, e *engine.Engine, x engine.Expression) error {
		return second(e.CountSteps(ctx, x, engine.ReduceOptions{}))
	},
	"Paths": func(ctx context.Context, e *engine.Engine, x engine.Expression) error {
		return second(e.Paths(ctx, x, true, 5))
	},
	"Variables": func(ctx context.Context, e *engine.Engine, x engine.Expression) error {
		return second(e.Variables(ctx, x))
	},
	"Compare": func(ctx context.Context, e *engine.Engine, x engine.Expression) error {
		return second(e.Compare(ctx, x, x, true))
	},
	"CheckSteps": func(ctx context.Context, e *engine.Engine, x engine.Expression) error {
		return second(e.CheckSteps(ctx, []engine.Expression{x, x}, false))
	},
	"SECD": func(ctx context.Context, e *engine.Engine, x engine.Expression) error {
		return second(e.SECD(ctx, x, engine.SECDOptions{Modified: true}))
	},
}

func second[T any](_ T, err error) error { return err }

func errorKind(err error) string {
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		return ours.Kind
	}
	return ""
}

func TestLambdaMethodsTakeDeepTerms(t *testing.T) {
	const depth = 50_000
	x := parse(t, "(λx."+strings.Repeat("(f)", depth)+"x)y", term.SRL)
	for name, method := range lambdaMethods {
		assert.NoError(t, method(t.Context(), newEngine(engine.Fast, term.SRL), x), name)
	}
}

func TestLambdaMethodsObeyInterruptsAndLimits(t *testing.T) {
	x := parse(t, "(λx.x x y) (λx.x x y)", term.Classic)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, method := range lambdaMethods {
		assert.Equal(t, engine.Interrupted, errorKind(method(cancelled, engine.New(), x)), name)
	}
	e := engine.New()
	e.Limits.Time = 20 * time.Millisecond
	assert.Equal(t, engine.LimitError, errorKind(lambdaMethods["CountSteps"](t.Context(), e, x)))
	_, err := e.SECD(t.Context(), x, engine.SECDOptions{Show: 1 << 30})
	assert.Equal(t, engine.LimitError, errorKind(err))
}

func TestNamingSkipsWhatItCannotReduce(t *testing.T) {
	e := engine.New()
	e.Limits = engine.Limits{} // nothing but its own budget stops it
	mustRun(t, e, `a = (λx.(x)x)λx.(x)x; b = λx.9**9**9**9; c = 1/0; d = diff; f(n) = f(n + 1); g = iota(10**9); same = (λx.x)λx.x`)
	assert.Equal(t, "same", mustRun(t, e, "λy.y").Is)
}

func BenchmarkCountSteps(b *testing.B) {
	x := parse(b, "(λt.t t t t) (λf.λx.f (f x)) (λy.y) z", term.Classic)
	for b.Loop() {
		_, err := engine.New().CountSteps(b.Context(), x, engine.ReduceOptions{})
		require.NoError(b, err)
	}
}

func BenchmarkNaming(b *testing.B) {
	e := engine.New()
	for i := range 100 {
		mustRun(b, e, "loop"+strconv.Itoa(i)+" = (λx.((x)x)x)λx.((x)x)x")
	}
	for b.Loop() {
		mustRun(b, e, "λy.y")
	}
}
