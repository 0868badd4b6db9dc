// Package export writes a normal form as straight-line code in another language.
//
// The work has five stages:
//   - parameters.go, before the evaluation, puts a list of symbols for each parameter of known shape;
//   - read.go turns the term into a graph of operations on floats;
//   - exact.go, as it goes, adds the tests that stand in for SRL's exact numbers;
//   - survey.go keeps the nodes that the result needs, and finds what is asked of each;
//   - write.go makes statements of them, as python.go, golang.go or c.go spells them.
//
// No operation in the code can fail, so any of them may run before the test that
// asks for it. Where bounds.go shows that the plain spelling is right, it is used.
package export

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

var languages = map[string]*language{"python": python, "go": golang, "c": c99}

// Code returns a source file that defines a function, which computes t. Its
// parameters are those of s, then t's own, then t's symbols in alphabetical order.
func Code(m *meter.Meter, languageName, name string, s *Signature, t *term.Term) string {
	l := languages[languageName]
	if l == nil {
		panic(fault.New(fault.Usage, "there is no language %q to export to", fault.Abridge(languageName)))
	}
	f := read(m, s, t)
	f.survey()
	if f.statesShapes && len(f.nodes) > mostOperations {
		panic(fault.New(fault.Limit, "the code would have over %d operations, which is too many to export", mostOperations).Hinting(sizeHint))
	}
	return write(m, l, name, f)
}

func refusal(cause string) *fault.Error {
	return fault.New(fault.Usage, "only arithmetic can be exported, but %s", cause)
}
