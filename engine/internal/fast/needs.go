package fast

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// mostParameters bounds how far the compiler looks along an application.
const mostParameters = 12

// findNeeds works out which parameters the recursive function f, called self,
// evaluates on every path. A call evaluates those first, so a loop's accumulator
// is a value in each round however much it costs.
//
// It supposes that all are needed, and drops those that the body does not bear out.
func (m *Machine) findNeeds(self *term.Atom, f *term.Term) {
	var parameters []*term.Atom
	for ; f.Kind == term.Lambda && len(parameters) < mostParameters; f = f.Left {
		parameters = append(parameters, f.Atom)
	}
	needs := slices.Repeat([]bool{true}, len(parameters))
	m.needs[self] = needs

	var evaluated func(*term.Term) []*term.Atom
	evaluated = meter.Recursive(m.meter, func(t *term.Term) (sure []*term.Atom) {
		head, args := t.Spine()
		add := func(more ...*term.Atom) {
			for _, x := range more {
				if !slices.Contains(sure, x) {
					sure = append(sure, x)
				}
			}
		}
		switch row := link.Row(head); {
		case head.Kind == term.Lambda && len(args) == 1: // a let
			sure = evaluated(head.Left)
			if i := slices.Index(sure, head.Atom); i >= 0 {
				sure = slices.Delete(sure, i, i+1)
				add(evaluated(args[0])...)
			}
		case head.Atom == self && len(args) == len(needs):
			for i, arg := range args {
				if needs[i] {
					add(evaluated(arg)...)
				}
			}
		case head.Kind == term.Var:
			add(head.Atom)
		case row != nil && len(args) >= row.Arity() && row.Source == "":
			for i, demand := range row.Demands {
				if demand != library.Lazy {
					add(evaluated(args[i])...)
				}
			}
			if branches := args[row.Arity():]; row.IsTest() && len(branches) == 2 {
				otherwise := evaluated(branches[1])
				add(slices.DeleteFunc(evaluated(branches[0]), func(x *term.Atom) bool { return !slices.Contains(otherwise, x) })...)
			}
		}
		return sure
	})

	for changed := true; changed; {
		sure := evaluated(f)
		changed = false
		for i, x := range parameters {
			if needs[i] && !slices.Contains(sure, x) {
				needs[i], changed = false, true
			}
		}
	}
}
