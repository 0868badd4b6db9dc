package sampling

import (
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/internal/exchange"
)

const (
	mostNumbers = 1_000_000
	mostDepth   = 3 // that of a list of matrices
)

// ReadArray evaluates a list to floats. It leaves out the empty lists inside it.
func ReadArray(m *fast.Machine, list fast.Root) (a exchange.Array) {
	m.Guard(func() {
		v := m.Force(list.Value())
		if !v.IsList() {
			panic(noList(m, "a list of numbers", v))
		}
		a = (&reader{m: m}).list(v, 1)
	})
	return a
}

// noList reports an evaluated value that is not what was wanted. A formula fails with the name of its symbol.
func noList(m *fast.Machine, want string, v fast.Value) *fault.Error {
	if v.IsNeutral() {
		v = m.Settle(v)
		m.Floats(v)
	}
	return fault.New(fault.Usage, "want %s, got %s", want, library.Describe(m.Misplaced(v)))
}

// A reader counts what it has read, since a list may be endless.
type reader struct {
	m     *fast.Machine
	count int
}

func (r *reader) list(v fast.Value, depth int) (a exchange.Array) {
	if depth > mostDepth {
		panic(fault.New(fault.Usage, "these lists are nested too deep to plot: a list of matrices is the most"))
	}
	for v.IsCons() {
		head, tail := r.m.HeadAndTail(v)
		endScope := r.m.Scope()
		rest := r.m.Keep(tail)
		r.add(&a, head, depth)
		r.m.Step()
		v = r.m.Force(rest.Value())
		endScope()
	}
	if !v.IsList() {
		panic(noList(r.m, "the rest of a list", v))
	}
	if a.Numbers != nil && a.Lists != nil {
		panic(fault.New(fault.Usage, "a list to plot holds either numbers or points or rows, but this mixes numbers with lists"))
	}
	return a
}

// add appends an unevaluated item to a.
func (r *reader) add(a *exchange.Array, item fast.Value, depth int) {
	item = r.m.Force(item)
	if !item.IsCons() {
		r.count++
	}
	switch {
	case r.count > mostNumbers:
		panic(fault.New(fault.Usage, "a plot takes a list of up to %d numbers", mostNumbers).Hinting("take and drop choose a part"))
	case item.IsCons():
		if inner := r.list(item, depth+1); inner.Numbers != nil || inner.Lists != nil {
			a.Lists = append(a.Lists, inner)
		}
	case item.IsFunction():
		panic(fault.New(fault.Usage, "want a list of numbers, but it holds a function or a truth value"))
	case !item.IsList():
		a.Numbers = append(a.Numbers, r.m.Floats(r.m.Settle(item))...)
	}
}
