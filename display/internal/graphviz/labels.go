package graphviz

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"example.com/srl/display/internal/picture"
)

// standIn returns a label that takes as much room as another. Graphviz has no fonts, and knows the
// widths only of ASCII, so it lays out stand-ins and we write the real labels in their place.
func standIn(label string) string {
	wide, narrow := picture.TextWidth(1, "n"), picture.TextWidth(1, "i")
	lines := strings.Split(label, "\n")
	for i, line := range lines {
		width := picture.TextWidth(1, line)
		wides := int(width / wide)
		// Graphviz would give an empty line no place.
		narrows := max(1-wides, int(math.Ceil(math.Mod(width.Points(), wide.Points())/narrow.Points())))
		lines[i] = strings.Repeat("n", wides) + strings.Repeat("i", narrows)
	}
	return strings.Join(lines, "\n")
}

// isOf reports whether l has the nodes and edges of g.
func (l Layout) isOf(g Graph) bool {
	wanted, given := map[[2]int]int{}, map[[2]int]int{}
	for _, e := range g.Edges {
		wanted[[2]int{e.From, e.To}]++
	}
	for _, e := range l.Edges {
		given[[2]int{e.Tail, e.Tip}]++
	}
	return len(l.Nodes) == len(g.Nodes) && maps.Equal(wanted, given)
}

// drawn draws l with the labels and tones of g.
func (l Layout) drawn(g Graph) picture.Picture {
	l.Nodes, l.Edges = slices.Clone(l.Nodes), slices.Clone(l.Edges)
	for i, n := range g.Nodes {
		l.Nodes[i] = l.Nodes[i].restyled(g.cut(n.Label), tones[n.Tone].line, tones[n.Tone].fill, n.Bold)
	}
	// Graphviz keeps the order of the nodes, but of edges only among those with the same ends.
	places := map[[2]int][]int{}
	for i, e := range l.Edges {
		ends := [2]int{e.Tail, e.Tip}
		places[ends] = append(places[ends], i)
	}
	for _, e := range g.Edges {
		ends := [2]int{e.From, e.To}
		i := places[ends][0]
		places[ends] = places[ends][1:]
		l.Edges[i] = l.Edges[i].restyled(g.cut(e.padded()), tones[e.Tone].line, tones[e.Tone].line, e.Bold)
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
	lines := strings.Split(label, "\n")
	for _, op := range e.Label {
		if op.Op == "T" && len(lines) == 0 {
			break
		}
		if op.Op == "T" {
			op.Text, lines = lines[0], lines[1:]
		}
		text = append(text, op)
	}
	return element{Shape: outline, Label: text}
}
