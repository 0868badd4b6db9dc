package textbook

import (
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func isArithmetic(row *library.Row) bool { return row.Compute != nil || row.Accepts != 0 }

// ready reports whether a built-in can act on its arguments, if only by failing.
func (c *Calculus) ready(row *library.Row, args []*node) bool {
	if isArithmetic(row) {
		return c.readyToCompute(row, args)
	}
	for i, demand := range row.Demands {
		isClosedNumber := args[i].closed != nil && demand.TakesClosedForm()
		if demand != library.Lazy && !args[i].isValue() && !isClosedNumber {
			return false
		}
	}
	switch {
	case asksKind(row):
		return c.isSettled(args[0])
	case row.Complains != nil:
		return row.Complaint(&args[0].Term) != nil
	case takesOneStep(row):
		return !slices.ContainsFunc(args, func(arg *node) bool { return !c.isFinished(arg) })
	}
	return true
}

func (c *Calculus) readyToCompute(row *library.Row, args []*node) bool {
	if goesByItems(row, args) {
		return c.readyForItems(args)
	}
	a, b := args[0], args[len(args)-1]
	switch {
	case slices.ContainsFunc(args, func(n *node) bool { return n.isValue() && n.Kind != term.Number }):
		return true
	case (a.has|b.has)&anyRedex != 0:
		return false
	}
	return a.isValue() && b.isValue() || row == library.Quo && b.operand() == library.Zero ||
		row.Identity(a.operand(), b.operand()) != library.NoIdentity || c.folds(row, a, b)
}

// goesByItems reports whether row is arithmetic, and args hold a list but no function.
func goesByItems(row *library.Row, args []*node) bool {
	isWrong := func(n *node) bool { return n.isValue() && n.isFunction() }
	return row.Compute != nil && slices.ContainsFunc(args, (*node).isList) && !slices.ContainsFunc(args, isWrong)
}

func (n *node) operand() library.Operand {
	if n.Kind == term.Number {
		return library.OperandOf(n.Atom.Value)
	}
	return library.Other
}

// delta carries out a built-in or a selection.
func (c *Calculus) delta(n *node) *node {
	if n.rule == selection {
		return c.selectItem(n.left.Atom.Value, n.right)
	}
	row, args := n.row, n.arguments()
	first, last := args[0], args[len(args)-1]
	if goesByItems(row, args) {
		return c.itemwise(n)
	}
	for i, demand := range row.Demands {
		if row.Compute != nil {
			demand = library.Tree
		}
		if args[i].isValue() && !args[i].meets(demand) {
			panic(row.Wants(row.Demands[i], c.misplaced(args[i])))
		}
	}
	switch {
	case isArithmetic(row):
		return c.compute(row, first, last)
	case row == library.Nil:
		return c.truth(first.Kind == term.Nil)
	case (row == library.Head || row == library.Tail) && first.Kind == term.Nil:
		panic(row.Empty())
	case row == library.Head:
		return first.left
	case row == library.Tail:
		return first.right
	case row == library.Cons:
		return c.cons(first, last)
	case row == library.Fix:
		return c.apply(first, n)
	case asksKind(row):
		return c.answerKind(row, first)
	case row.Complains != nil:
		panic(row.Complaint(&first.Term))
	case row.Fails != nil:
		panic(row.Fails)
	case takesOneStep(row):
		if result := c.evaluate(n); result != nil {
			return result
		}
	}
	return c.apply(c.body(c.program.Source(row)), args...)
}

func (c *Calculus) compute(row *library.Row, a, b *node) *node {
	switch row.Identity(a.operand(), b.operand()) {
	case library.First:
		return a
	case library.Second:
		return b
	case library.ExactOne:
		return c.number(num.Int(1))
	}
	if a.closed != nil || b.closed != nil {
		return c.fold(row, a, b)
	}
	x, y := a.Atom.Value, b.Atom.Value
	if row.Arity() == 1 {
		y = num.Int(0)
	}
	if row.Accepts != 0 {
		return c.truth(arith.Compare(c.meter, x, y)&row.Accepts != 0)
	}
	const wordBits = 64
	bits := float64(x.Bits() + y.Bits())
	if power := y.Float64(); row == library.Expt && y.IsExact() {
		bits *= max(power, -power, 1)
	}
	c.spend(int(min(bits/wordBits, hugeSize)))
	return c.number(row.Compute(c.meter, x, y))
}

func (c *Calculus) truth(yes bool) *node {
	if yes {
		return c.body(c.program.Source(library.True))
	}
	return c.body(c.program.Source(library.False))
}

// selectItem goes as far along the list as it is written out.
func (c *Calculus) selectItem(index num.Number, list *node) *node {
	if !list.isList() {
		panic(library.NotSelectable(index, c.misplaced(list)).
			Hinting("a number is not a Church numeral: after %%use church, write TWO or church(2)"))
	}
	position := library.Position(index)
	for ; list.Kind == term.Cons; list, position = list.right, position-1 {
		if position == 1 {
			return list.left
		}
	}
	if list.Kind == term.Nil {
		panic(library.NoItem(index, library.Position(index)-position))
	}
	return c.apply(c.number(num.Int(position)), list)
}

func (n *node) meets(demand library.Demand) bool {
	if n.Kind == term.Number {
		return demand.MetBy(n.Atom.Value)
	}
	return demand == library.Lazy || (demand == library.List || demand == library.Tree) && n.isList()
}

// misplaced returns what library.Describe needs of a wrong argument. If it is a built-in, it may be meant as a symbol.
func (c *Calculus) misplaced(n *node) *term.Term {
	if n.row != nil {
		c.program.Misplaced(n.row, n.given)
	}
	return &n.Term
}
