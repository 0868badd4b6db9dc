package graphviz

import (
	"slices"
	"strings"

	"example.com/srl/display/internal/picture"
)

// Envelope returns a graph whose layout has room for each of the versions. Those must
// have the same nodes and edges, and may differ in their labels and tones.
func Envelope(versions []Graph) Graph {
	g := versions[0]
	g.Nodes, g.Edges, g.wholeLabels = slices.Clone(g.Nodes), slices.Clone(g.Edges), true
	for _, version := range versions[1:] {
		for i, n := range version.Nodes {
			g.Nodes[i].Label = widestLines(g.Nodes[i].Label, n.Label)
		}
		for i, e := range version.Edges {
			g.Edges[i].Label = widestLines(g.Edges[i].Label, e.Label)
		}
	}
	return g
}

// widestLines returns the label that has the wider of each pair of lines.
func widestLines(a, b string) string {
	if strings.HasPrefix(a, b) {
		return a
	}
	lines := strings.Split(a, "\n")
	for i, line := range strings.Split(b, "\n") {
		switch {
		case i == len(lines):
			lines = append(lines, line)
		case picture.TextWidth(1, line) > picture.TextWidth(1, lines[i]):
			lines[i] = line
		}
	}
	return strings.Join(lines, "\n")
}

// Redrawn draws a version of a graph in the layout of its Envelope.
func (l Layout) Redrawn(version Graph) picture.Picture {
	version.wholeLabels = true
	return l.drawn(version)
}
