package calculus

import (
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Book applies the rules to the formulas of one statement.
type Book struct {
	// RateSuffix makes the name of a dependent's derivative. It is a prime unless it is changed.
	RateSuffix string

	meter     *meter.Meter
	table     *link.Program // links the entries of the table
	variables map[*term.Atom]*variable
	usedNames map[string]bool
	// rates has a key for each symbol that is a function of the variable. Its value is the derivative's symbol, once there is one.
	rates map[*term.Atom]*term.Atom
}

// New returns a book for which the dependents are functions of the variable, and every other symbol is constant.
func New(m *meter.Meter, dependents ...*term.Atom) *Book {
	b := &Book{
		RateSuffix: "'", meter: m, table: link.New(m, nil),
		variables: map[*term.Atom]*variable{}, usedNames: map[string]bool{}, rates: map[*term.Atom]*term.Atom{},
	}
	b.table.Exact = true
	for _, y := range dependents {
		b.rates[y] = nil
	}
	return b
}

// Rate returns the symbol y′ for a dependent y. It is a dependent too.
func (b *Book) Rate(y *term.Atom) *term.Atom {
	if b.rates[y] == nil {
		rate := &term.Atom{Name: y.Name + b.RateSuffix}
		b.rates[y], b.rates[rate] = rate, nil
	}
	return b.rates[y]
}

// A variable is what a derivative is taken by.
type variable struct {
	*term.Atom
	book *Book
	// changes reports whether a term depends on the variable.
	changes func(*term.Term) bool
}

func (b *Book) variable(x *term.Atom) *variable {
	if b.variables[x] != nil {
		return b.variables[x]
	}
	v := &variable{Atom: x, book: b}
	v.changes = meter.Remembering(b.meter, func(t *term.Term) bool {
		if t.Kind == term.Var {
			_, isDependent := b.rates[t.Atom]
			return t.Atom == x || isDependent
		}
		return t.Left != nil && v.changes(t.Left) || t.Right != nil && v.changes(t.Right)
	})
	b.variables[x] = v
	return v
}

func (v *variable) is(t *term.Term) bool { return t.Kind == term.Var && t.Atom == v.Atom }

func (v *variable) d(p *term.Term) *term.Term { return Derivative(v.Atom, p) }

// Differentiate returns t with all its derivatives taken, and not tidied. The work is linear in t's graph.
func (b *Book) Differentiate(t *term.Term) *term.Term {
	return b.differentiateWith(t, func(v *variable, p *term.Term) *term.Term { return v.rewrite(p).result })
}

// differentiateWith takes each derivative by the given rule.
func (b *Book) differentiateWith(t *term.Term, rule func(v *variable, p *term.Term) *term.Term) *term.Term {
	type derivative struct {
		x *term.Atom
		p *term.Term
	}
	taken := map[derivative]*term.Term{}
	var walk func(*term.Term) *term.Term
	walk = meter.Remembering(b.meter, func(t *term.Term) *term.Term {
		x, p := AsDerivative(t)
		if x == nil {
			return withParts(t, walk)
		}
		key := derivative{x, walk(p)}
		if taken[key] == nil {
			taken[key] = walk(rule(b.variable(x), key.p))
		}
		return taken[key]
	})
	return neatened(b.meter, markShared(b.meter, walk(t)))
}
