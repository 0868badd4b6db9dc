package promises

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWhatMayChange(t *testing.T) {
	text := func(text string) outcome { return outcome{Text: text + "\n"} }
	failure := outcome{ErrorKind: "EvaluationError", Error: "division by zero"}
	for _, c := range []struct {
		code    string
		was, is outcome
		kept    bool
	}{
		{"x", text("[0.30000000000000004]"), text("[0.3]"), true},
		{"x", text("9.999999999999999e99"), text("1e100"), true},
		{"x", text("-------------------  -\n0.30000000000000004  a"), text("---  -\n0.3  a"), true},
		{"x", text("0.3"), text("0.3000001"), false},
		{"x", text("1e-300"), text("0.0"), false},
		{"x", text("0.0"), text("-0.0"), false},
		{"x", text("2"), text("2.0"), false},
		{"x", text("123456789012345678"), text("123456789012345679"), false},
		{"x", text("λx.x"), text("λy.y"), false},
		{"x", text("f x"), text("f  x"), false},
		{"x", text("λu.λv.u  # true"), text("λu.λv.u"), false},
		{"x", failure, outcome{ErrorKind: "UsageError", Error: "other words"}, true},
		{"x", failure, outcome{ErrorKind: "InternalError"}, false},
		{"x", failure, outcome{}, false},
		{"x", outcome{}, failure, false},
		{"%time x", text("x\n1ms and 2 steps"), text("x\n3.1s and 1 step"), true},
		{"%time x", text("x\n1ms and 2 steps"), text("y\n1ms and 2 steps"), false},
		{"%help", text("%plot F  Plots."), text("%new\n%plot F  Draws."), true},
		{"# why\nplot?", text("--to=B"), text("--to=B --by=C"), true},
		{"%help plot", text("--to=B"), text("--until=B"), false},
		{"%help sin", text("The sine."), outcome{}, false},
		{"%help sin", text("The sine."), failure, false},
		{"%help sin; 1", text("The sine.\n1"), text("The sine.\n2"), false},
	} {
		assert.Equal(t, c.kept, kept(c.code, c.was.promised(), c.is.promised()), "%+v", c)
	}
}

func TestCorrections(t *testing.T) {
	wrong := result{name: "0.1.0 a.txt:1", code: "f(1)\n\tg", was: "398\n", is: "-2\n\n\t-- a --\n"}
	_, err := parseCorrections([]byte(wrong.entry()))
	assert.EqualError(t, err, "0.1.0 a.txt:1 needs a reason on its first line")

	entry := strings.Replace(wrong.entry(), "reason: ", "reason: it overflowed", 1)
	_, err = parseCorrections([]byte(entry + entry))
	assert.EqualError(t, err, "0.1.0 a.txt:1 is listed twice")
	corrections, err := parseCorrections([]byte(entry))
	require.NoError(t, err)

	changedAgain, restored := wrong, wrong
	changedAgain.is, restored.is = "-3\n", wrong.was
	for name, c := range map[string]struct {
		results, changed []result
		needless         []string
	}{
		"corrected":     {results: []result{wrong}},
		"changed again": {results: []result{changedAgain}, changed: []result{changedAgain}},
		"restored":      {results: []result{restored}, needless: []string{wrong.name}},
		"no such cell":  {needless: []string{wrong.name}},
	} {
		changed, needless := review(c.results, corrections)
		assert.Equal(t, c.changed, changed, name)
		assert.Equal(t, c.needless, needless, name)
	}
	changed, _ := review([]result{wrong}, nil)
	assert.Len(t, changed, 1)
}

func TestAMissingReleaseNamesTheRemedy(t *testing.T) {
	absent := release{version: "9.9.9", commit: strings.Repeat("1", 40)}
	assert.ErrorContains(t, absent.extract(today, t.TempDir()), "git fetch --unshallow")
}
