package engine_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// bookFormula draws a formula in a and b that has a value everywhere.
func bookFormula(t *rapid.T, depth int) string {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "") }
	if depth == 0 {
		return pick("a", "a", "a", "b", "2", "-3", "1/2", "0.3", "sqrt(2)", "π")
	}
	form := pick("F + F", "F - F", "-F", "F*F", "F*F*F", "-F*F", "3*F", "F/5", "F/(2 + F^2)", "4/(1 + F^2)", "F/(1 + F^2)^3", "2/a^3", "F^2", "F^3",
		"(1 + F^2)^(-1/3)", "sqrt(1 + F^2)", "1/sqrt(2 + sin(F))", "2^sin(F)", "e^cos(F)", "(2 + sin(F))^atan(F)", "log(1 + F^2)", "log(2 + cos(F), 3)",
		"sin(F)", "cos(F)", "tan(sin(F))", "asin(sin(F)/2)", "tanh(F)", "erf(F)", "abs(F - 1/7)", "atan2(F, 1 + F^2)", "max(F, 1/7)", "if a < 0 then F else F", "g(F)", "h(F, F)")
	for strings.Contains(form, "F") {
		form = strings.Replace(form, "F", "("+bookFormula(t, rapid.IntRange(0, depth-1).Draw(t, ""))+")", 1)
	}
	return form
}

func infixText(t require.TestingT, formula *term.Term) string {
	text, _, err := term.Style{Infix: true}.Text(context.Background(), formula)
	require.NoError(t, err)
	return text
}

func derive(t require.TestingT, text string, options engine.DeriveOptions) engine.Derivation {
	x, err := engine.ParseExpression(context.Background(), engine.NewSource("", text), term.SRL)
	require.NoError(t, err)
	d, err := engine.New().Derive(context.Background(), x, options)
	require.NoError(t, err, text)
	return d
}

// withFunctions gives a meaning to the functions that a solution leaves undefined.
func withFunctions(text string) string {
	return "let g = λs.sin(s) + s/3; h = λs.λt.cos(s - 2*t) in float(" + text + ")"
}

func TestEveryLineOfASolutionIsTheDerivative(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		formula := bookFormula(t, 3)
		a := rapid.SampledFrom([]float64{-1.3, 0.7}).Draw(t, "a")
		want := formula
		for _, solution := range derive(t, formula, engine.DeriveOptions{Wrt: "a", Order: rapid.IntRange(1, 2).Draw(t, "order")}).Solutions {
			want = "diff(a, " + want + ")"
			value := valueAt(t, withFunctions(want), a, -0.4)
			for _, line := range solution.Lines {
				text := infixText(t, line.Term)
				requireClose(t, value, valueAt(t, "let e = exp(1) in "+withFunctions(text), a, -0.4), 1e-7, want+" = "+text)
			}
		}
	})
}

func TestTheAnswerAloneIsTheLastLine(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		formula := bookFormula(t, 2)
		lines := derive(t, formula, engine.DeriveOptions{Wrt: "a"}).Solutions[0].Lines
		alone := derive(t, formula, engine.DeriveOptions{Wrt: "a", Answer: true}).Solutions[0].Lines
		require.Len(t, alone, 1)
		require.Equal(t, infixText(t, lines[len(lines)-1].Term), infixText(t, alone[0].Term), formula)
		for i, line := range lines[1:] {
			require.NotEmpty(t, line.Rule, formula)
			require.NotEqual(t, infixText(t, lines[i].Term), infixText(t, line.Term), formula)
		}
	})
}

func TestSolutionsAgreeWithEveryRowOfTheTable(t *testing.T) {
	t.Parallel()
	for _, row := range library.Rows {
		if row.Partials == nil || row.Group == "" || strings.ContainsAny(row.Name, "+-*/") {
			continue
		}
		formula := row.Name + "(a)"
		if row.Arity() == 2 {
			formula = row.Name + "(2, a)"
		}
		point := 0.3
		if row.Name == "acosh" || row.Name == "asec" || row.Name == "acsc" {
			point = 1.3
		}
		answer := derive(t, formula, engine.DeriveOptions{Answer: true}).Solutions[0].Lines[0].Term
		gap := fmt.Sprintf("(λa.float(abs(diff(a, %s) - (%s))))(%v)", formula, infixText(t, answer), point)
		result := mustRun(t, engine.New(), gap).Term
		require.Equal(t, term.Number, result.Kind, gap)
		require.Less(t, result.Atom.Value.Float64(), 1e-12, gap)
	}
}
