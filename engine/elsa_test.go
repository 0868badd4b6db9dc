package engine_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/srl/engine"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// checkElsa returns the report of the first mistake in the text of a .lc file, or "".
func checkElsa(text string) string {
	file, err := engine.ParseElsa(context.Background(), engine.NewSource("", text))
	for i := 0; err == nil && i < len(file.Derivations); i++ {
		_, err = engine.New().CheckElsa(context.Background(), file, file.Derivations[i])
	}
	if err != nil {
		return err.(*engine.Error).Report()
	}
	return ""
}

func TestWrongStepsOfElsaGetTheirReasons(t *testing.T) {
	const definitions = `let id = \v -> v  let first = \l r -> l  let loop = (\w -> w w) (\w -> w w)  conf c : `
	for derivation, reason := range map[string]string{
		`\x y -> x =a> \x x -> x`:                     "a renaming must keep each variable with its λ",
		`id =a> \v -> v`:                              "takes a line of its own with =d>",
		`id =d> \u -> u`:                              "it also renames λv to λu",
		`k id =d> k first`:                            "with the definitions written out, this line has λl.λr.l where the one before has λv.v",
		`first a =d> frist a`:                         "frist is not defined, no λ binds it here, and it is not free in the line before; did you mean first?",
		`first a b =d> a`:                             "it is right, but 2 steps away",
		`(\x y -> x) a =b> \z -> a`:                   "it also renames λy to λz",
		`(\x y -> x) y =b> \y -> y`:                   "λy captures the free y",
		`(\x y -> x) y =b> \z -> y`:                   "rename it first, on a line of its own with =a>",
		`(\x y -> x) y =b:s> \z -> y`:                 "rename it first, on a line of its own with =a>",
		`k ((\x -> x x) a) =b> k (a k)`:               "to contract (λx.x x) a, put a for each free x in x x",
		`k ((\x -> x) a) b =b> k a a`:                 "leave the rest as it is",
		`id a b =b> b`:                                "no β-redex as it is written",
		`a =b> a`:                                     "the same as the line before",
		`\x -> k x =b> k`:                             "it is an η-step, so write =e>",
		`\x -> x x =e> x`:                             "is not free in F",
		`\x y -> k x y =e> \z -> k z`:                 "it also renames λx to λz",
		`(\x -> k) ((\y -> y) a) =p> k`:               "applicative order takes the redex (λy.y) a first",
		`(\x -> k) ((\y -> y) a) =n> (\x -> k) a`:     "normal order takes the redex (λx.k) ((λy.y) a) first",
		`k (id a) (id b) =n*> k (id a) b`:             "normal order passes it by",
		`first a loop =p*> a`:                         "applicative order goes round in a circle",
		`\x -> id k x =*> k`:                          "different normal forms",
		`a =*> id a`:                                  "it goes backwards",
		`loop =~> a`:                                  "is not free in the line before",
		`id id =~> id id`:                             "not a normal form, as =~> claims",
		`id (\x -> id x) =*:h> \x -> id x`:            "not a head normal form",
		`id (k (id a)) =*:w> k (id a)`:                "not a weak normal form",
		`(\x -> x) a <b= a`:                           "<b= points backwards",
		`(\f -> f (f a)) id =*> (\f -> f a) id`:       "the two lines are equal",
		`(\w -> k (w w)) (\w -> k (w w)) =~> k (k a)`: "they are not even equal",
	} {
		assert.Contains(t, checkElsa(definitions+derivation), reason, derivation)
	}
}

func TestMistakesInTheTextOfElsa(t *testing.T) {
	for text, reason := range map[string]string{
		"let a = \\x -> x\nlet a = \\y -> y":  "line 2, column 5: there is already a definition named a, on line 1",
		"eval a : x\nconf a : y":              "already a derivation named a",
		"let a = b\nlet b = \\x -> x":         "column 9: b is unbound in the definition of a",
		"let a = \\x -> a":                    "cannot mention itself",
		"let ID = \\x -> x let a = id":        "did you mean ID?",
		"let f x = x":                         "a definition is written",
		"let a = \\x. x":                      `a function is written \x y -> E`,
		"let a = λx -> x":                     `a function is written \x y -> E`,
		"let I = \\x -> x\nevl a : I":         "eval NAME : E",
		"let I = \\x -> x\nI a =b> a":         "eval NAME : E",
		"let I = \\x -> x\nK = I":             "hint: a definition is written let NAME = E",
		"let I = \\x -> x {- {- b -} c -}":    "no other such pair inside",
		"eval a : f \\x -> x":                 "put brackets around",
		"eval a : (f x\n =b> x":               `column 10: this "(" is never closed`,
		"eval a : f x)":                       "brackets match",
		"eval a : x =c> x":                    "the arrows are",
		"eval a : x =b>":                      "got the end of the file, want a term",
		"eval a x":                            "eval NAME : E",
		"eval a : f 2":                        "there are no numbers",
		"eval let : x":                        `got "let", want a name`,
		"eval a : x {- {- -} =a> x {- =a> x ": "column 27: this comment is never closed",
	} {
		assert.Contains(t, checkElsa(text), reason, text)
	}
	assert.Empty(t, checkElsa("eval id : id letter'#_1--\n=~>letter'#_1 let id=\\x->x"))
	assert.Empty(t, checkElsa("let caf\u00e9 = \\x -> x eval a : cafe\u0301 b =~> b"))
}

func TestNoNameOfElsaIsBuiltIn(t *testing.T) {
	names := []string{"if", "in", "e", "π", "f'", "sin'"}
	for _, row := range library.Rows {
		names = append(append(names, row.Name), row.Aliases...)
	}
	for _, name := range names {
		if unicode.IsLetter([]rune(name)[0]) {
			const free, defined = `eval a : (\u -> u) (@ p q) (@ p q p) =~> @ p q (@ p q p)`, `let @ = \u v -> v eval a : @ p q =~> q`
			assert.Empty(t, checkElsa(strings.ReplaceAll(free, "@", name)), name)
			assert.Empty(t, checkElsa(strings.ReplaceAll(defined, "@", name)), name)
		}
	}
}

func TestElsaTakesDeepTerms(t *testing.T) {
	const depth = 5000
	nested := func(x string) string { return strings.Repeat("f (", depth) + x + strings.Repeat(")", depth) }
	assert.Empty(t, checkElsa(fmt.Sprintf(`eval a : (\x -> %s) y =b> %s =*> %[2]s`, nested("x"), nested("y"))))
}

func checkArrow(e *engine.Engine, from engine.Expression, arrow string, to engine.Expression) error {
	_, err := private.MethodsOf(e).CheckArrows(context.Background(), []engine.Expression{from, to}, []engine.Span{{}, engine.NewSource("", arrow)}, false)
	return err
}

func TestEveryReductionPassesUnderItsArrow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, x := lambdaEngine(t), parse(t, pureTerm(t, 3), term.Classic)
		strategy := rapid.SampledFrom([][2]string{{"normal", "=n*>"}, {"applicative", "=p*>"}, {"value", "=*>"}}).Draw(t, "")
		trace, err := e.Reduce(context.Background(), x, engine.ReduceOptions{Strategy: strategy[0], Show: 12})
		require.NoError(t, err)
		line := func(i int) engine.Expression { return reread(t, e, trace.Steps[i].Term) }
		i := rapid.IntRange(0, len(trace.Steps)-1).Draw(t, "")
		require.NoError(t, checkArrow(e, x, strategy[1], line(i)))
		if i > 0 && trace.Steps[i].Number == trace.Steps[i-1].Number+1 {
			arrow := map[string]string{"α": "=a>", "β": "=b>", "def": "=d>"}[trace.Steps[i].Rule]
			require.NoError(t, checkArrow(e, line(i-1), arrow, line(i)))
		}
	})
}

// The graph of every path is an account of the reducts that owes nothing to standardisation.
func TestManyStepsAreJustThePathsOfTheGraph(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, withEta := lambdaEngine(t), rapid.Bool().Draw(t, "")
		paths, err := e.Paths(context.Background(), parse(t, pureTerm(t, 3), term.Classic), withEta, 40)
		require.NoError(t, err)
		stops := paths.Stops
		if slices.ContainsFunc(stops, func(s engine.Stop) bool { return s.Cut }) || !slices.ContainsFunc(stops, func(s engine.Stop) bool { return s.Normal }) {
			return
		}
		from, to := rapid.IntRange(0, len(stops)-1).Draw(t, ""), rapid.IntRange(0, len(stops)-1).Draw(t, "")
		reached := []int{from}
		for i := 0; i < len(reached); i++ {
			for _, move := range stops[reached[i]].Moves {
				if !slices.Contains(reached, move.To) {
					reached = append(reached, move.To)
				}
			}
		}
		a, b := reread(t, e, stops[from].Term), reread(t, e, stops[to].Term)
		switch {
		case slices.Contains(reached, to):
			require.NoError(t, checkArrow(e, a, map[bool]string{true: "↠", false: "=*>"}[withEta], b))
		default:
			require.Equal(t, engine.EvaluationError, errorKind(checkArrow(e, a, "=*>", b)))
		}
	})
}

// An endless list beside each term hides its normal form, and must not change the answer.
func TestCommonReductsAgreeWithNormalForms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		e, withEta := lambdaEngine(t), rapid.Bool().Draw(t, "")
		mustRun(t, e, "endless = [endless]")
		a, b := pureTerm(t, 2), pureTerm(t, 2)
		if rapid.Bool().Draw(t, "") {
			b = "K " + a + " " + b
		}
		compare := func(format string) (engine.Equality, error) {
			return e.Compare(context.Background(), parse(t, fmt.Sprintf(format, a), term.Classic), parse(t, fmt.Sprintf(format, b), term.Classic), withEta)
		}
		plain, err := compare("%s")
		require.NoError(t, err)
		if withEta && !plain.Equal {
			return // Under η, a λ is not known to differ from what is no λ.
		}
		endless, err := compare("k (%s) endless")
		require.NoError(t, err)
		require.True(t, endless.Unfinished)
		require.Equal(t, plain.Equal, endless.Equal)
	})
}

func TestRunningOutIsNeverDifferent(t *testing.T) {
	e := newEngine(engine.Fast, term.Classic)
	e.Limits.Time = 50 * time.Millisecond
	curry, turing := parse(t, "(λf.(λx.f (x x)) (λx.f (x x))) g", term.Classic), parse(t, "(λx.λy.y (x x y)) (λx.λy.y (x x y)) g", term.Classic)
	_, err := e.Compare(t.Context(), curry, turing, false)
	assert.Equal(t, engine.LimitError, errorKind(err))
}
