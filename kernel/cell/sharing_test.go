package cell

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var tintedSpan = regexp.MustCompile(`<span style="[^"]*background-color:(rgba[^"]*)">(?:<u [^>]*>)?([^<]*)`)

func TestANotebookMarksTheRedexInEveryCopyAndTintsTheCopiesAlike(t *testing.T) {
	const code = "%notation classic\n%reduce (λx.λy.g x y x y) (f (1 < 2)) (1 < 2) --strategy=need"
	rows := strings.Split(htmlOf(t, code), "<tr>")
	second := rows[3] // g ⟨f (1 < 2)⟩₁ ⟨1 < 2⟩₂ ⟨f (1 < 2)⟩₁ ⟨1 < 2⟩₂
	assert.Equal(t, 2, strings.Count(second, "<u "))
	byColour := map[string]string{}
	for _, match := range tintedSpan.FindAllStringSubmatch(second, -1) {
		byColour[match[1]] += match[2]
	}
	assert.ElementsMatch(t, []string{"⟨f (1 &lt; 2)⟩₁⟨f (1 &lt; 2)⟩₁", "⟨1 &lt; 2⟩₂⟨1 &lt; 2⟩₂"}, slices.Collect(maps.Values(byColour)))
	assert.Contains(t, htmlOf(t, code+" --play"), second[strings.LastIndex(second, "<code"):strings.LastIndex(second, "</code>")])
}

func TestDeepSharingStaysSmallInANotebook(t *testing.T) {
	out, err := record(New(Options{Notebook: true}), "twice(x) = x + x\n%reduce "+strings.Repeat("twice(", 18)+"1"+strings.Repeat(")", 18)+" --strategy=need")
	require.NoError(t, err)
	plain := out.bundles[0].Plain
	assert.Contains(t, plain, "262144")
	assert.NotRegexp(t, "[\x00-\x09]", plain)
	assert.Less(t, len(plain), 200_000)
	assert.Less(t, len(out.bundles[0].HTML), 1_000_000)
}
