package secd

import (
	"slices"
	"strconv"

	"example.com/srl/engine/term"
)

// output is the MSECD's O and j. O is kept as a term with holes, which are filled
// from left to right: the output string is its text up to the first hole.
type output struct {
	written *term.Term
	holes   *list[*term.Term] // one for each value on the stack, when the control and the dump are empty
	counter int
}

// hole is what an unfilled part of the output is called. No user can write it.
var hole = &term.Atom{Name: "\x00"}

func newOutput() output {
	t := term.NewVar(hole)
	return output{written: t, holes: push(t, nil), counter: 1}
}

// print is the case that the MSECD adds. Where the SECD would halt, it moves the
// head of the stack to the output.
func (m *Machine) print() (rule string) {
	v, target := m.stack.head, m.holes.head
	m.stack, m.holes = m.stack.tail, m.holes.tail
	newHole := func() *term.Term {
		m.holes = push(term.NewVar(hole), m.holes)
		return m.holes.head
	}
	if v.isClosure() || v.term.Kind == term.Defined && v.wants > 0 {
		// (h(S):bj:t(S), E, A, D, O "λbj.", j + 1)
		b := m.newVariable()
		*target = *term.NewLambda(b, newHole())
		m.stack, m.control = push(v, push(&value{term: term.NewVar(b)}, m.stack)), push(applyMark, nil)
		return "print λ"
	}
	// (v1:…:vn:t(S), E, (), D, O "f", j), where h(S) is f v1 … vn
	var operands []*term.Term
	for l := v.arguments; l != nil; l = l.tail {
		operands, m.stack = append(operands, newHole()), push(l.head, m.stack)
	}
	slices.Reverse(operands)
	*target = *term.NewApply(v.term, operands...)
	return "print"
}

func (m *Machine) newVariable() *term.Atom {
	for {
		name := "b" + strconv.Itoa(m.counter)
		m.counter++
		if !m.Taken(name) {
			return &term.Atom{Name: name}
		}
	}
}
