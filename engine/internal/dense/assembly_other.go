//go:build !amd64

package dense

var useAssembly = false

const noAssembly = "dense: this platform has no assembly"

func itemwiseAVX2(op operation, z, x, y []float64) (nan bool)  { panic(noAssembly) }
func hasNaNAVX2(x []float64) bool                              { panic(noAssembly) }
func magnitudesAVX2(x []float64) (least, greatest float64)     { panic(noAssembly) }
func largestAVX2(x []float64, sign float64) float64            { panic(noAssembly) }
func sumAVX2(x []float64) float64                              { panic(noAssembly) }
func dotAVX2(x, y []float64) float64                           { panic(noAssembly) }
func transposeAVX2(z, a *block)                                { panic(noAssembly) }
func addMultipleAVX2(z []float64, factor float64, x []float64) { panic(noAssembly) }
func addRowsAVX2(z, x []float64, b *block)                     { panic(noAssembly) }
func addShortRowsAVX2(z, x []float64, b *block)                { panic(noAssembly) }
func addDotsAVX2(z, x []float64, a *block)                     { panic(noAssembly) }
func addStripProductAVX2(z, a, b *block)                       { panic(noAssembly) }
