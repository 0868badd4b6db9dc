package autodiff

import (
	"slices"
	"sync"
)

// DepthFirst returns the operations that the outputs depend on, as one would
// work them by hand: all of a first operand, then all of the second, then the
// operation itself. This order depends on the graph alone, and not on when a
// lazy machine happened to do each operation.
func (t *Tape[V]) DepthFirst(outputs []Index) []Index {
	s := sorter{order: make([]Index, 0, len(t.Entries))}
	return s.sort(len(t.Entries), outputs, t.Operands, t.isOperation)
}

// AsRecorded returns the operations that the outputs depend on, in the order of the tape.
func (t *Tape[V]) AsRecorded(outputs []Index) (order []Index) {
	for i, reached := range t.reachedFrom(outputs) {
		if reached && t.isOperation(Index(i)) {
			order = append(order, Index(i))
		}
	}
	return order
}

func (t *Tape[V]) isOperation(i Index) bool { return t.Varies(i) && t.Entries[i].Operation != Input }

// reachedFrom reports of each entry whether it is one of roots, or one of them depends on it.
func (t *Tape[V]) reachedFrom(roots []Index) []bool {
	reached := make([]bool, len(t.Entries))
	for _, root := range roots {
		reached[root] = true
	}
	for i := range slices.Backward(t.Entries) {
		if reached[i] {
			for _, operand := range t.Operands(Index(i)) {
				reached[operand] = true
			}
		}
	}
	return reached
}

// A sorter sorts entries topologically. It keeps its memory from one call to the next.
type sorter struct {
	seen  []bool // by entry; all false between calls
	stack []Index
	order []Index
}

// sorters serve the forward sweep, which may be called once for each item of a long list.
var sorters = sync.Pool{New: func() any { return &sorter{} }}

// sort returns the wanted entries that roots lead to, each after those that it
// needs. The result is good until the next call. A tape may be millions of
// entries deep, so this is a loop: ^i on the stack means that the needs of i are done.
func (s *sorter) sort(size int, roots []Index, needs func(Index) []Index, wanted func(Index) bool) []Index {
	seen := extended(s.seen, size)
	stack := s.stack[:0]
	order := s.order[:0]
	push := func(entries []Index) {
		for k := len(entries) - 1; k >= 0; k-- {
			if i := entries[k]; !seen[i] && wanted(i) {
				stack = append(stack, i)
			}
		}
	}
	push(roots)
	for len(stack) > 0 {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case i < 0:
			order = append(order, ^i)
		case !seen[i]:
			seen[i] = true
			stack = append(stack, ^i)
			push(needs(i))
		}
	}
	for _, i := range order {
		seen[i] = false
	}
	*s = sorter{seen, stack, order}
	return order
}
