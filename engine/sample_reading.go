package engine

import (
	"maps"
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/sampling"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// argumentReading says how to plot a function that takes both a number and a pair. Its values
// cannot always tell: λx.norm([x, 1]) gives those of λp.sqrt(total(p**2) + 1).
func (e *Engine) argumentReading(m *meter.Meter, x Expression, variables int) sampling.Reading {
	switch {
	case variables == 2:
		return sampling.AsPair
	case variables == 1 || listsItsVariable(m, e.asWritten(x)):
		return sampling.AsNumber
	}
	return sampling.Guessed
}

// asWritten returns the term of x, or of the definition that x names.
func (e *Engine) asWritten(x Expression) *term.Term {
	if x.Term.Kind == term.Var && e.definitions[x.Term.Atom.Name] != nil {
		return e.definitions[x.Term.Atom.Name].Value.Term
	}
	return x.Term
}

// listsItsVariable reports whether t is a λ that makes its variable part of a list.
func listsItsVariable(m *meter.Meter, t *term.Term) bool {
	if t.Kind != term.Lambda {
		return false
	}
	for pending := []*term.Term{t.Left}; len(pending) > 0; m.Check() {
		part := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case part == nil:
		case part.Kind != term.Cons:
			pending = append(pending, part.Left, part.Right)
		case syntax.Mentions(m, part)[t.Atom.Name]:
			return true
		}
	}
	return false
}

// overSymbols returns x with each formula in it as a function of its symbols.
func (e *Engine) overSymbols(m *meter.Meter, x Expression) Expression {
	symbols := e.operandSymbols(m, x)
	if len(symbols) == 0 {
		return x
	}
	abstract := func(t *term.Term) *term.Term {
		var variables []string
		err := e.saving(func() {
			functions, _, _ := e.samplers(m, Expression{Term: t, Place: x.Place}, sampling.AsNumber)
			variables = variablesOf(functions)
		})
		if err != nil {
			panic(err)
		}
		if variables == nil {
			for _, symbol := range slices.Backward(symbols) {
				t = term.NewLambda(symbol, t)
			}
		}
		return t
	}
	items, _ := x.Term.Items()
	for i, item := range items {
		items[i] = abstract(item)
	}
	if items == nil {
		return Expression{Term: abstract(x.Term), Place: x.Place}
	}
	return Expression{Term: term.NewList(items...), Place: x.Place}
}

// operandSymbols returns, in alphabetical order, the undefined names that are operands
// in x, and no constants. A name that only stands alone is left: it is likelier a misspelt function.
func (e *Engine) operandSymbols(m *meter.Meter, x Expression) (free []*term.Atom) {
	symbols, isFree := map[string]*term.Atom{}, syntax.Mentions(m, x.Term)
	program := e.newProgram(m)
	program.LinkFunction(x)
	isSymbol := func(name string) bool {
		row := library.Public(name)
		isBuiltin := row != nil && !(row.MayBeSymbol && program.HasSymbol(name))
		return isFree[name] && e.definitions[name] == nil && !program.IsConstant(name) && !isBuiltin
	}
	for t := range terms.Nodes(x.Term) {
		m.Check()
		if t.Kind == term.Apply && t.Right.Kind == term.Var && isSymbol(t.Right.Atom.Name) {
			symbols[t.Right.Atom.Name] = t.Right.Atom
		}
	}
	for _, name := range slices.Sorted(maps.Keys(symbols)) {
		free = append(free, symbols[name])
	}
	return free
}
