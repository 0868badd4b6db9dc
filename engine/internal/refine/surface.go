package refine

import (
	"slices"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/internal/ieee"
)

// surfaceProbes is how many squares of the grid get a probe.
const surfaceProbes = 2500

// A Surface is a function of two variables with its samples. A square lies between four of them.
type Surface struct {
	Values [][]float64 // a row for each y

	f      func(x, y float64) float64
	xs, ys []float64
	budget budget
}

// A surfaceProbe is a value, its place, and the range of its square's corners.
type surfaceProbe struct {
	x, y, z float64
	corners span
}

// NewSurface samples f on a grid, whose xs and ys are evenly spaced and rising.
func NewSurface(m *meter.Meter, f func(x, y float64) float64, xs, ys []float64) *Surface {
	s := &Surface{f: f, xs: xs, ys: ys, budget: budget{meter: m}}
	for _, y := range ys {
		row := make([]float64, len(xs))
		for i, x := range xs {
			row[i] = s.budget.onGrid(func() float64 { return f(x, y) })
		}
		s.Values = append(s.Values, row)
	}
	return s
}

// IsCoarse reports whether the samples may not follow the surface: probes find
// peaks that they miss, or too few probes could be paid for. A few lines of poles
// do not count, since no grid could follow those.
func (s *Surface) IsCoarse() bool {
	s.budget.grant(1)
	probes := s.probe()
	if len(probes) < leastProbed {
		return true
	}
	values := slices.Concat(s.Values...)
	for _, p := range probes {
		values = append(values, p.z)
	}
	typical := typicalSpan(values)
	misses := slices.DeleteFunc(slices.Clone(probes), func(p surfaceProbe) bool {
		height := typical.with(p.corners.low).with(p.corners.high)
		return p.corners.excess(p.z) <= height.share(2*glaring)
	})
	if len(misses) > len(probes)/10 {
		return true
	}
	s.budget.grant(4)
	peaks := 0
	for _, p := range misses {
		if !s.isBesidePole(p, typical.middle()) {
			peaks++
		}
		if peaks == manyPeaks {
			return true
		}
	}
	return false
}

// probe takes a value in each of some scattered squares, and keeps it unless the
// samples already show the edge of a gap there.
func (s *Surface) probe() (probes []surfaceProbe) {
	random, columns := newRandom(), len(s.xs)-1
	squares := random.Perm(columns * (len(s.ys) - 1))
	for _, square := range squares[:min(len(squares), surfaceProbes)] {
		i, j := square%columns, square/columns
		corners := sortedFinite(slices.Concat(s.Values[j][i:i+2], s.Values[j+1][i:i+2]))
		x, y := mix(s.xs[i], s.xs[i+1], random.Float64()), mix(s.ys[j], s.ys[j+1], random.Float64())
		z, ok := s.budget.offGrid(func() float64 { return s.f(x, y) })
		if !ok {
			break
		}
		if len(corners) == 0 || len(corners) == 4 {
			probes = append(probes, surfaceProbe{x, y, z, spanOf(corners...)})
		}
	}
	return probes
}

// isBesidePole climbs from a probe along each axis.
func (s *Surface) isBesidePole(p surfaceProbe, middle float64) bool {
	at := func(x, y float64) float64 {
		z, _ := s.budget.offGrid(func() float64 { return s.f(x, y) })
		return z
	}
	return ieee.IsFinite(p.z) && (isBesidePole(func(x float64) float64 { return at(x, p.y) }, middle, p.x, s.xs[1]-s.xs[0]) ||
		isBesidePole(func(y float64) float64 { return at(p.x, y) }, middle, p.y, s.ys[1]-s.ys[0]))
}
