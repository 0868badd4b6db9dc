// Package preempt lets long work take turns where Go cannot preempt it. In a
// browser, no timer fires and no message arrives while a goroutine computes.
package preempt

import (
	"runtime"
	"time"
)

// Needed is true where work must call Yield for limits and interrupts to reach it.
const Needed = runtime.GOOS == "js"

const (
	// goroutineTurn is how long timers and other goroutines may be kept waiting.
	goroutineTurn = 4 * time.Millisecond
	// browserTurn is how long messages may be. Letting them in takes up to 4 ms.
	browserTurn = 50 * time.Millisecond
)

// Only one goroutine runs at a time where these are used.
var (
	start                             = time.Now()
	goroutinesLastRan, browserLastRan time.Duration
)

// Yield lets others run, if their turn has come. It costs a look at the clock.
func Yield() {
	if !Needed {
		return
	}
	now := time.Since(start)
	switch {
	case now-browserLastRan > browserTurn:
		time.Sleep(time.Millisecond) // The browser gets control only when every goroutine waits.
		browserLastRan = time.Since(start)
	case now-goroutinesLastRan > goroutineTurn:
		runtime.Gosched()
		goroutinesLastRan = time.Since(start)
	}
}
