package array

import (
	"math"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/dense"
)

// Broadcast returns the shape of an operation on two others, item by item.
// They line up at their last length, and a length of 1 stretches.
func Broadcast(a, b Shape) (z Shape, ok bool) {
	if a.Rank < b.Rank {
		a, b = b, a
	}
	for axis, n := range b.Lengths[:b.Rank] {
		length := &a.Lengths[int(a.Rank-b.Rank)+axis]
		if *length != n && min(*length, n) != 1 {
			return Shape{}, false
		}
		*length = max(*length, n)
	}
	return a, true
}

// Map applies f to each item.
func (w *Workspace) Map(f dense.Unary, x *Array) (z Array, nan bool) {
	z = w.New(x.Shape)
	w.inParts(len(z.Items), func(from, to int) { nan = f(z.Items[from:to], x.Items[from:to]) || nan })
	return z, nan
}

// Pair applies f to the items of x and y, which broadcast to that shape.
func (w *Workspace) Pair(f dense.Binary, shape Shape, x, y *Array) (z Array, nan bool) {
	z = w.New(shape)
	return z, w.pair(f, shape, z.Items, operand{x.Items, x.Shape}, operand{y.Items, y.Shape})
}

// An operand is the part of an array that goes with a part of the result.
type operand struct {
	items []float64
	shape Shape
}

// isPlain reports whether o has one item, or one for each of the result's.
func (o operand) isPlain(size int) bool { return len(o.items) == 1 || len(o.items) == size }

func (o operand) part(from, to int) []float64 {
	if len(o.items) == 1 {
		return o.items
	}
	return o.items[from:to]
}

// first returns what goes with the first item of a result of that rank, and how far on the next one's begins.
func (o operand) first(rank int32) (item operand, stride int) {
	if o.shape.Rank < rank {
		return o, 0
	}
	size := len(o.items) / o.shape.Length()
	item = operand{o.items[:size], o.shape.Item()}
	if o.shape.Length() == 1 {
		return item, 0
	}
	return item, size
}

func (w *Workspace) pair(f dense.Binary, shape Shape, z []float64, x, y operand) (nan bool) {
	if x.isPlain(len(z)) && y.isPlain(len(z)) {
		w.inParts(len(z), func(from, to int) { nan = f(z[from:to], x.part(from, to), y.part(from, to)) || nan })
		return nan
	}
	a, strideA := x.first(shape.Rank)
	b, strideB := y.first(shape.Rank)
	size := len(z) / shape.Length()
	areRows := a.isPlain(size) && b.isPlain(size) && size < 1<<10
	for i := range shape.Length() {
		row := z[i*size:][:size]
		a.items, b.items = x.items[i*strideA:][:len(a.items)], y.items[i*strideB:][:len(b.items)]
		if areRows {
			nan = f(row, a.items, b.items) || nan
		} else {
			nan = w.pair(f, shape.Item(), row, a, b) || nan
		}
		if !areRows || i%64 == 63 {
			w.check()
		}
	}
	return nan
}

// at returns item i of a, once that is broadcast to the shape.
func (a *Array) at(shape Shape, i int) float64 {
	index, stride := 0, 1
	for back := int32(1); back <= a.Shape.Rank; back++ {
		length, own := int(shape.Lengths[shape.Rank-back]), int(a.Shape.Lengths[a.Shape.Rank-back])
		index += min(i%length, own-1) * stride
		i, stride = i/length, stride*own
	}
	return a.Items[index]
}

// Mask returns 1 where x and y compare in an accepted way, and an exact 0 elsewhere,
// with the number of ones. It is not ok if an operand has a nan.
func (w *Workspace) Mask(accepts arith.Order, x, y *Array) (z Array, ones int, ok bool) {
	shape, _ := Broadcast(x.Shape, y.Shape)
	z, nan := w.Pair(func(z, x, y []float64) bool {
		count, nan := dense.Mask(z, x, y, accepts)
		ones += count
		return nan
	}, shape, x, y)
	z.Kind, z.ExactZeros = Whole, true
	return z, ones, !nan
}

// IsFinite reports whether no item is inf or nan.
func (a *Array) IsFinite() bool { return a.largest() <= math.MaxFloat64 }

// spread repeats y to fill the shape x.
func spread(w *Workspace, x, y *Array) (Array, bool) {
	shape, ok := x.asShape()
	if wide, fits := Broadcast(shape, y.Shape); !ok || !fits || wide != shape {
		return Array{}, false
	}
	z, _ := w.Pair(repeat, shape, y, y)
	z.Kind, z.ExactZeros = y.Kind, y.ExactZeros
	return z, true
}

func repeat(z, x, _ []float64) bool {
	if len(x) == 1 {
		dense.Fill(z, x[0])
	} else {
		copy(z, x)
	}
	return false
}

// sumTo undoes broadcasting: it adds up the items of y that one item of the shape x was stretched over.
func sumTo(w *Workspace, x, y *Array) (Array, bool) {
	shape, ok := x.asShape()
	if wide, fits := Broadcast(shape, y.Shape); !ok || !fits || wide != y.Shape {
		return Array{}, false
	}
	return w.SumTo(shape, y), true
}

// SumTo is the library's sumTo, for a shape that broadcasts to that of y.
func (w *Workspace) SumTo(shape Shape, y *Array) Array {
	z := *y
	if shape.Size() == 1 {
		z = w.sumAlong(&z, 1, len(z.Items), 1)
	}
	outer, inner := 1, len(z.Items)
	for axis := 0; len(z.Items) > shape.Size(); axis++ {
		length, own := int(y.Shape.Lengths[axis]), axis-int(y.Shape.Rank-shape.Rank)
		inner /= length
		if own >= 0 && int(shape.Lengths[own]) == length {
			outer *= length
		} else {
			z = w.sumAlong(&z, outer, length, inner)
		}
	}
	z.Shape = shape
	return z
}

// sumAlong takes x as having three lengths, and adds along the middle one. The result is flat.
func (w *Workspace) sumAlong(x *Array, outer, length, inner int) Array {
	z := w.like(x, ShapeOf(outer*inner))
	w.Work += len(x.Items)
	if inner == 1 {
		dense.SumRows(z.Items, x.Items)
		return z
	}
	for i := range outer {
		dense.SumColumns(z.Items[i*inner:][:inner], x.Items[i*length*inner:][:length*inner])
	}
	return z
}
