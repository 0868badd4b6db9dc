// Package textbook is the λ-calculus as the 1977 monograph defines it: variables
// are their names, and a β-step is one whole substitution. Its steps are the ones that
// a student counts: only call by need shares work between the copies of an argument.
package textbook

import (
	"math/big"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A node is an immutable term, with what the rules ask about it worked out once.
type node struct {
	term.Term
	left, right *node
	name        *name    // of a λ, or of a leaf that has one
	free        *big.Int // a bit for each name that occurs free, be it a variable or not
	size        int      // as a tree, up to hugeSize
	isSymbol    bool     // a variable that no substitution will replace
	isIndex     bool     // a number that is applied where it is written, as in (2)xs
	// Under call by need, the copies of a thunk are rewritten together, and successor is what they became.
	isThunk   bool
	successor *node
	// constant is the atom of a leaf that is π or e, and closed is the estimate of any closed form.
	constant *term.Atom
	closed   *library.Estimate
	// In an application of a built-in or a combinator, which it is and how many arguments it has so far.
	row        *library.Row
	combinator *combinator
	given      int
	rule       *rule // the one that rewrites this very node, or nil
	has        contents
}

const hugeSize = 1 << 29

// contents says what may be found in a node, the node itself included.
type contents uint16

const (
	anyRedex   contents = 1 << iota // of any rule but η
	weakRedex                       // one that is under no λ
	headRedex                       // one that stands between the node and its value
	spineRedex                      // likewise, or between the body of a λ and its value
	etaRedex                        // anywhere
	weakEta                         // under no λ
	spineEta                        // among the λs that the node starts with
	foldedName                      // a definition that is not recursive
	anyThunk                        // see share.go
	anyLambda
	anyCombinator
)

// atTheHead is what a node has only by way of its operator, or of an operand that it waits for.
const atTheHead = headRedex | spineRedex

// A name is one spelling.
type name struct {
	term.Atom
	index   int
	alone   *big.Int // the set of just this name
	written bool     // it comes from the source, not from a renaming
}

// A Calculus works on the terms of one program.
type Calculus struct {
	meter   *meter.Meter
	program *link.Program
	names   map[string]*name
	bodies  map[*link.Def]*node
	load    func(*term.Term) *node
	unload  func(*node) *term.Term
	replace func(substitution) *node

	// These serve call by need.
	share       func(*node) *node
	substituted map[substitution]*node // the thunks that the step in hand has substituted in
	numbered    []*node                // the thunk that each number of a trace stands for, or nil

	basis *Basis // nil unless the terms are combinators

	work, budget int // nodes made, and how many may be; 0 for no bound
}

// New returns a calculus for a program.
func New(m *meter.Meter, program *link.Program) *Calculus {
	c := &Calculus{meter: m, program: program, names: map[string]*name{}, bodies: map[*link.Def]*node{}}
	c.load, c.unload = meter.Recursive(m, c.loadTerm), meter.Recursive(m, c.unloadNode)
	c.replace = meter.Recursive(m, c.substituteIn)
	c.share, c.substituted = meter.Recursive(m, c.shareNode), map[substitution]*node{}
	return c
}

func (c *Calculus) named(spelling string) *name {
	if c.names[spelling] == nil {
		index := len(c.names)
		c.names[spelling] = &name{Atom: term.Atom{Name: spelling}, index: index, alone: new(big.Int).SetBit(noNames, index, 1)}
	}
	return c.names[spelling]
}

var noNames = new(big.Int)

func (n *node) mentions(x *name) bool { return n.free.Bit(x.index) == 1 }

func (c *Calculus) loadTerm(t *term.Term) *node {
	if k := c.combinatorNamed(t); k != nil {
		return c.applied(k)
	}
	n := &node{Term: term.Term{Kind: t.Kind, Pos: t.Pos, Atom: t.Atom}, row: link.Row(t)}
	if t.Right == nil {
		n.Pos = 0 // Only an application or a list has a place in the program; a number keeps its offset in the text.
	}
	n.isSymbol = t.Kind == term.Var && c.program.IsSymbol(t.Atom)
	if library.IsConstant(t.Atom) {
		n.constant, n.closed = t.Atom, new(library.EstimateOfConstant(t.Atom))
	}
	if n.row != nil && lacksRule(n.row) {
		c.program.Misplaced(n.row, 0)
		panic(fault.New(fault.Usage, "the textbook calculus has no rule for %s", n.row.Name).Hinting("%%trace shows the rules of differentiation"))
	}
	if t.Atom != nil && t.Kind != term.Number {
		n.name = c.named(t.Atom.Name)
		n.name.written = true
	}
	if t.Left != nil {
		n.left = c.load(t.Left)
		n.left.isIndex = t.Kind == term.Apply && t.Left.Kind == term.Number
	}
	if t.Right != nil {
		n.right = c.load(t.Right)
	}
	return c.finish(n)
}

// lacksRule reports whether row takes a derivative, or serves only for that. Those
// that steer a derivative, such as stop_gradient, have their plain values.
func lacksRule(row *library.Row) bool {
	steers := row == library.StopGradient || row == library.CustomJVP || row == library.CustomVJP
	return row.Differentiates() && !steers || row == library.Inner
}

// body returns what a definition stands for.
func (c *Calculus) body(d *link.Def) *node {
	if c.bodies[d] == nil {
		if d.Packed != nil {
			c.spend(len(d.Packed.Floats)) // before the list is made
		}
		c.bodies[d] = c.load(c.program.Term(d))
	}
	return c.bodies[d]
}

func (c *Calculus) variable(x *name) *node {
	return c.finish(&node{Term: term.Term{Kind: term.Var}, name: x})
}

func (c *Calculus) lambda(x *name, body *node) *node {
	return c.finish(&node{Term: term.Term{Kind: term.Lambda}, name: x, left: body})
}

func (c *Calculus) apply(f *node, args ...*node) *node {
	for _, arg := range args {
		f = c.finish(&node{Term: term.Term{Kind: term.Apply}, left: f, right: arg})
	}
	return f
}

func (c *Calculus) cons(head, tail *node) *node {
	return c.finish(&node{Term: term.Term{Kind: term.Cons}, left: head, right: tail})
}

// with returns a node like n, with other children.
func (c *Calculus) with(n, left, right *node) *node {
	if left == n.left && right == n.right {
		return n
	}
	return c.finish(&node{Term: term.Term{Kind: n.Kind, Pos: n.Pos}, name: n.name, left: left, right: right})
}

// finish fills in all that follows from a node's kind, name and children.
func (c *Calculus) finish(n *node) *node {
	c.spend(1)
	n.free, n.size = noNames, 1
	if n.Kind == term.Var || n.Kind == term.Lambda {
		n.Atom = &n.name.Atom
	}
	switch left, right := n.left, n.right; {
	case right != nil:
		n.Left, n.Right, n.Shared = &left.Term, &right.Term, true
		n.free, n.size = union(left.free, right.free), min(1+left.size+right.size, hugeSize)
		n.has = (left.has | right.has) &^ (atTheHead | spineEta)
		if n.Kind == term.Apply {
			n.row, n.combinator, n.given = left.row, left.combinator, left.given+1
			n.has |= left.has & atTheHead
			if n.needsOperand() {
				n.has |= right.has & atTheHead
			}
			if n.given > 1 && asksKind(n.row) {
				// The branches wait for the answer, since the library's may fail or never end if they are not taken.
				n.has = left.has | right.has&(foldedName|anyThunk|anyLambda|anyCombinator)
			}
		}
	case left != nil:
		n.Left, n.Shared = &left.Term, true
		n.free, n.size, n.has = left.free, min(1+left.size, hugeSize), left.has&^(weakRedex|headRedex|weakEta)|anyLambda
		if left.mentions(n.name) {
			n.free = new(big.Int).AndNot(left.free, n.name.alone)
		}
	case n.name != nil:
		n.free = n.name.alone
	}
	if n.Kind == term.Defined && !recursive(c.program.Def(&n.Term)) {
		n.has |= foldedName
	}
	n.rule = c.ruleFor(n)
	if n.rule == eta {
		n.has |= etaRedex | weakEta | spineEta
	} else if n.rule != nil {
		n.has |= anyRedex | weakRedex | atTheHead
	} else if n.Kind == term.Apply {
		n.closed = c.closedForm(n)
	}
	return n
}

// recursive also holds for the library's private helpers, which are loops.
func recursive(d *link.Def) bool {
	return d.Recursive || d.Library && library.Public(d.Atom.Name) == nil
}

func union(a, b *big.Int) *big.Int {
	switch {
	case a == b || b.Sign() == 0:
		return a
	case a.Sign() == 0:
		return b
	}
	return new(big.Int).Or(a, b)
}

var overBudget = fault.New(fault.Limit, "the reduction is over its budget")

func (c *Calculus) spend(work int) {
	c.work += work
	if c.budget > 0 && c.work > c.budget {
		panic(overBudget)
	}
}

// alike reports whether a and b differ only in the names of bound variables.
func (c *Calculus) alike(a, b *node) bool {
	return a.size == b.size && a.free.Cmp(b.free) == 0 && c.equal(&a.Term, &b.Term)
}

func (c *Calculus) equal(a, b *term.Term) bool {
	equal, err := term.Equal(c.meter.Context(), a, b)
	if err != nil {
		panic(err)
	}
	return equal
}
