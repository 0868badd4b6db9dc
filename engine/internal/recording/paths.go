package recording

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
)

// A Path says what lies between an input and some outputs on a tape.
type Path struct {
	// Exists is false if the outputs are not computed from the input. It may still steer their tests.
	Exists               bool
	CustomJVP, CustomVJP bool
}

// Rule names the kinds of custom rule on the path, or is empty.
func (p Path) Rule() string {
	switch {
	case p.CustomJVP && p.CustomVJP:
		return library.CustomJVP.Name + " or " + library.CustomVJP.Name
	case p.CustomJVP:
		return library.CustomJVP.Name
	case p.CustomVJP:
		return library.CustomVJP.Name
	}
	return ""
}

// pathsTo returns the path from each input to those outputs.
func pathsTo(r *fast.Recorded, outputs ...autodiff.Index) []Path {
	paths := make([]Path, len(r.Entries))
	for _, output := range outputs {
		paths[output].Exists = true
	}
	for _, i := range slices.Backward(r.Order) {
		path, row := paths[i], r.WholeRow(i)
		if !path.Exists {
			continue
		}
		for k, operand := range r.Operands(i) {
			if row != nil && row.ListRules != nil && row.ListRules[0].Shares[k] == "" { // It is a count or a shape.
				continue
			}
			before := &paths[operand]
			before.Exists = true
			before.CustomJVP = before.CustomJVP || path.CustomJVP || row == library.CustomJVP
			before.CustomVJP = before.CustomVJP || path.CustomVJP || row == library.CustomVJP
		}
	}
	return slices.Clone(paths[:r.Inputs])
}

// isClose reports whether two runs of a function gave the same value, but for the order of their sums.
func isClose(a, b float64) bool {
	return a == b || math.Abs(a-b) <= 1e-9*math.Abs(a)+1e-14
}
