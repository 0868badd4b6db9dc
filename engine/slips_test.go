package engine_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/term"
	"example.com/srl/internal/timeout/timeouttest"
)

func TestEachSlipGetsOneNote(t *testing.T) {
	for text, want := range map[string]string{
		"sin(x)(y)":                  "write sin(x)*(y)",
		"f = x^2; f(a)":              "f(x) = …",
		"difff(x*y)(1, 2)":           "write difff(λx y.x*y)",
		"max([1, 2, 3])":             "maximum([a, b, c])",
		"v = [1, 2]; min(abs(v))":    "minimum([a, b, c])",
		"e^(x)-1":                    "write (x) - 1",
		"x(1 - x)":                   "write x*(1 - x)",
		"λt.r*t(1 - sin(t))":         "write t*(1 - sin(t))",
		"diff(x, sinx)":              "write sin(x)",
		"diff(x, x*cos2x)":           "write cos(2*x)",
		"deriv(λt.lnt)":              "write ln(t)",
		"diff(x, xy)":                "write x*y",
		"diff(x, x^2 + xy)":          "write x*y",
		"diff(x, ax^2 + c)":          "write a*x",
		"diff(r, πr^2)":              "write π*r",
		"difff(λx.λy.xy)":            "write x*y",
		"f(x) = x^2; diff(x, f)":     "write diff(x, f(x))",
		"f(x, y) = x*y; diff(y, f)":  "write diff(y, f(x, y))",
		"diff(x, sin)":               "write diff(x, sin(x))",
		"y = x^2; diff(y, x)":        "write diff(x, y)",
		"x = 3; y = x^2; diff(y, x)": "write diff(x, y)",
		"diff(sinx, x)":              "write diff(x, sin(x))",
		"f(x) = abs(x); f'(0)":       "kink",
		"let y = x^2 in diff(y, x)":  "write diff(x, y)",
		"(λx.λy.x)(a)(b)":            "write (…)(a, b)",
		"(λx.λy.x)(λz.z)(b)":         "write (…)(λz.z, b)",
		"(λx.λy.λz.x)(a)(b)(c)":      "write (…)(a, b, c)",
		"K = λx.λy.x; (K)(a)(b + 1)": "write (…)(a, b + 1)",

		"deriv(λx.log(5*x - 7), 1)":                        "no value at this point, since log(-2) is nan",
		"x = -1; diff(x, log(x))":                          "no value",
		"grad(λp.total(log(p)), [-1.0, 2.0])":              "no value",
		"map(deriv(atanh), [0, 2])":                        "no value",
		"deriv(sqrt, -1)":                                  "the nan comes from",
		"deriv(λx.max(x, 0) + log(1 + exp(-abs(x))), 0.0)": "exactly at a kink",
		"slope(x) = deriv(relu, x); 1 + slope(0)":          "relu(0) is exactly at a kink",
		"difff(λx.λy.max(x, y))(1, 1)[2]":                  "max(1, 1) is exactly at a kink",
		"taylor(λx.x*abs(x), 0, 2)":                        "kink",
		"deriv(deriv(λx.abs(x)^2), 0)":                     "kink",
		"deriv(λx.x*sign(x), 0)":                           "sign(0) is exactly at a jump",
	} {
		for _, machine := range machines {
			notes := mustRun(t, newEngine(machine, term.SRL), text).Notes
			if assert.Len(t, notes, 1, "%s on %s", text, machine) {
				assert.Contains(t, notes[0], want, "%s on %s", text, machine)
			}
		}
	}
}

func TestRightProgramsGetNoNote(t *testing.T) {
	for _, text := range []string{
		"[(2*v)[i + 1], λxs.λn.(n + 1) : xs, g(x)(y), floor(x)([1, 2]), max(1, 2, [5, 6]), if x > 0 then 1 else 2]",
		"first = 1; first(p)",
		"if 1 < 2 then 1 else max(1, 2, 3)",
		"[map(max(0), [1, -1]), y(x + 1), λf.f(f(x) + 1), λx.x(x)]",
		"[diff(t, rate), diff(x, x0), diff(t, dt), diff(m, mu), diff(x, xs), diff(x, y), diff(x, λy.y)]",
		"y = 2; diff(y, x)",
		"[(λx.λy.x)(a)b, (λx.x)(a)(b), ((λx.λy.x)(a))(b), (λx.λy.x)((a)(b)), (max)(1)([2])]",
		"next = λn.λf.λx.f(n(f, x)); none = λf.λx.x; (next)(next)(none)",
		"deriv(λx.if x > 0 then log(x) else x, -1)",
		"deriv(λx.(λa.λb.if x < 1 then x else a + b)(abs(x), log(x - 1)), 0.0)",
		"[deriv(abs, 1), deriv(λx.x*abs(x), 0), deriv(λx.relu(x)^2, 0.0), deriv(λx.x + abs(0), 0), taylor(abs, 0, 0), deriv(relu, nan) < 1]",
		"[grad(relu, 0), difff(λw.total(relu(w)))([0.0, 1.0])]",
		"deriv(custom_jvp(floor, λx.λv.v), 2)",
		"same(x) = relu(x) - relu(-x); map(deriv(same), [-1, 0, 1])",
		"[deriv(abs, x) for x in -1..1]",
		"descend(n, w) = if n == 0 then w else descend(n - 1, w - deriv(λw.relu(w) - w, w)); descend(3, 0.0)",
	} {
		for _, machine := range machines {
			assert.Empty(t, mustRun(t, newEngine(machine, term.SRL), text).Notes, "%s on %s", text, machine)
		}
	}
}

func TestNotesOnAPointOutlastKeepingAndCollecting(t *testing.T) {
	ctx := fast.WithStress(kept.WithPolicy(context.Background(), kept.Always))
	for _, machine := range machines {
		e := newEngine(machine, term.SRL)
		mustRun(t, e, "slopes = [deriv(λx.3*abs(x), 0), deriv(log, -1), 7]")
		for range 2 {
			results, err := e.Run(ctx, "slopes; slopes[1]; slopes[2]; slopes[3]")
			require.NoError(t, err)
			for i, count := range []int{2, 1, 1, 0} {
				assert.Len(t, results[i].Notes, count, "statement %d on %s", i+1, machine)
			}
		}
	}
}

func TestALimitBlamesGrowingFractions(t *testing.T) {
	const newton = "newton(n, x) = if n == 0 then x else newton(n - 1, x - (x^2 - 2)/(2*x)); newton(50, 1)"
	hint := func(machine engine.Machine, limits engine.Limits, text string) string {
		e := newEngine(machine, term.SRL)
		e.Limits = limits
		_, err := run(e, text)
		failure, isOurs := errors.AsType[*engine.Error](err)
		require.True(t, isOurs, text)
		return failure.Hint
	}
	for _, machine := range machines {
		got := ""
		for _, limit := range timeouttest.Limits {
			got = hint(machine, engine.Limits{Time: limit}, newton)
			if strings.Contains(got, "exact fractions") {
				break
			}
		}
		assert.Regexp(t, "^exact fractions have grown .* start from a float.* raise the limit", got)
		assert.NotContains(t, hint(machine, engine.Limits{Time: 20 * time.Millisecond}, "f(x) = f(-x); f(1/3)"), "fractions")
	}
}
