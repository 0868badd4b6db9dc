package array

import (
	"slices"

	"example.com/srl/engine/internal/library"
)

// An Operation is a row of the library, done on arrays.
type Operation struct {
	// Do refuses operands that it has no quick way for. A row of one argument ignores y.
	Do func(w *Workspace, x, y *Array) (z Array, ok bool)
	// Computes is set if it does arithmetic, so that floats must take part. If it only
	// moves numbers about or looks at them, whole numbers will do too.
	Computes bool
	// KeepsWhole is set if it only adds, multiplies and compares, so that floats can do it exactly on small whole numbers.
	KeepsWhole bool
	// Reads says how much of its operands the library's definition evaluates.
	Reads Reading
	// TakesColumns is set if an operand may be ByColumns.
	TakesColumns bool
	// IsConstant is set if a small change in an operand leaves the result as it is.
	IsConstant bool
	// IsInstant is set if it never takes longer for more items.
	IsInstant bool
}

// A Reading is how much of its operands an operation needs.
type Reading uint8

// The readings.
const (
	// All items are needed before there is any result.
	All Reading = iota
	// AllOfVectors is All if each operand is a vector, and else AllInTheEnd.
	AllOfVectors
	// AllInTheEnd are needed once every item of the result is.
	AllInTheEnd
	// Some items may never be needed.
	Some
)

var operations = func() []*Operation {
	constant := func(do func(w *Workspace, x, y *Array) (Array, bool)) Operation {
		return Operation{Do: do, IsConstant: true}
	}
	reduces := func(f reduction) Operation { return Operation{Do: f.ofAll, Computes: true} }
	reducesRows := func(f reduction) Operation { return Operation{Do: f.ofRows, Computes: true, Reads: AllInTheEnd} }
	multiplies := Operation{Do: multiply, Computes: true, Reads: AllOfVectors, TakesColumns: true}
	byName := map[string]Operation{
		"zeros": constant(filledWith(0)), "ones": constant(filledWith(1)), "eye": constant(eye),
		"rand": constant(uniform), "randn": constant(normal),
		"argmax": constant(argMax), "argmin": constant(argMin), "firstMatch": constant(firstMatch),
		"stop_gradient": constant(func(_ *Workspace, x, _ *Array) (Array, bool) { return *x, true }),

		"length":    {Do: length, Reads: Some, TakesColumns: true, IsConstant: true, IsInstant: true},
		"shape":     {Do: shape, Reads: Some, TakesColumns: true, IsConstant: true, IsInstant: true},
		"take":      {Do: take, Reads: Some, IsInstant: true},
		"drop":      {Do: drop, Reads: Some, IsInstant: true},
		"diag":      {Do: diag, Reads: Some},
		"transpose": {Do: transpose, Reads: AllInTheEnd, TakesColumns: true, IsInstant: true},
		"reshape":   {Do: reshape, Reads: AllInTheEnd, IsInstant: true},
		"flatten":   {Do: flatten, Reads: AllInTheEnd, IsInstant: true},
		"append":    {Do: appendLists, Reads: AllInTheEnd},
		"reverse":   {Do: reverse, Reads: AllInTheEnd},
		"shuffle":   {Do: shuffle, Reads: AllInTheEnd},
		"spread":    {Do: spread},

		"sumTo": {Do: sumTo, Computes: true},
		"sum":   {Do: sum, Computes: true, Reads: AllOfVectors},
		"mean":  {Do: mean, Computes: true, Reads: AllOfVectors},
		"total": reduces(total), "maximum": reduces(maximum), "minimum": reduces(minimum),
		"norm": reduces(norm), "logsumexp": reduces(logSumExp),
		"sumOfRows": reducesRows(total), "maximumOfRows": reducesRows(maximum), "minimumOfRows": reducesRows(minimum),
		"normOfRows": reducesRows(norm), "logsumexpOfRows": reducesRows(logSumExp), "meanOfRows": reducesRows(average),
		"softmaxOfRows": {Do: softmaxOfRows, Computes: true, Reads: AllInTheEnd},
		"softmax":       {Do: softmax, Computes: true, Reads: AllOfVectors},

		"@": multiplies, "dot": multiplies,
		"inner":   {Do: inner, Computes: true, Reads: Some},
		"outer":   {Do: outer, Computes: true, Reads: AllInTheEnd},
		"trace":   {Do: trace, Computes: true, Reads: Some},
		"det":     {Do: det, Computes: true},
		"inverse": {Do: inverse, Computes: true},
		"solve":   {Do: solve, Computes: true, Reads: AllInTheEnd},
	}
	keepWhole := []string{"sumTo", "sum", "total", "maximum", "minimum", "sumOfRows", "maximumOfRows", "minimumOfRows", "@", "dot", "inner", "outer", "trace"}
	byRow := make([]*Operation, len(library.Rows))
	for name, operation := range byName {
		operation.KeepsWhole = slices.Contains(keepWhole, name)
		byRow[library.Lookup(name).Index] = &operation
	}
	return byRow
}()

// OperationOf returns the operation for a row that is no arithmetic, or nil if it has none.
func OperationOf(row *library.Row) *Operation { return operations[row.Index] }

// Do does an operation, if the kinds of its operands allow that.
func (w *Workspace) Do(operation *Operation, x, y *Operand) (z Array, ok bool) {
	switch {
	case !operation.Computes && (x.isRoundedNumber() || y.isRoundedNumber()):
		return z, false
	case !operation.Computes || x.Kind == Floats || y.Kind == Floats:
		return operation.Do(w, &x.Array, &y.Array)
	case !operation.KeepsWhole || x.Kind != Whole || y.Kind != Whole:
		return z, false
	}
	// No sum on the way may pass the whole numbers that floats hold.
	terms := float64(max(len(x.Items), len(y.Items)))
	if terms*max(x.largest(), 1)*max(y.largest(), 1) >= 1<<53 {
		return z, false
	}
	z, ok = operation.Do(w, &x.Array, &y.Array)
	return z, ok && z.becomeWhole()
}
