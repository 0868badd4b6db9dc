// Package secd is Landin's SECD machine as the 1977 monograph gives it, and the
// modified machine, MSECD, which goes on from a closure to a normal form.
package secd

import "example.com/srl/engine/term"

// A list is immutable, so that states share their parts. nil is the null list.
type list[T any] struct {
	head T
	tail *list[T]
}

func push[T any](head T, tail *list[T]) *list[T] { return &list[T]{head, tail} }

// A state is (S, E, C, D). The initial dump D0 is nil.
type state struct {
	stack       *list[*value]
	environment *list[binding]
	control     *list[*term.Term]
	dump        *state
}

// applyMark is the monograph's A, in the control.
var applyMark = term.NewVar(&term.Atom{Name: "A"})

type binding struct {
	variable *term.Atom
	value    *value
}

// A value is a closure, or a constant with the arguments that it has been given.
type value struct {
	// term is the λ of a closure. Otherwise it is a number, a symbol, a primitive or a primitive's result.
	term        *term.Term
	environment *list[binding] // of a closure
	arguments   *list[*value]  // the last first
	// wants is the number of arguments that a primitive still waits for.
	wants int
}

func (v *value) isClosure() bool { return v.term.Kind == term.Lambda }

// operands returns v's arguments, the first first.
func (v *value) operands() []*value {
	count := 0
	for l := v.arguments; l != nil; l = l.tail {
		count++
	}
	all := make([]*value, count)
	for l := v.arguments; l != nil; l = l.tail {
		count--
		all[count] = l.head
	}
	return all
}
