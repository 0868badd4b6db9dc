package recording

import (
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// A Tape is a recording of one sweep over the operations of a call.
//
// Where the call's arithmetic is on whole vectors and matrices, each is one entry. In place
// of a large one, a value then has the built-in array applied to its shape and, unless it
// holds symbols, to its norm. A tangent or an adjoint that is all zeros may be just 0.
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

	//lint:ignore U1000 private.Of opens it.
	tapeFields
}

type tapeFields = private.Fields[struct {
	// Constants are the constant lists that the entries' formulas name. Each has a Name, a Shape and a Value.
	Constants []Entry
	// Unit names the number that has the seed 1, as W[1, 1], if that is in a list and no seed was given.
	Unit string
}]

// An Entry is an input or an operation.
type Entry struct {
	Number int
	Name   string
	// Definition is in terms of earlier names. It is nil for an input.
	Definition *term.Term
	// Derivative is the tangent or the adjoint that the sweep left. It is nil for
	// a tangent that was not needed, because only stop_gradient uses the entry.
	Value, Derivative *term.Term
	IsOutput          bool
	// Seed is the adjoint with which an output starts a reverse sweep, or nil.
	Seed *term.Term
	// Edges come from the operands that are not constants. A long list of single items has only the first and last few.
	Edges []Edge

	//lint:ignore U1000 private.Of opens it.
	entryFields
}

type entryFields = private.Fields[struct {
	// Shape has the lengths of a list, and is nil for a number.
	Shape []int
	// Mark is custom_jvp, custom_vjp or stop_gradient if that decides the derivative, and else empty.
	Mark string
}]

// An Edge leads from an operand to its operation.
type Edge struct {
	Number int // the operand's, as is Name
	Name   string
	// Formula and Local are the local derivative, in names and as a value. Local
	// is nil where there is none. Both are nil for an operation on lists, or with a rule of the user's own.
	Formula, Local *term.Term
	// Before and After are the operand's adjoint as a reverse sweep passed along
	// the edge. They are nil if it had nothing to pass.
	Before, After *term.Term

	//lint:ignore U1000 private.Of opens it.
	edgeFields
}

type edgeFields = private.Fields[struct {
	// Shape is the operand's, written as 2×3. It is empty for a number.
	Shape string
	// Rule stands in for Formula and Local where an operation is on lists or has a Mark. It is a λ from the
	// operand's tangent, or in reverse the operation's adjoint, to what passes along the edge. It is for
	// reading, not for running: like Definition, it may have the built-ins matrixProduct, ᵀ, ⊙, Σ_rows,
	// Σ_cols, 𝟙, item, broadcast, column, rule and transposed_rule.
	Rule *term.Term
}]
