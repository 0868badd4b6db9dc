package recording

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// SweepOptions say which sweep to record.
type SweepOptions struct {
	Reverse bool
	// Seed is linked, and has a number for each input, or in reverse for each
	// output. If it is nil, number Unit has 1 and the others 0.
	Seed *term.Term
	Unit int
	// Show is the most entries to keep.
	Show int
}

// A recorder copies a sweep out of the machine.
type recorder struct {
	*Call
	run     *fast.Recorded
	names   []string // by index on the tape, as is numbers
	numbers []int
	shown   map[autodiff.Index]*Entry
	pending []pendingTerm
}

// A pendingTerm is a value that is still to be read back into its place.
type pendingTerm struct {
	place **term.Term
	value fast.Root
}

// Sweep records a forward or a reverse sweep.
func (c *Call) Sweep(options SweepOptions) (tape Tape) {
	m := c.m
	m.Guard(func() {
		given := c.evaluateSeed(options.Seed)
		r := c.newRecorder(options.Show)
		tape.Reverse, tape.Size = options.Reverse, r.run.Inputs+len(r.run.Order)

		seeds := r.seeds(given, options)
		tape.Seed = make([]*term.Term, len(seeds))
		for i, seed := range seeds {
			r.readInto(&tape.Seed[i], seed)
		}
		var derivatives []fast.Value
		if options.Reverse {
			r.readInto(&tape.Derivative, c.likePoint(r.sweepBack(seeds)))
			derivatives = r.run.Adjoints
		} else {
			r.readInto(&tape.Derivative, r.run.LikeResult(r.run.SweepForward(seeds)))
			derivatives = r.run.Tangents
		}
		r.readInto(&tape.Value, r.run.Result())
		tape.NaN = m.NaN() // What follows also finds local derivatives that the sweep did not need.

		for i, entry := range r.shown {
			r.readInto(&entry.Derivative, cmp.Or(derivatives[i], c.integer(0)))
			r.describe(i, entry)
		}
		tape.Entries = r.finish()
	})
	return tape
}

// evaluateSeed returns the leaves of the seed, if there is one. It may collect.
func (c *Call) evaluateSeed(seed *term.Term) []fast.Root {
	if seed == nil {
		return nil
	}
	tree, ok := c.m.EvaluateTree(c.m.Load(seed))
	if !ok {
		panic(fault.New(fault.Usage, "the seed must be a number or a list of numbers"))
	}
	return c.keepAll(tree.Leaves)
}

// newRecorder runs the call on a tape, and chooses the entries to show. It may collect.
func (c *Call) newRecorder(show int) *recorder {
	var lets []binding
	c.m.WatchLets(func(name string, v fast.Value) {
		if len(lets) < mostBindings {
			lets = append(lets, binding{name, c.m.Keep(v)})
		}
	})
	run := c.recordArithmetic(c.point())
	run.Order = run.DepthFirst(run.Outputs) // It is that already for numbers, and formulas read best so too.
	r := &recorder{Call: c, run: run, names: c.nameEntries(run, lets), numbers: make([]int, len(run.Entries)), shown: map[autodiff.Index]*Entry{}}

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
	return r
}

// number gives entry i its number, which is higher than those of its operands.
func (r *recorder) number(i autodiff.Index, number int, isShown bool) {
	r.numbers[i] = number
	if !isShown {
		return
	}
	entry := &Entry{Number: number, Name: r.names[i]}
	for _, operand := range r.run.Operands(i) {
		if r.run.Varies(operand) {
			entry.Edges = append(entry.Edges, Edge{Number: r.numbers[operand], Name: r.names[operand]})
		}
	}
	r.shown[i] = entry
}

// edge returns the edge to the shown entry i from its operand number k, which must vary.
func (r *recorder) edge(i autodiff.Index, k int) *Edge {
	for _, earlier := range r.run.Operands(i)[:k] {
		if !r.run.Varies(earlier) {
			k--
		}
	}
	return &r.shown[i].Edges[k]
}

func (r *recorder) seeds(given []fast.Root, options SweepOptions) []fast.Value {
	size, of := r.run.Inputs, "input"
	if options.Reverse {
		size, of = len(r.run.Outputs), "output"
	}
	if options.Seed == nil {
		return r.unit(size, options.Unit, r.integer(1))
	}
	seeds := valuesOf(given)
	if len(seeds) != size {
		panic(fault.New(fault.Usage, "the seed needs a number for each %s: %d, not %d", of, size, len(seeds)))
	}
	return seeds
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
		if r.shown[i] != nil {
			r.readInto(&r.edge(i, k).Before, cmp.Or(before, zero))
			r.readInto(&r.edge(i, k).After, r.run.Adjoints[r.run.Operands(i)[k]])
		}
	})
	return r.run.Gradient()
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

// describe gives an entry its value, its definition and its local derivatives.
func (r *recorder) describe(i autodiff.Index, entry *Entry) {
	r.readInto(&entry.Value, r.run.Entries[i].Value)
	if int(i) < r.run.Inputs {
		return
	}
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

// readInto will put v in place, as a term, when the recording is finished.
func (r *recorder) readInto(place **term.Term, v fast.Value) {
	r.pending = append(r.pending, pendingTerm{place, r.m.Keep(v)})
}

// finish reads all the values back at once, so that what they share is read once. It may collect.
func (r *recorder) finish() (entries []Entry) {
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
	for _, entry := range r.shown {
		entries = append(entries, *entry)
	}
	slices.SortFunc(entries, func(a, b Entry) int { return a.Number - b.Number })
	return entries
}
