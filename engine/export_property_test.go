package engine_test

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

var (
	exportFormulas = flag.Int("export.formulas", 120, "how many random formulas to export")
	exportRounds   = flag.Int("export.rounds", 600, "how long the long exports are")
	exportSeed     = flag.Uint64("export.seed", 1984, "the seed of those formulas")
)

var (
	minusZero = math.Copysign(0, -1)
	// The first few are the most awkward.
	awkwardFloats = []float64{
		0, minusZero, 1, -1, math.Inf(1), math.Inf(-1), math.NaN(), 2, -2, 0.5, -0.5, 5e-324, -5e-324, 1e300, -1e300,
		3, -3, 0.3, -2.75, 1e-310, 1e-200, -1e-200, 1e200, math.MaxFloat64, -math.MaxFloat64,
		1 - 0x1p-53, 1 + 0x1p-52, 709.6, -709.6, 710.2, -720, 1000, -1000,
	}
)

// A composer makes random formulas in x and y.
type composer struct {
	*rand.Rand
	forms []string // N stands for a formula, and T for a test
}

func pickFrom[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// arithmeticForms has a form for each arithmetic row that users can name.
func arithmeticForms() (forms []string) {
	for _, row := range library.Rows {
		if row.Compute != nil && library.Public(row.Name) != nil {
			forms = append(forms, "("+row.Name+")("+strings.Repeat("N, ", row.Arity()-1)+"N)")
		}
	}
	return forms
}

// zeroForms make exact zeros, and pass them on.
var zeroForms = []string{
	"N + N", "N - N", "N*N", "N*N", "N/N", "-N", "N**2", "N**3", "N**-1", "relu(N)", "abs(N)", "floor(N)", "max(N, N)", "sqrt(N)",
	"if T then N else N", "if T then N else 0", "if T then 0 else N", "if T then 1 else -1", "let z = N in z*z - z*N",
}

func (c composer) formula(depth int) string {
	if depth == 0 || c.IntN(8) == 0 {
		return pickFrom(c.Rand, "x", "x", "x", "x", "x", "y", "y", "y", pickFrom(c.Rand, "1", "2", "-1", "3", "1/2"),
			pickFrom(c.Rand, "0", "1/3", "0.0", "0.0*(-1)", "1.0", "-2.5", "1e300", "inf", "nan"))
	}
	form := pickFrom(c.Rand, pickFrom(c.Rand, c.forms, zeroForms)...)
	var text strings.Builder
	for _, r := range form {
		switch r {
		case 'N':
			text.WriteString("(" + c.formula(depth-1) + ")")
		case 'T':
			operator := pickFrom(c.Rand, " < ", " <= ", " > ", " >= ", " == ", " != ")
			text.WriteString("(" + c.formula(depth/3) + ")" + operator + pickFrom(c.Rand, "0", "0", "1", "y"))
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func (c composer) awkward() float64 {
	return pickFrom(c.Rand, awkwardFloats[:pickFrom(c.Rand, 7, 15, len(awkwardFloats))]...)
}

// A shaker evaluates a normal form with a small error wherever the code may round
// otherwise than SRL: in a library's function, and in an exact result that no float
// equals. If that moves the result, as it may in floor(exp(x)), no code could be held to it.
type shaker struct {
	*rand.Rand
	meter  *meter.Meter
	values map[*term.Atom]num.Number
	shaken bool
}

func (*shaker) Number(n num.Number) num.Number { return n }

func (s *shaker) Symbol(x *term.Atom) (num.Number, bool) { return s.values[x], true }

func (s *shaker) Choose(a, b num.Number, branch func(arith.Order) []num.Number) []num.Number {
	return branch(arith.Compare(s.meter, a, b))
}

func (s *shaker) Compute(row *library.Row, a, b num.Number) num.Number {
	switch row.Identity(library.OperandOf(a), library.OperandOf(b)) {
	case library.First:
		return a
	case library.Second:
		return b
	case library.ExactOne:
		return num.Int(1)
	}
	if row == library.Expt && a.IsExact() && b.IsExact() && arith.PowBits(a, b) > 1e4 {
		return s.shake(row.Compute(s.meter, num.Float(a.Float64()), b))
	}
	isFunction := row.Group == library.Expt.Group
	if (isFunction || a.IsExact() && b.IsExact()) && (!isFloat(a) || !isFloat(b)) {
		return s.shake(row.Compute(s.meter, num.Float(a.Float64()), num.Float(b.Float64())))
	}
	z := row.Compute(s.meter, a, b)
	if strings.HasSuffix(row.Name, "gamma") && !z.IsExact() { // The code's error is absolute, as its terms may cancel.
		z = num.Float(z.Float64() + (2*s.Float64()-1)*1e-14)
	}
	isEasy := isSmallInteger(z) && isSmallInteger(a) && isSmallInteger(b) || row.Name == "sqrt" && !z.IsExact()
	if !isFloat(z) || isFunction && !isEasy {
		return s.shake(z)
	}
	return z
}

func isFloat(n num.Number) bool {
	if !n.IsExact() {
		return true
	}
	_, same := n.Rat().Float64()
	return same
}

func isSmallInteger(n num.Number) bool {
	i, whole := arith.Whole(n)
	return whole && max(i, -i) < 1<<20
}

func (s *shaker) shake(z num.Number) num.Number {
	s.shaken = true
	x := z.Float64()
	if x == 0 || math.IsInf(x, 0) {
		return num.Float(x)
	}
	return num.Float(x + (2*s.Float64()-1)*max(1e-12*math.Abs(x), 2*math.SmallestNonzeroFloat64))
}

// toleranceFor returns the tolerance that suits a trial, and whether any does.
func toleranceFor(r *rand.Rand, normal *term.Term, c trial) (tolerance float64, settled bool) {
	c.tolerance = 1e-9
	for range 8 {
		s := &shaker{Rand: r, values: map[*term.Atom]num.Number{normal.Atom: num.Float(c.x), normal.Left.Atom: num.Float(c.y)}}
		var got num.Number
		err := meter.Run(context.Background(), meter.Limits{}, func(m *meter.Meter) {
			s.meter = m
			got = formula.EvaluatorOf(m, s)(normal.Left.Left)[0]
		})
		if !s.shaken {
			return 0, true
		}
		if err != nil || !c.accepts(got.Float64()) {
			return 0, false
		}
	}
	return c.tolerance, true
}

// withDerivatives returns a formula as a function, and its first and second derivatives.
func withDerivatives(body string) []string {
	f := "λx.λy." + body
	return []string{f, "deriv(" + f + ")", "deriv(deriv(" + f + "))", "partial(2, deriv(" + f + "))"}
}

func TestRandomExportsAgreeAtAwkwardPoints(t *testing.T) {
	t.Parallel()
	const points = 12
	c := composer{rand.New(rand.NewPCG(*exportSeed, 0)), arithmeticForms()}
	e := newEngine(engine.Fast, term.SRL)
	var trials []trial
	unsettled := 0
	for range *exportFormulas {
		for _, function := range withDerivatives(c.formula(2 + c.IntN(3))) {
			normal, err := normalForm(t, function)
			if err != nil {
				require.ErrorContains(t, err, "division by zero", function)
				break
			}
			for range points {
				tried := trialOf(t, e, function, normal, c.awkward(), c.awkward())
				var settled bool
				tried.tolerance, settled = toleranceFor(c.Rand, normal, tried)
				if !settled && !tried.unchecked {
					unsettled++
					tried.unchecked = true
				}
				trials = append(trials, tried)
			}
		}
	}
	checked := slices.DeleteFunc(slices.Clone(trials), func(c trial) bool { return c.unchecked })
	loose := slices.DeleteFunc(slices.Clone(checked), func(c trial) bool { return c.tolerance == 0 })
	t.Logf("%d calls: %d held to the bit, %d to a tolerance, %d hang on rounding, %d fail in SRL",
		len(trials), len(checked)-len(loose), len(loose), unsettled, len(trials)-len(checked)-unsettled)
	require.Greater(t, len(checked), len(trials)*9/10)
	checkInEachLanguage(t, trials)
}
