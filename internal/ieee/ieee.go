// Package ieee has what package math lacks for floats.
package ieee

import "math"

// IsFinite reports whether x is neither infinite nor nan.
func IsFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
