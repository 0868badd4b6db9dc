package engine_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func named(name string) *term.Term { return term.NewVar(&term.Atom{Name: name}) }

func TestATermNeedsNoPlace(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := newEngine(machine, term.SRL)
		_, err := run(e, "twice(x) = 2*x\ncos = 7")
		require.NoError(t, err)
		e.Define(engine.Definition{Name: "b", Value: engine.Expression{Term: term.NewApply(named("twice"), named("a"))}})
		for want, built := range map[string]*term.Term{
			"a":       named("a"),
			"7":       named("cos"),
			"((*)2)a": named("b"),
			"6":       term.NewApply(named("twice"), term.NewNumber(num.Int(3))),
			"2":       term.NewApply(named("diff"), named("a"), named("b")),
			"slopes":  named("slopes"), // The library keeps this name to itself.
		} {
			result, err := e.Evaluate(context.Background(), engine.Expression{Term: built})
			require.NoError(t, err, want)
			assert.Equal(t, want, result.String())
		}
	})
}

func TestAnUnknownBuiltinIsAnError(t *testing.T) {
	_, err := engine.New().Evaluate(context.Background(), engine.Expression{Term: term.NewBuiltin("sine")})
	assert.EqualError(t, err, "there is no built-in named sine")
}

func TestAResultWithALetCanBeUsedAgain(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := newEngine(machine, term.SRL)
		ctx := context.Background()
		earlier, err := run(e, "times(9, λy.y*y + y, x)")
		require.NoError(t, err)
		require.Equal(t, term.Let, earlier.Term.Kind)
		again := engine.Expression{Term: earlier.Term}
		result, err := e.Evaluate(ctx, again)
		require.NoError(t, err)
		assert.Equal(t, earlier.String(), result.String())

		// The let binds t1, so a definition of that name makes no cycle.
		e.Define(engine.Definition{Name: "p", Value: again})
		result, err = run(e, "t1 = p\nx = -1\n[t1, diff(x, p)]")
		require.NoError(t, err)
		assert.Equal(t, "[0, -1]", result.String())
	})
}

// The body of a recursive definition has folded names, and the positions of a program that is gone.
func TestAFoldedResultCanBeUsedAgain(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := newEngine(machine, term.SRL)
		earlier, err := run(e, "fact(n) = if n < 1 then 1 else n*fact(n - 1)\nfact")
		require.NoError(t, err)
		call := term.NewApply(earlier.Term, term.NewNumber(num.Int(5)))
		result, err := e.Evaluate(context.Background(), engine.Expression{Term: call, Place: engine.NewSource("", "")})
		require.NoError(t, err)
		assert.Equal(t, "120", result.String())
	})
}

func TestEveryStepOfARecordingHasItsResult(t *testing.T) {
	ctx, e := context.Background(), engine.New()
	_, err := run(e, "twice = λf.λx.(f)(f)x")
	require.NoError(t, err)
	x, err := engine.ParseExpression(ctx, engine.NewSource("", "[((λx.λy.((twice)x)y)y)z, diff(u, u*u)]"), term.SRL)
	require.NoError(t, err)
	want, err := e.Evaluate(ctx, x)
	require.NoError(t, err)
	trace, err := e.Graphs(ctx, x, 0, 100)
	require.NoError(t, err)
	require.Greater(t, len(trace.Steps), 10)
	for _, step := range trace.Steps {
		got, err := e.Evaluate(ctx, engine.Expression{Term: step.Term})
		require.NoError(t, err, "step %d", step.Number)
		assert.Equal(t, want.String(), got.String(), "step %d: %v", step.Number, step.Term)
	}
}
