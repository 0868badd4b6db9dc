package link

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// The variables of an ALGOL program hold integers, so its arithmetic does not go item by item.
// The operators are the usual built-ins, and the program remembers the places where they stand.

var integerOperators = leafForEachRow()

// IntegerOperator returns the parsed leaf for an operator that takes no lists. Its application needs a Pos.
func IntegerOperator(name string) *term.Term { return integerOperators[library.Lookup(name).Index] }

// markIfOnIntegers remembers the place pos if the parsed t applies an IntegerOperator to two operands.
func (p *Program) markIfOnIntegers(t *term.Term, pos int32) {
	if pos == 0 || t.Kind != term.Apply || t.Left.Kind != term.Apply {
		return
	}
	if row := Row(t.Left.Left); row != nil && t.Left.Left.Atom == integerOperators[row.Index].Atom {
		p.onIntegers[pos] = true
	}
}

// CheckItemwise fails unless the arithmetic at pos may take a list.
func (p *Program) CheckItemwise(row *library.Row, pos int32) {
	if p.onIntegers[pos] {
		panic(row.Wants(library.Number, library.AList).Hinting("the variables of an ALGOL program hold integers").At(p.Place(pos)))
	}
}
