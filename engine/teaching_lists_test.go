package engine_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// reduced returns the last term of a reduction that ends in a normal form.
func reduced(t require.TestingT, text, strategy string) (*term.Term, error) {
	e := newEngine(engine.Fast, term.SRL)
	trace, err := e.Reduce(context.Background(), parse(t, text, term.SRL), engine.ReduceOptions{Strategy: strategy, Show: 3})
	if err != nil {
		return nil, err
	}
	require.Contains(t, trace.Remark, "a normal form", text)
	return trace.Steps[len(trace.Steps)-1].Term, nil
}

func TestTeachingCommandsRunTheNewExamples(t *testing.T) {
	ctx := context.Background()
	for _, row := range newRows() {
		t.Run(row.Name, func(t *testing.T) {
			e, x := newEngine(engine.Fast, term.SRL), parse(t, row.Example, term.SRL)
			want := mustRun(t, e, row.Example)
			answer := parse(t, want.String(), term.SRL)

			equality, err := e.Compare(ctx, x, answer, false)
			require.NoError(t, err)
			assert.True(t, equality.Equal)

			simpler, err := e.Simplify(ctx, x)
			require.NoError(t, err)
			assert.Equal(t, mustSimplify(t, e, answer), simpler.String())

			run, err := e.SECD(ctx, x, engine.SECDOptions{Modified: true})
			if err != nil {
				assert.ErrorContains(t, err, "the SECD machine has no lists")
			} else {
				assert.True(t, alike(want.Term, run.Result.Term, nil, nil), "%%secd gives %v", run.Result)
			}

			normal, err := reduced(t, row.Example, "normal")
			if err != nil {
				assert.Regexp(t, "has no rule for (partial|grad|value_and_grad)$", err.Error())
				return
			}
			assert.True(t, alike(want.Term, normal, nil, nil), "%%reduce gives %v", normal)

			paths, err := e.Paths(ctx, x, false, 10)
			require.NoError(t, err)
			assert.NotEmpty(t, paths.Stops[0].Moves)

			_, err = e.CheckSteps(ctx, []engine.Expression{x, answer}, true)
			if err != nil {
				assert.ErrorContains(t, err, "by one rule")
			}
		})
	}
}

func mustSimplify(t *testing.T, e *engine.Engine, x engine.Expression) string {
	result, err := e.Simplify(context.Background(), x)
	require.NoError(t, err)
	return result.String()
}

// anyArray writes arithmetic on numbers, symbols and lists, whose shapes need not fit.
func anyArray(w writer, depth int) string {
	if depth == 0 {
		return w.pick("2", "1/2", "a", "[3]", "[b, 5]", "[[2, 3], [4, c]]", "[[6], [7]]", "[[2, 3], 4]", "[2, 3, 4]", "[]")
	}
	x, y := anyArray(w, depth-1), anyArray(w, rapid.IntRange(0, depth-1).Draw(w.t, "depth"))
	return w.pick("("+x+" + "+y+")", "("+y+"*"+x+")", "abs("+x+")", "["+x+", "+y+"]", "(λv.v + "+x+")("+y+")", "total("+x+")")
}

func TestTextbookBroadcastsAsTheMachineDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := anyArray(writer{t: t}, 2)
		want, failure := run(newEngine(engine.Fast, term.SRL), text)
		for _, strategy := range []string{"normal", "applicative", "need"} {
			if failure != nil && strategy != "normal" {
				continue // The library finds the error, and its recursion needs normal order.
			}
			got, err := reduced(t, text, strategy)
			if failure != nil {
				require.ErrorContains(t, err, "cannot pair lists", text)
				continue
			}
			require.NoError(t, err, text)
			require.True(t, alike(withoutLets(want.Term, nil), got, nil, nil), "%s order of %s gives %v, want %v", strategy, text, got, want)
		}
	})
}
