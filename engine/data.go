package engine

import (
	"math"
	"slices"

	"example.com/srl/engine/internal/syntax"
	"example.com/srl/internal/private"
)

// Data is a vector or a matrix to be given a name.
type Data struct {
	Name   string
	Shape  []int
	Floats []float64 // row by row; the caller must not change them afterwards
	// Exact asks for exact numbers. It holds only if all the floats are whole numbers below 2^47.
	Exact bool

	//lint:ignore U1000 private.Of opens it.
	dataFields
}

type dataFields = private.Fields[struct {
	Place Span // of a text that describes it; without one, that is its name
}]

// DefineData defines each item's name, without copying its numbers. The Value of
// such a definition is a mere placeholder. First it forgets what the last call for
// the same set defined, except for names that have been defined anew since.
// It panics if an item's shape does not fit its floats.
func (e *Engine) DefineData(set string, items ...Data) {
	var definitions []Definition
	for _, item := range items {
		if private.Of(&item).Place.Source == nil {
			private.Of(&item).Place = NewSource("", item.Name)
		}
		definitions = append(definitions, syntax.NewPacked(item.Name, item.packed(set), private.Of(&item).Place))
	}
	for name, d := range e.definitions {
		if old := syntax.PackedIn(d); old != nil && old.Set == set {
			delete(e.definitions, name)
			e.kept.Forget(name)
		}
	}
	e.names = slices.DeleteFunc(e.names, func(name string) bool { return e.definitions[name] == nil })
	e.Define(definitions...)
}

func (d Data) packed(set string) *syntax.Packed {
	count := 1
	for _, length := range d.Shape {
		count *= length
	}
	if count != len(d.Floats) || len(d.Shape) == 0 || slices.Min(d.Shape) < 1 {
		panic("engine: the shape of " + d.Name + " does not fit its floats")
	}
	isInexact := func(x float64) bool { return x != math.Trunc(x) || math.Abs(x) >= 1<<47 }
	exact := d.Exact && !slices.ContainsFunc(d.Floats, isInexact)
	return &syntax.Packed{Shape: d.Shape, Floats: d.Floats, Exact: exact, Set: set}
}
