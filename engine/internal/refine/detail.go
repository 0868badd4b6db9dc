package refine

import (
	"slices"

	"example.com/srl/internal/exchange"
	"example.com/srl/internal/ieee"
)

const (
	// leastProbed is how many cells or squares must have a probe for a plot to count as checked.
	leastProbed = 16
	// manyPeaks is how many peaks, found just before the search ended, suggest that there are more.
	manyPeaks = 5
)

// Mapped returns d with its x and its y changed by functions that rise. It reuses the memory of d.
func Mapped(d exchange.Detail, toX, toY func(float64) float64) exchange.Detail {
	for i, p := range d.Points {
		d.Points[i] = [2]float64{toX(p[0]), toY(p[1])}
	}
	for _, band := range d.Bands {
		for i := range band.X {
			band.X[i], band.Low[i], band.High[i] = toX(band.X[i]), toY(band.Low[i]), toY(band.High[i])
		}
	}
	if d.Points != nil || d.Bands != nil {
		d.Low, d.High = toY(d.Low), toY(d.High)
	}
	return d
}

// Details searches the cells of curves that share one picture, and returns for
// each what would show in it.
func Details(curves []*Curve) []exchange.Detail {
	picture := spanOf()
	points, views := make([][]point, len(curves)), make([]span, len(curves))
	for i, c := range curves {
		c.budget.grant(len(curves))
		c.search()
		points[i] = c.points()
		c.budget.grant(4 * len(curves))
		views[i] = c.view(points[i])
		picture = picture.with(views[i].low).with(views[i].high)
	}
	details := make([]exchange.Detail, len(curves))
	for i, c := range curves {
		details[i] = c.detail(points[i], views[i], picture)
	}
	return details
}

// view returns the range of the points, or the typical range if a pole would flatten that.
func (c *Curve) view(points []point) span {
	whole := spanOf(heights(points)...)
	if c.typical.isEmpty() || whole.share(0.25) <= c.typical.share(0.5) {
		return whole
	}
	probe := func(x float64) float64 {
		y, _ := c.budget.offGrid(func() float64 { return c.f(x) })
		return y
	}
	farthest := whole.high
	if c.typical.excess(whole.low) > c.typical.excess(whole.high) {
		farthest = whole.low
	}
	top := points[slices.IndexFunc(points, func(p point) bool { return p.y == farthest })]
	if len(c.Poles) > 0 || isBesidePole(probe, c.typical.middle(), top.x, c.xs[1]-c.xs[0]) && !c.budget.isSpent() {
		return c.typical
	}
	return whole
}

func (c *Curve) detail(points []point, view, picture span) (d exchange.Detail) {
	news := slices.DeleteFunc(c.news, func(p peak) bool { return p.excess <= picture.share(glaring) })
	// If probes miss often but reached only some cells, they tell swings apart less finely.
	spacing := 1.0
	if len(news) >= manyPeaks {
		spacing = float64(len(c.cells)) / float64(c.probed)
	}
	isInBand := make([]bool, len(c.cells))
	shown := spanOf()
	for _, run := range c.fastRuns(turns(points, picture.share(visible)), spacing) {
		band := c.band(run, picture.share(straight))
		d.Bands = append(d.Bands, band)
		shown = shown.with(slices.Min(band.Low)).with(slices.Max(band.High))
		for i := run.first; i <= run.last; i++ {
			isInBand[i] = true
		}
	}
	for i := range c.cells {
		if isInBand[i] {
			continue
		}
		for _, p := range c.missed(i, picture.share(visible)) {
			d.Points = append(d.Points, [2]float64{p.x, p.y})
			shown = shown.with(p.y)
		}
	}
	if len(d.Points) > 0 || len(d.Bands) > 0 {
		if shown.isEmpty() {
			shown = view
		}
		d.Low, d.High = view.clamp(shown.low), view.clamp(shown.high)
	}
	news = slices.DeleteFunc(news, func(p peak) bool { return isInBand[p.cell] })
	d.Unsure = c.probed < leastProbed || len(news) >= manyPeaks
	return d
}

// missed returns those probes of a cell that its samples do not stand for: the
// lowest, the highest, and the first with no value.
func (c *Curve) missed(i int, tolerance float64) (kept []point) {
	probes := c.probesByX(i)
	whole := spanOf(heights(probes)...)
	lowest := slices.IndexFunc(probes, func(p point) bool { return p.y == whole.low })
	highest := slices.IndexFunc(probes, func(p point) bool { return p.y == whole.high })
	gap := slices.IndexFunc(probes, func(p point) bool { return !ieee.IsFinite(p.y) })
	for k, p := range probes {
		isPeak := (k == lowest || k == highest) && !c.isAtEdge(i) && c.ends(i).excess(p.y) > tolerance
		isGap := k == gap && ieee.IsFinite(c.Values[i]) && ieee.IsFinite(c.Values[i+1])
		if isPeak || isGap {
			kept = append(kept, p)
		}
	}
	return kept
}
