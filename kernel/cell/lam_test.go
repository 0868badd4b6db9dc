package cell

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func runLamText(t *testing.T, text, flags string) (*Session, *recording, error) {
	inFolderWith(t, map[string]string{"a.lam": text})
	s := plainSession()
	out, err := record(s, "%load a.lam"+flags)
	return s, out, err
}

// resultsOf returns what was shown, without the comments that name a result.
func resultsOf(out *recording) string {
	var results []string
	for line := range strings.Lines(out.text.String()) {
		result, _, _ := strings.Cut(line, "#")
		results = append(results, strings.TrimSpace(result))
	}
	return strings.Join(results, "; ")
}

func TestLamFilesThatKeepTheClassicReading(t *testing.T) {
	for text, want := range map[string]string{
		"":                                      "",
		"-- only a comment":                     "",
		`\f\x.f x -- the same both ways`:        "λf.λx.f x",
		`\x y.y`:                                "λx.λy.y",
		`\x x \y.y`:                             "λx.λx.λy.y",
		"(\\x.x)\n(\\y.y y)":                    "λx.x; λy.y y",
		"\\x.x\n\\y.x":                          "λx.x; λy.x",
		"\\x.\\y.x\n(\\x.\\z.x) y":              "λx.λy.x; λz.y",
		"\\x.x\nx z":                            "λx.x; x z",
		"id = \\x.x\nid a":                      "a",
		`(\x.x) 2`:                              "2",
		`5 --3`:                                 "8",
		`\x.\y.x --y`:                           "λx.λy.x - (0 - y)",
		`let a = \x.x; a = \y.a a in a`:         "λy.λx.x",
		`let succ = \n.succ (succ n) in succ 1`: "3",
		`let not = \b.not (not b) in not (\x.\y.x)`: "λu.λv.u",
		`let if = \p.p; nil = \x.\y.y in if nil`:    "λx.λy.y",
	} {
		_, out, err := runLamText(t, text, "")
		require.NoError(t, err, text)
		assert.Equal(t, want, resultsOf(out), text)
		assert.Empty(t, out.notes, text)
	}
}

func TestALamFileThatWrapsABuiltinKeepsItsValueAndGetsANote(t *testing.T) {
	_, out, err := runLamText(t, `let t = \x.\y.x; u = \x.\y.y; not = \b.b t (not t) in not u`, "")
	require.NoError(t, err)
	assert.Equal(t, "λu.λv.v", resultsOf(out))
	require.Len(t, out.notes, 1)
	assert.Contains(t, out.notes[0], "so there it means the built-in")
}

func TestLamFilesThatAreReadAsTrompDoes(t *testing.T) {
	const deep = 20_000
	for text, want := range map[string]string{
		`\x x x`:                              "λx.x x",
		`\x\y x`:                              "λx.λy.x",
		`λx λy.y λz z`:                        "λx.λy.y (λz.z)",
		`\x.x --why`:                          "λx.x",
		"\\f.\\x.f\n(f x)":                    "λf.λx.f (f x)",
		"let k = \\x.\\y.x in k\n(\\z.z) k":   "λz.z",
		"let k = \\x.\\y.x in k\n((\\z.z) k)": "λy.λx.λy.x",
		`let 2 = \f\x.f (f x); in 2 2`:        "λx.λx1.x (x (x (x x1)))",
		`\2\_2\x's\'a 2 _2 x's 'a`:            "λ__2.λ_2.λx_s.λ_a.__2 _2 x_s _a",
		`let in \x x`:                         "λx.x",
		`let total = \l.l (\x.x) total in total (\e.\c.c (\e.\c.e))`:           "λx.x",
		`let map = \l.l (\x.x) map in map (\e\c.c (\e\c.e))`:                   "λx.x",
		`let go = \l.l go in (\go.let go = \l.l go in go (\g.g (\h.\z.z))) go`: "λz.z",
		"\\cafe\u0301\u00a0café":                                               "λcafé.café",
		`(\x x) y 2`:                                                           "y 2",
		strings.Repeat(`(\x `, deep) + "x" + strings.Repeat(`) (\y y)`, deep):  "λy.y",
	} {
		_, out, err := runLamText(t, text, "")
		require.NoError(t, err, "%.80s", text)
		assert.Equal(t, want, resultsOf(out), "%.80s", text)
		require.Len(t, out.notes, 1, "%.80s", text)
		assert.Contains(t, out.notes[0], "a.lam is read as Tromp's")
		assert.Equal(t, strings.HasSuffix(text, "y 2"), strings.HasSuffix(out.notes[0], "nothing in it binds y, 2"))
	}
}

func TestALamFileGetsTheErrorOfTheReadingThatWentFurthest(t *testing.T) {
	for text, want := range map[string]string{
		"let 0 = \\f\\x x;\n  1 = \\f f\n  2 = 1 in 2": `line 3, column 5: got "=", want ";" before the name that it defines`,
		"let 0 = \\f\\x x;\n  1 = (\\f f;\nin 1":       `line 2, column 12: got ";", want ")"`,
		"let 0 = \\f\\x x in\n  (0 (0 0)":              `line 2, column 3: this "(" is never closed`,
		"let 0 = \\f\\x x;\n  1 = 0 + 0 in 1":          `line 2, column 9: got "+", want ";" or "in"`,
		"let 0 = \\f\\x x in\n\n-- nothing":            `line 1, column 18: got the end of the input, want a term`,
		"\\x (x x)\n  x)":                              `line 2, column 4: got ")", want the end of the term`,
		"id = \\x.x\nk = \\x y.x\nk (id":               `line 3, column 3: this "(" is never closed`,
		"\\x y.x\n\\x y.x ]":                           `line 2, column 8: got "]", want the end of the statement`,
		"\\x.x\n%nosuch":                               "line 2, column 1: ",
	} {
		_, out, err := runLamText(t, text, "")
		assert.ErrorContains(t, err, "a.lam, "+want, text)
		assert.Empty(t, out.bundles, text)
	}
}

func TestTheDefinitionsOfALamFile(t *testing.T) {
	for text, want := range map[string]string{
		`(\x x x) (\x x x)`:                  "main = (λx.x x) (λx.x x)",
		`let a = \x x; main = a a in main`:   "a = λx.x; main = a a",
		`let a = \x x; a = \y y; b = a in b`: "a = λx.x; main = (λa.a) (λy.y)",
		`\io let a = io; b = \x x in b a`:    "b = λx.x; main = λio.(λa.b a) io",
		`let a = b; b = \x x in a b`:         "a = b; main = (λb.a b) (λx.x)",
		`\x let go = \k k x go in go`:        "main = λx.(?) (λgo.λk.k x go)",
	} {
		s, _, err := runLamText(t, text, " --defs")
		require.NoError(t, err, text)
		out, err := record(s, "%notation classic\n%defs")
		require.NoError(t, err)
		assert.Equal(t, want, resultsOf(out), text)
	}
}

func TestTheJournalKeepsTheDefinitionsOfALamFile(t *testing.T) {
	t.Chdir("testdata")
	original, restored := replayed(t, "%load parity.lam --defs")
	assert.Equal(t, shown(t, original, wholeState), shown(t, restored, wholeState))
}
