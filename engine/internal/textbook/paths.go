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
}

// Paths returns at most most of the terms that t reduces to, the nearest first.
// Terms that differ only in bound names are one. Definitions take no steps.
func (c *Calculus) Paths(t *term.Term, withEta bool, most int) []Stop {
	const largest, mostMoves = 1000, 12
	start, names := c.unfoldAll(c.load(t))
	nodes, stops := []*node{start}, []Stop{{Term: t}}
	fold := c.folder(names)
	for i := 0; i < len(nodes); i++ {
		if nodes[i] == nil {
			continue
		}
		stops[i].Normal = true
		for redex := range c.redexes(nodes[i], withEta) {
			stops[i].Normal = false
			if nodes[i].size > largest || len(stops[i].Moves) == mostMoves {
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
			if to < 0 && (len(nodes) == most || next != nil && next.size > largest) {
				stops[i].Cut = true
				continue
			}
			if to < 0 {
				if next != nil {
					stop.Term = &fold(next).Term
				}
				to, nodes, stops = len(nodes), append(nodes, next), append(stops, stop)
			}
			stops[i].Moves = append(stops[i].Moves, Move{redex.ruleName(), to})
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
