package engine

import (
	"slices"

	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// doubts returns the notes on derivatives in the last term that the function does not have. The
// result of that term is normal. They come from a short run of their own with no kept value, so
// they are the same on both machines and after any history, and a long statement pays only for that run.
func (k *keeper) doubts(normal *term.Term) []string {
	const steps = 1 << 15 // about a millisecond
	if !k.program.Differentiates() {
		return nil
	}
	// The graph reducer need not compute the function's value. A nan in the result has its own note.
	seeksValue := (k.Machine == Graph || k.mayHaveMadeNaN()) && !terms.Any(normal, isNaN)
	found := fast.Doubts{SeeksKinks: k.program.MayAskAtKink(k.term)}
	if !seeksValue && !found.SeeksKinks {
		return nil
	}
	machine := fast.New(k.meter, k.program)
	defer machine.Release()
	machine.Doubt(&found)
	// The statement has its result, so an error in this run only ends the search.
	_ = fault.Catch(func() {
		k.meter.Ration(steps, func() { machine.Guard(func() { machine.ReadBack(machine.Load(k.term)) }) })
	})
	if !seeksValue {
		found.NoValue = ""
	}
	return slices.DeleteFunc([]string{found.NoValue, found.Kink}, func(note string) bool { return note == "" })
}
