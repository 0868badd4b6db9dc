// Package meter stops work that is interrupted or passes its limits.
package meter

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"time"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/internal/preempt"
	"example.com/srl/internal/timeout"
)

// DefaultTime is the time limit of a statement unless the user sets another.
const DefaultTime = 10 * time.Second

// Limits bound one statement. Zero means no bound.
type Limits struct {
	Time   time.Duration
	Memory int64 // bytes
}

// A Meter belongs to one goroutine, but Usage may be called from any.
type Meter struct {
	ctx      context.Context
	limits   Limits
	start    time.Time
	baseline atomic.Int64 // bytes in use at the start
	steps    atomic.Int64
	charged  atomic.Int64 // work that is not among the steps
	stopped  atomic.Bool
	// pause, if set, is closed when the watch on memory lets the work go on.
	pause  atomic.Pointer[chan struct{}]
	peak   atomic.Int64
	depth  int
	checks uint // counted only where preempt.Needed
	// lastStep, if positive, is the step at which the work under Ration is abandoned.
	lastStep int64
	fraction longFraction
}

type contextKey struct{}

// Run calls work and returns the *fault.Error that it panics with, if any. A
// context that came from Meter.Context keeps its meter and ignores limits, so
// all the work of one statement shares one allowance.
func Run(ctx context.Context, limits Limits, work func(*Meter)) error {
	m, running := ctx.Value(contextKey{}).(*Meter)
	if !running {
		m = &Meter{limits: limits, start: time.Now()}
		if limits.Time > 0 {
			var stop context.CancelFunc
			ctx, stop = context.WithTimeoutCause(ctx, m.timeAllowed(), m.outOfTime())
			defer stop()
		}
		var cancel context.CancelCauseFunc
		m.ctx, cancel = context.WithCancelCause(context.WithValue(ctx, contextKey{}, m))
		defer cancel(nil)
		defer context.AfterFunc(m.ctx, func() { m.stopped.Store(true) })()
		m.stopped.CompareAndSwap(false, ctx.Err() != nil)
		if limits.Memory > 0 {
			defer m.watchMemory(cancel)()
		}
	}
	defer func(depth int) { m.depth = depth }(m.depth)
	err := fault.Catch(func() { work(m) })
	switch {
	case err == nil:
		return nil
	case running:
		return err
	}
	return m.blameFractions(err)
}

// timeAllowed is the time limit, except under test. A test that means to meet
// the limit sets one below the default, so only the others are extended.
func (m *Meter) timeAllowed() time.Duration {
	if m.limits.Time < DefaultTime {
		return m.limits.Time
	}
	return timeout.Extend(m.limits.Time)
}

func (m *Meter) outOfTime() *fault.Error {
	return fault.New(fault.Limit, "stopped at the time limit of %v", m.limits.Time).
		Hinting(usualCause+"if it only needs longer, raise the limit: %%limit time=%v, or --timeout", 6*m.limits.Time)
}

// Context is cancelled when the work must stop. Its deadline is the time limit.
func (m *Meter) Context() context.Context { return m.ctx }

// Limits returns the limits in force.
func (m *Meter) Limits() Limits { return m.limits }

// Check panics with the reason if the work must stop.
func (m *Meter) Check() {
	if preempt.Needed {
		m.takeTurns()
	}
	if m.stopped.Load() || m.pause.Load() != nil {
		m.wait()
	}
}

// takeTurns lets the timers run that stop the work. Most checks are too close together to be worth a look at the clock.
func (m *Meter) takeTurns() {
	const checksPerYield = 16
	m.checks++
	if m.checks%checksPerYield == 0 {
		preempt.Yield()
	}
}

func (m *Meter) wait() {
	if resume := m.pause.Load(); resume != nil {
		select {
		case <-*resume:
		case <-m.ctx.Done():
		}
	}
	if m.ctx.Err() != nil {
		panic(Reason(m.ctx))
	}
}

// Reason says why ctx was cancelled.
func Reason(ctx context.Context) *fault.Error {
	if err, ok := errors.AsType[*fault.Error](context.Cause(ctx)); ok {
		return err
	}
	return fault.New(fault.Interrupted, "interrupted").Hinting("your definitions are kept")
}

// Count records steps of a machine, then checks.
func (m *Meter) Count(steps int) {
	m.steps.Add(int64(steps))
	m.Check()
	if m.isPastRation() {
		panic(fault.New(fault.Limit, "stopped at the end of its ration of steps"))
	}
}

// Detach runs work that cannot check, such as one big multiplication. If the
// meter stops first, work is left to finish unobserved. In a browser nothing
// else can run until it has.
func Detach[R any](m *Meter, work func() R) R {
	preempt.Yield()
	m.Check()
	select {
	case outcome := <-spawn(work):
		return outcome.get()
	case <-m.ctx.Done():
		panic(Reason(m.ctx))
	}
}

// Recursive wraps a function that calls itself through the wrapper. Each call
// checks the meter, and deep calls move on to a new goroutine's stack. So depth
// runs into the memory limit, never into Go's fatal stack overflow.
func Recursive[A, R any](m *Meter, f func(A) R) func(A) R {
	return func(arg A) (result R) {
		m.Check()
		m.depth++
		if m.depth%callsPerStack() == 0 {
			result = onNewStack(f, arg)
		} else {
			result = f(arg)
		}
		m.depth--
		return result
	}
}

// Remembering is Recursive for a function that is to be called only once for each argument.
func Remembering[A comparable, R any](m *Meter, f func(A) R) func(A) R {
	known := map[A]R{}
	return Recursive(m, func(arg A) R {
		result, seen := known[arg]
		if !seen {
			result = f(arg)
			known[arg] = result
		}
		return result
	})
}

// callsPerStack is small in a browser, where a goroutine's calls also take room on the Worker's own small stack.
func callsPerStack() int {
	if runtime.GOOS == "js" {
		return 128
	}
	return 4096
}

func onNewStack[A, R any](f func(A) R, arg A) R {
	return (<-spawn(func() R { return f(arg) })).get()
}

// An outcome carries a result or a panic from one goroutine to another.
type outcome[R any] struct {
	result R
	thrown any
}

func (o outcome[R]) get() R {
	if o.thrown != nil {
		panic(o.thrown)
	}
	return o.result
}

func spawn[R any](work func() R) <-chan outcome[R] {
	done := make(chan outcome[R], 1)
	go func() {
		var o outcome[R]
		defer func() {
			o.thrown = recover()
			done <- o
		}()
		o.result = work()
	}()
	return done
}
