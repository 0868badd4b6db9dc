package graph

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// γ1: ([E1 | rest])F → [(E1)F | (rest)F], and ([])F → []
func (r *Reducer) gamma1(n, operator *node) {
	r.announce(n, "γ1")
	if operator.kind == term.Nil {
		overwrite(n, list())
		return
	}
	head, tail := apply(operator.left, n.right), apply(operator.right, n.right)
	for _, each := range [...]*node{tail, head} {
		if f := each.left.direct(); f.substitution != 0 || each == tail && f.isList() {
			r.carryThrough(each)
		}
	}
	overwrite(n, cons(head, tail))
}

// γ2: λx.[E1 | rest] → [λx.E1 | λx.rest], and λx.[] → []
func (r *Reducer) gamma2(n *node) {
	r.mapOver(n, "γ2", n.left.direct(), n.withBody)
}

// mapOver rewrites n to the list xs with f of its head and f of its tail.
func (r *Reducer) mapOver(n *node, rule string, xs *node, f func(*node) *node) {
	if xs.kind == term.Nil {
		r.rewrite(n, rule, list())
		return
	}
	more := xs.right.direct().isList()
	r.rewrite(n, rule, cons(f(xs.left), f(xs.right)))
	if more {
		r.carryThrough(n.right)
	}
}

// select: (1)[E1 | rest] → E1, and (n)[E1 | rest] → (n − 1)rest
func (r *Reducer) selectItem(n, index *node) {
	if r.awaits(expose, n.right) {
		return
	}
	xs := r.plain(n.right.shown())
	if !xs.isList() && !xs.isNeutral() {
		panic(r.program.Misapplied(library.NotSelectable(index.value(), r.misplaced(xs)), r.pos))
	}
	if !xs.isList() {
		r.program.CheckIndex(index.value(), r.pos)
	}
	switch position := library.Position(index.value()); {
	case !xs.isList():
		n.evaluated = true
	case xs.kind == term.Nil:
		panic(library.NoItem(num.Int(position+index.passed), index.passed))
	case position == 1:
		r.rewrite(n, "select", indirection(xs.left))
	default:
		next := integer(int(position - 1))
		next.passed = index.passed + 1
		r.rewrite(n, "select", apply(next, xs.right))
	}
}

// ^: (^)[E1 | rest] → E1
// ~: (~)[E1 | rest] → rest
func (r *Reducer) headOrTail(n *node, row *library.Row, xs *node) {
	switch {
	case xs.kind == term.Nil:
		panic(row.Empty())
	case row == library.Head:
		r.rewrite(n, row.Name, indirection(xs.left))
	default:
		r.rewrite(n, row.Name, indirection(xs.right))
	}
}

// append: ((append)[E1 | rest])L → [E1 | ((append)rest)L], and ((append)[])L → L
func (r *Reducer) append(n, xs, ys *node) {
	if xs.kind == term.Nil {
		r.rewrite(n, "append", indirection(ys))
	} else {
		r.rewrite(n, "append", cons(xs.left, call(library.Append, xs.right, ys)))
	}
}

// A program on vectors has a step for each item of map and fold, where their definitions would take
// a hundred. Any other program unfolds those, as its traces always have.

// map: ((map)f)[E1 | rest] → [(f)E1 | ((map)f)rest], and ((map)f)[] → []
func (r *Reducer) mapItem(n, f, xs *node) {
	if xs.kind == term.Nil {
		r.rewrite(n, "map", list())
	} else {
		r.rewrite(n, "map", cons(apply(f, xs.left), call(library.Map, f, xs.right)))
	}
}

// fold: (((fold)f)s)[E1 | rest] → (((fold)f)((f)s)E1)rest, and (((fold)f)s)[] → s
func (r *Reducer) foldItem(n, f, s, xs *node) {
	if xs.kind == term.Nil {
		r.rewrite(n, "fold", indirection(s))
	} else {
		r.rewrite(n, "fold", call(library.Fold, f, apply(f, s, xs.left), xs.right))
	}
}

// range: ((range)i)n → [i | ((range)i + 1)n], and [] if i > n
func (r *Reducer) count(n, i, last *node) {
	switch {
	case arith.Compare(r.meter, r.plain(i).value(), r.plain(last).value()) == arith.Greater:
		r.rewrite(n, "range", list())
	case i.kind == term.Number:
		r.rewrite(n, "range", cons(i, call(library.Range, number(arith.Add(r.meter, i.value(), num.Int(1))), last)))
	default:
		r.rewrite(n, "range", cons(i, call(library.Range, call(library.Add, i, integer(1)), last)))
	}
}

// inner: ((inner)[A1, …, An])[B1, …, Bn] → A1*B1 + … + An*Bn, without the terms whose B is 0
func (r *Reducer) inner(n, xs, ys *node) {
	xs, ys = xs.shown(), ys.shown()
	as, moreAs := xs.items()
	bs, moreBs := ys.items()
	if r.awaitsEach(as, moreAs, applyTable7, func(a *node) bool { return table7Redex(a) == nil }) ||
		r.awaitsEach(bs, moreBs, evaluate, func(b *node) bool { return b.evaluated }) ||
		!r.demandsMet(n, library.Inner, []*node{xs, ys}) {
		return
	}
	var sum *node
	add := func(addend *node) {
		if sum != nil {
			addend = call(library.Add, sum, addend)
		}
		sum = addend
	}
	for i := 0; xs.kind == term.Cons && ys.kind == term.Cons; i++ {
		if bs[i].isList() {
			r.needs(AtPoints) // before an entry of Table 7 tests a list
		}
		xs, ys = xs.right.shown(), ys.right.shown()
		if !bs[i].is(0) {
			add(call(library.Mul, as[i], bs[i]))
		}
	}
	switch {
	case !xs.isList() || !ys.isList():
		add(call(library.Inner, xs, ys))
	case xs.kind != ys.kind:
		panic(library.UnequalLength.Fails)
	case sum == nil:
		sum = integer(0)
	}
	r.rewrite(n, "inner", sum)
}

// awaitsEach sets a goal for each item that is not ready, once the whole spine is there.
func (r *Reducer) awaitsEach(items []*node, rest *node, g goal, ready func(*node) bool) bool {
	if !rest.exposed {
		r.push(unroll, rest)
		return true
	}
	before := len(r.stack)
	for i := len(items) - 1; i >= 0; i-- {
		if !ready(items[i]) {
			r.push(g, items[i])
		}
	}
	return len(r.stack) > before
}

// applyTable7 puts the arguments into an entry of Table 7 and evaluates nothing.
// So inner gets [0, x, x], as in the paper, and may still drop an item unevaluated.
func (r *Reducer) applyTable7(item *node) {
	if redex := table7Redex(item); redex != nil {
		r.push(stepOnce, redex)
	} else {
		r.pop()
	}
}

func table7Redex(n *node) *node {
	for ; n.kind == term.Apply && !n.evaluated; n = n.left.direct() {
		if n.isRedex() && n.left.direct().fromTable7 {
			return n
		}
	}
	return nil
}
