package nameless

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// RemoveNames returns t with indices for its variables and braces round its numbers. Built-ins,
// definitions, π and the parts that a Let names keep their names. If made is not nil, it is
// called with each node of t's tree and what that became.
func (c *Calculus) RemoveNames(t *term.Term, made func(named, nameless *term.Term)) *term.Term {
	c.extend(c.newFreeVariables(t))
	levels := map[*term.Atom]int{} // the depth of the body of each λ that is open
	var walk func(scoped) *term.Term
	remove := func(s scoped) *term.Term {
		level, isBound := levels[s.Atom]
		switch {
		case s.Kind == term.Lambda:
			levels[s.Atom] = s.depth + 1
			body := walk(scoped{s.Left, s.depth + 1})
			levels[s.Atom] = level
			return term.NewLambda(anonymous, body)
		case s.Kind == term.Number:
			return leaf("{" + c.numberText(s.Term) + "}")
		case s.Kind != term.Var:
			return withChildren(s.Term, walk(scoped{s.Left, s.depth}), walk(scoped{s.Right, s.depth}))
		case isBound && level > 0:
			return c.variable(s.depth - level)
		}
		index, isFree := c.free[s.Atom.Name]
		if !isFree {
			return s.Term
		}
		return c.variable(s.depth + index)
	}
	walk = meter.Recursive(c.meter, func(s scoped) *term.Term {
		if s.Term == nil {
			return nil
		}
		nameless := remove(s)
		if made != nil {
			made(s.Term, nameless)
		}
		return nameless
	})
	return walk(scoped{Term: t})
}

func (c *Calculus) numberText(t *term.Term) string {
	text, _, err := term.Style{}.Text(c.meter.Context(), t)
	if err != nil {
		panic(err)
	}
	return text
}

// newFreeVariables returns those of t that the context lacks, in the order of the text.
func (c *Calculus) newFreeVariables(t *term.Term) (names []string) {
	open, seen := map[*term.Atom]int{}, map[string]bool{library.Pi.Name: true}
	var walk func(*term.Term) struct{}
	walk = meter.Recursive(c.meter, func(t *term.Term) (none struct{}) {
		switch {
		case t == nil:
		case t.Kind == term.Var:
			_, isKnown := c.free[t.Atom.Name]
			if open[t.Atom] == 0 && !isKnown && !seen[t.Atom.Name] {
				names, seen[t.Atom.Name] = append(names, t.Atom.Name), true
			}
		case t.Kind == term.Lambda || t.Kind == term.Let:
			open[t.Atom]++
			walk(t.Left)
			walk(t.Right)
			open[t.Atom]--
		default:
			walk(t.Left)
			walk(t.Right)
		}
		return none
	})
	walk(t)
	return names
}

// Context says which index each free variable has, or is "" if there is none.
func (c *Calculus) Context() string {
	const mostShown = 20
	names := slices.SortedFunc(maps.Keys(c.free), func(a, b string) int { return cmp.Compare(c.free[b], c.free[a]) })
	if names == nil {
		return ""
	}
	var entries []string
	if len(names) > mostShown {
		entries, names = []string{"…"}, names[len(names)-mostShown:]
	}
	for _, name := range names {
		entries = append(entries, name+" is "+c.numeral(c.free[name]))
	}
	return "free variables, outside every λ: " + strings.Join(entries, ", ")
}
