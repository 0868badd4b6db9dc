package cell

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
)

var highlight = regexp.MustCompile(`<u [^>]*>([^<]*)</u>`)

func TestANotebookHighlightsIndicesAndRedexes(t *testing.T) {
	for code, want := range map[string][]string{
		"%debruijn λf.λx.f (f y)":          {"f", "1", "1", "x", "2"},
		"%reduce (λ.λ.1 0 2) 0":            {"(λ.λ.1 0 2) 0", "1", "1", "1", "1"},
		"%ski λx.f x x --eta":              {"λx.f x x", "(λx.f x)", "(λx.x)"},
		"%ski K (I a) b --reduce":          {"K (I a) b", "I a"},
		"%ski K (I a) b --strategy=normal": {"K (I a) b", "I a"},
	} {
		var got []string
		for _, match := range highlight.FindAllStringSubmatch(htmlOf(t, "%notation classic\n"+code), -1) {
			got = append(got, match[1])
		}
		assert.Equal(t, want, got, code)
	}
}

func TestANotebookExplainsEachLine(t *testing.T) {
	for _, flag := range []string{"", " --play"} {
		assert.Contains(t, htmlOf(t, "%ski λx.(f)x"+flag), "λx.(P)Q → ((S)λx.P)λx.Q")
		assert.Contains(t, htmlOf(t, "%ski K a b --reduce"+flag), "K P Q → P")
		shifts := htmlOf(t, "%reduce (λ.0)1"+flag)
		assert.Contains(t, shifts, "shift the argument")
		assert.NotContains(t, shifts, "with Q for x")
	}
}

func TestHugeTranslationsMeetTheLimits(t *testing.T) {
	var doubling, variables strings.Builder
	for i := range 60 {
		fmt.Fprintf(&doubling, "d%d = (d%d)d%[2]d\n", i+1, i)
	}
	for i := range 2000 {
		fmt.Fprintf(&variables, " x%d", i)
	}
	cubic := "%notation classic\n%ski λ" + variables.String() + "." + variables.String() + " --count" // billions of steps
	for _, code := range []string{doubling.String() + "%debruijn d60", "d0 = λx.x\n" + doubling.String() + "%ski d60", cubic} {
		_, err := record(plainSession(), "%limit time=50ms\n"+code)
		require.Error(t, err)
		assert.Equal(t, engine.LimitError, err.(*engine.Error).Kind)
	}
}
