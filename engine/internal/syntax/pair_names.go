package syntax

import "example.com/srl/engine/term"

// PairNames returns the two names of a function that was written λ[x, y].E, and
// otherwise nil. It reads what takeApart has made.
func PairNames(f *term.Term) (names []string) {
	if f.Kind != term.Lambda {
		return nil
	}
	_, choice := f.Left.Spine()
	if len(choice) != 3 {
		return nil
	}
	if test, _ := choice[0].Spine(); test.Atom == nil || test.Atom.Name != "misfit" {
		return nil
	}
	for let := choice[1]; let.Kind == term.Apply && let.Left.Kind == term.Lambda && len(names) < 2; let = let.Left.Left {
		if item := let.Right; item.Kind != term.Apply || item.Right.Atom != f.Atom {
			return nil
		}
		names = append(names, let.Left.Atom.Name)
	}
	if len(names) < 2 {
		return nil
	}
	return names
}
