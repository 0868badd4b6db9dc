package engine

import (
	"context"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/nameless"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
	"example.com/srl/internal/private"
)

// A term of more nodes than this is too long for rows that explain it.
const largestExplained = 400

// Indices serves %debruijn. It gives x both with names and with de Bruijn's indices, whichever
// it was written with. It writes out the definitions that are not recursive, and reduces nothing.
func (p privateEngine) Indices(ctx context.Context, x Expression, indexing exchange.Indexing) (v exchange.Indices, err error) {
	e := p.Owner
	const mostPointers = 16
	err = e.metered(ctx, x.Place, func(m *meter.Meter) {
		named, calculus, notes := e.withNames(m, x, &indexing)
		program := e.newProgram(m)
		t, hasUnfolded := unfoldDefinitions(m, program, program.Link(named))
		v = exchange.Indices{
			Named: must(term.Readable(m.Context(), t)), Nameless: calculus.RemoveNames(t, nil), GivenNameless: named.Term != x.Term,
			Notation: e.Notation, Notes: append(notes, program.Notes()...),
		}
		if hasUnfolded {
			v.Written = x.Term
		}
		cut, isWhole := "the term is too large to show where each index points", false
		if isExplainable(m, t) {
			cut = "only the first variables have a row"
			v.Pointers, isWhole = calculus.Pointers(v.Named, mostPointers)
		}
		if isWhole {
			cut = ""
		}
		v.Remark = joinRemarks(calculus.Context(), cut)
	})
	return v, err
}

func isExplainable(m *meter.Meter, t *term.Term) bool {
	_, size, err := term.Size(m.Context(), t)
	return must(size, err) <= largestExplained
}

func joinRemarks(remarks ...string) string {
	return strings.Join(slices.DeleteFunc(remarks, func(remark string) bool { return remark == "" }), "; ")
}

// withNames returns x with names if it has indices, the calculus that will give it those
// indices again, and notes on how it was read. With no indexing it returns just x.
func (e *Engine) withNames(m *meter.Meter, x Expression, indexing *exchange.Indexing) (named Expression, calculus *nameless.Calculus, notes []string) {
	if indexing == nil {
		return x, nil, nil
	}
	for _, name := range indexing.Context {
		if e.definitions[name] != nil || private.MethodsOf(e).IsNeverASymbol(name) {
			panic(fault.New(fault.Usage, "the context cannot have %s, which is defined and so is no free variable", fault.Abridge(name)).
				Hinting("give --context another name in its place"))
		}
	}
	calculus = nameless.New(m, *indexing)
	if !calculus.IsNameless(x.Term) {
		return x, calculus, nil
	}
	isTaken := func(name string) bool { return e.definitions[name] != nil || library.Public(name) != nil }
	named = Expression{Term: calculus.RestoreNames(x, isTaken), Place: x.Place}
	if doubt := calculus.Doubt(x.Term); doubt != "" && indexing.Context == nil {
		notes = []string{doubt}
	}
	return named, calculus, notes
}

// unfoldDefinitions writes out true, false and the user's definitions, but for data and recursive ones.
func unfoldDefinitions(m *meter.Meter, program *link.Program, t *term.Term) (unfolded *term.Term, hasUnfolded bool) {
	var unfold func(*term.Term) *term.Term
	unfold = meter.Recursive(m, func(t *term.Term) *term.Term {
		switch {
		case t == nil:
			return nil
		case t.Kind != term.Defined:
			return &term.Term{Kind: t.Kind, Atom: t.Atom, Left: unfold(t.Left), Right: unfold(t.Right)}
		}
		d := program.Def(t)
		if d.Recursive || d.Packed != nil || d.Library && d.Row != library.True && d.Row != library.False {
			return t
		}
		hasUnfolded = true
		return unfold(d.Body)
	})
	unfolded = unfold(t)
	return unfolded, hasUnfolded
}

// withIndices rewrites a trace that has no α-steps, and gives each β- and η-step its shifts.
func withIndices(m *meter.Meter, calculus *nameless.Calculus, named Trace) Trace {
	trace := named
	trace.Steps, private.Of(&trace).Shared = nil, map[*term.Term]int{}
	for i, step := range named.Steps {
		var redex *term.Term
		step.Term = calculus.RemoveNames(step.Term, func(before, after *term.Term) {
			if before == step.Redex && redex == nil {
				redex = after
			}
			if number := private.Of(&named).Shared[before]; number > 0 {
				private.Of(&trace).Shared[after] = number
			}
		})
		step.Redex, private.Of(&step).Detail = redex, &exchange.StepDetail{}
		if i > 0 && trace.Steps[i-1].Number == step.Number-1 {
			private.Of(&step).Detail.Working = shifts(m, calculus, step.Rule, trace.Steps[i-1].Redex)
		}
		trace.Steps = append(trace.Steps, step)
	}
	trace.Remark = joinRemarks(named.Remark, calculus.Context())
	return trace
}

// shifts returns the working of a step. The redex is nil in a term whose repeated parts had to be named.
func shifts(m *meter.Meter, calculus *nameless.Calculus, rule string, redex *term.Term) []exchange.Working {
	switch {
	case rule != "β" && rule != "η":
		return nil
	case redex == nil || !isExplainable(m, redex):
		return []exchange.Working{{Comment: exchange.Phrase{{Text: "the shifts are too long to show"}}}}
	case rule == "η":
		return calculus.Eta(redex)
	}
	return calculus.Beta(redex)
}
