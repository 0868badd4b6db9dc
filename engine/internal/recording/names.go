package recording

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/syntax"
)

// names is a set in which each name stands for one thing.
type names map[string]bool

// claim returns the name, with primes if it is taken.
func (n names) claim(name string) string {
	for n[name] {
		name += "'"
	}
	n[name] = true
	return name
}

// nameInputs feeds the function its arguments, to see what it calls each. It may collect.
func (c *Call) nameInputs() {
	var parameters []string
	f := c.firstLeaf(c.function.Value())
	for i, arg := range c.arguments {
		if i > 0 && !f.IsFunction() && !f.IsStuck() {
			panic(fault.New(fault.Usage, "too many arguments: the function takes %d, not %d", i, len(c.arguments)))
		}
		if !f.IsFunction() {
			panic(c.noFunction(f))
		}
		parameters = append(parameters, c.m.Parameter(f))
		f = c.firstLeaf(c.m.ApplyLazily(f, arg.Value()))
	}
	if f.IsFunction() {
		panic(fault.New(fault.Usage, "too few arguments: the function still waits for %s", fault.Abridge(c.m.Parameter(f))))
	}
	for i, arg := range c.arguments {
		if arg.varies {
			c.nameLeaves(parameters[i], arg.Value(), nil)
		}
	}
}

// firstLeaf evaluates v, and its head for as long as it is a list. It may collect.
func (c *Call) firstLeaf(v fast.Value) fast.Value {
	v = c.m.Force(v)
	for v.IsCons() {
		c.meter.Count(1)
		head, _ := c.m.HeadAndTail(v)
		v = c.m.Force(head)
	}
	return v
}

// nameLeaves calls the items of p p1, p2, and those of a nested w w_1_1, w_1_2.
func (c *Call) nameLeaves(parameter string, tree fast.Value, path []string) {
	const deepest = 16
	if len(path) > deepest {
		panic(fault.New(fault.Usage, "the lists in %s are nested more than %d deep", fault.Abridge(parameter), deepest))
	}
	if !tree.IsList() {
		c.Inputs = append(c.Inputs, c.names.claim(syntax.Subscripted(parameter, path...)))
	}
	for i := 1; tree.IsCons(); i++ {
		item, rest := c.m.HeadAndTail(tree)
		c.nameLeaves(parameter, item, append(slices.Clip(path), strconv.Itoa(i)))
		tree = rest
	}
}

// A binding is a value that a let has named.
type binding struct {
	name  string
	value fast.Root
}

// mostBindings makes a long loop keep the names of its first rounds only.
const mostBindings = 1 << 12

// nameEntries returns a name for each input and operation of r, by its index on
// the tape. An operation has the name of its let, numbered if that let ran
// several times, or else the next of v1, v2 and so on.
func (c *Call) nameEntries(r *fast.Recorded, lets []binding) []string {
	letNames := map[autodiff.Index]string{}
	for _, let := range lets {
		i, found := r.Find(let.value.Value())
		if found && letNames[i] == "" {
			letNames[i] = let.name
		}
	}
	runs := map[string]int{}
	for _, i := range r.Order {
		if name := letNames[i]; name != "" {
			runs[name]++
		}
	}
	taken := maps.Clone(c.names)
	for _, symbol := range c.m.Symbols() {
		taken[symbol.Name] = true
	}

	all := make([]string, len(r.Entries))
	copy(all, c.Inputs)
	count := map[string]int{}
	for _, i := range r.Order {
		if name := letNames[i]; runs[name] == 1 {
			all[i] = taken.claim(name)
		} else if name != "" {
			count[name]++
			all[i] = taken.claim(syntax.Subscripted(name, strconv.Itoa(count[name])))
		}
	}
	next := 1
	for _, i := range r.Order {
		for ; all[i] == ""; next++ {
			if name := fmt.Sprint("v", next); !taken[name] {
				all[i] = name
			}
		}
	}
	return all
}
