package graph

import (
	"fmt"
	"sort"

	"example.com/srl/engine/internal/kept"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// The reducer keeps the value of a definition once that is a normal form without a λ. Reducing
// under a λ changes what a function does: λx.0*x becomes λx.0, which forgets the shape of a list.

// An image is such normal forms, in a form that belongs to no reducer.
type image struct {
	values     []int32 // indices in nodes
	nodes      []keptNode
	hasSymbols bool
}

type keptNode struct {
	kind        term.Kind
	fromTable7  bool
	left, right int32 // of an application or a list
	// label is that of a number or a built-in. A symbol goes by its name, unless it is a constant.
	label  *label
	symbol *term.Atom
}

const bytesPerNode = 40 + 100 // about half of the nodes are numbers, each with a label and a term

func (im *image) Bytes() int64              { return bytesPerNode * int64(len(im.nodes)) }
func (im *image) HasSymbols() bool          { return im.hasSymbols }
func (im *image) IsFinal() bool             { return true }
func (im *image) Repeats(kept.Content) bool { return true }

// keptValues is a reducer's dealings with the store.
type keptValues struct {
	session *kept.Session
	loaded  map[*kept.Image][]*node
	// madeNaN is set by work aside too, which the note leaves out but which may finish a value.
	madeNaN bool
}

// UseKept makes the machine load values from the session, which may be nil.
func (m *Machine) UseKept(session *kept.Session) { m.session = session }

// offerKeptValues begins an attempt. A formula's form depends on the strategy, so each keeps its own.
func (m *Machine) offerKeptValues(r *Reducer) {
	if m.session != nil {
		m.session.Begin(fmt.Sprint("graph ", r.strategy))
		m.last, r.kept = r, keptValues{session: m.session, loaded: map[*kept.Image][]*node{}}
	}
}

// value returns the one graph of a definition that is not recursive, now that its value is needed.
// Until then the rules of differentiation must see the form in which it was written.
func (r *Reducer) value(d *definition) *node {
	if !d.isNeeded && r.kept.session != nil && d.IsValue() {
		if from, index := r.kept.session.Find(d.Def); from != nil {
			d.shared, d.isLoaded = r.loadOnce(from)[index], true
		}
	}
	d.isNeeded = true
	return r.shared(d)
}

// loadOnce returns the graphs of an image's values.
func (r *Reducer) loadOnce(from *kept.Image) (values []*node) {
	if r.kept.loaded[from] != nil {
		return r.kept.loaded[from]
	}
	r.kept.session.Use(from)
	im := from.Content.(*image)
	const bytesInGraph = 64
	r.meter.Reserve(bytesInGraph * int64(len(im.nodes)))
	nodes := make([]node, len(im.nodes))
	for i, each := range im.nodes {
		r.meter.Check()
		n := &nodes[i]
		*n = node{kind: each.kind, evaluated: true, fromTable7: each.fromTable7, label: each.label}
		switch each.kind {
		case term.Apply, term.Cons:
			n.left, n.right = &nodes[each.left], &nodes[each.right]
		case term.Var:
			x := each.symbol
			if !library.IsConstant(x) {
				x = r.program.Symbol(x.Name)
			}
			n.label = r.loadNode(term.NewVar(x)).label
		}
	}
	for _, index := range im.values {
		values = append(values, &nodes[index])
	}
	r.kept.loaded[from] = values
	return values
}

// SaveValues ends the attempt in hand, and gives the values of its definitions to the session of UseKept, if there was one.
func (m *Machine) SaveValues() {
	r := m.last
	m.last = nil
	if r == nil || len(r.assumed.watched) > 0 && !r.assumed.checked { // Its steps may be wrong.
		return
	}
	var computed []kept.Value[*node]
	for _, d := range r.definitions {
		if d.isNeeded && !d.isLoaded && d.IsValue() {
			computed = append(computed, kept.Value[*node]{Def: d.Def, Value: d.shared})
		}
	}
	kept.Save(r.kept.session, &copier{Reducer: r, mark: &node{}}, computed, r.kept.madeNaN)
}

// A copier is the reducer's kept.Copier.
type copier struct {
	*Reducer
	// A node that is claimed has mark for what it became, and its index in claimed for its pos.
	mark    *node
	claimed []*node
	walks   []walk
	isFull  bool // No more can be claimed, so this walk and all later ones are refused.
}

type walk struct {
	value      *node
	start, end int // of its nodes in copier.claimed
}

func (c *copier) Loaded(from *kept.Image, index int) (*node, bool) {
	if c.kept.loaded[from] == nil {
		return nil, false
	}
	return c.kept.loaded[from][index], true
}

func (c *copier) HasParts(n *node) bool { return n.direct().left != nil }

func (c *copier) Walk(value *node) (met []int, ok bool) {
	w := walk{value: value.direct(), start: len(c.claimed)}
	isMet := map[int]bool{}
	claim := func(n *node) {
		switch {
		case n.left == nil: // A leaf is not seen to be shared, so Pack copies it for each parent.
			ok = ok && n.kind != term.Defined && (n.kind != term.Var || c.program.IsSymbol(n.x.atom))
		case n.became != c.mark:
			n.became, n.pos = c.mark, int32(len(c.claimed))
			c.claimed = append(c.claimed, n)
			ok = ok && (n.kind == term.Cons || n.kind == term.Apply && n.evaluated)
		case int(n.pos) < w.start:
			isMet[c.walkAt(n)] = true
		}
	}
	ok = true
	claim(w.value)
	for i := w.start; i < len(c.claimed) && !c.isFull; i++ {
		n := c.claimed[i]
		claim(n.left.direct())
		if n.right != nil {
			claim(n.right.direct())
		}
		const checkEvery = 1 << 12
		c.isFull = i%checkEvery == 0 && !c.kept.session.Affords(bytesPerNode*int64(i))
	}
	w.end = len(c.claimed)
	c.walks = append(c.walks, w)
	for earlier := range isMet {
		met = append(met, earlier)
	}
	return met, ok && !(c.isFull && c.HasParts(value))
}

// walkAt returns the finished walk that claimed n.
func (c *copier) walkAt(n *node) int {
	return sort.Search(len(c.walks), func(i int) bool { return c.walks[i].start > int(n.pos) }) - 1
}

// Pack puts the inner nodes first, in the order of the walks, and the leaves after them.
func (c *copier) Pack(walks []int) kept.Content {
	shifts, size := map[int]int{}, 0
	for _, i := range walks {
		shifts[i] = size - c.walks[i].start
		size += c.walks[i].end - c.walks[i].start
	}
	if !c.kept.session.HasRoom(bytesPerNode * int64(size)) {
		return nil
	}
	im := &image{nodes: make([]keptNode, size, 2*size+len(walks))}
	indexOf := func(n *node) int32 {
		n = n.direct()
		if n.left != nil {
			return n.pos + int32(shifts[c.walkAt(n)])
		}
		im.nodes, im.hasSymbols = append(im.nodes, keptLeaf(n)), im.hasSymbols || n.kind == term.Var
		return int32(len(im.nodes) - 1)
	}
	for _, i := range walks {
		w := c.walks[i]
		im.values = append(im.values, indexOf(w.value))
		for _, n := range c.claimed[w.start:w.end] {
			inner := keptNode{kind: n.kind, label: blank, left: indexOf(n.left), right: indexOf(n.right)}
			im.nodes[int(n.pos)+shifts[i]] = inner
		}
	}
	return im
}

func keptLeaf(n *node) keptNode {
	if n.kind == term.Var {
		return keptNode{kind: n.kind, symbol: n.x.atom}
	}
	return keptNode{kind: n.kind, fromTable7: n.fromTable7, label: n.label}
}
