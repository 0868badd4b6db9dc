package exchange

import "example.com/srl/engine/term"

// A nameless term is a term.Term whose λs have the empty name, and whose variables have
// numerals for names. So it is written, in either notation, as any other term is.

// An Indexing says how de Bruijn indices are counted.
type Indexing struct {
	// From is the index of the nearest λ: 0 or 1.
	From int
	// Context names free variables as if they were λs round the term, so the last is the nearest.
	Context []string
}

// Indices shows one term with names and with indices.
type Indices struct {
	// Written is the term as it was given, if that has defined names, and else nil.
	Written         *term.Term
	Named, Nameless *term.Term
	// GivenNameless is set if the names were made up for the indices.
	GivenNameless bool
	Pointers      []Pointer
	Notation      term.Notation
	Remark        string
	Notes         []string
}

// A Pointer shows the indices that stand for one variable.
type Pointer struct {
	Name string
	// Term has those indices and their λ's name between fences, and _ for every other index.
	Term        *term.Term
	Occurrences int
	IsFree      bool
}

// Fence stands before and after each part of a term's text that a notebook highlights.
const Fence = "\x00"
