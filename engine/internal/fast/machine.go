// Package fast is the machine that gives ordinary cells their results: call by
// need with environments, and normalisation by evaluation.
//
// Terms are compiled to a tree of code (compile.go) and run on an explicit stack
// (run.go) over a heap of the machine's own (heap.go). Arithmetic on symbols and
// on variables of differentiation builds one graph (graph.go), which the forward
// and reverse sweeps read. Values become terms again in readback.go.
package fast

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Machine evaluates the terms of one program.
type Machine struct {
	heap
	stack   []value
	globals []value
	logs    []log     // of the reverse derivatives under way, innermost last
	pinned  [][]value // the collector updates these in place
	compiler

	meter   *meter.Meter
	program *link.Program
	symbols []*term.Atom

	yes, no   value
	untilTick int    // steps
	tickSteps int    // from one tick to the next
	stressed  bool   // see WithStress
	fuel      int    // what a speculation has left
	levels    uint32 // derivatives started so far
	stepsLeft int    // if positive, the run is given up after so many steps
	termsRead int
	nested    func(value) value
	settle    func(value) value

	// accumulated, if set, is told when the reverse sweep has added to the adjoint of a node's operand.
	accumulated func(node value, operand int)

	pos            int32 // the last place in the user's text
	unfolding, was int32 // the code of a recursive definition, in this tick and the last
	deriving       int   // one more than the index of the row whose stored derivative is at work
	nans           library.NaNs
}

// New returns a machine for a program.
func New(limits *meter.Meter, program *link.Program) *Machine {
	m := &Machine{meter: limits, program: program, tickSteps: stepsPerTick}
	if isStressed(limits.Context()) {
		m.stressed, m.tickSteps = true, 0
	}
	m.untilTick = m.tickSteps
	m.collectAt = smallestHeap
	m.nested, m.settle = meter.Recursive(limits, m.run), meter.Recursive(limits, m.settleValue)
	m.prepare()
	return m
}

// Normalize returns the normal form of a linked term. The machine may be used
// again after an evaluation error.
func (m *Machine) Normalize(t *term.Term) (normal *term.Term) {
	m.guarded(func() { normal = m.readBack(m.load(t)) })
	return normal
}

// NaN says which operations gave nan, or is empty.
func (m *Machine) NaN() string { return m.nans.Note() }

// guarded runs work on an empty stack, and adds to its error what the machine knows.
func (m *Machine) guarded(work func()) {
	m.stack, m.pos = m.stack[:0], 0
	if err := fault.Catch(work); err != nil {
		if err.Kind == fault.Evaluation {
			if m.deriving > 0 {
				err, m.deriving = library.Rows[m.deriving-1].InDerivative(err), 0
			}
			panic(err.At(m.program.Place(m.pos)))
		}
		panic(library.Unfolding(err, m.codes[max(m.unfolding, m.was)].name))
	}
	m.countSteps()
}

// countSteps tells the meter of the steps since the last tick, and returns their number.
func (m *Machine) countSteps() int {
	steps := m.tickSteps - m.untilTick
	m.untilTick = m.tickSteps
	m.meter.Count(steps)
	return steps
}

const stepsPerTick = 512

// tick is where the machine may stop, or collect its garbage.
func (m *Machine) tick() {
	steps := m.countSteps()
	if m.stepsLeft > 0 {
		m.stepsLeft -= steps
		if m.stepsLeft <= 0 {
			panic(errGivenUp)
		}
	}
	if len(m.stack) > cap(m.stack)-cap(m.stack)/64 { // append is about to copy it
		m.meter.Reserve(10 * int64(cap(m.stack)))
		m.stack = slices.Grow(m.stack, cap(m.stack)/4)
	}
	if m.top > m.collectAt || m.stressed {
		m.collect()
	}
	m.was, m.unfolding = m.unfolding, 0
}

// step counts one step of work that must not collect.
func (m *Machine) step() {
	if m.untilTick--; m.untilTick < -stepsPerTick {
		m.meter.Count(stepsPerTick)
		m.untilTick += stepsPerTick
	}
}

func (m *Machine) newSymbol(x *term.Atom) value {
	m.symbols = append(m.symbols, x)
	return tagged(kindSymbol, len(m.symbols)-1)
}

// force returns v in weak head normal form. It may collect.
func (m *Machine) force(v value) value {
	if m.stressed {
		m.hold(v)
		m.collect()
		v = m.pop()
	}
	if v = m.known(v); v.is(kindThunk) {
		return m.nested(v)
	}
	return v
}

// known returns the result of v if it is a finished thunk, and else v.
func (m *Machine) known(v value) value {
	for v.is(kindThunk) && m.field(v, 0) == done {
		v = m.field(v, 1)
	}
	return v
}

// later returns f applied to args, unevaluated.
func (m *Machine) later(f value, args ...value) value {
	for _, arg := range args {
		f = m.pair(kindThunk, m.application.self, m.pair(kindFrame, f, m.pair(kindFrame, arg, none)))
	}
	return f
}

// call returns f applied to args, in weak head normal form. It may collect.
func (m *Machine) call(f value, args ...value) value { return m.force(m.later(f, args...)) }

// open returns the λ and the environment of a function.
func (m *Machine) open(f value) (lambda *code, env value) {
	if f.is(kindFunction) {
		return m.codes[f.index()], none
	}
	return m.codes[m.field(f, left).index()], m.field(f, right)
}

func (m *Machine) truth(yes bool) value {
	if yes {
		return m.yes
	}
	return m.no
}
