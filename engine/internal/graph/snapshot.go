package graph

import (
	"strconv"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
)

// RedexPos is the Pos of the next redex in a recorded term.
const RedexPos = -1

// A view says what a snapshot shows.
type view struct {
	redex        *node
	indirections bool
	names        *numbering // nil to call a fresh variable as its original
}

// snapshot returns the graph as it stands, with its sharing.
func (r *Reducer) snapshot(v view) *term.Term { return r.snapshotOf(r.root, v) }

func (r *Reducer) snapshotOf(top *node, v view) *term.Term {
	terms := map[*node]*term.Term{}
	var root *term.Term
	type hole struct {
		into   **term.Term
		from   *node
		isTail bool
	}
	for holes := []hole{{into: &root, from: top}}; len(holes) > 0; r.meter.Check() {
		h := holes[len(holes)-1]
		n := h.from
		holes = holes[:len(holes)-1]
		if !v.indirections || n.kind == term.Lambda {
			n = n.shown()
		}
		if h.isTail && len(r.stack) == 0 {
			checkTail(n)
		}
		if t := terms[n]; t != nil {
			*h.into, t.Shared = t, true
			continue
		}
		t := &term.Term{Kind: n.kind}
		*h.into, terms[n] = t, t
		switch {
		case n.x != nil:
			t.Atom = v.names.atom(r.program, n.x)
		case n.row != nil:
			t.Atom = link.Builtin(n.row).Atom
		case n.leaf != nil:
			t.Atom = n.leaf.Atom
		}
		if n == v.redex {
			t.Pos = RedexPos
		}
		if n.right != nil {
			holes = append(holes, hole{&t.Right, n.right, n.kind == term.Cons})
		}
		if n.left != nil {
			holes = append(holes, hole{&t.Left, n.left, false})
		}
	}
	return root
}

func checkTail(tail *node) {
	for tail.kind == term.Lambda || tail.kind == term.Indirect {
		tail = tail.left.shown()
	}
	if tail.kind == term.Number {
		panic(library.NotATail(tail.value()))
	}
}

// A numbering gives each fresh variable a name of its own, so that {y1/y} can be read.
type numbering struct {
	atoms  map[*variable]*term.Atom
	counts map[string]int
	taken  func(name string) bool
}

func (r *Reducer) newNumbering() *numbering {
	return &numbering{atoms: map[*variable]*term.Atom{}, counts: map[string]int{}, taken: func(name string) bool {
		for atom := range r.variables {
			if atom.Name == name {
				return true
			}
		}
		return r.program.Hides(name)
	}}
}

func (names *numbering) atom(program *link.Program, x *variable) *term.Atom {
	if names == nil {
		return x.atom
	}
	if names.atoms[x] == nil {
		names.atoms[x] = x.atom
		if x.fresh || program.Hides(x.atom.Name) && !program.IsSymbol(x.atom) {
			names.atoms[x] = &term.Atom{Name: names.next(strings.TrimRight(x.atom.Name, "0123456789'"))}
		}
	}
	return names.atoms[x]
}

func (names *numbering) next(stem string) string {
	for {
		names.counts[stem]++
		if name := stem + strconv.Itoa(names.counts[stem]); !names.taken(name) {
			return name
		}
	}
}

// fingerprint writes the graph's tree so that α-equal trees read the same. It
// returns "" for a large one.
func (r *Reducer) fingerprint() string {
	const largest = 4000 // bytes
	var text []byte
	var bound []*variable
	var write func(*node)
	write = func(n *node) {
		if len(text) > largest {
			return
		}
		// A λ that is pinned or probed has moved on, though it may read as it did.
		n = n.direct()
		if n.kind == term.Lambda && (n.x.point != nil || n.right != nil) {
			text = append(text, '!')
		}
		n = n.shown()
		text = append(text, 'A'+byte(n.kind))
		switch {
		case n.kind == term.Lambda:
			bound = append(bound, n.x)
			defer func() { bound = bound[:len(bound)-1] }()
		case n.x != nil:
			index := len(bound) - 1
			for index >= 0 && bound[index] != n.x {
				index--
			}
			text = strconv.AppendInt(text, int64(index), 10)
			if index < 0 {
				text = append(text, n.x.atom.Name...)
			}
		case n.row != nil:
			text = append(text, n.row.Name...)
		case n.kind == term.Number && n.value().Bits() > largest:
			text = append(text, make([]byte, largest)...)
		case n.leaf != nil:
			text = append(text, n.leaf.Atom.Name+n.value().String()...)
		}
		text = append(text, ' ')
		for _, child := range [...]*node{n.left, n.right} {
			if child != nil {
				write(child)
			}
		}
	}
	write(r.root)
	if len(text) > largest {
		return ""
	}
	return string(text)
}
