package dense

// A Matrix has its items row by row, or column by column if ByColumns is set. Neither length is 0.
type Matrix struct {
	Items         []float64
	Rows, Columns int
	ByColumns     bool
}

// Transposed returns the transpose, which shares its items with a.
func (a Matrix) Transposed() Matrix { return Matrix{a.Items, a.Columns, a.Rows, !a.ByColumns} }

// A block is a rectangle within a matrix. Its item (i, j) is items[i*rowStep + j*columnStep],
// and one of the steps is 1. No method changes a block: pointers only save copying.
type block struct {
	items               []float64
	rows, columns       int
	rowStep, columnStep int
}

// byRows panics if there are too few items, since assembly checks no index.
func byRows(items []float64, rows, columns int) *block {
	_ = items[rows*columns-1]
	return &block{items, rows, columns, columns, 1}
}

func (a *Matrix) block() *block {
	b := byRows(a.Items, a.Rows, a.Columns)
	if a.ByColumns {
		b.rowStep, b.columnStep = 1, a.Rows
	}
	return b
}

func (a *block) at(i, j int) float64 { return a.items[i*a.rowStep+j*a.columnStep] }

// row returns row i of a block whose columnStep is 1.
func (a *block) row(i int) []float64 { return a.items[i*a.rowStep:][:a.columns] }

// part returns the block of the given size that starts at item (i, j).
func (a *block) part(i, j, rows, columns int) *block {
	return &block{a.items[i*a.rowStep+j*a.columnStep:], rows, columns, a.rowStep, a.columnStep}
}

func (a *block) transposed() *block {
	return &block{a.items, a.columns, a.rows, a.columnStep, a.rowStep}
}

// Copy writes a to z, row by row.
func Copy(z []float64, a Matrix) {
	if a.ByColumns && a.Rows > 1 && a.Columns > 1 {
		copyBlock(z, a.block())
		return
	}
	copy(z, a.Items[:a.Rows*a.Columns])
}

// copyBlock writes a to z, row by row.
func copyBlock(z []float64, a *block) {
	to := byRows(z, a.rows, a.columns)
	if a.columnStep == 1 {
		for i := range a.rows {
			copy(to.row(i), a.row(i))
		}
		return
	}
	// One side is read across the way it lies, so go by squares that fit in the cache.
	const side = 64
	for i := 0; i < a.rows; i += side {
		for j := 0; j < a.columns; j += side {
			rows, columns := min(side, a.rows-i), min(side, a.columns-j)
			transpose(to.part(i, j, rows, columns), a.part(i, j, rows, columns))
		}
	}
}

// transpose copies a, which lies by columns, to z, which lies by rows.
func transpose(z, a *block) {
	if useAssembly && a.rows >= 4 && a.columns >= 4 {
		transposeAVX2(z, a)
		return
	}
	for j := range a.columns {
		for i, item := range a.items[j*a.columnStep:][:a.rows] {
			z.items[i*z.rowStep+j] = item
		}
	}
}
