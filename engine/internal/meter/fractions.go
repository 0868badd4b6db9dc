package meter

import (
	"fmt"
	"math"
	"strings"

	"example.com/srl/engine/internal/fault"
)

// Newton's method from an exact start doubles the digits of its fraction in each
// round. When a limit stops that, the cause is not what the usual hint supposes.

// A longFraction is the size of the last long fraction in any arithmetic, and the step at which that was.
type longFraction struct {
	bits int
	step int64
}

// NoteFraction records arithmetic on an exact fraction of so many bits.
func (m *Meter) NoteFraction(bits int) {
	const long = 1 << 11
	if bits >= long {
		m.fraction = longFraction{bits, m.steps.Load()}
	}
}

// blameFractions rewords the hint of a limit that was met during arithmetic on long fractions.
func (m *Meter) blameFractions(err *fault.Error) *fault.Error {
	const recently = 100_000 // steps
	if err.Kind != fault.Limit || m.fraction.bits == 0 || m.steps.Load()-m.fraction.step > recently {
		return err
	}
	cause := fmt.Sprintf("exact fractions have grown to about %.0f digits: start from a float, such as 1.0 for 1",
		float64(m.fraction.bits)*math.Log10(2))
	if strings.HasPrefix(err.Hint, usualCause) {
		return WithCause(err, cause)
	}
	return err.Hinting("%s", cause)
}
