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
	if d := p.definitions[stem]; d != nil {
		implied.Place, implied.Value.Place = d.Place, d.Value.Place
		if p.isFormula(bodyOf(d, nil), nil) {
			x := p.variableOf(d)
			if x == "" {
				p.whySymbol[name] = fmt.Sprintf("%s stays a symbol, since %s is no function, nor a formula in one variable; for a derivative, write diff(x, %[2]s)", name, stem)
				return nil
			}
			operator = term.NewApply(Builtin(library.Diff), term.NewVar(&term.Atom{Name: x}))
		}
	} else if row := library.Public(stem); row == nil || row.Value != nil || row.TakesVariable() {
		return nil
	}
	implied.Value.Term = term.NewVar(&term.Atom{Name: stem})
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
		for name := range syntax.Mentions(p.meter, pending[0].Value.Term) {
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

// primed returns the term for a name with an implied definition, or nil if it is a symbol where it stands.
// That is so where a λ binds its stem, or else renaming that variable would change a term's meaning.
func (p *Program) primed(name string, s *scope) *term.Term {
	if !strings.HasSuffix(name, "'") {
		return nil
	}
	stem := p.stem(name)
	for x, linked := range s.locals {
		if linked != nil && syntax.IsWritten(x) && strings.HasPrefix(name, x.Name) && strings.HasPrefix(x.Name, stem) {
			p.whySymbol[name] = fmt.Sprintf("%s stays a symbol, since %s is a parameter; its derivative is deriv(%[2]s)", name, x.Name)
			return nil
		}
	}
	d := p.definition(name)
	if d == nil {
		return nil
	}
	if p.definitions[stem] != nil {
		p.differentiates = true
		return p.refer(p.equation(d), s.cut)
	}
	leaf := p.define(p.equation(d), nil)
	if row := library.Public(stem); row.MayBeSymbol {
		p.occurrences[leaf] = &occurrence{name: name, row: row}
	}
	p.differentiates = true
	return leaf
}

// DerivativeOf returns the name that a primed name is a derivative of, if it is one.
func (p *Program) DerivativeOf(name string) (stem string, ok bool) {
	return p.stem(name), p.definitions[name] == nil && p.definition(name) != nil
}
