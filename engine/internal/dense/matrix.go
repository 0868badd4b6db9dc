package dense

// A Matrix has its items row by row, or column by column if ByColumns is set. Neither length is 0.
type Matrix struct {
	Items         []float64
	Rows, Columns int
	ByColumns     bool
}

// Transposed returns the transpose, which shares its items with a.
func (a Matrix) Transposed() Matrix { return Matrix{a.Items, a.Columns, a.Rows, !a.ByColumns} }

func (a Matrix) at(i, j int) float64 {
	if a.ByColumns {
		return a.Items[j*a.Rows+i]
	}
	return a.Items[i*a.Columns+j]
}

// Copy writes a to z, row by row.
func Copy(z []float64, a Matrix) {
	for i := range a.Rows {
		for j := range a.Columns {
			z[i*a.Columns+j] = a.at(i, j)
		}
	}
}

// Multiply writes the product of a and b to z, row by row. It calls check, which
// may panic, at least once in every few milliseconds of work.
func Multiply(z []float64, a, b Matrix, check func()) {
	clear(z)
	AddProduct(z, a, b, check)
}

// AddProduct is Multiply, but adds the product to z.
func AddProduct(z []float64, a, b Matrix, check func()) {
	for i := range a.Rows {
		check()
		for k := range a.Columns {
			for j := range b.Columns {
				z[i*b.Columns+j] += a.at(i, k) * b.at(k, j)
			}
		}
	}
}

// SumRows sets z[i] to the sum of row i of x, which has len(z) rows.
func SumRows(z, x []float64) {
	columns := len(x) / len(z)
	for i := range z {
		z[i] = Sum(x[i*columns : (i+1)*columns])
	}
}

// SumColumns sets z[j] to the sum of column j of x, which has len(z) columns.
func SumColumns(z, x []float64) {
	clear(z)
	for ; len(x) > 0; x = x[len(z):] {
		Add(z, z, x[:len(z)])
	}
}

// An LU is the factorisation of a square matrix, by elimination with the largest pivot of each column.
type LU struct {
	factors []float64
	pivots  []int
}

// Factorize overwrites the n×n matrix a with its factors. It calls check as Multiply does.
func Factorize(a []float64, n int, check func()) LU {
	lu := LU{a, make([]int, n)}
	column := make([]float64, n)
	for k := range n {
		check()
		for i := k; i < n; i++ {
			column[i] = max(a[i*n+k], -a[i*n+k])
		}
		lu.pivots[k] = k + ArgMax(column[k:])
		swapRows(a, n, k, lu.pivots[k])
		for i := k + 1; i < n && a[k*n+k] != 0; i++ {
			a[i*n+k] /= a[k*n+k]
			for j := k + 1; j < n; j++ {
				a[i*n+j] -= a[i*n+k] * a[k*n+j]
			}
		}
	}
	return lu
}

func swapRows(a []float64, columns, i, k int) {
	for j := range columns {
		a[i*columns+j], a[k*columns+j] = a[k*columns+j], a[i*columns+j]
	}
}

// IsSingular reports whether a pivot is 0.
func (lu LU) IsSingular() bool {
	n := len(lu.pivots)
	for k := range n {
		if lu.factors[k*n+k] == 0 {
			return true
		}
	}
	return false
}

// Determinant returns the determinant.
func (lu LU) Determinant() float64 {
	n, product := len(lu.pivots), 1.0
	for k, pivot := range lu.pivots {
		product *= lu.factors[k*n+k]
		if pivot != k {
			product = -product
		}
	}
	return product
}

// Solve overwrites b, which has a row for each of the matrix's, with the x for which A x = b. A must not be singular.
func (lu LU) Solve(b []float64, check func()) {
	n := len(lu.pivots)
	columns := len(b) / n
	subtract := func(i, k int) {
		for j := range columns {
			b[i*columns+j] -= lu.factors[i*n+k] * b[k*columns+j]
		}
	}
	for k, pivot := range lu.pivots {
		swapRows(b, columns, k, pivot)
	}
	for i := range n {
		check()
		for k := range i {
			subtract(i, k)
		}
	}
	for i := n - 1; i >= 0; i-- {
		check()
		for k := i + 1; k < n; k++ {
			subtract(i, k)
		}
		row := b[i*columns : (i+1)*columns]
		Quo(row, row, lu.factors[i*n+i:i*n+i+1])
	}
}
