package graphviz

import (
	"fmt"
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
	l.Nodes, l.Edges = slices.Clone(l.Nodes), slices.Clone(l.Edges)
	for i, n := range version.Nodes {
		l.Nodes[i] = l.Nodes[i].restyled(n.Label, tones[n.Tone].line, tones[n.Tone].fill, n.Bold)
	}
	// Graphviz keeps the order of the nodes, but of edges only among those with the same ends.
	places := map[[2]int][]int{}
	for i, e := range l.Edges {
		ends := [2]int{e.Tail, e.Tip}
		places[ends] = append(places[ends], i)
	}
	for _, e := range version.Edges {
		ends := [2]int{e.From, e.To}
		i := places[ends][0]
		places[ends] = places[ends][1:]
		l.Edges[i] = l.Edges[i].restyled(e.Label, tones[e.Tone].line, tones[e.Tone].line, e.Bold)
	}
	return l.picture()
}

// restyled returns e with other colours, and with the lines of label in the place of its own.
func (e element) restyled(label, line, fill string, isBold bool) element {
	width := 1.0
	if isBold {
		width = boldWidth
	}
	outline := []operation{{Op: "c", Color: line}, {Op: "C", Color: fill}, {Op: "S", Style: fmt.Sprintf("setlinewidth(%g)", width)}}
	for _, op := range slices.Concat(e.Shape, e.Head) {
		if op.Points != nil {
			outline = append(outline, op)
		}
	}
	var text []operation
	lines := strings.Split(picture.Label(label, len(label)), "\n")
	for _, op := range e.Label {
		if op.Op == "T" && (label == "" || len(lines) == 0) {
			break
		}
		if op.Op == "T" {
			op.Text, lines = strings.ReplaceAll(lines[0], `\`, `\\`), lines[1:]
		}
		text = append(text, op)
	}
	return element{Shape: outline, Label: text}
}
