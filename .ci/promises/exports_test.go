package promises

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite exports.txt")

func TestExportsAreListed(t *testing.T) {
	lines, err := exports(today)
	require.NoError(t, err)
	if *update {
		require.NoError(t, os.WriteFile("exports.txt", []byte(strings.Join(lines, "\n")+"\n"), 0o644))
	}
	listed, err := os.ReadFile("exports.txt")
	require.NoError(t, err)
	want := strings.Split(strings.TrimSpace(string(listed)), "\n")
	for _, line := range lines {
		if !slices.Contains(want, line) {
			t.Errorf("%s is not in exports.txt. It would be promised for good: make it private, or run go test -run Exports -update", line)
		}
	}
	for _, line := range want {
		if !slices.Contains(lines, line) {
			t.Errorf("%s is in exports.txt, but is not exported", line)
		}
	}
}

func TestExportsFollowInternalTypes(t *testing.T) {
	embedding := strings.NewReplacer("memo int }", "memo int; inner }\ntype inner struct { Promoted int }")
	lines, err := exports(writeModule(t, embedding.Replace(sampleModule)))
	require.NoError(t, err)
	assert.Equal(t, []string{
		"display.Show func(engine.Tape)",
		"engine.Most const untyped int",
		"engine.Reset func()",
		"engine.Sweep func() engine.Tape",
		"engine.Tape = fast.Tape",
		"fast.Entry.Value float64",
		"fast.Tape.Cut bool",
		"fast.Tape.Entries []fast.Entry",
		"fast.Tape.Len func() int",
		"fast.Tape.Promoted int",
		"kernel.Version const untyped string",
	}, lines)
}
