package library

import "example.com/srl/engine/internal/fault"

var derivatives = group("Derivatives",
	&Row{Name: "diff", Usage: "diff(x, P)", Help: "The derivative of the formula P by the variable x, taken at x. diff(x, P, 2) is the second. If P is no variable, SymPy's diff(P, x), diff(P, x, 2) and diff(P, x, y) work too.", Example: "diff(x, x*sin(x))", Demands: []Demand{Lazy, Lazy}},
	&Row{Name: "difff", Usage: "difff(F)", Help: "The list of F's partial derivatives, one for each parameter. It maps over a list. On a built-in alone, such as sin, it gives the row of Flaherty's table, which has an extra first parameter z; use deriv for the plain derivative.", Example: "difff(λx.λy.x*y)", Demands: []Demand{Lazy}},
	&Row{Name: "diffa", Usage: "diffa(x, P)", Help: "1, then the derivative by x of each argument of the application P.", Example: "diffa(x, x*x)", Demands: []Demand{Lazy, Lazy}},
	&Row{Name: "diffb", Usage: "diffb(x, P)", Help: "The derivative by x of the body of P's function, then the function's partial derivatives, all at P's arguments.", Example: "diffb(x, x*x)", Demands: []Demand{Lazy, Lazy}},
	&Row{Name: "partial", Usage: "partial(i, F)", Help: "The derivative of F by its parameter number i.", Example: "partial(2, λx.λy.x*y*y)(3, 4)", Demands: []Demand{Count, Lazy}},
	&Row{Name: "deriv", Usage: "deriv(f)", Help: "The derivative of f by its first parameter.", Example: "deriv(λx.x**3, 2)", Source: "partial(1)"},
	&Row{Name: "grad", Usage: "grad(f, xs)", Help: "The gradient at xs of a function whose result is a number, by reverse mode. xs is a number or any list of them. If f has several parameters, it is the gradient by the first.", Example: "grad(product, [2, 3, 4])", Demands: []Demand{Lazy, Tree},
		Source: "λf.λxs.jacobian(λp.let y = f(p) in if atom(y) then y else vectorValued(y), xs)"},
	&Row{Name: "jacobian", Usage: "jacobian(f, xs)", Help: "The gradient at xs of each item of f's result.", Example: "jacobian(λp.[product(p), sum(p)], [2, 3])", Demands: []Demand{Lazy, Tree},
		Source: `λf.λxs.let y = f(xs) in if atom(y) then slopes(f, xs) else
			map(λi.jacobian(λp.^(drop(i - 1, f(p))), xs), iota(length(y)))`},
	&Row{Name: "hessian", Usage: "hessian(f, xs)", Help: "The matrix of second derivatives at xs.", Example: "hessian(product, [2, 3, 4])", Demands: []Demand{Lazy, Tree},
		Source: "λf.λxs.jacobian(jacobian(f), xs)"},
	&Row{Name: "jvp", Usage: "jvp(f, xs, v)", Help: "The Jacobian at xs times the vector v, by one pass of forward mode.", Example: "jvp(product, [2, 3], [1, 0])", Demands: []Demand{Lazy, Tree, Tree},
		Source: "λf.λxs.λv.deriv(λt.f(along(t, xs, v)), 0)"},
	&Row{Name: "vjp", Usage: "vjp(f, xs, w)", Help: "The vector w times the Jacobian at xs, by one pass of reverse mode.", Example: "vjp(λp.[product(p), sum(p)], [2, 3], [1, 10])", Demands: []Demand{Lazy, Tree, Lazy},
		Source: "λf.λxs.λw.jacobian(λp.weigh(f(p), w), xs)"},
	&Row{Name: "taylor", Usage: "taylor(f, a, n)", Help: "The Taylor coefficients of f at a, for the powers 0 to n.", Example: "taylor(exp, 0, 4)", Demands: []Demand{Lazy, Lazy, Count},
		Source: "λf.λa.λn.coefficients(f, a, 0, n, 1)"},
	&Row{Name: "value_and_grad", Usage: "value_and_grad(f, xs)", Help: "The list of f(xs) and its gradient, from one run of f.", Example: "value_and_grad(product, [2, 3])", Demands: []Demand{Lazy, Tree},
		Source: "λf.λxs.[f(xs), grad(f, xs)]", MayBeSymbol: true},
	&Row{Name: "stop_gradient", Usage: "stop_gradient(x)", Help: "x, as a constant for every derivative.", Example: "deriv(λx.stop_gradient(x*x)*x, 3)", Demands: oneLazy,
		Source: "λx.x", MayBeSymbol: true},
	&Row{Name: "custom_jvp", Usage: "custom_jvp(f, λx.λv.tangent)", Help: "f with a rule of your own, which is linear in v. It serves both modes and every order.", Example: "deriv(custom_jvp(floor, λx.λv.v), 2.5)", Demands: []Demand{Lazy, Lazy, Lazy},
		Source: "λf.λrule.λx.f(x)", MayBeSymbol: true},
	&Row{Name: "custom_vjp", Usage: "custom_vjp(f, λx.λw.adjoint)", Help: "f with a rule of your own for reverse mode, which need not be linear in w. It refuses forward mode.", Example: "grad(λx.5*custom_vjp(λy.y, λy.λw.min(w, 1))(x), 2)", Demands: []Demand{Lazy, Lazy, Lazy},
		Source: "λf.λrule.λx.f(x)", MayBeSymbol: true},

	// diff(x, P, n). A list is no order: the derivative selects from it.
	&Row{Name: "nthDerivative", Demands: []Demand{Lazy, Lazy}, Source: `λn.λf.if symbolic(n) then times(n, deriv, f) else
		if not atom(n) then λx.deriv(f, x, n) else
		if n < 0 or n != floor(n) then noOrder([n]) else times(n, deriv, f)`},
	complaint("noOrder", "the order of a derivative must be a whole number from 0 up, got %s", "diff(x, P, 2) is the second derivative; for the first at a point, write deriv(λx.P, 0.5)"),
	// The fast machine's derivative of a function at a point.
	&Row{Name: "derive", Demands: []Demand{Lazy, Lazy}},
	// The fast machine's derivative list at arguments that may be lists.
	&Row{Name: "difffAt", Demands: []Demand{Lazy, Lazy, Lazy}},
	// The graph reducer's difff, where a parameter may be a list.
	&Row{Name: "collect", Demands: []Demand{Lazy, Lazy}},
	// The graph reducer's check of what a custom rule gives for y: t, if it is as long. An exact 0 fits any shape.
	&Row{Name: "fitted", Demands: []Demand{Lazy, Lazy}, Source: `λy.λt.let failure = unfitted([outline(t), outline(y)]) in
		if atom(y) then atom(t)(t, failure) else if nought(t) then map(λx.0, y) else
		if atom(t) then failure else sameLength(y, t)(t, failure)`},
	&Row{Name: "unfitted", Demands: oneLazy, Complains: unfitted},
	// One forward derivative for each number in x, in the shape of x.
	&Row{Name: "slopes", Source: `λf.λx.if atom(x) then deriv(f, x) else if nil(x) then [] else
		&(slopes(λh.f(&(h, ~(x))), ^(x)), slopes(λt.f(&(^(x), t)), ~(x)))`},
	&Row{Name: "along", Source: "λt.λx.λv.if atom(x) then x + t*v else map2(along(t), x, matching(v, x))",
		VectorSource: `λt.λx.λv.if atom(x) then (if atom(v) then x + t*v else unlikeIn(jvp, v, x)) else
			if packedAlike(x, v) then x + t*v else if lengthDiffers(v, x) then unlikeIn(jvp, v, x) else map2(along(t), x, matching(v, x))`},
	&Row{Name: "weigh", Source: "λy.λw.if atom(w) then y*w else sum(map2(weigh, matching(y, w), w))",
		VectorSource: `λy.λw.if atom(w) then (if atom(y) then y*w else unlikeIn(vjp, w, y)) else
			if packedAlike(y, w) then total(y*w) else if lengthDiffers(y, w) then unlikeIn(vjp, w, y) else sum(map2(weigh, matching(y, w), w))`},
	// Is xs plainly no list as long as ys?
	&Row{Name: "lengthDiffers", Source: `λxs.λys.if atom(xs) then not symbolic(xs) else
		let excess = length(xs) - length(ys) in not symbolic(excess) and excess != 0`},
	&Row{Name: "unlikeIn", Source: "λf.λseed.λx.unlike([f, outline(seed), outline(x)])"},
	complaint("unlike", "%s has a vector of the shape %s where it wants %s: they differ in length or depth", "the vector of jvp has the shape of the point, and that of vjp the shape of the result; [] is a number's"),
	// Are a and b, which should be equal, more than rounding and a loop's tolerance apart? The last argument gives the scale.
	&Row{Name: "differs", Source: `λa.λb.λscale.let size = λx.total([abs(stop_gradient(x))]); excess = size(a - b) - (size(a) + size(b))/100 - size(scale)*1e-9 in
		not symbolic(excess) and excess > 0`},
	&Row{Name: "packedAlike", Demands: []Demand{Lazy, Lazy}},
	&Row{Name: "notLinear", Demands: oneLazy, Fails: notLinear},
	&Row{Name: "coefficients", Source: `λf.λa.λk.λn.λfactorial.if k > n then [] else
		&(divided(factorial, f(a)), coefficients(deriv(f), a, k + 1, n, factorial*(k + 1)))`},
	&Row{Name: "divided", Source: "λk.λy.if atom(y) then y/k else map(divided(k), y)"},
	&Row{Name: "vectorValued", Demands: []Demand{Lazy},
		Fails: fault.New(fault.Evaluation, "grad wants a function whose result is a number, got a list").Hinting("total adds up all the numbers of a list; use jacobian for the derivative of each")},
)
