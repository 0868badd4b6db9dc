package library

// matrixProduct is NumPy's product of vectors and matrices, under one of its two names.
func matrixProduct(name, usage, help, example string) *Row {
	return &Row{Name: name, Usage: usage, Help: help, Example: example, Demands: []Demand{List, List},
		Source: "λa.λb.let call = [" + name + ", a, b] in if depth(b) > 2 then unmultipliedIn(call) else contract(call, a, b)"}
}

var algebra = group("Linear algebra", added(
	matrixProduct("@", "A @ B", "The product of vectors and matrices, as in NumPy.", "[[1, 2], [3, 4]] @ [1, 1]"),
	matrixProduct("dot", "dot(u, v)", "The same as u @ v.", "dot([1, 2], [3, 4])"),
	&Row{Name: "contract", Source: `λcall.λa.λb.if depth(a) > 1 then map(λrow.contract(call, row, b), a) else
		if sameLength(a, b) then sum(map2(*, a, b)) else unmultipliedIn(call)`},
	&Row{Name: "sameLength", Demands: []Demand{List, List}, Source: "λxs.λys.if nil(xs) then nil(ys) else if nil(ys) then false else sameLength(~(xs), ~(ys))"},
	&Row{Name: "unmultipliedIn", Source: "λcall.unmultiplied([^(call), outline((2)call), outline((3)call)])"},
	complaint("unmultiplied", "%s cannot multiply the shapes %s and %s", "the left's last length must be the right's first, in every row, and the right is a vector or a matrix; transpose swaps rows and columns"),
	&Row{Name: "outer", Usage: "outer(u, v)", Help: "The matrix of each item of u times each item of v.", Example: "outer([1, 2], [a, b])", Demands: []Demand{List, List},
		Source: "λu.λv.let row = flatten(v) in map(λx.x*row, flatten(u))"},
	&Row{Name: "trace", Usage: "trace(A)", Help: "The sum of a matrix's diagonal.", Example: "trace([[1, 2], [3, 4]])", LaTeX: `\operatorname{tr}`, Demands: oneList,
		Source: "λA.if nil(A) then 0 else if depth(A) == 2 then sum(diagonal(A)) else noMatrix([trace, outline(A)])"},
	complaint("noMatrix", "%s wants a matrix, got the shape %s", "a matrix is a list of rows"),

	&Row{Name: "det", Usage: "det(A)", Help: "The determinant.", Example: "det([[a, b], [c, d]])", LaTeX: `\det`, Demands: oneList,
		Source: "λA.if symbolic(total(square(det, A))) then laplace(A) else byElimination(A)"},
	&Row{Name: "inverse", Usage: "inverse(A)", Help: "The inverse matrix.", Example: "inverse([[1, 2], [3, 4]])", Demands: oneList,
		Source: "λA.solution(inverse, square(inverse, A), eye(length(A)))"},
	&Row{Name: "solve", Usage: "solve(A, b)", Help: "The x for which A @ x is the vector or the matrix b.", Example: "solve([[1, 2], [3, 4]], [5, 11])", Demands: []Demand{List, List},
		Source: `λA.λb.if and(sameLength(square(solve, A), b), depth(b) < 3) then solution(solve, A, b)
			else unsolved([solve, outline(A), outline(b)])`},
	complaint("unsolved", "%s cannot take the shapes %s and %s", "the right side is a vector or a matrix, with an item for each row"),
	// A, if it is a square matrix for the function f.
	&Row{Name: "square", Source: `λf.λA.let wrong = filter(λrow.if depth(row) == 1 then not(sameLength(row, A)) else true, A) in
		if nil(wrong) then A else notSquare([f, &(extent(A), outline(^(wrong)))])`},
	complaint("notSquare", "%s wants a square matrix, got the shape %s", "a matrix is a list of rows"),
	complaint("singular", "%s has no answer: the matrix is singular", "its determinant is 0"),

	// Symbols go by cofactors, which need no test of a pivot.
	&Row{Name: "without", Source: "λk.λxs.append(take(k - 1, xs), drop(k, xs))"},
	&Row{Name: "minor", Source: "λA.λi.λj.laplace(map(without(j), without(i, A)))"},
	&Row{Name: "laplace", Demands: oneList, Source: `λA.if nil(A) then 1 else fold(λs.λj.let x = (j)(^(A)) in
		if nought(x) then s else if mod(j, 2) == 1 then s + x*minor(A, 1, j) else s - x*minor(A, 1, j), 0, iota(length(A)))`},
	&Row{Name: "adjugate", Source: `λA.let indices = iota(length(A)) in
		map(λj.map(λi.if mod(i + j, 2) == 0 then minor(A, i, j) else -minor(A, i, j), indices), indices)`},
	&Row{Name: "solution", Source: `λf.λA.λb.if symbolic(total(A)) then
			(let d = laplace(A) in if nought(d) then singular([f]) else dot(adjugate(A), b)/d)
		else backSubstituted(f, map2(λrow.λy.append(row, [y]), A, b))`},

	// Numbers go by Gaussian elimination, with the largest pivot of each column.
	&Row{Name: "pivotPlace", Source: "λrows.argmax(map(λrow.abs(^(row)), rows))"},
	&Row{Name: "eliminated", Source: `λk.λrows.let pivot = (k)rows in
		map(λrow.let factor = ^(row)/^(pivot) in map2(λx.λy.x - factor*y, ~(row), ~(pivot)), without(k, rows))`},
	&Row{Name: "backSubstituted", Demands: []Demand{Lazy, List}, Source: `λf.λrows.if nil(rows) then [] else
		let k = pivotPlace(rows); pivot = (k)rows; xs = backSubstituted(f, eliminated(k, rows)) in
		if ^(pivot) == 0 then singular([f]) else &((^(reverse(pivot)) - sum(map2(*, ~(pivot), xs)))/^(pivot), xs)`},
	&Row{Name: "byElimination", Demands: oneList, Source: `λA.if nil(A) then 1 else let k = pivotPlace(A); pivot = ^((k)A) in
		if pivot == 0 then withoutDivision(A) else (-1)**(k - 1)*pivot*byElimination(eliminated(k, A))`},
	// A singular matrix has the determinant 0, but not the derivative 0. So it goes by Bird's algorithm (2011), which never divides.
	&Row{Name: "withoutDivision", Source: "λA.let n = length(A) in (-1)**(n - 1)*^(^(times(n - 1, λX.dot(birdFactor(X), A), A)))"},
	&Row{Name: "birdFactor", Source: `λX.let d = diagonal(X) in
		map2(λi.λrow.append(zeros(i - 1), &(-sum(drop(i, d)), drop(i, row))), iota(length(X)), X)`},
)...)
