package library

import (
	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// sugar is what the parser writes for patterns, indices, ranges and comprehensions. These rows
// demand nothing, and test for symbols themselves, so that a normal form has only names that users can write.
var sugar = []*Row{
	// It is 0 if xs has n items, or may have once its symbols are known. It evaluates no item.
	{Name: "misfit", Demands: []Demand{Lazy, Lazy}, Source: `λn.λxs.if atom(xs) then (if symbolic(xs) then 0 else 1) else
		let last = drop(n - 1, xs); wrong = if nil(last) then 1 else if nil(~(last)) then 0 else 1 in
		if symbolic(wrong) then 0 else wrong`},
	{Name: "unmatched", Source: `λn.λxs.if atom(xs) then noMatch([n]) else
		let count = extent(xs) in noMatch([n, if symbolic(count) then -n else count])`},
	{Name: "noMatch", Demands: oneLazy, Complains: noMatch},

	{Name: "itemAt", Source: `λi.λxs.if symbolic(i) then (if atom(xs) and not symbolic(xs) then noItemsIn([]) else (i)xs) else
		if i >= 0 then (i)xs else if i != floor(i) then (i)xs else
		let n = length(xs); k = n - (-1 - i) in if symbolic(k) or k > 0 then (k)xs else beforeFirst([i, n])`},
	complaint("noItemsIn", "only a list can have an index", "a call has round brackets: f(x)"),
	complaint("beforeFirst", tooShort, "v[-1] is the last item, and v[-length(v)] the first"),
	{Name: "itemsAt", Demands: []Demand{Lazy, Lazy}, Source: "λi.λxs.if atom(i) then itemAt(i, xs) else map(λk.itemsAt(k, xs), i)"},
	// f of the item that the indices lead to. Lists among them are paired by broadcasting, as in NumPy.
	{Name: "cellsAt", Source: `λindices.λf.λxs.if allAtoms(indices) then f(fold(λys.λi.itemsAt(i, ys), xs, indices)) else
		let common = fold(indexing, 0, indices) in
		map(λeach.cellsAt(each, f, xs), transpose(map(λi.indexing(i, common), indices)))`},
	{Name: "allAtoms", Source: "λxs.nil(xs) or atom(^(xs)) and allAtoms(~(xs))"},
	// The indices i, stretched to fit j. An error of broadcasting names this row.
	{Name: "indexing", Demands: []Demand{Lazy, Lazy}, Source: "λi.λj.if atom(i) and atom(j) then i else broadcast([indexing, i, j], i, j)"},
	// A slice stops where the list does, as in NumPy. Only an end that counts back needs the length.
	{Name: "itemsBetween", Source: `λa.λb.λxs.let first = startOfRange(a); last = endOfRange(b);
		skipped = if symbolic(first) or first > 0 then first - 1 else if first < 0 then length(xs) - -first else (0)xs in
		if not symbolic(last) and (last == -1 or last == inf) then drop(skipped, xs) else
		let front = take(if symbolic(last) or last >= 0 then last else length(xs) - (-1 - last), xs) in
		if nought(skipped) then front else drop(skipped, front)`},

	{Name: "wholeNumbers", Source: `λa.λb.let first = startOfRange(a); last = endOfRange(b) in
		if not symbolic(first) and not symbolic(last) then range(first, last) else
		if nought(first - 1) then iota(last) else
		if not symbolic(last) and last == inf then iterate(succ, first) else map(λk.k + (first - 1), iota(last - (first - 1)))`},
	{Name: "startOfRange", Source: `λa.if not atom(a) then listAsEnd([]) else if symbolic(a) then a else
		if abs(a) < inf and a == floor(a) then floor(a) else noStart([a])`},
	{Name: "endOfRange", Source: `λb.if not atom(b) then listAsEnd([]) else if symbolic(b) or b == inf then b else
		if abs(b) < inf then floor(b) else noEnd([b])`},
	complaint("listAsEnd", "a range wants a number at each end, got a list", "1..length(xs) counts the items of xs"),
	complaint("noStart", "a range starts at a whole number, got %s", "linspace(a, b, n) gives evenly spaced numbers"),
	complaint("noEnd", "a range cannot end at %s", "a..b is the whole numbers from a up to b"),

	{Name: "concatenated", Source: `λlists.if symbolic(lists) then fold(append, [], lists) else
		if nil(lists) then [] else append(^(lists), concatenated(~(lists)))`},
}

// The rows for which the fast machine has a shortcut.
var Misfit, ItemsAt = Lookup("misfit"), Lookup("itemsAt")

// noMatch has the length that a pattern wants, and the extent of what it got if that is a list.
func noMatch(details []*term.Term) *fault.Error {
	want, got := detailText(details[0])+" items", "no list"
	if details[0].Atom.Value.Is(1) {
		want = "1 item"
	}
	if len(details) > 1 {
		got = extentText(details[1])
	}
	return fault.New(fault.Evaluation, "the pattern wants a list of %s, got %s", want, got).
		Hinting("a pattern has a name for each item, or _ for one that it leaves out; f([x, y]) is called on one list")
}
