package engine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// scrambledSum returns a function whose terms differ so much in size that each
// order of adding their adjoints gives another float, and whose lets and tests
// make the machine compute them in yet another order.
func scrambledSum(t *rapid.T) string {
	w, names := writer{t: t}, []string{"a", "b", "c", "d", "e"}
	text := "λp.let x = (1)p; y = (2)p"
	for _, name := range names {
		text += fmt.Sprintf("; %s = %s*%s", name, w.pick("x", "x*y", "sin(x)", "x/y", "times(40, sin, x)"), w.pick("0.1", "1e16", "(-1e16)", "3.0"))
	}
	tested, added := rapid.Permutation(names).Draw(t, "tested"), rapid.Permutation(names).Draw(t, "added")
	return text + fmt.Sprintf(" in if %s*%s < inf then %s + (%s + %s) + sum([%s, %s]) else 0", tested[0], tested[1], added[0], added[1], added[2], added[3], added[4])
}

func TestTablesHaveTheVeryFloatsOfTheLanguage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e := newEngine(engine.Fast, term.SRL)
		mustRun(t, e, "f = "+scrambledSum(t))
		gradient := mustRun(t, e, "grad(f, [1.0, 0.7])").String()
		require.Equal(t, gradient, sweep(t, e, "f([1.0, 0.7])", engine.SweepOptions{Reverse: true}).Derivative.String())
		require.Equal(t, gradient, mustRun(t, e, "(30)map(λi.grad(f, [1.0, 0.7]), iota(30))").String())
		require.Equal(t, mustRun(t, e, "jvp(f, [1.0, 0.7], [1, 0])").String(), sweep(t, e, "f([1.0, 0.7])", engine.SweepOptions{}).Derivative.String())
	})
}

func TestNoClaimPassesAgainstTheCentralDifference(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := writer{t: t}
		smooth := w.pick("sin(x)", "exp(x)", "x*x", "atan(x)", "1/(1 + x)") + "*" + w.pick("1e-20", "1e-9", "1", "1e9")
		e := newEngine(engine.Fast, term.SRL)
		partial := func(function string) engine.Partial {
			check, err := e.Check(t.Context(), parse(t, "(λx."+function+")(0.5)", term.SRL), engine.CheckOptions{})
			require.NoError(t, err)
			return check.Partials[0]
		}
		right := partial(smooth)
		require.True(t, right.Confirms(right.Reverse*1.0005), smooth)
		misled := partial(fmt.Sprintf("if x == 0.5 then (λx.%s)(0.5) + (x - 0.5)*%s else %s", smooth, w.pick("0", "1e-14", "7", "-1e12"), smooth))
		for _, claim := range []float64{misled.Reverse, 0, right.Reverse * 1.01, -right.Reverse, math.NaN(), math.Inf(1)} {
			require.False(t, right.Confirms(claim) || misled.Confirms(claim), "%s: %v, %+v", smooth, claim, misled)
		}
	})
}

// Left whole, the tapes of each of these would pass the limit.
func TestWorkThatIsOnlyTestedLeavesTheTape(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	e.Limits.Memory = 32 << 20
	mustRun(t, e, "count(x, n, s) = if n == 0 then s else count(x, n - 1, if x*n + x + x > 3 then s + 1 else s)")
	for text, want := range map[string]string{
		"deriv(λx.x*count(x, 500000, 0), 1.0)":                "499999",
		"grad(λp.(1)p*count((1)p, 500000, 0), [1.0])":         "[499999]",
		"deriv(deriv(deriv(λx.x**3*count(x, 200000, 0))), 2)": "1200000",
		"deriv(λx.x*count(x, 10000, 0), 10**20000)":           "10000",
	} {
		assert.Equal(t, want, mustRun(t, e, text).String())
	}
}
