// Package timeout lets the project's tests lengthen the timeouts that a right run
// must not meet, so that they pass on a machine of any speed.
package timeout

import (
	"os"
	"time"
)

// Variable names the environment variable that tests set. The programs that a
// test starts inherit it.
const Variable = "SRL_TEST_LONG_TIMEOUTS"

// Hang is how long a test waits for something that must happen.
const Hang = 10 * time.Minute

// Extend returns d, or at least Hang if Variable is set.
func Extend(d time.Duration) time.Duration {
	if os.Getenv(Variable) == "" {
		return d
	}
	return max(d, Hang)
}
