package promises

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/txtar"
)

const sampleModule = `
-- go.mod --
module example.com/m
go 1.26
-- engine/engine.go --
package engine
import "example.com/m/engine/internal/fast"
type Tape = fast.Tape
const Most = 3
func Sweep() Tape { return Tape{} }
func Reset() {}
-- engine/internal/fast/tape.go --
package fast
type Tape struct { Entries []Entry; Cut bool; memo int }
type Entry struct { Value float64 }
func (*Tape) Len() int { return 0 }
func Helper() {}
-- kernel/kernel.go --
package kernel
const Version = "0.1.0"
-- display/display.go --
package display
import "example.com/m/engine"
func Show(engine.Tape) {}
`

func writeModule(t *testing.T, text string) string {
	files, err := txtar.FS(txtar.Parse([]byte(text)))
	require.NoError(t, err)
	root := t.TempDir()
	require.NoError(t, os.CopyFS(root, files))
	return root
}

func TestAPIBreaks(t *testing.T) {
	released := writeModule(t, sampleModule)
	for name, c := range map[string]struct {
		edits []string
		want  string // in a message, or "" for no break
	}{
		"a type moves":             {[]string{"fast", "tape"}, ""},
		"internals change":         {[]string{"Helper", "Other", "memo int", "seen bool", "[]Entry", "[]Row", "type Entry", "type Row"}, ""},
		"a field is added":         {[]string{"Cut bool", "Cut, Whole bool"}, ""},
		"a field goes":             {[]string{"Cut bool;", ""}, "Tape.Cut: removed"},
		"a moved field goes":       {[]string{"fast", "tape", "Cut bool;", ""}, "Tape.Cut: removed"},
		"a moved field is retyped": {[]string{"fast", "tape", "Cut bool", "Cut int"}, "Tape.Cut: changed from bool to int"},
		"an inner field changes":   {[]string{"float64", "float32"}, "Entry.Value: changed from float64 to float32"},
		"a method goes":            {[]string{"Len", "Size"}, "Len: removed"},
		"a function goes":          {[]string{"func Reset() {}", ""}, "engine.Reset: removed"},
		"a constant changes":       {[]string{"Most = 3", "Most = 4"}, "engine.Most: value changed"},
		"the version rises":        {[]string{"0.1.0", "0.2.0"}, ""},
		"the version goes":         {[]string{"Version", "Edition"}, "kernel.Version: removed"},
		"a package is hidden":      {[]string{"display/", "internal/display/"}, "display.Show: removed"},
		"a parameter changes":      {[]string{"Show(engine", "Show(*engine"}, "display.Show: changed"},
	} {
		t.Run(name, func(t *testing.T) {
			edited := writeModule(t, strings.NewReplacer(c.edits...).Replace(sampleModule))
			breaks, err := apiBreaks(released, edited)
			require.NoError(t, err)
			if c.want == "" {
				assert.Empty(t, breaks)
			} else {
				assert.Contains(t, strings.Join(breaks, "\n"), c.want)
			}
		})
	}
}
