package syntax

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// Packed is a vector or a matrix that is given as numbers, and not as text. It is never changed.
type Packed struct {
	Shape  []int
	Floats []float64 // row by row
	// Exact means that all the floats are whole numbers below 2^47, and stand for exact ones.
	Exact bool
	Set   string // names the definitions that are replaced together
}

// packedValue is the term of every packed definition, so that no walk over definitions meets their numbers.
var packedValue = term.NewVar(&term.Atom{Name: "‹data›"})

// NewPacked returns the definition of name as those numbers.
func NewPacked(name string, numbers *Packed, place fault.Span) Definition {
	return Definition{Name: name, Value: Expression{packedValue, place}, Place: place, packed: numbers}
}

// PackedIn returns the numbers of a definition that NewPacked made, or nil.
func PackedIn(d *Definition) *Packed { return d.packed }
