// Package graphviz writes graphs as DOT, has a child program lay them out, and
// draws the layout.
package graphviz

import (
	"fmt"
	"strings"

	"example.com/srl/display/internal/picture"
)

// maxLabel is the most characters that a label shows.
const maxLabel = 120

// boldWidth is that of a heavy line.
const boldWidth = 2.5

// A Graph is a directed graph of labelled nodes and edges. It may have cycles.
type Graph struct {
	Nodes []Node
	Edges []Edge
	// Ordered keeps the edges out of a node in their order, left to right.
	Ordered bool
	// Sideways runs the edges from left to right instead of downwards.
	Sideways bool

	wholeLabels bool // no label is cut at maxLabel
}

// A Node is a rounded box. Its label may have several lines.
type Node struct {
	Label string
	Tone  Tone
	Bold  bool // with a heavy outline
}

// A Tone is the colour of a node or an edge.
type Tone uint8

// The tones. Focus is for the one node to look at, and Near for what goes with it.
const (
	Plain Tone = iota
	Focus
	Near
	Blue
	Green
	Faint
)

var tones = [...]struct{ fill, line string }{
	Plain: {"#ffffff", "#555555"},
	Focus: {"#ffc53d", "#b35c00"},
	Near:  {"#fff3d1", "#b35c00"},
	Blue:  {"#e1efff", "#1f66b3"},
	Green: {"#dff5e1", "#23803a"},
	Faint: {"#f4f4f4", "#aaaaaa"},
}

// An Edge is an arrow between two nodes, given by their places in Graph.Nodes.
type Edge struct {
	From, To int
	Label    string
	Tone     Tone
	Side     Side
	Bold     bool // with a heavy line
}

// A Side says where an edge leaves its node. Without one, a picture cannot tell
// the left child from the right when either is shared.
type Side string

// The sides. The zero Side leaves it to the layout.
const (
	Left  Side = "sw"
	Right Side = "se"
)

// Add adds a node and returns its place.
func (g *Graph) Add(n Node) int {
	g.Nodes = append(g.Nodes, n)
	return len(g.Nodes) - 1
}

// DOT returns the source of g. It does not end in a line end.
func (g Graph) DOT() string { return g.source(func(label string) string { return label }) }

// source writes g as DOT, with what spell makes of each label.
func (g Graph) source(spell func(label string) string) string {
	var b strings.Builder
	// Without nslimit and mclimit, many edges into one node take minutes.
	b.WriteString("digraph {\n  graph [nodesep=0.22, ranksep=0.26, nslimit=4, mclimit=0.5")
	if g.Ordered {
		b.WriteString(", ordering=out")
	}
	if g.Sideways {
		b.WriteString(", rankdir=LR")
	}
	fmt.Fprintf(&b, `];
  node [shape=box, style="rounded,filled", width=0.36, height=0.36, margin="0.1,0.04",
        fontname=Helvetica, fontsize=14, fillcolor=%q, color=%[2]q];
  edge [arrowsize=0.55, fontname=Helvetica, fontsize=12, color=%[2]q];
`, tones[Plain].fill, tones[Plain].line)
	for i, n := range g.Nodes {
		fmt.Fprintf(&b, "  n%d [%s];\n", i, strings.Join(g.nodeAttributes(n, spell), ", "))
	}
	for _, e := range g.Edges {
		fmt.Fprintf(&b, "  n%d -> n%d", e.From, e.To)
		if attributes := g.edgeAttributes(e, spell); len(attributes) > 0 {
			fmt.Fprintf(&b, " [%s]", strings.Join(attributes, ", "))
		}
		b.WriteString(";\n")
	}
	return b.String() + "}"
}

func (g Graph) nodeAttributes(n Node, spell func(string) string) []string {
	list := []string{"label=" + quote(spell(g.cut(n.Label)))}
	if n.Tone != Plain {
		list = append(list, "fillcolor="+quote(tones[n.Tone].fill), "color="+quote(tones[n.Tone].line))
	}
	if n.Bold {
		list = append(list, fmt.Sprint("penwidth=", boldWidth))
	}
	return list
}

func (g Graph) edgeAttributes(e Edge, spell func(string) string) (list []string) {
	if e.Side != "" {
		list = append(list, "tailport="+string(e.Side))
	}
	if e.Label != "" {
		list = append(list, "label="+quote(spell(g.cut(e.padded()))))
	}
	if e.Tone != Plain {
		list = append(list, "color="+quote(tones[e.Tone].line))
	}
	if e.Bold {
		list = append(list, fmt.Sprint("penwidth=", boldWidth))
	}
	return list
}

// Graphviz reads both backslash escapes and HTML entities in a label.
var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

func quote(text string) string { return `"` + escaper.Replace(text) + `"` }

// padded returns the label with room to keep it off the edge.
func (e Edge) padded() string { return " " + e.Label + " " }

// cut returns what g shows of a label.
func (g Graph) cut(label string) string {
	if g.wholeLabels {
		return picture.Label(label, len(label))
	}
	return picture.Label(label, maxLabel)
}
