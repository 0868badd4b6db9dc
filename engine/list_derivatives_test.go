package engine_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// In these forms N is a number and V a vector of two. In B, a number, and in W, a vector, the
// variables x and v are in scope, if the form binds them. All the arithmetic is exact.
var listPrograms = map[rune][]string{
	'N': {
		"N + N", "N*N", "total(N)", "total(V)", "V @ V", "^(~V)", "maximum(V)", "det([V, V])", "stop_gradient(N)",
		"if N < 1/7 then N else N", "let x = N in B", "let v = V in B", "deriv(λx.B, N)", "grad(λx.B)(N)",
		"deriv(λx.λv.B, N, V)", "(1)difff(λx.λv.B)(N, V)", "jvp(λv.B, V, V)", "custom_jvp(λy.y*y, λy.λt.3*y*t)(N)",
	},
	'V': {
		"[N, N]", "V + V", "N*V", "V + N", "V*V", "V**2", "V/(1 + N**2)", "relu(V)", "abs(V)", "max(V, N)", "[V, V] @ V",
		"stop_gradient(V)", "let x = N in W", "deriv(λx.W, N)", "deriv(λv.B, V)", "grad(λv.B, V)", "grad(λv.λx.B)(V, N)",
		"deriv(λx.λv.W, N, V)", "(2)difff(λx.λv.B)(N, V)", "(1)jacobian(λv.W, V)", "jvp(λv.W, V, V)", "vjp(λv.W, V, V)",
		"(λv.diff(v, B))(V)", "custom_jvp(λy.y*y, λy.λt.y*reverse(t))(V)",
	},
}

// listProgram returns a program of that kind, given the variables of each kind.
func listProgram(t *rapid.T, kind rune, depth int, scope map[rune]string) string {
	forms := listPrograms[kind]
	switch {
	case depth <= 0 && kind == 'N':
		forms = strings.Fields("0 1 2 1/2 -3" + strings.Repeat(scope[kind], 8))
	case depth <= 0:
		forms = strings.Fields("[N,N]" + strings.Repeat(scope[kind], 3))
	}
	form := rapid.SampledFrom(forms).Draw(t, "form")
	inner := maps.Clone(scope)
	if strings.Contains(form, "λx") || strings.Contains(form, "let x") {
		inner['N'] = " x"
	}
	if strings.Contains(form, "λv") || strings.Contains(form, "let v") {
		inner['V'] = " v"
	}
	var text strings.Builder
	for _, r := range form {
		switch r {
		case 'N', 'V':
			text.WriteString("(" + listProgram(t, r, depth-1, scope) + ")")
		case 'B':
			text.WriteString("(" + listProgram(t, 'N', depth-1, inner) + ")")
		case 'W':
			text.WriteString("(" + listProgram(t, 'V', depth-1, inner) + ")")
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func TestMachinesAgreeOnDerivativesOfLists(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		form := rapid.SampledFrom([]string{"deriv(λx.λv.#, 2, [3, -1])", "partial(2, λx.λv.#)(2, [3, -1])", "(λx.λv.#)(2, [3, -1])"}).Draw(t, "form")
		kind := rapid.SampledFrom([]rune("NV")).Draw(t, "kind")
		program := strings.Replace(form, "#", listProgram(t, kind, 2, map[rune]string{'N': " x", 'V': " v"}), 1)
		want := mustRun(t, newEngine(engine.Fast, term.SRL), program).String()
		require.Equal(t, want, mustRun(t, newEngine(engine.Graph, term.SRL), program).String(), program)
	})
}

func rulesOfDerivatives(t *testing.T, text string) []string {
	_, rules, _ := traceOf(t, "", text, engine.TraceOptions{Level: "diff", Show: 1000})
	return rules
}

func TestTracesThroughListsEndInTheResult(t *testing.T) {
	t.Parallel()
	for text, rule := range map[string]string{
		"deriv(λx.total(x*[1, 2]), 3)":                       "1-g",
		"deriv(λv.3*v, [1, 2])":                              "1-h",
		"deriv(custom_jvp(floor, λx.λv.v), 5/2)":             "1-i",
		"difff(λr.λt.r*[t, 1])":                              "3-e",
		"grad(λx.if total(x) < 0 then 0 else total(x*x), 2)": "1-g",
		"grad(λx.5*custom_vjp(λy.y, λy.λw.min(w, 1))(x), 2)": "fast",
	} {
		want := mustRun(t, newEngine(engine.Graph, term.SRL), text).Term
		for _, level := range []string{"rules", "beta", "diff"} {
			trace, _, _ := traceOf(t, "", text, engine.TraceOptions{Level: level, Show: 3})
			last := trace.Steps[len(trace.Steps)-1].Term
			assert.True(t, alike(want, last, nil, nil), "%s at level %s: %v", text, level, last)
		}
		assert.Contains(t, rulesOfDerivatives(t, text), rule, text)
	}
}

// These take items of a list for numbers, which they are.
func TestThePapersRulesSufficeWhereEachVariableIsANumber(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"let slope = deriv(λx.x*x) in grad(λp.slope((1)p)*(2)p, [1, 2])",
		"grad(λp.deriv(λx.λw.w/2, b)(product(p))*(1)p, [3, a])",
		"deriv(λx.λb.λw.x*b*sum(w), 1, 2, [1, 2])",
		"deriv(λx.x, 1/0)",
	} {
		assert.NotContains(t, rulesOfDerivatives(t, text), "1-g", text)
	}
	const definitions = "slope = deriv(λx.x*x); f(p) = slope((1)p)*(2)p"
	_, rules, _ := traceOf(t, definitions, "sum(map(λk.(1)grad(f, [k, 1]), iota(40)))", engine.TraceOptions{Level: "diff", Show: 30})
	assert.NotContains(t, rules, "1-g")
}
