package library

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/num"
)

// NaNs lists the first few operations that made a nan out of numbers.
type NaNs []string

// Observe takes note of the row giving z from a and b.
func (n *NaNs) Observe(row *Row, a, b, z num.Number) {
	const most = 3
	if arith.IsNaN(z) && len(*n) < most && !arith.IsNaN(a) && !arith.IsNaN(b) && !slices.Contains(*n, row.Call(a, b)) {
		*n = append(*n, row.Call(a, b))
	}
}

// Note returns the note for a result that holds a nan, or "" if no operation made one.
func (n NaNs) Note() string {
	if len(n) == 0 {
		return ""
	}
	return "the nan comes from " + strings.Join(n, " or ")
}

// NoValue returns the note for a derivative of a function whose value is nan, or "" if no operation made one.
func (n NaNs) NoValue() string {
	if len(n) == 0 {
		return ""
	}
	return "the function has no value at this point, since " + strings.Join(n, " or ") + " is nan, and so it has no derivative; take a point in its domain"
}
