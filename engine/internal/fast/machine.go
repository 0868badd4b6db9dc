// Package fast is the machine that gives ordinary cells their results: call by
// need with environments, and normalisation by evaluation.
//
// Terms are compiled to a tree of code (compile.go) and run on an explicit stack
// (run.go) over a heap of the machine's own (heap.go). Arithmetic on symbols builds
// formulas (formula.go). Arithmetic on a variable of differentiation is recorded
// on a tape (tape.go), for package autodiff to sweep. Values become terms again
// in readback.go.
//
// The collector moves values. So a Value in a Go variable is good only until the
// next call that may collect, and each function's comment says if it may. Across
// such a call, keep the value on the machine's stack, or in a Root.
package fast

import (
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Machine evaluates the terms of one program.
type Machine struct {
	heap
	stack   []Value
	globals []Value
	roots   []Value // see Root
	leaves  []Value // of the trees that are being evaluated
	compiler
	kept keptValues

	meter   *meter.Meter
	program *link.Program
	symbols []*term.Atom

	yes, no    Value
	untilTick  int  // steps
	tickSteps  int  // from one tick to the next
	stressed   bool // see WithStress
	neverPacks bool // see WithoutPacking and Doubt
	fuel       int  // what a speculation has left
	stepsLeft  int  // before Try gives up: 0 for no bound, and -1 once it has
	termsRead  int
	nested     func(Value) Value
	settle     func(Value) Value
	follow     func(Value) Value

	// UsedWholeLists is set once the program has done arithmetic on a list, or called a row on vectors and matrices.
	UsedWholeLists  bool
	operands        [2]array.Operand // of the operation on arrays that is under way
	madeNaN         bool             // Whether the last arithmetic on arrays did.
	guesses         bool             // see probe.go
	withheldGuesses int
	batches         int // begun so far

	// Ignoring is set for a run that checks or counts a derivative.
	Ignoring Ignoring

	madeNoValue bool    // An exact program has made a closed form whose float is nan or inf.
	doubts      *Doubts // nil, unless the run is to look for them

	// showsWhole is the tape that is being recorded for a table of whole lists, or nil: see unpacked.go.
	showsWhole *Tape

	derivatives   int                      // begun so far
	scalars       *autodiff.Scalars[Value] // made for the first of them
	itemwiseRules *autodiff.Itemwise[Value]

	// recentConstants are guesses at the entries of constants on a tape, by a hash of their values.
	recentConstants [16]autodiff.Index

	pos            int32 // the last place in the user's text
	unfolding, was int32 // the code of a recursive definition, in this tick and the last
	nans           library.NaNs
}

// New returns a machine for a program.
func New(limits *meter.Meter, program *link.Program) *Machine {
	m := &Machine{meter: limits, program: program, tickSteps: stepsPerTick}
	if isStressed(limits.Context()) {
		m.stressed, m.tickSteps = true, 0
	}
	m.neverPacks = program.Exact || neverPacks(limits.Context()) // An array holds only floats.
	m.untilTick = m.tickSteps
	m.collectAt = smallestHeap
	m.nested, m.settle = meter.Recursive(limits, m.run), meter.Recursive(limits, m.settleValue)
	m.follow = meter.Recursive(limits, m.followRecipe)
	m.prepare()
	return m
}

// Normalize returns the normal form of a linked term. The machine may be used
// again after an evaluation error.
func (m *Machine) Normalize(t *term.Term) (normal *term.Term) {
	m.Guard(func() { normal = m.ReadBack(m.Load(t)) })
	m.program.Review(normal)
	return normal
}

// Program returns the program that the machine runs.
func (m *Machine) Program() *link.Program { return m.program }

// NaN says which operations gave nan, or is empty.
func (m *Machine) NaN() string { return m.nans.Note() }

// Guard runs work on an empty stack, and adds to its error what the machine knows.
// Code outside the package must do all its evaluating inside Guard or Try.
func (m *Machine) Guard(work func()) {
	m.stack, m.pos = m.stack[:0], 0
	err := fault.Catch(work)
	switch {
	case err == nil:
		m.reportSteps()
	case err.Kind == fault.Evaluation:
		panic(err.At(m.program.Place(m.pos)))
	default:
		panic(library.Unfolding(err, m.codes[max(m.unfolding, m.was)].name))
	}
}

// Try is Guard for work that may fail: it returns the error, unless that is a
// limit or an interrupt. If steps is not 0, the work is given up after about so many.
func (m *Machine) Try(steps int, work func()) (gaveUp bool, err *fault.Error) {
	m.GiveUpAfter(steps)
	defer m.GiveUpAfter(0)
	// The meter must forget the depth of a recursion that fails, as Run does.
	failure := meter.Run(m.meter.Context(), meter.Limits{}, func(*meter.Meter) { m.Guard(work) })
	if failure == nil {
		return false, nil
	}
	err = failure.(*fault.Error)
	if err.Kind == fault.Limit || err.Kind == fault.Interrupted {
		panic(err)
	}
	return m.stepsLeft < 0, err
}

// GiveUpAfter changes the number of steps that the work of Try has left. For no bound, it is 0.
func (m *Machine) GiveUpAfter(steps int) { m.stepsLeft = steps }

// reportSteps tells the meter of the steps since the last tick, and returns their number.
func (m *Machine) reportSteps() int {
	steps := m.tickSteps - m.untilTick
	m.untilTick = m.tickSteps
	m.meter.Count(steps)
	return steps
}

const stepsPerTick = 512

// tick is where the machine may stop, or collect its garbage.
func (m *Machine) tick() {
	steps := m.reportSteps()
	if m.stepsLeft > 0 {
		m.stepsLeft -= steps
		if m.stepsLeft <= 0 {
			m.stepsLeft = -1
			panic(fault.New(fault.Evaluation, "it does not end"))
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

// countStep counts one step of work. It never collects.
func (m *Machine) countStep() {
	m.untilTick--
	if m.untilTick < -stepsPerTick {
		m.meter.Count(stepsPerTick)
		m.untilTick += stepsPerTick
	}
}

// Step counts one step of work. It may collect.
func (m *Machine) Step() {
	m.untilTick--
	if m.untilTick < 0 {
		m.tick()
	}
}

// NewSymbol returns the symbol x.
func (m *Machine) NewSymbol(x *term.Atom) Value {
	m.symbols = append(m.symbols, x)
	return tagged(kindSymbol, len(m.symbols)-1)
}

// Force returns v in weak head normal form. It may collect.
func (m *Machine) Force(v Value) Value {
	if m.stressed {
		m.hold(v)
		m.collect()
		v = m.pop()
	}
	v = m.known(v)
	if v.is(kindThunk) {
		return m.nested(v)
	}
	return v
}

// known returns the result of v if it is a finished thunk, and else v.
func (m *Machine) known(v Value) Value {
	for v.is(kindThunk) && m.field(v, 0) == done {
		v = m.field(v, 1)
	}
	return v
}

// ApplyLazily returns f applied to args, unevaluated.
func (m *Machine) ApplyLazily(f Value, args ...Value) Value {
	for _, arg := range args {
		f = m.pair(kindThunk, m.application.self, m.pair(kindFrame, f, m.pair(kindFrame, arg, none)))
	}
	return f
}

// Apply returns f applied to args, in weak head normal form. It may collect.
func (m *Machine) Apply(f Value, args ...Value) Value { return m.Force(m.ApplyLazily(f, args...)) }

// Settle evaluates v fully, and returns it as a number or a formula. It may collect.
func (m *Machine) Settle(v Value) Value { return m.settle(v) }

// open returns the λ and the environment of a function.
func (m *Machine) open(f Value) (lambda *code, env Value) {
	if f.is(kindFunction) {
		return m.codes[f.index()], none
	}
	return m.codes[m.field(f, left).index()], m.field(f, right)
}

func (m *Machine) truth(yes bool) Value {
	if yes {
		return m.yes
	}
	return m.no
}
