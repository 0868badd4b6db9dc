package fast

import "context"

type stressKey struct{}

// WithStress is for tests. A machine that runs under the context it returns
// collects at every place where it may, which is at least once between any
// allocation and the next step. Each collection gives every cell a new address
// and spoils the old one, so Go code that keeps a stale value fails at once. It
// also goes without the shortcuts of easy_tape.go, so that the tests can compare.
func WithStress(ctx context.Context) context.Context {
	return context.WithValue(ctx, stressKey{}, true)
}

type plainKey struct{}

// WithoutPacking is for tests. A machine that runs under the context it returns
// does no operation on whole lists, so all goes by the library's definitions.
func WithoutPacking(ctx context.Context) context.Context {
	return context.WithValue(ctx, plainKey{}, true)
}

func neverPacks(ctx context.Context) bool { return ctx.Value(plainKey{}) != nil }

func isStressed(ctx context.Context) bool { return ctx.Value(stressKey{}) != nil }

// nextStart returns the address from which the next collection lays out the cells.
// Under stress it moves on each time, or a stale address might be right by chance.
func (m *Machine) nextStart() int {
	const wrapAt = 1 << 12
	if !m.stressed || m.start > max(wrapAt, m.top-m.start) {
		return 0
	}
	return m.top
}

// poison fills the space that a collection has left with addresses outside any heap.
func (m *Machine) poison() {
	for at := m.start; at < m.top; at++ {
		m.words[at] = tagged(kindCons, 1<<39)
	}
}
