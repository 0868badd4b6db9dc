package fast

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine/internal/fault"
)

// nameTree calls the items of p p1, p2, and those of a nested w w_1_1, w_1_2.
func (c *Call) nameTree(parameter string, tree value, path []string) {
	const deepest = 16
	if len(path) > deepest {
		panic(fault.New(fault.Usage, "the lists in %s are nested more than %d deep", fault.Abridge(parameter), deepest))
	}
	if !tree.isList() {
		c.Inputs, c.point = append(c.Inputs, c.names.claim(subscripted(parameter, path...))), append(c.point, tree)
	}
	for i := 1; tree.is(kindCons); i, tree = i+1, c.m.field(tree, right) {
		c.nameTree(parameter, c.m.field(tree, left), append(slices.Clip(path), strconv.Itoa(i)))
	}
}

func subscripted(name string, indices ...string) string {
	stem := strings.TrimRight(name, "'′")
	if len(indices) == 1 && !strings.ContainsAny(stem, "_0123456789") {
		return stem + indices[0] + name[len(stem):]
	}
	return strings.Join(append([]string{stem}, indices...), "_") + name[len(stem):]
}

// names is a set in which each name stands for one thing.
type names map[string]bool

func (n names) claim(name string) string {
	for n[name] {
		name += "'"
	}
	n[name] = true
	return name
}

// A binding is a value that a let has named.
type binding struct {
	name  string
	value []value // one value, pinned
}

// watchLets makes each let that is compiled by now report its value, if that is ever needed.
func (m *Machine) watchLets() *[]binding {
	const most = 1 << 12 // a long loop keeps the names of its first rounds
	var bindings []binding
	for _, c := range slices.Clone(m.codes) {
		if c.op != opLet || c.b.op == opShortcut {
			continue
		}
		report := m.emit(code{op: opNative, index: 1, native: func(m *Machine, base int) value {
			v := m.force(m.stack[base])
			if v.is(kindNode) && len(bindings) < most {
				bindings = append(bindings, binding{c.name, m.pin(v)})
			}
			return v
		}})
		c.b = m.emit(code{op: opLet, a: report, b: c.b})
	}
	return &bindings
}

// nameAll gives an operation the name of its let, numbered if that let ran
// several times, or else the next of v1, v2 and so on.
func (r *recorder) nameAll(c *Call, lets []binding) {
	r.names = append(slices.Clone(c.Inputs), make([]string, len(r.order))...)
	taken, uses, count := maps.Clone(c.names), map[string]int{}, map[string]int{}
	for _, let := range lets {
		if i, found := r.numbers[let.value[0]]; found && r.names[i] == "" {
			r.names[i] = let.name
			uses[let.name]++
		}
	}
	for _, symbol := range r.symbols {
		taken[symbol.Name] = true
	}
	for i := len(r.inputs); i < len(r.names); i++ {
		if name := r.names[i]; uses[name] == 1 {
			r.names[i] = taken.claim(name)
		} else if name != "" {
			count[name]++
			r.names[i] = taken.claim(subscripted(name, strconv.Itoa(count[name])))
		}
	}
	for i, next := 0, 1; i < len(r.names); i++ {
		for ; r.names[i] == ""; next++ {
			if name := fmt.Sprint("v", next); !taken[name] {
				r.names[i] = name
			}
		}
	}
}
