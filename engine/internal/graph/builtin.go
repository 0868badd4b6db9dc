package graph

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// builtin chooses the rule for a built-in that has all its arguments. Such a
// step is named after the built-in.
func (r *Reducer) builtin(n *node, row *library.Row) {
	_, args := n.spineInto(make([]*node, 0, mostArguments))
	first, last := args[0], args[len(args)-1]
	switch {
	case row.Compute != nil || row.Accepts != 0:
		r.arithmetic(n, row, first, last)
	case row == library.Inner:
		r.inner(n, first, last)
	case !r.demandsMet(n, row, args):
	case row == library.Head, row == library.Tail:
		r.headOrTail(n, row, first.shown())
	case row == library.Nil:
		r.answer(n, row, first.shown().kind == term.Nil)
	case row == library.Cons:
		r.rewrite(n, "&", cons(first, last))
	case row == library.Fix:
		// ?: (?)E → (E)(?)E
		r.rewrite(n, "?", apply(first, call(library.Fix, first)))
	case row == library.Append:
		r.append(n, first.shown(), last)
	case row == library.Map && r.program.UsesVectors():
		r.mapItem(n, first, last.shown())
	case row == library.Fold && r.program.UsesVectors():
		r.foldItem(n, first, args[1], last.shown())
	case row == library.Range && r.plain(first).kind == term.Number && r.plain(last).kind == term.Number:
		r.count(n, first, last)
	case row == library.Atom:
		r.atom(n, first)
	case row == library.Nought:
		if !r.awaits(evaluate, first) {
			r.answer(n, row, first.is(0))
		}
	case row == library.PackedAlike: // The reducer packs nothing.
		r.answer(n, row, false)
	case row == library.Symbolic:
		r.symbolic(n, first)
	case row == library.StopGradient:
		r.stopGradient(n, first)
	case row == library.CustomJVP, row == library.CustomVJP:
		r.custom(n, row, first, args[1], last)
	case row == library.Collect:
		r.collect(n, first, last)
	case (row == library.Jacobian || row == library.Grad) && r.strategy == AtPoints:
		r.jacobian(n, row, first, last)
	case row == library.Diff:
		r.diff(n, first.x, last)
	case row == library.Diffa:
		r.diffa(n, first.x, last)
	case row == library.Diffb:
		r.diffb(n, first.x, last)
	case row == library.Difff:
		r.difff(n, first)
	case row == library.Partial:
		r.partial(n, first, last)
	case row.Fails != nil:
		panic(row.Fails)
	case row.Complains != nil:
		r.complain(n, row, first)
	default:
		r.rewrite(n, row.Name, apply(r.source(row), args...))
	}
}

// demandsMet reports whether the arguments are ready for row. If they are not,
// it sets a goal, or leaves n as it is because one is a symbol, or fails.
func (r *Reducer) demandsMet(n *node, row *library.Row, args []*node) bool {
	for i, demand := range row.Demands {
		if demand == library.Lazy {
			continue
		}
		arg := args[i]
		if r.awaits(evaluate, arg) || demand >= library.List && r.awaits(expose, arg) {
			return false
		}
		arg = r.plain(arg.shown())
		switch {
		case arg.isNeutral() && demand.TakesClosedForm() && r.estimateOf(arg) != nil:
		case arg.isNeutral():
			r.assumed.stayed = r.assumed.stayed || demand == library.Tree || row.MayBeSymbol
			n.evaluated = true
			return false
		case !meets(arg, demand):
			panic(row.Wants(demand, r.misplaced(arg)))
		}
	}
	return true
}

func meets(arg *node, demand library.Demand) bool {
	if arg.kind == term.Number {
		return demand.MetBy(arg.value())
	}
	return demand >= library.List && arg.isList()
}

// complain fails with the row's message, unless a detail waits for a symbol.
func (r *Reducer) complain(n *node, row *library.Row, details *node) {
	if !details.normal {
		r.push(normalize, details)
		return
	}
	err := row.Complaint(r.snapshotOf(details, view{}))
	if err != nil {
		panic(err)
	}
	n.evaluated = true
}

// arithmetic computes or compares. With one argument, a and b are the same node.
func (r *Reducer) arithmetic(n *node, row *library.Row, a, b *node) {
	if r.awaits(evaluate, a) {
		return
	}
	if row == library.Mul && a.is(0) && n.left.direct().left.direct().fromTable7 {
		b = a // the table makes the derivative of x**0 into 0*x**-1, which must not fail where x is 0
	}
	if r.awaits(evaluate, b) {
		return
	}
	if row.Compute != nil && (a.isList() || b.isList()) {
		r.itemwise(n, row, a, b)
		return
	}
	for _, arg := range [...]*node{a, b} {
		if arg.kind != term.Number && !arg.isNeutral() {
			panic(row.Wants(library.Number, r.misplaced(arg)))
		}
	}
	if row.Accepts != 0 {
		a, b = r.plain(a), r.plain(b)
	}
	outcome := row.Identity(operand(a), operand(b))
	if outcome == library.ExactOne || row == library.Mul && (a.is(0) || b.is(0)) {
		// An operand is dropped, and its shape with it.
		r.assumeNumber(a)
		r.assumeNumber(b)
	}
	switch {
	case outcome == library.First:
		r.rewrite(n, row.Name, indirection(a))
	case outcome == library.Second:
		r.rewrite(n, row.Name, indirection(b))
	case outcome == library.ExactOne:
		r.rewrite(n, row.Name, integer(1))
	case a.kind != term.Number || b.kind != term.Number:
		r.fold(n, row, a, b)
	case row.Arity() == 1:
		r.compute(n, row, a.value(), num.Int(0))
	default:
		r.compute(n, row, a.value(), b.value())
	}
}

// itemwise: (f)A → ((map)f)A, and ((f)A)B → (((broadcast)[f, A, B])A)B, if A or B is a list
func (r *Reducer) itemwise(n *node, row *library.Row, a, b *node) {
	r.program.CheckItemwise(row, n.pos)
	r.needs(AtPoints)
	if row.Arity() == 1 {
		r.rewrite(n, row.Name, call(library.Map, call(row), a))
	} else {
		r.rewrite(n, row.Name, call(library.Broadcast, list(call(row), a, b), a, b))
	}
}

func operand(n *node) library.Operand {
	if n.kind == term.Number {
		return library.OperandOf(n.value())
	}
	return library.Other
}

func (r *Reducer) compute(n *node, row *library.Row, x, y num.Number) {
	if row.Accepts != 0 {
		r.answer(n, row, arith.Compare(r.meter, x, y)&row.Accepts != 0)
		return
	}
	r.giveNumber(n, row, x, y, row.Compute(r.meter, x, y))
}

// giveNumber rewrites the arithmetic n on x and y to its value z.
func (r *Reducer) giveNumber(n *node, row *library.Row, x, y, z num.Number) {
	r.nans.Observe(row, x, y, z)
	r.kept.madeNaN = r.kept.madeNaN || len(r.nans) > 0
	r.rewrite(n, row.Name, number(z))
}

// answer rewrites a test to λu.λv.u or λu.λv.v.
func (r *Reducer) answer(n *node, test *library.Row, yes bool) {
	truth := library.False
	if yes {
		truth = library.True
	}
	r.rewrite(n, test.Name, r.source(truth))
}

// atom tells whether e is no list. An undecided conditional is judged by its first branch.
func (r *Reducer) atom(n, e *node) {
	if r.awaits(expose, e) {
		return
	}
	if head, args := e.spine(); head.row != nil && head.row.IsTest() && len(args) == head.row.Arity()+2 {
		r.rewrite(n, "atom", call(library.Atom, args[len(args)-2]))
		return
	}
	if e.isNeutral() {
		r.assumeNumber(e)
	}
	r.answer(n, library.Atom, !e.shown().isList())
}

// symbolic tells whether e waits for a symbol. A pinned variable counts as its point.
func (r *Reducer) symbolic(n, e *node) {
	if r.awaits(evaluate, e) {
		return
	}
	if e.isNeutral() && r.freeIn(e) != nil {
		r.needs(AtPoints) // the variable may yet get a value
	}
	r.answer(n, library.Symbolic, r.plain(e).isNeutral())
}
