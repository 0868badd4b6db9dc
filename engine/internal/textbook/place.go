package textbook

import (
	"iter"
	"slices"
)

// A place is a node and the way back from it to the whole term. To rewrite a
// part is to put another node in its place, which costs nothing until the whole
// is wanted.
type place struct {
	*node
	path *frame
}

// A frame is one step of the way back. The child of parent on that side may be out of date.
type frame struct {
	parent  *node
	onRight bool
	// besideThunk is set if there is a thunk on the other side, here or further back.
	besideThunk bool
	path        *frame
}

// passesThunk reports whether there is a thunk off the way back from f, which may be nil.
func (f *frame) passesThunk() bool { return f != nil && f.besideThunk }

func (f *frame) child() *node {
	if f.onRight {
		return f.parent.right
	}
	return f.parent.left
}

func (p place) intoLeft() place {
	return place{p.left, &frame{p.node, false, p.right.hasThunk() || p.path.passesThunk(), p.path}}
}

func (p place) intoRight() place {
	return place{p.right, &frame{p.node, true, p.left.hasThunk() || p.path.passesThunk(), p.path}}
}

func (c *Calculus) up(p place) place {
	c.meter.Check()
	f := p.path
	if f.onRight {
		return place{c.with(f.parent, f.parent.left, p.node), f.path}
	}
	return place{c.with(f.parent, p.node, f.parent.right), f.path}
}

// upTo climbs to the place above p that has that path.
func (c *Calculus) upTo(p place, path *frame) place {
	for p.path != path {
		p = c.up(p)
	}
	return p
}

func (c *Calculus) whole(p place) *node { return c.upTo(p, nil).node }

// retrace returns the place in root that lies where p does in its own term.
func retrace(p place, root *node) place {
	var turns []bool
	for f := p.path; f != nil; f = f.path {
		turns = append(turns, f.onRight)
	}
	p = place{node: root}
	for _, right := range slices.Backward(turns) {
		if right {
			p = p.intoRight()
		} else {
			p = p.intoLeft()
		}
	}
	return p
}

// search yields the places in and below start, leftmost and outermost first. It
// enters only the nodes that pass test.
func (c *Calculus) search(start place, test func(*node) bool) iter.Seq[place] {
	return func(yield func(place) bool) {
		for pending := []place{start}; len(pending) > 0; {
			c.meter.Check()
			p := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if !test(p.node) {
				continue
			}
			if !yield(p) {
				return
			}
			if p.right != nil {
				pending = append(pending, p.intoRight())
			}
			if p.left != nil {
				pending = append(pending, p.intoLeft())
			}
		}
	}
}

// searchOnce is search, with only the first place of a node that stands in several.
func (c *Calculus) searchOnce(start place, test func(*node) bool) iter.Seq[place] {
	seen := map[*node]bool{}
	return c.search(start, func(n *node) bool {
		isNew := !seen[n]
		seen[n] = true
		return isNew && test(n)
	})
}

// redexes yields the place of every redex of n.
func (c *Calculus) redexes(n *node, withEta bool) iter.Seq[place] {
	wanted := Order{Strategy: Normal, Eta: withEta}.wanted()
	return func(yield func(place) bool) {
		for p := range c.search(place{node: n}, func(n *node) bool { return n.has&wanted != 0 }) {
			if p.isRedex(withEta) && !yield(p) {
				return
			}
		}
	}
}

func (n *node) isRedex(withEta bool) bool { return n.rule != nil && (withEta || n.rule != eta) }
