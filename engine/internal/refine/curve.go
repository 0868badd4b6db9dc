// Package refine finds what a function does between the evenly spaced samples of
// a plot. A sample lies on that grid, a cell between two neighbouring samples, and
// a probe is a value taken inside a cell. Probes go to irregular places, which no
// period can match, but to the same places on every run.
package refine

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/internal/ieee"
)

// Each round of searching doubles the probes in the cells that have seemed straight.
// A curve whose samples took up to cheapGrid steps gets a second, whatever the first found.
const mostRounds, cheapGrid = 5, 200_000

// A bent cell is split until it has so many probes, or so many times over.
const mostProbes, mostSplits = 64, 12

// Heights, as shares of that of the picture.
const (
	straight = 0.002 // a smaller bend is not worth a probe
	visible  = 0.005 // a smaller peak or swing is not worth drawing
	glaring  = 0.05  // a peak that a reader would miss
)

type point struct{ x, y float64 }

// A Curve is a function of one variable with its samples.
type Curve struct {
	Values []float64
	Poles  []int // the samples beside which it grows without bound

	f       func(float64) float64
	xs      []float64
	cells   []cell
	budget  budget
	random  *rand.Rand
	typical span
	probed  int    // how many cells have a probe
	news    []peak // what the last round found
}

type cell struct {
	probes []point
	isBent bool
}

// A peak is a probe's distance from the values at the ends of its cell.
type peak struct {
	cell   int
	excess float64
}

// A stretch is a part of a cell that is still to be split.
type stretch struct {
	cell, splits int
	from, to     point
}

// NewCurve samples f at xs in order, and before any other place. They are evenly
// spaced and rising. Where f has no value it returns nan.
func NewCurve(m *meter.Meter, f func(float64) float64, xs []float64) *Curve {
	c := &Curve{f: f, xs: xs, cells: make([]cell, len(xs)-1), budget: budget{meter: m}, random: newRandom()}
	for _, x := range xs {
		c.Values = append(c.Values, c.budget.onGrid(func() float64 { return f(x) }))
	}
	c.Poles = poles(f, xs, c.Values)
	return c
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// nearHalf returns a share from 0.4 to 0.6.
func nearHalf(random *rand.Rand) float64 { return 0.4 + random.Float64()/5 }

// search probes every cell, and splits those that are bent. Where one peak was
// hidden there may be others, so it goes on while it finds new ones.
func (c *Curve) search() {
	for round := 1; round <= mostRounds && !c.budget.isSpent(); round++ {
		c.probeStraightCells(1 << (round - 1))
		if round == 1 {
			c.typical = typicalSpan(c.fairValues())
		}
		c.split(c.findBentCells())
		if len(c.news) == 0 && (round > 1 || c.budget.gridSteps > cheapGrid) {
			return
		}
	}
}

// fairValues returns the probes, with the sample of each cell that has none. The
// samples alone may all lie on zeros, or on poles.
func (c *Curve) fairValues() (values []float64) {
	for i, cell := range c.cells {
		values = append(values, heights(cell.probes)...)
		if cell.probes == nil {
			values = append(values, c.Values[i])
		}
	}
	return values
}

// scattered returns the numbers below n, so that any first few are spread evenly.
func scattered(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(bits.Reverse(uint(a)), bits.Reverse(uint(b))) })
	return order
}

// probeStraightCells goes in a scattered order, since the budget may end at any cell.
func (c *Curve) probeStraightCells(probes int) {
	for _, i := range scattered(len(c.cells)) {
		for k := 0; k < probes && !c.cells[i].isBent; k++ {
			share := (float64(k) + nearHalf(c.random)) / float64(probes)
			if _, ok := c.probe(i, mix(c.xs[i], c.xs[i+1], share)); !ok {
				return
			}
		}
	}
}

// probe adds to a cell the value at x, if the budget reaches.
func (c *Curve) probe(i int, x float64) (p point, ok bool) {
	x = max(c.xs[i], min(c.xs[i+1], x)) // a cell may be as narrow as a rounding error
	y, ok := c.budget.offGrid(func() float64 { return c.f(x) })
	if !ok {
		return point{}, false
	}
	if c.cells[i].probes == nil {
		c.probed++
	}
	c.cells[i].probes = append(c.cells[i].probes, point{x, y})
	return point{x, y}, true
}

// findBentCells marks the cells that have turned out not to be straight, and returns their stretches.
func (c *Curve) findBentCells() (stretches []stretch) {
	c.news = nil
	for i := range c.cells {
		from, to := c.sample(i), c.sample(i+1)
		isOff := func(p point) bool { return c.isOffChord(from, p, to) }
		if c.cells[i].isBent || !slices.ContainsFunc(c.cells[i].probes, isOff) {
			continue
		}
		c.cells[i].isBent = true
		excess := 0.0
		for _, p := range append(c.probesByX(i), to) {
			stretches = append(stretches, stretch{cell: i, from: from, to: p})
			excess = max(excess, c.ends(i).excess(p.y))
			from = p
		}
		if excess > c.typical.share(glaring) && !c.isAtEdge(i) {
			c.news = append(c.news, peak{i, excess})
		}
	}
	return stretches
}

// split goes breadth first, so that a short budget is shared among the cells.
func (c *Curve) split(queue []stretch) {
	for next := 0; next < len(queue); next++ {
		s := queue[next]
		if s.splits == mostSplits || len(c.cells[s.cell].probes) >= mostProbes {
			continue
		}
		p, ok := c.probe(s.cell, mix(s.from.x, s.to.x, nearHalf(c.random)))
		if !ok {
			return
		}
		if c.isOffChord(s.from, p, s.to) {
			queue = append(queue, stretch{s.cell, s.splits + 1, s.from, p}, stretch{s.cell, s.splits + 1, p, s.to})
		}
	}
}

// isOffChord reports whether the line between two points misses one between them.
func (c *Curve) isOffChord(from, p, to point) bool {
	if !ieee.IsFinite(from.y) || !ieee.IsFinite(p.y) || !ieee.IsFinite(to.y) {
		return ieee.IsFinite(from.y) || ieee.IsFinite(p.y) || ieee.IsFinite(to.y)
	}
	if from.x == to.x {
		return false
	}
	onChord := mix(from.y, to.y, (p.x-from.x)/(to.x-from.x))
	return math.Abs(p.y-onChord) > c.typical.share(straight)
}

func (c *Curve) sample(i int) point { return point{c.xs[i], c.Values[i]} }

// ends returns the range of the samples on both sides of a cell.
func (c *Curve) ends(i int) span { return spanOf(c.Values[i], c.Values[i+1]) }

// isAtEdge reports whether the samples already show a pole, or the end of a gap, in a cell.
func (c *Curve) isAtEdge(i int) bool {
	return ieee.IsFinite(c.Values[i]) != ieee.IsFinite(c.Values[i+1]) || slices.Contains(c.Poles, i) || slices.Contains(c.Poles, i+1)
}

func (c *Curve) probesByX(i int) []point {
	return slices.SortedStableFunc(slices.Values(c.cells[i].probes), func(a, b point) int { return cmp.Compare(a.x, b.x) })
}

// points returns the samples and the probes, by rising x.
func (c *Curve) points() (all []point) {
	for i := range c.cells {
		all = append(all, c.sample(i))
		all = append(all, c.probesByX(i)...)
	}
	return append(all, c.sample(len(c.cells)))
}

func heights(points []point) []float64 {
	ys := make([]float64, len(points))
	for i, p := range points {
		ys[i] = p.y
	}
	return ys
}
