package calculus

import (
	"slices"
	"strconv"

	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/exchange"
)

// Nobody would read a working beyond these bounds.
const (
	mostOperations = 120
	mostLines      = 24
)

// Work takes the derivatives in t, a rule to a line. The first line is t, and the last has no derivative.
func (b *Book) Work(t *term.Term) []exchange.SolutionLine {
	b.avoidLettersOf(t)
	lines := []exchange.SolutionLine{{Term: t}}
	for {
		last := &lines[len(lines)-1]
		last.Marks = b.derivativesIn(last.Term)
		switch {
		case last.Marks == nil:
			return lines
		case b.size(t) > mostOperations, len(lines) == mostLines:
			return append(lines, exchange.SolutionLine{Term: b.Differentiate(last.Term), Rule: "all the rules at once"})
		}
		next, marks := b.step(last.Term, last.Marks)
		last.Marks = marks
		lines = append(lines, next)
	}
}

// step applies one rule wherever it fits. The rules that take a formula apart go before those that finish a part.
func (b *Book) step(t *term.Term, pending []*term.Term) (next exchange.SolutionLine, marks []*term.Term) {
	rewritings := make([]rewriting, len(pending))
	for i, derivative := range pending {
		x, p := AsDerivative(derivative)
		rewritings[i] = b.variable(x).rewrite(p)
	}
	first := max(0, slices.IndexFunc(rewritings, func(r rewriting) bool { return b.derivativesIn(r.result) != nil }))
	results := map[*term.Term]*term.Term{}
	for i, r := range rewritings {
		// A line of the chain rule names one inner function.
		if r.rule == rewritings[first].rule && (r.where == nil || b.same(pending[i], pending[first])) {
			results[pending[i]], marks = r.result, append(marks, pending[i])
		}
	}
	var replace func(*term.Term) *term.Term
	replace = meter.Remembering(b.meter, func(t *term.Term) *term.Term {
		if results[t] != nil {
			return results[t]
		}
		return withoutBrackets(withParts(t, replace))
	})
	rewritten := markShared(b.meter, replace(neatened(b.meter, t)))
	return exchange.SolutionLine{Term: rewritten, Rule: rewritings[first].rule, Where: rewritings[first].where}, marks
}

func (b *Book) derivativesIn(t *term.Term) (found []*term.Term) {
	Visit(b.meter, t, func(t *term.Term) bool {
		x, _ := AsDerivative(t)
		if x != nil {
			found = append(found, t)
		}
		return x == nil
	})
	return found
}

// FollowedBy adds a line, unless it would repeat the last.
func (b *Book) FollowedBy(lines []exchange.SolutionLine, next exchange.SolutionLine) []exchange.SolutionLine {
	last := lines[len(lines)-1].Term
	// The fraction 3/4 and the division of 3 by 4 are two terms, which read alike.
	if b.same(last, next.Term) || next.Term.Kind == term.Number && formula.Excerpt(last) == next.Term.Atom.Value.String() {
		return lines
	}
	return append(lines, next)
}

// size counts the operations in t as it is written out.
func (b *Book) size(t *term.Term) float64 {
	_, operations := formula.Size(b.meter, t)
	return operations
}

func (b *Book) same(s, t *term.Term) bool {
	same, err := term.Equal(b.meter.Context(), s, t)
	if err != nil {
		panic(err)
	}
	return same
}

// avoidLettersOf keeps the names in t from being given to inner functions.
func (b *Book) avoidLettersOf(t *term.Term) {
	numbers, functions := Symbols(b.meter, t)
	for _, x := range slices.Concat(numbers, functions) {
		b.usedNames[x.Name] = true
	}
}

// spareLetter returns a name for inner function number i, which counts from 0.
func (b *Book) spareLetter(i int) *term.Atom {
	for n := 0; ; n++ {
		name := "u" + strconv.Itoa(n-2)
		if n < 3 {
			name = "uvw"[n : n+1]
		}
		switch {
		case b.usedNames[name]:
		case i == 0:
			return &term.Atom{Name: name}
		default:
			i--
		}
	}
}
