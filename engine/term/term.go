// Package term holds SRL's expressions as immutable graphs, and writes them as
// plain text.
//
// A term may be millions of nodes deep, and may share parts so that its tree is
// exponentially larger than its graph. Code that walks one must allow for both.
package term

import "example.com/srl/engine/num"

// A Kind is one of the node types of the 1984 paper, or Defined or Let.
type Kind uint8

// The kinds of term, each with the fields that it uses.
const (
	Var      Kind = iota // Atom; a variable that no λ binds is a symbol
	Number               // Atom.Value
	Builtin              // Atom.Name, as it is written: "+", "^", "sin"
	Defined              // Atom.Name; a definition, still folded
	Lambda               // λAtom.Left
	Apply                // (Left)Right
	Cons                 // the list with head Left and tail Right
	Nil                  // []
	Let                  // let Atom = Left in Right; made by Readable alone
	Indirect             // @ Left; in recordings of the graph reducer alone
	Rename               // {Right/Atom}Left; likewise
)

// An Atom is what a leaf or a binder holds. Two variables are the same when
// their atoms are the same pointer; Name is only what the user called it.
type Atom struct {
	Name  string
	Value num.Number
}

// A Term is a node of an expression.
type Term struct {
	Kind Kind
	// Shared is set on an inner node that may have several parents. Walks
	// remember only these, so whoever builds a graph must set it.
	Shared bool
	// Pos lets an error name its place in the source. It is 0 for none.
	Pos         int32
	Atom        *Atom
	Left, Right *Term
}

// NewVar returns an occurrence of the variable x.
func NewVar(x *Atom) *Term { return &Term{Kind: Var, Atom: x} }

// NewNumber returns the constant n.
func NewNumber(n num.Number) *Term { return &Term{Kind: Number, Atom: &Atom{Value: n}} }

// NewBuiltin returns the built-in function of that name.
func NewBuiltin(name string) *Term { return &Term{Kind: Builtin, Atom: &Atom{Name: name}} }

// NewLambda returns λx.body.
func NewLambda(x *Atom, body *Term) *Term { return &Term{Kind: Lambda, Atom: x, Left: body} }

// NewApply returns f applied to each of args in turn.
func NewApply(f *Term, args ...*Term) *Term {
	for _, arg := range args {
		f = &Term{Kind: Apply, Left: f, Right: arg}
	}
	return f
}

// NewList returns the list of items.
func NewList(items ...*Term) *Term {
	list := &Term{Kind: Nil}
	for i := len(items) - 1; i >= 0; i-- {
		list = &Term{Kind: Cons, Left: items[i], Right: list}
	}
	return list
}

// Direct returns the term behind any indirection nodes.
func (t *Term) Direct() *Term {
	for t.Kind == Indirect {
		t = t.Left
	}
	return t
}

// Spine splits ((f)a)b into f and [a, b]. A term that is no application has no
// arguments.
func (t *Term) Spine() (head *Term, args []*Term) {
	count := 0
	for head = t.Direct(); head.Kind == Apply; head = head.Left.Direct() {
		count++
	}
	args = make([]*Term, count)
	for t = t.Direct(); count > 0; t = t.Left.Direct() {
		count--
		args[count] = t.Right.Direct()
	}
	return head, args
}

// Items returns the items of a list and what follows them, which is Nil unless
// the list ends in a symbol.
func (t *Term) Items() (items []*Term, rest *Term) {
	for t = t.Direct(); t.Kind == Cons; t = t.Right.Direct() {
		items = append(items, t.Left.Direct())
	}
	return items, t
}

// IsBuiltin reports whether t is the built-in function of that name.
func (t *Term) IsBuiltin(name string) bool { return t.Kind == Builtin && t.Atom.Name == name }
