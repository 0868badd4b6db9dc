package display

import (
	"context"
	"strconv"
	"strings"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

// stepTerm returns a cell that shows a step's term, with its redex marked and each shared part as ⟨…⟩₁.
func stepTerm(trace engine.Trace, step engine.Step) Cell {
	c := Term(step.Term, step.Redex)
	c.parts[0].shared = trace.Shared
	return c
}

// traceRemark returns the trace's remark, and what its brackets mean if it has any.
func traceRemark(trace engine.Trace) string {
	if len(trace.Shared) == 0 {
		return trace.Remark
	}
	return strings.TrimPrefix(trace.Remark+"; the copies of ⟨…⟩₁ are one term, reduced once for all", "; ")
}

// In the text of a term, a shared part stands between these, with its number and a colon first.
const beginShared, endShared = "\x01", "\x02"

var subscript = strings.NewReplacer("0", "₀", "1", "₁", "2", "₂", "3", "₃", "4", "₄", "5", "₅", "6", "₆", "7", "₇", "8", "₈", "9", "₉")

// sharedSpans is markedSpans for a term with shared parts. Each of those is written first, and
// then stands in the rest as a name does, since its own brackets are all that it needs.
func sharedSpans(ctx context.Context, p part, printer term.Style) (spans []markup.Span, err error) {
	text := func(t *term.Term) (written string) {
		if err == nil {
			written, _, err = printer.Text(ctx, t)
		}
		return written
	}
	copies := map[*term.Term]*term.Term{nil: nil}
	var withNames func(*term.Term) *term.Term
	withNames = func(t *term.Term) *term.Term {
		if named, isKnown := copies[t]; isKnown {
			return named
		}
		named := &term.Term{Kind: t.Kind, Atom: t.Atom, Left: withNames(t.Left), Right: withNames(t.Right)}
		if t == p.mark {
			printer.Mark = named
		}
		if p.shared[t] > 0 {
			number := strconv.Itoa(p.shared[t])
			named = term.NewVar(&term.Atom{Name: beginShared + number + ":⟨" + text(named) + "⟩" + subscript.Replace(number) + endShared})
		}
		copies[t] = named
		return named
	}
	spans = splitShared(fencedSpans(text(withNames(p.term))))
	return spans, err
}

// splitShared parts the spans where a shared part begins or ends, and gives each the number of the innermost.
func splitShared(whole []markup.Span) (spans []markup.Span) {
	numbers := []int{0}
	for _, span := range whole {
		for rest := span.Text; rest != ""; {
			switch end := strings.IndexAny(rest+endShared, beginShared+endShared); {
			case end > 0:
				span.Text, span.Shared, rest = rest[:end], numbers[len(numbers)-1], rest[end:]
				spans = append(spans, span)
			case strings.HasPrefix(rest, endShared):
				numbers, rest = numbers[:len(numbers)-1], rest[1:]
			default:
				digits, after, _ := strings.Cut(rest[1:], ":")
				number, _ := strconv.Atoi(digits)
				numbers, rest = append(numbers, number), after
			}
		}
	}
	return spans
}
