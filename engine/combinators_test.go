package engine_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

func combinatorEngine(t require.TestingT) *engine.Engine {
	e := lambdaEngine(t)
	mustRun(t, e, "S x y z = x z (y z); I x = x; B x y z = x (y z); C x y z = x z y")
	return e
}

func drawRules(t *rapid.T) exchange.CombinatorOptions {
	return exchange.CombinatorOptions{Eta: rapid.Bool().Draw(t, "eta"), BC: rapid.Bool().Draw(t, "bc"), Show: 6}
}

func lastTerm(trace engine.Trace) *term.Term { return trace.Steps[len(trace.Steps)-1].Term }

// The fast machine judges, with the combinators defined as λ-terms. Without η, the normal forms are the very same.
func TestATranslatedTermBehavesAsItsSource(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		e, x, options := combinatorEngine(t), parse(t, pureTerm(t, 3), term.Classic), drawRules(t)
		source, err := e.Reduce(context.Background(), x, engine.ReduceOptions{Show: 2})
		require.NoError(t, err)
		if !ended(source) {
			return
		}
		options.Reduce, options.Strategy = true, rapid.SampledFrom([]string{"normal", "name", "need"}).Draw(t, "strategy")
		traces, _, err := private.MethodsOf(e).Combinators(context.Background(), x, options)
		require.NoError(t, err)
		run := traces[len(traces)-1]
		require.True(t, ended(run), run.Remark)
		require.NotContains(t, run.Steps[0].Term.String(), "λ")
		for _, step := range slices.Concat(traces[0].Steps, run.Steps) {
			requireSameForm(t, e, x, reread(t, e, step.Term), options.Eta)
		}
		compared++
	})
	assert.Greater(t, compared, casesDrawn()/2)
}

func TestCombinatorsComputeWithTheLibrary(t *testing.T) {
	for _, source := range []string{
		"let fact(n) = if n == 0 then 1 else n*fact(n - 1) in fact(3)",
		"(λ[a, b].[b, a*a])([2, 3])",
		"[x*x for x in 1..3 if x != 2]",
		"(λx.det([[x, 1], [2, x]]) + total([x, x] + 1))(3)",
		"(λf.sum(map(f, [1, 2])))(λx.sin(y)*x)",
		"(λmap.[x + 1 for x in map])([1])",
	} {
		for _, options := range []exchange.CombinatorOptions{{}, {Eta: true, BC: true, Strategy: "need"}} {
			options.Reduce, options.Show = true, 2
			traces, _, err := private.MethodsOf(engine.New()).Combinators(t.Context(), parse(t, source, term.SRL), options)
			require.NoError(t, err, source)
			assert.Equal(t, mustRun(t, engine.New(), source).Term.String(), lastTerm(traces[1]).String(), source)
		}
	}
}

func TestDeepTermsHaveIndicesAndCombinators(t *testing.T) {
	if testing.Short() {
		t.Skip("its terms are large")
	}
	const depth = 50_000
	e, classic := newEngine(engine.Fast, term.Classic), term.Style{Notation: term.Classic}
	text := strings.Repeat("λ.", depth) + strings.Repeat("0 (", depth) + "0 1" + strings.Repeat(")", depth)
	v, err := private.MethodsOf(e).Indices(t.Context(), parseIndices(t, text, term.Classic), exchange.Indexing{})
	require.NoError(t, err)
	assert.True(t, text == textIn(t, classic, v.Nameless))

	x := parse(t, "(λy.y) ("+strings.Repeat("λx.", depth)+"x)", term.Classic)
	var options engine.ReduceOptions
	private.Of(&options).Indices = &exchange.Indexing{}
	trace, err := e.Reduce(t.Context(), x, options)
	require.NoError(t, err)
	assert.True(t, strings.Repeat("λ.", depth)+"0" == textIn(t, classic, lastTerm(trace)))

	_, count, err := private.MethodsOf(e).Combinators(t.Context(), x, exchange.CombinatorOptions{Count: true})
	require.NoError(t, err)
	assert.Equal(t, depth+1, count)
}

func TestAHugeTranslationIsNotBlamedOnAMissingNormalForm(t *testing.T) {
	var binders, body string
	for i := range 2000 {
		binders += fmt.Sprintf("λx%d.", i)
		body = fmt.Sprintf("x%d %s", i, body)
	}
	e := newEngine(engine.Fast, term.Classic)
	e.Limits.Memory = 16 << 20
	_, _, err := private.MethodsOf(e).Combinators(t.Context(), parse(t, binders+body, term.Classic), exchange.CombinatorOptions{Count: true})
	var limit *engine.Error
	require.ErrorAs(t, err, &limit)
	assert.Equal(t, engine.LimitError, limit.Kind)
	assert.Contains(t, limit.Hint, "grows fast with the number of nested λs")
	assert.NotContains(t, limit.Hint, "normal form")
}
