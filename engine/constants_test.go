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
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// exactNormalForm returns that of an exact program, before any algebra, and the numbers that it comes to.
func exactNormalForm(t require.TestingT, text string, symbols ...string) (normal *term.Term, numbers []num.Number) {
	err := meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
		program := link.New(m, nil)
		program.Exact = true
		for _, name := range symbols {
			program.KeepSymbol(name)
		}
		linked := program.Link(parse(t, text, term.SRL))
		normal = fast.New(m, program).Normalize(linked)
		numbers, _ = formula.Numbers(m, normal)
	})
	require.NoError(t, err, text)
	return normal, numbers
}

func TestExactProgramsKeepClosedForms(t *testing.T) {
	for text, want := range map[string]string{
		"[sqrt(2), log(3), sin(1), 2^(1/3), pi, sqrt(4)]":                       "[sqrt(2), log(3), sin(1), 2^(1/3), π, 2]",
		"[cos(pi), π - pi, 0/sqrt(2), log(e), e*0.5]":                           "[-1, 0, 0, 1, 1.3591409142295225]",
		"[sqrt(2)*1.0, sqrt(2.0), float(sqrt(2)), float(1/4), 0.5]":             "[1.4142135623730951, 1.4142135623730951, 1.4142135623730951, 0.25, 0.5]",
		"[floor(sqrt(99)), floor(sqrt(2)^2), max(sqrt(2), 7/5), abs(log(1/2))]": "[9, floor(sqrt(2)^2), sqrt(2), -log(1/2)]", // A tie is for the simplifier.
		"[(sqrt(2)^2 == 2)(a, b), (log(6) == log(2) + log(3))(a, b)]":           "[a, a]",
		"[(sqrt(2) == 1414213562373/10^12)(a, b), (sqrt(3) < sqrt(2))(a, b)]":   "[b, b]",
		"1..sqrt(10)": "[1, 2, 3]",

		// These have no value.
		"[sqrt(-1), log(0), log(-2), asin(2), sqrt(-1)*1.0]": "[sqrt(-1), log(0), log(-2), asin(2), sqrt(-1)*1.0]",
		"[abs(sqrt(-1)), max(log(0), 1), floor(log(-2))]":    "[abs(sqrt(-1)), max(log(0), 1), floor(log(-2))]",

		"[deriv(λx.2^x, 0), deriv(exp, 1), deriv(abs, sqrt(2)), grad(sin, sqrt(2))]": "[log(2), exp(1), 1, cos(sqrt(2))]",
		"grad(λv.total(exp(v)), 1..40)[2]":                                           "exp(2)",
		"[taylor(exp, 1, 2), taylor(λx.sin(x)/(x - pi), pi, 2)]":                     "[[exp(1), exp(1), exp(1)/2], [-1, 0, 1/6]]",
		"[sqrt([2, 4]), norm([1, 1]), argmax([1, sqrt(2), 7/5]), exp(ones(2))]":      "[[sqrt(2), 2], sqrt(2), 2, [exp(1), exp(1)]]",
	} {
		got, _ := exactNormalForm(t, text)
		assert.Equal(t, parse(t, want, term.SRL).Term.String(), got.String(), text)
	}
	random, _ := exactNormalForm(t, "rand(1, 2)")
	assert.Equal(t, mustRun(t, engine.New(), "rand(1, 2)").String(), random.String())
}

func TestKeptSymbolsAreNoConstants(t *testing.T) {
	const text = "[e*0.5, log(e), cos(π), cos(pi)]"
	got, _ := exactNormalForm(t, text, "e", "π")
	assert.Equal(t, "[((*)e)0.5, (log)e, (cos)π, -1]", got.String())
}

// closedFormula returns a random formula in x with no pole, in which P stands for π and E(…) for a power of e.
func closedFormula(t *rapid.T, depth int) string {
	forms := []string{"x", "x", "P", "2", "-1/3", "P/4", "E(1/2)"}
	if depth > 0 {
		forms = []string{"N + N", "N - N", "N*N", "N/(1 + N^2)", "sin(N)", "cos(P*N)", "E(atan(N))", "sqrt(1 + N^2)", "log(2 + N^2)", "abs(N + 1/7)", "max(N, 3/7)", "total([N, N]*[P, 1])"}
	}
	form := rapid.SampledFrom(forms).Draw(t, "")
	for range strings.Count(form, "N") {
		form = strings.Replace(form, "N", "("+closedFormula(t, depth-1)+")", 1)
	}
	return form
}

func TestClosedFormsHaveTheValuesOfTheirFloats(t *testing.T) {
	closed, floats := strings.NewReplacer("P", "π", "E(", "e^("), strings.NewReplacer("P", "pi", "E(", "exp(")
	rapid.Check(t, func(t *rapid.T) {
		text := fmt.Sprintf("(λf.[f(P/5), deriv(f, P/5), grad(f, P/5), taylor(f, P/5, 2)[3]])(λx.%s)", closedFormula(t, 2))
		want := floatsOf(t, context.Background(), engine.New(), floats.Replace(text))
		exact, numbers := exactNormalForm(t, floats.Replace(text))
		require.NotContains(t, exact.String(), ".", "a float in the exact form of %s", text)
		require.Len(t, numbers, len(want), text)
		for i, n := range numbers {
			require.InDelta(t, want[i], n.Float64(), 1e-8, text)
		}
		for _, machine := range machines {
			if machine == engine.Graph && testing.Short() {
				continue
			}
			got := floatsOf(t, context.Background(), newEngine(machine, term.SRL), "float("+closed.Replace(text)+")")
			require.InDeltaSlice(t, want, got, 1e-8, text)
		}
	})
}

func TestConstantsKeepArraysPacked(t *testing.T) {
	const loss = "total(grad(λv.total(sin(2*%s*v)/%[1]s + %s(-v^2)) + total(map(λx.x*%[1]s, v)), linspace(0.0, %[1]s, 10000)))"
	withConstants, withFloats := fmt.Sprintf(loss, "π", "e^"), fmt.Sprintf(loss, "pi", "exp")
	e := engine.New()
	assert.InEpsilonSlice(t, floatsOf(t, t.Context(), e, withFloats), floatsOf(t, t.Context(), e, withConstants), 1e-12)
	assert.Less(t, stepsOf(e, withConstants), 2*stepsOf(e, withFloats))
}

func TestExportedConstantsAgree(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs three compilers")
	}
	var trials []trial
	for _, function := range []string{"λx.λy.2*π*x*e^y - e^(1/2)", "λx.λy.if x < π then x/(π*10^308*9) else log(x, e)^π + y"} {
		trials = append(trials, trialsOf(t, function, 1e-14, []float64{-1.5, 4}, []float64{0, 700.5})...)
	}
	checkInEachLanguage(t, trials)
}
