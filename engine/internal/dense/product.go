package dense

import "sync"

// Multiply writes the product of a and b to z, row by row. It calls check, which
// may panic, at least once in every few milliseconds of work.
func Multiply(z []float64, a, b Matrix, check func()) {
	size := a.Rows * b.Columns
	for start := 0; start < size; start += workPerCheck {
		if start > 0 {
			check()
		}
		clear(z[start:min(start+workPerCheck, size)])
	}
	AddProduct(z, a, b, check)
}

// AddProduct is Multiply, but adds the product to z.
func AddProduct(z []float64, a, b Matrix, check func()) {
	if a.Columns != b.Rows {
		panic("dense: the shapes of a product do not agree")
	}
	// Products of two vectors are so brief that they go straight to their kernels.
	size := a.Rows * b.Columns
	switch {
	case size == 1 && a.Columns <= workPerCheck:
		z[0] += Dot(a.Items[:a.Columns], b.Items)
	case a.Columns == 1 && a.Rows == 1 && size <= workPerCheck:
		addMultiple(z[:size], a.Items[0], b.Items)
	case a.Columns == 1 && b.Columns == 1 && size <= workPerCheck:
		addMultiple(z[:size], b.Items[0], a.Items)
	default:
		addProduct(byRows(z, a.Rows, b.Columns), a.block(), b.block(), check)
	}
}

// workPerCheck is how many items can be read from memory in a millisecond or two.
const workPerCheck = 1 << 20

// addProduct adds the product of a and b to z, which lies by rows.
func addProduct(z, a, b *block, check func()) {
	switch {
	case a.rows == 1 && a.columnStep == 1:
		addVectorProduct(z.row(0), a.row(0), b, check)
	case b.columns == 1 && b.rowStep == 1 && z.rowStep == 1:
		addVectorProduct(z.items[:z.rows], b.items[:b.rows], a.transposed(), check)
	default:
		addMatrixProduct(z, a, b, check)
	}
}

// addVectorProduct adds the product of the row x and b to z. It reads b once, the way it lies.
func addVectorProduct(z, x []float64, b *block, check func()) {
	switch {
	case b.rows*b.columns <= workPerCheck && b.columnStep == 1:
		addRows(z, x, b)
	case b.rows*b.columns <= workPerCheck:
		addDots(z, x, b.transposed())
	case b.rows > b.columns:
		half := b.rows / 2
		addVectorProduct(z, x[:half], b.part(0, 0, half, b.columns), check)
		check()
		addVectorProduct(z, x[half:], b.part(half, 0, b.rows-half, b.columns), check)
	default:
		half := b.columns / 2
		addVectorProduct(z[:half], x, b.part(0, 0, b.rows, half), check)
		check()
		addVectorProduct(z[half:], x, b.part(0, half, b.rows, b.columns-half), check)
	}
}

// addMultiple adds factor*x[i] to each z[i].
func addMultiple(z []float64, factor float64, x []float64) {
	x = x[:len(z)]
	if useAssembly {
		addMultipleAVX2(z, factor, x)
		return
	}
	for i, item := range x {
		z[i] += factor * item
	}
}

// addRows adds to z each row of b times its item of x.
func addRows(z, x []float64, b *block) {
	const mostInRegisters = 16
	done := b.rows &^ 3
	switch {
	case useAssembly && len(z) <= mostInRegisters:
		addShortRowsAVX2(z, x, b)
		return
	case useAssembly:
		addRowsAVX2(z, x[:done], b)
	default:
		for k := 0; k < done; k += 4 {
			x0, x1, x2, x3 := x[k], x[k+1], x[k+2], x[k+3]
			b0, b1, b2, b3 := b.row(k)[:len(z)], b.row(k + 1)[:len(z)], b.row(k + 2)[:len(z)], b.row(k + 3)[:len(z)]
			for j := range z {
				z[j] += x0*b0[j] + x1*b1[j] + x2*b2[j] + x3*b3[j]
			}
		}
	}
	for k := done; k < b.rows; k++ {
		addMultiple(z, x[k], b.row(k))
	}
}

// addDots adds to each z[i] the inner product of x and row i of a.
func addDots(z, x []float64, a *block) {
	done := 0
	if useAssembly {
		done = a.rows &^ 3
		addDotsAVX2(z[:done], x, a)
	}
	for i := done; i < a.rows; i++ {
		z[i] += Dot(x, a.row(i))
	}
}

// A product of matrices is cut up to fit the caches, as in Goto and van de Geijn's method. A panel
// of b is cut into strips, and a block of a is multiplied by each strip in turn. The strip
// stays in the first cache, the block in the second, and a tile of z in the registers.
const (
	stripWidth = 12
	panelWidth = 42 * stripWidth
	panelDepth = 192
	blockSize  = 96 * panelDepth
	// A processor fetches ahead along only so many lines of a matrix at once.
	shallowDepth = 16
	// An operand of at most cachedSize items is quick to read in any order.
	cachedSize = 1 << 15
	// A larger one repays packing if each item is used so many times.
	manyUses = 48
)

// A workspace holds packed operands: copies that lie in the order in which the kernel reads them.
type workspace struct {
	block [blockSize]float64
	panel [panelDepth * panelWidth]float64
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func addMatrixProduct(z, a, b *block, check func()) {
	largeA, largeB := a.rows*a.columns > cachedSize, b.rows*b.columns > cachedSize
	packA := largeA && b.columns >= manyUses && (a.columnStep != 1 || a.rowStep > panelDepth)
	packA = packA || !useAssembly && a.columnStep != 1
	packB := b.columnStep != 1 || largeB && a.rows >= manyUses && b.rowStep > stripWidth
	var space *workspace
	if packA || packB {
		space = workspaces.Get().(*workspace)
		defer workspaces.Put(space)
	}
	depth := min(a.columns, panelDepth)
	switch {
	case largeA && !packA && a.columnStep != 1, largeB && !packB && b.rowStep > stripWidth:
		depth = min(depth, shallowDepth)
	case !packB && b.columns <= stripWidth && a.columnStep == 1:
		depth = min(a.columns, 8*panelDepth) // whole rows of a are fetched sooner than pieces
	}
	height := blockSize / max(depth, shallowDepth) &^ 3
	if depth <= 2*shallowDepth && z.columns >= manyUses && z.rows*z.columns > cachedSize {
		height = shallowDepth // most of the work is then in fetching z
	}

	for j := 0; j < b.columns; j += panelWidth {
		for k := 0; k < b.rows; k += depth {
			panel := b.part(k, j, min(depth, b.rows-k), min(panelWidth, b.columns-j))
			var strips []float64
			if packB {
				strips = space.panel[:]
				packStrips(strips, panel)
			}
			for i := 0; i < a.rows; i += height {
				if i+j+k > 0 {
					check()
				}
				left := a.part(i, k, min(height, a.rows-i), panel.rows)
				if packA {
					copyBlock(space.block[:], left)
					*left = *byRows(space.block[:], left.rows, left.columns)
				}
				addPanelProduct(z.part(i, j, left.rows, panel.columns), left, panel, strips)
			}
		}
	}
}

// nextWidth returns the width of the next strip. It leaves no last strip of four columns or fewer, which is slow.
func nextWidth(columnsLeft int) int {
	if stripWidth < columnsLeft && columnsLeft <= stripWidth+4 {
		return stripWidth - 4
	}
	return min(columnsLeft, stripWidth)
}

// packStrips writes the strips of b one after another, each by rows.
func packStrips(strips []float64, b *block) {
	for j := 0; j < b.columns; {
		width := nextWidth(b.columns - j)
		copyBlock(strips[j*b.rows:], b.part(0, j, b.rows, width))
		j += width
	}
}

// addPanelProduct adds the product of a and b to z. It reads b from its packed strips, unless they are nil.
func addPanelProduct(z, a, b *block, strips []float64) {
	for j := 0; j < b.columns; {
		width := nextWidth(b.columns - j)
		strip := b.part(0, j, b.rows, width)
		if strips != nil {
			strip.items, strip.rowStep, strip.columnStep = strips[j*b.rows:], width, 1
		}
		if useAssembly {
			addStripProductAVX2(z.part(0, j, z.rows, width), a, strip)
		} else {
			addStripProductGo(z.part(0, j, z.rows, width), a, strip)
		}
		j += width
	}
}

// addStripProductGo goes by tiles of four rows and two columns. All three blocks lie by rows.
// A tile that hangs over an edge repeats the last row or column, and its extra sums are dropped.
func addStripProductGo(z, a, b *block) {
	for i := 0; i < z.rows; i += 4 {
		row := func(n int) []float64 { return a.row(min(i+n, a.rows-1)) }
		a0, a1, a2, a3 := row(0), row(1), row(2), row(3)
		for j := 0; j < z.columns; j += 2 {
			last := min(j+1, z.columns-1)
			var sums [4][2]float64
			sumTile(&sums, a0, a1, a2, a3, b.items[j:], b.items[last:], b.rowStep)
			for n := range min(4, z.rows-i) {
				items := z.row(i + n)
				items[j], items[last] = items[j]+sums[n][0], items[last]+sums[n][1]
			}
		}
	}
}

// sumTile finds the inner products of four rows with two columns, whose items are a step apart.
func sumTile(sums *[4][2]float64, a0, a1, a2, a3, b0, b1 []float64, step int) {
	var s00, s01, s10, s11, s20, s21, s30, s31 float64
	a1, a2, a3, b0 = a1[:len(a0)], a2[:len(a0)], a3[:len(a0)], b0[:len(b1)] // spares checks in the loop
	for k := range a0 {
		x, y := b0[k*step], b1[k*step]
		s00, s01 = s00+a0[k]*x, s01+a0[k]*y
		s10, s11 = s10+a1[k]*x, s11+a1[k]*y
		s20, s21 = s20+a2[k]*x, s21+a2[k]*y
		s30, s31 = s30+a3[k]*x, s31+a3[k]*y
	}
	*sums = [4][2]float64{{s00, s01}, {s10, s11}, {s20, s21}, {s30, s31}}
}
