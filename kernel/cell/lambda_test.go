package cell

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/engine"
)

func htmlOf(t *testing.T, code string) string {
	out, err := record(New(Options{Notebook: true}), code)
	require.NoError(t, err)
	return out.bundles[len(out.bundles)-1].HTML
}

func TestLambdaCommandsMarkTheRightOccurrences(t *testing.T) {
	for code, marked := range map[string][]string{
		"%vars x (λx.x y)":               {"x", "y"},
		"%reduce (λx.x x) ((λy.y) z)":    {"(λx.x x) ((λy.y) z)", "(λy.y) z", "((λy.y) z)"},
		"%%steps\n(f)(λx.x)y\n(f)y":      {"(λx.x)y"},
		"%reduce (λx.λy.(x)y)y --show=9": {"λy.(x)y", "(λx.λy1.(x)y1)y"},
	} {
		var got []string
		for _, rest := range strings.Split(htmlOf(t, code), "<u ")[1:] {
			got = append(got, rest[strings.Index(rest, ">")+1:strings.Index(rest, "</u>")])
		}
		assert.Equal(t, marked, got, code)
	}
}

func TestAlgolTextStaysText(t *testing.T) {
	assert.Contains(t, htmlOf(t, "%%algol p\nif a<b then a := b"), "if a&lt;b then S1")
}

func TestChurchHidesNoBuiltin(t *testing.T) {
	s := plainSession()
	_, err := record(s, "%use church; %use lists; %use combinators")
	require.NoError(t, err)
	require.NotEmpty(t, s.engine.Definitions())
	for _, d := range s.engine.Definitions() {
		_, hidden := engine.LookupBuiltin(d.Name)
		assert.False(t, hidden, d.Name)
	}
}
