// Package nameless writes terms with de Bruijn's indices, as chapter 6 of Pierce's
// Types and Programming Languages does. Package exchange says how such a term is held.
package nameless

import (
	"strconv"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
)

// A Calculus works on nameless terms that share one context. In its code an index
// counts from 0, however it is written.
type Calculus struct {
	meter *meter.Meter
	from  int
	// free is the index of each free variable where it stands under no λ.
	free map[string]int
	// size is the length of the context, which may have places that no name has taken.
	size int
}

// New returns a calculus whose context grows outwards from the given one, as it meets free variables.
func New(m *meter.Meter, indexing exchange.Indexing) *Calculus {
	c := &Calculus{meter: m, from: indexing.From, free: map[string]int{}}
	c.extend(indexing.Context)
	return c
}

// extend puts names before the context. So the last of them is the nearest, and no index changes.
func (c *Calculus) extend(names []string) {
	c.size += len(names)
	for i, name := range names {
		c.free[name] = c.size - 1 - i
	}
}

// anonymous is the variable of every nameless λ.
var anonymous = &term.Atom{}

func isNamelessLambda(t *term.Term) bool { return t.Kind == term.Lambda && t.Atom.Name == "" }

func isIndex(t *term.Term) bool {
	return t.Kind == term.Var && '0' <= t.Atom.Name[0] && t.Atom.Name[0] <= '9'
}

func leaf(text string) *term.Term { return term.NewVar(&term.Atom{Name: text}) }

func (c *Calculus) numeral(index int) string { return strconv.Itoa(index + c.from) }

func (c *Calculus) variable(index int) *term.Term { return leaf(c.numeral(index)) }

func (c *Calculus) highlighted(index int) *term.Term { return leaf(fenced(c.numeral(index))) }

func fenced(text string) string { return exchange.Fence + text + exchange.Fence }

func (c *Calculus) indexOf(t *term.Term) int {
	const bits = 31 // so that no shift overflows
	written, err := strconv.ParseInt(t.Atom.Name, 10, bits)
	if err != nil {
		panic(fault.New(fault.Usage, "the index %s is too large", fault.Abridge(t.Atom.Name)).Hinting(numberHint))
	}
	return int(written) - c.from
}

const numberHint = "put a blank between two indices, and braces round a number: λ λ 1 0 {10}"

// A scoped term stands under depth λs.
type scoped struct {
	*term.Term
	depth int
}

// mapIndices returns t with what replace gives for each index, which stands under depth of t's λs.
func (c *Calculus) mapIndices(t *term.Term, replace func(index, depth int) *term.Term) *term.Term {
	var walk func(scoped) *term.Term
	walk = meter.Recursive(c.meter, func(s scoped) *term.Term {
		switch {
		case s.Term == nil:
			return nil
		case isIndex(s.Term):
			return replace(c.indexOf(s.Term), s.depth)
		case isNamelessLambda(s.Term):
			s.depth++
		}
		return withChildren(s.Term, walk(scoped{s.Left, s.depth}), walk(scoped{s.Right, s.depth}))
	})
	return walk(scoped{Term: t})
}

func withChildren(t, left, right *term.Term) *term.Term {
	return &term.Term{Kind: t.Kind, Pos: t.Pos, Atom: t.Atom, Left: left, Right: right}
}

// visit calls f on each node of t's tree, in the order of the text, with the number of nameless λs above it.
func (c *Calculus) visit(t *term.Term, f func(scoped)) {
	for pending := []scoped{{Term: t}}; len(pending) > 0; c.meter.Check() {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if s.Term == nil {
			continue
		}
		f(s)
		if isNamelessLambda(s.Term) {
			s.depth++
		}
		pending = append(pending, scoped{s.Right, s.depth}, scoped{s.Left, s.depth})
	}
}
