package engine_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// networks have a place for the activation g, and take their numbers from a seed.
const networks = `labels(seed, n) = map(λx.if x > 0 then 1 else -1, randn(seed, n))
weights(seed, size) = [[size*randn(seed, [2, 16]), 0.1*randn(seed + 1, 16)], [randn(seed + 2, [16, 16])/size, zeros(16)], randn(seed + 3, 16)]
hinge(g, [[W, b], [U, c], w], X, y) = mean(relu(1 - y*(g(g(X @ W + b) @ U + c) @ w)))
net(g, seed) = λp.λX.hinge(g, p, X, labels(seed + 4, 100))
data(seed) = randn(seed + 5, [100, 2])`

// verdictsOf returns how often each verdict is given.
func verdictsOf(t *testing.T, e *engine.Engine, call string) map[exchange.Verdict]int {
	check, err := e.Check(t.Context(), parse(t, call, term.SRL), alongDirections(3))
	require.NoError(t, err, call)
	require.Empty(t, check.Failure, call)
	counts := map[exchange.Verdict]int{}
	for _, d := range private.Of(&check).Directions {
		counts[d.Verdict]++
	}
	return counts
}

func seedsToTry() int {
	if testing.Short() {
		return 4
	}
	return 40
}

func TestRightNetworksRaiseNoAlarm(t *testing.T) {
	t.Parallel()
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, networks)
	agreed, all := 0, 0
	for seed := range seedsToTry() {
		for _, size := range []string{"1", "1e-6", "1e6"} {
			call := fmt.Sprintf("(λp.λX.net(relu, %d)(p, X))(weights(%[1]d, %s), data(%[1]d))", 10*seed, size)
			counts := verdictsOf(t, e, call)
			assert.Zero(t, counts[exchange.Disagrees]+counts[exchange.NoValue], call)
			agreed, all = agreed+counts[exchange.Agrees], all+18
		}
	}
	// A point whose first layer is all off lies on the kinks of the second.
	assert.Greater(t, agreed, all*9/10)
}

func TestWrongRulesInNetworksAreCaught(t *testing.T) {
	t.Parallel()
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, networks)
	for seed := range seedsToTry() {
		for _, rule := range []string{"custom_jvp(relu, λx.λv.1.01*v*relu(sign(x)))", "custom_vjp(tanh, λx.λw.w*sech(x))"} {
			call := fmt.Sprintf("(λp.net(%s, %d)(p, data(%[2]d)))(weights(%[2]d, 1))", rule, 10*seed)
			counts := verdictsOf(t, e, call)
			assert.GreaterOrEqual(t, counts[exchange.Disagrees], 9, call)
			assert.GreaterOrEqual(t, counts[exchange.Agrees], 3, "the last layer comes after the rule: %s", call)
		}
	}
}

func TestVerdictsOnHardPoints(t *testing.T) {
	t.Parallel()
	e := newEngine(engine.Fast, term.SRL)
	const agrees, disagrees = exchange.Agrees, exchange.Disagrees
	cases := []struct {
		function, point string
		// allowed are the verdicts that may be given. The first must be.
		allowed []exchange.Verdict
	}{
		{"total(log(x))", "1e-12*rand(seed, 50)", nil},
		{"total(sin(x))", "1e6*randn(seed, 50)", nil},
		{"total(sin(1e6*x))", "randn(seed, 50)", nil},
		{"total(exp(x))", "1e-15*randn(seed, 50)", nil},
		{"1e-200*total(x**3)", "randn(seed, 50)", nil},
		{"1e6 + total(tanh(x))", "randn(seed, 50)", nil},
		{"(1e8 + total(tanh(x))) - 1e8", "randn(seed, 50)", []exchange.Verdict{agrees, exchange.TooRough}},
		{"total(softmax(x)) - 1", "randn(seed, 50)", []exchange.Verdict{agrees, exchange.TooRough}},
		{"total(x*x)", "zeros(50)", nil},
		{"total(relu(x - 9))", "randn(seed, 50)", nil},
		{"total(floor(x))", "randn(seed, 50)", nil},
		{"total(sqrt(x))", "append(zeros(5), rand(seed, 45))", nil},
		{"total(relu(x))", "append(zeros(5), randn(seed, 45))", nil},
		{"softmax(x)", "randn(seed, [10, 5])", nil},
		{"total((x - randn(seed, 50))**2)", "randn(seed, 50)", nil},
		{"total(log(x))", "10.0**(20*rand(seed, 50) - 10)", []exchange.Verdict{agrees, exchange.TooRough, exchange.NoValue}},
		{"total(1/x + x*x)", "10.0**(16*rand(seed, 50) - 8)", []exchange.Verdict{agrees, exchange.TooRough}},
		{"total(tanh(relu(randn(seed, [40, 50]) @ x))*randn(seed + 1, 40))", "zeros(50)", []exchange.Verdict{exchange.AtKink}},
		{"total(x + floor(x))", "iota(50)", []exchange.Verdict{exchange.TooRough}},
		{"total(map(λk.if k == 2 then 1.5 else 0.0, x))", "iota(50)", []exchange.Verdict{exchange.Steers}},
		{"total(x*stop_gradient(x))", "randn(seed, 50)", []exchange.Verdict{exchange.Stopped}},
		{"total(exp(x - stop_gradient(maximum(x))))/total(exp(2*x - stop_gradient(maximum(x))))", "randn(seed, 50)", nil},
		{"total(stop_gradient(x)*custom_jvp(sin, λx.λv.1.01*cos(x)*v)(x))", "randn(seed, 50)", []exchange.Verdict{disagrees}},
		{"total(custom_jvp(sin, λx.λv.cos(x)*v)(x))", "randn(seed, 50)", nil},
		{"total(custom_jvp(tanh, λx.λv.0*v)(x))", "randn(seed, 50)", []exchange.Verdict{disagrees}},
		{"total(custom_jvp(floor, λx.λv.v)(x))", "randn(seed, 50)", []exchange.Verdict{disagrees}},
		{"total(custom_jvp(log, λx.λv.1.01*v/x)(x))", "1e-12*rand(seed, 50)", []exchange.Verdict{disagrees}},
		{"total(custom_vjp(exp, λx.λw.w*exp(x)*&(1.01, ones(999)))(x))", "rand(seed, 1000)", []exchange.Verdict{disagrees, agrees}},
		{"let A = randn(seed, [7, 7]) in custom_vjp(λx.A @ x, λx.λw.A @ w)(x)", "randn(seed + 1, 7)", []exchange.Verdict{disagrees}},
		{"let A = randn(seed, [7, 7]) in custom_vjp(λx.A @ x, λx.λw.transpose(A) @ w)(x)", "randn(seed + 1, 7)", nil},
	}
	for seed := range seedsToTry() / 2 {
		mustRun(t, e, fmt.Sprint("seed = ", 2*seed))
		for _, c := range cases {
			if c.allowed == nil {
				c.allowed = []exchange.Verdict{agrees}
			}
			call := fmt.Sprintf("(λx.%s)(%s)", c.function, c.point)
			counts := verdictsOf(t, e, call)
			assert.Contains(t, counts, c.allowed[0], "%s, seed %d", call, 2*seed)
			for verdict := range counts {
				assert.Contains(t, c.allowed, verdict, "%s, seed %d", call, 2*seed)
			}
		}
	}
}

func TestChecksAndCostsOfArraysUnderStress(t *testing.T) {
	t.Parallel()
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, `g = custom_jvp(tanh, λx.λv.v*sech(x)**2)
f([W, b], x, k) = let z = g(W @ x + b) in [z[k]*stop_gradient(z[1]), norm(z)]`)
	call := parse(t, "f([[[0.5, 1/3], [2, 0]], 0.25], [0.1, 0.2], 2)", term.SRL)
	record := func(ctx context.Context) (all []string) {
		byInput, err := e.Check(ctx, call, engine.CheckOptions{Wrt: "x"})
		require.NoError(t, err)
		for _, p := range byInput.Partials {
			all = append(all, fmt.Sprintf("%.6g %.6g %.6g %v", p.Symbolic, p.Forward, p.Reverse, private.Of(&p).Stopped))
		}
		along, err := e.Check(ctx, call, alongDirections(1))
		require.NoError(t, err)
		for _, d := range private.Of(&along).Directions {
			all = append(all, fmt.Sprintf("%.6g %.6g %v", d.Forward, d.Reverse, d.Verdict))
		}
		cost, err := e.Cost(ctx, call)
		require.NoError(t, err)
		return append(all, fmt.Sprint(cost))
	}
	assert.Equal(t, record(t.Context()), record(fast.WithStress(t.Context())))
}

func alongDirections(count int) (options engine.CheckOptions) {
	private.Of(&options).Directions = count
	return options
}
