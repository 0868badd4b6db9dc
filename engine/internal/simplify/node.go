package simplify

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/ieee"
)

type form uint8

const (
	product   form = iota // coefficient times factors; with none, a number
	sum                   // addends
	structure             // kind, atom, left, right: any other term
	verbatim              // written
)

// A node is a simplified term. Equal terms are one node, so == compares them.
type node struct {
	form form
	id   int

	coefficient num.Number
	factors     []factor // by the id of the base
	addends     []*node  // by id

	kind        term.Kind
	atom        *term.Atom
	left, right *node

	isFactor   bool // a sum that some product holds with this sign
	rank       rank
	isClosed   bool // It has no symbol but π and e.
	size       int
	positivity positivity
	written    *term.Term
}

type factor struct{ base, exponent *node }

// An identity is what makes two nodes equal.
type identity struct {
	form  form
	kind  term.Kind
	atom  *term.Atom
	text  string
	parts string // their ids
}

func (n *node) isNumber() bool { return n.form == product && len(n.factors) == 0 }

// is reports whether n is that number, exact or not.
func (n *node) is(f float64) bool {
	return n.isNumber() && (!n.coefficient.IsExact() || n.coefficient.IsInteger()) && n.coefficient.Float64() == f
}

func (n *node) isInteger() bool { return n.isNumber() && n.coefficient.IsInteger() }

// isNegative reports whether n is written with nothing but minus signs.
func (n *node) isNegative() bool {
	if n.form == sum {
		return !slices.ContainsFunc(n.addends, func(addend *node) bool { return !addend.isNegative() })
	}
	return n.form == product && n.coefficient.Sign() < 0
}

func byID(a, b *node) int { return cmp.Compare(a.id, b.id) }

func (s *simplifier) intern(n node, text string, parts ...*node) *node {
	ids := make([]byte, 0, 32)
	for _, part := range parts {
		if part != nil {
			ids = binary.AppendUvarint(ids, uint64(part.id))
		}
	}
	key := identity{n.form, n.kind, n.atom, text, string(ids)}
	if n.kind == term.Builtin {
		key.atom, key.text = nil, n.atom.Name
	}
	known := s.nodes[key]
	if known == nil {
		known = new(n)
		known.id = len(s.nodes)
		known.size, known.positivity = sizeOf(known), positivityOf(known)
		known.isClosed = s.exact && isClosed(known)
		s.nodes[key] = known
	}
	return known
}

// inRange reports whether n is finite, and if exact, made of what a float can hold.
func inRange(n num.Number) bool {
	const mostBits = 1000
	return n.Bits() <= mostBits && (n.IsExact() || ieee.IsFinite(n.Float64()))
}

var errRange = fault.New(fault.Evaluation, "a constant is out of range")

func (s *simplifier) number(n num.Number) *node {
	i, whole := n.Int64()
	if !whole || i < 0 || i >= int64(len(s.counts)) {
		return s.monomial(n, nil)
	}
	if s.counts[i] == nil {
		s.counts[i] = s.monomial(n, nil)
	}
	return s.counts[i]
}

// monomial returns a product of factors that are collected already.
func (s *simplifier) monomial(coefficient num.Number, factors []factor) *node {
	n := node{form: product, coefficient: coefficient, factors: factors}
	switch {
	case !inRange(coefficient):
		panic(errRange)
	case coefficient.Sign() == 0:
		n.factors = nil
	case len(factors) > 0 && !coefficient.IsExact() && math.Abs(coefficient.Float64()) == 1:
		return s.monomial(num.Int(int64(coefficient.Sign())), factors)
	case len(factors) == 1 && coefficient.Is(1) && factors[0].exponent.is(1):
		return factors[0].base
	}
	parts := make([]*node, 0, 16)
	for _, f := range n.factors {
		parts = append(parts, f.base, f.exponent)
	}
	return s.intern(n, coefficient.String(), parts...)
}

// split returns n as a coefficient and factors.
func (s *simplifier) split(n *node) (num.Number, []factor) {
	if n.form == product && len(n.factors) <= widest {
		return n.coefficient, n.factors
	}
	return one, []factor{{n, s.number(one)}}
}

func (s *simplifier) structure(kind term.Kind, atom *term.Atom, left, right *node) *node {
	return s.intern(node{form: structure, kind: kind, atom: atom, left: left, right: right}, "", left, right)
}

func (s *simplifier) applied(f *node, args ...*node) *node {
	for _, arg := range args {
		f = s.structure(term.Apply, nil, f, arg)
	}
	return f
}

func (s *simplifier) call(row *library.Row, args ...*node) *node {
	return s.applied(s.structure(term.Builtin, &term.Atom{Name: row.Name}, nil, nil), args...)
}

// verbatim returns a node that is written as t and equals no other: inf - inf is not 0.
func (s *simplifier) verbatim(t *term.Term) *node {
	s.hasVerbatim = true
	return s.intern(node{form: verbatim, atom: new(term.Atom), written: new(*t)}, "")
}
