package graphviz

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/srl/display/internal/picture"
)

func TestEnvelopeHasTheWidestOfEachLine(t *testing.T) {
	version := func(node, edge string) Graph {
		return Graph{Nodes: []Node{{Label: node}}, Edges: []Edge{{Label: edge}}}
	}
	long := strings.Repeat("w", 2*maxLabel)
	g := Envelope([]Graph{version("a", ""), version("a\n"+long, "1"), version("abc\nb\nc", "")})
	assert.Equal(t, "abc\n"+long+"\nc", g.Nodes[0].Label)
	assert.Equal(t, "1", g.Edges[0].Label)
	assert.Contains(t, g.DOT(), long+`\nc"`)
}

// testRedrawn needs the real srl-dot on the PATH.
func testRedrawn(t *testing.T) {
	full := Graph{
		Nodes: []Node{{Label: "a\nfirst"}, {Label: "b\n" + `<&\`}, {Label: "c"}},
		Edges: []Edge{{From: 1, To: 2, Label: "p"}, {From: 0, To: 2, Label: "q"}, {From: 0, To: 1, Label: "r"}, {From: 0, To: 2, Label: "s"}},
	}
	early := Graph{Nodes: []Node{{Label: "a", Tone: Focus}, {Label: "b"}, {Label: "c"}}, Edges: slices.Clone(full.Edges)}
	early.Edges[1].Label = ""
	layouts, err := LayOut(t.Context(), Envelope([]Graph{early, full}))
	require.NoError(t, err)

	type text struct {
		Y     string `xml:"y,attr"`
		X     string `xml:"x,attr"`
		Words string `xml:",chardata"`
	}
	texts := func(image picture.Image, err error) []text {
		require.NoError(t, err)
		var svg struct {
			Texts []text `xml:"g>g>text"`
		}
		require.NoError(t, xml.Unmarshal(image.SVG, &svg))
		return svg.Texts
	}
	laidOut := texts(layouts[0].drawn(Envelope([]Graph{early, full})).RenderSVG(t.Context()))
	require.Len(t, laidOut, 9)
	assert.Equal(t, laidOut, texts(layouts[0].Redrawn(full).RenderSVG(t.Context())))
	known := slices.DeleteFunc(laidOut, func(each text) bool { return slices.Contains([]string{"first", `<&\`, "q"}, each.Words) })
	assert.Equal(t, known, texts(layouts[0].Redrawn(early).RenderSVG(t.Context())))
}
