package syntax

import (
	"slices"

	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// The forms in this file become calls of the rows in library/sugar.go.

// library returns a row applied to args. No definition or λ of the user's can hide that row.
func (p *Parser) library(row string, at token, args ...*term.Term) *term.Term {
	return apply(position(at), p.builtin(row, at), args...)
}

func integer(i int) *term.Term { return term.NewNumber(num.Int(int64(i))) }

// list = "[" [ expression { "," expression } ] "]" | "[" expression clauses "]"
func (p *Parser) list() (list *term.Term) {
	open := p.next
	p.enclosed("]", func() {
		items := p.items("]", p.item)
		if len(items) == 1 && p.isWord(p.next, "for") {
			list = p.comprehension(items[0].Term)
		} else {
			list = listOf(open, items)
		}
	})
	return list
}

func listOf(at token, items []form) *term.Term {
	list := &term.Term{Kind: term.Nil}
	for _, item := range slices.Backward(items) {
		list = &term.Term{Kind: term.Cons, Pos: position(at), Left: item.Term, Right: list}
	}
	return list
}

// A clause is one "for" of a comprehension, with its conditions.
type clause struct {
	at     token
	params []pattern
	source *term.Term
}

// comprehension reads the clauses that follow body.
//
//	clauses = clause { clause }
//
//	[E for x in xs]               is   map(λx.E, xs)
//	[E for x in xs for y in ys]   is   concatenated(map(λx.[E for y in ys], xs))
func (p *Parser) comprehension(body *term.Term) *term.Term {
	p.inClause = true
	var clauses []clause
	for p.isWord(p.next, "for") {
		clauses = append(clauses, p.clause())
	}
	for i, c := range slices.Backward(clauses) {
		body = p.library("map", c.at, p.abstract(c.params, body), c.source)
		if i < len(clauses)-1 {
			body = p.library("concatenated", c.at, body)
		}
	}
	return body
}

// clause = "for" pattern "in" expression { "if" expression }
//
//	for x in xs if C if D   is   for x in filter(λx.and(C, D), xs)
func (p *Parser) clause() clause {
	const usage = "a comprehension is written [E for x in xs], or [E for [x, y] in pairs]"
	c := clause{at: p.take()}
	c.params = []pattern{p.pattern(usage)}
	if !p.next.is("in") {
		panic(p.unexpected(`"in"`).Hinting(usage))
	}
	p.take()
	c.source = p.item().Term
	if !p.next.is("if") {
		return c
	}
	first := p.take()
	test := p.item().Term
	for p.next.is("if") {
		next := p.take()
		test = p.library("and", next, test, p.item().Term)
	}
	c.source = p.library("filter", first, p.abstract(c.params, test), c.source)
	return c
}

// startsRange reports whether ".." starts at t. It is two tokens, because λx..5 is λx.0.5.
func (p *Parser) startsRange(t token) bool {
	r, _ := p.at(t.end)
	return p.Notation == term.SRL && t.is(".") && r == '.'
}

const rangeRow = "wholeNumbers"

// rangeFrom reads the rest of a range, whose first dot has been taken.
func (p *Parser) rangeFrom(from *term.Term, dot token) *term.Term {
	p.take()
	if p.next.is(".") && p.next.touches {
		panic(p.errorAt(dot.start, "a range has two dots").Hinting("write 1..n, which includes n"))
	}
	if p.next.is("]") || p.next.is(",") || p.next.is(")") {
		panic(p.unexpected("the end of the range").Hinting("v[2..-1] goes to the last item, and 1..inf is endless"))
	}
	to := p.operand(sum).Term
	if p.startsRange(p.next) {
		panic(p.errorAt(p.next.start, "a range has two ends, and no step").Hinting("for every other number, write 2*(1..n)"))
	}
	return p.library(rangeRow, dot, from, to)
}

// ends returns the two ends of a range, or nil if f is something else.
func (f form) ends() []*term.Term {
	if f.Kind == term.Apply && f.Left.Kind == term.Apply && f.Left.Left.IsBuiltin(rangeRow) {
		return []*term.Term{f.Left.Right, f.Right}
	}
	return nil
}

// indexed reads the indices that follow subject. Each goes one level into the lists, as in NumPy.
//
//	v[2]         is   (2)v
//	v[i]         is   itemsAt(i, v)
//	A[i, j]      is   cellsAt([i, j], λrow.row, A)
//	A[a..b, j]   is   map(λrow.row[j], itemsBetween(a, b, A))
func (p *Parser) indexed(subject *term.Term) *term.Term {
	open, indices := p.next, []form(nil)
	p.enclosed("]", func() { indices = p.items("]", p.index) })
	if indices == nil {
		panic(p.errorAt(open.start, "want an index in these brackets").Hinting("v[1] is the first item; to call f on the empty list, write f([])"))
	}
	// The next index applies to the term in this hole.
	for hole := &subject; len(indices) > 0; {
		first, used := indices[0], 1
		row := Unwritten("row")
		deeper := term.NewLambda(row, term.NewVar(row))
		switch ends := first.ends(); {
		case first.written == asLiteral && first.Atom.Value.Sign() > 0:
			*hole = apply(position(open), first.Term, *hole)
		case ends != nil && len(indices) == 1:
			*hole = p.library("itemsBetween", open, ends[0], ends[1], *hole)
		case ends != nil:
			*hole = p.library("map", open, deeper, p.library("itemsBetween", open, ends[0], ends[1], *hole))
			hole = &deeper.Left
		case len(indices) == 1:
			*hole = p.library("itemsAt", open, first.Term, *hole)
		default:
			for used < len(indices) && indices[used].ends() == nil {
				used++
			}
			*hole = p.library("cellsAt", open, listOf(open, indices[:used]), deeper, *hole)
			hole = &deeper.Left
		}
		indices = indices[used:]
	}
	return subject
}

// index reads an expression, but refuses Python's slices: 1:3 would apply 1 to 3.
func (p *Parser) index() (index form) {
	if !p.next.is(":") && !p.startsRange(p.next) {
		index = p.operand(disjunction)
	}
	if p.next.is(":") || index.Term == nil {
		panic(p.errorAt(p.next.start, "a slice is written with both its ends, as in v[2..4]").
			Hinting("items count from 1, and the last end is included: v[2..-1] drops the first item, and A[1..-1, j] is a column"))
	}
	return index
}
