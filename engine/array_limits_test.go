package engine_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// The weights take 160 KB, so a loop that kept those of each step would need twice the limit.
func TestTrainingKeepsNoEarlierWeights(t *testing.T) {
	const setting = `loss([W, b]) = total(W*W) + b @ b
start = [rand(1, [200, 100]), rand(2, 100)]
descend(p) = p - 0.001*grad(loss, p)
momentum([p, m]) = let n = 0.9*m + grad(loss, p) in [p - 0.001*n, n]
byParts([p, m]) = let n = 0.9*m + grad(loss, p); [W, b] = p; [dW, db] = n in [[W - 0.001*dW, b - 0.001*db], n]
history(p, n, losses) = if n == 0 then losses else
    let [y, g] = value_and_grad(loss, p) in history(p - 0.001*g, n - 1, append(losses, [y]))
`
	for _, loop := range []string{
		"loss(times(800, descend, start))",
		"loss(times(800, momentum, [start, 0*start])[1])",
		"loss(times(800, byParts, [start, 0*start])[1])",
		"sum(history(start, 800, []))",
		"total([1]) + sum(map(λx.x*0.5, iota(1500000)))",
		"times(100000, λ[x, v].[x, v] + 0.001*[v, -sin(x)], [1.0, 0.0])",
	} {
		e := newEngine(engine.Fast, term.SRL)
		e.Limits.Memory = 64 << 20
		mustRun(t, e, setting+loop)
	}
}

func TestHugeArraysAreRefusedAtOnce(t *testing.T) {
	for _, text := range []string{"zeros([100000, 100000])", "randn(1, [40000, 40000])", "outer(ones(100000), ones(100000)*0.5)", "eye(100000)"} {
		assert.Contains(t, failure(t, engine.New(), text).Message, "too many for the memory limit", text)
	}
}

func TestALargeProductCanBeInterrupted(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, "A = ones([3000, 3000])*1.5; total(A)")
	ctx, interrupt := context.WithCancel(t.Context())
	go func() {
		for _, isRunning := e.Progress(); !isRunning && ctx.Err() == nil; _, isRunning = e.Progress() {
		}
		interrupt()
	}()
	defer interrupt()
	_, err := e.Run(ctx, "total(times(1000, λB.A @ B, A))")
	require.ErrorContains(t, err, "interrupted")
}

func TestDataNeedsNoPlaceAndMayBeDeep(t *testing.T) {
	for _, machine := range machines {
		e := newEngine(machine, term.SRL)
		e.DefineData("set", engine.Data{Name: "d", Shape: []int{1, 1, 1, 1, 2}, Floats: []float64{1, 2}, Exact: true})
		assert.Equal(t, "[[[[[2, 4]]]]]", mustRun(t, e, "2*d").String())
	}
}

func TestNamesOfAPatternShareOneKeptValue(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	first := mustRun(t, e, "[a, b] = times(3000, λ[x, y].[y, x + y/2], [1.0, 1.0]); a").Usage.Steps
	assert.Less(t, mustRun(t, e, "b").Usage.Steps, first/100)
	assert.Equal(t, "2", mustRun(t, e, "[a, b] = [1, 2]; b").String())
}
