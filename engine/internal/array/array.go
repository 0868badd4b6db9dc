// Package array holds rectangular lists of numbers as one slice of floats, and
// does the library's operations on them. What each means is its definition in
// package library. An operation here refuses whatever it cannot do just so, and
// never reports an error: the definition then takes over.
package array

import "example.com/srl/engine/internal/dense"

// MaxRank is the depth of the deepest list that is packed.
const MaxRank = 4

// A Shape has the length of a list, of each of its items, and so on. None is 0.
// A number has the zero Shape.
type Shape struct {
	Rank    int32
	Lengths [MaxRank]int32
}

// ShapeOf returns the shape with those lengths.
func ShapeOf(lengths ...int) Shape {
	s := Shape{Rank: int32(len(lengths))}
	for axis, n := range lengths {
		s.Lengths[axis] = int32(n)
	}
	return s
}

// Size returns the count of numbers.
func (s Shape) Size() int {
	size := 1
	for _, n := range s.Lengths[:s.Rank] {
		size *= int(n)
	}
	return size
}

// Length returns the count of a list's items.
func (s Shape) Length() int { return int(s.Lengths[0]) }

// Item returns the shape of a list's items.
func (s Shape) Item() Shape {
	return Shape{s.Rank - 1, [MaxRank]int32{s.Lengths[1], s.Lengths[2], s.Lengths[3]}}
}

// Times returns the shape of a list of n items of the shape s, whose rank is below MaxRank.
func (s Shape) Times(n int) Shape {
	return Shape{s.Rank + 1, [MaxRank]int32{int32(n), s.Lengths[0], s.Lengths[1], s.Lengths[2]}}
}

// last returns the length of the innermost lists.
func (s Shape) last() int { return int(s.Lengths[s.Rank-1]) }

func (s Shape) isSquare() bool { return s.Rank == 2 && s.Lengths[0] == s.Lengths[1] }

// A Kind says what the floats of an array stand for.
type Kind uint8

// The kinds. A list that has items of two kinds is of the greater.
const (
	// Whole numbers are exact, and small enough for a float to hold.
	Whole Kind = iota
	Floats
	// Rounded floats stand in for exact numbers such as 1/3. They serve only in arithmetic with Floats.
	Rounded
)

// An Array is a number or a rectangular list. Its items never change, and several arrays may share them.
type Array struct {
	// Items are row by row, unless ByColumns is set.
	Items []float64
	Shape Shape
	Kind  Kind
	// ExactZeros is set if its zeros may stand for exact ones, which make a product 0 even beside inf or nan.
	ExactZeros bool
	// ByColumns is set for a matrix that shares its items with its transpose. Workspace.ByRows undoes that.
	ByColumns bool
	// Private is set while it is a running sum that nothing else has seen. Only then may its items change.
	Private bool

	buffer *buffer // or nil, if no workspace owns the items
}

// Slice returns the items of a list by rows from one index up to another, counting from 0.
func (a *Array) Slice(from, to int) Array {
	part, size := *a, len(a.Items)/a.Shape.Length()
	part.Items = a.Items[from*size : to*size]
	part.Shape.Lengths[0] = int32(to - from)
	return part
}

// Item returns item i of a list by rows, counting from 0.
func (a *Array) Item(i int) Array {
	item := a.Slice(i, i+1)
	item.Shape = a.Shape.Item()
	return item
}

// matrix returns a matrix as it is, and a vector or a number as one row.
func (a *Array) matrix() dense.Matrix {
	if a.Shape.Rank < 2 {
		return dense.Matrix{Items: a.Items, Rows: 1, Columns: len(a.Items)}
	}
	columns := a.Shape.last()
	return dense.Matrix{Items: a.Items, Rows: len(a.Items) / columns, Columns: columns, ByColumns: a.ByColumns}
}

// count returns a number that is whole and not negative.
func (a *Array) count() (n int, ok bool) {
	x := a.Items[0]
	return int(x), a.Shape.Rank == 0 && a.Kind != Rounded && x >= 0 && x < largestWhole && x == float64(int(x))
}
