package engine

import (
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/term"
)

// derivativeVariables returns the variable of each item or column, if t is difff
// of a function, perhaps twice and perhaps applied, and normal is its result.
func derivativeVariables(program *link.Program, t, normal *term.Term) (names []string) {
	args := difffArguments(program, t)
	if normal.Kind == term.Cons && normal.Left.Kind == term.Cons {
		normal = normal.Left
	}
	items, end := normal.Items()
	if len(args) == 0 || len(items) == 0 || end.Kind != term.Nil || items[0].Kind == term.Cons {
		return nil
	}
	function := args[0]
	if len(args) == 1 {
		function = items[0]
	} else if inner := difffArguments(program, function); len(inner) == 1 {
		function = inner[0]
	}
	for function = unfold(program, function); function.Kind == term.Lambda; function = function.Left {
		names = append(names, function.Atom.Name)
	}
	if len(names) != len(items) {
		return nil
	}
	return names
}

// difffArguments returns what t applies difff to, or nil if t is something else.
func difffArguments(program *link.Program, t *term.Term) []*term.Term {
	head, args := unfold(program, t).Spine()
	if inner, first := unfold(program, head).Spine(); len(first) > 0 {
		head, args = inner, append(first, args...)
	}
	if !head.IsBuiltin("difff") {
		return nil
	}
	return args
}

// unfold returns what a name stands for.
func unfold(program *link.Program, t *term.Term) *term.Term {
	for t.Kind == term.Defined && !program.Def(t).Recursive {
		t = program.Def(t).Body
	}
	if t.Kind == term.Defined {
		return program.Def(t).Body
	}
	return t
}
