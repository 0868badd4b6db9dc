package fast

import (
	"math"

	"example.com/srl/engine/num"
)

// A value is one word, so that numbers need no memory and Go's collector has
// nothing to scan. Its top 16 bits say what the other 48 are:
//
//	0       a kind in the low byte, and above it an address or an index
//	0xFFFF  a signed integer
//	other   with them, the bits of a float plus floatOffset
type value uint64

type kind uint8

// The kinds that live in the heap come first, each with its words. A memo holds
// what a walk over the graph has already made of the cell.
const (
	kindNone    kind = iota
	kindThunk        // code or state, environment or result
	kindFrame        // an environment: the innermost variable's value, the rest
	kindClosure      // memo, code, environment
	kindCons         // memo, head, tail
	kindStuck        // memo, operator, operand: a symbol's application, with the operand still lazy
	kindNode         // memo, left, right, header, primal: see graph.go
	kindLarge        // an index in Machine.large
	kindMoved        // the new address of a cell, while collecting

	kindFunction // the code of a λ that needs no environment
	kindNil
	kindSymbol  // an index in Machine.symbols
	kindBuiltin // an index in library.Rows, as the operator of something stuck
	kindUnknown // the argument of a probe, and all that depends on it
	kindWord    // a plain index
	kindMark    // a continuation on the stack
	kindNumber  // what value.kind says of an integer or a float
)

const (
	memo, left, right, header, primal = 0, 1, 2, 3, 4

	floatOffset       = 1 << 48
	intTag      value = 0xFFFF << 48

	none      value = 0
	emptyList       = value(kindNil)
	unknown         = value(kindUnknown)
	zero            = intTag
	one             = intTag + 1

	// The states of a thunk that has no code any more.
	running = value(kindNil)
	done    = value(kindUnknown)
)

var cellSize = [...]int{kindThunk: 2, kindFrame: 2, kindClosure: 3, kindCons: 3, kindStuck: 3, kindNode: 5}

func tagged(k kind, index int) value { return value(index)<<8 | value(k) }

func (v value) index() int { return int(v >> 8) }

func (v value) is(k kind) bool { return v&(intTag|0xFF) == value(k) }

func (v value) kind() kind {
	if v >= floatOffset {
		return kindNumber
	}
	return kind(v)
}

func (v value) isInt() bool      { return v >= intTag }
func (v value) isNumber() bool   { return v >= floatOffset || v.is(kindLarge) }
func (v value) isFunction() bool { return v.is(kindClosure) || v.is(kindFunction) }
func (v value) isList() bool     { return v.is(kindCons) || v == emptyList }

// isNeutral reports whether v is a symbol, or a result that waits for one.
func (v value) isNeutral() bool {
	return v.is(kindNode) || v.is(kindStuck) || v.is(kindSymbol) || v == unknown
}

func fits(i int64) bool          { return i<<16>>16 == i }
func intValue(i int64) value     { return value(i) | intTag }
func floatValue(f float64) value { return value(math.Float64bits(f)) + floatOffset }
func (v value) int() int64       { return int64(v) << 16 >> 16 }

func (v value) float() float64 {
	if v.isInt() {
		return float64(v.int())
	}
	return math.Float64frombits(uint64(v - floatOffset))
}

func (m *Machine) number(v value) num.Number {
	switch {
	case v.isInt():
		return num.Int(v.int())
	case v.is(kindLarge):
		return m.large[v.index()]
	}
	return num.Float(v.float())
}

func (m *Machine) numberValue(n num.Number) value {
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
