package link

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/term"
)

// A primed name that the user has not defined may have an implied definition. So it
// unfolds in a trace, and depends on its stem, as any other definition would.
//
//	f(x) = x^3   implies   f' = deriv(f)      f'' = deriv(deriv(f))
//	y = x^3      implies   y' = diff(x, y)    y'' = diff(x, diff(x, y))

type primes struct {
	implied map[string]*syntax.Definition // nil for a name that has none
	// whySymbol has the note for a call of each primed name that stays a symbol, though its stem has a meaning.
	whySymbol map[string]string
}

var deriv = library.Lookup("deriv")

// stem returns name without as many primes as it takes to come to a definition, or else without any.
func (p *Program) stem(name string) string {
	for p.definitions[name] == nil && strings.HasSuffix(name, "'") {
		p.meter.Check()
		name = name[:len(name)-1]
	}
	return name
}

// definition returns the user's definition of a name, or the implied one, or nil.
func (p *Program) definition(name string) *syntax.Definition {
	if d := p.definitions[name]; d != nil || !strings.HasSuffix(name, "'") {
		return d
	}
	d, known := p.implied[name]
	if !known {
		d = p.imply(name)
		p.implied[name] = d
	}
	return d
}

// imply returns the definition of a primed name as a derivative of its stem, or nil.
func (p *Program) imply(name string) *syntax.Definition {
	stem := p.stem(name)
	operator, implied := Builtin(deriv), &syntax.Definition{Name: name}
	implied.Value.Term = term.NewVar(&term.Atom{Name: stem})
	if d := p.definitions[stem]; d != nil {
		implied.Place, implied.Value.Place = d.Place, d.Value.Place
		if p.isFormula(newJob(d.Value, nil), nil) {
			x := p.variableOf(d)
			if x == "" {
				p.whySymbol[name] = fmt.Sprintf("%s stays a symbol, since %s is no function, nor a formula in one variable; for a derivative, write diff(x, %[2]s)", name, stem)
				return nil
			}
			operator = term.NewApply(Builtin(library.Diff), term.NewVar(&term.Atom{Name: x}))
		}
	} else {
		row := library.Public(stem)
		if row == nil || row.Value != nil || row.TakesVariable() {
			return nil
		}
		implied.Value.Term = Builtin(row)
	}
	for range len(name) - len(stem) {
		implied.Value.Term = term.NewApply(operator, implied.Value.Term)
	}
	return implied
}

// variableOf returns the variable of the formula d: its only symbol, or x among several. It is
// empty if there is none, or if d mentions itself, as the differential equation y = x + y' does.
func (p *Program) variableOf(d *syntax.Definition) string {
	symbols, seen := map[string]bool{}, map[*syntax.Definition]bool{}
	for pending := []*syntax.Definition{d}; len(pending) > 0; pending = pending[1:] {
		for name := range syntax.Mentions(p.meter, p.WithRecursion(pending[0].Value).Term) {
			used := p.definitions[p.stem(name)]
			switch {
			case used == d:
				return ""
			case used != nil && !seen[used]:
				seen[used], pending = true, append(pending, used)
			case used == nil && library.Public(p.stem(name)) == nil && name != library.Pi.Name && name != library.E.Name:
				symbols[name] = true
			}
		}
	}
	switch {
	case symbols["x"]:
		return "x"
	case len(symbols) == 1:
		return slices.Collect(maps.Keys(symbols))[0]
	}
	return ""
}

// primed returns the term for a free name with an implied definition, or nil if it has none where it stands.
func (p *Program) primed(j job) *term.Term {
	name := j.Atom.Name
	if !strings.HasSuffix(name, "'") || p.hasBoundStem(j) || p.definition(name) == nil {
		return nil
	}
	p.differentiates = true
	e, stem := p.equation(p.definition(name)), p.stem(name)
	if p.definitions[stem] != nil {
		return p.refer(e, j.cut)
	}
	leaf := p.define(e, nil)
	if row := library.Public(stem); row.MayBeSymbol {
		p.occurrences[leaf] = &occurrence{name: name, row: row}
	}
	return leaf
}

// hasBoundStem reports whether j is f' under λf. It is a symbol there, or else renaming f would change the term.
func (p *Program) hasBoundStem(j job) bool {
	name, stem, bound := j.Atom.Name, p.stem(j.Atom.Name), ""
	for x, linked := range j.locals {
		if linked != nil && syntax.IsWritten(x) && strings.HasPrefix(name, x.Name) && strings.HasPrefix(x.Name, stem) {
			bound = max(bound, x.Name)
		}
	}
	if bound != "" && syntax.ArgumentsInBrackets(j.source, j.Term) > 0 {
		p.whySymbol[name] = fmt.Sprintf("%s stays a symbol, since %s is a parameter; its derivative is deriv(%[2]s)", name, bound)
	}
	return bound != ""
}
