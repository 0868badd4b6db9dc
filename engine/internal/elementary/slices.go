package elementary

import "math"

// ExpEach sets each z[i] to Exp(x[i]), and reports whether it wrote a nan. z may be x.
func ExpEach(z, x []float64) (nan bool) { return each(z, x, Exp, kernels.exp) }

// LogEach is like ExpEach, for Log.
func LogEach(z, x []float64) (nan bool) { return each(z, x, Log, kernels.log) }

// TanhEach is like ExpEach, for Tanh.
func TanhEach(z, x []float64) (nan bool) { return each(z, x, Tanh, kernels.tanh) }

// SechEach is like ExpEach, for Sech.
func SechEach(z, x []float64) (nan bool) { return each(z, x, Sech, kernels.sech) }

// SigmoidEach is like ExpEach, for Sigmoid.
func SigmoidEach(z, x []float64) (nan bool) { return each(z, x, Sigmoid, kernels.sigmoid) }

// A kernel applies a function to a vector of items at a time. It stops before
// a vector that has an item beyond its table, and returns how many items it did.
type kernel func(z, x []float64) (done int)

const vectorLength = 4

// The kernels are nil on a processor that has none.
var kernels struct{ exp, log, tanh, sech, sigmoid kernel }

// each leaves to f the vectors at which the kernel stops.
func each(z, x []float64, f func(float64) float64, vectors kernel) (nan bool) {
	const longestRun = 1 << 16 // Go cannot preempt assembly
	x = x[:len(z)]
	for i := 0; i < len(z); {
		end := len(z)
		if vectors != nil {
			i += vectors(z[i:min(i+longestRun, end)], x[i:])
			end = min(i+vectorLength, end)
		}
		for ; i < end; i++ {
			z[i] = f(x[i])
			nan = nan || math.IsNaN(z[i])
		}
	}
	return nan
}
