package dense

import "golang.org/x/sys/cpu"

var useAssembly = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// laneMasks[16-n:] starts with n words of ones, and zeros follow. Loads and stores under it touch n items.
//
//lint:ignore U1000 The assembly reads it.
var laneMasks = [32]int64{-1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1}

// Each kernel's contract stands above its assembly.

//go:noescape
func itemwiseAVX2(op operation, z, x, y []float64) (nan bool)

//go:noescape
func hasNaNAVX2(x []float64) bool

//go:noescape
func magnitudesAVX2(x []float64) (least, greatest float64)

//go:noescape
func largestAVX2(x []float64, sign float64) float64

//go:noescape
func sumAVX2(x []float64) float64

//go:noescape
func dotAVX2(x, y []float64) float64

//go:noescape
func transposeAVX2(z, a *block)

//go:noescape
func addMultipleAVX2(z []float64, factor float64, x []float64)

//go:noescape
func addRowsAVX2(z, x []float64, b *block)

//go:noescape
func addShortRowsAVX2(z, x []float64, b *block)

//go:noescape
func addDotsAVX2(z, x []float64, a *block)

//go:noescape
func addStripProductAVX2(z, a, b *block)
