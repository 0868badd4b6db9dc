package engine

import (
	"context"

	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// An ElsaFile is a .lc file, in the language of the checker Elsa.
type ElsaFile struct {
	// Definitions mention no name but each other.
	Definitions []Definition
	// Derivations are the names of those that the file holds, in order.
	Derivations []string

	definitions link.Definitions
	derivations map[string]syntax.Derivation
}

// ParseElsa reads a .lc file. A name that is defined twice is an error, as is one that is unbound in a definition.
func ParseElsa(ctx context.Context, input Span) (ElsaFile, error) {
	parsed, err := syntax.ParseElsa(ctx, input)
	if err != nil {
		return ElsaFile{}, err
	}
	file := ElsaFile{Definitions: parsed.Definitions, definitions: link.Definitions{}, derivations: map[string]syntax.Derivation{}}
	for _, d := range parsed.Definitions {
		file.definitions[d.Name] = &d
	}
	for _, d := range parsed.Derivations {
		file.Derivations = append(file.Derivations, d.Name)
		file.derivations[d.Name] = d
	}
	return file, nil
}

// CheckElsa is CheckArrows for one of the file's Derivations. A name that the
// file does not define is a variable, whatever the engine or the library means by it.
func (e *Engine) CheckElsa(ctx context.Context, file ElsaFile, derivation string) (trace Trace, err error) {
	d, exists := file.derivations[derivation]
	if !exists {
		return trace, &Error{Kind: UsageError, Message: "the file has no derivation " + derivation}
	}
	err = e.limited(ctx, d.Lines[0].Place, func(m *meter.Meter) {
		program, names := link.New(m, file.definitions), map[string]bool{}
		for _, line := range d.Lines {
			for name := range syntax.Mentions(m, line.Term) {
				if file.definitions[name] == nil && !names[name] {
					names[name] = true
					program.KeepSymbol(name)
				}
			}
		}
		trace = Trace{Notation: term.Classic}
		checkDerivation(m, program, d, &trace)
	})
	return trace, err
}
