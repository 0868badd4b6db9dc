package term

import (
	"slices"
	"strconv"

	"example.com/srl/engine/internal/meter"
)

// A scope is the body of a λ, or the whole term, while it is being copied.
type scope struct {
	depth int
	named map[*Term]*Atom
	lets  []*Term // in the order of definition, with no Right yet
}

type sharer struct {
	*census
	top     *scope
	binders map[*Atom]*scope
	depth   int
	count   int
	free    map[*Term]*variables
	copy    func(*Term) *Term
	freeIn  func(*Term) *variables
}

// nameShared binds each shared part with a Let, just inside the innermost λ
// whose variable the part uses.
func nameShared(m *meter.Meter, t *Term, c *census) *Term {
	s := &sharer{census: c, top: &scope{}, binders: map[*Atom]*scope{}, free: map[*Term]*variables{}}
	s.copy = meter.Recursive(m, s.copyOrName)
	s.freeIn = meter.Recursive(m, s.boundOutside)
	return s.top.close(s.copy(t))
}

func (sc *scope) close(body *Term) *Term {
	for _, let := range slices.Backward(sc.lets) {
		let.Right, body = body, let
	}
	return body
}

func (s *sharer) copyOrName(t *Term) *Term {
	const worthAName = 8 // nodes: more than one operation on two leaves
	if use := s.shared[t]; use == nil || use.parents < 2 || use.treeSize < worthAName {
		return s.copyNode(t)
	}
	home := s.top
	for free := s.freeIn(t); free != nil; free = free.rest {
		if binder := s.binders[free.atom]; binder != nil && binder.depth > home.depth {
			home = binder
		}
	}
	if home.named[t] == nil {
		value := s.copyNode(t)
		if home.named == nil {
			home.named = map[*Term]*Atom{}
		}
		home.named[t] = s.freshName()
		home.lets = append(home.lets, &Term{Kind: Let, Atom: home.named[t], Left: value})
	}
	return NewVar(home.named[t])
}

func (s *sharer) copyNode(t *Term) *Term {
	if t.Left == nil {
		return t
	}
	if t.Kind != Lambda {
		node := &Term{Kind: t.Kind, Pos: t.Pos, Atom: t.Atom, Left: s.copy(t.Left)}
		if t.Right != nil {
			node.Right = s.copy(t.Right)
		}
		return node
	}
	s.depth++
	body, outer := &scope{depth: s.depth}, s.binders[t.Atom]
	s.binders[t.Atom] = body
	node := &Term{Kind: Lambda, Pos: t.Pos, Atom: t.Atom, Left: body.close(s.copy(t.Left))}
	s.binders[t.Atom] = outer
	s.depth--
	return node
}

func (s *sharer) freshName() *Atom {
	for {
		s.count++
		if name := "t" + strconv.Itoa(s.count); s.names[name] == nil {
			s.names[name] = &Atom{Name: name}
			return s.names[name]
		}
	}
}

// variables is a set, as a list with the innermost binder first. So the sets of
// a term and its parts have most of their links in common.
type variables struct {
	atom *Atom
	rank int
	rest *variables
}

// merge returns the union of a and b, without the atom except.
func merge(a, b *variables, except *Atom, exceptRank int) *variables {
	var start variables
	last := &start
	for {
		if a == nil || b != nil && b.rank > a.rank {
			a, b = b, a
		}
		if a == nil || (b == nil || a == b) && (except == nil || a.rank < exceptRank) {
			last.rest = a
			return start.rest
		}
		if a.atom != except {
			last.rest = &variables{atom: a.atom, rank: a.rank}
			last = last.rest
		}
		if b != nil && b.atom == a.atom {
			b = b.rest
		}
		a = a.rest
	}
}

// boundOutside returns the free variables of t that some λ binds.
func (s *sharer) boundOutside(t *Term) *variables {
	if t.Kind == Var && s.bound[t.Atom] > 0 {
		return &variables{atom: t.Atom, rank: s.bound[t.Atom]}
	}
	free, known := s.free[t]
	if known || t.Left == nil {
		return free
	}
	free = s.freeIn(t.Left)
	if t.Kind == Lambda {
		free = merge(free, nil, t.Atom, s.bound[t.Atom])
	} else if t.Right != nil {
		free = merge(free, s.freeIn(t.Right), nil, 0)
	}
	if t.Shared {
		s.free[t] = free
	}
	return free
}
