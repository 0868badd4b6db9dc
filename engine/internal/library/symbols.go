package library

import "slices"

// The results of these new rows are worth applying: a place selects from a list, and a list applies its items.
var worthApplying = []*Row{Lookup("argmax"), Lookup("argmin"), Lookup("shuffle")}

// TakesFurtherArguments reports whether a new row makes sense with more arguments than it
// waits for. If it does not, such a call is one of an undefined function with that name.
func (r *Row) TakesFurtherArguments() bool {
	return r.Differentiates() || slices.Contains(worthApplying, r)
}
