package textbook

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// Arithmetic on a list that is written out takes one step, which leaves the work on the items to be done:
//
//	[1, 2] + [10, 20] → [1 + 10, 2 + 20]
//	2*[a, b] → [2*a, 2*b]
//	exp([a, b]) → [exp(a), exp(b)]

// readyForItems reports whether it is settled how arithmetic on a list pairs its operands' items.
func (c *Calculus) readyForItems(args []*node) bool {
	if len(args) == 1 {
		return true
	}
	_, knowsLeft := c.depth(args[0])
	_, knowsRight := c.depth(args[1])
	return knowsLeft && (knowsRight || !args[0].isList()) || knowsRight && !args[1].isList()
}

// depth is that of a list's first item, plus one. While it is not known, it is the least that it can be.
func (c *Calculus) depth(n *node) (depth int, known bool) {
	for ; n.Kind == term.Cons; n = n.left {
		depth++
	}
	if n.Kind == term.Nil {
		return depth + 1, true
	}
	return depth, c.isSettled(n)
}

// itemwise returns what the arithmetic n becomes, of whose operands one at least is a list.
func (c *Calculus) itemwise(n *node) *node {
	c.program.CheckItemwise(n.row, n.Pos)
	if result := c.pairItems(n); result != nil {
		return result
	}
	if result := c.evaluate(n); result != nil {
		return result
	}
	f, args := c.builtin(n.row), n.arguments()
	if len(args) == 1 {
		return c.apply(c.builtin(library.Map), f, args[0])
	}
	call := c.cons(f, c.cons(args[0], c.cons(args[1], c.load(term.NewList()))))
	return c.apply(c.builtin(library.Broadcast), call, args[0], args[1])
}

// pairItems broadcasts by one level. It returns nil if that takes the library's
// definition: a list is not written out, or the lengths differ.
func (c *Calculus) pairItems(n *node) *node {
	args := n.arguments()
	a, b := args[0], args[len(args)-1]
	operate := func(x, y *node) *node {
		if len(args) == 1 {
			return c.with(n, n.left, x)
		}
		return c.with(n, c.with(n.left, n.left.left, x), y)
	}
	overLeft, overRight := func(x *node) *node { return operate(x, b) }, func(y *node) *node { return operate(a, y) }
	xs, restOfA := a.items()
	ys, restOfB := b.items()
	depthOfA, _ := c.depth(a)
	depthOfB, _ := c.depth(b)
	switch {
	case (len(args) == 1 || !b.isList()) && restOfA.mayBecomeList():
		return c.mapItems(a, overLeft)
	case !a.isList() && restOfB.mayBecomeList():
		return c.mapItems(b, overRight)
	case restOfA.Kind != term.Nil || restOfB.Kind != term.Nil:
		return nil
	case depthOfA > depthOfB:
		return c.mapItems(a, overLeft)
	case depthOfA < depthOfB:
		return c.mapItems(b, overRight)
	case len(xs) == 1:
		xs = slices.Repeat(xs, len(ys))
	case len(ys) == 1:
		ys = slices.Repeat(ys, len(xs))
	case len(xs) != len(ys):
		return nil
	}
	list := restOfA
	for i := len(xs) - 1; i >= 0; i-- {
		list = c.cons(operate(xs[i], ys[i]), list)
	}
	return list
}

// items returns the items of a list as far as it is written out, and what follows them.
func (n *node) items() (items []*node, rest *node) {
	for ; n.Kind == term.Cons; n = n.right {
		items = append(items, n.left)
	}
	return items, n
}

func (n *node) mayBecomeList() bool { return n.isList() || n.has&anyRedex != 0 }
