package marking

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A reader turns normal forms into formulas that hold only numbers, variables, arithmetic and conditionals.
type reader struct {
	read       func(*term.Term) *term.Term
	parameters map[*term.Atom]string

	variables []*term.Term
	standIns  []standIn
	hasFloats bool
	// longest is the number of bits in the longest exact number.
	longest int
	// unreadable is a part that stands for no number, if there is one.
	unreadable *term.Term
}

func newReader(m *meter.Meter, parameters map[*term.Atom]string) *reader {
	r := &reader{parameters: parameters}
	r.read = formula.Memoized(m, r.readTerm)
	return r
}

// apply marks every operation as shared, which is always safe.
func apply(row *library.Row, operands ...*term.Term) *term.Term {
	t := term.NewApply(link.Builtin(row), operands...)
	t.Shared = true
	return t
}

func integer(i int) *term.Term { return term.NewNumber(num.Int(int64(i))) }

func (r *reader) readTerm(t *term.Term) *term.Term {
	row, operands := formula.Operation(t)
	test, yes, no := formula.Choice(t)
	name := r.variableName(t)
	call, isCall := r.asCall(t)
	switch {
	case t.Kind == term.Number:
		r.hasFloats = r.hasFloats || !t.Atom.Value.IsExact()
		r.longest = max(r.longest, t.Atom.Value.Bits())
		return t
	case t.Kind == term.Var && library.IsConstant(t.Atom):
		return t
	case name != "":
		return r.variable(name)
	case test != nil:
		row, operands = formula.Operation(test)
		conditional := term.NewApply(apply(row, r.readAll(operands)...), r.read(yes), r.read(no))
		conditional.Shared = true
		return conditional
	case row != nil && row.Compute != nil:
		return apply(row, r.readAll(operands)...)
	case isCall && call.hasAllArguments():
		return r.standInFor(call).derivative(call.places, r.readAll(call.args))
	}
	r.unreadable = t
	return t
}

func (r *reader) readAll(terms []*term.Term) (formulas []*term.Term) {
	for _, t := range terms {
		formulas = append(formulas, r.read(t))
	}
	return formulas
}

// variableName returns the name of a variable, or of an item of one, such as p[2]. For any other term it is "".
func (r *reader) variableName(t *term.Term) string {
	subscripts := ""
	for list, item := formula.Selection(t); item > 0; list, item = formula.Selection(t) {
		t, subscripts = list, fmt.Sprintf("[%d]%s", item, subscripts)
	}
	if t.Kind != term.Var {
		return ""
	}
	name, isParameter := r.parameters[t.Atom]
	if !isParameter {
		name = t.Atom.Name
	}
	return name + subscripts
}

func (r *reader) variable(name string) *term.Term {
	i := slices.IndexFunc(r.variables, func(x *term.Term) bool { return x.Atom.Name == name })
	if i >= 0 {
		return r.variables[i]
	}
	x := term.NewVar(&term.Atom{Name: name})
	r.variables = append(r.variables, x)
	slices.SortFunc(r.variables, func(x, y *term.Term) int { return strings.Compare(x.Atom.Name, y.Atom.Name) })
	return x
}
