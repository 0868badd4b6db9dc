package engine

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/srl/engine/internal/calculus"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// notes returns the linker's notes, and those on definitions that a reader of the comparison may have forgotten.
func (k *marker) notes() []string {
	notes := k.asWritten.Notes()
	for _, name := range k.setAside {
		notes = append(notes, fmt.Sprintf("%s is the variable of a derivative, so its definition is not used here", name))
	}
	mentioned, takesDerivative := map[string]bool{}, false
	for i, x := range k.expressions {
		takesDerivative = takesDerivative || k.takesDerivative(i)
		maps.Copy(mentioned, syntax.Mentions(k.meter, x.Term))
	}
	for _, name := range slices.Sorted(maps.Keys(mentioned)) {
		stem, isPrimed := strings.CutSuffix(name, "'")
		row := library.Public(name)
		switch {
		case k.engine.definitions[name] == nil:
		case isPrimed && !takesDerivative:
			notes = append(notes, fmt.Sprintf("%s has a definition of its own, so no derivative was taken; for that of %s, write deriv(%[2]s) or diff", name, stem))
		case row != nil && (row.OfFloat != nil || name == "diff" || name == "deriv"):
			notes = append(notes, name+" is not the built-in here: a definition hides it")
		}
	}
	return notes
}

// runTogether returns a note for each name such as xe or cosx that only one value has, unless one was given.
func (k *marker) runTogether(values [2]*term.Term, given []string) (notes []string) {
	names := [2][]string{k.symbolNames(values[0]), k.symbolNames(values[1])}
	known := slices.Concat(names[0], names[1], k.symbolNames(term.NewList(k.linked...)))
	for i := range names {
		for _, name := range names[i] {
			meant, opening := link.TakenApart(name, known), name+" is one name"
			isGiven := slices.ContainsFunc(given, func(note string) bool { return strings.HasPrefix(note, opening) })
			if meant != "" && !isGiven && !slices.Contains(names[1-i], name) {
				notes = append(notes, opening+"; write "+meant)
			}
		}
	}
	return notes
}

// symbolNames returns the names of t's symbols. The parameters of a function count as such.
func (k *marker) symbolNames(t *term.Term) (names []string) {
	numbers, functions := calculus.Symbols(k.meter, terms.Body(t))
	for _, x := range slices.Concat(numbers, functions) {
		names = append(names, x.Name)
	}
	return names
}
