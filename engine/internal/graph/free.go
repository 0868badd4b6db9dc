package graph

import (
	"slices"

	"example.com/srl/engine/term"
)

// A variableSet holds ids in rising order. It is never changed, so nodes share it.
type variableSet []int

func (s variableSet) without(id int) variableSet {
	switch i, found := slices.BinarySearch(s, id); {
	case !found:
		return s
	case i == len(s)-1:
		return s[:i]
	default:
		return slices.Concat(s[:i], s[i+1:])
	}
}

func (s variableSet) union(t variableSet) variableSet {
	if len(s) < len(t) {
		s, t = t, s
	}
	if !slices.ContainsFunc(t, func(id int) bool { return !s.has(id) }) {
		return s
	}
	both := make(variableSet, 0, len(s)+len(t))
	for len(s) > 0 && len(t) > 0 {
		least := min(s[0], t[0])
		if both = append(both, least); s[0] == least {
			s = s[1:]
		}
		if t[0] == least {
			t = t[1:]
		}
	}
	return append(append(both, s...), t...)
}

func (s variableSet) has(id int) bool {
	_, found := slices.BinarySearch(s, id)
	return found
}

// isFree is the test x ∈ φ(n).
//
// Nodes keep their sets. Reducing a child can only take variables away, so a
// kept set may be too large; that costs some steps and never a wrong result.
func (r *Reducer) isFree(x *variable, n *node) bool {
	n = n.direct()
	if n.kind == term.Var {
		return n.x == x
	}
	return r.freeIn(n).has(x.id)
}

func (r *Reducer) freeIn(n *node) variableSet {
	if n = n.direct(); n.freeEpoch != r.epoch {
		n.free, n.freeEpoch = r.findFree(n), r.epoch
	}
	return n.free
}

// phi is the definition of φ. It leaves out the symbols that no rule asks about.
func (r *Reducer) phi(n *node) (free variableSet) {
	switch n.kind {
	case term.Var:
		if n.x.id != 0 {
			return variableSet{n.x.id}
		}
	case term.Defined:
		for _, x := range r.program.Differentiated() {
			if r.program.Mentions(r.program.Def(n.leaf), x) {
				free = free.union(variableSet{r.variables[x].id})
			}
		}
	case term.Lambda:
		return r.freeIn(n.left).without(n.x.id)
	case term.Apply, term.Cons:
		return r.freeIn(n.left).union(r.freeIn(n.right))
	case term.Rename:
		return r.freeIn(n.left).without(n.x.id).union(r.freeIn(n.right))
	}
	return free
}
