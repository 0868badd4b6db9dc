package export

import "slices"

// These make truth values, and fold what is known when the code is written.

func (g *graph) not(p *node) *node {
	switch p.op {
	case always.op:
		return never
	case never.op:
		return always
	case complement:
		return p.operands[0]
	}
	return g.apply(complement, p)
}

func (g *graph) and(p, q *node) *node {
	switch {
	case implies(p, q):
		return p
	case implies(q, p):
		return q
	case areOpposite(p, q):
		return never
	}
	return g.apply(conjunction, p, q)
}

func (g *graph) or(p, q *node) *node {
	switch {
	case implies(q, p):
		return p
	case implies(p, q):
		return q
	case areOpposite(p, q):
		return always
	}
	return g.apply(disjunction, p, q)
}

// chooseTruth returns yes if the test holds, and else no.
func (g *graph) chooseTruth(test, yes, no *node) *node {
	switch {
	case yes == no:
		return yes
	case yes == always:
		return g.or(test, no)
	case no == always:
		return g.or(g.not(test), yes)
	}
	return g.or(g.and(test, yes), g.and(g.not(test), no))
}

// implies reports whether q plainly holds wherever p does.
func implies(p, q *node) bool {
	return p == q || p == never || q == always ||
		p.op == conjunction && slices.Contains(p.operands, q) ||
		q.op == disjunction && slices.Contains(q.operands, p)
}

func areOpposite(p, q *node) bool {
	return p.op == complement && p.operands[0] == q || q.op == complement && q.operands[0] == p
}

func known(holds bool) *node {
	if holds {
		return always
	}
	return never
}

func (g *graph) equals(x *node, i int64) *node {
	if x.op == constant || !x.bounds.allows(float64(i)) {
		return known(x.is(float64(i)))
	}
	return g.apply("=", x, g.integer(i))
}

func (g *graph) isFinite(x *node) *node {
	if x.op == constant || x.bounds.isFinite() {
		return known(x.bounds.isFinite())
	}
	return g.apply(finiteness, x)
}

func (g *graph) isWhole(x *node) *node {
	if x.op == constant || x.bounds.whole {
		return known(x.bounds.whole)
	}
	return g.apply("=", g.apply("floor", x), x)
}
