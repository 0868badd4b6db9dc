package recording

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// evaluateSeed returns the seed fully evaluated, or nil if there is none. It may collect.
func (c *Call) evaluateSeed(seed *term.Term) *fast.Root {
	if seed == nil {
		return nil
	}
	tree, ok := c.m.EvaluateTree(c.m.Load(seed))
	if !ok {
		panic(fault.New(fault.Usage, "the seed must be a number or a list of numbers"))
	}
	return new(c.m.Keep(c.m.Reshape(tree.Leaves, tree.Shape)))
}

// seeds returns a tangent for each input, or in reverse an adjoint for each output.
// If they are 0 but for one number of a list, unit names that. It never collects.
func (r *recorder) seeds(given *fast.Root, options SweepOptions) (seeds []fast.Value, unit string) {
	seeded, of := r.run.Outputs, "output"
	chosen, place := 0, 0
	if !options.Reverse {
		seeded, of = r.inputs(), "input"
		if options.Wrt != "" {
			chosen, place = r.inputNamed(options.Wrt)
		}
	}
	seeds = slices.Repeat([]fast.Value{r.integer(0)}, len(seeded))
	switch {
	case given == nil:
		like := r.numbersOf(r.run.Entries[seeded[chosen]].Value)
		seeds[chosen] = r.m.Reshape(r.unit(len(like.Leaves), place, r.integer(1)), like.Shape)
		return seeds, r.itemName(seeded[chosen], place)
	case r.areWhole && !options.Reverse && options.Wrt != "":
		if r.names[chosen] != options.Wrt {
			panic(fault.New(fault.Usage, "a seed is for the whole of %s, not for one of its numbers", fault.Abridge(r.names[chosen])))
		}
		copy(seeds[chosen:], r.dealt(given.Value(), seeded[chosen:chosen+1], "item of "+fault.Abridge(options.Wrt)))
		return seeds, ""
	}
	return r.dealt(given.Value(), seeded, of), ""
}

func (r *recorder) inputs() (inputs []autodiff.Index) {
	for i := range r.run.Inputs {
		inputs = append(inputs, autodiff.Index(i))
	}
	return inputs
}

func (r *recorder) numbersOf(tree fast.Value) fast.Tree {
	return r.m.Split(tree, func(part fast.Value, _ []int) bool { return !part.IsList() })
}

// dealt shares the numbers of a seed out among some entries, each in its shape.
func (r *recorder) dealt(seed fast.Value, entries []autodiff.Index, of string) (seeds []fast.Value) {
	var likes []fast.Tree
	size := 0
	for _, i := range entries {
		likes = append(likes, r.numbersOf(r.run.Entries[i].Value))
		size += len(likes[len(likes)-1].Leaves)
	}
	given := r.numbersOf(seed)
	if len(given.Leaves) != size {
		panic(fault.New(fault.Usage, "the seed needs a number for each %s: %d, not %d", of, size, len(given.Leaves)))
	}
	isFlat := len(given.Shape) <= size+1
	for j, like := range likes {
		// The entries' shapes must stand in the seed's, in their order.
		at := indexOfRun(given.Shape, like.Shape)
		if at < 0 && !isFlat {
			shape := shapeText(r.m.Lengths(r.run.Entries[entries[j]].Value))
			panic(fault.New(fault.Usage, "the seed must have a part of the shape %s, or be a flat list", shape))
		}
		seeds = append(seeds, r.m.Reshape(given.Leaves[:len(like.Leaves)], like.Shape))
		given.Leaves = given.Leaves[len(like.Leaves):]
		if at >= 0 {
			given.Shape = given.Shape[at+len(like.Shape):]
		}
	}
	return seeds
}

func indexOfRun(all, run fast.Shape) int {
	for i := 0; i+len(run) <= len(all); i++ {
		if slices.Equal(all[i:i+len(run)], run) {
			return i
		}
	}
	return -1
}

func shapeText(lengths []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(lengths), "[]"), " ", "×")
}

// inputNamed returns the input of that name. For a number in a list, such as W[2,1] or W_2_1, it also returns its place, from 0.
func (r *recorder) inputNamed(name string) (input, place int) {
	names := r.names[:r.run.Inputs]
	input = slices.Index(names, name)
	if input >= 0 {
		return input, 0
	}
	for input, list := range names {
		lengths := r.m.Lengths(r.run.Entries[input].Value)
		if lengths == nil || !strings.HasPrefix(name, strings.TrimRight(list, "'′")) {
			continue
		}
		for place := range sizeOf(lengths) {
			indices := indicesOf(place, lengths)
			if name == subscripted(list, indices...) || name == indexed(list, indices, ",") {
				return input, place
			}
		}
	}
	panic(fault.New(fault.Usage, "there is no input %s; the inputs are %s", fault.Abridge(name), fault.Abridge(strings.Join(names, ", "))))
}

// itemName writes a number of the list entry i as W[2, 1]. It is empty if the entry is no list.
func (r *recorder) itemName(i autodiff.Index, place int) string {
	lengths := r.m.Lengths(r.run.Entries[i].Value)
	if lengths == nil {
		return ""
	}
	return indexed(r.names[i], indicesOf(place, lengths), ", ")
}

func indexed(name string, indices []int, comma string) string {
	return name + strings.ReplaceAll(fmt.Sprint(indices), " ", comma)
}

// indicesOf returns the indices, from 1, of the number that is at place when they are counted row by row.
func indicesOf(place int, lengths []int) []int {
	indices := make([]int, len(lengths))
	for axis, n := range slices.Backward(lengths) {
		indices[axis], place = place%n+1, place/n
	}
	return indices
}

func sizeOf(lengths []int) int {
	size := 1
	for _, n := range lengths {
		size *= n
	}
	return size
}
