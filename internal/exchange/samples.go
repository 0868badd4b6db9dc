package exchange

// An Array is a list of numbers, or a list of arrays. One of its fields is empty.
type Array struct {
	Numbers []float64
	Lists   []Array
}

// A Detail is what a curve does between its samples. It is zero if they follow it.
type Detail struct {
	// Points are the peaks, troughs and gaps that the samples miss, by rising x. In a gap, y is not finite.
	Points [][2]float64
	// Bands are where the curve swings too fast to draw, by rising x.
	Bands []Band
	// Low and High bound the values of Points and Bands, but do not follow a pole all the way.
	Low, High float64
	// Unsure is set if the search had to end while there may have been more to find.
	Unsure bool
}

// A Band is where a curve swings too fast to draw. It has the lowest and the
// highest value near each of its X, which rise from one sample to another.
type Band struct{ X, Low, High []float64 }

// A Gradient is the partial derivatives of a surface at a point, or nan where it has none.
type Gradient struct{ At, Slopes [2]float64 }
