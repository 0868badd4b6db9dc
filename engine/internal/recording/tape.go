package recording

import "example.com/srl/engine/term"

// A Tape is a recording of one sweep over the operations of a call.
type Tape struct {
	Reverse bool
	// Entries are the inputs, then the operations. A gap in their numbers is a
	// part that was left out, and Size is their number with none left out.
	Entries []Entry
	Size    int
	// Value is the call's result. Derivative has the shape of the result after a
	// forward sweep, and that of the point after a reverse one.
	Value, Derivative *term.Term
	// Seed has an item for each input of a forward sweep, or each output of a reverse one.
	Seed []*term.Term
	// NaN says which operation first gave nan, or is empty.
	NaN string
}

// An Entry is an input or an operation.
type Entry struct {
	Number int
	Name   string
	// Definition is in terms of earlier names. It is nil for an input.
	Definition *term.Term
	// Derivative is the tangent or the adjoint that the sweep left.
	Value, Derivative *term.Term
	IsOutput          bool
	// Seed is the adjoint with which an output starts a reverse sweep, or nil.
	Seed *term.Term
	// Edges come from the operands that are not constants.
	Edges []Edge
}

// An Edge leads from an operand to its operation.
type Edge struct {
	Number int // the operand's
	Name   string
	// Formula and Local are the local derivative, in names and as a value. Local
	// is nil where there is none.
	Formula, Local *term.Term
	// Before and After are the operand's adjoint as a reverse sweep passed along
	// the edge. They are nil if it had nothing to pass.
	Before, After *term.Term
}
