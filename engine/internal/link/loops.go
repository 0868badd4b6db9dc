package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

var (
	asksForSlope = lookUp("deriv", "partial", "difff", "taylor")
	loops        = lookUp("map", "map2", "filter", "fold", "iterate", "times", "?")
)

// MayAskAtKink reports whether t names a function with a kink, and deriv, difff or taylor, but none of those
// in a loop. A table of slopes or a descent passes over a kink by chance, and the convention serves it.
func (p *Program) MayAskAtKink(t *term.Term) bool {
	hasKink := func(row *library.Row) bool { return row.Kink != "" && p.Uses(row) }
	if !slices.ContainsFunc(library.Rows, hasKink) {
		return false
	}
	type visit struct {
		*term.Term
		inLoop bool
	}
	var asks, asksInLoop bool
	seen := map[visit]bool{}
	var walk func(visit) bool
	walk = meter.Recursive(p.meter, func(v visit) bool {
		head, args := v.Spine()
		row := p.libraryRow(head)
		isUsers := head.Kind == term.Defined && row == nil
		isRecursive := isUsers && p.Def(head).Recursive
		switch {
		case slices.Contains(asksForSlope, row):
			asks, asksInLoop = true, asksInLoop || v.inLoop
		case isUsers:
			body := visit{p.Def(head).Body, v.inLoop || isRecursive}
			if !seen[body] {
				seen[body] = true
				walk(body)
			}
		case head.Kind == term.Lambda:
			walk(visit{head.Left, v.inLoop})
		case head.Kind == term.Cons:
			items, rest := head.Items()
			args = append(append(args, items...), rest)
		}
		for i, arg := range args {
			walk(visit{arg, v.inLoop || isRecursive || slices.Contains(loops, row) && i == slices.Index(row.Demands, library.Lazy)})
		}
		return true
	})
	walk(visit{t, false})
	return asks && !asksInLoop
}
