// Package autodiff is automatic differentiation: a tape, and one sweep over it
// in each direction.
//
// A run of a function records each operation on a Tape (tape.go). The forward
// sweep carries tangents from the inputs to an output, and the reverse sweep
// carries adjoints from the outputs back to the inputs (sweep.go). Both ask a
// Rule what to do at each entry. The rule for arithmetic on single numbers is
// in scalar.go, and series.go reads the same tape for Taylor coefficients.
//
// The package knows nothing of a value but that it has the type V. So the same
// sweeps serve numbers, formulas in symbols and arrays. When the values belong
// to the tape of an outer derivative, a sweep's own arithmetic is recorded
// there, and that is all that it takes to nest derivatives.
//
// The zero value of V must be no value at all, as a nil pointer is.
package autodiff

import (
	"math"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
)

// A Tape lists the operations of one run, each after its operands. Textbooks
// also call it a Wengert list. The inputs come first.
type Tape[V comparable] struct {
	Entries []Entry[V]
	// Tangents and Adjoints have an item for each entry once a sweep has begun.
	// An entry that the sweep has not reached has the zero value.
	Tangents []V
	Adjoints []V

	operands []Index // those of all the entries, one after another
}

// An Entry is an operation and the value that it gave. Tape.Operands has its operands.
type Entry[V comparable] struct {
	Operation Operation
	end       int32 // of its part of Tape.operands
	Value     V
}

// An Index is the place of an entry on its tape.
type Index int32

// An Operation is the index of a row in the library, or one of the constants below.
type Operation int32

const (
	// Input is a variable of differentiation.
	Input Operation = -1 - iota
	// Constant is an operand that does not depend on the inputs.
	Constant
	// Custom, and each number below it, is free for an operation with a Rule of its own.
	Custom
)

// Row returns the operation's row in the library, or nil if it has none.
func (op Operation) Row() *library.Row {
	if op < 0 {
		return nil
	}
	return library.Rows[op]
}

// Record adds an entry at the end of the tape, and returns its index.
func (t *Tape[V]) Record(op Operation, value V, operands ...Index) Index {
	if len(t.Entries) == cap(t.Entries) {
		t.Entries = grown(t.Entries)
	}
	for _, operand := range operands {
		if len(t.operands) == cap(t.operands) {
			t.operands = grown(t.operands)
		}
		t.operands = append(t.operands, operand)
	}
	t.Entries = append(t.Entries, Entry[V]{Operation: op, end: int32(len(t.operands)), Value: value})
	return Index(len(t.Entries) - 1)
}

// grown makes room for more items. Left to append, a long tape would be copied five
// times over, and getting memory is much of its cost. Only a huge one grows with thrift.
func grown[T any](items []T) []T {
	const huge = 1 << 20
	size := max(4*len(items), 4)
	if len(items) >= huge {
		size = 2 * len(items)
	}
	if size > math.MaxInt32 {
		panic(fault.New(fault.Limit, "one derivative can pass through at most 500 million operations"))
	}
	return append(make([]T, 0, size), items...)
}

// Operands returns the operands of entry i. The caller must not change them.
func (t *Tape[V]) Operands(i Index) []Index {
	if i == 0 {
		return nil
	}
	return t.operands[t.Entries[i-1].end:t.Entries[i].end]
}

// Varies reports whether entry i depends on the inputs.
func (t *Tape[V]) Varies(i Index) bool { return t.Entries[i].Operation != Constant }

// Clear empties the tape, and keeps its memory for the next run.
func (t *Tape[V]) Clear() {
	t.Entries = t.Entries[:0]
	t.operands = t.operands[:0]
	t.Tangents = t.Tangents[:0]
	t.Adjoints = t.Adjoints[:0]
}

// extended returns items with zero values added, so that there are n.
func extended[T any](items []T, n int) []T {
	return append(items, make([]T, max(n-len(items), 0))...)
}
