package fast

import (
	"slices"
	"sync"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/num"
)

// The heap is one slice, collected by copying (Cheney, 1970). Allocation never
// collects: only Machine.tick does, and only evaluation calls that. So Go code
// must keep on Machine.stack each value that it needs after it evaluates.
type heap struct {
	words     []Value
	start     int // the first address in use, which is 0 unless the machine is stressed
	top       int
	collectAt int
	spare     []Value
	survival  float64 // the share of the heap that the last collection kept
	large     []num.Number
	tapes     []*Tape
	arrays    []array.Array
	workspace *array.Workspace // made for the first of them
	// collectionWords is a measure of what the last collection cost.
	collectionWords int
	floatsAfterTrim int
	// suspended, unless it is nil, is where a collection lists the thunks and closures that it keeps.
	suspended   []Value
	spareArrays []array.Array
	// outsideWords is what the live large numbers and tapes took at the last collection.
	outsideWords int
	// newestTape is the last that has begun since the last collection, or nil.
	newestTape *Tape
	// collecting stays set if a collection is cut short, which wrecks the heap.
	collecting bool
}

const (
	smallestHeap  = 1 << 15 // words; it stays in the processor's cache
	growth        = 4       // room for this many times what is alive
	headroom      = 1 << 13 // for what is allocated between two ticks
	wordsPerArray = 8       // what an array counts as, besides its items
)

// A short statement would spend much of its time on getting memory from the
// system, so spaces of these sizes are used again.
const smallSpace = smallestHeap + 3*headroom

var (
	pooledSizes = []int{smallSpace, 4 * smallSpace, 16 * smallSpace}
	pools       [3]sync.Pool // of *[]Value
)

func recycle(space []Value) {
	if i := slices.Index(pooledSizes, len(space)); i >= 0 {
		pools[i].Put(&space)
	}
}

// Release gives the machine's memory to later machines. It must not be used again.
func (m *Machine) Release() {
	recycle(m.words)
	recycle(m.spare)
	for _, t := range m.tapes {
		t.recycle()
	}
	if m.workspace != nil {
		m.workspace.Release()
	}
	m.heap = heap{}
}

func (m *Machine) allocate(size int) (address int) {
	address = m.top
	m.top += size
	if m.top > len(m.words) {
		m.grow()
	}
	return address
}

func (m *Machine) grow() {
	m.meter.Check()
	size := min(max(2*m.top, smallSpace), m.largestHeap())
	if size < m.top {
		m.top = len(m.words)
		panic(m.meter.OutOfMemory())
	}
	words := m.newSpace(size)
	copy(words, m.words)
	recycle(m.words)
	m.words = words
}

func (m *Machine) dropSpare() {
	recycle(m.spare)
	m.spare = nil
}

// newSpace returns at least size words, which may hold anything.
func (m *Machine) newSpace(size int) []Value {
	m.dropSpare()
	if i, _ := slices.BinarySearch(pooledSizes, size); i < len(pools) && pooledSizes[i] <= m.largestHeap() {
		if space, ok := pools[i].Get().(*[]Value); ok {
			return *space
		}
		size = pooledSizes[i]
	}
	m.meter.Reserve(8 * int64(size))
	return make([]Value, size)
}

// largestHeap leaves room within the memory limit for the copy.
func (m *Machine) largestHeap() int {
	if limit := m.meter.Limits().Memory; limit > 0 {
		return max(int(limit/8*9/20), 2*smallestHeap)
	}
	return 1 << 39
}

func (m *Machine) pair(k kind, a, b Value) Value {
	at := m.allocate(2)
	cell := m.words[at : at+2]
	cell[0], cell[1] = a, b
	return tagged(k, at)
}

func (m *Machine) cell(k kind, a, b Value) Value {
	at := m.allocate(3)
	cell := m.words[at : at+3]
	cell[memo], cell[left], cell[right] = none, a, b
	return tagged(k, at)
}

func (m *Machine) field(v Value, offset int) Value        { return m.words[v.index()+offset] }
func (m *Machine) setField(v Value, offset int, to Value) { m.words[v.index()+offset] = to }

// hold pushes values, to keep them through a collection. It returns the index of the first.
func (m *Machine) hold(values ...Value) (base int) {
	base = len(m.stack)
	m.stack = append(m.stack, values...)
	return base
}

// replace puts v in the place of a value that is held. Unlike an assignment, it is safe although finding v moved the stack.
func (m *Machine) replace(place int, v Value) { m.stack[place] = v }

// forceHeld evaluates a value that is held, in its place. It may collect.
func (m *Machine) forceHeld(place int) { m.replace(place, m.Force(m.stack[place])) }

// release drops what was pushed from base on.
func (m *Machine) release(base int) { m.stack = m.stack[:base] }

func (m *Machine) pop() Value {
	v := m.stack[len(m.stack)-1]
	m.stack = m.stack[:len(m.stack)-1]
	return v
}

// A Root keeps a value alive and up to date, for code outside the package.
type Root struct {
	m     *Machine
	index int
}

// Keep returns a root for v. It lasts until the innermost open Scope ends.
func (m *Machine) Keep(v Value) Root {
	m.roots = append(m.roots, v)
	return Root{m, len(m.roots) - 1}
}

// Value returns the value as it is now.
func (r Root) Value() Value { return r.m.roots[r.index] }

// Scope returns the function that drops the roots made from now on. The machine
// itself must open none, since the caller of WatchLets makes roots while it runs.
func (m *Machine) Scope() (end func()) {
	count := len(m.roots)
	return func() { m.roots = m.roots[:count] }
}
