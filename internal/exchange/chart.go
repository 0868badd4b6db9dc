package exchange

// An Axis says how a plot shows one coordinate. The zero Axis is linear, and fits the values.
type Axis struct {
	Log bool // not for tangents
	// Limits are its ends. An infinite end fits the values, and so do both if they are equal.
	Limits [2]float64
}

// A Class is points that share a colour and a shape. If it has a Name, that is in the legend.
type Class struct {
	Name   string
	Label  float64
	Points [][2]float64
}

// Images are matrices to show with a colour for each cell, all on one scale.
type Images struct {
	Title, XLabel, YLabel string
	Matrices              []Matrix // at least one
	// Colours is Blues, coolwarm, gray, gray_r or viridis. Without it, values of both
	// signs get coolwarm, which is white at 0, and others get Blues.
	Colours string
	// Limits are the values at the ends of the colours, as for an Axis.
	Limits [2]float64
	// Annotate writes each value in its cell.
	Annotate bool
	// Names are those of the rows and of the columns of a single matrix. Without them they count from 1.
	Names []string
}

// A Matrix has at least one row, from the top down. They are of one length, which is not 0.
type Matrix struct {
	Title string
	Rows  [][]float64
}
