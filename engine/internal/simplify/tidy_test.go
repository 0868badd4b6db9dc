package simplify

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

var symbolX, symbolY = &term.Atom{Name: "x"}, &term.Atom{Name: "y"}

func metered(t testing.TB, work func(*meter.Meter)) {
	require.NoError(t, meter.Run(context.Background(), meter.Limits{}, work))
}

func infixText(t *term.Term) string {
	text, _, _ := term.Style{Infix: true, Limit: 2000}.Text(context.Background(), t)
	return text
}

// patterns are formulas in prefix order. A and B stand for parts, so that a part comes again.
var patterns = []string{
	"+ A B", "- A B", "* A B", "/ A B", "+ A 1", "- 1 A", "/ 1 A", "- 0 A", "+ * A B A", "/ A + A B", "- / A B / B A",
	"/ - * A A * B B + A B", "* + A B - A B", "+ * A A 1", "- 1 * A A", "/ + 1 A - 1 A", "- 1 / A 4", "* * A A B",
	"expt A 2", "expt A 3", "expt A -2", "sqrt A", "sqrt * A A", "* sqrt A sqrt B", "+ sqrt A / B sqrt A", "expt A 1/3", "expt A -3/2",
	"expt A y", "+ expt A y expt A - y 1", "+ expt A * 2 y expt A y", "+ * expt A y log A expt A - y 1", "/ A expt cbrt A 2",
	"exp A", "expt e A", "+ exp A exp - 0 A", "log A", "exp * B log A", "abs A", "* sign A A", "/ sign A abs A", "/ abs A * A A",
	"sin A", "cos A", "tan A", "sec A", "cot A", "csc A", "* sin A cos A", "/ sin A cos A", "/ cos A sin A", "* tan A cos A", "+ sec A tan A",
	"+ expt sin A 2 * B expt cos A 2", "- expt sec A 2 1", "- expt csc A 2 expt cot A 2", "/ expt cos A 2 + 1 sin A", "+ sin * 2 A cos A", "- 1 cos * 2 A",
	"- expt cosh A 2 expt sinh A 2", "- 1 expt tanh A 2", "- expt coth A 2 expt csch A 2", "/ sinh A cosh A", "- cosh A exp A", "+ sinh * 2 A cosh A",
	"+ sigmoid A sigmoid - 0 A", "sinh asinh A", "/ A + 1 exp - 0 B", "+ + * A sin B sin B / 1 y", "* sqrt + A 1 sqrt - A 1",
	"/ B expt + A exp - 0 x 2", "- + x 1 * A sqrt + x 1", "+ A - / 1 - x 1 / 1 + x 1",
}

var leafTerms = func() map[string]*term.Term {
	all := map[string]*term.Term{"x": term.NewVar(symbolX), "y": term.NewVar(symbolY), "e": term.NewVar(library.E)}
	for text, n := range map[string]num.Number{"0": zero, "1": one, "2": num.Int(2), "3": num.Int(3), "4": num.Int(4), "-2": num.Int(-2), "0.5": num.Float(0.5)} {
		all[text] = term.NewNumber(n)
	}
	all["1/3"], all["-3/2"] = join(library.Quo, all["1"], all["3"]), join(library.Quo, all["3"], all["-2"])
	return all
}()

func randomFormula(r *rand.Rand, depth int) *term.Term {
	if depth == 0 {
		return leafTerms[[]string{"x", "x", "x", "x", "x", "y", "y", "2", "-2", "0.5"}[r.IntN(10)]]
	}
	parts := map[string]*term.Term{"A": randomFormula(r, depth-1), "B": randomFormula(r, r.IntN(depth))}
	words := strings.Fields(patterns[r.IntN(len(patterns))])
	var read func() *term.Term
	read = func() *term.Term {
		word := words[0]
		words = words[1:]
		switch {
		case parts[word] != nil:
			return parts[word]
		case leafTerms[word] != nil:
			return leafTerms[word]
		}
		row := library.Lookup(word)
		t := link.Builtin(row)
		for range row.Arity() {
			t = term.NewApply(t, read())
		}
		return t
	}
	return read()
}

// A probe evaluates at one point. It takes cos(π/2) for 0, so that a new pole there shows.
type probe struct {
	formula.Floats
	noisy bool // Some part is so large or small that rounding may decide the value.
}

// value is nan if any part of t has no finite value.
func (p *probe) value(t *term.Term) float64 { return formula.EvaluatorOf(p.Meter, p)(t)[0] }

func (p *probe) Compute(row *library.Row, a, b float64) float64 {
	z := p.Floats.Compute(row, a, b)
	r, isRatio := ratios[row.Name]
	switch {
	case math.IsNaN(a+b) || math.IsInf(z, 0) && math.Abs(a) <= 1:
		return math.NaN()
	case isRatio && r.family == circular && math.Abs(z) > 1e14:
		return math.NaN()
	case isRatio && r.family == circular && math.Abs(z) < 1e-14:
		return 0
	}
	cancels := (row == library.Add || row == library.Sub) && z == 0 && a*1024 != math.Trunc(a*1024)
	p.noisy = p.noisy || cancels || z != 0 && math.Abs(z) < 1e-5 || math.Abs(z) > 1e5
	return z
}

// rewrites returns each step of which a candidate is made, since the shortest alone would hide the others.
func rewrites(t *tidier) map[string]func(*node) *node {
	eachSquare := func(table map[string]square) func(*node) *node {
		return func(n *node) *node {
			for _, function := range squared(n, table) {
				n = t.withoutSquares(n, function, table)
			}
			return n
		}
	}
	ofSum := func(rewrite func(*node) *node) func(*node) *node {
		return func(n *node) *node {
			if n.form != sum {
				return n
			}
			return rewrite(n)
		}
	}
	return map[string]func(*node) *node{
		"fraction": t.fraction, "expanded": t.expandedThroughout, "roots": t.withRootsOpened, "contracted": t.contracted,
		"sines": t.inSines, "angles": t.inSingleAngles, "exponentials": t.inExponentials, "rising": t.inRisingExponentials,
		"pythagorean": eachSquare(pythagorean), "double angles": eachSquare(doubleAngles),
		"shared": ofSum(t.withSharedFactorOut), "grouped": ofSum(t.grouped), "merged": t.merged, "tidy": t.answer,
		"factored": func(n *node) *node { return t.factored(t.fraction(n)) },
	}
}

func TestEachCandidateKeepsTheValue(t *testing.T) {
	count := uint64(3000)
	if testing.Short() {
		count = 250
	}
	changed := map[string]int{}
	metered(t, func(m *meter.Meter) {
		for seed := range count {
			original := randomFormula(rand.New(rand.NewPCG(seed, 1)), 1+int(seed%3))
			tidier := newTidier(m, original, answerBudget)
			n := tidier.read(original)
			steps := rewrites(tidier)
			for _, name := range slices.Sorted(maps.Keys(steps)) {
				result := n
				if !tidier.hasVerbatim {
					tidier.attempt(func() { result = steps[name](n) })
				}
				if result != n {
					changed[name]++
				}
				if result != n || name == "tidy" {
					assertSameValues(t, m, name, original, tidier.write(result))
				}
			}
		}
	})
	assert.Len(t, changed, len(rewrites(nil)), "some step never applied: %v", changed)
}

func assertSameValues(t *testing.T, m *meter.Meter, step string, original, result *term.Term) {
	for _, x := range []float64{-2.5, -1, -0.375, 0, 0.625, 1, math.Pi / 2, 3} {
		for _, y := range []float64{-1.5, 0, 0.5, 2} {
			point := map[*term.Atom]float64{symbolX: x, symbolY: y}
			p := probe{Floats: formula.Floats{Meter: m, At: func(symbol *term.Atom) float64 { return point[symbol] }}}
			want := p.value(original)
			if math.IsNaN(want) || p.noisy {
				continue
			}
			got := p.value(result)
			if !p.noisy && !(math.Abs(got-want) <= 1e-6*max(1, math.Abs(want))) {
				t.Errorf("%s: at (%v, %v) %s is %v, but %s is %v", step, x, y, infixText(original), want, infixText(result), got)
				return
			}
		}
	}
}

func TestADeepPartIsTidiedToo(t *testing.T) {
	x, unit := leafTerms["x"], leafTerms["1"]
	nested := func(u *term.Term) *term.Term {
		for range 20 {
			u = term.NewApply(link.Builtin(library.Log), join(library.Add, u, leafTerms["y"]))
		}
		return u
	}
	untidy := join(library.Quo, join(library.Sub, join(library.Mul, x, x), unit), join(library.Add, x, unit))
	metered(t, func(m *meter.Meter) {
		assert.Equal(t, infixText(Tidy(m, nested(join(library.Sub, x, unit)))), infixText(Tidy(m, nested(untidy))))
	})
}

// The nodes that are made measure the work, on a machine of any speed.
func TestWorkIsBounded(t *testing.T) {
	const budget = 2000
	x, y, unit := leafTerms["x"], leafTerms["y"], leafTerms["1"]
	count := func(n int64) *term.Term { return term.NewNumber(num.Int(n)) }
	repeated := func(times int64, step func(u *term.Term, i int64) *term.Term) *term.Term {
		u := x
		for i := range times {
			u = step(u, i+1)
			u.Shared = true
		}
		return u
	}
	for name, original := range map[string]*term.Term{
		"a high power":         join(library.Add, join(library.Expt, join(library.Add, join(library.Add, x, y), unit), count(100)), x),
		"a huge power":         join(library.Add, join(library.Expt, join(library.Add, x, unit), count(1<<60)), x),
		"deep sharing":         repeated(200, func(u *term.Term, _ int64) *term.Term { return join(library.Mul, u, join(library.Sub, unit, u)) }),
		"a continued fraction": repeated(2000, func(u *term.Term, _ int64) *term.Term { return join(library.Add, y, join(library.Quo, unit, u)) }),
		"many fractions": repeated(60, func(u *term.Term, i int64) *term.Term {
			return join(library.Add, u, join(library.Quo, y, join(library.Add, x, join(library.Mul, count(i), y))))
		}),
		"many brackets": repeated(100, func(u *term.Term, i int64) *term.Term { return join(library.Mul, u, join(library.Add, x, count(i))) }),
	} {
		metered(t, func(m *meter.Meter) {
			tidier := newTidier(m, original, budget)
			n := tidier.read(original)
			before := len(tidier.nodes)
			answer := tidier.answer(n)
			assert.Less(t, len(tidier.nodes)-before, 10*budget, name)
			assert.LessOrEqual(t, answer.length(), n.length(), name)
		})
	}
}
