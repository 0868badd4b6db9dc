package array

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/random"
)

// The operations that make arrays, or move their numbers about.

// asShape reads a length, or a vector of lengths. It refuses the length 0.
func (a *Array) asShape() (s Shape, ok bool) {
	if a.Shape.Rank > 1 || len(a.Items) > MaxRank || a.Kind == Rounded {
		return s, false
	}
	s.Rank = int32(len(a.Items))
	for axis, n := range a.Items {
		if !(1 <= n && n <= mostFloats) || n != float64(int32(n)) {
			return s, false
		}
		s.Lengths[axis] = int32(n)
	}
	return s, true
}

func filledWith(number float64) func(w *Workspace, x, _ *Array) (Array, bool) {
	return func(w *Workspace, x, _ *Array) (Array, bool) {
		shape, ok := x.asShape()
		if !ok {
			return Array{}, false
		}
		return w.Filled(shape, number), true
	}
}

func eye(w *Workspace, x, _ *Array) (Array, bool) {
	side, ok := x.asShape()
	if !ok {
		return Array{}, false
	}
	return w.identity(side.Length()), true
}

func (w *Workspace) identity(n int) Array {
	z := w.Filled(ShapeOf(n, n), 0)
	for i := range n {
		z.Items[i*n+i] = 1
	}
	return z
}

func uniform(w *Workspace, seed, shape *Array) (Array, bool) {
	return w.draw(random.Uniform, seed, shape)
}
func normal(w *Workspace, seed, shape *Array) (Array, bool) {
	return w.draw(random.Normal, seed, shape)
}

func (w *Workspace) draw(number func(seed, k int64) float64, x, y *Array) (Array, bool) {
	seed, isSeed := x.count()
	shape, isShape := y.asShape()
	if !isSeed || !isShape {
		return Array{}, false
	}
	z := w.New(shape)
	w.inParts(len(z.Items), func(from, to int) {
		for k := from; k < to; k++ {
			z.Items[k] = number(int64(seed), int64(k+1))
		}
	})
	return z, true
}

// Linspace is the library's linspace, for two numbers or more.
func (w *Workspace) Linspace(a, b float64, n int) Array {
	z, step := w.New(ShapeOf(n)), (b-a)/float64(n-1)
	for k := range z.Items {
		z.Items[k] = a + float64(float64(k)*step)
	}
	z.Items[0], z.Items[n-1] = a, b
	return z
}

// wholeNumber returns an exact number.
func (w *Workspace) wholeNumber(n int) Array { return w.Filled(Shape{}, float64(n)) }

func length(w *Workspace, x, _ *Array) (Array, bool) { return w.wholeNumber(x.Shape.Length()), true }

func shape(w *Workspace, x, _ *Array) (Array, bool) {
	if x.Shape.Rank == 0 {
		return Array{}, false
	}
	return w.Lengths(x.Shape), true
}

// Lengths returns the shape of a list as a vector.
func (w *Workspace) Lengths(s Shape) Array {
	z := w.New(ShapeOf(int(s.Rank)))
	z.Kind = Whole
	for axis := range z.Items {
		z.Items[axis] = float64(s.Lengths[axis])
	}
	return z
}

func take(_ *Workspace, count, xs *Array) (Array, bool) {
	n, ok := count.count()
	if !ok || n == 0 {
		return Array{}, false
	}
	return xs.Slice(0, min(n, xs.Shape.Length())), true
}

func drop(_ *Workspace, count, xs *Array) (Array, bool) {
	n, ok := count.count()
	if !ok || n >= xs.Shape.Length() {
		return Array{}, false
	}
	return xs.Slice(n, xs.Shape.Length()), true
}

func transpose(_ *Workspace, x, _ *Array) (Array, bool) {
	z := *x
	z.Shape = ShapeOf(int(x.Shape.Lengths[1]), x.Shape.Length())
	z.ByColumns = !x.ByColumns && min(z.Shape.Lengths[0], z.Shape.Lengths[1]) > 1
	return z, x.Shape.Rank == 2
}

func reshape(_ *Workspace, x, y *Array) (Array, bool) {
	if len(x.Items) > MaxRank {
		return Array{}, false
	}
	var lengths [MaxRank]float64
	given := *x
	given.Items = append(lengths[:0], x.Items...)
	if open := slices.Index(given.Items, -1); open >= 0 {
		others := -1.0
		for _, n := range given.Items {
			others *= n
		}
		given.Items[open] = float64(len(y.Items)) / others
	}
	shape, ok := given.asShape()
	size := 1.0
	for _, n := range given.Items {
		size *= n
	}
	z := *y
	z.Shape = shape
	return z, ok && size == float64(len(y.Items))
}

func flatten(_ *Workspace, x, _ *Array) (Array, bool) {
	z := *x
	z.Shape = ShapeOf(len(x.Items))
	return z, true
}

func appendLists(w *Workspace, x, y *Array) (Array, bool) {
	if y.Shape.Rank == 0 || x.Shape.Item() != y.Shape.Item() {
		return Array{}, false
	}
	z := w.New(x.Shape.Item().Times(x.Shape.Length() + y.Shape.Length()))
	z.Kind, z.ExactZeros = max(x.Kind, y.Kind), x.ExactZeros || y.ExactZeros
	copy(z.Items, x.Items)
	copy(z.Items[len(x.Items):], y.Items)
	return z, true
}

// reordered returns the list whose item i is item source(i) of x.
func (w *Workspace) reordered(x *Array, source func(i int) int) Array {
	z, size := w.like(x, x.Shape), len(x.Items)/x.Shape.Length()
	for i := range x.Shape.Length() {
		copy(z.Items[i*size:][:size], x.Items[source(i)*size:])
	}
	return z
}

func reverse(w *Workspace, x, _ *Array) (Array, bool) {
	return w.reordered(x, func(i int) int { return x.Shape.Length() - 1 - i }), true
}

func shuffle(w *Workspace, x, xs *Array) (Array, bool) {
	seed, ok := x.count()
	if !ok {
		return Array{}, false
	}
	type keyed struct {
		key   float64
		index int
	}
	order := make([]keyed, xs.Shape.Length())
	for i := range order {
		order[i] = keyed{random.Key(int64(seed), int64(i+1)), i}
	}
	slices.SortFunc(order, func(a, b keyed) int {
		w.check()
		return cmp.Or(cmp.Compare(a.key, b.key), a.index-b.index)
	})
	return w.reordered(xs, func(i int) int { return order[i].index }), true
}

func diag(w *Workspace, x, _ *Array) (Array, bool) {
	n := x.Shape.Length()
	switch {
	case x.Shape.Rank == 1:
		z := w.Filled(ShapeOf(n, n), 0)
		z.Kind = x.Kind
		for i, item := range x.Items {
			z.Items[i*n+i] = item
		}
		return z, true
	case x.Shape.isSquare():
		z := w.like(x, ShapeOf(n))
		for i := range z.Items {
			z.Items[i] = x.Items[i*n+i]
		}
		return z, true
	}
	return Array{}, false
}
