package term

import (
	"context"

	"example.com/srl/engine/internal/meter"
)

// Equal reports whether a and b are the same tree up to the names of bound
// variables. Symbols are compared by name.
func Equal(ctx context.Context, a, b *Term) (equal bool, err error) {
	err = meter.Run(ctx, meter.Limits{}, func(m *meter.Meter) { equal = alphaEqual(m, a, b) })
	return equal, err
}

func alphaEqual(m *meter.Meter, a, b *Term) bool {
	depth, depthInA, depthInB := 0, map[*Atom]int{}, map[*Atom]int{}
	var same func([2]*Term) bool
	same = meter.Recursive(m, func(pair [2]*Term) bool {
		a, b := pair[0], pair[1]
		for ; a != nil; a, b = a.Right, b.Right {
			a, b = a.Direct(), b.Direct()
			switch {
			case a.Kind != b.Kind:
				return false
			case a.Kind == Number:
				return a.Atom.Value.Equal(b.Atom.Value)
			case binds(a):
				outsideA, insideA := scoped(a)
				outsideB, insideB := scoped(b)
				if !same([2]*Term{outsideA, outsideB}) {
					return false
				}
				depth++
				outerA, outerB := depthInA[a.Atom], depthInB[b.Atom]
				depthInA[a.Atom], depthInB[b.Atom] = depth, depth
				equal := same([2]*Term{insideA, insideB})
				depthInA[a.Atom], depthInB[b.Atom] = outerA, outerB
				depth--
				return equal
			case a.Atom != nil:
				return depthInA[a.Atom] == depthInB[b.Atom] && (depthInA[a.Atom] > 0 || a.Atom.Name == b.Atom.Name)
			case !same([2]*Term{a.Left, b.Left}):
				return false
			}
		}
		return true
	})
	return same([2]*Term{a, b})
}
