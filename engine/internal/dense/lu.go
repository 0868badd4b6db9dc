package dense

import "math"

// An LU is the factorisation of a square matrix, by elimination with the largest pivot of each column.
type LU struct {
	factors *block // U, and below the diagonal L, whose own diagonal is all ones
	pivots  []int  // step k swapped row k with row pivots[k]
}

// plainSize is the most unknowns that are eliminated one by one, with the same roundings
// on every platform. More are split in halves, which makes most of the work a matrix product.
const plainSize = 16

// Factorize overwrites the n×n matrix a with its factors. It calls check as Multiply does.
func Factorize(a []float64, n int, check func()) LU {
	lu := LU{byRows(a, n, n), make([]int, n)}
	lu.factorize(0, n, check)
	return lu
}

// factorize eliminates the columns from first up to end, and leaves later columns as they are but for swaps.
func (lu LU) factorize(first, end int, check func()) {
	a := lu.factors
	if end-first <= plainSize {
		for k := first; k < end; k++ {
			check()
			lu.eliminate(k, end)
		}
		return
	}
	half := (end - first) / 2
	middle := first + half
	lu.factorize(first, middle, check)
	upper := a.part(first, middle, half, end-middle)
	solveLower(a.part(first, first, half, half), upper, check)
	below := a.rows - middle
	subtractProduct(a.part(middle, middle, below, end-middle), a.part(middle, first, below, half), upper, check)
	lu.factorize(middle, end, check)
}

// eliminate clears column k below the diagonal, and updates the columns up to end.
func (lu LU) eliminate(k, end int) {
	a := lu.factors
	best, largest := k, math.Abs(a.at(k, k))
	for i := k + 1; i < a.rows && !math.IsNaN(largest); i++ {
		size := math.Abs(a.at(i, k))
		if !(size <= largest) {
			best, largest = i, size
		}
	}
	lu.pivots[k] = best
	swap(a.row(k), a.row(best))
	if largest == 0 {
		return
	}
	pivotRow := a.row(k)
	for i := k + 1; i < a.rows; i++ {
		row := a.row(i)
		row[k] /= pivotRow[k]
		subtractMultiple(row[k+1:end], row[k], pivotRow[k+1:end])
	}
}

func swap(x, y []float64) {
	for j := range x {
		x[j], y[j] = y[j], x[j]
	}
}

func subtractMultiple(z []float64, factor float64, x []float64) {
	for j, item := range x[:len(z)] {
		z[j] -= float64(factor * item)
	}
}

// subtractProduct subtracts the product of a and b from z. It negates b for the while.
func subtractProduct(z, a, b *block, check func()) {
	negate(b, check)
	addProduct(z, a, b, check)
	negate(b, check)
}

func negate(a *block, check func()) {
	rowsPerCheck := 1 + workPerCheck/a.columns
	for i := range a.rows {
		if i%rowsPerCheck == 0 {
			check()
		}
		Mul(a.row(i), a.row(i), []float64{-1})
	}
}

// solveLower overwrites b with the x for which L x = b, where L is a below its diagonal, and 1 on it.
func solveLower(a, b *block, check func()) {
	n := a.rows
	if n <= plainSize {
		for i := range n {
			check()
			for k := range i {
				subtractMultiple(b.row(i), a.at(i, k), b.row(k))
			}
		}
		return
	}
	half := n / 2
	top, bottom := b.part(0, 0, half, b.columns), b.part(half, 0, n-half, b.columns)
	solveLower(a.part(0, 0, half, half), top, check)
	subtractProduct(bottom, a.part(half, 0, n-half, half), top, check)
	solveLower(a.part(half, half, n-half, n-half), bottom, check)
}

// solveUpper overwrites b with the x for which U x = b, where U is a on and above its diagonal.
func solveUpper(a, b *block, check func()) {
	n := a.rows
	if n <= plainSize {
		for i := n - 1; i >= 0; i-- {
			check()
			for k := i + 1; k < n; k++ {
				subtractMultiple(b.row(i), a.at(i, k), b.row(k))
			}
			Quo(b.row(i), b.row(i), a.row(i)[i:i+1])
		}
		return
	}
	half := n / 2
	top, bottom := b.part(0, 0, half, b.columns), b.part(half, 0, n-half, b.columns)
	solveUpper(a.part(half, half, n-half, n-half), bottom, check)
	subtractProduct(top, a.part(0, half, half, n-half), bottom, check)
	solveUpper(a.part(0, 0, half, half), top, check)
}

// IsSingular reports whether a pivot is 0.
func (lu LU) IsSingular() bool {
	for k := range lu.pivots {
		if lu.factors.at(k, k) == 0 {
			return true
		}
	}
	return false
}

// Determinant returns the determinant. It keeps the exponent apart, so that only the result can leave the floats.
func (lu LU) Determinant() float64 {
	product, exponent := 1.0, 0
	for k, pivot := range lu.pivots {
		factor, scale := math.Frexp(lu.factors.at(k, k))
		if pivot != k {
			factor = -factor
		}
		fraction, carry := math.Frexp(product * factor)
		product, exponent = fraction, exponent+scale+carry
	}
	return math.Ldexp(product, exponent)
}

// Solve overwrites b, which has a row for each of the matrix's, with the x for which A x = b. A must not be singular.
func (lu LU) Solve(b []float64, check func()) {
	x := byRows(b, len(lu.pivots), len(b)/len(lu.pivots))
	for k, pivot := range lu.pivots {
		check()
		swap(x.row(k), x.row(pivot))
	}
	solveLower(lu.factors, x, check)
	solveUpper(lu.factors, x, check)
}
