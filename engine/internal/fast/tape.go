package fast

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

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

// A recorder copies a tape out of the machine.
type recorder struct {
	*tape
	nodes   []value // the inputs, then the operations
	numbers map[value]int
	names   []string
	entries map[value]*Entry // those that are kept
	places  []**term.Term
	values  []value // to be read into places
}

// Sweep records a forward or a reverse sweep, and keeps up to show entries. The
// linked seed has a number for each input, or in reverse for each output. If it
// is nil, the one at that index has 1 and the others 0.
func (c *Call) Sweep(reverse bool, seed *term.Term, index, show int) (recording Tape) {
	m := c.m
	m.guarded(func() {
		var seeds []value
		if seed != nil {
			seeds = m.pin(m.seeds(seed)...)
		}
		lets := m.watchLets()
		t := c.record(c.point).wantArithmetic()
		nans := m.nans // the recorder also finds local derivatives that the sweep may not need
		r := newRecorder(t, c, *lets, show)
		m.nans = nans
		size, of := len(t.inputs), "input"
		if reverse {
			size, of = len(t.outputs), "output"
		}
		switch {
		case seed == nil:
			seeds = unit(size, index, one)
		case len(seeds) != size:
			panic(fault.New(fault.Usage, "the seed needs a number for each %s: %d, not %d", of, size, len(seeds)))
		}
		if reverse {
			r.later(&recording.Derivative, c.likePoint(r.watchReverse(seeds)))
		} else {
			r.later(&recording.Derivative, t.likeResult(t.forward(seeds)))
		}
		r.later(&recording.Value, m.mapTree(t.result[0], func(y value) value { return m.primalAt(t.ownLevel, y) }))
		recording.Reverse, recording.Size, recording.Seed = reverse, len(r.nodes), make([]*term.Term, size)
		for i, v := range seeds {
			r.later(&recording.Seed[i], v)
		}
		recording.NaN, recording.Entries = m.NaN(), r.finish()
	})
	return recording
}

func (m *Machine) seeds(seed *term.Term) []value {
	tree := m.evaluateTree(m.load(seed))
	if tree == none {
		panic(fault.New(fault.Usage, "the seed must be a number or a list of numbers"))
	}
	return m.leaves(tree)
}

func (t *tape) likeResult(values []value) value {
	return t.mapTree(t.result[0], func(value) (next value) {
		next, values = values[0], values[1:]
		return next
	})
}

// likePoint lists values as the arguments are, or as the only argument is if it is a list.
func (c *Call) likePoint(values []value) value {
	var args []value
	for i, arg := range c.shaped(values) {
		if c.varies[i] {
			args = append(args, arg)
		}
	}
	if len(args) == 1 && args[0].isList() {
		return args[0]
	}
	return c.m.listOf(args)
}

func newRecorder(t *tape, c *Call, lets []binding, show int) *recorder {
	r := &recorder{tape: t, nodes: slices.Concat(t.inputs, t.order), numbers: map[value]int{}, entries: map[value]*Entry{}}
	for i, node := range r.nodes {
		r.step()
		r.numbers[node] = i
	}
	r.nameAll(c, lets)
	inputs := min(len(t.inputs), max(show/3, show-len(t.order)))
	last := (show - inputs + 1) / 2
	for i, node := range r.nodes {
		if i < inputs || i >= len(t.inputs) && (i-len(t.inputs) < show-inputs-last || i >= len(r.nodes)-last) {
			r.entries[node] = r.describe(i, node)
		}
	}
	for _, y := range t.outputs {
		if e := r.entries[y]; e != nil {
			e.IsOutput = true
		}
	}
	return r
}

func (r *recorder) later(place **term.Term, v value) {
	r.places, r.values = append(r.places, place), append(r.values, v)
}

func (r *recorder) describe(number int, node value) *Entry {
	e := &Entry{Number: number, Name: r.names[number]}
	if r.later(&e.Value, r.field(node, primal)); number < len(r.inputs) {
		return e
	}
	operands := [...]value{r.field(node, left), r.field(node, right)}
	named := operands
	for i, operand := range operands {
		if r.holds(operand) {
			e.Edges = append(e.Edges, Edge{Number: r.numbers[operand], Name: r.names[r.numbers[operand]]})
			named[i] = r.newSymbol(&term.Atom{Name: r.names[r.numbers[operand]]})
		}
	}
	r.later(&e.Definition, r.node(r.operation(node), named[0], named[1]))
	for i, operand := range operands {
		if !r.holds(operand) {
			continue
		}
		edge, formula := r.edgeOf(e, node, i), r.local(r.operation(node).row(), i, named[0], named[1])
		var local value
		if fault.Catch(func() { local = r.edge(node, i) }) == nil {
			if r.later(&edge.Local, local); r.isNode(formula, nodeApply) {
				formula = local // of abs, min and the like, the branch taken
			}
		}
		r.later(&edge.Formula, formula)
	}
	return e
}

func (r *recorder) edgeOf(e *Entry, node value, operand int) *Edge {
	if !r.holds(r.field(node, left)) {
		operand--
	}
	return &e.Edges[operand]
}

// watchReverse runs the reverse sweep and notes each accumulation.
func (r *recorder) watchReverse(seed []value) []value {
	r.seedAdjoints(seed)
	adjoints := r.memos(r.nodes)
	for node, e := range r.entries {
		if adjoints[e.Number] != zero {
			r.later(&e.Seed, r.field(node, memo))
		}
	}
	r.accumulated = func(node value, i int) {
		operand := r.field(node, left+i)
		before, after := adjoints[r.numbers[operand]], r.field(operand, memo)
		adjoints[r.numbers[operand]] = after
		if e := r.entries[node]; e != nil {
			r.later(&r.edgeOf(e, node, i).Before, before)
			r.later(&r.edgeOf(e, node, i).After, after)
		}
	}
	defer func() { r.accumulated = nil }()
	return r.reverse(seed)
}

// finish reads all the values back at once, since reading may move the nodes.
func (r *recorder) finish() (entries []Entry) {
	for node, e := range r.entries {
		r.later(&e.Derivative, r.field(node, memo))
	}
	terms, _ := r.readBack(r.listOf(r.values)).Items()
	for i, t := range terms {
		readable, err := term.Readable(r.meter.Context(), t)
		if err != nil {
			panic(err)
		}
		*r.places[i] = readable
	}
	for _, e := range r.entries {
		entries = append(entries, *e)
	}
	slices.SortFunc(entries, func(a, b Entry) int { return a.Number - b.Number })
	return entries
}
