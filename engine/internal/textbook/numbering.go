package textbook

import (
	"slices"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// lineWithThunks is line for call by need. It marks the redex in every copy, and numbers the thunks that
// stand in several places. A thunk keeps its number as it is reduced, if the lines are asked for in order.
func (c *Calculus) lineWithThunks(rule string, p place) Line {
	terms, uses := map[*node]*term.Term{}, map[*node]int{}
	var thunks []*node
	remember := func(n *node, t *term.Term) {
		if n.isThunk {
			terms[n], uses[n], thunks = t, 1, append(thunks, n)
		}
	}
	var write func(*node) *term.Term
	write = meter.Recursive(c.meter, func(n *node) *term.Term {
		switch {
		case n == nil:
			return nil
		case !n.hasThunk():
			return &n.Term
		case terms[n] != nil:
			uses[n]++
			return terms[n]
		}
		t := n.withChildren(write(n.left), write(n.right))
		remember(n, t)
		return t
	})
	line := Line{Rule: rule, Redex: p.withChildren(write(p.left), write(p.right)), Shared: map[*term.Term]int{}}
	line.Term = line.Redex
	remember(p.node, line.Redex)
	for f := p.path; f != nil; f = f.path {
		if f.onRight {
			line.Term = f.parent.withChildren(write(f.parent.left), line.Term)
		} else {
			line.Term = f.parent.withChildren(line.Term, write(f.parent.right))
		}
		remember(f.parent, line.Term)
	}

	for i, thunk := range c.numbered {
		for thunk != nil && uses[thunk] == 0 {
			thunk = thunk.successor
		}
		c.numbered[i] = thunk
	}
	for _, thunk := range thunks {
		if uses[thunk] > 1 {
			line.Shared[terms[thunk]] = c.numberOf(thunk)
		}
	}
	return line
}

// withChildren returns a new term like n.
func (n *node) withChildren(left, right *term.Term) *term.Term {
	t := n.Term
	t.Left, t.Right = left, right
	return &t
}

// numberOf counts from 1.
func (c *Calculus) numberOf(thunk *node) int {
	if !slices.Contains(c.numbered, thunk) {
		c.numbered = append(c.numbered, thunk)
	}
	return slices.Index(c.numbered, thunk) + 1
}
