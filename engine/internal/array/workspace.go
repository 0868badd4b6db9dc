package array

import (
	"math"
	"math/bits"
	"strconv"
	"sync"

	"example.com/srl/engine/internal/dense"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
)

// A Workspace owns the memory of one machine's arrays. Getting memory from the
// system costs more than most operations, so a dead array's buffer is used again.
type Workspace struct {
	// Allocated counts the floats that have been handed out since the last Sweep.
	Allocated int
	// Work counts the arithmetic done, roughly. Its owner may reset it.
	Work int

	meter      *meter.Meter
	check      func()
	inUse      []*buffer
	idle       [classes][]*buffer
	idleFloats int
}

type buffer struct {
	floats []float64
	class  int
	marked bool
	taken  bool // by an Owner, so that no workspace may use it again
}

// Buffers come in four sizes for each power of two.
const (
	classes       = 4 * 32
	mostFloats    = 1<<31 - 1 // in one array
	mostIdle      = 8 << 20   // floats
	bytesPerFloat = 8
)

func classOf(size int) (class, capacity int) {
	size = max(size, 8) - 1
	shift := bits.Len(uint(size)) - 3
	steps := size>>shift + 1 // from 5 to 8
	return 4*shift + steps - 5, steps << shift
}

var workspaces = sync.Pool{New: func() any { return &Workspace{} }}

// NewWorkspace returns a workspace whose operations keep to the meter's limits.
func NewWorkspace(m *meter.Meter) *Workspace {
	w := workspaces.Get().(*Workspace)
	w.meter, w.check = m, m.Check
	return w
}

// Release gives the memory to later workspaces. No array of this one may be used again.
func (w *Workspace) Release() {
	for _, b := range w.inUse {
		b.marked = false // A collection may have been interrupted.
	}
	w.Sweep(false)
	w.meter, w.check, w.Work = nil, nil, 0
	workspaces.Put(w)
}

// New returns an array of floats, whose items the caller must set.
func (w *Workspace) New(shape Shape) Array {
	count := 1.0
	for _, n := range shape.Lengths[:shape.Rank] {
		count *= float64(n)
	}
	if count > mostFloats {
		panic(w.tooMany(count))
	}
	size := int(count)
	class, capacity := classOf(size)
	var b *buffer
	if idle := w.idle[class]; len(idle) > 0 {
		b, idle[len(idle)-1] = idle[len(idle)-1], nil
		w.idle[class] = idle[:len(idle)-1]
		w.idleFloats -= capacity
	} else {
		b = w.newBuffer(size)
	}
	w.inUse = append(w.inUse, b)
	w.Allocated += capacity
	w.Work += size
	return Array{Items: b.floats[:size], Shape: shape, Kind: Floats, buffer: b}
}

func (w *Workspace) newBuffer(size int) *buffer {
	class, capacity := classOf(size)
	if limit := w.meter.Limits().Memory; limit > 0 && bytesPerFloat*int64(size) > limit {
		panic(w.tooMany(float64(size)))
	}
	w.meter.Reserve(bytesPerFloat * int64(capacity))
	return &buffer{floats: make([]float64, capacity), class: class}
}

func (w *Workspace) tooMany(count float64) error {
	limit := w.meter.Limits().Memory
	if limit <= 0 || limit > bytesPerFloat*mostFloats {
		limit = bytesPerFloat * mostFloats
	}
	return library.TooManyNumbers(strconv.FormatFloat(count, 'f', 0, 64), limit)
}

// Mark keeps the array's items through the next Sweep.
func (a *Array) Mark() {
	if a.buffer != nil {
		a.buffer.marked = true
	}
}

// Sweep takes back the items of every array that has not been marked. To show
// up a stale array in a test, it can spoil them.
func (w *Workspace) Sweep(spoil bool) {
	room := mostIdle
	if limit := w.meter.Limits().Memory; limit > 0 {
		room = int(min(mostIdle, limit/bytesPerFloat/8))
	}
	alive := w.inUse[:0]
	for _, b := range w.inUse {
		switch {
		case b.taken:
		case b.marked:
			b.marked = false
			alive = append(alive, b)
		case spoil:
			dense.Fill(b.floats, math.NaN())
		case w.idleFloats+len(b.floats) <= room:
			w.idle[b.class] = append(w.idle[b.class], b)
			w.idleFloats += len(b.floats)
		}
	}
	clear(w.inUse[len(alive):])
	w.inUse, w.Allocated = alive, 0
}

// Live returns the number of floats that are in use.
func (w *Workspace) Live() (floats int) {
	for _, b := range w.inUse {
		floats += len(b.floats)
	}
	return floats
}

// like returns a new array of that shape, for numbers of the same kind as those of a.
func (w *Workspace) like(a *Array, shape Shape) Array {
	z := w.New(shape)
	z.Kind, z.ExactZeros = a.Kind, a.ExactZeros
	return z
}

// Filled returns an array with the whole number x in every place.
func (w *Workspace) Filled(shape Shape, x float64) Array {
	z := w.New(shape)
	z.Kind, z.ExactZeros = Whole, x == 0
	w.inParts(len(z.Items), func(from, to int) { dense.Fill(z.Items[from:to], x) })
	return z
}

// ByRows returns a with its items row by row.
func (w *Workspace) ByRows(a *Array) Array {
	if !a.ByColumns {
		return *a
	}
	return w.Clone(a)
}

// Clone returns a with items of its own, row by row.
func (w *Workspace) Clone(a *Array) Array {
	z := w.like(a, a.Shape)
	if a.ByColumns {
		dense.Copy(z.Items, a.matrix())
	} else {
		copy(z.Items, a.Items)
	}
	return z
}

// inParts does work on so many items a part at a time, so that it can be interrupted.
func (w *Workspace) inParts(size int, work func(from, to int)) {
	const part = 1 << 15
	for from := 0; from < size; from += part {
		if from > 0 {
			w.check()
		}
		work(from, min(from+part, size))
	}
}
