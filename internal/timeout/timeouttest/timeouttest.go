// Package timeouttest turns on the long timeouts of package timeout. The tests of
// each package that runs an engine import it, if only for that effect.
package timeouttest

import (
	"os"
	"time"

	"example.com/srl/internal/timeout"
)

func init() {
	if err := os.Setenv(timeout.Variable, "1"); err != nil {
		panic(err)
	}
}

// Limits are for a test in which some work must be done before a time limit is met.
// It takes the first that the machine is fast enough for, and fails if none will do.
// They are below the default limit, which would be extended.
var Limits = []time.Duration{100 * time.Millisecond, time.Second, 9 * time.Second}
