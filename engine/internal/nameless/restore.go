package nameless

import (
	"maps"
	"slices"
	"strconv"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// IsNameless reports whether a parsed term has an index, or a λ with no name.
func (c *Calculus) IsNameless(t *term.Term) (found bool) {
	c.visit(t, func(s scoped) { found = found || isIndex(s.Term) || isNamelessLambda(s.Term) })
	return found
}

// RestoreNames returns the parsed term x with a name for each λ and index. Free indices take their names from
// the context, or make one up if none was given. No new name is in x already, or is one for which isTaken holds.
func (c *Calculus) RestoreNames(x syntax.Expression, isTaken func(string) bool) *term.Term {
	written := map[string]bool{}
	c.visit(x.Term, func(s scoped) {
		if s.Atom != nil {
			written[s.Atom.Name] = true
		}
	})
	isFresh := func(name string) bool {
		_, isFree := c.free[name]
		return !written[name] && !isFree && !isTaken(name)
	}
	free := c.nameFreeIndices(x, &supply{letters: "abcd", isFresh: isFresh})
	fresh := supply{letters: "xyzuvw", isFresh: isFresh}
	var bound []*term.Atom // by depth
	var walk func(scoped) *term.Term
	walk = meter.Recursive(c.meter, func(s scoped) *term.Term {
		switch {
		case s.Term == nil:
			return nil
		case isNamelessLambda(s.Term):
			if s.depth == len(bound) {
				bound = append(bound, &term.Atom{Name: fresh.next()})
			}
			return term.NewLambda(bound[s.depth], walk(scoped{s.Left, s.depth + 1}))
		case !isIndex(s.Term):
			return withChildren(s.Term, walk(scoped{s.Left, s.depth}), walk(scoped{s.Right, s.depth}))
		}
		index := c.indexOf(s.Term)
		if index < s.depth {
			return &term.Term{Kind: term.Var, Pos: s.Pos, Atom: bound[s.depth-1-index]}
		}
		return &term.Term{Kind: term.Var, Pos: s.Pos, Atom: free[index-s.depth]}
	})
	return walk(scoped{Term: x.Term})
}

// nameFreeIndices returns the variable at each place of the context that x points to.
func (c *Calculus) nameFreeIndices(x syntax.Expression, fresh *supply) map[int]*term.Atom {
	used := map[int]bool{}
	c.visit(x.Term, func(s scoped) {
		if !isIndex(s.Term) {
			return
		}
		offset := int(s.Pos - 1)
		if err := fault.Catch(func() { c.checkIndex(s) }); err != nil {
			panic(err.At(fault.Span{Source: x.Place.Source, Start: offset, End: offset}))
		}
		if outside := c.indexOf(s.Term) - s.depth; outside >= 0 {
			used[outside] = true
		}
	})
	if c.size == 0 {
		for _, index := range slices.Backward(slices.Sorted(maps.Keys(used))) {
			c.free[fresh.next()], c.size = index, max(c.size, index+1)
		}
	}
	atoms := map[int]*term.Atom{}
	for name, index := range c.free {
		atoms[index] = &term.Atom{Name: name}
	}
	return atoms
}

func (c *Calculus) checkIndex(s scoped) {
	switch index := c.indexOf(s.Term); {
	case index < 0:
		panic(fault.New(fault.Usage, "there is no index 0 when they count from 1").Hinting("leave out --from=1 to count from 0"))
	case c.size > 0 && index >= s.depth+c.size:
		panic(fault.New(fault.Usage, "the index %s points past the context: the largest here is %s", s.Atom.Name, c.numeral(s.depth+c.size-1)).
			Hinting("add names at the start of --context, or leave it out"))
	}
}

// Doubt returns a note if the free indices of the parsed term t look like a slip, and else "".
func (c *Calculus) Doubt(t *term.Term) string {
	hasZero, farthest, hasLambda := false, -1, false
	c.visit(t, func(s scoped) {
		hasLambda = hasLambda || isNamelessLambda(s.Term)
		if isIndex(s.Term) {
			hasZero, farthest = hasZero || c.indexOf(s.Term) == 0, max(farthest, c.indexOf(s.Term)-s.depth)
		}
	})
	const farOut = 8 // as the 10 of λλ10 is
	switch {
	case !hasLambda:
		return ""
	case farthest == 0 && !hasZero && c.from == 0:
		return "indices count from 0 here, so this term has a free variable; with --from=1 it is closed"
	case farthest >= farOut:
		return "an index points far outside the term; " + numberHint
	}
	return ""
}

// A supply gives names in turn: each letter, then each with 1, with 2 and so on.
type supply struct {
	letters string
	isFresh func(string) bool
	tried   int
}

func (s *supply) next() string {
	for {
		name := string(s.letters[s.tried%len(s.letters)])
		if round := s.tried / len(s.letters); round > 0 {
			name += strconv.Itoa(round)
		}
		s.tried++
		if s.isFresh(name) {
			return name
		}
	}
}
