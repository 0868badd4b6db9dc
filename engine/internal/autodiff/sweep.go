package autodiff

// A Rule differentiates one kind of operation. It maps tangents to a tangent,
// and an adjoint to adjoints, so it never has to write out a Jacobian: for
// Z = X W, the share of W in the adjoint Z̄ is just Xᵀ Z̄.
type Rule[V comparable] interface {
	// Needs returns the entries whose tangents Tangent reads, which as a rule are the operands.
	Needs(t *Tape[V], i Index) []Index
	// Tangent returns the tangent of entry i. Those that it needs are on the tape.
	Tangent(t *Tape[V], i Index) V
	// Share returns what the adjoint of entry i, which is on the tape, adds to
	// that of its operand number k. That is no value if there is nothing to add,
	// or if the rule has added it in place. It is not ok if the rule has no reverse mode.
	Share(t *Tape[V], i Index, k int) (share V, ok bool)
}

// A Calculus is all that the sweeps know about values.
//
// The sweeps keep every value on the tape, and none in a variable while Step or
// a rule runs. So those may run a program and collect garbage that moves values.
type Calculus[V comparable] interface {
	Rule(Operation) Rule[V]
	Add(a, b V) V
	// Step is called once for each entry. It panics if the work must stop.
	Step()
}

// SeedTangents starts a forward sweep afresh, with a tangent for each input.
func (t *Tape[V]) SeedTangents(seeds ...V) {
	t.Tangents = append(t.Tangents[:0], seeds...)
}

// Forward is the forward sweep. It finds the tangents of the outputs, and of
// just those entries that they need. It may be called again as the tape grows,
// and goes on from the tangents that it has: the items of an endless list share their work.
func (t *Tape[V]) Forward(c Calculus[V], outputs ...Index) {
	var missing V
	t.Tangents = extended(t.Tangents, len(t.Entries))
	needs := func(i Index) []Index { return c.Rule(t.Entries[i].Operation).Needs(t, i) }
	wanted := func(i Index) bool { return t.Varies(i) && t.Tangents[i] == missing }

	sorter := sorters.Get().(*sorter)
	for _, i := range sorter.sort(len(t.Entries), outputs, needs, wanted) {
		c.Step()
		rule := c.Rule(t.Entries[i].Operation)
		t.Tangents[i] = rule.Tangent(t, i)
	}
	sorters.Put(sorter)
}

// SeedAdjoints starts a reverse sweep afresh, with an adjoint for each of some outputs.
func (t *Tape[V]) SeedAdjoints(c Calculus[V], outputs []Index, seeds []V) {
	t.Adjoints = extended(t.Adjoints[:0], len(t.Entries))
	for j, output := range outputs {
		t.accumulate(c, output, seeds[j])
	}
}

// A Watcher is told when the reverse sweep has passed the adjoint of entry i to
// its operand number k. Before is what that operand's adjoint was until then.
type Watcher[V comparable] func(i Index, k int, before V)

// Reverse is the reverse sweep. It goes backwards through order, which has each
// entry after its operands, and leaves the adjoint of every entry that it reaches.
// It is not ok if it comes to a rule with no reverse mode. The watcher may be nil.
func (t *Tape[V]) Reverse(c Calculus[V], order []Index, watch Watcher[V]) (ok bool) {
	var missing V
	for place := len(order) - 1; place >= 0; place-- {
		i := order[place]
		c.Step()
		if t.Adjoints[i] == missing {
			continue
		}
		rule := c.Rule(t.Entries[i].Operation)
		for k, operand := range t.Operands(i) {
			if !t.Varies(operand) {
				continue
			}
			share, ok := rule.Share(t, i, k)
			if !ok {
				return false
			}
			before := t.Adjoints[operand]
			if share != missing {
				t.accumulate(c, operand, share)
			}
			if watch != nil {
				watch(i, k, before)
			}
		}
	}
	return true
}

// accumulate adds a share to the adjoint of entry i.
func (t *Tape[V]) accumulate(c Calculus[V], i Index, share V) {
	var missing V
	if t.Adjoints[i] != missing {
		share = c.Add(t.Adjoints[i], share)
	}
	t.Adjoints[i] = share
}
