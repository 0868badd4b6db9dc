package graph

import (
	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// diff chooses among the rules of Table 3 for n, which is ((diff)x)p.
func (r *Reducer) diff(n *node, x *variable, p *node) {
	if r.strategy == ByThePapers {
		r.assumed.addNumber(x.id)
	}
	switch {
	case r.strategy == AtPoints && x.point == nil:
		r.pin(n, x, p, occurrence(x))
	case r.strategy == AtPoints && r.awaits(evaluate, p):
	case p.kind == term.Var && p.x == x:
		// 1-c: ((diff)x)x → 1
		r.rewrite(n, "1-c", integer(1))
	case p.kind == term.Var || p.kind == term.Number:
		// 1-d: ((diff)x)y → 0, if y is another variable or a number
		r.assumeNumber(p)
		r.rewrite(n, "1-d", integer(0))
	case p.kind == term.Lambda:
		r.rule1b(n, x, p)
	case p.isList():
		// 1-e: ((diff)x)[E1 | rest] → [((diff)x)E1 | ((diff)x)rest]
		r.mapOver(n, "1-e", p, func(e *node) *node { return r.sharedDerivative(x, e) })
	case r.strategy == AtPoints && p.isNeutral() && !r.isFree(x, p) && r.findCases(p).test == nil:
		r.rewrite(n, "1-d", integer(0))
	case p.isCustom():
		r.rule1i(n, x, p)
	case p.isArithmetic() || p.kind == term.Apply && r.isDifferentiable(p):
		r.rule1a(n, x, p)
	case r.awaits(evaluate, p):
	case p.lacksArguments():
		if p.kind == term.Builtin {
			r.noteMisplaced(p)
		}
		r.rewrite(n, "η", derivative(library.Diff, x, r.expanded(p)))
	default:
		r.diffOfNeutral(n, x, p)
	}
}

// 1-a: ((diff)x)(P)Q → ((inner)((diffb)x)(P)Q)((diffa)x)(P)Q
func (r *Reducer) rule1a(n *node, x *variable, p *node) {
	// diffb and diffa must see the same arguments, so they get a spine that nothing else reduces.
	f, args := p.spine()
	p = apply(f, args...)
	r.rewrite(n, "1-a", call(library.Inner, derivative(library.Diffb, x, p), derivative(library.Diffa, x, p)))
}

// 1-b: ((diff)x)λy.P → λy.((diff)x)P, with y renamed first if it is x
func (r *Reducer) rule1b(n *node, x *variable, f *node) {
	r.announce(n, "1-b")
	y, p := f.x, f.left
	if y == x {
		y = r.successor(x)
		p = r.renaming(occurrence(y), x, p)
	}
	overwrite(n, lambda(y, derivative(library.Diff, x, p)))
}

// diffOfNeutral goes into the branches of an undecided test, or uses the chain
// rule on an unknown function of numbers. Any other derivative stays.
func (r *Reducer) diffOfNeutral(n *node, x *variable, p *node) {
	if c := r.findCases(p); c.test != nil {
		// 1-f: ((diff)x)((T)A)B → ((T)((diff)x)A)((diff)x)B
		r.rewrite(n, "1-f", apply(c.test, r.sharedDerivative(x, c.yes), r.sharedDerivative(x, c.no)))
		return
	}
	if !r.isFree(x, p) {
		r.assumeNumber(p)
		r.rewrite(n, "1-d", integer(0))
		return
	}
	f, args := p.unknownFunction()
	reaches := f != nil && !r.isFree(x, f)
	for _, arg := range args {
		if r.awaits(evaluate, arg) {
			return
		}
		reaches = reaches && !arg.isList() && !arg.isFunction()
	}
	if reaches {
		r.rule1a(n, x, p)
		return
	}
	if r.assumed.stayed {
		r.needs(AtPoints)
	}
	n.evaluated = true
}

// diffb has the rules of Table 4.
func (r *Reducer) diffb(n *node, x *variable, p *node) {
	f, args := p.unknownFunction()
	switch {
	case f != nil:
		// 2-d: ((diffb)x)(f)A… → [0, (((partial)1)f)A…, …], if f is unknown
		items := []*node{integer(0)}
		for i := range args {
			items = append(items, apply(call(library.Partial, integer(i+1), f), args...))
		}
		r.rewrite(n, "2-d", list(items...))
	case p.kind == term.Apply:
		// 2-a: ((diffb)x)(P)Q → (((diffb)x)P)Q
		r.rewrite(n, "2-a", apply(derivative(library.Diffb, x, p.left), p.right))
	case p.row != nil && p.row.Partials != nil:
		// 2-c: ((diffb)x)f → ((difff)f)x, if f is a built-in
		r.rewrite(n, "2-c", apply(call(library.Difff, p), occurrence(x)))
	default:
		// 2-b: ((diffb)x)λy.P → ((difff)λx.λy.P)x, with a fresh λz for λx if x is not free in λy.P
		z := x
		if !r.isFree(x, p) {
			z = r.freshVariable("z")
		}
		r.rewrite(n, "2-b", apply(call(library.Difff, lambda(z, p)), occurrence(x)))
	}
}

// difff has the rules of Table 5.
func (r *Reducer) difff(n, f *node) {
	parent, body := (*node)(nil), f
	for body.kind == term.Lambda {
		parent, body = body, body.left.direct()
	}
	switch {
	case f.row != nil && f.row.Partials != nil:
		// 3-c: (difff)f → f's row of Table 7
		r.rewrite(n, "3-c", r.table7(f.row))
	case r.strategy == AtPoints && r.awaits(evaluate, f):
	case r.strategy == AtPoints && f.isFunction():
		// 3-e: (difff)F → ((collect)F)[], if F is a function
		r.rewrite(n, "3-e", call(library.Collect, f, list()))
	case !r.isDifferentiable(body) && r.awaits(expose, f):
	case f.isList():
		// 3-d: (difff)[E1 | rest] → [(difff)E1 | (difff)rest]
		r.mapOver(n, "3-d", f, func(e *node) *node { return call(library.Difff, e) })
	case parent == nil && f.lacksArguments():
		r.rewrite(n, "η", call(library.Difff, r.expanded(f)))
	case parent == nil:
		// 3-a: (difff)P → [], if P is no function
		r.rewrite(n, "3-a", list())
	default:
		r.rule3b(n, f)
	}
}

// 3-b: (difff)λx.P → ((&)λx.((diff)x)P)λx.(difff)P
func (r *Reducer) rule3b(n, f *node) {
	p := f.left.direct()
	if p.kind == term.Builtin {
		r.noteMisplaced(p)
		p = r.expanded(p) // or 3-c would add its z
	}
	r.rewrite(n, "3-b", cons(lambda(f.x, derivative(library.Diff, f.x, p)), lambda(f.x, call(library.Difff, p))))
	// The list is finished now, so that its length does not depend on the arguments.
	r.push(unroll, n)
}

// diffa has the rules of Table 6.
func (r *Reducer) diffa(n *node, x *variable, p *node) {
	if row, count := p.builtinCall(); p.kind != term.Apply || row == library.Partial && count == 2 {
		// 4-b: ((diffa)x)P → [1], if P is the function itself
		r.rewrite(n, "4-b", list(integer(1)))
		return
	}
	// 4-a: ((diffa)x)(P)Q → ((append)((diffa)x)P)[((diff)x)Q]
	r.rewrite(n, "4-a", call(library.Append, derivative(library.Diffa, x, p.left), list(r.sharedDerivative(x, p.right))))
}

// partial: ((partial)1)λx.P → λx.((diff)x)P, and ((partial)i)λx.P → λx.((partial)i − 1)P
func (r *Reducer) partial(n, index, f *node) {
	position, _ := arith.Whole(r.plain(index).value())
	switch {
	case r.awaits(evaluate, f):
	case position < 1:
		panic(library.NoPosition(r.plain(index).value()))
	case f.isList():
		r.mapOver(n, "partial", f, func(e *node) *node { return call(library.Partial, index, e) })
	case f.lacksArguments():
		r.rewrite(n, "η", call(library.Partial, index, r.expanded(f)))
	case r.plain(f).kind == term.Number:
		panic(library.NoParameter(r.plain(f).value()))
	case f.kind != term.Lambda:
		n.evaluated = true
	case position == 1:
		r.rewrite(n, "partial", lambda(f.x, derivative(library.Diff, f.x, f.left)))
	default:
		r.rewrite(n, "partial", lambda(f.x, call(library.Partial, integer(int(position-1)), f.left)))
	}
}

// expanded returns λx.(f)x for a function.
func (r *Reducer) expanded(f *node) *node {
	x := r.parameterOf(f)
	return lambda(x, apply(f, occurrence(x)))
}

func (r *Reducer) table7(row *library.Row) *node {
	var mark func(*node) *node
	mark = func(n *node) *node {
		if n != nil {
			n.fromTable7 = n.kind == term.Lambda || n.kind == term.Builtin
			mark(n.left)
			mark(n.right)
		}
		return n
	}
	return mark(r.load(r.program.Table7(row)))
}

// sharedDerivative returns ((diff)x)p. A shared p has one, or a graph would swell into its tree.
func (r *Reducer) sharedDerivative(x *variable, p *node) *node {
	key := p.direct()
	if key.kind != term.Apply {
		return derivative(library.Diff, x, p)
	}
	if x.derivatives == nil {
		x.derivatives = map[*node]*node{}
	}
	if x.derivatives[key] == nil {
		x.derivatives[key] = derivative(library.Diff, x, p)
	}
	return x.derivatives[key]
}
