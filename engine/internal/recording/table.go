package recording

import (
	"cmp"
	"maps"
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// SweepOptions say which sweep to record.
type SweepOptions struct {
	Reverse bool
	// Seed is linked, and has a number for each input, or in reverse for each output.
	// If it is nil, the input Wrt or else the first has 1, and the others 0.
	Seed *term.Term
	Wrt  string
	// Show is the most entries to keep.
	Show int
	// Scalar opens operations on whole lists into single numbers.
	Scalar bool
}

// A recorder copies a sweep out of the machine.
type recorder struct {
	*Call
	reverse   bool
	run       *fast.Recorded
	lets      []binding
	names     []string // by index on the tape, as is numbers
	numbers   []int
	taken     names
	shown     map[autodiff.Index]*Entry
	constants []autodiff.Index // those that have a row
	pending   []pendingTerm
}

// A pendingTerm is a value that is still to be read back into its place.
type pendingTerm struct {
	place **term.Term
	value fast.Root
}

// Sweep records a forward or a reverse sweep of t, an application that is linked in the program of each new machine.
func Sweep(limits *meter.Meter, newMachine func() *fast.Machine, t *term.Term, options SweepOptions) (tape Tape) {
	r := &recorder{Call: newCall(limits, newMachine(), t, false)}
	if !options.Scalar && (r.m.UsedWholeLists || r.m.Program().UsesVectors()) && !r.recordWhole() {
		r = &recorder{Call: newCall(limits, newMachine(), t, false)} // A run that failed has left its machine spoilt.
	}
	r.m.Guard(func() {
		given := r.evaluateSeed(options.Seed)
		if r.run == nil {
			r.recordToShow(false)
		}
		tape = r.sweep(given, options)
	})
	return tape
}

// recordWhole records the call with vectors and matrices kept whole. It is not ok if there is no arithmetic
// on such, or if the call relies on laziness: it has an endless list, or an item that fails and is never needed.
func (r *recorder) recordWhole() (ok bool) {
	_, err := r.m.Try(1_000_000+50*r.steps, func() { r.recordToShow(true) })
	return err == nil && r.isOnWholeLists(r.run)
}

// recordToShow runs the call on a tape. It may collect.
func (r *recorder) recordToShow(whole bool) {
	r.chooseInputs(whole)
	r.watchLets()
	r.run = r.onlyArithmetic(r.keep(r.m.RunToShow(r.point(), whole, r.apply)))
	r.run.Order = r.run.DepthFirst(r.run.Outputs) // It is that already for numbers, and formulas read best so too.
}

// sweep sweeps the recorded run. It may collect.
func (r *recorder) sweep(given *fast.Root, options SweepOptions) (tape Tape) {
	r.reverse = options.Reverse
	r.nameEntries()
	r.chooseEntries(options.Show)
	tape.Reverse, tape.Size = options.Reverse, r.run.Inputs+len(r.run.Order)

	seeds, unit := r.seeds(given, options)
	tape.Seed, private.Of(&tape).Unit = make([]*term.Term, len(seeds)), unit
	for i, seed := range seeds {
		r.readInto(&tape.Seed[i], seed)
	}
	if options.Reverse {
		r.readInto(&tape.Derivative, r.likePoint(r.sweepBack(seeds)))
	} else {
		r.readInto(&tape.Derivative, r.run.LikeResult(r.run.SweepForward(seeds)))
	}
	r.readInto(&tape.Value, r.run.Result())
	tape.NaN = r.m.NaN() // What follows also finds local derivatives that the sweep did not need.

	inOrder := slices.SortedFunc(maps.Keys(r.shown), func(i, j autodiff.Index) int { return r.numbers[i] - r.numbers[j] })
	for _, i := range inOrder {
		r.fill(i, r.shown[i])
	}
	private.Of(&tape).Constants = make([]Entry, len(r.constants))
	for j, i := range r.constants {
		constant := &private.Of(&tape).Constants[j]
		constant.Name = r.names[i]
		private.Of(constant).Shape = r.m.Lengths(r.run.Entries[i].Value)
		r.readInto(&constant.Value, r.run.Entries[i].Value)
	}
	r.finish()
	for _, i := range inOrder {
		tape.Entries = append(tape.Entries, *r.shown[i])
	}
	return tape
}

// chooseEntries numbers the entries, and chooses those to show.
func (r *recorder) chooseEntries(show int) {
	run := r.run
	r.numbers, r.shown = make([]int, len(run.Entries)), map[autodiff.Index]*Entry{}

	// A long tape keeps some inputs, and operations from its start and its end.
	inputs := min(run.Inputs, max(show/3, show-len(run.Order)))
	last := (show - inputs + 1) / 2
	first := show - inputs - last
	for number := range run.Inputs {
		r.number(autodiff.Index(number), number, number < inputs)
	}
	for place, i := range run.Order {
		r.number(i, run.Inputs+place, place < first || place >= len(run.Order)-last)
	}
	for _, output := range run.Outputs {
		if entry := r.shown[output]; entry != nil {
			entry.IsOutput = true
		}
	}
}

// number gives entry i its number, which is higher than those of its operands.
func (r *recorder) number(i autodiff.Index, number int, isShown bool) {
	r.numbers[i] = number
	if !isShown {
		return
	}
	entry := &Entry{Number: number, Name: r.names[i]}
	for k, operand := range r.run.Operands(i) {
		if r.hasEdge(i, k) {
			edge := Edge{Number: r.numbers[operand], Name: r.names[operand]}
			private.Of(&edge).Shape = library.ShapeText(r.m.Lengths(r.run.Entries[operand].Value))
			entry.Edges = append(entry.Edges, edge)
		}
	}
	r.shown[i] = entry
}

func (r *recorder) hasEdge(i autodiff.Index, k int) bool {
	return r.run.Varies(r.run.Operands(i)[k]) && r.isShownOperand(i, k)
}

// edge returns the edge to entry i from its operand number k, or nil if that is not shown.
func (r *recorder) edge(i autodiff.Index, k int) *Edge {
	if r.shown[i] == nil || !r.hasEdge(i, k) {
		return nil
	}
	place := 0
	for earlier := range k {
		if r.hasEdge(i, earlier) {
			place++
		}
	}
	return &r.shown[i].Edges[place]
}

// sweepBack runs the reverse sweep, and notes each accumulation. It may collect.
func (r *recorder) sweepBack(seeds []fast.Value) (gradient []fast.Value) {
	zero := r.integer(0)
	var outputs []autodiff.Index
	var weights []fast.Value
	for j, seed := range seeds {
		if seed != zero {
			outputs, weights = append(outputs, r.run.Outputs[j]), append(weights, seed)
		}
	}
	r.run.SeedAdjoints(r.run, outputs, weights)
	for i, entry := range r.shown {
		if seed := cmp.Or(r.run.Adjoints[i], zero); seed != zero {
			r.readInto(&entry.Seed, seed)
		}
	}
	r.run.Reverse(r.run, r.run.Order, func(i autodiff.Index, k int, before fast.Value) {
		if edge := r.edge(i, k); edge != nil {
			operand := r.run.Operands(i)[k]
			r.readInto(&edge.Before, cmp.Or(r.run.Assembled(operand, before), zero))
			r.readInto(&edge.After, cmp.Or(r.run.Assembled(operand, r.run.Adjoints[operand]), zero))
		}
	})
	gradient = r.run.Gradient()
	for i, adjoint := range gradient {
		if adjoint.IsList() { // An input that is not used shows zeros of its shape.
			r.run.Adjoints[i] = adjoint
		}
	}
	return gradient
}

// likePoint lists values as the arguments are, or as the only argument is if it is a list.
func (c *Call) likePoint(values []fast.Value) fast.Value {
	var args []fast.Value
	for i, arg := range c.argumentsWith(values) {
		if c.arguments[i].varies {
			args = append(args, arg)
		}
	}
	if len(args) == 1 && args[0].IsList() {
		return args[0]
	}
	return c.m.List(args)
}

// fill gives an entry its value, its derivative, its definition and what passes along its edges. It may collect.
func (r *recorder) fill(i autodiff.Index, entry *Entry) {
	r.readInto(&entry.Value, r.run.Entries[i].Value)
	private.Of(entry).Shape = r.m.Lengths(r.run.Entries[i].Value)
	if r.reverse {
		r.readInto(&entry.Derivative, cmp.Or(r.run.Adjoint(i), r.integer(0)))
	} else if tangent := r.run.Tangents[i]; tangent != 0 {
		r.readInto(&entry.Derivative, tangent)
	}
	switch {
	case int(i) < r.run.Inputs:
	case r.run.Entries[i].Operation.Row() == nil:
		r.fillWhole(i, entry)
	default:
		r.fillArithmetic(i, entry)
	}
}

func (r *recorder) fillArithmetic(i autodiff.Index, entry *Entry) {
	scalars := &r.run.Scalars
	inValues := scalars.Call(&r.run.Tape.Tape, i)
	inNames := inValues
	arguments := [...]*fast.Value{&inNames.X, &inNames.Y}
	for k, operand := range r.run.Operands(i) {
		if r.run.Varies(operand) {
			*arguments[k] = r.m.NewSymbol(&term.Atom{Name: r.names[operand]})
		}
	}
	inNames.Z = scalars.Apply(inNames.Row, inNames.X, inNames.Y)
	r.readInto(&entry.Definition, inNames.Z)

	for k, operand := range r.run.Operands(i) {
		if !r.run.Varies(operand) {
			continue
		}
		edge := r.edge(i, k)
		formula := scalars.Slope(inNames, k)
		var local fast.Value
		err := fault.Catch(func() { local = scalars.Slope(inValues, k) })
		if err == nil {
			r.readInto(&edge.Local, local)
			if r.m.IsConditional(formula) {
				formula = local // This is the branch taken, of abs, min or the like.
			}
		}
		r.readInto(&edge.Formula, formula)
	}
}

// readInto will put v in place, as a term, when the recording is finished. In a table of
// whole lists, a large vector or matrix gives way to its summary.
func (r *recorder) readInto(place **term.Term, v fast.Value) {
	if r.areWhole && v.IsCons() {
		*place = r.summary(v)
		if *place != nil {
			return
		}
		if !r.m.IsRectangular(v) {
			r.readItemsInto(place, v)
			return
		}
	}
	r.pending = append(r.pending, pendingTerm{place, r.m.Keep(v)})
}

func (r *recorder) readItemsInto(place **term.Term, list fast.Value) {
	items := r.m.Split(list, func(_ fast.Value, path []int) bool { return len(path) == 1 })
	for _, item := range items.Leaves {
		*place = &term.Term{Kind: term.Cons}
		r.readInto(&(*place).Left, item)
		place = &(*place).Right
	}
	*place = term.NewList()
}

// finish reads all the values back at once, so that what they share is read once. It may collect.
func (r *recorder) finish() {
	var values []fast.Value
	for _, p := range r.pending {
		values = append(values, p.value.Value())
	}
	terms, _ := r.m.ReadBack(r.m.List(values)).Items()
	for i, t := range terms {
		readable, err := term.Readable(r.meter.Context(), t)
		if err != nil {
			panic(err)
		}
		*r.pending[i].place = readable
	}
}
