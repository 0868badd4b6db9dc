package display

import (
	"example.com/srl/display/internal/graphviz"
	"example.com/srl/display/internal/latex"
	"example.com/srl/display/internal/picture"
	"example.com/srl/engine/term"
)

const (
	maxNodeLabel = 24
	// Layout takes minutes where every level of a deep graph points to one node.
	maxGraphDepth  = 32
	maxLeafParents = 3
)

// termGraph returns the graph of root, breadth first, with … for whatever lies
// too deep or beyond limit nodes. A shared leaf is drawn again after a few
// parents, since many edges into one node tangle the picture.
func termGraph(root, redex *term.Term, limit int) (g graphviz.Graph, cut bool) {
	g.Ordered = true
	var terms []*term.Term // the term at each node; nil for …
	var depths []int
	places, parents := map[*term.Term]int{}, map[*term.Term]int{}
	place := func(t *term.Term, depth int) int {
		isLeaf := len(children(t)) == 0
		parents[t]++
		if isLeaf && parents[t] > maxLeafParents {
			delete(places, t)
			parents[t] = 1
		}
		if known, ok := places[t]; ok {
			g.Nodes[known].Bold = true
			return known
		}
		node := graphviz.Node{Label: picture.Label(nodeLabel(t), maxNodeLabel)}
		if !isLeaf && (len(terms) >= limit || depth >= maxGraphDepth) {
			node, t, cut = graphviz.Node{Label: "…", Tone: graphviz.Faint}, nil, true
		} else {
			places[t] = len(terms)
		}
		terms, depths = append(terms, t), append(depths, depth)
		return g.Add(node)
	}
	place(root, 0)
	for from := 0; from < len(terms); from++ {
		if terms[from] == nil {
			continue
		}
		for _, child := range children(terms[from]) {
			g.Edges = append(g.Edges, graphviz.Edge{From: from, To: place(child, depths[from]+1)})
		}
	}
	for i, t := range terms {
		if t != nil && t == redex {
			highlight(g, i)
		}
	}
	tellSides(g)
	return g, cut
}

// highlight colours the node top, and more lightly all that it leads to.
func highlight(g graphviz.Graph, top int) {
	g.Nodes[top].Tone = graphviz.Focus
	for todo := []int{top}; len(todo) > 0; todo = todo[1:] {
		for i, e := range g.Edges {
			if e.From != todo[0] {
				continue
			}
			g.Edges[i].Tone = graphviz.Near
			if g.Nodes[e.To].Tone == graphviz.Plain {
				g.Nodes[e.To].Tone, todo = graphviz.Near, append(todo, e.To)
			}
		}
	}
}

// tellSides makes a pair of edges leave from the left and right corners where
// either leads to a shared node, which the layout may put anywhere.
func tellSides(g graphviz.Graph) {
	for i := 1; i < len(g.Edges); i++ {
		left, right := &g.Edges[i-1], &g.Edges[i]
		if left.From == right.From && (g.Nodes[left.To].Bold || g.Nodes[right.To].Bold) {
			left.Side, right.Side = graphviz.Left, graphviz.Right
		}
	}
}

func children(t *term.Term) []*term.Term {
	switch t.Kind {
	case term.Apply, term.Cons, term.Let:
		return []*term.Term{t.Left, t.Right}
	case term.Lambda, term.Indirect, term.Rename:
		return []*term.Term{t.Left}
	}
	return nil
}

// nodeLabel follows the table of node types in the 1984 paper.
func nodeLabel(t *term.Term) string {
	switch t.Kind {
	case term.Nil:
		return "[]"
	case term.Apply:
		return ":"
	case term.Lambda:
		return "λ" + t.Atom.Name
	case term.Indirect:
		return "@"
	case term.Cons:
		return ","
	case term.Rename:
		return "{" + t.Right.Direct().Atom.Name + "/" + t.Atom.Name + "}"
	case term.Let:
		return "let " + t.Atom.Name
	case term.Number:
		if n := t.Atom.Value; n.Bits() > 64 {
			return "≈" + latex.Rounded(n, 6)
		}
		return t.Atom.Value.String()
	}
	return t.Atom.Name
}
