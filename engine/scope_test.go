package engine_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/srl/engine"
	"example.com/srl/internal/private"
)

func TestALocalNameHidesAGlobalOneWhichKeepsItsValues(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, "rate = slow(1); trained = slow(rate + 10)")
		computes(t, e, "trained", "11")
		for rate := range 3 {
			private.MethodsOf(e).Locally(func() {
				mustRun(t, e, fmt.Sprint("rate = ", rate+2, "; extra = 5"))
				computes(t, e, "trained", fmt.Sprint(rate+12))
				e.Limits = engine.Limits{}
				e.Reset()
			})
		}
		recalls(t, e, "[rate, trained, extra]", "[1, 11, extra]")
		assert.NotZero(t, e.Limits)
	})
}

func TestLocalRunsRecomputeOnlyWhatHasChanged(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, "global = slow(100)")
		run := func(a, b int, work func()) {
			private.MethodsOf(e).Locally(func() {
				mustRun(t, e, fmt.Sprint("a = ", a, "; b = ", b, "; fixed = slow(7); ofA = slow(a); ofB = slow(b)"))
				work()
			})
		}
		run(1, 1, func() { computes(t, e, "[global, fixed, ofA, ofB]", "[100, 7, 1, 1]") })
		for b := 2; b < 5; b++ {
			run(1, b, func() {
				recalls(t, e, "[global, fixed, ofA]", "[100, 7, 1]")
				computes(t, e, "ofB", fmt.Sprint(b))
			})
		}
		recalls(t, e, "global", "100")
	})
}

func TestLocalRunsDoNotPileUpValues(t *testing.T) {
	// The second shares cells with a value that stays.
	for _, made := range []string{"[slow(a), a]", "[slow(a), shared]"} {
		e := slowEngine(t, engine.Fast, "shared = [slow(1), 2, 3]; made = "+made)
		var early int64
		for a := range 30 {
			private.MethodsOf(e).Locally(func() { mustRun(t, e, fmt.Sprint("a = ", a, "; made")) })
			if a == 3 {
				early = e.KeptBytes()
			}
		}
		assert.Positive(t, early)
		assert.Equal(t, early, e.KeptBytes(), made)
	}
}

// Lazy lists and closures of both kinds share cells here, and so end up in one image.
func TestLocalAndGlobalValuesDoNotMix(t *testing.T) {
	const definitions = `a = 1; xs = iterate(λx.slow(x + 1), 0); ys = map(λx.a*x, xs); f = let k = slow(a) in [xs, λx.k*x + ys[2]]`
	e := slowEngine(t, engine.Fast, definitions)
	check := func(a, n int) {
		got := mustRun(t, e, fmt.Sprintf("[f[2](2), ys[%d], f[1][%d]]", n, n))
		assert.Equal(t, fmt.Sprintf("[%d, %d, %d]", 3*a, a*(n-1), n-1), got.String())
	}
	for n, a := range []int{2, 3, 1, 2, 2, 5, 1, 3} {
		private.MethodsOf(e).Locally(func() {
			mustRun(t, e, fmt.Sprint("a = ", a))
			check(a, 2*n+1)
		})
		if n%2 == 0 {
			check(1, 2*n+2)
		}
	}
}

func TestNoValueOutlastsLocalData(t *testing.T) {
	e := slowEngine(t, engine.Fast, "")
	computes(t, e, "slow(1)", "1")
	before := e.KeptBytes()
	private.MethodsOf(e).Locally(func() {
		e.DefineData("file", engine.Data{Name: "v", Shape: []int{1}, Floats: []float64{4}, Exact: true})
		computes(t, e, "first = slow(v[1]); first", "4")
	})
	_, isDefined := e.Lookup("v")
	assert.False(t, isDefined)
	assert.Equal(t, before, e.KeptBytes())
}
