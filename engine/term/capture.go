package term

import (
	"strconv"
	"strings"

	"example.com/srl/engine/internal/meter"
)

// A binder is one λ or let of the tree.
type binder struct {
	atom     *Atom
	captures bool
	written  *Atom
	outer    *binder // of the same atom
}

type renamer struct {
	taken    map[string]*Atom
	binders  []*binder // in the order of the text
	open     map[*Atom]*binder
	byName   map[string][]*binder // open and not yet found to capture, innermost last
	suffixes map[string]int       // the greatest in use by an open binder
}

// avoidCapture gives a suffix to each binder under which its name also stands
// for something else. It returns t itself if there is none.
func avoidCapture(m *meter.Meter, t *Term, taken map[string]*Atom) *Term {
	r := &renamer{taken: taken, open: map[*Atom]*binder{}, byName: map[string][]*binder{}, suffixes: map[string]int{}}
	if !r.findCaptures(m, t) {
		return t
	}
	return r.rename(m, t)
}

// scoped splits a binder's children into the one outside its scope and the one inside.
func scoped(t *Term) (outside, inside *Term) {
	if t.Kind == Let {
		return t.Left, t.Right
	}
	return t.Right, t.Left
}

func binds(t *Term) bool { return t.Kind == Lambda || t.Kind == Let || t.Kind == Rename }

func (r *renamer) findCaptures(m *meter.Meter, root *Term) bool {
	var walk func(*Term) bool
	walk = meter.Recursive(m, func(t *Term) (found bool) {
		for ; t != nil && !binds(t); t = t.Right {
			if t.Left != nil {
				found = walk(t.Left) || found
			} else if t.Atom != nil {
				found = r.use(t) || found
			}
		}
		if t == nil {
			return found
		}
		outside, inside := scoped(t)
		found = walk(outside) || found
		b, name := &binder{atom: t.Atom, outer: r.open[t.Atom]}, t.Atom.Name
		r.binders, r.byName[name], r.open[t.Atom] = append(r.binders, b), append(r.byName[name], b), b
		found = walk(inside) || found
		r.open[t.Atom] = b.outer
		if !b.captures {
			r.byName[name] = r.byName[name][:len(r.byName[name])-1]
		}
		return found
	})
	return walk(root)
}

// use marks the binders that stand between a leaf and what its name means.
func (r *renamer) use(leaf *Term) (found bool) {
	if b := r.open[leaf.Atom]; b != nil && b.captures {
		return false
	}
	name := visibleName(leaf)
	for rivals := r.byName[name]; len(rivals) > 0 && rivals[len(rivals)-1].atom != leaf.Atom; found = true {
		rivals[len(rivals)-1].captures = true
		rivals = rivals[:len(rivals)-1]
		r.byName[name] = rivals
	}
	return found
}

func (r *renamer) rename(m *meter.Meter, root *Term) *Term {
	var walk func(*Term) *Term
	walk = meter.Recursive(m, func(t *Term) *Term {
		if t == nil {
			return nil
		}
		node := &Term{Kind: t.Kind, Pos: t.Pos, Atom: t.Atom}
		if !binds(t) {
			if b := r.open[t.Atom]; b != nil {
				node.Atom = b.written
			}
			node.Left, node.Right = walk(t.Left), walk(t.Right)
			return node
		}
		outside, inside := scoped(t)
		outside = walk(outside)
		b, stem := r.binders[0], strings.TrimRight(t.Atom.Name, "0123456789'")
		r.binders, b.written = r.binders[1:], b.atom
		suffix := r.suffixes[stem]
		if b.captures {
			b.written = r.suffixed(stem)
		}
		r.open[t.Atom] = b
		inside = walk(inside)
		r.open[t.Atom], r.suffixes[stem] = b.outer, suffix
		node.Atom, node.Left, node.Right = b.written, inside, outside
		if t.Kind == Let {
			node.Left, node.Right = outside, inside
		}
		return node
	})
	return walk(root)
}

func (r *renamer) suffixed(stem string) *Atom {
	for {
		r.suffixes[stem]++
		if name := stem + strconv.Itoa(r.suffixes[stem]); r.taken[name] == nil {
			return &Atom{Name: name}
		}
	}
}
