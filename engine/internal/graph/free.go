package graph

import (
	"cmp"

	"example.com/srl/engine/term"
)

// A variableSet lists ids in falling order; nil is the empty one. It is never
// changed, so sets share their ends.
type variableSet struct {
	id   serial
	rest *variableSet
}

func (s *variableSet) has(id serial) bool {
	for s != nil && s.id > id {
		s = s.rest
	}
	return s != nil && s.id == id
}

func (s *variableSet) without(id serial) *variableSet {
	if !s.has(id) {
		return s
	}
	var result *variableSet
	end := &result
	for ; s.id != id; s = s.rest {
		*end = &variableSet{id: s.id}
		end = &(*end).rest
	}
	*end = s.rest
	return result
}

func (s *variableSet) includes(t *variableSet) bool {
	for ; t != nil && t != s; s = s.rest {
		if s == nil || s.id < t.id {
			return false
		}
		if s.id == t.id {
			t = t.rest
		}
	}
	return true
}

func (s *variableSet) union(t *variableSet) *variableSet {
	switch {
	case s.includes(t):
		return s
	case t.includes(s):
		return t
	}
	var result *variableSet
	end := &result
	for ; s != nil && t != nil && s != t; s = s.rest {
		if s.id < t.id {
			s, t = t, s
		} else if s.id == t.id {
			t = t.rest
		}
		*end = &variableSet{id: s.id}
		end = &(*end).rest
	}
	*end = cmp.Or(s, t)
	return result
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

func (r *Reducer) freeIn(n *node) *variableSet {
	n = n.direct()
	if n.freeEpoch != r.epoch {
		n.free, n.freeEpoch = r.findFree(n), r.epoch
	}
	return n.free
}

// phi is the definition of φ. It leaves out the symbols that no rule asks about.
func (r *Reducer) phi(n *node) (free *variableSet) {
	switch n.kind {
	case term.Var:
		if n.x.id != 0 {
			return &n.x.alone
		}
	case term.Defined:
		for _, x := range r.program.Differentiated() {
			if r.program.Mentions(n.definition.Def, x) {
				free = free.union(&r.variables[x].alone)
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
