package recording

import (
	"strconv"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// A pattern is the names that a function gives to an argument and to its items.
type pattern struct {
	name string
	// items are by place, from 1. They are nil unless the function takes the list apart.
	items map[int]*pattern
}

// patternsOf returns a pattern for each of the λs that the function f starts with. It
// reads what the parser writes for [x, y], there and in the lets that follow them:
//
//	if zero(misfit(2, p)) then let x = (1)p; y = (2)p in body else …
func patternsOf(program *link.Program, f *term.Term) (parameters []*pattern) {
	if f.Kind == term.Defined {
		f = program.Def(f).Body
	}
	bound := map[*term.Atom]*pattern{}
	for ; f.Kind == term.Lambda; f = f.Left {
		bound[f.Atom] = &pattern{name: f.Atom.Name}
		parameters = append(parameters, bound[f.Atom])
	}
	for f.Kind == term.Apply {
		if f.Left.Kind == term.Lambda {
			bound[f.Left.Atom] = selected(bound, f.Right, f.Left.Atom.Name)
			f = f.Left.Left
			continue
		}
		head, args := f.Spine()
		if !head.IsBuiltin("zero") || len(args) != 3 {
			break
		}
		test, operands := args[0].Spine()
		if link.Row(test) != library.Misfit {
			break
		}
		if list := bound[operands[1].Atom]; list != nil && list.items == nil {
			list.items = map[int]*pattern{}
		}
		f = args[1]
	}
	return parameters
}

// selected returns the pattern of a let's value, if that is an argument or an item that is taken from one, and else nil.
func selected(bound map[*term.Atom]*pattern, value *term.Term, name string) *pattern {
	if value.Kind == term.Var {
		return bound[value.Atom]
	}
	if value.Kind != term.Apply || value.Left.Kind != term.Number {
		return nil
	}
	list := bound[value.Right.Atom]
	place, ok := value.Left.Atom.Value.Int64()
	if !ok || list == nil || list.items == nil {
		return nil
	}
	if list.items[int(place)] == nil {
		list.items[int(place)] = &pattern{name: name}
	}
	return list.items[int(place)]
}

// takesApart reports whether the function names the items of the part at path.
func (p *pattern) takesApart(path []int) bool {
	for ; p != nil && len(path) > 0; path = path[1:] {
		p = p.items[path[0]]
	}
	return p != nil && p.items != nil
}

// nameOf returns a name for the part at path, and whether the user chose it.
// The items of p are p1, p2, and those of a nested w are w_1_1, w_1_2.
func (p *pattern) nameOf(path []int) (name string, isChosen bool) {
	part, rest := p, path
	for ; len(rest) > 0 && part.items[rest[0]] != nil; rest = rest[1:] {
		part = part.items[rest[0]]
	}
	if part.items != nil {
		part, rest = p, path
	}
	return subscripted(part.name, rest...), len(rest) == 0
}

func subscripted(name string, places ...int) string {
	var indices []string
	for _, place := range places {
		indices = append(indices, strconv.Itoa(place))
	}
	return syntax.Subscripted(name, indices...)
}
