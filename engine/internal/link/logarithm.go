package link

import (
	"strings"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// A built-in takes a fixed number of arguments, and log takes one, so that
// map(log, xs) works. Where it is plainly given two, it stands for logb.

var logb, map2 = library.Lookup("logb"), library.Lookup("map2")

// withBase returns the job's term, with logb for log if that is log(x, base) or map2(log).
func (p *Program) withBase(j job) *term.Term {
	if j.Kind != term.Apply {
		return j.Term
	}
	f, last := j.Left, j.Right
	switch {
	case p.means(job{f, j.scope}, map2) && p.means(job{last, j.scope}, library.Log):
		last = Builtin(logb)
	case f.Kind == term.Apply && p.means(job{f.Left, j.scope}, library.Log) && !isCalledTwice(job{f.Left, j.scope}):
		f = &term.Term{Kind: term.Apply, Pos: f.Pos, Left: Builtin(logb), Right: f.Right}
	default:
		return j.Term
	}
	return &term.Term{Kind: term.Apply, Pos: j.Pos, Left: f, Right: last}
}

// means reports whether j is a name for that row, which nothing hides.
func (p *Program) means(j job, row *library.Row) bool {
	if j.Kind != term.Var || library.Lookup(j.Atom.Name) != row {
		return false
	}
	isDefined := !j.inLibrary && p.definitions[j.Atom.Name] != nil
	return !isDefined && !p.keepsSymbol(j) && j.locals[j.Atom] == nil && j.cut.variable(j.Atom.Name) == nil
}

// isCalledTwice reports whether a name is written as in log(x)(1 + x), which lacks
// a * and has no base. Only the text tells that from log(x, 1 + x).
func isCalledTwice(name job) bool {
	end := int(name.Pos) - 1 + len(name.Atom.Name)
	if name.source == nil || end > len(name.source.Text) {
		return false
	}
	text, depth := name.source.Text[end:], 0
	for i, r := range text {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth <= 0 {
			return i > 0 && strings.HasPrefix(text[i:], ")(")
		}
	}
	return false
}
