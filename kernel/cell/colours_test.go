package cell

import (
	"encoding/json"
	"os"
	"slices"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
)

// The grammar of the colours takes these names from a file, since it runs without the kernel.
func TestColoursKnowTheNames(t *testing.T) {
	var names struct {
		Library      []string `json:"library"`
		WordCommands []string `json:"wordCommands"`
		LineCommands []string `json:"lineCommands"`
	}
	for _, b := range engine.Builtins() {
		for _, name := range append([]string{b.Name}, b.Aliases...) {
			if unicode.IsLetter([]rune(name)[0]) {
				names.Library = append(names.Library, name)
			}
		}
	}
	slices.Sort(names.Library)
	for _, row := range commands {
		switch row.reads {
		case words:
			names.WordCommands = append(names.WordCommands, row.name)
		case restOfLine:
			names.LineCommands = append(names.LineCommands, row.name)
		}
	}
	object, err := json.MarshalIndent(names, "", "  ")
	require.NoError(t, err)
	module := "// Generated from the kernel's tables by make colours.\nexport default " + string(object) + ";\n"

	const path = "../../web/colours/names.js"
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(module), 0o666))
	}
	assert.Equal(t, module, readText(t, path), "the colours are out of date; run make colours")
}
