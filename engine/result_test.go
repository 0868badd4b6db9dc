package engine_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

func Example() {
	results, err := engine.New().Run(context.Background(), `
f(x, y) = x*sin(y)
difff(f)
difff(f)(2, 0)`)
	if err != nil {
		panic(err)
	}
	for _, result := range results {
		fmt.Println(result)
	}
	// Output:
	// [λx.λy.(sin)y, λx.λy.((*)x)(cos)y]
	// [0, 2]
}

func ExampleEngine_Trace() {
	ctx := context.Background()
	x, _ := engine.ParseExpression(ctx, engine.NewSource("", "(λx.(y)x)z"), term.SRL)
	trace, _ := engine.New().Trace(ctx, x, engine.TraceOptions{})
	for _, step := range trace.Steps[1:] {
		fmt.Println(step.Rule, step.Term)
	}
	// Output:
	// β4 ((λx.y)z)(λx.x)z
	// β2 (y)(λx.x)z
	// β1 (y)z
}

func ExampleError() {
	_, err := engine.New().Run(context.Background(), "1 + 2 x")
	if ours, ok := errors.AsType[*engine.Error](err); ok {
		fmt.Println(ours.Report())
	}
	// Output:
	// line 1, column 7: an operator is missing between 2 and x
	//     1 + 2 x
	//           ^
	// hint: to multiply, write 2*x
}

func TestResultsKeepTheUsersNames(t *testing.T) {
	for _, machine := range machines {
		for text, want := range map[string]string{
			"(λa.λb.λc.a(c, b))f":        "λb.λc.((f)c)b",
			"(λx.λy.x)y":                 "λy1.y",
			"(λx.λy.x(y1))y":             "λy2.(y)y1",
			"(λf.λsin.f(sin))sin":        "λsin1.(sin)sin1",
			"difff(λθ.λr.[r*θ])":         "[[λθ.λr.r, λθ.λr.θ]]",
			"(^)λspeed.[speed + 1, 0]":   "λspeed.((+)speed)1",
			"[0.00002, 1e-6, 1e16, 5.0]": "[0.00002, 1e-06, 1e+16, 5.0]",
		} {
			assert.Equal(t, want, mustRun(t, newEngine(machine, term.SRL), text).String(), machine)
		}
	}
}

func TestDerivativeListsKnowTheirVariables(t *testing.T) {
	for text, want := range map[string]string{
		"difff(λx.λy.x*y)": "x y", "f(a, b) = a; g = difff(f); g(1, 2)": "a b", "(difff)sin": "z x",
		"difff(λx.λy.[x, y, 1])": "x y", "difff(difff(λa.λb.a*b))(1, 2)": "a b", "difff(λx.[[x]])": "",
		"[λx.x]": "", "difff(λx.λy.x)(1)": "x y",
	} {
		assert.Equal(t, want, strings.Join(mustRun(t, engine.New(), text).Wrt, " "), text)
	}
}

func TestAJacobianUnderAnUndecidedTestReadsBackRight(t *testing.T) {
	for _, machine := range machines {
		e := newEngine(machine, term.SRL)
		for text, want := range map[string]string{
			"jacobian(λp.if a < 0 then p else reverse(p), [1, 2])":    "[[0, 1], [1, 0]]",
			"vjp(λp.if a < 0 then p else reverse(p), [1, 2], [3, 4])": "[4, 3]",
			"jacobian(λp.&((1)p, b), [1])":                            "[[1], [0]]",
		} {
			assert.Equal(t, want, mustRun(t, e, "(λa.λb."+mustRun(t, e, text).String()+")(5, [7])").String(), text)
		}
	}
}

func TestNotes(t *testing.T) {
	for _, machine := range machines {
		for text, want := range map[string]string{
			"u = x*x; deriv(λx.u)":      "through the definition u",
			"D(e) = diff(x, e); D(x*x)": "through the parameter e",
			"f(x) = x; f'(2)":           "",
			"EXP(v)":                    "did you mean exp?",
			"sinn(x)":                   "did you mean sin",
			"1 + sqrt(-4)":              "sqrt(-4)",
			"[0.0/0.0 < 1, log(-1)]":    "log(-1)",
			"inf - inf":                 "inf - inf",
			"diff(x, y) + f(x) + g1(x)": "",
			"u = x*x; diff(x, u)":       "",
			"(λa.1)sqrt(-1)":            "",
		} {
			notes := strings.Join(mustRun(t, newEngine(machine, term.SRL), text).Notes, "\n")
			assert.Equal(t, want == "", notes == "", "%s: %s", text, notes)
			assert.Contains(t, notes, want)
		}
	}
}

func TestErrorsPointAtTheirCause(t *testing.T) {
	for _, machine := range machines {
		for text, want := range map[string]string{
			"f(x) = 1/x\n2 + f(0)":      "line 1, column 9: division by zero",
			"g(x) = x + 1\n[sum(g(1))]": "line 2, column 2: sum wants a list, got 2",
			"θ + (^)[]":                 "line 1, column 5: ^ of the empty list",
			"c = c + 1\n2*c":            "c is defined in terms of itself",
		} {
			assert.Contains(t, failure(t, newEngine(machine, term.SRL), text).Error(), want, machine)
		}
	}
}

func TestHintsSayWhatToWrite(t *testing.T) {
	for text, want := range map[string]string{
		"f x": "f(x) or (f)x", "lambda x: x": "λx.E", "x => x": "λx.E", "def f(x): x": "f(x) = E", "f(x) := x": "f(x) = E", "p && q": "p and q",
	} {
		assert.Contains(t, failure(t, engine.New(), text).Hint, want, text)
	}
}

func TestASyntaxErrorRunsNothing(t *testing.T) {
	e := engine.New()
	assert.True(t, failure(t, e, "a = 1\nf(").Incomplete)
	assert.Empty(t, e.Definitions())
}

func TestEveryBuiltinsExampleRunsAlikeOnBothMachines(t *testing.T) {
	for _, b := range engine.Builtins() {
		fast, graph := mustRun(t, newEngine(engine.Fast, term.SRL), b.Example), mustRun(t, newEngine(engine.Graph, term.SRL), b.Example)
		assert.True(t, alike(fast.Term, graph.Term, nil, nil), "%s: %v and %v", b.Example, fast, graph)
	}
}

func TestEveryStoredDerivativeMatchesFiniteDifferences(t *testing.T) {
	at := func(text string) float64 { return mustRun(t, engine.New(), text).Term.Atom.Value.Float64() }
	checked := 0
	for _, b := range engine.Builtins() {
		if b.Group != "Functions" && b.Group != "Numbers" {
			continue
		}
		for i := range b.Arity {
			point := []string{"0.7", "0.3"}[:b.Arity]
			switch {
			case b.Name == "acosh" || b.Name == "asec" || b.Name == "acsc":
				point[0] = "1.7"
			case b.Name == "polygamma" && i == 0:
				continue // Its order is a whole number.
			case b.Name == "polygamma":
				point = []string{"2", "1.3"}
			}
			x := point[i]
			point[i] = "x"
			f := fmt.Sprintf("f(x) = %s : %s; ", "("+b.Name+")"+point[0], strings.Join(point[1:], ""))
			if b.Arity == 1 {
				f = fmt.Sprintf("f = %s; ", b.Name)
			}
			assert.InDelta(t, at(f+"(f("+x+" + 1e-6) - f("+x+" - 1e-6))/2e-6"), at(f+"deriv(f, "+x+")"), 1e-6, f)
			second := at(f + "(deriv(f, " + x + " + 1e-6) - deriv(f, " + x + " - 1e-6))/2e-6")
			assert.InDelta(t, second, at(f+"deriv(deriv(f), "+x+")"), 1e-6, f)
			assert.InDelta(t, second, at(f+"^(^(hessian(λp.f(^(p)), ["+x+"])))"), 1e-6, f)
			assert.InDelta(t, second, at(f+"2*(3)taylor(f, "+x+", 2)"), 1e-6, f)
			checked++
		}
	}
	require.Greater(t, checked, 35)
}

func fuzzParser(f *testing.F, notation term.Notation) {
	for _, seed := range []string{"let a = 1; f(x) = -x^2 in (f)-1", `(\x y.[x, .5])(1, 2)`, "if a <= b then ^[a] else ? : &", "f x = x² -- y\n  + 1e5",
		"[[a, _], b] = A[i, 2..-1][1] @ (u + v)[1..n]", "[(x) for [x, y] in (xs) if not x and (y) or z for k in 1..2]",
		"let f([x, [y]], z) = λ[w].1.\n  [a, b] = (f)and in not(a)", "3x^2(x + 1)(x - 1) - (1/2)sin²(2√x)/e²ˣ + f″(1/2x)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx := context.Background()
		for parser := engine.NewParser(engine.NewSource("", text), notation); ; {
			s, err := parser.Next(ctx)
			if err == nil && s.Command != "" {
				_, _, err = parser.Arguments(ctx)
			}
			if ours, ok := errors.AsType[*engine.Error](err); ok {
				require.Contains(t, ours.Report(), "^")
			}
			if err != nil {
				return
			}
			if s.Expression != nil {
				printed, _, err := term.Style{Notation: notation}.Text(ctx, s.Expression.Term)
				require.NoError(t, err)
				parse(t, printed, notation)
			}
		}
	})
}

func FuzzSRLNotation(f *testing.F)     { fuzzParser(f, term.SRL) }
func FuzzClassicNotation(f *testing.F) { fuzzParser(f, term.Classic) }
