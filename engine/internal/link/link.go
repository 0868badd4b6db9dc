// Package link gives the names of a parsed statement their meaning, and gathers
// the definitions that it needs. Every machine starts from a linked Program.
//
// In a linked term each λ has an atom of its own, and each symbol has one atom.
// So a λ cannot capture a symbol, whatever they are called.
package link

import (
	"slices"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Definitions are the user's latest equations, by name.
type Definitions map[string]*syntax.Definition

// A Def is a linked definition, the user's or the library's.
type Def struct {
	Atom      *term.Atom // of the Defined terms that refer to it
	Body      *term.Term
	Recursive bool
	Library   bool
	Row       *library.Row // if it is the library's
	Place     fault.Span
	// Packed is set for data, whose Body is a mere placeholder: see Program.Term.
	Packed *Packed

	equation *equation
}

// A Program holds what the terms of one statement refer to.
type Program struct {
	// Exact, if set before anything is linked, asks for closed forms: exact numbers give no float.
	Exact bool
	// ExactDecimals, likewise, reads the 0.1 that a user typed as 1/10.
	ExactDecimals bool
	decimals      []num.Number // that were so read

	meter       *meter.Meter
	definitions Definitions
	equations   map[*syntax.Definition]*equation
	defs        map[*term.Atom]*Def
	rows        map[*library.Row]*Def
	linked      map[variant]*Def
	waiting     []func() // bodies still to link
	symbols     map[string]*term.Atom
	places      []fault.Span
	onIntegers  map[int32]bool // the places of arithmetic that takes no lists
	roots       []*term.Term   // all of the user's linked terms
	// differentiated lists the symbols that some diff takes as its variable.
	differentiated []*term.Atom
	differentiates bool
	guardsFormulas bool
	uses           uses
	lets           lets
	// resultIsApplied is set if the caller will apply what a linked term comes to.
	resultIsApplied bool
	link            func(job) *term.Term
	// differentiatesEquation is set if some diff is given an equation.
	differentiatesEquation bool
	letNotes
	primes
	components
	newNames
	constants
}

// A job is a parsed term and the scope in which it stands.
type job struct {
	*term.Term
	*scope
}

type scope struct {
	source    *fault.Source             // nil if the term has no text
	inLibrary bool                      // The library's own terms ignore the user's definitions.
	locals    map[*term.Atom]*term.Atom // from parsed to linked
	cut       *cut                      // the innermost diff by a global name, or nil
}

// New returns an empty program.
func New(m *meter.Meter, definitions Definitions) *Program {
	p := &Program{
		meter: m, definitions: definitions, places: []fault.Span{{}},
		equations: map[*syntax.Definition]*equation{}, defs: map[*term.Atom]*Def{}, rows: map[*library.Row]*Def{},
		linked: map[variant]*Def{}, symbols: map[string]*term.Atom{}, onIntegers: map[int32]bool{},
		newNames: newNames{occurrences: map[*term.Term]*occurrence{}, learnt: Reading{}, reading: Reading{}},
	}
	p.primes = primes{implied: map[string]*syntax.Definition{}, whySymbol: map[string]string{}}
	p.link = meter.Recursive(m, p.linkTerm)
	p.visit = meter.Recursive(m, p.findComponent)
	return p
}

// Link returns the meaning of e. Link every expression before a machine starts.
func (p *Program) Link(e syntax.Expression) *term.Term { return p.LinkAll(e)[0] }

// LinkAll links expressions that are to be compared, so a new name has one meaning in them all.
func (p *Program) LinkAll(expressions ...syntax.Expression) (linked []*term.Term) {
	for _, e := range expressions {
		e.Term = AsParsed(p.meter, e.Term)
		t := p.linkBody(e, nil)
		linked, p.roots = append(linked, t), append(p.roots, t)
		p.finish()
	}
	p.readNewNames()
	p.readConstants()
	if p.Differentiates() {
		p.eachApplication(p.refuseFormulaAsFunction)
	}
	return linked
}

// LinkFunction is Link for an expression whose value, or its items, the caller will apply.
func (p *Program) LinkFunction(e syntax.Expression) *term.Term {
	p.resultIsApplied = true
	return p.Link(e)
}

// Def returns the definition that a Defined term stands for.
func (p *Program) Def(t *term.Term) *Def { return p.defs[t.Atom] }

// Differentiates reports whether the user's terms name a derivative.
func (p *Program) Differentiates() bool {
	return p.differentiates || p.hasOccurrence(func(o *occurrence) bool { return o.row.Differentiates() && o.arguments >= p.reading[o.row] })
}

// Place returns the place that a linked term's Pos stands for.
func (p *Program) Place(pos int32) fault.Span { return p.places[pos] }

// Symbol returns the atom of the symbol of that name.
func (p *Program) Symbol(name string) *term.Atom {
	if p.symbols[name] == nil {
		p.symbols[name] = &term.Atom{Name: name}
	}
	return p.symbols[name]
}

func (p *Program) finish() {
	for len(p.waiting) > 0 {
		next := p.waiting[0]
		p.waiting = p.waiting[1:]
		next()
	}
}

func (p *Program) linkBody(e syntax.Expression, c *cut) *term.Term {
	return p.link(newJob(p.WithRecursion(e), c))
}

// newJob returns e under the cuts c, and under no λ.
func newJob(e syntax.Expression, c *cut) job {
	return job{e.Term, &scope{source: e.Place.Source, locals: map[*term.Atom]*term.Atom{}, cut: c}}
}

// position returns the Pos of j's linked term. A term that was not read from its source may have none.
func (p *Program) position(j job) int32 {
	if j.source == nil || j.Pos <= 0 || int(j.Pos) > len(j.source.Text) {
		return 0
	}
	offset := int(j.Pos - 1)
	p.places = append(p.places, fault.Span{Source: j.source, Start: offset, End: offset})
	return int32(len(p.places) - 1)
}

// linkTerm copies lists and applications in a loop, since a million calls would fill the memory.
func (p *Program) linkTerm(j job) (linked *term.Term) {
	type hole struct {
		into **term.Term
		from *term.Term
	}
	for holes := append(make([]hole, 0, 4), hole{&linked, j.Term}); len(holes) > 0; p.meter.Check() {
		h := holes[len(holes)-1]
		holes, j.Term = holes[:len(holes)-1], h.from
		j.Term = p.withBase(j)
		if call := p.differentiator(j); call != nil {
			*h.into = p.linkDiff(call, j)
		} else if j.Right == nil {
			*h.into = p.linkLeafOrLambda(j)
		} else {
			t := &term.Term{Kind: j.Kind, Pos: p.position(j)}
			p.markIfOnIntegers(j.Term, t.Pos)
			*h.into, holes = t, append(holes, hole{&t.Right, j.Right}, hole{&t.Left, j.Left})
		}
	}
	return linked
}

func (p *Program) linkLeafOrLambda(j job) *term.Term {
	switch j.Kind {
	case term.Var:
		if x := j.locals[j.Atom]; x != nil {
			return term.NewVar(x)
		}
		t := p.global(j)
		if o := p.occurrences[t]; o != nil {
			o.place = p.Place(p.position(j))
		}
		if t.Kind == term.Builtin && library.Lookup(t.Atom.Name).TakesVariable() {
			panic(fault.New(fault.Evaluation, "%s needs its variable and its formula where it stands", t.Atom.Name).
				Hinting("write %s(x, P); for the derivative of a function, write deriv(f)", t.Atom.Name).At(p.Place(p.position(j))))
		}
		return t
	case term.Lambda:
		x, outer := &term.Atom{Name: j.Atom.Name}, j.locals[j.Atom]
		j.locals[j.Atom] = x
		body := p.link(job{j.Left, j.scope})
		j.locals[j.Atom] = outer
		return term.NewLambda(x, body)
	case term.Number:
		return p.number(j)
	case term.Builtin:
		row := library.Lookup(j.Atom.Name)
		if row == nil {
			panic(fault.New(fault.Usage, "there is no built-in named %s", fault.Abridge(j.Atom.Name)))
		}
		return p.builtin(row)
	}
	return j.Term
}

// global returns the meaning of a name that no λ binds.
func (p *Program) global(j job) *term.Term {
	name, s := j.Atom.Name, j.scope
	if s.inLibrary {
		return p.builtin(library.Lookup(name))
	}
	if x := s.cut.variable(name); x != nil {
		return term.NewVar(x)
	}
	if slices.Contains(p.keptSymbols, name) {
		return term.NewVar(p.Symbol(name))
	}
	if d := p.definitions[name]; d != nil {
		return p.refer(p.equation(d), s.cut)
	}
	if t := p.primed(j); t != nil {
		return t
	}
	row := library.Public(name)
	switch {
	case row == nil:
		return term.NewVar(p.Symbol(name))
	case row.MayBeSymbol:
		return p.newOccurrence(name, row)
	}
	p.differentiates = p.differentiates || row.Differentiates()
	return p.builtin(row)
}

// define returns the Def of an equation under the variables of c, linking its body later.
func (p *Program) define(e *equation, c *cut) *term.Term {
	key := variant{e, c.names()}
	d := p.linked[key]
	if d == nil {
		d = &Def{Atom: &term.Atom{Name: e.Name}, Recursive: e.component.recursive, Place: e.Place, equation: e}
		d.Packed = syntax.PackedIn(e.Definition)
		p.linked[key], p.defs[d.Atom] = d, d
		p.waiting = append(p.waiting, func() {
			d.Body = p.linkLifted(e, c)
			p.roots = append(p.roots, d.Body)
		})
	}
	return &term.Term{Kind: term.Defined, Atom: d.Atom}
}
