package exchange

// CombinatorOptions say how to translate a term into combinators, and whether to run them.
type CombinatorOptions struct {
	// Eta and BC add rules to the three for S, K and I.
	Eta, BC bool
	// Reduce runs the combinators by the Strategy, which is one of those of engine.ReduceOptions.
	Reduce   bool
	Strategy string
	// Count asks for a number in the place of traces.
	Count bool
	// Show is the number of lines to keep of a long trace, or 0 for the default.
	Show int
}
