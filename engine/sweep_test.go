package engine_test

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// A problem is a function, a point, and the outputs that some code must give there.
type problem struct {
	function string
	point    string // numbers between commas
	want     []float64
}

func (p problem) call() string { return fmt.Sprintf("(%s)(%s)", p.function, p.point) }

func floatsIn(t *testing.T, text string) (all []float64) {
	for _, field := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("[], \n", r) }) {
		f, err := strconv.ParseFloat(field, 64)
		require.NoError(t, err, text)
		all = append(all, f)
	}
	return all
}

// feynman returns the formulas of the suite, each with its gradient.
func feynman(t *testing.T) (all []problem) {
	for _, row := range strings.Split(strings.TrimSpace(readFile(t, suite(t, "feynman/gradients.tsv"))), "\n")[1:] {
		field := strings.Split(row, "\t")
		all = append(all, problem{"λ" + strings.ReplaceAll(field[2], ",", " ") + "." + field[1], field[3], floatsIn(t, field[5])})
	}
	require.Len(t, all, 120)
	return all
}

func assertNear(t *testing.T, want, got []float64, what string) {
	t.Helper()
	if assert.Len(t, got, len(want), what) {
		for i := range want {
			assert.True(t, near(want[i], got[i], 1e-9), "%s: got %v, want %v", what, got, want)
		}
	}
}

func sweep(t require.TestingT, e *engine.Engine, call string, options engine.SweepOptions) engine.Tape {
	tape, err := e.Sweep(context.Background(), parse(t, call, term.SRL), options)
	require.NoError(t, err, call)
	return tape
}

func TestFeynmanSweepsAndSimplifiedDerivatives(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	for _, p := range feynman(t) {
		reverse := sweep(t, e, p.call(), engine.SweepOptions{Reverse: true})
		assertNear(t, p.want, floatsIn(t, reverse.Derivative.String()), "reverse "+p.function)
		for i, input := range reverse.Entries[:len(p.want)] {
			forward := sweep(t, e, p.call(), engine.SweepOptions{Wrt: input.Name})
			assertNear(t, p.want[i:i+1], floatsIn(t, forward.Derivative.String()), "forward "+p.function)
		}
		simpler := simplified(t, e, "difff("+p.function+")").String()
		assertNear(t, p.want, floatsIn(t, mustRun(t, e, "("+simpler+")("+p.point+")").String()), "simplified "+p.function)

		check, err := e.Check(context.Background(), parse(t, p.call(), term.SRL), engine.CheckOptions{})
		require.NoError(t, err)
		for i, d := range check.Partials {
			assertNear(t, []float64{p.want[i], p.want[i], p.want[i]}, []float64{d.Symbolic, d.Forward, d.Reverse}, "check "+p.function)
			assert.InEpsilon(t, p.want[i], d.Central, 1e-5, p.function)
			assert.False(t, d.Kink || d.Disagrees, p.function)
		}
	}
}

func TestTheFiguresOfBaydinsSurvey(t *testing.T) {
	const call = "(λx1 x2.ln(x1) + x1*x2 - sin(x2))(2, 5)"
	e := newEngine(engine.Fast, term.SRL)
	forward, reverse := sweep(t, e, call, engine.SweepOptions{}), sweep(t, e, call, engine.SweepOptions{Reverse: true})
	var got []string
	for i, entry := range forward.Entries {
		float := func(t *term.Term) float64 { return t.Atom.Value.Float64() }
		got = append(got, fmt.Sprintf("%s %.3f %.3f %.3f", entry.Name, float(entry.Value), float(entry.Derivative), float(reverse.Entries[i].Derivative)))
	}
	assert.Equal(t, []string{
		"x1 2.000 1.000 5.500", "x2 5.000 0.000 1.716", "v1 0.693 0.500 1.000", "v2 10.000 5.000 1.000",
		"v3 10.693 5.500 1.000", "v4 -0.959 0.000 -1.000", "v5 11.652 5.500 1.000",
	}, got)
}

func TestEveryRowOfAReverseSweepAddsUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := randomFormula(t, 3, 0.6, 1.7)
		if math.IsNaN(s.value) {
			return
		}
		e, call := newEngine(engine.Fast, term.SRL), "(λx y."+s.text+")(0.6, 1.7)"
		tape := sweep(t, e, call, engine.SweepOptions{Reverse: true, Show: 1000})
		adjoints := make([]float64, tape.Size)
		for i := tape.Size - 1; i >= 0; i-- {
			entry := tape.Entries[i]
			if entry.IsOutput {
				adjoints[i]++
			}
			requireClose(t, adjoints[i], entry.Derivative.Atom.Value.Float64(), 1e-12, call)
			for _, edge := range entry.Edges {
				if edge.After != nil && !math.IsNaN(edge.Local.Atom.Value.Float64()) {
					requireClose(t, adjoints[edge.Number], edge.Before.Atom.Value.Float64(), 1e-12, call)
					adjoints[edge.Number] += adjoints[i] * edge.Local.Atom.Value.Float64()
				} else if edge.After != nil {
					return // the derivative of a negative number's power by its exponent
				}
			}
		}
	})
}

// The heap is collected many times during these.
func TestLongTapesAgreeWithTheLanguage(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	mustRun(t, e, "f(p) = times(5000, λx.let y = sin(x) + (2)p/100 in y*y - x/3, (1)p) + sum(map(sin, p)); p = map(λi.i/40.0, iota(40))")
	want := floatsIn(t, mustRun(t, e, "grad(f, p)").String())
	tape := sweep(t, e, "f(p)", engine.SweepOptions{Reverse: true, Show: 12})
	assert.Len(t, tape.Entries, 12)
	assertNear(t, want, floatsIn(t, tape.Derivative.String()), "reverse")
	check, err := e.Check(context.Background(), parse(t, "f(p)", term.SRL), engine.CheckOptions{})
	require.NoError(t, err)
	for i, d := range check.Partials {
		assertNear(t, []float64{want[i], want[i], want[i]}, []float64{d.Symbolic, d.Forward, d.Reverse}, d.Input)
	}
}

func TestKinks(t *testing.T) {
	e := newEngine(engine.Fast, term.SRL)
	for call, want := range map[string]bool{
		"abs(0)": true, "relu(0.0)": true, "max(1, 1)": true, "floor(2)": true, "(λx.if x <= 0 then 0 else x)(0)": true,
		"(λx.abs(x - 1000))(1000)": true, "(λx.x*x + abs(x)/100)(0)": true,
		"sign(0)": true, "(λx.x + sign(x - 3))(3.0)": true, "hypot(0.0, 0.0)": true, "sign(0.01)": false, "(λx.tanh(1e9*x))(0)": false,
		"abs(0.01)": false, "(λx.x*abs(x))(0)": false, "(λx.1/x)(1e-8)": false, "sin(1e9)": false, "exp(50)": false,
		"(λx.sin(x)**2 + cos(x)**2 - 1)(0.7)": false, "(λx.1e6*x*x)(0)": false, "(λx.1e9 + x)(1)": false, "log(1e-9)": false,
		"(λx.if x == 0 then 1 - x/2 else ln(1 + x)/x)(0)": false, "(λx.if x == 0 then 1 + x/2 else (exp(x) - 1)/x)(0)": false,
	} {
		check, err := e.Check(context.Background(), parse(t, call, term.SRL), engine.CheckOptions{})
		require.NoError(t, err)
		assert.Equal(t, want, check.Partials[0].Kink, call)
		assert.False(t, check.Partials[0].Disagrees, call)
	}
}

func TestCostOfAProduct(t *testing.T) {
	const n = 300
	cost, err := newEngine(engine.Fast, term.SRL).Cost(context.Background(), parse(t, fmt.Sprintf("product(iota(%d))", n), term.SRL))
	require.NoError(t, err)
	assert.Equal(t, n-1, cost.Function)
	assert.Equal(t, 2*(n-1), cost.Reverse, "each product passes its adjoint to two factors")
	assert.Equal(t, n-1+n*(n-1)/2, cost.Forward, "a tangent goes through each product after its input")
	assert.EqualValues(t, n*(n-2), cost.Tree, "each derivative multiplies the other factors")
}

func BenchmarkSampleTwoCurves(b *testing.B) {
	e, x := engine.New(), parse(b, "let f(x) = x*sin(x)/(1 + exp(-x)) in [f, deriv(f)]", term.SRL)
	for b.Loop() {
		_, err := e.Sample(context.Background(), x, engine.SampleOptions{X: [2]float64{-3, 3}})
		require.NoError(b, err)
	}
}

func BenchmarkShorterForm(b *testing.B) {
	e, x := engine.New(), parse(b, "deriv(λx.x*x*sin(x)/(1 + exp(-x)))", term.SRL)
	for b.Loop() {
		_, err := e.Evaluate(context.Background(), x)
		require.NoError(b, err)
	}
}
