package engine_test

import (
	"context"
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// slow(x) is x, after more than aLot steps on either machine. All else in these tests takes fewer.
const (
	slowly = "wait(n, x) = if n == 0 then x else wait(n - 1, x); slow(x) = wait(turns, x)\n"
	aLot   = 10_000
)

func slowEngine(t *testing.T, machine engine.Machine, definitions string) *engine.Engine {
	e := newEngine(machine, term.SRL)
	turns := map[engine.Machine]int{engine.Fast: aLot, engine.Graph: aLot / 30}[machine]
	mustRun(t, e, fmt.Sprint(slowly, "turns = ", turns, "\n", definitions))
	return e
}

// stepsOfWork returns the steps that work takes as one statement.
func stepsOfWork(t *testing.T, e *engine.Engine, work func(context.Context) error) (steps int64) {
	require.NoError(t, e.Within(t.Context(), func(ctx context.Context) error {
		err := work(ctx)
		usage, _ := e.Progress()
		steps = usage.Steps
		return err
	}))
	return steps
}

func computes(t *testing.T, e *engine.Engine, text, want string) {
	t.Helper()
	result := mustRun(t, e, text)
	assert.Equal(t, want, result.String(), text)
	assert.Greater(t, result.Usage.Steps, int64(aLot), "%s must be computed", text)
}

func recalls(t *testing.T, e *engine.Engine, text, want string) {
	t.Helper()
	result := mustRun(t, e, text)
	assert.Equal(t, want, result.String(), text)
	assert.Less(t, result.Usage.Steps, int64(aLot), "%s must be kept", text)
}

func onBothMachines(t *testing.T, test func(*testing.T, engine.Machine)) {
	for _, machine := range machines {
		t.Run(machine.String(), func(t *testing.T) { test(t, machine) })
	}
}

// stopAfter runs work as one statement, and stops it as a limit would after about so many steps.
func stopAfter(ctx context.Context, e *engine.Engine, steps int64, work func(context.Context)) (stopped bool) {
	_ = e.Within(ctx, func(ctx context.Context) error {
		return meter.Run(ctx, meter.Limits{}, func(m *meter.Meter) {
			stopped = !m.Ration(steps, func() {
				work(ctx)
				m.Count(0)
			})
		})
	})
	return stopped
}

func TestAValueIsComputedOnce(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, "w = slow([1/3, 0.5, 2**70, g(a)*b]); n = slow(7)")
		computes(t, e, "w", "[1/3, 0.5, 1180591620717411303424, ((*)(g)a)b]")
		recalls(t, e, "w", "[1/3, 0.5, 1180591620717411303424, ((*)(g)a)b]")
		recalls(t, e, "3*(1)w", "1")
		recalls(t, e, "λa.(4)w + a", "λa1.((+)((*)(g)a)b)a1")
		computes(t, e, "n + (1)w", "22/3")
		recalls(t, e, "deriv(λx.n*x*x, 1)", "14")
	})
}

func TestAValueLastsUntilWhatItDependsOnChanges(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		const definitions = "rate = 2; scale(x) = rate*x; w = slow(scale(abs(-3)) + s); knob = 1; y = w*knob"
		e := slowEngine(t, machine, definitions)
		computes(t, e, "y", "((+)6)s")
		recalls(t, e, "knob = 2; other = 5; y", "((*)((+)6)s)2")
		recalls(t, e, definitions+"; y", "((+)6)s")
		computes(t, e, "rate = 3; w", "((+)9)s")
		computes(t, e, "s = 1; w", "10")
		computes(t, e, "abs(x) = x; w", "-8")
		computes(t, e, "w = slow(4); w", "4")
		recalls(t, e, "rate = 4; w", "4")

		e.Reset()
		assert.Zero(t, e.KeptBytes())
		assert.Equal(t, "w", mustRun(t, e, "w").String())
	})
}

func TestADefinitionUnderDiffIsAnotherValue(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, "x = 3; c = slow(5); u = c*x*x")
		computes(t, e, "u", "45")
		recalls(t, e, "diff(x, u)", "30")
		recalls(t, e, "u", "45")
	})
}

func TestEachMachineKeepsItsOwn(t *testing.T) {
	e := slowEngine(t, engine.Fast, "turns = 3000; w = slow(1)")
	for _, expect := range []func(*testing.T, *engine.Engine, string, string){computes, recalls} {
		for _, e.Machine = range machines {
			expect(t, e, "w", "1")
		}
	}
}

func TestPartlyEvaluatedValuesGoOn(t *testing.T) {
	e := slowEngine(t, engine.Fast, "p = [slow(1), slow(2), 1/0]; history = iterate(λx.slow(x + 1), 0)")
	computes(t, e, "(1)p", "1")
	recalls(t, e, "(1)p", "1")
	computes(t, e, "(2)p", "2")
	recalls(t, e, "take(2, p)", "[1, 2]")
	computes(t, e, "(3)history", "2")
	computes(t, e, "(4)history", "3")
	recalls(t, e, "take(4, history)", "[0, 1, 2, 3]")
}

func TestClosuresAreKept(t *testing.T) {
	e := slowEngine(t, engine.Fast, `predict = let w = slow(3) in λx.if x > 0 then w*x else later
net(w, x) = w*x*x; model = net(slow(2)); slope = deriv(model); later = slow(-1); yes = slow(1 < 2)`)
	computes(t, e, "[predict(2), slope(1), yes(a, b)]", "[6, 4, a]")
	recalls(t, e, "[predict(3), model(3), slope(2), if 0 < 1 then yes else no]", "[9, 18, 8, λu.λv.u]")
	recalls(t, e, "slope", mustRun(t, e, "deriv(net(2))").String())
	computes(t, e, "predict(-1)", "-1")
	recalls(t, e, "later", "-1")
}

func TestCommandsUseKeptValues(t *testing.T) {
	const definitions = "w = slow([2.0, 3.0]); loss(p) = let square = (1)p*(1)p in square*(2)p"
	call, curve := parse(t, "loss(w)", term.SRL), parse(t, "λx.x*(1)w*(2)w", term.SRL)
	commands := map[string]func(context.Context, *engine.Engine) (any, error){
		"reverse": func(ctx context.Context, e *engine.Engine) (any, error) {
			return e.Sweep(ctx, call, engine.SweepOptions{Reverse: true})
		},
		"check": func(ctx context.Context, e *engine.Engine) (any, error) {
			return e.Check(ctx, call, engine.CheckOptions{})
		},
		"cost": func(ctx context.Context, e *engine.Engine) (any, error) { return e.Cost(ctx, call) },
		"plot": func(ctx context.Context, e *engine.Engine) (any, error) {
			return e.Sample(ctx, curve, engine.SampleOptions{X: [2]float64{1, 2}})
		},
		"export": func(ctx context.Context, e *engine.Engine) (any, error) {
			return e.Export(ctx, curve, engine.ExportOptions{Language: "c", Name: "f"})
		},
	}
	for name, command := range commands {
		e := slowEngine(t, engine.Fast, definitions)
		var outputs []string
		once := func(ctx context.Context) error {
			output, err := command(ctx, e)
			outputs = append(outputs, fmt.Sprint(output))
			return err
		}
		first := stepsOfWork(t, e, once)
		assert.Less(t, stepsOfWork(t, e, once), first-aLot, name)
		assert.Equal(t, outputs[0], outputs[1], name)
		recalls(t, e, "w", "[2.0, 3.0]")
	}
}

func TestTracesShowAllTheWork(t *testing.T) {
	e := newEngine(engine.Graph, term.SRL)
	mustRun(t, e, "w = (λx.x*x)(3)")
	trace := func() string {
		recorded, err := e.Graphs(t.Context(), parse(t, "w + 1", term.SRL), 0, 100)
		require.NoError(t, err)
		return fmt.Sprint(len(recorded.Steps))
	}
	before := trace()
	_, err := e.Run(kept.WithPolicy(t.Context(), kept.Always), "w")
	require.NoError(t, err)
	assert.NotZero(t, e.KeptBytes())
	assert.Equal(t, before, trace())
}

func TestAFailureKeepsWhatWasFinished(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, "w = slow([1, 0]); inverses = map(λx.1/x, w); v = slow(2); endless = v + wait(-v, 0)")
		for range 2 {
			_, err := run(e, "[length(w), inverses]")
			assert.ErrorContains(t, err, "division by zero")
			recalls(t, e, "w", "[1, 0]")

			require.True(t, stopAfter(t.Context(), e, 6*aLot, func(ctx context.Context) { _, _ = e.Run(ctx, "endless") }))
			recalls(t, e, "v", "2")
		}
	})
}

func TestAnInterruptLeavesNothingHalfMade(t *testing.T) {
	e := slowEngine(t, engine.Fast, "v = slow(2); xs = iterate(λx.x + v, 0)")
	computes(t, e, "(3)xs", "4")
	mustRun(t, e, "u = slow(3)")
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		defer cancel()
		for usage, _ := e.Progress(); usage.Steps < 20*aLot; usage, _ = e.Progress() {
			runtime.Gosched()
		}
	}()
	_, err := e.Run(ctx, "u + (2)xs + wait(-1, 0)")
	require.ErrorContains(t, err, "interrupted")
	recalls(t, e, "take(4, xs)", "[0, 2, 4, 6]")
	assert.Equal(t, "3", mustRun(t, e, "u").String())
}

func TestTheNoteOnNaNIsTheSame(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, "w = slow([sqrt(-1.0), log(-2.0), 5])")
		assert.Equal(t, []string{"the nan comes from sqrt(-1.0) or log(-2.0)"}, mustRun(t, e, "w").Notes)
		assert.Equal(t, []string{"the nan comes from log(-2.0)"}, mustRun(t, e, "(2)w").Notes)
		mustRun(t, e, "(3)w")
		recalls(t, e, "(3)w", "5")
	})
}

func TestANaNMadeAsideStillGetsItsNote(t *testing.T) {
	e := slowEngine(t, engine.Graph, "n = slow(sqrt(-1.0))")
	computes(t, e, "deriv(λx.x + 1, n)", "1")
	assert.Equal(t, []string{"the nan comes from sqrt(-1.0)"}, mustRun(t, e, "n").Notes)
}

func TestAnErrorHasThePlaceOfTheLatestText(t *testing.T) {
	e := slowEngine(t, engine.Fast, "p = [slow(1), 1/0]")
	computes(t, e, "turns = 600000; (1)p", "1")
	recalls(t, e, "\n\n  p = [slow(1), 1/0]; (1)p", "1")
	_, err := run(e, "p")
	assert.ErrorContains(t, err, "line 3, column 18: division by zero")
}

func TestValuesThatSharePartsStillDo(t *testing.T) {
	const definitions = "u = slow(times(9, λy.g(y, y), a)); v = slow([u, 1]); k = 1; w = h(u, k)"
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, definitions)
		for _, text := range []string{"u", "v", "w", "k = 2; w"} {
			mustRun(t, e, text)
		}
		want := mustRun(t, slowEngine(t, machine, definitions), "k = 2; [u, v, w]").String()
		require.Contains(t, want, "let")
		recalls(t, e, "[u, v, w]", want)
	})
}

func TestTheLeastRecentlyUsedValueGoesFirst(t *testing.T) {
	e := slowEngine(t, engine.Fast, "list(x) = map(λi.x, iota(40000)); a = list(1); b = list(2); c = list(3)")
	for _, name := range []string{"a", "b", "c"} {
		computes(t, e, "sum("+name+")/sum("+name+")", "1")
	}
	each := e.KeptBytes() / 3
	recalls(t, e, "(1)a", "1")

	lower := func(context.Context) error { e.Limits.Memory = 5 * each; return nil }
	require.NoError(t, e.Within(t.Context(), lower))
	assert.InEpsilon(t, 2*each, e.KeptBytes(), 0.01)
	e.Limits = engine.DefaultLimits()
	steps := func(name string) int64 { return mustRun(t, e, "(40000)"+name).Usage.Steps }
	assert.Greater(t, steps("b"), 3*max(steps("a"), steps("c")))

	mustRun(t, e, "list(x) = []")
	assert.Less(t, e.KeptBytes(), each/10)
}

func TestManyDefinitionsAreKept(t *testing.T) {
	e := slowEngine(t, engine.Fast, "a0 = slow([0])\n"+numbered(1000, "a# = &(#, a@)", "\n"))
	computes(t, e, "length(a1000)", "1001")
	recalls(t, e, "a500 = [1]; length(a499) + length(a501)", "502")
}

func TestArraysAreKept(t *testing.T) {
	e := slowEngine(t, engine.Fast, `X = randn(1, [40, 3]); y = X @ [1.0, 2.0, 3.0]
loss([W, b]) = mean((X @ W + b - y)**2)
[W, b] = times(300, λp.p - 0.1*grad(loss, p), [zeros(3), 0.0])`)
	for _, ctx := range []context.Context{t.Context(), fast.WithStress(t.Context())} {
		for _, text := range []string{"W[1]", "loss([W, b]) < 1e-9", "total(exp(randn(2, [40, 3])) @ W)", "W", "[X[2], b]"} {
			fresh := outcome(t.Context(), e, text)
			results, err := e.Run(ctx, text)
			assert.Equal(t, fresh, fmt.Sprint(results, err), text)
		}
	}
	recalls(t, e, "[floor(w + 0.5) for w in W]", "[1, 2, 3]")
}

func TestAnArrayCountsTowardsTheBound(t *testing.T) {
	e := slowEngine(t, engine.Fast, "A = rand(1, [500, 500]); rows = [A[1], A[2]]")
	mustRun(t, e, "total(A)")
	assert.InEpsilon(t, 8*500*500, e.KeptBytes(), 0.3)
}

func TestNewDataIsAnotherValue(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		e := slowEngine(t, machine, "s = slow(sum(d))")
		for _, x := range []float64{1, 2} {
			e.DefineData("d", engine.Data{Name: "d", Shape: []int{2}, Floats: []float64{x, x}, Exact: true})
			computes(t, e, "s", fmt.Sprint(2*x))
			recalls(t, e, "s", fmt.Sprint(2*x))
		}
	})
}

// Exported code writes softmax of symbols in another way.
func TestExportGetsItsOwnFormulas(t *testing.T) {
	const definitions = "p = slow(softmax([a, b])); q = slow(softmax([0.0, 0.0]))"
	export := func(e *engine.Engine, text string) (code string, steps int64) {
		steps = stepsOfWork(t, e, func(ctx context.Context) (err error) {
			code, err = e.Export(ctx, parse(t, text, term.SRL), engine.ExportOptions{Language: "c", Name: "f"})
			return err
		})
		return code, steps
	}
	want, _ := export(slowEngine(t, engine.Fast, definitions), "p")
	e := slowEngine(t, engine.Fast, definitions)
	formula := mustRun(t, e, "q; p").String()
	got, _ := export(e, "p")
	assert.Equal(t, want, got)
	assert.Equal(t, formula, mustRun(t, e, "p").String())
	_, steps := export(e, "x*q[1]")
	assert.Less(t, steps, int64(aLot))
}

func TestEachReadingOfALibraryNameHasItsOwnValue(t *testing.T) {
	onBothMachines(t, func(t *testing.T, machine engine.Machine) {
		const definitions = "fs = slow([norm])"
		e := slowEngine(t, machine, definitions)
		for range 2 {
			for _, text := range []string{"[fs, fs[1]([3, 4])]", "[fs, fs[1] + 1]"} {
				assert.Equal(t, mustRun(t, slowEngine(t, machine, definitions), text).String(), mustRun(t, e, text).String())
			}
		}
		recalls(t, e, "fs[1]([3, 4])", "5")
		recalls(t, e, "fs[1] + 1", "((+)norm)1")
	})
}

func TestAValueThatCrowdsAStatementGoes(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, "xs = iota(150000); ys = iota(150001); length(xs); length(ys)")
	e.Limits.Memory = 2*e.KeptBytes() + 1
	assert.Equal(t, "2", mustRun(t, e, "xs[1] + ys[1]").String())
	assert.Zero(t, e.KeptBytes())
}

// Once a derivative has begun, a test evaluates the arguments of an undefined function.
func TestASavedDerivativeStillShapesATest(t *testing.T) {
	const test = "n + ((s < 0)(sin, cos)(a) < 1)(p, q)"
	for _, turns := range []int{10_000, 600_000} {
		definitions := fmt.Sprint("n = slow(deriv(sin, 0)); turns = ", turns)
		e := slowEngine(t, engine.Fast, definitions)
		mustRun(t, e, "n")
		assert.Equal(t, mustRun(t, slowEngine(t, engine.Fast, definitions), test).String(), mustRun(t, e, test).String())
	}
}

func TestPrintingAFormulaLosesNoSharing(t *testing.T) {
	const definitions, both = "u = slow(times(9, λy.g(y, y), a)); d = slow(deriv(λx.x*u, 2))", "[d, deriv(λx.x*u, 3)]"
	e := slowEngine(t, engine.Fast, definitions)
	mustRun(t, e, "[d, u]")
	recalls(t, e, both, mustRun(t, slowEngine(t, engine.Fast, definitions), both).String())
}
