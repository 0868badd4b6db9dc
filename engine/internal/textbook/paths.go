package textbook

import (
	"slices"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Stop is a term that some reduction reaches, or an error that it ends in.
type Stop struct {
	Term    *term.Term // nil for an error
	Failure string
	// Moves has one item for each redex, the leftmost outermost first.
	Moves []Move
	// Normal is set if Term has no redex, and Cut if some of its moves are left out.
	Normal, Cut bool
}

// A Move is a step to the stop at that index.
type Move struct {
	Rule string
	To   int
	// Leftmost is set for the step that normal order takes.
	Leftmost bool
}

// A term of more nodes than this is not explored, and nor are a term's redexes past mostMoves.
const largestStop, mostMoves = 1000, 12

// Paths returns at most most of the terms that t reduces to, the nearest first.
// Terms that differ only in bound names are one. Definitions take no steps.
func (c *Calculus) Paths(t *term.Term, withEta bool, most int) []Stop {
	start, names := c.unfoldAll(c.load(t))
	fold := c.folder(names)
	stops := c.explore([]*node{start}, fold, withEta, most)
	if !slices.ContainsFunc(stops, func(s Stop) bool { return s.Normal }) {
		// The normal form may lie past the cut, and it is worth more than a side road.
		if road := c.normalRoad(start, withEta, most); road != nil {
			stops = c.explore(road, fold, withEta, most)
		}
	}
	stops[0].Term = t
	return stops
}

// normalRoad returns the terms from n to its normal form, or nil if they are more than most.
func (c *Calculus) normalRoad(n *node, withEta bool, most int) (road []*node) {
	for len(road) < most && n.size <= largestStop {
		road = append(road, n)
		redex, found := c.next(place{node: n}, Order{Normal, withEta})
		if !found {
			return road
		}
		if c.attempt(func() { n = c.step(redex) }) != nil {
			break
		}
	}
	return nil
}

// explore adds to nodes what they reduce to, breadth first. An error's node is nil.
func (c *Calculus) explore(nodes []*node, fold func(*node) *node, withEta bool, most int) (stops []Stop) {
	for _, n := range nodes {
		stop := Stop{Term: &n.Term}
		if n.size <= largestStop {
			stop.Term = &fold(n).Term
		}
		stops = append(stops, stop)
	}
	for i := 0; i < len(nodes); i++ {
		if nodes[i] == nil {
			continue
		}
		stops[i].Normal = true
		for redex := range c.redexes(nodes[i], withEta) {
			leftmost := stops[i].Normal
			stops[i].Normal = false
			if nodes[i].size > largestStop || len(stops[i].Moves) == mostMoves {
				stops[i].Cut = true
				break
			}
			var next *node
			var stop Stop
			if err := c.attempt(func() { next = c.step(redex) }); err != nil {
				stop.Failure = err.Message
			}
			to := slices.IndexFunc(stops, func(s Stop) bool { return s.Failure == stop.Failure })
			if next != nil {
				to = slices.IndexFunc(nodes, func(n *node) bool { return n != nil && c.alike(n, next) })
			}
			if to < 0 && (len(nodes) == most || next != nil && next.size > largestStop) {
				stops[i].Cut = true
				continue
			}
			if to < 0 {
				if next != nil {
					stop.Term = &fold(next).Term
				}
				to, nodes, stops = len(nodes), append(nodes, next), append(stops, stop)
			}
			stops[i].Moves = append(stops[i].Moves, Move{redex.ruleName(), to, leftmost})
		}
	}
	return stops
}

// step returns the whole term after a contraction, with definitions written out.
func (c *Calculus) step(redex place) *node {
	n, _ := c.unfoldAll(c.whole(c.contract(redex)))
	return n
}

// folder returns a function that puts back those of the names that stand for closed terms.
func (c *Calculus) folder(names []*node) (fold func(*node) *node) {
	meanings, bound := map[*node]*node{}, map[*name]int{}
	for _, leaf := range names {
		if meanings[leaf] == nil {
			meanings[leaf], _ = c.unfoldAll(leaf)
		}
	}
	fold = meter.Recursive(c.meter, func(n *node) *node {
		if n == nil || n.left == nil {
			return n
		}
		for _, leaf := range names {
			if n.free.Sign() == 0 && bound[leaf.name] == 0 && c.alike(n, meanings[leaf]) {
				return leaf
			}
		}
		bound[n.name]++
		defer func() { bound[n.name]-- }()
		return c.with(n, fold(n.left), fold(n.right))
	})
	return fold
}
