package precedence

// A Dialect is infix text with signs of its own, which need not read back. It has lists,
// calls and the forms below, and puts no brackets round a minus sign just because it
// follows another sign. Whatever else a term holds is written as the style says.
type Dialect struct {
	// Operators and Affixes are by the name of a built-in.
	Operators map[string]Operator
	Affixes   map[string]Affix
	// MostOperands bounds the work. A term with more is all written as the style says.
	MostOperands int
}

// An Affix is text that is written round operands, as in A[i].
type Affix struct {
	Texts    []string // before each operand, and after the last
	Level    Level
	Operands []Level // the least of each
}
