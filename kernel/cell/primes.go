package cell

import (
	"context"
	"fmt"
	"strings"

	"example.com/srl/display"
	"example.com/srl/engine"
)

// withoutPrimes returns the defined or built-in name that a primed one comes from, and the number
// of primes between them. If there is none, or the name is itself defined, that is the name and 0.
func (s *Session) withoutPrimes(name string) (stem string, order int) {
	for stem = name; ; stem = stem[:len(stem)-1] {
		_, defined := s.engine.Lookup(stem)
		_, builtIn := engine.LookupBuiltin(stem)
		if defined || builtIn {
			return stem, len(name) - len(stem)
		}
		if !strings.HasSuffix(stem, "'") {
			return name, 0
		}
	}
}

// primedHelp explains the primes of a name, and then its stem.
func (s *Session) primedHelp(ctx context.Context, name, stem string) []display.Table {
	text := fmt.Sprintf("Each prime takes a derivative of %s: of a function by its first parameter, or of a formula by its variable. "+
		"If it is neither, the primed name is a symbol.", abridge(stem))
	return append([]display.Table{{Title: abridge(name), Intro: display.Text(text)}}, s.nameHelp(ctx, stem)...)
}
