package library

import (
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/internal/random"
	"example.com/srl/engine/num"
)

// A vector is a list, and a matrix is a list of rows. The definitions in this file
// and in algebra.go are what each name means. The fast machine has quicker ways for floats.

// broadcasting is arithmetic on lists. A machine rewrites f(a, b), where a or b is a list, to
// broadcast([f, a, b], a, b), and f(a) to map(f, a). The first argument serves the error message.
var broadcasting = []*Row{
	{Name: "broadcast", Demands: []Demand{Lazy, Lazy, Lazy}, Source: `λcall.λa.λb.let f = ^(call) in
		if atom(a) then (if atom(b) then f(a, b) else map(f(a), b)) else
		if atom(b) then map(λx.f(x, b), a) else
		let excess = depth(a) - depth(b) in
		if excess > 0 then map(λx.broadcast(call, x, b), a) else
		if excess < 0 then map(broadcast(call, a), b) else pairOrStretch(call, a, b)`},
	// The first item does not wait to learn whether a list has only one. So a stream may be defined by its own tail.
	{Name: "pairOrStretch", Source: `λcall.λa.λb.
		if nil(a) then (if nil(drop(1, b)) then [] else unpairedIn(call, a, b)) else
		if nil(b) then (if nil(~(a)) then [] else unpairedIn(call, a, b)) else
		&(broadcast(call, ^(a), ^(b)),
			if nil(~(a)) then map(broadcast(call, ^(a)), ~(b)) else
			if nil(~(b)) then map(λx.broadcast(call, x, ^(b)), ~(a)) else pairUp([call, a, b], ~(a), ~(b)))`},
	{Name: "pairUp", Demands: []Demand{Lazy, List, List}, Source: `λlists.λxs.λys.
		let failure = unpairedIn((1)lists, (2)lists, (3)lists) in
		if nil(xs) then nil(ys)([], failure) else if nil(ys) then failure else
		&(broadcast(^(lists), ^(xs), ^(ys)), pairUp(lists, ~(xs), ~(ys)))`},
	{Name: "unpairedIn", Source: "λcall.λa.λb.unpaired([^(call), extent(a), extent(b), outline((2)call), outline((3)call)])"},
	{Name: "unpaired", Demands: oneLazy, Complains: unpaired},
	{Name: "depth", Demands: oneLazy, Source: "λx.if atom(x) then 0 else if nil(x) then 1 else 1 + depth(^(x))"},
	// The length and the shape for a message. They give up on a list that may be endless, with a negative count.
	{Name: "extent", Demands: oneList, Source: "λxs.let n = length(take(10001, xs)) in if n > 10000 then -10000 else n"},
	{Name: "outline", Source: "λx.if atom(x) then [] else if nil(x) then [0] else &(extent(x), outline(^(x)))"},
}

// drawn is the helper that gives number k of a seed's random sequence.
func drawn(name string, draw func(seed, k int64) float64) *Row {
	return &Row{Name: name, Demands: twoNumbers, Partials: []string{"0", "0"},
		Compute: func(_ *meter.Meter, seed, k num.Number) num.Number { return num.Float(draw(whole(seed), whole(k))) }}
}

// affordable returns the count of a list's numbers, unless even their floats would pass the memory limit.
func affordable(m *meter.Meter, count, _ num.Number) num.Number {
	const bytesPerFloat = 8
	if limit := m.Limits().Memory; limit > 0 && bytesPerFloat*count.Float64() > float64(limit) {
		panic(TooManyNumbers(Numeral(count), limit))
	}
	return count
}

var making = group("Making vectors and matrices", added(
	&Row{Name: "zeros", Usage: "zeros(shape)", Help: "A vector or a matrix of zeros. A shape is n, or [rows, columns].", Example: "zeros([2, 3])", Demands: oneTree,
		Source: "λshape.filled(0, axes(zeros, shape))"},
	&Row{Name: "ones", Usage: "ones(shape)", Help: "A vector or a matrix of ones.", Example: "ones(3)", Demands: oneTree,
		Source: "λshape.filled(1, axes(ones, shape))"},
	&Row{Name: "filled", Source: "λx.λaxes.if nil(axes) then x else map(λi.filled(x, ~(axes)), iota(^(axes)))"},
	// A shape as a list of lengths, for the function f.
	&Row{Name: "axes", Source: `λf.λshape.let lengths = flatten(shape); wrong = filter(λn.or(n < 0, n != floor(n)), lengths) in
		if symbolic(sum(lengths)) then lengths else
		if nil(wrong) then (if affordable(product(lengths)) >= 0 then map(floor, lengths) else []) else noLength([f, ^(wrong)])`},
	&Row{Name: "affordable", Demands: oneNumber, Compute: affordable, Partials: []string{"0"}},
	complaint("noLength", "%s wants a shape made of whole numbers from 0 up, got %s", "a shape is n, or [rows, columns]; in reshape it comes first"),
	&Row{Name: "eye", Usage: "eye(n)", Help: "The identity matrix.", Example: "eye(2)", Demands: []Demand{Count},
		Source: "λn.let indices = iota(^(axes(eye, [n, n]))) in map(λi.map(λj.if i == j then 1 else 0, indices), indices)"},
	&Row{Name: "linspace", Usage: "linspace(a, b, n)", Help: "n evenly spaced numbers from a to b. They are exact if a and b are.", Example: "linspace(0.0, 1.0, 5)", Demands: []Demand{Lazy, Lazy, Count},
		Source: `λa.λb.λn.let count = ^(axes(linspace, n)); step = (b - a)/(count - 1) in
			map(λk.if k == 1 then a else if k == count then b else a + (k - 1)*step, iota(count))`},
	&Row{Name: "diag", Usage: "diag(xs)", Help: "The matrix with the vector xs on its diagonal, or the diagonal of the matrix xs.", Example: "diag([a, b])", Demands: oneList,
		Source: `λxs.if depth(xs) > 1 then diagonal(xs) else
			let indices = iota(length(xs)) in map2(λi.λx.map(λj.if i == j then x else 0, indices), indices, xs)`},
	&Row{Name: "diagonal", Demands: oneList, Source: "λrows.if nil(rows) then [] else if nil(^(rows)) then [] else &(^(^(rows)), diagonal(map(drop(1), ~(rows))))"},
	&Row{Name: "reshape", Usage: "reshape(shape, xs)", Help: "The numbers of xs in that shape, row by row. One length may be -1, for whatever fits.", Example: "reshape([2, 3], iota(6))", Demands: []Demand{Tree, Tree},
		Source: `λshape.λxs.let numbers = flatten(xs); count = length(numbers); given = flatten(shape) in
			if symbolic(sum(given)) then cut(given, numbers) else
			let others = product(axes(reshape, filter(λn.n != -1, given))) in
			let lengths = map(λn.if n == -1 then div(count, max(others, 1)) else floor(n), given) in
			if and(product(lengths) == count, length(filter(λn.n == -1, given)) < 2) then cut(lengths, numbers)
			else unshapely([outline(xs), count, given])`},
	&Row{Name: "unshapely", Demands: oneLazy, Complains: unshapely},
	&Row{Name: "cut", Source: `λlengths.λxs.if nil(lengths) then ^(xs) else if nil(~(lengths)) then xs else
		map(cut(~(lengths)), chunks(^(lengths), product(~(lengths)), xs))`},
	&Row{Name: "chunks", Demands: []Demand{Count, Count, List}, Source: "λn.λsize.λxs.if n == 0 then [] else &(take(size, xs), chunks(n - 1, size, drop(size, xs)))"},
	&Row{Name: "flatten", Usage: "flatten(xs)", Help: "All the numbers of xs as one list, row by row.", Example: "flatten([[1, 2], [3, [4]]])", Demands: oneTree, Source: "λx.leavesBefore(x, [])"},
	&Row{Name: "leavesBefore", Source: "λx.λrest.if atom(x) then &(x, rest) else itemsBefore(x, rest)"},
	&Row{Name: "itemsBefore", Demands: []Demand{List, Lazy}, Source: "λxs.λrest.if nil(xs) then rest else leavesBefore(^(xs), itemsBefore(~(xs), rest))"},
	&Row{Name: "shape", Usage: "shape(xs)", Help: "The length of xs, of its first item, and so on: [rows, columns] for a matrix.", Example: "shape([[1, 2, 3], [4, 5, 6]])", Demands: oneTree,
		Source: "λx.lengths(x)"},
	&Row{Name: "lengths", Source: "λx.if atom(x) then [] else if nil(x) then [0] else &(length(x), lengths(^(x)))"},

	&Row{Name: "rand", Usage: "rand(seed, shape)", Help: "Random floats, uniform from 0 up to 1. The same seed gives the same numbers, on every platform.", Example: "rand(1, 2)", Demands: []Demand{Count, Tree},
		Source: "λseed.λshape.draws(uniformDraw(seed), axes(rand, shape))"},
	&Row{Name: "randn", Usage: "randn(seed, shape)", Help: "Random floats, normal with mean 0 and variance 1.", Example: "randn(1, 2)", Demands: []Demand{Count, Tree},
		Source: "λseed.λshape.draws(normalDraw(seed), axes(randn, shape))"},
	&Row{Name: "draws", Source: "λdraw.λaxes.cut(axes, map(draw, iota(product(axes))))"},
	&Row{Name: "shuffle", Usage: "shuffle(seed, xs)", Help: "The items in a random order, which depends only on the seed and the length.", Example: "shuffle(1, [a, b, c, d])", Demands: []Demand{Count, List},
		Source: "λseed.λxs.sortedBefore(map2(λk.λx.[keyDraw(seed, k), x], iota(length(xs)), xs), [])"},
	&Row{Name: "sortedBefore", Demands: []Demand{List, Lazy}, Source: `λpairs.λrest.if nil(pairs) then rest else let key = ^(^(pairs)) in
		sortedBefore(filter(λp.^(p) < key, ~(pairs)), &((2)(^(pairs)), sortedBefore(filter(λp.^(p) >= key, ~(pairs)), rest)))`},
	drawn("uniformDraw", random.Uniform),
	drawn("normalDraw", random.Normal),
	drawn("keyDraw", random.Key),
)...)

var reducing = group("Reducing vectors and matrices", added(
	&Row{Name: "total", Usage: "total(xs)", Help: "The sum of every number in xs. On a matrix, sum gives a row instead.", Example: "total([[1, 2], [3, 4]])", Demands: oneTree,
		Source: "λx.sum(flatten(x))"},
	&Row{Name: "mean", Usage: "mean(xs)", Help: "The average of the items. On a matrix it gives a row.", Example: "mean([[1, 2], [3, 4]])", Demands: oneList,
		Source: "λxs.sum(some(mean, xs))/length(xs)"},
	// xs, if it has an item for the function f.
	&Row{Name: "some", Demands: []Demand{Lazy, List}, Source: "λf.λxs.if nil(xs) then noItems([f]) else xs"},
	complaint("noItems", "%s of the empty list", "test with nil first"),
	&Row{Name: "maximum", Usage: "maximum(xs)", Help: "The largest number in xs. For the largest of each row write map(maximum, A), and for the larger of two numbers use max.", Example: "maximum([3, 9, 1])", Demands: oneTree,
		Source: "λx.let xs = some(maximum, flatten(x)) in fold(max, ^(xs), ~(xs))"},
	&Row{Name: "minimum", Usage: "minimum(xs)", Help: "The smallest number in xs.", Example: "minimum([3, 9, 1])", Demands: oneTree,
		Source: "λx.let xs = some(minimum, flatten(x)) in fold(min, ^(xs), ~(xs))"},
	&Row{Name: "argmax", Usage: "argmax(xs)", Help: "The place of the first largest number in flatten(xs), from 1.", Example: "argmax([3, 9, 9, 1])", Demands: oneList,
		Source: "λx.let xs = some(argmax, flatten(x)) in placeOf(maximum(xs), 1, xs)"},
	&Row{Name: "argmin", Usage: "argmin(xs)", Help: "The place of the first smallest number in flatten(xs), from 1.", Example: "argmin([3, 9, 1])", Demands: oneList,
		Source: "λx.let xs = some(argmin, flatten(x)) in placeOf(minimum(xs), 1, xs)"},
	// A nan counts as the largest and as the smallest, as it does in max and min.
	&Row{Name: "placeOf", Demands: []Demand{Lazy, Count, List}, Source: `λy.λi.λxs.let x = ^(xs) in
		if nil(~(xs)) then i else if x == y then i else if symbolic(x)(false, x != x) then i else placeOf(y, i + 1, ~(xs))`},
	&Row{Name: "norm", Usage: "norm(xs)", Help: "The square root of the sum of all the squares. It does not overflow on the way.", Example: "norm([3, 4])", LaTeX: `\left\|#1\right\|`, Demands: oneTree,
		Source: `λx.let squares = total([x**2]) in
			if symbolic(squares) then sqrt(squares) else if and(1e-290 < squares, squares < inf) then sqrt(squares) else
			let size = stop_gradient(maximum([0, abs(x)])) in if and(0 < size, size < inf) then size*sqrt(total([(x/size)**2])) else sqrt(squares)`},
	&Row{Name: "softmax", Usage: "softmax(xs)", Help: "exp(xs) over its sum, without overflow. On a matrix it takes each row.", Example: "softmax([0, 0])", Demands: oneList,
		Source: `λxs.if nil(xs) then [] else if depth(xs) > 1 then map(softmax, xs) else
			let powers = exp(xs - shift(xs)) in powers/sum(powers)`},
	&Row{Name: "logsumexp", Usage: "logsumexp(xs)", Help: "log(total(exp(xs))), without overflow.", Example: "logsumexp([1000.0, 1000.0])", Demands: oneTree,
		Source: "λx.let xs = some(logsumexp, flatten(x)); top = shift(xs) in top + log(sum(exp(xs - top)))"},
	// What to subtract before exp. A formula is plainer without it.
	&Row{Name: "shift", Source: "λxs.let top = maximum(xs) in if symbolic(top) then 0 else if abs(top) < inf then stop_gradient(top) else 0"},
)...)
