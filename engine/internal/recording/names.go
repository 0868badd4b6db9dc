package recording

import (
	"fmt"
	"maps"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/fault"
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

// nameParameters feeds the function its arguments, to see what it calls each. It may collect.
func (c *Call) nameParameters(patterns []*pattern) {
	f := c.firstLeaf(c.function.Value())
	for i, arg := range c.arguments {
		if i > 0 && !f.IsFunction() && !f.IsStuck() {
			panic(fault.New(fault.Usage, "too many arguments: the function takes %d, not %d", i, len(c.arguments)))
		}
		if !f.IsFunction() {
			panic(c.noFunction(f))
		}
		c.arguments[i].pattern = &pattern{name: c.m.Parameter(f)}
		if i < len(patterns) {
			c.arguments[i].pattern.items = patterns[i].items
		}
		f = c.firstLeaf(c.m.ApplyLazily(f, arg.Value()))
	}
	if f.IsFunction() {
		panic(fault.New(fault.Usage, "too few arguments: the function still waits for %s", fault.Abridge(c.m.Parameter(f))))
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

// A binding is a value that a let has named.
type binding struct {
	name  string
	value fast.Root
}

// mostBindings makes a long loop keep the names of its first rounds only.
const mostBindings = 1 << 12

// watchLets keeps the values of lets from now on. Lists and functions do not crowd out the numbers.
func (r *recorder) watchLets() {
	var numbers, others int
	r.m.WatchLets(func(name string, v fast.Value) {
		kept := &numbers
		if v.IsList() || v.IsFunction() {
			kept = &others
		}
		if *kept < mostBindings {
			*kept++
			r.lets = append(r.lets, binding{name, r.m.Keep(v)})
		}
	})
}

// nameEntries names each input and operation. An operation has the name of its let, numbered if
// that let ran several times, or else the next of v1, v2 and so on, with a capital for a matrix.
func (r *recorder) nameEntries() {
	letNames := map[autodiff.Index]string{}
	for _, let := range r.lets {
		i, found := r.run.Find(let.value.Value())
		if !found && r.areWhole {
			i, found = r.run.FindList(let.value.Value())
		}
		if found && letNames[i] == "" {
			letNames[i] = let.name
		}
	}
	runs := map[string]int{}
	for _, i := range r.run.Order {
		if name := letNames[i]; name != "" {
			runs[name]++
		}
	}
	taken := maps.Clone(r.Call.names)
	for _, symbol := range r.m.Symbols() {
		taken[symbol.Name] = true
	}

	all := make([]string, len(r.run.Entries))
	copy(all, r.Inputs)
	for i := range r.Inputs {
		if name := letNames[autodiff.Index(i)]; r.unnamed[i] && name != "" && !taken[name] {
			all[i] = taken.claim(name)
		}
	}
	count := map[string]int{}
	for _, i := range r.run.Order {
		if name := letNames[i]; runs[name] == 1 {
			all[i] = taken.claim(name)
		} else if name != "" {
			count[name]++
			all[i] = taken.claim(subscripted(name, count[name]))
		}
	}
	r.names, r.taken = all, taken
	next := 1
	for _, i := range r.run.Order {
		if all[i] == "" {
			all[i] = r.numbered(i, "v", "V", &next)
		}
	}
}

// numbered returns a new name for entry i: one of two letters, and the first free number from next on.
func (r *recorder) numbered(i autodiff.Index, letter, forMatrix string, next *int) string {
	if len(r.m.Lengths(r.run.Entries[i].Value)) > 1 {
		letter = forMatrix
	}
	for r.taken[fmt.Sprint(letter, *next)] {
		*next++
	}
	*next++
	return fmt.Sprint(letter, *next-1)
}

// namedValues returns the definitions and the lets. They are good until the next collection.
func (r *recorder) namedValues() []fast.Named {
	all := r.m.Definitions()
	for _, let := range r.lets {
		all = append(all, fast.Named{Name: let.name, Value: let.value.Value()})
	}
	return all
}

// nameConstant returns the name of the constant list entry i, and gives it a row. That is the name of
// a definition or a let, or else the next of c1, c2 and so on. A short vector may have none. It never collects.
func (r *recorder) nameConstant(i autodiff.Index, lengths []int) string {
	value := r.run.Entries[i].Value
	for _, earlier := range r.constants {
		if r.m.AreEqual(value, r.run.Entries[earlier].Value) {
			return r.names[earlier]
		}
	}
	for _, known := range r.namedValues() {
		if !r.taken[known.Name] && !known.Value.IsFunction() && r.m.AreEqual(value, known.Value) {
			r.names[i] = r.taken.claim(known.Name)
			break
		}
	}
	if r.names[i] == "" && len(lengths) == 1 && lengths[0] <= longestLiteral {
		return ""
	}
	if r.names[i] == "" {
		r.names[i] = r.taken.claim(r.numbered(i, "c", "C", new(1)))
	}
	r.constants = append(r.constants, i)
	return r.names[i]
}
