package engine_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

const exactPoint = "[3/5, [3/10, -7/10, 11/10], [[1/5, -2/5, 9/10], [-6/5, 1/2, 7/20]]]"

func numbersIn(t require.TestingT, tree *term.Term) (floats []float64) {
	if tree.Kind == term.Number {
		return []float64{tree.Atom.Value.Float64()}
	}
	items, rest := tree.Items()
	require.Equal(t, term.Nil, rest.Kind, "%v is no list of numbers", tree)
	for _, item := range items {
		floats = append(floats, numbersIn(t, item)...)
	}
	return floats
}

// requireTablesAgree compares the tables of a function of arrays, whole and opened, with grad and jvp.
func requireTablesAgree(t require.TestingT, expression, point string) {
	e := arrayEngine(t, engine.Fast, expression)
	mustRun(t, e, "g([a, u, A]) = f([a, u, A]) + u @ u")
	ctx := context.Background()
	call, way := "g("+point+")", parse(t, "way", term.SRL)
	gradient, slope := floatsOf(t, ctx, e, "grad(g, "+point+")"), floatsOf(t, ctx, e, "jvp(g, "+point+", way)")
	for _, scalar := range []bool{false, true} {
		what := fmt.Sprint(expression, " at ", point, ", scalar: ", scalar)
		reverse := sweep(t, e, call, withScalar(engine.SweepOptions{Reverse: true}, scalar))
		requireAllClose(t, gradient, numbersIn(t, reverse.Derivative), 1e-9, what)

		var names []string
		var adjoints []float64
		for _, entry := range reverse.Entries {
			if entry.Definition == nil {
				names, adjoints = append(names, entry.Name), append(adjoints, numbersIn(t, entry.Derivative)...)
			}
		}
		if scalar {
			require.Equal(t, []string{"a", "u1", "u2", "u3", "A_1_1"}, names[:5], what)
		} else {
			require.Equal(t, []string{"a", "u", "A"}, names, what)
		}
		requireAllClose(t, gradient, adjoints, 1e-9, what)

		forward := sweep(t, e, call, withScalar(engine.SweepOptions{Seed: &way}, scalar))
		requireAllClose(t, slope, numbersIn(t, forward.Derivative), 1e-9, what)
	}
}

func TestTablesOfEachOperationAgreeWithGrad(t *testing.T) {
	t.Parallel()
	eachArrayForm(func(expression string) { requireTablesAgree(t, expression, exactPoint) })
}

func TestTablesOfRandomProgramsAgreeWithGrad(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices []string) string { return rapid.SampledFrom(choices).Draw(t, "") }
		expression := fillArrays(pick([]string{"N", "V", "M"}), 2, pick)
		requireTablesAgree(t, expression, pick([]string{"point", packedPoint, exactPoint}))
	})
}

func TestATableReadsNoLargeArray(t *testing.T) {
	t.Parallel()
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, "X = rand(1, [256, 784])\nloss(W, b) = mean(map(logsumexp, X @ W + b))")
	tape := sweep(t, e, "loss(randn(2, [784, 10]), zeros(10))", engine.SweepOptions{Reverse: true})
	assert.Equal(t, 6, tape.Size)
	assert.Less(t, len(fmt.Sprint(tape)), 3000)

	weights := tape.Entries[slices.IndexFunc(tape.Entries, func(e engine.Entry) bool { return e.Name == "W" })]
	assert.Equal(t, []int{784, 10}, private.Of(&weights).Shape)
	_, summary := weights.Derivative.Spine()
	want := floatsOf(t, t.Context(), e, "norm(grad(λW.loss(W, zeros(10)), randn(2, [784, 10])))")
	requireAllClose(t, want, numbersIn(t, summary[1]), 1e-9, "the norm of the adjoint")
}

func TestTablesOfListsUnderStress(t *testing.T) {
	t.Parallel()
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, `C = [[1, 2**70], [1/3, 4]]
smooth = custom_jvp(λx.x*x, λx.λv.2*x*v)
f([W, b]) = let h = C @ W + b; y = [h[1, 2], b[1]*2**70] in smooth(y)*stop_gradient(b) + y @ W
g(x) = let long = x[1]*linspace(0.0, 1.0, 8) in [total(relu(long)), x @ x]`)
	seed := parse(t, "[2**70, sum(iota(3))/4]", term.SRL)
	record := func(ctx context.Context, text string) (all string) {
		for _, options := range []engine.SweepOptions{{}, {Reverse: true, Seed: &seed}, withScalar(engine.SweepOptions{Reverse: true}, true)} {
			tape, err := e.Sweep(ctx, parse(t, text, term.SRL), options)
			require.NoError(t, err, text)
			all += tapeText(tape)
		}
		return all
	}
	for _, call := range []string{"f([[[1, 2], [3, 1/7]], [2**70, 5]])", "f([[[a, 2], [3, d]], [c, 5]])", "f([0.5*eye(2), [1.5, 2.5]])", "g([0.5, 2.0])"} {
		assert.Equal(t, record(t.Context(), call), record(fast.WithStress(t.Context()), call), call)
	}
}

func TestKeptValuesLeaveATableAsItWas(t *testing.T) {
	t.Parallel()
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, `X = rand(1, [20, 8])
smooth = custom_jvp(softplus, λx.λv.sigmoid(x)*v)
loss([W, b]) = let H = smooth(X @ W + b) in total(H*H)
trained = times(3, λp.p - 0.01*grad(loss, p), [randn(2, [8, 3]), zeros(3)])`)
	first := sweep(t, e, "loss(trained)", engine.SweepOptions{Reverse: true})
	require.Equal(t, "X", private.Of(&first).Constants[0].Name)
	require.Contains(t, tapeText(first), "smooth")
	mustRun(t, e, "loss(trained)")
	assert.Equal(t, tapeText(first), tapeText(sweep(t, e, "loss(trained)", engine.SweepOptions{Reverse: true})))
}

func withScalar(options engine.SweepOptions, scalar bool) engine.SweepOptions {
	private.Of(&options).Scalar = scalar
	return options
}

// tapeText writes all of a tape. Left to itself, fmt would write the address of a term in a private field.
func tapeText(tape engine.Tape) string {
	text := fmt.Sprintln(tape.Reverse, tape.Size, tape.Value, tape.Derivative, tape.Seed, tape.NaN, private.Of(&tape).Unit)
	for _, e := range slices.Concat(private.Of(&tape).Constants, tape.Entries) {
		text += fmt.Sprintln(e.Number, e.Name, e.Definition, e.Value, e.Derivative, e.IsOutput, e.Seed, *private.Of(&e))
		for _, edge := range e.Edges {
			text += fmt.Sprintln(edge.Number, edge.Name, edge.Formula, edge.Local, edge.Before, edge.After, *private.Of(&edge))
		}
	}
	return text
}
