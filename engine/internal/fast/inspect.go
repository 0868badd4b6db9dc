package fast

import (
	"math"
	"slices"
	"strings"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
)

// What the tables ask about lists, and about the operations on them. Nothing here evaluates or collects.

// Split returns an evaluated tree with each part that isLeaf accepts as a leaf.
// A path has the places, from 1, that lead to the part.
func (m *Machine) Split(v Value, isLeaf func(part Value, path []int) bool) (tree Tree) {
	var split func(Value, []int)
	split = func(v Value, path []int) {
		if isLeaf(v, path) {
			tree.Leaves, tree.Shape = append(tree.Leaves, v), append(tree.Shape, leaf)
			return
		}
		items := m.items(v)
		tree.Shape = append(tree.Shape, int32(len(items)))
		for i, item := range items {
			split(item, append(path, i+1))
		}
	}
	split(v, nil)
	return tree
}

// IsRectangular reports whether an evaluated tree is a list that is not empty, of numbers and
// formulas, or of rectangular lists of one shape. It may be as deep as an array.
func (m *Machine) IsRectangular(tree Value) bool {
	lengths := m.Lengths(tree)
	return len(lengths) > 0 && len(lengths) <= array.MaxRank && !slices.Contains(lengths, 0) && m.hasLengths(tree, lengths)
}

func (m *Machine) hasLengths(tree Value, lengths []int) bool {
	if len(lengths) == 0 || !tree.IsList() || m.Array(tree) != nil {
		return slices.Equal(m.Lengths(tree), lengths)
	}
	items := m.items(m.plainList(tree))
	isMisfit := func(item Value) bool { return !m.hasLengths(item, lengths[1:]) }
	return len(items) == lengths[0] && !slices.ContainsFunc(items, isMisfit)
}

// PackedFloats returns an evaluated list of floats as an array, and any other value as it is.
func (m *Machine) PackedFloats(v Value) Value {
	packed := m.packAtHand(v)
	if packed.is(kindArray) && m.isFloats(packed) && !m.Array(packed).ExactZeros {
		return packed
	}
	return v
}

// Norm returns the root of the sum of the squares in an evaluated tree. It is not ok if that holds a formula.
func (m *Machine) Norm(tree Value) (norm float64, ok bool) {
	if a := m.Array(tree); a != nil {
		return a.Norm(), true
	}
	tree = m.plain(m.plainList(tree))
	if n, ok := m.Numeric(tree); ok {
		return math.Abs(n.Float64()), true
	}
	for _, item := range m.items(tree) {
		part, ok := m.Norm(item)
		if !ok {
			return 0, false
		}
		norm = math.Hypot(norm, part)
	}
	return norm, tree.IsList()
}

// AreEqual reports whether b is evaluated and has the numbers of the evaluated tree a, as floats, and its very formulas.
func (m *Machine) AreEqual(a, b Value) bool {
	a, b = m.packedForm(a), m.packedForm(b)
	switch {
	case a == b:
		return true
	case a.IsNumber() && b.IsNumber():
		return m.Number(a).Float64() == m.Number(b).Float64()
	case a.isActive() || b.isActive():
		return false
	case a.is(kindArray) && b.is(kindArray):
		return m.Array(a).Shape == m.Array(b).Shape && slices.Equal(m.byRows(a).Items, m.byRows(b).Items)
	case !a.IsCons() || !b.IsCons():
		return false
	}
	for ; a.IsCons() && b.IsCons(); a, b = m.known(m.tail(a)), m.known(m.tail(b)) {
		m.countStep()
		if !m.AreEqual(m.head(a), m.head(b)) {
			return false
		}
	}
	return a == b
}

// packedForm returns the whole list that v was packed to, or else v as far as it is known.
func (m *Machine) packedForm(v Value) Value {
	v = m.known(v)
	if v.is(kindCons) && m.field(v, memo).isWhole() {
		return m.field(v, memo)
	}
	return v
}

// FindList is Find, but also finds the entry that was made of a list's cells.
func (t *Tape) FindList(v Value) (i autodiff.Index, found bool) {
	return t.Find(t.stackOf(v, array.MaxRank))
}

// stackOf returns the active value that was made of v, or else v.
func (t *Tape) stackOf(v Value, ranksLeft int) Value {
	const longest = 1 << 12 // The list may be a circle.
	m := t.m
	v = m.packedForm(v)
	var items []Value
	rest := v
	for ; rest.is(kindCons) && ranksLeft > 0 && len(items) < longest; rest = m.known(m.field(rest, right)) {
		m.countStep()
		items = append(items, t.stackOf(m.field(rest, left), ranksLeft-1))
	}
	if rest != emptyList || !slices.ContainsFunc(items, t.holds) {
		return v
	}
	if i, found := t.findStack(items); found {
		return t.valueOf(i)
	}
	return v
}

// A Named is a value with the name that the user gave it.
type Named struct {
	Name  string
	Value Value
}

// Definitions returns the user's definitions that have been evaluated, in the order of their names.
func (m *Machine) Definitions() (all []Named) {
	for d, c := range m.defined {
		isPattern := strings.HasPrefix(d.Atom.Name, "[")
		if c.op == opGlobal && !d.Library && !isPattern && !m.known(m.globals[c.index]).is(kindThunk) {
			all = append(all, Named{d.Atom.Name, m.known(m.globals[c.index])})
		}
	}
	slices.SortFunc(all, func(a, b Named) int { return strings.Compare(a.Name, b.Name) })
	return all
}

// HasCustomRule reports whether f is custom_jvp(g, rule) or custom_vjp(g, rule).
func (m *Machine) HasCustomRule(f, rule Value) bool {
	if !f.IsFunction() {
		return false
	}
	lambda, env := m.open(f)
	return lambda.row != nil && lambda.row.IsCustom() && lambda.index == 2 && m.known(m.lookup(env, 0)) == rule
}

// IsSelection reports whether entry i is an item of a list. Its operands are the list and the place.
func (t *Tape) IsSelection(i autodiff.Index) bool { return t.Entries[i].Operation == opItem }

// IsStack reports whether entry i is the list of its operands.
func (t *Tape) IsStack(i autodiff.Index) bool { return t.Entries[i].Operation == opStack }

// WholeRow returns the row of entry i, if that is done on whole lists, is a user's rule or is stop_gradient, and else nil.
func (t *Tape) WholeRow(i autodiff.Index) *library.Row { return wholeRow(t.Entries[i].Operation) }
