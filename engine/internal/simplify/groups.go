package simplify

import "slices"

// grouped tidies the parts of a sum apart. Terms are in one part if they have the same
// functions, or else by whether they divide by a sum. So no polynomial is ever split.
func (t *tidier) grouped(n *node) *node {
	shortest := n
	for _, kindOf := range []func(*node) *node{t.functionsOf, t.denominatorKindOf} {
		var kinds []*node
		groups := map[*node][]*node{}
		for _, addend := range n.addends {
			kind := kindOf(addend)
			if groups[kind] == nil {
				kinds = append(kinds, kind)
			}
			groups[kind] = append(groups[kind], addend)
		}
		if 1 < len(kinds) && len(kinds) < len(n.addends) {
			shortest = t.shorter(shortest, func() *node {
				return t.sum(mapped(kinds, func(kind *node) *node { return t.shortWhole(t.total(groups[kind])) })...)
			})
		}
	}
	return shortest
}

// functionsOf returns one node for all the terms that have the same functions.
func (t *tidier) functionsOf(n *node) *node { return t.total(n.functions()) }

// denominatorKindOf tells the terms with a sum below the line or under a root from the others.
func (t *tidier) denominatorKindOf(n *node) *node {
	if slices.ContainsFunc(n.factors, func(f factor) bool { return f.base.form == sum && (f.isBelow() || f.exponent.isFraction()) }) {
		return t.integer(1)
	}
	return t.integer(0)
}
