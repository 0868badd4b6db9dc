package fast

import (
	"slices"
	"sync"

	"example.com/srl/engine/num"
)

// The heap is one slice, collected by copying (Cheney, 1970). Allocation never
// collects: only Machine.tick does, and only evaluation calls that. So Go code
// must keep on Machine.stack each value that it needs after it evaluates.
type heap struct {
	words     []value
	start     int // the first address in use, which is 0 unless the machine is stressed
	top       int
	collectAt int
	spare     []value
	survival  float64 // the share of the heap that the last collection kept
	large     []num.Number
}

const (
	smallestHeap = 1 << 15 // words; it stays in the processor's cache
	growth       = 4       // room for this many times what is alive
	headroom     = 1 << 13 // for what is allocated between two ticks
)

// A short statement would spend much of its time on getting memory from the
// system, so spaces of these sizes are used again.
const smallSpace = smallestHeap + 3*headroom

var (
	pooledSizes = []int{smallSpace, 4 * smallSpace, 16 * smallSpace}
	pools       [3]sync.Pool // of *[]value
)

func recycle(space []value) {
	if i := slices.Index(pooledSizes, len(space)); i >= 0 {
		pools[i].Put(&space)
	}
}

// Release gives the machine's memory to later machines. It must not be used again.
func (m *Machine) Release() {
	recycle(m.words)
	recycle(m.spare)
	m.heap = heap{}
}

func (m *Machine) allocate(size int) (address int) {
	address = m.top
	if m.top += size; m.top > len(m.words) {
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
func (m *Machine) newSpace(size int) []value {
	m.dropSpare()
	if i, _ := slices.BinarySearch(pooledSizes, size); i < len(pools) && pooledSizes[i] <= m.largestHeap() {
		if space, ok := pools[i].Get().(*[]value); ok {
			return *space
		}
		size = pooledSizes[i]
	}
	m.meter.Reserve(8 * int64(size))
	return make([]value, size)
}

// largestHeap leaves room within the memory limit for the copy.
func (m *Machine) largestHeap() int {
	if limit := m.meter.Limits().Memory; limit > 0 {
		return max(int(limit/8*9/20), 2*smallestHeap)
	}
	return 1 << 39
}

func (m *Machine) pair(k kind, a, b value) value {
	at := m.allocate(2)
	cell := m.words[at : at+2]
	cell[0], cell[1] = a, b
	return tagged(k, at)
}

func (m *Machine) cell(k kind, a, b value) value {
	at := m.allocate(3)
	cell := m.words[at : at+3]
	cell[memo], cell[left], cell[right] = none, a, b
	return tagged(k, at)
}

func (m *Machine) field(v value, offset int) value        { return m.words[v.index()+offset] }
func (m *Machine) setField(v value, offset int, to value) { m.words[v.index()+offset] = to }

// collect keeps what the logs, the stack, the globals and the pinned slices reach.
func (m *Machine) collect() {
	expected := int(m.survival*float64(m.top)) + len(m.stack)
	size := max(m.nextStart()+m.top+headroom, min(growth*expected, m.largestHeap()))
	if len(m.spare) < size {
		m.spare = m.newSpace(size + headroom)
	}
	start := m.nextStart()
	c := collector{from: m.words, to: m.spare, top: start, oldLarge: m.large, movedLarge: make([]value, len(m.large))}
	var logged [][]value
	for _, l := range m.logs {
		logged = append(logged, l.nodes)
	}
	for _, roots := range slices.Concat(logged, [][]value{m.stack, m.globals}, m.pinned) {
		for i, v := range roots {
			roots[i] = c.move(v)
		}
	}
	for scan := start; scan < c.top; scan++ {
		if v := c.to[scan]; v < floatOffset && kind(v) <= kindLarge {
			c.to[scan] = c.move(v)
		}
		if scan&0xFFFFF == 0xFFFFF {
			m.meter.Check() // this wrecks the heap, but nothing runs on a meter that has stopped
		}
	}
	if m.stressed {
		m.poison()
	}
	m.start = start
	m.survival = float64(c.top) / float64(m.top)
	m.words, m.spare, m.top, m.large = c.to, c.from, c.top, c.large
	if m.top > m.largestHeap()*7/8 {
		panic(m.meter.OutOfMemory())
	}
	wanted := max(smallestHeap, growth*(m.top+len(m.stack)+c.largeWords))
	m.collectAt = min(wanted, len(m.words)-headroom)
	if len(m.spare) < m.collectAt+headroom {
		m.dropSpare()
	}
}

type collector struct {
	from, to        []value
	top             int
	oldLarge, large []num.Number
	movedLarge      []value
	largeWords      int
}

func (c *collector) move(v value) value {
	for v.is(kindThunk) && c.from[v.index()] == done {
		v = c.from[v.index()+1]
	}
	k, at := v.kind(), v.index()
	switch {
	case k == kindNone || k > kindLarge:
		return v
	case k == kindLarge:
		if c.movedLarge[at] == none {
			c.movedLarge[at] = tagged(kindLarge, len(c.large))
			c.large = append(c.large, c.oldLarge[at])
			c.largeWords += largeWords(c.oldLarge[at])
		}
		return c.movedLarge[at]
	case !c.from[at].is(kindMoved):
		size := cellSize[k]
		for i, word := range c.from[at : at+size] {
			c.to[c.top+i] = word
		}
		c.from[at] = tagged(kindMoved, c.top)
		c.top += size
	}
	return tagged(k, c.from[at].index())
}

// hold pushes values, to keep them through a collection. It returns the index of the first.
func (m *Machine) hold(values ...value) (base int) {
	base = len(m.stack)
	m.stack = append(m.stack, values...)
	return base
}

func (m *Machine) release(base int) { m.stack = m.stack[:base] }

func (m *Machine) pop() value {
	v := m.stack[len(m.stack)-1]
	m.stack = m.stack[:len(m.stack)-1]
	return v
}
