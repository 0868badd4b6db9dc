package display

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

func TestPathGraphShowsCyclesTheNormalFormAndTheCut(t *testing.T) {
	named := func(name string) *term.Term { return term.NewVar(&term.Atom{Name: name}) }
	g, err := Style{}.pathGraph(t.Context(), engine.Paths{Stops: []engine.Stop{
		{Term: named("a"), Moves: []engine.Move{{Rule: "β", To: 1, Leftmost: true}, {Rule: "η", To: 0}}, Cut: true},
		{Term: named("b"), Normal: true},
	}})
	require.NoError(t, err)
	assert.Equal(t, []graphviz.Node{{Label: "a"}, {Label: "b", Tone: graphviz.Green, Bold: true}, {Label: "…", Tone: graphviz.Faint}}, g.Nodes)
	assert.Equal(t, []graphviz.Edge{{To: 1, Tone: graphviz.Blue}, {Label: "η"}, {To: 2, Tone: graphviz.Faint}}, g.Edges)
}
