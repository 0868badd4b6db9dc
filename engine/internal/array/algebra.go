package array

import (
	"math"

	"example.com/srl/engine/internal/dense"
)

// Factors returns the operands of x @ y as matrices: a vector is a row on the left, and a column on the right.
func Factors(x, y *Array) (a, b dense.Matrix) {
	a, b = x.matrix(), y.matrix()
	if y.Shape.Rank == 1 {
		b.Rows, b.Columns = b.Columns, 1
	}
	return a, b
}

func multiply(w *Workspace, x, y *Array) (Array, bool) {
	if y.Shape.Rank > 2 || x.Shape.last() != y.Shape.Length() {
		return Array{}, false
	}
	shape := x.Shape
	shape.Lengths[shape.Rank-1] = y.Shape.Lengths[1]
	shape.Rank += y.Shape.Rank - 2
	a, b := Factors(x, y)
	return w.product(shape, a, b, x, y), true
}

func inner(w *Workspace, x, y *Array) (Array, bool) {
	if x.Shape.Rank != 1 || y.Shape.Rank != 1 {
		return Array{}, false
	}
	return multiply(w, x, y)
}

func outer(w *Workspace, x, y *Array) (Array, bool) {
	column := dense.Matrix{Items: x.Items, Rows: len(x.Items), Columns: 1}
	row := dense.Matrix{Items: y.Items, Rows: 1, Columns: len(y.Items)}
	return w.product(ShapeOf(column.Rows, row.Columns), column, row, x, y), true
}

// product multiplies a and b, which hold the items of x and y.
func (w *Workspace) product(shape Shape, a, b dense.Matrix, x, y *Array) Array {
	z := w.New(shape)
	w.Work += len(z.Items) * a.Columns / 4
	dense.Multiply(z.Items, a, b, w.check)
	z.ExactZeros = x.ExactZeros || y.ExactZeros
	if !z.ExactZeros || !dense.HasNaN(z.Items) {
		return z
	}
	// An exact 0 times anything is 0, so each nan is worked out again.
	rows, columns := w.ByRows(x), w.ByRows(y)
	for at, item := range z.Items {
		if math.IsNaN(item) {
			w.check()
			i, j, sum := at/b.Columns, at%b.Columns, 0.0
			for k := 0; k < a.Columns && !math.IsNaN(sum); k++ {
				sum += times(rows.Items[i*a.Columns+k], columns.Items[k*b.Columns+j], x, y)
			}
			z.Items[at] = sum
		}
	}
	return z
}

// AddProduct adds the product of a and b to the items of z, which nothing else may share.
func (w *Workspace) AddProduct(z *Array, a, b dense.Matrix) {
	w.Work += len(z.Items) * a.Columns / 4
	dense.AddProduct(z.Items, a, b, w.check)
}

func trace(w *Workspace, x, _ *Array) (Array, bool) {
	if !x.Shape.isSquare() {
		return Array{}, false
	}
	diagonal, _ := diag(w, x, nil)
	return sum(w, &diagonal, nil)
}

// factorize is not ok unless x is a square matrix of finite floats.
func (w *Workspace) factorize(x *Array) (lu dense.LU, ok bool) {
	if !x.Shape.isSquare() || !x.IsFinite() {
		return lu, false
	}
	n := x.Shape.Length()
	w.Work += n * n * n / 8
	lu = dense.Factorize(w.Clone(x).Items, n, w.check)
	return lu, true
}

func det(w *Workspace, x, _ *Array) (Array, bool) {
	lu, ok := w.factorize(x)
	if !ok {
		return Array{}, false
	}
	z := w.New(Shape{})
	z.Items[0] = lu.Determinant() + 0 // A singular matrix gives 0.0, and not -0.0.
	return z, true
}

func inverse(w *Workspace, x, _ *Array) (Array, bool) {
	if !x.Shape.isSquare() {
		return Array{}, false
	}
	identity := w.identity(x.Shape.Length())
	return solve(w, x, &identity)
}

func solve(w *Workspace, x, y *Array) (Array, bool) {
	if y.Shape.Rank > 2 || y.Shape.Length() != x.Shape.Length() {
		return Array{}, false
	}
	lu, ok := w.factorize(x)
	if !ok || lu.IsSingular() {
		return Array{}, false
	}
	z := w.Clone(y)
	z.Kind, z.ExactZeros = Floats, false
	lu.Solve(z.Items, w.check)
	return z, true
}
