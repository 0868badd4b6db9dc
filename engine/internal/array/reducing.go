package array

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/dense"
	"example.com/srl/internal/ieee"
)

// A reduction makes one number of each row of x, which has as many rows as z has items.
type reduction func(w *Workspace, z, x []float64)

// eachRow returns the reduction that applies f to each row.
func eachRow(f func(row []float64) float64) reduction {
	return func(_ *Workspace, z, x []float64) {
		columns := len(x) / len(z)
		for i := range z {
			z[i] = f(x[i*columns:][:columns])
		}
	}
}

func (f reduction) ofAll(w *Workspace, x, _ *Array) (Array, bool) {
	return w.reduce(f, Shape{}, x), true
}

func (f reduction) ofRows(w *Workspace, x, _ *Array) (Array, bool) {
	if x.Shape.Rank != 2 {
		return Array{}, false
	}
	return w.reduce(f, ShapeOf(x.Shape.Length()), x), true
}

func (w *Workspace) reduce(f reduction, shape Shape, x *Array) Array {
	z := w.New(shape)
	w.Work += len(x.Items)
	f(w, z.Items, x.Items)
	return z
}

var (
	maximum = eachRow(func(row []float64) float64 { return row[dense.ArgMax(row)] })
	minimum = eachRow(func(row []float64) float64 { return row[dense.ArgMin(row)] })
	norm    = eachRow(normOf)
)

func total(_ *Workspace, z, x []float64) { dense.SumRows(z, x) }

func average(_ *Workspace, z, x []float64) {
	dense.SumRows(z, x)
	dense.Quo(z, z, []float64{float64(len(x) / len(z))})
}

func normOf(x []float64) float64 {
	squares := dense.Dot(x, x)
	if 1e-290 < squares && squares <= math.MaxFloat64 {
		return math.Sqrt(squares)
	}
	_, size := dense.Magnitudes(x)
	if !(0 < size && size <= math.MaxFloat64) {
		return math.Sqrt(squares)
	}
	scaled := 0.0
	for _, item := range x {
		scaled += (item / size) * (item / size)
	}
	return size * math.Sqrt(scaled)
}

func sum(w *Workspace, x, _ *Array) (Array, bool) { return w.SumTo(x.Shape.Item(), x), true }

func mean(w *Workspace, x, _ *Array) (Array, bool) {
	sums, count := w.SumTo(x.Shape.Item(), x), w.wholeNumber(x.Shape.Length())
	z, _ := w.Pair(dense.Quo, sums.Shape, &sums, &count)
	return z, true
}

func argMax(w *Workspace, x, _ *Array) (Array, bool) {
	return w.wholeNumber(1 + dense.ArgMax(x.Items)), true
}

func argMin(w *Workspace, x, _ *Array) (Array, bool) {
	return w.wholeNumber(1 + dense.ArgMin(x.Items)), true
}

// firstMatch has 1 where the number y first is in x, and 0 elsewhere. If y is a vector, each item goes with a row.
func firstMatch(w *Workspace, x, y *Array) (Array, bool) {
	z, columns := w.Filled(x.Shape, 0), len(x.Items)/len(y.Items)
	for i, wanted := range y.Items {
		place := slices.IndexFunc(x.Items[i*columns:][:columns], func(item float64) bool { return item == wanted || item != item })
		if place < 0 {
			return Array{}, false
		}
		z.Items[i*columns+place] = 1
	}
	return z, true
}

// exponentials takes x as having so many rows. It returns exp of each item less its row's shift, with the shifts and the rows' sums.
func (w *Workspace) exponentials(items []float64, rows int) (powers, shifts, sums Array) {
	x := Array{Items: items, Shape: ShapeOf(rows, len(items)/rows)}
	shifts = w.reduce(maximum, ShapeOf(rows, 1), &x)
	for i, top := range shifts.Items {
		if !ieee.IsFinite(top) {
			shifts.Items[i] = 0
		}
	}
	powers, _ = w.Pair(dense.Sub, x.Shape, &x, &shifts)
	w.inParts(len(items), func(from, to int) { dense.Exp(powers.Items[from:to], powers.Items[from:to]) })
	return powers, shifts, w.reduce(total, shifts.Shape, &powers)
}

func logSumExp(w *Workspace, z, x []float64) {
	_, shifts, sums := w.exponentials(x, len(z))
	for i := range z {
		z[i] = shifts.Items[i] + arith.Log.OfFloat(sums.Items[i])
	}
}

func softmax(w *Workspace, x, _ *Array) (Array, bool) {
	powers, _, sums := w.exponentials(x.Items, len(x.Items)/x.Shape.last())
	z, _ := w.Pair(dense.Quo, powers.Shape, &powers, &sums)
	z.Shape = x.Shape
	return z, true
}

func softmaxOfRows(w *Workspace, x, _ *Array) (Array, bool) {
	if x.Shape.Rank != 2 {
		return Array{}, false
	}
	return softmax(w, x, nil)
}

// Norm returns the root of the sum of all the squares.
func (a *Array) Norm() float64 { return normOf(a.Items) }
