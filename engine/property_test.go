package engine_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func TestMain(m *testing.M) {
	// Flags on the command line are read later, so they still win.
	if err := errors.Join(flag.Set("rapid.seed", "1984"), flag.Set("rapid.checks", "300"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// casesDrawn returns how many cases rapid draws for a property. With -short, that is a fifth of its flag.
func casesDrawn() int {
	count := flag.Lookup("rapid.checks").Value.(flag.Getter).Get().(int)
	if testing.Short() {
		return count / 5
	}
	return count
}

// A writer makes random well-typed programs, with few names so that they clash.
type writer struct {
	t      *rapid.T
	smooth bool // no tests, so finite differences apply
}

func (w writer) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(w.t, "") }

// fill replaces N with a number, L a list of two, F a function, S a variable in scope,
// and V a new variable that the number B then has in scope.
func (w writer) fill(form string, depth int, scope []string) string {
	var text strings.Builder
	v := w.pick("x", "y", "z")
	for _, r := range form {
		switch r {
		case 'N':
			text.WriteString("(" + w.number(depth-1, scope) + ")")
		case 'B':
			text.WriteString("(" + w.number(depth-1, append(slices.Clip(scope), v)) + ")")
		case 'L':
			text.WriteString(w.fill(w.pick(listForms(depth)...), depth-1, scope))
		case 'F':
			text.WriteString(w.fill(w.pick(functionForms(depth)...), depth-1, scope))
		case 'V':
			text.WriteString(v)
		case 'S':
			text.WriteString(w.pick(scope...))
		default:
			text.WriteRune(r)
		}
	}
	return text.String()
}

func listForms(depth int) []string {
	if depth <= 1 {
		return []string{"[N, N]"}
	}
	return []string{"[N, N]", "map(F, L)", "reverse(L)", "[F, F](N)", "diff(S, L)", "difff(λw.λV.w*B)(N, N)",
		"grad(λp.F(product(p))*(1)p, L)", "jvp(λp.map(F, p), L, L)", "vjp(λp.map(F, p), L, L)"}
}

func functionForms(depth int) []string {
	if depth <= 1 {
		return []string{"comp(λV.B, succ)", "cond(true, λV.B, sin)"}
	}
	return []string{"cond(true, λV.B, sin)", "deriv(λV.B)", "deriv(F)", "comp(F, F)", "times(2, F)", "head(difff(λV.B))", "deriv(λV.λw.w*B, N)"}
}

func (w writer) number(depth int, scope []string) string {
	if depth <= 0 {
		return w.pick(slices.Concat(scope, scope, []string{"0", "1", "2", "1/2", "-3"})...)
	}
	forms := []string{"N + N", "N*N", "N - N", "N**2", "N/(1 + N**2)", "sin(N)", "atan(N)", "let V = N in B", "diff(S, N)",
		"deriv(λV.B, N)", "F(N)", "sum(L)", "head(L)", "inner(L, L)"}
	if !w.smooth {
		forms = append(forms, "if N < 1/7 then N else N", "max(N, 1/7)")
	}
	return w.fill(w.pick(forms...), depth, scope)
}

func (w writer) program(depth int, scope ...string) string {
	return "let head = ^ in " + w.number(depth, scope)
}

func valueAt(t *rapid.T, formula string, a, b float64) float64 {
	result := mustRun(t, newEngine(engine.Fast, term.SRL), fmt.Sprintf("(λa.λb.%s)(%v, %v)", formula, num.Float(a), num.Float(b)))
	require.Equal(t, term.Number, result.Term.Kind, "%s gave %v", formula, result)
	return result.Term.Atom.Value.Float64()
}

func requireClose(t *rapid.T, want, got, tolerance float64, message string) {
	require.InDelta(t, want, got, tolerance*max(1, math.Abs(want)), message)
}

func TestMachinesAgree(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		program := writer{t: t}.program(3, "a", "b")
		want := valueAt(t, program, 0.7, -1.3)
		for _, machine := range machines {
			e := newEngine(machine, term.SRL)
			atPoint := mustRun(t, e, "(λa.λb."+program+")(0.7, -1.3)")
			require.Equal(t, term.Number, atPoint.Term.Kind, "%v: %s gave %v", machine, program, atPoint)
			requireClose(t, want, atPoint.Term.Atom.Value.Float64(), 1e-7, program)
			requireClose(t, want, valueAt(t, mustRun(t, e, program).String(), 0.7, -1.3), 1e-7, program)
		}
	})
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		program := writer{t: t, smooth: true}.program(3, "a", "b")
		const h = 1e-6
		want := (valueAt(t, program, 0.4+h, 0.9) - valueAt(t, program, 0.4-h, 0.9)) / (2 * h)
		for _, machine := range machines {
			for _, form := range []string{"(1)difff(λa.λb.%s)(0.4, 0.9)", "(1)grad(λq.(λa.λb.%s)((1)q, (2)q), [0.4, 0.9])", "(2)taylor(λa.(λb.%s)0.9, 0.4, 1)"} {
				got := mustRun(t, newEngine(machine, term.SRL), fmt.Sprintf(form, program))
				requireClose(t, want, got.Term.Atom.Value.Float64(), 1e-4, program)
			}
		}
	})
}

// anyTerm need not make sense. Its binders are different atoms with few names.
func anyTerm(t *rapid.T, depth int, scope []*term.Atom, leaves []*term.Term) *term.Term {
	next := func() *term.Term { return anyTerm(t, depth-1, scope, leaves) }
	switch kind := rapid.IntRange(0, 9).Draw(t, "kind"); {
	case depth > 0 && kind < 4:
		f := next()
		if f.Kind == term.Number && !f.Atom.Value.IsInteger() {
			return f // the notation refuses (1/2)x, which selects nothing
		}
		return term.NewApply(f, next())
	case depth > 0 && kind < 7:
		x := &term.Atom{Name: rapid.SampledFrom([]string{"x", "y", "x1", "sin", "inf"}).Draw(t, "name")}
		return term.NewLambda(x, anyTerm(t, depth-1, append(slices.Clip(scope), x), leaves))
	case depth > 0 && kind == 7:
		return term.NewList(next(), next())
	case len(scope) > 0 && kind != 9:
		return term.NewVar(rapid.SampledFrom(scope).Draw(t, "variable"))
	}
	return rapid.SampledFrom(leaves).Draw(t, "leaf")
}

var symbols = []*term.Term{term.NewVar(&term.Atom{Name: "x"}), term.NewVar(&term.Atom{Name: "y"}), term.NewVar(&term.Atom{Name: "θ'"}), term.NewList()}

func TestPrintedTermsReadBack(t *testing.T) {
	t.Parallel()
	leaves := slices.Clone(symbols)
	for _, text := range strings.Fields("+ - * / @ ^ ~ & ? = != < >= 0 -1 2.5 -1e-7 2/3 -2/3") {
		leaves = append(leaves, parse(t, text, term.SRL).Term)
	}
	ctx := context.Background()
	rapid.Check(t, func(t *rapid.T) {
		original := anyTerm(t, 5, nil, leaves)
		readable, err := term.Readable(ctx, original)
		require.NoError(t, err)
		for _, notation := range []term.Notation{term.SRL, term.Classic} {
			text, _, err := term.Style{Notation: notation}.Text(ctx, readable)
			require.NoError(t, err)
			same, err := term.Equal(ctx, original, parse(t, text, notation).Term)
			require.NoError(t, err)
			require.True(t, same, text)
		}
	})
}

// ends returns the trace of text if it reaches a normal form soon.
func ends(t *rapid.T, text, level string) []engine.Step {
	e := newEngine(engine.Graph, term.SRL)
	if start, err := e.Graphs(context.Background(), parse(t, text, term.SRL), 3000, 1); err == nil && len(start.Steps) > 0 {
		t.Skip("too long")
	}
	trace, err := e.Trace(context.Background(), parse(t, text, term.SRL), engine.TraceOptions{Level: level, Show: 40})
	require.NoError(t, err, text)
	return trace.Steps
}

// withoutRenaming reports whether a step can be typed in: {z/x} is not part of the language.
func withoutRenaming(step engine.Step) bool { return !strings.Contains(step.Term.String(), "{") }

// withoutLets writes shared parts out, since two machines need not share the same ones.
func withoutLets(t *term.Term, values map[*term.Atom]*term.Term) *term.Term {
	switch {
	case t == nil:
		return nil
	case t.Kind == term.Let:
		inner := map[*term.Atom]*term.Term{t.Atom: withoutLets(t.Left, values)}
		maps.Copy(inner, values)
		return withoutLets(t.Right, inner)
	case values[t.Atom] != nil:
		return values[t.Atom]
	}
	return &term.Term{Kind: t.Kind, Atom: t.Atom, Left: withoutLets(t.Left, values), Right: withoutLets(t.Right, values)}
}

func TestEveryTermOfATraceHasOneNormalForm(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		text := anyTerm(t, 5, nil, symbols).String()
		steps := ends(t, text, rapid.SampledFrom([]string{"rules", "beta"}).Draw(t, "level"))
		for _, step := range steps {
			if withoutRenaming(step) {
				got := mustRun(t, newEngine(engine.Fast, term.SRL), step.Term.String())
				require.True(t, alike(withoutLets(steps[len(steps)-1].Term, nil), withoutLets(got.Term, nil), nil, nil), "%s, step %d: %v", text, step.Number, got)
			}
		}
	})
}

func TestEveryTermOfADerivativeTraceHasOneValue(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		w := writer{t: t}
		text := fmt.Sprintf("deriv(λx.(λy.x*%s)(%s), a)", w.pick("y", "sin(y)", "diff(y, x*y*y)", "(if y < 0 then x else y/x)"), w.pick("x*b", "x**3", "b", "exp(x) - a"))
		for _, step := range ends(t, text, w.pick("rules", "beta", "diff")) {
			if withoutRenaming(step) {
				requireClose(t, valueAt(t, text, 0.7, 1.3), valueAt(t, step.Term.String(), 0.7, 1.3), 1e-9, step.Term.String())
			}
		}
	})
}
