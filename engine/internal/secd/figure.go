package secd

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/term"
)

// A State is a state of the machine, written as the monograph's figures write it:
// the head of the stack is on the right, and the head of the control on the left.
type State struct {
	Number int
	// Rule is the case of the transition function that led here, or "" at the start.
	Rule                              string
	Stack, Environment, Control, Dump string
	// Output and Counter are the MSECD's O and j.
	Output  string
	Counter int
}

// An Abbreviation says what a closure's or a dump's name stands for.
type Abbreviation struct{ Name, Meaning string }

// How much is written of a list, a term, the output, and nested arguments.
const (
	mostItems       = 6
	mostTermBytes   = 70
	mostOutputBytes = 200
	mostNesting     = 5
)

// A Scribe writes the states of a machine. It calls closures C1, C2, … and dumps D1, D2, ….
type Scribe struct {
	*Machine
	notation term.Notation
	closures map[*value]string
	dumps    map[*state]string
	named    []pendingName
}

// A pendingName is explained only at the end, since its meaning may name more.
type pendingName struct {
	name    string
	meaning func() string
}

// NewScribe returns a scribe for m.
func NewScribe(m *Machine, notation term.Notation) *Scribe {
	return &Scribe{Machine: m, notation: notation, closures: map[*value]string{}, dumps: map[*state]string{}}
}

// State writes the machine's present state.
func (s *Scribe) State(number int, rule string) State {
	written := State{Number: number, Rule: rule}
	written.Stack, written.Environment, written.Control, written.Dump = s.parts(&s.state)
	if s.Modified {
		output, _, _ := strings.Cut(s.text(s.written, mostOutputBytes), hole.Name)
		written.Output, written.Counter = strings.TrimRight(output, " "), s.counter
	}
	return written
}

// Abbreviations explains at most most of the names used so far, and reports whether that is all.
func (s *Scribe) Abbreviations(most int) (closures, dumps []Abbreviation, all bool) {
	for i := 0; i < len(s.named) && i < most; i++ {
		if a := (Abbreviation{s.named[i].name, s.named[i].meaning()}); a.Name[0] == 'C' {
			closures = append(closures, a)
		} else {
			dumps = append(dumps, a)
		}
	}
	return closures, dumps, len(s.named) <= most
}

func (s *Scribe) parts(st *state) (stack, environment, control, dump string) {
	values := items(st.stack, func(v *value) string { return s.text(s.shown(v, mostNesting), mostTermBytes) })
	slices.Reverse(values)
	terms := items(st.control, func(t *term.Term) string { return s.text(t, mostTermBytes) })
	return joined(values), s.bindings(st.environment), joined(terms), s.dumpName(st.dump)
}

func (s *Scribe) bindings(environment *list[binding]) string {
	return "(" + strings.Join(items(environment, func(b binding) string {
		return b.variable.Name + "=" + s.text(s.shown(b.value, mostNesting), mostTermBytes)
	}), ", ") + ")"
}

func items[T any](l *list[T], write func(T) string) (texts []string) {
	for ; l != nil; l = l.tail {
		if len(texts) == mostItems {
			return append(texts, "…")
		}
		texts = append(texts, write(l.head))
	}
	return texts
}

func joined(texts []string) string {
	if texts == nil {
		return "()"
	}
	return strings.Join(texts, ", ")
}

// shown returns v as a term in which closures are names.
func (s *Scribe) shown(v *value, nesting int) *term.Term {
	name := func(text string) *term.Term { return term.NewVar(&term.Atom{Name: text}) }
	switch {
	case v.isClosure():
		return name(s.closureName(v))
	case nesting == 0 && v.arguments != nil:
		return name("…")
	}
	t := v.term
	for i, operand := range v.operands() {
		if i == mostItems {
			return term.NewApply(t, name("…"))
		}
		t = term.NewApply(t, s.shown(operand, nesting-1))
	}
	return t
}

func (s *Scribe) closureName(v *value) string {
	if s.closures[v] == "" {
		s.closures[v] = fmt.Sprint("C", len(s.closures)+1)
		s.named = append(s.named, pendingName{s.closures[v], func() string {
			return fmt.Sprintf("[%s, %s, %s]", s.text(v.term.Left, mostTermBytes), v.term.Atom.Name, s.bindings(v.environment))
		}})
	}
	return s.closures[v]
}

func (s *Scribe) dumpName(d *state) string {
	if d == nil {
		return "D0"
	}
	if s.dumps[d] == "" {
		s.dumps[d] = fmt.Sprint("D", len(s.dumps)+1)
		s.named = append(s.named, pendingName{s.dumps[d], func() string {
			stack, environment, control, dump := s.parts(d)
			return fmt.Sprintf("(%s; %s; %s; %s)", stack, environment, control, dump)
		}})
	}
	return s.dumps[d]
}

func (s *Scribe) text(t *term.Term, limit int) string {
	text, _, err := term.Style{Notation: s.notation, Limit: limit}.Text(s.meter.Context(), t)
	if err != nil {
		panic(err)
	}
	return text
}
