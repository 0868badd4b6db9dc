package graph

import "example.com/srl/engine/term"

// The papers' rules work on a λ's body before its argument is known, and take the
// variable for a number. A list would make those steps wrong, and they are made in
// place. So the reducer notes what it has assumed, and starts again with
// another strategy if that proves false.

// A Strategy is a way to reach the normal form. Each can do more than the one before.
type Strategy uint8

// The strategies.
const (
	// ByThePapers takes a derivative as a formula, and then substitutes.
	ByThePapers Strategy = iota
	// AtPoints substitutes first, and never reduces the body of a λ that may yet be applied.
	AtPoints
	// ByReverseMode hands the whole term to the fast machine, since the papers have no reverse mode.
	ByReverseMode
)

// A FastMachine returns the normal form of a linked term, and which operations gave nan.
type FastMachine func(*term.Term) (normal *term.Term, nan string)

// attempt runs work by the strategy first, and again by each one that work asks for.
func attempt(first Strategy, work func(Strategy)) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case Strategy:
			attempt(thrown, work)
		default:
			panic(thrown)
		}
	}()
	work(first)
}

// needs abandons the attempt unless its strategy is at least s.
func (r *Reducer) needs(s Strategy) {
	if r.strategy < s {
		panic(s)
	}
}
