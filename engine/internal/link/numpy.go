package link

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// Notes for habits from NumPy and JAX that are valid SRL, but mean something else.

// inOtherWords has what to write for a function that SRL lacks by that name, or has with other arguments.
var inOtherWords = map[string]string{
	"len": "length(xs)", "range": "1..n", "arange": "1..n", "array": "the list itself",
	"concatenate": "append(xs, ys)", "stack": "a list, as in [u, v]", "zip": "map2(pair, xs, ys)", "ravel": "flatten(xs)",
	"matmul": "A @ B", "inv": "inverse(A)", "identity": "eye(n)", "zeros_like": "0*xs", "ones_like": "0*xs + 1",
	"prod": "product(xs)", "square": "x**2", "clip": "min(max(x, low), high)", "round": "floor(x + 1/2)", "ceil": "-floor(-x)",
	"std": "sqrt(mean((xs - mean(xs))**2))", "var": "mean((xs - mean(xs))**2)", "where": "[if x > 0 then a else b for x in xs]",
	"one_hot": "eye(n)[labels]", "log_softmax": "xs - logsumexp(xs)", "detach": "stop_gradient(x)",
	"maximum": "max(a, b)", "minimum": "min(a, b)",
	"vmap": "map(f, rows)", "jit": "the function itself", "jacfwd": "jacobian(f, x)", "jacrev": "jacobian(f, x)",
}

var keywords = []string{"axis", "dim", "keepdims", "keepdim", "argnums", "has_aux", "dtype"}

// keywordNote is for sum(A, axis=0), whose second argument is a test of a symbol.
func (p *Program) keywordNote(head *term.Term, args []*term.Term) string {
	if Row(head) == nil {
		return ""
	}
	for _, arg := range args {
		test, operands := arg.Spine()
		if Row(test) != library.Equal || len(operands) != 2 || operands[0].Kind != term.Var || !p.IsSymbol(operands[0].Atom) {
			continue
		}
		if name := operands[0].Atom.Name; slices.Contains(keywords, name) {
			return name + "=… is read as a test, for there are no keyword arguments; sum(A) adds the rows, map(sum, A) adds along each, and difff gives a gradient for each parameter"
		}
	}
	return ""
}
