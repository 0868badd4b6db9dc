package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
	"example.com/srl/internal/terms"
)

// A free π or e is linked as a symbol. Once the whole program is known, the leaves that
// stand for a constant get library.Pi or library.E for their atom:
//
//	π                             everywhere
//	e^x, log(e), float(2*e)       where a book could mean nothing else
//	e                             everywhere, in a program that is exact or wants numbers
//
// A name that is called, as in π(n), is an undefined function. One that some diff takes
// as its variable is a symbol in the whole program.

type constants struct {
	keptSymbols    []string
	wantsNumbers   bool
	roundsRanges   bool
	constantLeaves []*term.Term // that were symbols
}

var pow, wholeNumbers = library.Lookup("pow"), library.Lookup("wholeNumbers")

// KeepSymbol makes a free name a plain symbol, even if it is defined, built in or a constant. Call it before anything is linked.
func (p *Program) KeepSymbol(name string) { p.keptSymbols = append(p.keptSymbols, name) }

// keepsSymbol reports whether j is the user's, and is a name that KeepSymbol was given.
func (p *Program) keepsSymbol(j job) bool {
	return !j.inLibrary && slices.Contains(p.keptSymbols, j.Atom.Name)
}

// WantNumbers makes a free e the constant everywhere, for a caller to whom a symbol is of no use. Call it before anything is linked.
func (p *Program) WantNumbers() { p.wantsNumbers = true }

// IsConstant reports whether the name stands for a constant anywhere in the program.
func (p *Program) IsConstant(name string) bool {
	return slices.ContainsFunc(p.constantLeaves, func(leaf *term.Term) bool { return leaf.Atom.Name == name })
}

// HasConstants reports whether arithmetic may meet π or e, or any other closed form.
func (p *Program) HasConstants() bool { return p.Exact || len(p.constantLeaves) > 0 }

// readConstants decides anew which leaves are constants, since a later expression may differentiate by one.
func (p *Program) readConstants() {
	for _, leaf := range p.constantLeaves {
		leaf.Atom = p.Symbol(leaf.Atom.Name)
	}
	p.constantLeaves = nil
	p.readConstant(library.Pi, true)
	p.readConstant(library.E, p.Exact || p.wantsNumbers)
	if p.HasConstants() && p.rows[wholeNumbers] != nil && !p.roundsRanges {
		p.roundRanges()
	}
}

// roundRanges lets a closed form be an end of a range, as in 1..2π. Any other program goes without
// this test, which would lengthen its traces.
func (p *Program) roundRanges() {
	const rounding = `λend.λa.if not symbolic(a) or symbolic(floor(a)) then end(a) else end(if a == floor(a) then floor(a) else float(a))`
	p.roundsRanges = true
	for _, name := range []string{"startOfRange", "endOfRange"} {
		end := p.Source(library.Lookup(name))
		end.Body = term.NewApply(p.Snippet(rounding), end.Body)
	}
}

func (p *Program) readConstant(constant *term.Atom, everywhere bool) {
	symbol := p.symbols[constant.Name]
	if symbol == nil || slices.Contains(p.keptSymbols, symbol.Name) || slices.Contains(p.differentiated, symbol) {
		return
	}
	called := map[*term.Term]bool{}
	var places []*term.Term
	p.eachCall(func(head *term.Term, args []*term.Term) {
		if head.Atom == symbol {
			called[head] = true
		}
		places = append(places, p.placesOfE(Row(head), args)...)
	})
	if everywhere {
		places = p.roots
	}
	for _, place := range places {
		p.contains(place, func(leaf *term.Term) bool {
			if leaf.Atom == symbol && !called[leaf] {
				leaf.Atom = constant
				p.constantLeaves = append(p.constantLeaves, leaf)
			}
			return false
		})
	}
}

// placesOfE returns the arguments of a call in which a free e is the constant.
func (p *Program) placesOfE(row *library.Row, args []*term.Term) []*term.Term {
	isCompound := func(t *term.Term) bool { return t.Kind != term.Var }
	switch row {
	case library.Expt, pow:
		if len(args) > 1 && !isCompound(args[0]) && !isWholeNumber(args[1]) {
			return args[:1]
		}
	case library.Log, logb:
		return slices.DeleteFunc(slices.Clone(args), isCompound)
	case library.Float:
		if !p.contains(args[0], p.isOpen) {
			return args[:1]
		}
	}
	return nil
}

// MergeE makes the symbol e the constant in a normal form that has both. They print alike,
// so whatever works on the result must take them for one: e^x/e is e^(x - 1).
func (p *Program) MergeE(normal *term.Term) {
	if !p.IsConstant(library.E.Name) {
		return
	}
	leaves := map[*term.Atom][]*term.Term{}
	for t := range terms.Nodes(normal) {
		p.meter.Check()
		if t.Kind == term.Var && t.Atom.Name == library.E.Name {
			leaves[t.Atom] = append(leaves[t.Atom], t)
		}
	}
	if leaves[library.E] == nil {
		return
	}
	for _, leaf := range leaves[p.Symbol(library.E.Name)] {
		leaf.Atom = library.E
	}
}

func isWholeNumber(t *term.Term) bool { return t.Kind == term.Number && t.Atom.Value.IsInteger() }

// isOpen reports whether a leaf is a definition, or a variable other than a free π or e.
func (p *Program) isOpen(leaf *term.Term) bool {
	if leaf.Kind != term.Var {
		return leaf.Kind == term.Defined
	}
	name := leaf.Atom.Name
	return !p.IsSymbol(leaf.Atom) || name != library.Pi.Name && name != library.E.Name
}
