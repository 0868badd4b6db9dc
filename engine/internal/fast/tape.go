package fast

import (
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
)

// Each derivative has a tape of its own. A value that depends on its variables is
// active: it is only the index of an entry on that tape. The entry has the primal,
// which is the same value with those variables replaced by their points.
//
// An operation goes on the innermost tape among those of its operands, and an
// operand from a tape further out is a constant there. That keeps nested
// derivatives apart. Computing the primal then records on the next tape out.

// A Tape is the tape of one derivative. It lives as long as a value refers to it.
type Tape struct {
	autodiff.Tape[Value]
	// Scalars is the rule that its sweeps use for arithmetic.
	Scalars autodiff.Scalars[Value]

	m     *Machine
	self  Value // the word by which the heap refers to it
	level int   // A derivative that begins later is further in, and has a higher level.

	// What the entries hold, besides floats and small integers:
	holdsFormulas, holdsOuterActives bool
	largeWords                       int // the size of the large numbers and the lists

	// goesThroughPoles lets an entry lack its value where the arithmetic fails, for taylor.
	goesThroughPoles bool
	// scalarsOnly keeps operations on whole lists off the tape. They go item by item.
	scalarsOnly bool
	// shown is set if the tape is for a table. It then has stop_gradient, and shares are not added in place.
	shown bool
	// madeZerosExact is set by derivativeItem.
	madeZerosExact bool
	// indexed is set while Go code holds indices of entries, so that they must not move.
	indexed      bool
	prunedWeight int // what was left when it was last pruned
}

// Handle returns a value that keeps the tape alive.
func (t *Tape) Handle() Value { return t.self }

// entry returns the place of an active value.
func (m *Machine) entry(active Value) (*Tape, autodiff.Index) {
	cell := m.words[active.index() : active.index()+2]
	return m.tapes[cell[activeTape].index()], autodiff.Index(cell[activeEntry].index())
}

// innermostTape returns the inner of the tapes of a and b. One at least must be active.
func (m *Machine) innermostTape(a, b Value) *Tape {
	if !a.is(kindActive) {
		a, b = b, a
	}
	inner, _ := m.entry(a)
	if b.is(kindActive) {
		if other, _ := m.entry(b); other.level > inner.level {
			return other
		}
	}
	return inner
}

// Find returns the entry of v, if v is active on this tape.
func (t *Tape) Find(v Value) (i autodiff.Index, found bool) {
	if !v.isActive() {
		return 0, false
	}
	owner, i := t.m.entry(v)
	return i, owner == t
}

// valueOf returns entry i as a value: active, or the constant that it holds.
func (t *Tape) valueOf(i autodiff.Index) Value {
	if !t.Varies(i) {
		return t.Entries[i].Value
	}
	if t.Entries[i].Value.IsList() {
		return t.m.pair(kindActiveList, t.self, tagged(kindWord, int(i)))
	}
	return t.active(i)
}

func (t *Tape) active(i autodiff.Index) Value {
	return t.m.pair(kindActive, t.self, tagged(kindWord, int(i)))
}

// entryOf returns the entry of a settled value. One that is not active here is a constant.
func (t *Tape) entryOf(v Value) autodiff.Index {
	if i, found := t.Find(v); found {
		return i
	}
	return t.constant(v)
}

// constant returns an entry for a constant. A loop uses the same few in each round, so it looks for those first.
func (t *Tape) constant(v Value) autodiff.Index {
	const fibonacciHash = 0x9E3779B97F4A7C15
	recent := &t.m.recentConstants[v*fibonacciHash>>60]
	if i := *recent; int(i) >= len(t.Entries) || t.Varies(i) || t.Entries[i].Value != v {
		t.noteKind(v)
		*recent = t.Record(autodiff.Constant, v)
	}
	return *recent
}

func (t *Tape) noteKind(v Value) {
	switch {
	case v >= floatOffset || v == none:
	case v.is(kindLarge):
		t.largeWords += largeWords(t.m.Number(v))
	case v.isActive():
		t.holdsOuterActives = true
	case v.is(kindArray):
		t.largeWords += wordsPerArray + len(t.m.Array(v).Items)
	case v.is(kindCons) || v.IsFunction():
		t.largeWords += wordsPerArray
	default:
		t.holdsFormulas = true
	}
}

// Input returns a new variable of differentiation at a settled point. It must come before any operation.
func (t *Tape) Input(point Value) Value {
	t.noteKind(point)
	return t.valueOf(t.Record(autodiff.Input, point))
}

// operate does an operation on the primals of a and b, records it, and returns that as an active value.
func (t *Tape) operate(op autodiff.Operation, a, b Value) Value {
	var primal Value
	if t.goesThroughPoles {
		primal = t.m.operateOrNone(op, t.primalOf(a), t.primalOf(b))
	} else {
		primal = t.m.operate(op, t.primalOf(a), t.primalOf(b))
	}
	t.noteKind(primal)
	if op.Row() == library.Fraction { // The sweep of an inner derivative has widened a float.
		t.Scalars.Widened = true
	}
	if row := op.Row(); row != nil && row.Arity() == 1 {
		return t.active(t.Record(op, primal, t.entryOf(a)))
	}
	return t.active(t.Record(op, primal, t.entryOf(a), t.entryOf(b)))
}

// operateOrNone returns none for an operation that fails, or whose operand did.
func (m *Machine) operateOrNone(op autodiff.Operation, a, b Value) (result Value) {
	if a == unknown || b == unknown {
		return none
	}
	err := fault.Catch(func() { result = m.operate(op, a, b) })
	if err != nil && err.Kind != fault.Evaluation {
		panic(err)
	}
	return result
}

// primal returns the value of entry i, or unknown if it has none.
func (t *Tape) primal(i autodiff.Index) Value {
	if v := t.Entries[i].Value; v != none {
		return v
	}
	return unknown
}

func (t *Tape) holds(v Value) bool {
	_, found := t.Find(v)
	return found
}

// primalOf returns v with this tape's variables replaced by their points.
func (t *Tape) primalOf(v Value) Value {
	if i, found := t.Find(v); found {
		return t.primal(i)
	}
	return v
}

// plain returns v with all variables of differentiation replaced by their points.
func (m *Machine) plain(v Value) Value {
	for v.is(kindActive) {
		t, i := m.entry(v)
		v = t.primal(i)
	}
	return v
}

// Rule, Add and Step make a tape the autodiff.Calculus of its own sweeps.

// Rule returns the rule of an operation.
func (t *Tape) Rule(op autodiff.Operation) autodiff.Rule[Value] {
	switch {
	case op <= opItem:
		return listRule{t}
	case op.Row() == nil:
		return formulaRule{t}
	case t.m.stressed:
		return &t.Scalars
	}
	return easyRule{t}
}

// Add returns a + b.
func (t *Tape) Add(a, b Value) Value {
	if sum := t.m.easy(library.Add, a, b); sum != none {
		return sum
	}
	if a.IsList() || b.IsList() || a.is(kindPiece) || b.is(kindPiece) {
		return t.addShare(a, b)
	}
	return t.Scalars.Add(a, b)
}

// Step may collect.
func (t *Tape) Step() { t.m.Step() }
