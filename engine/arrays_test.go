package engine_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// arrayForms make a number N, a vector V of 3, a pair P, a 2×3 matrix M and a 3×3 matrix S.
// Between them they use every operation on whole lists. All are smooth nearly everywhere.
var arrayForms = map[rune][]string{
	'N': {
		"total(M)", "sum(V)", "mean(V)", "maximum(M)", "minimum(V)", "norm(V)", "norm(M)", "logsumexp(V)", "logsumexp(M)",
		"V @ V", "dot(P, P)", "inner(V, V)", "trace(S)", "det(S)", "V[2]", "V[-1]", "M[2, 1]", "^(~(V))", "N*N", "sin(N)", "product(P)",
	},
	'V': {
		"V + V", "V - N", "N*V", "V*V", "V/(2 + V**2)", "N/(2 + V**2)", "(2 + V**2)**P[1]", "2**sin(V)", "V**3", "V*[N]", "[N, N, 1]",
		"tanh(V)", "exp(sin(V))", "log(1 + V**2)", "sqrt(1 + V**2)", "sigmoid(V)", "atan(V)", "asin(tanh(V)/1.1)", "softplus(V)", "hypot(V, 2)",
		"relu(V)", "abs(V)", "max(V, 1/7)", "min(V, V + N/9)", "map(cos, V)", "map(λx.x*N, V)", "softmax(V)",
		"P @ M", "S @ V", "sum(M)", "mean(M)", "M[2]", "diag(S)", "reverse(V)", "shuffle(1, V)", "append(P, [N])", "append(drop(1, V), take(1, V))",
		"&(N, P)", "solve(tanh(S) + 4*eye(3), V)", "smooth(V)", "[0, 1, 2]*V", "V + zeros(3)", "grad(λq.sin(q @ V)*norm(q + 9), V)", "jvp(λq.q*tanh(q + N), V, V)",
	},
	'P': {
		"M @ V", "take(2, V)", "~(V)", "map(sum, M)", "map(total, M)", "map(mean, M)", "map(maximum, M)", "map(minimum, M)", "map(norm, M)", "map(logsumexp, M)",
		"[row @ V for row in M]", "[N, N]", "P*P", "vjp(λq.q @ M, P, V)",
	},
	'M': {
		"M + V", "V - M", "M*M", "M/(2 + reshape([2, 1], P)**2)", "reshape([2, 1], P) + V", "N*M", "tanh(M)", "max(M, V + 1/7)", "M @ S", "outer(P, V)", "softmax(M)", "map(softmax, M)",
		"reshape([2, -1], flatten(transpose(M)))", "[V, V]", "drop(1, S)", "[row*N for row in M]", "transpose(solve(tanh(S) + 4*eye(3), transpose(M)))",
	},
	'S': {"transpose(M) @ M", "S @ S", "transpose(S)", "outer(V, V)", "diag(V)", "inverse(tanh(S) + 4*eye(3))", "append(M, [V])", "S + N*eye(3)"},
}

// arrayLeaves are what the forms end in: the parameters of the function under test, and constants.
var arrayLeaves = map[rune][]string{
	'N': {"a", "u[1]", "0.75"},
	'V': {"u", "(A[1]*u)", "sin(u + a)"},
	'P': {"(A @ u)", "[a, 0.5]"},
	'M': {"A", "cos(A + u)"},
	'S': {"(transpose(A) @ A + outer(u, [1, -2, 0.5]) + eye(3))"},
}

const arraySetting = `smooth = custom_jvp(λx.log(1 + exp(x)), λx.λv.sigmoid(x)*v)
point = [0.6, [0.3, -0.7, 1.1], [[0.2, -0.4, 0.9], [-1.2, 0.5, 0.35]]]
way = [0.5, [-0.2, 0.4, 0.1], [[0.3, 0.1, -0.5], [0.2, -0.6, 0.4]]]
`

// fillArrays replaces each capital that names a form with an expression that pick chooses.
func fillArrays(form string, depth int, pick func([]string) string) string {
	var text strings.Builder
	for _, r := range form {
		switch {
		case arrayForms[r] == nil:
			text.WriteRune(r)
		case depth == 0:
			text.WriteString(pick(arrayLeaves[r]))
		default:
			text.WriteString("id(" + fillArrays(pick(arrayForms[r]), depth-1, pick) + ")")
		}
	}
	return text.String()
}

// arrayEngine defines f as a number made from every item of an expression.
func arrayEngine(t require.TestingT, machine engine.Machine, expression string) *engine.Engine {
	e := newEngine(machine, term.SRL)
	mustRun(t, e, arraySetting+"id(x) = x\nf([a, u, A]) = let xs = flatten(["+expression+"]) in sin(1..length(xs)) @ sin(xs)")
	return e
}

func floatsOf(t require.TestingT, ctx context.Context, e *engine.Engine, text string) (floats []float64) {
	results, err := e.Run(ctx, "flatten(["+text+"])")
	require.NoError(t, err, text)
	items, _ := results[0].Term.Items()
	for _, item := range items {
		require.Equal(t, term.Number, item.Kind, "%s gave %v", text, results[0])
		floats = append(floats, item.Atom.Value.Float64())
	}
	return floats
}

func requireAllClose(t require.TestingT, want, got []float64, tolerance float64, message string) {
	require.Len(t, got, len(want), message)
	for i := range want {
		require.InDelta(t, want[i], got[i], tolerance*max(1, math.Abs(want[i])), "%s\nwant %v\n got %v", message, want, got)
	}
}

// Multiplying by 1.0 packs the vector and the matrix.
const packedPoint = "(point*1.0)"

func TestPackedAndPlainListsAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices []string) string { return rapid.SampledFrom(choices).Draw(t, "") }
		expression := fillArrays(pick([]string{"N", "V", "M"}), 2, pick)
		e := arrayEngine(t, engine.Fast, expression)
		const all = "f(POINT), grad(f, POINT), jvp(f, POINT, way), jvp(grad(f), POINT, way)"
		plain, packed := strings.ReplaceAll(all, "POINT", "point"), strings.ReplaceAll(all, "POINT", packedPoint)
		want := floatsOf(t, fast.WithoutPacking(t.Context()), e, plain)
		requireAllClose(t, want, floatsOf(t, t.Context(), e, plain), 1e-9, expression)
		requireAllClose(t, want, floatsOf(t, t.Context(), e, packed), 1e-9, expression)
	})
}

// A function of a row runs on all the rows at once if it can, and one by one if it tests them.
func TestBatchesAgreeWithSingleRows(t *testing.T) {
	t.Parallel()
	ways := []string{
		"map(λu.f([0.6, u, A]), X)", "map2(λa.λu.f([a, u, A]), y, X)", "[f([y[i], X[i], A]) for i in 1..9]", "[f([a, u, A]) for [u, a] in map2(pair, X, y)]",
		"[f([X[i][k[i]], X[k[i] + 1], A]) for i in 1..9]", "[[a, f([a, X[1], A])] for a in y]", "[[norm(u - v + 1)*f([0.6, v, A]) for v in take(2, X)] for u in X]",
		"[if a > 0 then f([a, X[1], A]) else a for a in y]", "[total([norm(u*v) for v in X]) + f([0.6, u, A]) for u in X]",
	}
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices []string) string { return rapid.SampledFrom(choices).Draw(t, "") }
		expression, way := fillArrays(pick([]string{"N", "V", "P"}), 1, pick), pick(ways)
		e := arrayEngine(t, engine.Fast, expression)
		mustRun(t, e, "k = [1, 3, 2, 2, 1, 3, 3, 1, 2]; p = [randn(1, [9, 3]), randn(2, 9), randn(3, [2, 3])]/2\ng([X, y, A]) = total(sin("+way+"))")
		const all = "g(p), grad(g, p), jvp(g, p, cos(p))"
		want := floatsOf(t, fast.WithoutPacking(t.Context()), e, all)
		requireAllClose(t, want, floatsOf(t, t.Context(), e, all), 1e-9, expression+" in "+way)
	})
}

func TestRowsInABatchTakeNoStepsOfTheirOwn(t *testing.T) {
	t.Parallel()
	for _, rows := range []string{"map(λx.dot(x, w)**2, X)", "map2(λx.λb.(w @ x - b)**2, X, y)", "[softmax(X[i]*w)[2] - y[i] for i in 1..length(X)]"} {
		steps := func(n int) int64 {
			program := fmt.Sprintf("X = randn(1, [%d, 4]); y = randn(2, %[1]d)\ngrad(λw.sum(%s), randn(3, 4))", n, rows)
			return mustRun(t, newEngine(engine.Fast, term.SRL), program).Usage.Steps
		}
		perRow := int64(3)
		if strings.Contains(rows, "for i") { // The range is a list of cells.
			perRow = 40
		}
		require.Less(t, steps(2000)-steps(1000), 1000*perRow, rows)
	}
}

func TestMachinesAgreeOnArrays(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		pick := func(choices []string) string { return rapid.SampledFrom(choices).Draw(t, "") }
		expression := fillArrays(pick([]string{"N", "V", "P", "M"}), 1, pick)
		const all = "f(" + packedPoint + "), jvp(f, " + packedPoint + ", way)"
		want := floatsOf(t, t.Context(), arrayEngine(t, engine.Graph, expression), all)
		requireAllClose(t, want, floatsOf(t, t.Context(), arrayEngine(t, engine.Fast, expression), all), 1e-9, expression)
	})
}

// eachArrayForm calls test with each form, on leaves.
func eachArrayForm(test func(expression string)) {
	turn := 0
	pick := func(choices []string) string {
		turn++
		return choices[turn%len(choices)]
	}
	for _, kind := range slices.Sorted(maps.Keys(arrayForms)) {
		for _, form := range arrayForms[kind] {
			test(fillArrays(form, 0, pick))
		}
	}
}

func TestArrayRulesMatchFiniteDifferences(t *testing.T) {
	t.Parallel()
	const central = "(G(p + 1e-6*way) - G(p - 1e-6*way))/2e-6"
	modes := map[string]string{"forward": "λq.jvp(G, q, way)", "reverse": "λq.total(grad(G, q)*way)"}
	eachArrayForm(func(expression string) {
		e := arrayEngine(t, engine.Fast, expression)
		at := func(text, g string) []float64 {
			return floatsOf(t, t.Context(), e, fmt.Sprintf("let p = %s; G = %s in %s", packedPoint, g, text))
		}
		for inner, first := range modes {
			requireAllClose(t, at(central, "f"), at("("+first+")(p)", "f"), 1e-6, inner+" of "+expression)
			slope := strings.ReplaceAll(first, "G", "f")
			want := at(central, slope)
			for outer, second := range modes {
				requireAllClose(t, want, at("("+second+")(p)", slope), 1e-6, outer+" over "+inner+" of "+expression)
			}
		}
	})
}

func TestArrayRulesUnderStress(t *testing.T) {
	t.Parallel()
	count := 0
	eachArrayForm(func(expression string) {
		count++
		if testing.Short() && count%8 != 0 {
			return
		}
		e := arrayEngine(t, engine.Fast, expression)
		const all = "let p = " + packedPoint + " in [grad(f, p), jvp(grad(f), p, way)]"
		requireAllClose(t, floatsOf(t, t.Context(), e, all), floatsOf(t, fast.WithStress(t.Context()), e, all), 1e-13, expression)
	})
}

func TestEachRuleOnListsHasAForm(t *testing.T) {
	t.Parallel()
	forms := fmt.Sprint(slices.Collect(maps.Values(arrayForms)))
	for _, row := range library.Rows {
		switch {
		case row.ListRules == nil:
		case row.Maps != "":
			require.Contains(t, forms, "map("+row.Maps+", M)")
		case row.Group != "":
			require.Contains(t, forms, row.Name)
		}
	}
}
