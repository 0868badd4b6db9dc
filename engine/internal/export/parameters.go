package export

import (
	"fmt"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// The code has a statement for each number that it computes, so a function of lists must be small.
const (
	mostInputs     = 10_000
	mostOperations = 100_000
	deepest        = 16 // lists within lists
)

const (
	shapesHint = "give a shape for each parameter, as in --shapes=[[2, 3], 3] for a matrix and a vector, or an example of each, as in --like=[W, b]"
	sizeHint   = "the code has no loops: it writes out the work for each number, so choose smaller shapes"
)

func tooManyInputs() *fault.Error {
	return fault.New(fault.Limit, "the parameters hold over %d numbers, which is too many to export", mostInputs).Hinting(sizeHint)
}

// allowed is rectangle, unless that is too large.
func allowed(lengths []int) layout {
	count := 1
	for _, n := range lengths {
		count *= n
		if count > mostInputs {
			panic(tooManyInputs())
		}
	}
	return rectangle(lengths)
}

// A Signature holds the first parameters of a function, up to the last that is known to be a list.
type Signature struct {
	parameters []*parameter
	inputs     map[*term.Atom]parameterItem
	arguments  []*term.Term
	broadcasts bool
	surplus    bool // there seem to be more examples than parameters
}

// A parameterItem is a parameter, and one of its numbers counted from 1, or 0 for itself.
type parameterItem struct {
	of   *parameter
	item int
}

// NewSignature finds the shapes of t's parameters: from the examples, which are a
// list of its first arguments or nil, and else from its text. It evaluates with normalize.
func NewSignature(m *meter.Meter, program *link.Program, t, examples *term.Term, normalize func(*term.Term) *term.Term) *Signature {
	in := infer(m, program, t, func(t *term.Term) (normal *term.Term) {
		failure := fault.Catch(func() { normal = normalize(t) })
		if failure != nil && failure.Kind != fault.Evaluation {
			panic(failure)
		}
		return normal
	})
	var layouts []layout
	if examples != nil {
		layouts = layoutsOf(program, examples, normalize)
	}
	given := len(layouts)
	for i := given; i < len(in.parameters); i++ {
		layouts = append(layouts, in.layoutOf(i))
	}
	for len(layouts) > given && !layouts[len(layouts)-1].isList {
		layouts = layouts[:len(layouts)-1]
	}
	s := &Signature{inputs: map[*term.Atom]parameterItem{}, broadcasts: in.broadcasts, surplus: given > len(in.parameters)}
	for i, l := range layouts {
		p := &parameter{name: fmt.Sprint("x", i+1), layout: l, isList: l.isList}
		if i < len(in.parameters) {
			p.name = in.parameters[i].name
		}
		s.parameters, s.arguments = append(s.parameters, p), append(s.arguments, s.symbols(p, l, new(0)))
	}
	return s
}

// layoutsOf counts the numbers of the examples before it reads them, since they may be endless.
func layoutsOf(program *link.Program, examples *term.Term, normalize func(*term.Term) *term.Term) []layout {
	count := normalize(term.NewApply(program.Snippet(fmt.Sprintf("λx.length(take(%d, flatten(x)))", mostInputs+1)), examples))
	if count.Kind == term.Number && count.Atom.Value.Is(mostInputs+1) {
		panic(tooManyInputs())
	}
	var read func(t *term.Term, depth int) layout
	read = func(t *term.Term, depth int) layout {
		items, end := t.Items()
		switch {
		case t.Kind == term.Number:
			return layout{}
		case end.Kind != term.Nil || len(items) == 0 || depth > deepest:
			panic(fault.New(fault.Usage, "an example of a parameter must be a number, or a list that holds numbers").Hinting(shapesHint))
		}
		l := layout{isList: true}
		for _, item := range items {
			l.items = append(l.items, read(item, depth+1))
		}
		return l
	}
	all := read(normalize(examples), 0)
	if !all.isList {
		return []layout{all}
	}
	return all.items
}

// symbols returns a part of p with a new symbol for each number. So many have come before it.
func (s *Signature) symbols(p *parameter, l layout, before *int) *term.Term {
	if l.isList {
		var items []*term.Term
		for _, item := range l.items {
			items = append(items, s.symbols(p, item, before))
		}
		return term.NewList(items...)
	}
	if len(s.inputs) == mostInputs {
		panic(tooManyInputs())
	}
	x := &term.Atom{Name: p.name}
	if p.isList {
		*before++
		x.Name = fmt.Sprint(p.name, "_", *before)
	}
	s.inputs[x] = parameterItem{p, *before}
	return term.NewVar(x)
}

// Apply returns t applied to the symbols that stand for the parameters.
func (s *Signature) Apply(t *term.Term) *term.Term { return term.NewApply(t, s.arguments...) }

// Explain returns the error of an export with what the shapes may have to do with it.
func (s *Signature) Explain(err *fault.Error) *fault.Error {
	switch {
	case err.Kind == fault.Interrupted || s.parameters == nil:
		return err
	case s.surplus && err.Kind != fault.Limit:
		return fault.New(fault.Usage, "the function has fewer parameters than the %d that are described", len(s.parameters)).
			Hinting("there is an item for each parameter: one matrix is --shapes=[[2, 3]], and one vector --like=[[1, 2, 3]]")
	case err.Kind == fault.Limit:
		return err.Hinting(sizeHint)
	case err.Kind == fault.Evaluation:
		shapes := ""
		for _, p := range s.parameters {
			shapes += fmt.Sprintf("; %s: %v", fault.Abridge(p.name), fault.Abridge(p.layout.String()))
		}
		return err.Hinting("--shapes or --like may change the shapes that the parameters have here%s", shapes)
	}
	return err
}
