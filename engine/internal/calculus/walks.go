package calculus

import (
	"maps"
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// The walks of this package remember every node, since the rules leave Shared to markShared.

// withParts returns t with f applied to its parts. If none changes, it is t itself.
func withParts(t *term.Term, f func(*term.Term) *term.Term) *term.Term {
	left, right := t.Left, t.Right
	if left != nil {
		left = f(left)
	}
	if right != nil {
		right = f(right)
	}
	if left == t.Left && right == t.Right {
		return t
	}
	return &term.Term{Kind: t.Kind, Atom: t.Atom, Left: left, Right: right}
}

// Visit calls f once on each node of t, from the left. It goes into the parts of a node if f returns true.
func Visit(m *meter.Meter, t *term.Term, f func(*term.Term) bool) {
	var visit func(*term.Term) *term.Term
	visit = meter.Remembering(m, func(t *term.Term) *term.Term {
		if f(t) {
			withParts(t, visit)
		}
		return t
	})
	visit(t)
}

// markShared sets Shared on each node of t that has several parents, and returns t.
func markShared(m *meter.Meter, t *term.Term) *term.Term {
	hasParent := map[*term.Term]bool{}
	Visit(m, t, func(parent *term.Term) bool {
		for _, part := range []*term.Term{parent.Left, parent.Right} {
			if part != nil && part.Left != nil && hasParent[part] {
				part.Shared = true
			}
			hasParent[part] = true
		}
		return true
	})
	return t
}

// Substitute returns t with those values for its symbols. It does no arithmetic.
func Substitute(m *meter.Meter, t *term.Term, values map[*term.Atom]*term.Term) *term.Term {
	var walk func(*term.Term) *term.Term
	walk = meter.Remembering(m, func(t *term.Term) *term.Term {
		if t.Kind == term.Var && values[t.Atom] != nil {
			return values[t.Atom]
		}
		t = withParts(t, walk)
		if isNegation(t) && t.Right.Kind == term.Number && t.Right.Atom.Value.Sign() > 0 {
			return negative(t.Right)
		}
		return t
	})
	return markShared(m, walk(t))
}

// Symbols returns the symbols of t that stand for numbers, and those that stand for functions, each sorted by name.
func Symbols(m *meter.Meter, t *term.Term) (numbers, functions []*term.Atom) {
	isNumber, isFunction, isBound := map[*term.Atom]bool{}, map[*term.Atom]bool{}, map[*term.Atom]bool{}
	note := func(part *term.Term, as map[*term.Atom]bool) {
		if part != nil && part.Kind == term.Var && !isBound[part.Atom] && !library.IsConstant(part.Atom) {
			as[part.Atom] = true
		}
	}
	note(t, isNumber)
	Visit(m, t, func(t *term.Term) bool {
		left, right := isNumber, isNumber
		switch {
		case t.Kind == term.Lambda:
			isBound[t.Atom] = true
		case t.Kind == term.Apply && t.Left.Kind == term.Apply && link.Row(t.Left.Left) == library.Partial:
			right = isFunction
		case t.Kind == term.Apply:
			left = isFunction
		}
		note(t.Left, left)
		note(t.Right, right)
		return true
	})
	byName := func(a, b *term.Atom) int { return strings.Compare(a.Name, b.Name) }
	return slices.SortedFunc(maps.Keys(isNumber), byName), slices.SortedFunc(maps.Keys(isFunction), byName)
}
