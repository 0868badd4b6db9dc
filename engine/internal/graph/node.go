package graph

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A node has the kind and the children of a term, but may be overwritten. It
// takes 64 bytes, one line of the processor's cache: most of a step is making nodes.
type node struct {
	kind term.Kind
	// How far the node is known to be reduced. Overwriting it clears these.
	evaluated      bool // to weak head normal form
	exposed        bool // and γ2 has brought out any list under its λs
	normal         bool
	differentiable bool
	fromTable7     bool   // a λ or a built-in
	freeEpoch      uint16 // 0 until free is known
	pos            int32

	// The last substitution or renaming that reached this node, with what, and the
	// node that it made. A shared node is reached several times, and stays shared by this.
	reachedBy serial
	argument  *node
	became    *node

	*label
	left, right *node
	free        *variableSet
}

// A label is what a node says besides its kind. It is never changed, so nodes share it.
type label struct {
	x          *variable    // of a Var, a Lambda or a Rename
	leaf       *term.Term   // of a Number or a Defined
	definition *definition  // of a Defined
	row        *library.Row // of a Builtin
	// substitution numbers a λ that β3 or β4 made to carry a substitution on.
	substitution serial
	// passed counts the items that select has gone by, in the Number that it made for the rest.
	passed int64
	// plainValue remembers what plain has found for an evaluated application.
	plainValue *node
	// estimate does the same for estimateOf.
	estimate *library.Estimate
}

// A serial numbers a variable or a substitution, from 1.
type serial uint32

type variable struct {
	id   serial
	atom *term.Atom
	// fresh is set if a rule made the variable, naming it after another.
	fresh bool
	plain label       // of its occurrences and its λ
	alone variableSet // holds it and no other
	// point is where a pinned variable stands, as a plain value. It is nil for any other.
	point *node
	// derivatives holds the derivative by this variable of each application that has been asked for.
	derivatives map[*node]*node
}

var (
	blank    = &label{}
	builtins = func() (labels []label) {
		for _, row := range library.Rows {
			labels = append(labels, label{row: row})
		}
		return labels
	}()
)

func (n *node) direct() *node {
	end := n
	for end.kind == term.Indirect {
		end = end.left
	}
	for n != end {
		n.left, n = end, n.left
	}
	return end
}

func join(kind term.Kind, left, right *node) *node {
	return &node{kind: kind, label: blank, left: left, right: right}
}

func occurrence(x *variable) *node { return &node{kind: term.Var, label: &x.plain} }
func lambda(x *variable, body *node) *node {
	return &node{kind: term.Lambda, label: &x.plain, left: body}
}
func cons(head, tail *node) *node { return join(term.Cons, head, tail) }
func indirection(to *node) *node  { return join(term.Indirect, to, nil) }
func number(n num.Number) *node {
	return &node{kind: term.Number, label: &label{leaf: term.NewNumber(n)}}
}
func integer(i int) *node { return number(num.Int(int64(i))) }

func apply(f *node, args ...*node) *node {
	for _, arg := range args {
		f = join(term.Apply, f, arg)
	}
	return f
}

func call(row *library.Row, args ...*node) *node {
	return apply(&node{kind: term.Builtin, label: &builtins[row.Index]}, args...)
}

func list(items ...*node) *node {
	tail := join(term.Nil, nil, nil)
	for _, item := range slices.Backward(items) {
		tail = cons(item, tail)
	}
	return tail
}

// withParts returns an application or a list like n with other parts.
func (n *node) withParts(left, right *node) *node {
	return &node{kind: n.kind, pos: n.pos, label: blank, left: left, right: right}
}

// withBody returns a λ like n with another body.
func (n *node) withBody(body *node) *node {
	return &node{kind: term.Lambda, label: n.label, left: body, fromTable7: n.fromTable7}
}

func (n *node) value() num.Number { return n.leaf.Atom.Value }
func (n *node) is(i int64) bool   { return n.kind == term.Number && n.value().Is(i) }
func (n *node) isList() bool      { return n.kind == term.Cons || n.kind == term.Nil }

func (n *node) isRedex() bool { return n.kind == term.Apply && n.left.direct().kind == term.Lambda }

func (n *node) spine() (head *node, args []*node) { return n.spineInto(nil) }

func (n *node) spineInto(room []*node) (head *node, args []*node) {
	args = room
	for head = n; head.kind == term.Apply; head = head.left.direct() {
		args = append(args, head.right.direct())
	}
	slices.Reverse(args)
	return head, args
}

const mostArguments = 3 // of a built-in

// builtinCall returns the row at the head of n and its number of arguments, if they are few.
func (n *node) builtinCall() (row *library.Row, count int) {
	for ; n.kind == term.Apply && count < mostArguments; count++ {
		n = n.left.direct()
	}
	return n.row, count
}

// lacksArguments reports whether n is a built-in that waits for more.
func (n *node) lacksArguments() bool {
	row, count := n.builtinCall()
	return row != nil && count < row.Arity()
}

func (n *node) isFunction() bool { return n.kind == term.Lambda || n.lacksArguments() }

// isNeutral reports whether the evaluated n is a symbol, or waits for one.
func (n *node) isNeutral() bool { return n.kind != term.Number && !n.isList() && !n.isFunction() }

// items returns the items of a list as far as its spine is evaluated, and what follows them.
func (n *node) items() (items []*node, rest *node) {
	for ; n.kind == term.Cons; n = n.right.shown() {
		items = append(items, n.left.direct())
	}
	return items, n
}
