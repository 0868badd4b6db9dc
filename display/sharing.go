package display

import (
	"context"
	"iter"
	"strconv"
	"strings"

	"example.com/srl/display/internal/markup"
	"example.com/srl/engine"
	"example.com/srl/engine/term"
	"example.com/srl/internal/english"
	"example.com/srl/internal/private"
)

// stepTerm returns a cell that shows a step's term, with its redex marked and each shared part as ⟨…⟩₁.
func stepTerm(trace engine.Trace, step engine.Step) Cell {
	c := Term(step.Term, step.Redex)
	c.parts[0].shared = private.Of(&trace).Shared
	return c
}

// traceRemark returns the trace's remark, and what its brackets mean if it has any.
func traceRemark(trace engine.Trace) string {
	if len(private.Of(&trace).Shared) == 0 {
		return trace.Remark
	}
	return strings.TrimPrefix(trace.Remark+"; the copies of ⟨…⟩₁ are one term, reduced once for all", "; ")
}

// In the text of a term, a shared part stands between these, with its number and a colon first.
const beginShared, endShared = "\x01", "\x02"

// sharedSpans is markedSpans for a term with shared parts. Each of those is written first, and
// then stands in the rest as a name does, since its own brackets are all that it needs.
func sharedSpans(ctx context.Context, p part, printer term.Style) ([]markup.Span, error) {
	copies := map[*term.Term]*term.Term{}
	for t := range innermostFirst(p.term) {
		copies[t] = &term.Term{Kind: t.Kind, Atom: t.Atom, Left: copies[t.Left], Right: copies[t.Right]}
		if t == p.mark {
			printer.Mark = copies[t]
		}
		if p.shared[t] == 0 {
			continue
		}
		text, _, err := printer.Text(ctx, copies[t])
		if err != nil {
			return nil, err
		}
		number := strconv.Itoa(p.shared[t])
		copies[t] = term.NewVar(&term.Atom{Name: beginShared + number + ":⟨" + text + "⟩" + english.Subscript(number) + endShared})
	}
	text, _, err := printer.Text(ctx, copies[p.term])
	return splitShared(fencedSpans(text)), err
}

// innermostFirst yields each node of root once, after its children.
func innermostFirst(root *term.Term) iter.Seq[*term.Term] {
	return func(yield func(*term.Term) bool) {
		done := map[*term.Term]bool{nil: true}
		for path := []*term.Term{root}; len(path) > 0; {
			switch t := path[len(path)-1]; {
			case !done[t.Left]:
				path = append(path, t.Left)
			case !done[t.Right]:
				path = append(path, t.Right)
			default:
				done[t], path = true, path[:len(path)-1]
				if !yield(t) {
					return
				}
			}
		}
	}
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
