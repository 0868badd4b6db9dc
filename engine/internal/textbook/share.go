package textbook

import (
	"math/big"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// Call by need is normal order with sharing. Before a redex is contracted, each operand that has work left
// in it becomes a thunk. All the copies of a thunk are one node, and a step inside one is taken in them all:
//
//	(λx.x x) ((λy.y) z)  →  ⟨(λy.y) z⟩ ⟨(λy.y) z⟩  →  z z
//
// As on the fast machine, a λ is a value and is copied, and a list shares its items.

// contractShared is contract for call by need. The place that it returns holds all that has changed.
func (c *Calculus) contractShared(p place) place {
	redex := new(*p.node)
	redex.isThunk = false // The result of ? holds the redex itself.
	return c.update(p, c.contract(place{c.shareOperands(redex), p.path}).node)
}

func (c *Calculus) shareOperands(n *node) *node {
	if n.Kind != term.Apply {
		return n
	}
	return c.with(n, c.shareOperands(n.left), c.share(n.right))
}

// shareNode returns n in a form that can be copied without copying its work.
func (c *Calculus) shareNode(n *node) *node {
	switch {
	case n.isThunk || n.has&anyRedex == 0 || c.namesLambda(n):
		return n
	case n.isFunction():
		return c.shareOperands(n)
	case n.Kind == term.Cons:
		return c.with(n, c.share(n.left), c.share(n.right))
	}
	thunk := new(*n)
	thunk.isThunk = true
	thunk.has |= anyThunk
	return thunk
}

func (c *Calculus) namesLambda(n *node) bool {
	return n.Kind == term.Defined && c.program.Def(&n.Term).Body.Kind == term.Lambda
}

// succeed returns what stands for old, now that it is rewritten to n. A thunk stays one while it has work left.
func (c *Calculus) succeed(old, n *node) *node {
	if old.isThunk && n != old {
		n = c.share(n)
		old.successor = n
	}
	return n
}

// update puts n in the place of p's node, and does the same in every copy of the thunks around p.
// The place that it returns holds all that has changed.
func (c *Calculus) update(p place, n *node) place {
	updated := map[*node]*node{}
	var refresh func(*node) *node
	refresh = meter.Recursive(c.meter, func(old *node) *node {
		if !old.hasThunk() || len(updated) == 0 {
			return old
		}
		if updated[old] == nil {
			updated[old] = c.succeed(old, c.with(old, refresh(old.left), refresh(old.right)))
		}
		return updated[old]
	})
	for old, path := p.node, p.path; ; old, path = path.parent, path.path {
		c.meter.Check()
		n = c.succeed(old, n)
		if old.isThunk {
			updated[old] = n
		}
		switch {
		case !path.passesThunk():
			return place{n, path}
		case path.onRight:
			n = c.with(path.parent, refresh(path.parent.left), n)
		default:
			n = c.with(path.parent, n, refresh(path.parent.right))
		}
	}
}

// substituteInThunk keeps the copies of a thunk one node.
func (c *Calculus) substituteInThunk(s substitution) *node {
	if c.substituted[s] == nil {
		inside := new(*s.y)
		inside.isThunk = false
		c.substituted[s] = c.succeed(s.y, c.replace(s.in(inside)))
	}
	return c.substituted[s]
}

// obstacleToCopies is obstacle for the other copies of the name at p, whose symbols a λ round them may capture.
func (c *Calculus) obstacleToCopies(p place) (lambda place, avoid *big.Int, found bool) {
	if p.rule != unfolding || !p.path.passesThunk() {
		return place{}, nil, false
	}
	symbols := c.body(c.program.Def(&p.Term)).free
	for !p.isThunk && p.path.passesThunk() {
		p = c.up(p)
	}
	thunk := p.node
	if !thunk.isThunk || symbols.Sign() == 0 {
		return place{}, nil, false
	}
	for p.path.passesThunk() {
		p = c.up(p)
	}
	for q := range c.searchOnce(p, (*node).hasThunk) {
		if q.Kind != term.Lambda || symbols.Bit(q.name.index) == 0 {
			continue
		}
		for inner := range c.searchOnce(q, (*node).hasThunk) {
			if inner.node == thunk {
				return q, symbols, true
			}
		}
	}
	return place{}, nil, false
}

func (n *node) hasThunk() bool { return n != nil && n.has&anyThunk != 0 }
