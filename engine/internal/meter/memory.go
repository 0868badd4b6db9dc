package meter

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"sync"
	"time"

	"example.com/srl/engine/internal/fault"
)

const (
	memoryPoll = 10 * time.Millisecond
	// After work that held this much, memory is handed back to the system.
	worthReleasing = 32 << 20
)

// Usage is what a statement has cost so far.
type Usage struct {
	Steps  int64
	Time   time.Duration
	Memory int64 // bytes at the peak, as sampled
}

func (u Usage) String() string {
	return fmt.Sprintf("%d steps, %.1f s, %s", u.Steps, u.Time.Seconds(), Bytes(u.Memory))
}

// Usage returns the cost so far.
func (m *Meter) Usage() Usage {
	return Usage{Steps: m.steps.Load(), Time: time.Since(m.start), Memory: m.peak.Load()}
}

// Bytes writes a size as %limit reads it.
func Bytes(size int64) string {
	value, units := float64(size), []string{"B", "KiB", "MiB", "GiB", "TiB"}
	for value >= 1024 && len(units) > 1 {
		value, units = value/1024, units[1:]
	}
	return strings.TrimSuffix(strconv.FormatFloat(value, 'f', 1, 64), ".0") + units[0]
}

// OutOfMemory returns the error for passing the memory limit.
func (m *Meter) OutOfMemory() *fault.Error {
	return fault.New(fault.Limit, "stopped at the memory limit of %s", Bytes(m.limits.Memory)).
		Hinting(usualCause+"if it only needs more, raise the limit: %%limit memory=%s, or --memory", Bytes(4*m.limits.Memory))
}

// IsOutOfMemory reports whether err came from OutOfMemory, whatever its message has gained since.
func (m *Meter) IsOutOfMemory(err *fault.Error) bool {
	return err != nil && err.Hint == m.OutOfMemory().Hint
}

// watchMemory cancels the work once the process holds more than the limit above
// what it held at the start. It returns the function that ends the watch.
func (m *Meter) watchMemory(cancel context.CancelCauseFunc) (stop func()) {
	held, _ := memoryHeld()
	m.baseline.Store(held)
	start := time.AfterFunc(memoryPoll, func() {
		defer relaxCollector()()
		for m.ctx.Err() == nil {
			if !m.hasRoom(0) {
				cancel(m.OutOfMemory())
			}
			// The work waits for each collection. If the next could follow at once, it might never get on.
			time.Sleep(memoryPoll)
		}
		ReturnMemory(m.peak.Load())
	})
	return func() { start.Stop() }
}

// ReturnMemory hands free memory back to the system, if so many bytes of garbage are worth
// it. It waits until the caller has shown its result and dropped it.
func ReturnMemory(bytes int64) {
	if bytes > worthReleasing {
		time.AfterFunc(time.Second, debug.FreeOSMemory)
	}
}

// Exempt takes bytes that outlast the statement, and have a bound of their own, out of its growth.
func (m *Meter) Exempt(bytes int64) { m.baseline.Add(bytes) }

// Reserve fails unless one large allocation of that many bytes fits the limit.
func (m *Meter) Reserve(bytes int64) {
	if m.limits.Memory > 0 && bytes > m.limits.Memory/64 && !Detach(m, func() bool { return m.hasRoom(bytes) }) {
		panic(m.OutOfMemory())
	}
	const addressable = 1 << 32 // by WebAssembly
	if runtime.GOOS == "js" && bytes >= addressable {
		panic(fault.New(fault.Limit, "this needs %s, and a kernel in a browser has less than %s", Bytes(bytes), Bytes(addressable)))
	}
}

func (m *Meter) hasRoom(bytes int64) bool {
	used, idle := memoryHeld()
	baseline := m.baseline.Load()
	m.peak.Store(max(used-baseline, m.peak.Load()))
	// Garbage does not count, so it must go. Memory that is returned to the system is slow
	// to get back, so it is kept for the work, unless that has no use for it.
	var collect func()
	switch spare, slack := m.limits.Memory-(used+bytes-baseline), m.limits.Memory/16; {
	case idle > spare+slack:
		collect = debug.FreeOSMemory
	case spare < slack:
		collect = runtime.GC
	default:
		return true
	}
	resume := make(chan struct{}) // meanwhile the work must not make more
	m.pause.Store(&resume)
	collect()
	used, _ = memoryHeld()
	m.pause.Store(nil)
	close(resume)
	// With little room, the rest of the time would go on collecting.
	return used+max(bytes, m.limits.Memory/6)-baseline <= m.limits.Memory
}

// memoryHeld returns the bytes of objects and stacks, and those that are free but not returned to the system.
func memoryHeld() (used, idle int64) {
	const heap = "/memory/classes/heap/"
	samples := []metrics.Sample{{Name: heap + "objects:bytes"}, {Name: heap + "stacks:bytes"}, {Name: heap + "free:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64()), int64(samples[2].Value.Uint64())
}

var collector struct {
	sync.Mutex
	relaxers, percent int
}

// relaxCollector makes Go's collector run less often until restore is called.
// A long statement mostly builds what stays alive, so scanning it at each doubling
// can take half its time, and the watch bounds its memory anyway.
func relaxCollector() (restore func()) {
	const relaxedPercent = 700
	collector.Lock()
	defer collector.Unlock()
	collector.relaxers++
	if collector.relaxers == 1 {
		collector.percent = debug.SetGCPercent(relaxedPercent)
	}
	return func() {
		collector.Lock()
		defer collector.Unlock()
		collector.relaxers--
		if collector.relaxers == 0 {
			debug.SetGCPercent(collector.percent)
		}
	}
}
