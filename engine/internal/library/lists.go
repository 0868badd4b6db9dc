package library

import "example.com/srl/engine/internal/fault"

var unequalLength = fault.New(fault.Evaluation, "two lists differ in length").Hinting("inner, transpose, jvp and vjp pair their lists item by item")

var lists = group("Lists",
	&Row{Name: "^", Usage: "(^)xs", Help: "The head: the first item of a list.", Example: "^[a, b, c]", Demands: []Demand{List}},
	&Row{Name: "~", Usage: "(~)xs", Help: "The tail: all items but the first.", Example: "~[a, b, c]", Demands: []Demand{List}},
	&Row{Name: "&", Usage: "((&)x)xs", Help: "The list xs with x in front. It evaluates neither, so a list may be endless.", Example: "&(a, [b, c])", Demands: []Demand{Lazy, Lazy}},
	&Row{Name: "list", Usage: "list(x)", Help: "The list of one item.", Example: "list(a)", Source: "λx.[x]"},
	&Row{Name: "pair", Usage: "pair(x, y)", Help: "The list of two items.", Example: "pair(a, b)", Source: "λx.λy.[x, y]"},
	&Row{Name: "append", Usage: "append(xs, ys)", Help: "The items of xs, then those of ys.", Example: "append([a, b], [c])", Demands: []Demand{List, Lazy},
		Source: "λxs.λys.if nil(xs) then ys else &(^(xs), append(~(xs), ys))"},
	&Row{Name: "inner", Usage: "inner(xs, ys)", Help: "The inner product. Where an item of ys is exactly 0, its partner is not evaluated.", Example: "inner([a, b], [2, 3])", Demands: []Demand{List, List},
		Source: "λxs.λys.innerFrom(0, xs, ys)"},
	&Row{Name: "innerFrom", Source: `λs.λxs.λys.if or(atom(xs), atom(ys)) then s + inner(xs, ys) else
		if nil(xs) then nil(ys)(s, unequal(xs)) else if nil(ys) then unequal(xs) else
		innerFrom(if nought(^(ys)) then s else s + ^(xs) * ^(ys), ~(xs), ~(ys))`},
	&Row{Name: "map", Usage: "map(f, xs)", Help: "f of each item.", Example: "map(λx.x*x, [1, 2, 3])", Demands: []Demand{Lazy, List},
		Source: "λf.λxs.if nil(xs) then [] else &(f(^(xs)), map(f, ~(xs)))"},
	&Row{Name: "map2", Usage: "map2(f, xs, ys)", Help: "f of the items of two lists, side by side, until one ends.", Example: "map2(+, [1, 2], [10, 20])", Demands: []Demand{Lazy, List, List},
		Source: "λf.λxs.λys.if nil(xs) then [] else if nil(ys) then [] else &(f(^(xs), ^(ys)), map2(f, ~(xs), ~(ys)))"},
	&Row{Name: "filter", Usage: "filter(p, xs)", Help: "The items for which p is true.", Example: "filter(λx.x > 1, [1, 2, 3])", Demands: []Demand{Lazy, List},
		Source: "λp.λxs.if nil(xs) then [] else if p(^(xs)) then &(^(xs), filter(p, ~(xs))) else filter(p, ~(xs))"},
	&Row{Name: "fold", Usage: "fold(f, start, xs)", Help: "Combines the items from the left: f(f(start, x1), x2) and so on.", Example: "fold(f, s, [a, b])", Demands: []Demand{Lazy, Lazy, List},
		Source: "λf.λs.λxs.if nil(xs) then s else fold(f, f(s, ^(xs)), ~(xs))"},
	&Row{Name: "sum", Usage: "sum(xs)", Help: "The sum of the items.", Example: "sum([1, 2, 3])", Demands: []Demand{List}, Source: "λxs.fold(+, 0, xs)"},
	&Row{Name: "product", Usage: "product(xs)", Help: "The product of the items.", Example: "product([2, 3, 4])", Demands: []Demand{List}, Source: "λxs.fold(*, 1, xs)"},
	&Row{Name: "length", Usage: "length(xs)", Help: "The number of items.", Example: "length([a, b, c])", Demands: []Demand{List}, Source: "λxs.fold(λn.λx.n + 1, 0, xs)"},
	&Row{Name: "reverse", Usage: "reverse(xs)", Help: "The items, last first.", Example: "reverse([a, b, c])", Demands: []Demand{List}, Source: "λxs.fold(λys.λx.&(x, ys), [], xs)"},
	&Row{Name: "take", Usage: "take(n, xs)", Help: "The first n items, or all if there are fewer.", Example: "take(2, [a, b, c])", Demands: []Demand{Count, List},
		Source: "λn.λxs.if n <= 0 then [] else if nil(xs) then [] else &(^(xs), if n == 1 then [] else take(n - 1, ~(xs)))"},
	&Row{Name: "drop", Usage: "drop(n, xs)", Help: "All but the first n items.", Example: "drop(2, [a, b, c])", Demands: []Demand{Count, List},
		Source: "λn.λxs.if n <= 0 then xs else if nil(xs) then [] else drop(n - 1, ~(xs))"},
	&Row{Name: "iota", Usage: "iota(n)", Help: "The list 1, 2, …, n.", Example: "iota(4)", Demands: []Demand{Count}, Source: "λn.range(1, n)"},
	&Row{Name: "range", Demands: twoNumbers, Source: "λi.λn.if i > n then [] else &(i, range(i + 1, n))"},
	&Row{Name: "iterate", Usage: "iterate(f, x)", Help: "The endless list x, f(x), f(f(x)), …", Example: "take(4, iterate(λx.2*x, 1))", Demands: []Demand{Lazy, Lazy},
		Source: "λf.λx.&(x, iterate(f, f(x)))"},
	&Row{Name: "transpose", Usage: "transpose(rows)", Help: "The columns of a list of rows.", Example: "transpose([[1, 2], [3, 4]])", Demands: []Demand{List},
		Source: `λrows.if nil(rows) then [] else
			fold(λcolumns.λrow.map2(&, matching(row, columns), columns), map(λx.[], ^(rows)), reverse(rows))`},
	// xs, if it is as long as ys. While that depends on a symbol, mismatch waits and does not fail.
	&Row{Name: "matching", Source: "λxs.λys.let excess = length(xs) - length(ys) in if excess == 0 then xs else mismatch(excess)"},
	&Row{Name: "mismatch", Demands: oneNumber, Fails: unequalLength},
	// Is it no list? Is it exactly 0? Neither test is ever left undecided: a symbol is an atom and not nought.
	&Row{Name: "atom", Demands: []Demand{Lazy}},
	&Row{Name: "nought", Demands: []Demand{Lazy}},
	// Does it depend on a symbol? That is never left undecided either.
	&Row{Name: "symbolic", Demands: []Demand{Lazy}},
	&Row{Name: "unequal", Demands: []Demand{Lazy}, Fails: unequalLength},
)

var combining = group("Combining",
	&Row{Name: "comp", Usage: "comp(f, g)", Help: "The composition: g, then f.", Example: "comp(f, g)(x)", Source: "λf.λg.λx.f(g(x))"},
	&Row{Name: "times", Usage: "times(n, f)", Help: "The function that applies f n times.", Example: "times(3, f)(x)", Demands: []Demand{Count, Lazy},
		Source: "λn.λf.λx.if n <= 0 then x else times(n - 1, f, f(x))"},
	&Row{Name: "?", Usage: "(?)E", Help: "The fixed-point combinator: (?)E reduces to (E)(?)E.", Example: "((?)λf.λn.if n == 0 then 1 else n*f(n - 1))5", Demands: []Demand{Lazy}},
)
