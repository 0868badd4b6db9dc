package engine_test

import (
	"context"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

func simplified(t require.TestingT, e *engine.Engine, text string) engine.Result {
	result, err := e.Simplify(context.Background(), parse(t, text, term.SRL))
	require.NoError(t, err, "%.500s", text)
	return result
}

func TestSimplify(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	for input, want := range map[string]string{
		"x + x":                          "2*x",
		"diff(x, x*x*x)":                 "3*x**2",
		"1 + y*y + 2*y*x + x*x + sin(x)": "x**2 + 2*x*y + y**2 + sin(x) + 1",
		"-(-x) - (-y)*(-z)":              "x - y*z",
		"-x + 1":                         "1 - x",
		"(x - y)/(y - x)":                "-1",
		"2*(x + y) - 2*x":                "2*y",
		"(a + b)/2 + c":                  "c + (a + b)/2",
		"x**n*x/x**2":                    "x**(n - 1)",
		"x/2/3":                          "x/6",
		"1/(1/x)":                        "x",
		"sqrt(x*y)*sqrt(x*y)/x":          "y",
		"diff(x, sqrt(1 - x*x))":         "-x/sqrt(1 - x**2)",
		"sin(-x) + sin(x) + cos(-x)":     "cos(x)",
		"exp(x - x)":                     "1",
		"if x - x < 1 then x*x else y":   "x**2",
		"if x < 1 then x + x else 2*x":   "2*x",
		"[g(x + x), λy.y*y]":             "[g(2*x), λy.y**2]",
		"(λy.λx.x + y)(x)":               "λz.z + x",
		// What must stay.
		"(x**2)**0.5":     "(x**2)**0.5",
		"sqrt(x**2)":      "sqrt(x**2)",
		"sqrt(x*y)":       "sqrt(x*y)",
		"(x*y)**n":        "(x*y)**n",
		"(x/y)**200":      "(x/y)**200",
		"(x + 1)*(x + 2)": "(x + 1)*(x + 2)",
		"y/(x - x)":       "y/(x - x)",
		"x + inf - inf":   "x + inf - inf",
		"1e200*x*1e200":   "1e200*x*1e200",
		"1e-200*x*1e-200": "1e-200*x*1e-200",
	} {
		got := simplified(t, e, input).String()
		assert.True(t, alike(parse(t, got, term.SRL).Term, parse(t, mustRun(t, e, want).String(), term.SRL).Term, nil, nil), "%s gives %s", input, got)
	}
}

func TestResultsCarryAShorterForm(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	result := mustRun(t, e, "x + x")
	assert.Equal(t, "((+)x)x", result.String())
	assert.Equal(t, "((*)2)x", result.Simpler.String())
	for _, text := range []string{"1 + x", "y*x", "λx.x", "3", "sum(map(λi.x, iota(1000)))"} {
		assert.Nil(t, mustRun(t, e, text).Simpler, text)
	}
}

func TestSimplifyingFollowsTheGraph(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	assert.Equal(t, "((*)100000)x", simplified(t, e, "sum(map(λi.x, iota(100000)))").String())
	assert.Equal(t, "((*)18446744073709551616)x", simplified(t, e, "times(64, λy.y + y, x)").String())
	for _, text := range []string{"deriv(times(300, λx.4*x*(1 - x)))", "times(20000, sin, x)", "take(2000, iterate(λy.y + sin(y), x))"} {
		before, _, err := term.Size(context.Background(), mustRun(t, e, text).Term)
		require.NoError(t, err)
		after, _, err := term.Size(context.Background(), simplified(t, e, text).Term)
		require.NoError(t, err)
		assert.Less(t, after, 20*before, text)
	}
}

// A sample is a formula in x and y, and its value. That is nan if any part of it
// has no real value, or is so large or small that rounding decides the result.
type sample struct {
	text  string
	value float64
}

func randomFormula(t *rapid.T, depth int, x, y float64) (s sample) {
	if depth == 0 || rapid.IntRange(0, 7).Draw(t, "") == 7 {
		return rapid.SampledFrom([]sample{{"x", x}, {"y", y}, {"x", x}, {"y", y}, {"2", 2}, {"-1", -1}, {"0.25", 0.25}, {"-3/2", -1.5}}).Draw(t, "")
	}
	a, b := randomFormula(t, depth-1, x, y), randomFormula(t, depth-1, x, y)
	if rapid.IntRange(0, 4).Draw(t, "") == 4 {
		b = a
	}
	p, q := a.value, b.value
	s = rapid.SampledFrom([]sample{
		{"A + B", p + q}, {"A - B", p - q}, {"A*B", p * q}, {"A/B", p / q}, {"A*B*A", p * q * p}, {"-A", -p}, {"B - A - B", -p},
		{"A**2", p * p}, {"A**-3", 1 / (p * p * p)}, {"A**0.5", math.Sqrt(p)}, {"A**(3/2)", p * math.Sqrt(p)}, {"sqrt(A)", math.Sqrt(p)},
		{"(A**2)**0.5", math.Abs(p)}, {"sqrt(A*B)", math.Sqrt(p * q)}, {"A**y", math.Pow(p, y)}, {"abs(A)**B", math.Pow(math.Abs(p), q)},
		{"sin(A)", math.Sin(p)}, {"cos(A)", math.Cos(p)}, {"log(A)", math.Log(p)}, {"atan(A)", math.Atan(p)},
	}).Draw(t, "")
	s.text = strings.NewReplacer("A", "("+a.text+")", "B", "("+b.text+")").Replace(s.text)
	if size := math.Abs(s.value + 0*p + 0*q); !(1e-3 < size && size < 1e3) {
		s.value = math.NaN()
	}
	return s
}

func TestSimplifyingKeepsTheValue(t *testing.T) {
	points, compared, changed := rapid.SampledFrom([]float64{-2, -1.3, -0.7, 0.6, 1.7, 3}), 0, 0
	e := newEngine(engine.Fast, term.SRL)
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			x, y := points.Draw(t, "x"), points.Draw(t, "y")
			s := randomFormula(t, 3, x, y)
			if math.IsNaN(s.value) {
				continue
			}
			simpler := simplified(t, e, s.text).String()
			got := mustRun(t, e, fmt.Sprintf("(λx y.%s)(float(%v), float(%v))", simpler, x, y)).Term.Atom.Value.Float64()
			require.True(t, near(s.value, got, 1e-8), "at (%v, %v) %s is %v, but %s is %v", x, y, s.text, s.value, simpler, got)
			compared++
			if simpler != mustRun(t, e, s.text).String() {
				changed++
			}
		}
	})
	assert.Greater(t, changed, compared/3)
}
