package engine_test

import (
	"context"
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

// textIn writes a term with no highlights.
func textIn(t require.TestingT, style term.Style, printed *term.Term) string {
	text, _, err := style.Text(context.Background(), printed)
	require.NoError(t, err)
	return strings.ReplaceAll(text, exchange.Fence, "")
}

func parseIndices(t require.TestingT, text string, notation term.Notation) engine.Expression {
	parser := engine.NewParser(engine.NewSource("", text), notation)
	private.Of(parser).Indices = true
	s, err := parser.Next(context.Background())
	require.NoError(t, err, text)
	require.Empty(t, parser.Rest().Text(), text)
	return *s.Expression
}

func drawIndexing(t *rapid.T) exchange.Indexing {
	return exchange.Indexing{From: rapid.IntRange(0, 1).Draw(t, "from"), Context: rapid.Permutation([]string{"x", "y", "z", "y1", "g"}).Draw(t, "context")}
}

func TestIndicesRoundTrip(t *testing.T) {
	styles := []term.Style{{Notation: term.Classic}, {Notation: term.SRL}, {Notation: term.SRL, Infix: true}}
	forms := []string{"A", "λx.[A, 0, 1 x]", "λy.sin (y + 1)*(-2) - 1/2 + 0.5*A", "λz.z 1 (λx.10) A"}
	rapid.Check(t, func(t *rapid.T) {
		e, indexing, style := lambdaEngine(t), drawIndexing(t), rapid.SampledFrom(styles).Draw(t, "style")
		source := strings.ReplaceAll(rapid.SampledFrom(forms).Draw(t, "form"), "A", pureTerm(t, 4))
		there, err := private.MethodsOf(e).Indices(context.Background(), parse(t, source, term.Classic), indexing)
		require.NoError(t, err)
		text := textIn(t, style, there.Nameless)
		require.NotRegexp(t, "[xyz]", text)
		back, err := private.MethodsOf(e).Indices(context.Background(), parseIndices(t, text, style.Notation), indexing)
		require.NoError(t, err)
		require.Equal(t, text, textIn(t, style, back.Nameless))
		equal, err := term.Equal(context.Background(), reread(t, e, there.Named).Term, reread(t, e, back.Named).Term)
		require.NoError(t, err)
		require.True(t, equal, "%v comes back as %v", there.Named, back.Named)
	})
}

func TestEachIndexHasOnePointer(t *testing.T) {
	classic := term.Style{Notation: term.Classic}
	rapid.Check(t, func(t *rapid.T) {
		v, err := private.MethodsOf(lambdaEngine(t)).Indices(context.Background(), parse(t, pureTerm(t, 2), term.Classic), drawIndexing(t))
		require.NoError(t, err)
		indices := strings.FieldsFunc(textIn(t, classic, v.Nameless), func(r rune) bool { return strings.ContainsRune("λ.() ", r) })
		pointed := 0
		for _, p := range v.Pointers {
			require.Equal(t, len(indices)-p.Occurrences, strings.Count(textIn(t, classic, p.Term), "_"))
			pointed += p.Occurrences
		}
		require.Equal(t, len(indices), pointed)
	})
}

// replaced returns whole with part in the place of the node old.
func replaced(whole, old, part *term.Term) *term.Term {
	switch whole {
	case nil:
		return nil
	case old:
		return part
	}
	return &term.Term{Kind: whole.Kind, Atom: whole.Atom, Left: replaced(whole.Left, old, part), Right: replaced(whole.Right, old, part)}
}

// The lines of a trace come from substitution with names, and the working between them from shifts.
func TestShiftsAgreeWithNamedSubstitution(t *testing.T) {
	compared := 0
	rapid.Check(t, func(t *rapid.T) {
		e, x, indexing := lambdaEngine(t), parse(t, pureTerm(t, 3), term.Classic), drawIndexing(t)
		options := engine.ReduceOptions{Eta: rapid.Bool().Draw(t, "eta"), Show: 12}
		private.Of(&options).Indices = &indexing
		options.Strategy = rapid.SampledFrom([]string{"normal", "applicative", "name", "value", "head"}).Draw(t, "strategy")
		trace, err := e.Reduce(context.Background(), x, options)
		require.NoError(t, err)
		for i, step := range trace.Steps {
			require.NotEqual(t, "α", step.Rule)
			working := private.Of(&step).Detail.Working
			if working == nil || working[0].Equation == nil {
				continue
			}
			equation, before := working[len(working)-1].Equation, trace.Steps[i-1]
			shifted := replaced(before.Term, before.Redex, equation[len(equation)-2].Term)
			require.Equal(t, textIn(t, term.Style{}, step.Term), textIn(t, term.Style{}, shifted))
			compared++
		}
	})
	assert.Greater(t, compared, casesDrawn()/2)
}

func TestIndicesTakeTheStepsThatNamesDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, x, indexing := engine.New(), parse(t, copyingTerm(t, 2, pureLeaves), term.Classic), drawIndexing(t)
		strategy := rapid.SampledFrom(strategies).Draw(t, "strategy")
		named, err := e.Reduce(context.Background(), x, engine.ReduceOptions{Strategy: strategy, Show: 2})
		require.NoError(t, err)
		if !ended(named) {
			return
		}
		indices := func(x engine.Expression) string {
			v, err := private.MethodsOf(e).Indices(context.Background(), x, indexing)
			require.NoError(t, err)
			return textIn(t, term.Style{}, v.Nameless)
		}
		options := engine.ReduceOptions{Strategy: strategy, Show: 2}
		private.Of(&options).Indices = &indexing
		nameless, err := e.Reduce(context.Background(), parseIndices(t, indices(x), term.SRL), options)
		require.NoError(t, err)
		last := nameless.Steps[len(nameless.Steps)-1]
		require.Equal(t, countSteps(t, e, x, strategy), last.Number)
		require.Equal(t, indices(reread(t, e, named.Steps[len(named.Steps)-1].Term)), textIn(t, term.Style{}, last.Term))
	})
}
