package display

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/display/internal/graphviz"
	"example.com/srl/engine"
	"example.com/srl/internal/english"
)

// Paths draws every way to reduce a term. The normal form is green and the steps
// of normal order are blue. The plain text is a table of the terms and their steps.
func (s Style) Paths(ctx context.Context, paths engine.Paths) (Bundle, error) {
	g, err := s.forRich().pathGraph(ctx, paths)
	if err != nil {
		return Bundle{}, err
	}
	b, err := s.diagram(ctx, g, "Every way to reduce a term")
	if err != nil {
		return Bundle{}, err
	}
	table := pathTable(paths)
	if slices.ContainsFunc(paths.Stops, func(stop engine.Stop) bool { return stop.Cut }) {
		b.Notes = append(b.Notes, "the paths are cut at "+english.Count(len(paths.Stops), "term")+"; … marks the steps left out, and --show=N draws N terms")
	}
	text, err := s.forPlain().Table(ctx, table)
	b.Plain = text.Plain
	return b, err
}

func pathTable(paths engine.Paths) Table {
	table := Table{Notation: paths.Notation, whole: true}
	for i, stop := range paths.Stops {
		content, moves := Text("error: "+stop.Failure), []string(nil)
		if stop.Term != nil {
			content = Term(stop.Term, nil)
		}
		for _, move := range stop.Moves {
			moves = append(moves, fmt.Sprint(move.Rule, " → ", move.To))
		}
		if stop.Cut {
			moves = append(moves, "…")
		}
		if stop.Normal {
			moves = append(moves, "normal form")
		}
		table.Rows = append(table.Rows, []Cell{faint(strconv.Itoa(i)), content, Text(strings.Join(moves, ", "))})
	}
	return table
}

func (s Style) pathGraph(ctx context.Context, paths engine.Paths) (g graphviz.Graph, err error) {
	for _, stop := range paths.Stops {
		node := graphviz.Node{Label: "error: " + stop.Failure, Tone: graphviz.Near}
		if stop.Term != nil {
			const longest = 130 // bytes
			node.Tone = graphviz.Plain
			node.Label, _, err = s.printer(paths.Notation, longest).Text(ctx, stop.Term)
			if err != nil {
				return g, err
			}
		}
		node.Label = folded(node.Label)
		if stop.Normal {
			node.Tone, node.Bold = graphviz.Green, true
		}
		g.Add(node)
	}
	g.Sideways = widestRow(paths) > widestDownwards
	normalOrder := map[int]bool{}
	for i := 0; !normalOrder[i] && len(paths.Stops[i].Moves) > 0 && paths.Stops[i].Moves[0].Leftmost; i = paths.Stops[i].Moves[0].To {
		normalOrder[i] = true
	}
	for i, stop := range paths.Stops {
		for _, move := range stop.Moves {
			edge := graphviz.Edge{From: i, To: move.To}
			if move.Rule != "β" {
				edge.Label = move.Rule
			}
			if move.Leftmost && normalOrder[i] {
				edge.Tone = graphviz.Blue
			}
			g.Edges = append(g.Edges, edge)
		}
		if stop.Cut {
			g.Edges = append(g.Edges, graphviz.Edge{From: i, To: g.Add(graphviz.Node{Label: "…", Tone: graphviz.Faint}), Tone: graphviz.Faint})
		}
	}
	return g, nil
}

// widestDownwards is the most terms that fit side by side. More are stacked instead.
const widestDownwards = 5

// widestRow returns the most terms that lie the same number of steps from the start.
func widestRow(paths engine.Paths) (widest int) {
	reached := map[int]bool{0: true}
	for row := []int{0}; row != nil; {
		var next []int
		for _, i := range row {
			for _, move := range paths.Stops[i].Moves {
				if !reached[move.To] {
					reached[move.To], next = true, append(next, move.To)
				}
			}
		}
		widest, row = max(widest, len(row)), next
	}
	return widest
}

// folded breaks a long label before brackets, so that a row of terms fits the page.
func folded(label string) string {
	const width = 32
	var lines strings.Builder
	length, previous := 0, ' '
	for _, r := range label {
		length++
		if length > width && (previous == ' ' || previous == ')' && r != ')' && r != ' ') {
			lines.WriteByte('\n')
			length = 0
		}
		lines.WriteRune(r)
		previous = r
	}
	return lines.String()
}
