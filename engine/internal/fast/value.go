package fast

import (
	"math"

	"example.com/srl/engine/num"
)

// A Value is one word, so that numbers need no memory and Go's collector has
// nothing to scan. Its top 16 bits say what the other 48 are:
//
//	0       a kind in the low byte, and above it an address or an index
//	0xFFFF  a signed integer
//	other   with them, the bits of a float plus floatOffset
type Value uint64

type kind uint8

// The kinds that live in the heap come first, each with its words. A memo lets a
// walk meet a shared cell once: it holds the cell's settled form (settle.go), or
// the number of the term that it was read back as (readback.go). That of a cons may
// also hold the list's array, or a recipe for that (recipe.go).
const (
	kindNone       kind = iota
	kindThunk           // code or state, environment or result
	kindFrame           // an environment: the innermost variable's value, the rest
	kindClosure         // memo, code, environment
	kindCons            // memo, head, tail
	kindStuck           // memo, operator, operand: a symbol's application, with the operand still lazy
	kindNode            // memo, left, right, header: an operation on symbols; see formula.go
	kindEstimate        // what a node that is a closed form has for its header; see closed.go
	kindActive          // tape, index of an entry: a value that a derivative follows; see tape.go
	kindPiece           // earlier, place, share: a part of a list's adjoint; see piece.go
	kindBatch           // columns, level, rows: each of some rows in turn; see batch.go
	kindActiveList      // as kindActive, for an entry that is a list; see packed.go
	kindRest            // a whole list, the items skipped, the items left
	kindArray           // an index in Machine.arrays
	kindTape            // an index in Machine.tapes
	kindLarge           // an index in Machine.large
	kindMoved           // the new address of a cell, while collecting

	kindFunction // the code of a λ that needs no environment
	kindNil
	kindSymbol  // an index in Machine.symbols
	kindBuiltin // an index in library.Rows, as the operator of something stuck
	kindUnknown // a value that is not to be had: a probe's argument, or a failed entry of taylor's tape
	kindWord    // a plain index
	kindMark    // a continuation on the stack
	kindNumber  // what value.kind says of an integer or a float
)

const (
	memo, left, right, header = 0, 1, 2, 3
	activeTape, activeEntry   = 0, 1

	floatOffset       = 1 << 48
	intTag      Value = 0xFFFF << 48

	none      Value = 0
	emptyList       = Value(kindNil)
	unknown         = Value(kindUnknown)
	zero            = intTag
	one             = intTag + 1

	// The states of a thunk that has no code any more.
	running = Value(kindNil)
	done    = Value(kindUnknown)
)

var cellSize = [...]int{kindThunk: 2, kindFrame: 2, kindClosure: 3, kindCons: 3, kindStuck: 3, kindNode: 4, kindEstimate: 5,
	kindActive: 2, kindPiece: 3, kindBatch: 3, kindActiveList: 2, kindRest: 3}

func tagged(k kind, index int) Value { return Value(index)<<8 | Value(k) }

func (v Value) index() int { return int(v >> 8) }

func (v Value) is(k kind) bool { return v&(intTag|0xFF) == Value(k) }

func (v Value) kind() kind {
	if v >= floatOffset {
		return kindNumber
	}
	return kind(v)
}

func (v Value) isInt() bool { return v >= intTag }

func (v Value) isFloat() bool { return v >= floatOffset && v < intTag }

// IsNumber reports whether the evaluated v is a plain number.
func (v Value) IsNumber() bool { return v >= floatOffset || v.is(kindLarge) }

// IsFunction reports whether the evaluated v is a λ or a built-in.
func (v Value) IsFunction() bool { return v.is(kindClosure) || v.is(kindFunction) }

// IsList reports whether the evaluated v is a list.
func (v Value) IsList() bool { return v.IsCons() || v == emptyList }

// IsCons reports whether the evaluated v is a list with a head and a tail.
func (v Value) IsCons() bool { return v.is(kindCons) || v.isWhole() }

// isWhole reports whether v is a list that has no cells: see packed.go.
func (v Value) isWhole() bool {
	return v < floatOffset && kind(v)-kindActiveList <= kindArray-kindActiveList
}

func (v Value) isActive() bool { return v.is(kindActive) || v.is(kindActiveList) }

// IsStuck reports whether the evaluated v is the application of a symbol, such as g(1).
func (v Value) IsStuck() bool { return v.is(kindStuck) }

// IsNeutral reports whether the evaluated v is a symbol or a variable of
// differentiation, or a result that depends on one.
func (v Value) IsNeutral() bool {
	return v.is(kindActive) || v.is(kindNode) || v.is(kindStuck) || v.is(kindSymbol) || v == unknown
}

func fits(i int64) bool          { return i<<16>>16 == i }
func intValue(i int64) Value     { return Value(i) | intTag }
func floatValue(f float64) Value { return Value(math.Float64bits(f)) + floatOffset }
func (v Value) int() int64       { return int64(v) << 16 >> 16 }

func (v Value) float() float64 {
	if v.isInt() {
		return float64(v.int())
	}
	return math.Float64frombits(uint64(v - floatOffset))
}

// Number returns the number that v is.
func (m *Machine) Number(v Value) num.Number {
	switch {
	case v.isInt():
		return num.Int(v.int())
	case v.is(kindLarge):
		return m.large[v.index()]
	}
	return num.Float(v.float())
}

// NumberValue returns n as a value.
func (m *Machine) NumberValue(n num.Number) Value {
	if !n.IsExact() {
		return floatValue(n.Float64())
	}
	if i, ok := n.Int64(); ok && fits(i) {
		return intValue(i)
	}
	m.large = append(m.large, n)
	m.collectAt -= largeWords(n)
	return tagged(kindLarge, len(m.large)-1)
}

// largeWords is what a number outside the heap counts towards the next collection.
func largeWords(n num.Number) int { return 8 + n.Bits()/64 }
