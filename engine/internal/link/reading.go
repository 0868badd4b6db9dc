package link

import (
	"maps"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A new name, one whose row has MayBeSymbol, was a symbol in an earlier release. It is
// still one in a statement that uses it so. Such a name is linked as the built-in,
// and becomes a symbol in one of two ways:
//
//   - The text shows it: see evidence.go.
//   - A run shows it. The machine tells the Program, which amends the statement's
//     Reading, and the engine links and runs the statement again.

// A Reading gives, for each new name that is a symbol, the fewest arguments with which
// it is still the built-in. With 1 for mean, mean + mean([1, 2]) has both meanings.
type Reading map[*library.Row]int

func (r Reading) takeAsSymbol(row *library.Row, arguments int) { r[row] = max(r[row], arguments+1) }

// An occurrence is one use of a new name.
type occurrence struct {
	name      string // as it is written, which may be an alias
	row       *library.Row
	arguments int
	place     fault.Span
}

// isBeforeBracket reports whether the use is written as f is in f(x).
func (o *occurrence) isBeforeBracket() bool {
	return o.place.Source != nil && strings.HasPrefix(o.place.Source.Text[o.place.Start:], o.name+"(")
}

// newNames is what a Program knows of its new names.
type newNames struct {
	occurrences map[*term.Term]*occurrence // by linked leaf, which each use has to itself
	// started is what earlier runs of the statement have shown. To that, learnt
	// adds what this run shows, and reading what the text does.
	started, learnt, reading Reading
}

// NewWithReading returns an empty program that starts from what earlier runs of the
// statement have shown, and adds to learnt what its own run shows.
func NewWithReading(m *meter.Meter, definitions Definitions, learnt Reading) *Program {
	p := New(m, definitions)
	p.started, p.learnt, p.reading = maps.Clone(learnt), learnt, maps.Clone(learnt)
	return p
}

// newOccurrence returns the leaf for an occurrence of a new name. It is the built-in until readNewNames says otherwise.
func (p *Program) newOccurrence(name string, row *library.Row) *term.Term {
	leaf := new(*Builtin(row))
	p.occurrences[leaf] = &occurrence{name: name, row: row}
	return leaf
}

// makeSymbols turns the uses that the reading takes as symbols into those symbols.
func (p *Program) makeSymbols() {
	for leaf, o := range p.occurrences {
		if o.arguments < p.reading[o.row] {
			*leaf = *term.NewVar(p.Symbol(o.name))
		}
	}
}

// Misplaced is how a machine says that it found row, with too few arguments to act,
// where a number or a list should be. If the user wrote it so, it was meant as a symbol.
// Then the run fails at once, so that nothing computed with the wrong meaning is kept.
func (p *Program) Misplaced(row *library.Row, arguments int) {
	isWrittenSo := p.hasOccurrence(func(o *occurrence) bool { return o.row == row && o.arguments == arguments })
	if isWrittenSo && arguments >= p.started[row] {
		p.learnt.takeAsSymbol(row, arguments)
		panic(fault.New(fault.Evaluation, "the function %s stands where a number or a list should", row.Name))
	}
}

// Review looks in a normal form for a new built-in that does not come out as the symbol would:
//   - A derivative cannot reach into a function of lists, as in diff(x, norm(x)). An undefined function has the chain rule.
//   - A bare built-in has its row's name, where the user wrote an alias.
//
// Then it refuses a formula that is applied as a function.
func (p *Program) Review(normal *term.Term) {
	p.eachNewBuiltin(normal, func(row *library.Row, at part) {
		isBareAlias := func(o *occurrence) bool { return o.row == row && o.arguments == 0 && o.name != row.Name }
		switch {
		case at.isApplied && at.inDerivative && row.Partials == nil:
			p.learnt.takeAsSymbol(row, row.Arity())
		case !at.isApplied && p.hasOccurrence(isBareAlias):
			p.learnt.takeAsSymbol(row, 0)
		}
	})
	p.refuseAppliedFormulas(normal)
}

// ReviewFormula is for a normal form that must be a formula, in which a bare built-in is
// misplaced, unless it is the whole of what LinkFunction was given.
func (p *Program) ReviewFormula(normal *term.Term) {
	if p.resultIsApplied && normal.Kind == term.Builtin {
		return
	}
	p.eachNewBuiltin(normal, func(row *library.Row, at part) {
		if !at.isApplied {
			p.Misplaced(row, 0)
		}
	})
}

// A part is a term and where it stands in a normal form.
type part struct {
	*term.Term
	isApplied, inDerivative bool
}

// eachNewBuiltin visits the built-ins in t for which the program uses a new name.
func (p *Program) eachNewBuiltin(t *term.Term, visit func(*library.Row, part)) {
	used, seen := map[*library.Row]bool{}, map[part]bool{}
	for _, o := range p.occurrences {
		used[o.row] = true
	}
	for pending := []part{{Term: t}}; len(used) > 0 && len(pending) > 0; p.meter.Check() {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if at.Term == nil || seen[at] {
			continue
		}
		if at.Shared {
			seen[at] = true
		}
		if row := Row(at.Term); used[row] {
			visit(row, at)
		}
		left := part{at.Left, at.Kind == term.Apply, at.inDerivative}
		right := part{at.Right, false, at.inDerivative || isDerivative(at.Term)}
		pending = append(pending, left, right)
	}
}

// isDerivative reports whether t is ((diff)x)P or ((partial)i)F.
func isDerivative(t *term.Term) bool {
	if t.Kind != term.Apply || t.Left.Kind != term.Apply {
		return false
	}
	row := Row(t.Left.Left)
	return row == library.Diff || row == library.Partial
}

func (p *Program) hasOccurrence(test func(*occurrence) bool) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(p.occurrences)), test)
}

// IsSymbol reports whether x is the atom of a symbol or a constant, which no λ binds.
func (p *Program) IsSymbol(x *term.Atom) bool { return p.symbols[x.Name] == x || library.IsConstant(x) }

// HasSymbol reports whether the name is a symbol anywhere in the program.
func (p *Program) HasSymbol(name string) bool { return p.symbols[name] != nil }

// Calls reports whether the program applies the new name as the built-in.
func (p *Program) Calls(name string) bool {
	return p.hasOccurrence(func(o *occurrence) bool { return o.name == name && o.arguments >= max(p.reading[o.row], 1) })
}
