package engine_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// A store holds the variables of a program that is run directly.
type store map[string]*big.Int

// A piece of a random program is its text, and what running it does.
type piece[T any] struct {
	text string
	run  func(store) T
}

type action = piece[struct{}]

var algolNames = rapid.SampledFrom([]string{"x", "y", "y1"})

func randomInteger(t *rapid.T, depth int) piece[*big.Int] {
	switch form := rapid.IntRange(0, 4).Draw(t, ""); {
	case form == 0:
		n := rapid.Int64Range(-3, 9).Draw(t, "")
		return piece[*big.Int]{fmt.Sprint(n), func(store) *big.Int { return big.NewInt(n) }}
	case form == 1 || depth == 0:
		name := algolNames.Draw(t, "")
		return piece[*big.Int]{name, func(s store) *big.Int { return s[name] }}
	default:
		a, b := randomInteger(t, depth-1), randomInteger(t, depth-1)
		operation := []func(z, x, y *big.Int) *big.Int{(*big.Int).Add, (*big.Int).Sub, (*big.Int).Mul}[form-2]
		return piece[*big.Int]{
			"(" + a.text + "+-*"[form-2:form-1] + b.text + ")",
			func(s store) *big.Int { return operation(new(big.Int), a.run(s), b.run(s)) },
		}
	}
}

func randomCondition(t *rapid.T, depth int) piece[bool] {
	form := rapid.IntRange(0, 3).Draw(t, "")
	if form == 0 || depth == 0 {
		a, b, order := randomInteger(t, 1), randomInteger(t, 1), rapid.IntRange(-1, 1).Draw(t, "")
		return piece[bool]{a.text + "<=>"[order+1:order+2] + b.text, func(s store) bool { return a.run(s).Cmp(b.run(s)) == order }}
	}
	p, q := randomCondition(t, depth-1), randomCondition(t, depth-1)
	return []piece[bool]{
		{"not (" + p.text + ")", func(s store) bool { return !p.run(s) }},
		{"(" + p.text + " and " + q.text + ")", func(s store) bool { return p.run(s) && q.run(s) }},
		{"(" + p.text + " or " + q.text + ")", func(s store) bool { return p.run(s) || q.run(s) }},
	}[form-1]
}

func act(text string, run func(store)) action {
	return action{text, func(s store) struct{} { run(s); return struct{}{} }}
}

// randomStatement draws from the first forms of: assignment, compound, block, if and while.
func randomStatement(t *rapid.T, depth, forms int) action {
	form := rapid.IntRange(0, forms-1).Draw(t, "")
	if form == 0 || depth == 0 {
		name, value := algolNames.Draw(t, ""), randomInteger(t, 2)
		return act(name+" := "+value.text, func(s store) { s[name] = value.run(s) })
	}
	a, b := randomStatement(t, depth-1, forms), randomStatement(t, depth-1, forms)
	switch form {
	case 1:
		return act("begin "+a.text+"; "+b.text+" end", func(s store) { a.run(s); b.run(s) })
	case 2:
		local := algolNames.Draw(t, "")
		return act("begin integer "+local+"; "+a.text+"; "+b.text+" end", func(s store) {
			defer func(outer *big.Int) { s[local] = outer }(s[local])
			s[local] = new(big.Int)
			a.run(s)
			b.run(s)
		})
	case 3:
		test := randomCondition(t, 1)
		return act("if "+test.text+" then begin "+a.text+" end else "+b.text, func(s store) {
			if test.run(s) {
				a.run(s)
			} else {
				b.run(s)
			}
		})
	}
	return act("begin integer i; while i < 2 do begin "+a.text+"; i := i + 1 end end", func(s store) { a.run(s); a.run(s) })
}

func defineAlgol(t require.TestingT, e *engine.Engine, name, text string) engine.AlgolProgram {
	program, err := engine.ParseAlgol(context.Background(), engine.NewSource("", text))
	require.NoError(t, err, text)
	e.Define(engine.Definition{Name: name, Value: program.Expression, Place: program.Expression.Place})
	return program
}

func TestAlgolTermsGiveWhatTheProgramsGive(t *testing.T) {
	for name, forms := range map[string]int{"straight-line": 3, "with if and while": 5} {
		t.Run(name, func(t *testing.T) {
			const declaration = "begin integer x, y, y1; "
			simplified := 0
			rapid.Check(t, func(t *rapid.T) {
				first, then := randomStatement(t, 2, forms), randomStatement(t, 1, forms)
				inputs, e := store{}, newEngine(engine.Fast, term.SRL)
				for _, name := range []string{"x", "y", "y1"} {
					inputs[name] = big.NewInt(rapid.Int64Range(-5, 5).Draw(t, name))
				}
				outputs := maps.Clone(inputs)
				first.run(outputs)
				then.run(outputs)
				check := func(statements string) engine.AlgolProgram {
					program := defineAlgol(t, e, "p", statements)
					got := mustRun(t, e, fmt.Sprintf("p(λa b c.[a, b, c], %v, %v, %v)", inputs["x"], inputs["y"], inputs["y1"]))
					require.Equal(t, fmt.Sprintf("[%v, %v, %v]", outputs["x"], outputs["y"], outputs["y1"]), got.String(), statements)
					return program
				}
				meaning, err := e.SimplifyAlgol(context.Background(), check(declaration+first.text+"; "+then.text+" end"))
				require.NoError(t, err)
				require.NotNil(t, meaning.Normal)
				if meaning.Minimal != "" {
					simplified++
					if !strings.HasPrefix(meaning.Minimal, declaration) {
						meaning.Minimal = declaration + meaning.Minimal + " end"
					}
					check(meaning.Minimal)
				}
			})
			assert.Greater(t, simplified, casesDrawn()/2)
		})
	}
}

func TestAlgolBoundsItsInput(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("begin ", 100_000):                  "nested more than",
		"x := " + strings.Repeat("(", 100_000):             "nested more than",
		"x := " + strings.Repeat("-", 100_000):             "nested more than",
		"if " + strings.Repeat("not ", 100_000):            "nested more than",
		strings.Repeat("if true then x := 1 else ", 1_000): "nested more than",
	} {
		_, err := engine.ParseAlgol(t.Context(), engine.NewSource("", text))
		assert.ErrorContains(t, err, want)
	}
	e := newEngine(engine.Fast, term.SRL)
	defineAlgol(t, e, "long", "x := x"+strings.Repeat(" + 1", 5_000)+strings.Repeat("; x := x + 1", 5_000))
	assert.Equal(t, "10000", mustRun(t, e, "long(λx.x, 0)").String())
}

func FuzzParseAlgol(f *testing.F) {
	for _, seed := range []string{
		"begin integer x,y; x:= 2; y:= x+19; begin integer z,y; y:= x-5 end end",
		"while a ≠ b ∧ ¬(a < 0) do if a > b then a := a − b else b := b mod a",
		"comment φ; φ := loop × -S1 # more", "begin integer x end;", "if true then else", "x := 1.5", "\xff", "comment", "",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, err := engine.ParseAlgol(t.Context(), engine.NewSource("", text))
		if ours, failed := errors.AsType[*engine.Error](err); failed {
			require.Equal(t, engine.SyntaxError, ours.Kind)
			require.Regexp(t, `^line [1-9][0-9]*, column [1-9][0-9]*: `, ours.Report())
			require.NotEmpty(t, ours.Hint)
			return
		}
		require.NoError(t, err)
		require.NotEmpty(t, program.Statements)
		e := engine.New()
		variables, err := e.Variables(t.Context(), program.Expression)
		require.NoError(t, err)
		require.Empty(t, variables.Free, "a translation is closed")
		for _, e.Notation = range []term.Notation{term.SRL, term.Classic} {
			reread(t, e, program.Expression.Term)
		}
	})
}
