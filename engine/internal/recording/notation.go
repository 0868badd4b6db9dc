package recording

import (
	"slices"

	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// The library's rules are programs. Here they become formulas in matrix notation, whose signs Edge.Rule lists.

// A formula is a term, and the depth of the list that it stands for.
type formula struct {
	*term.Term
	rank int
}

func applied(rank int, name string, args ...formula) formula {
	t := term.NewBuiltin(name)
	for _, arg := range args {
		t = term.NewApply(t, arg.Term)
	}
	return formula{t, rank}
}

func count(n int) formula { return formula{term.NewNumber(num.Int(int64(n))), 0} }

func shapeOf(lengths []int) formula {
	var items []*term.Term
	for _, n := range lengths {
		items = append(items, count(n).Term)
	}
	return formula{term.NewList(items...), 1}
}

func (f formula) is(i int64) bool { return f.Kind == term.Number && f.Atom.Value.Is(i) }

// operands returns the arguments of f, if it applies the built-in of that name.
func (f formula) operands(name string) (operands []formula) {
	head, args := f.Spine()
	if !head.IsBuiltin(name) {
		return nil
	}
	for _, arg := range args {
		operands = append(operands, formula{arg, f.rank})
	}
	return operands
}

// notation writes the library's function of that name on args, as a book would.
func notation(name string, args ...formula) formula {
	x, y := args[0], args[len(args)-1]
	rank := max(x.rank, y.rank)
	if row := library.Lookup(name); row != nil && row.Maps != "" {
		return notation("map", applied(0, row.Maps), x)
	}
	switch name {
	case "*":
		return product(x, y)
	case "-":
		if x.Kind == term.Number && y.is(1) {
			if n, ok := x.Atom.Value.Int64(); ok && n == int64(int32(n)) {
				return count(int(n) - 1)
			}
		}
	case "expt":
		if y.is(1) {
			return x
		}
	case "log":
		if x.Atom == library.E {
			return count(1)
		}
	case "@", "dot", "inner":
		if rank == 1 {
			x = applied(1, "ᵀ", x)
		}
		return applied(x.rank+y.rank-2, "matrixProduct", x, y)
	case "outer":
		return applied(2, "matrixProduct", x, applied(1, "ᵀ", y))
	case "transpose":
		return applied(rank, "ᵀ", x)
	case "sum":
		if rank == 1 {
			return applied(0, "total", x)
		}
		return applied(rank-1, "Σ_rows", x)
	case "map":
		if x.IsBuiltin("sum") {
			return applied(1, "Σ_cols", y)
		}
		if !x.IsBuiltin("softmax") {
			rank = 1
		}
	case "spread":
		return applied(lengthOf(x), "broadcast", y)
	case "firstMatch":
		if y.rank > 0 {
			y = notation("column", y)
		}
		return applied(rank, "𝟙", applied(rank, "=", x, y))
	case "total", "norm", "det", "trace", "maximum", "minimum", "logsumexp":
		rank = 0
	case "mean":
		rank--
	case "flatten":
		rank = 1
	case "column", "eye":
		rank = 2
	case "diag":
		rank = 3 - rank
	case "solve":
		rank = y.rank
	case "reshape", "sumTo":
		rank = lengthOf(x)
	}
	return applied(rank, name, args...)
}

func lengthOf(list formula) int {
	items, _ := list.Items()
	return len(items)
}

// product has no factor of 1, and writes d/x for d*(1/x) and -(d*x) for d*(-x).
func product(a, b formula) formula {
	difference, quotient := b.operands("-"), b.operands("/")
	switch rank := max(a.rank, b.rank); {
	case a.is(0) || b.is(0):
		return count(0)
	case b.is(1):
		return a
	case b.is(-1):
		return applied(rank, "-", count(0), a)
	case difference != nil && difference[0].is(0):
		return applied(rank, "-", count(0), product(a, difference[1]))
	case quotient != nil && quotient[0].is(1):
		return applied(rank, "/", a, quotient[1])
	case a.rank > 0 && b.rank > 0:
		return applied(rank, "⊙", a, b)
	case b.rank == 0 && a.rank > 0:
		return applied(rank, "*", b, a)
	default:
		return applied(rank, "*", a, b)
	}
}

// An operand is what a variable of a rule stands for.
type operand struct {
	formula
	lengths []int
}

// A ruleWriter writes the rules of the operation z = row(x, y), for the tangent or adjoint t.
type ruleWriter struct {
	row       *library.Row
	variables map[string]operand
}

// rule returns what passes between z and its operand number k.
func (w ruleWriter) rule(k int, reverse bool) formula {
	x, y, z := w.variables["x"], w.variables["y"], w.variables["z"]
	if w.row.Compute == nil {
		rule := w.row.ListRule(x.rank, y.rank)
		if reverse {
			return w.parse(rule.Shares[k])
		}
		return w.parse(rule.Tangents[k])
	}
	passed := product(w.variables["t"].formula, w.parse(w.row.Partials[k]))
	switch {
	case passed.is(0):
		return passed
	case reverse:
		return summedTo([]operand{x, y}[k].lengths, z.lengths, passed)
	case passed.rank < z.rank:
		return applied(z.rank, "broadcast", passed)
	}
	return passed
}

// summedTo undoes the broadcasting of an operand to the shape of the result.
func summedTo(operand, result []int, share formula) formula {
	if negated := share.operands("-"); negated != nil && negated[0].is(0) {
		return applied(len(operand), "-", count(0), summedTo(operand, result, negated[1]))
	}
	switch {
	case slices.Equal(operand, result):
		return share
	case len(operand) == 0:
		return notation("total", share)
	case slices.Equal(operand, result[1:]):
		return notation("sum", share)
	case len(result) == 2 && slices.Equal(operand, []int{result[0], 1}):
		return notation("column", notation("sumOfRows", share))
	}
	return notation("sumTo", shapeOf(operand), share)
}

func (w ruleWriter) parse(source string) formula {
	if source == "" {
		return count(0)
	}
	return w.write(syntax.ParseLibrary(source))
}

func (w ruleWriter) write(t *term.Term) formula {
	head, args := t.Spine()
	if head.Kind == term.Number {
		return formula{t, 0}
	}
	name := head.Atom.Name
	if v, isVariable := w.variables[name]; isVariable {
		return v.formula
	}
	switch {
	case len(args) == 0:
		return applied(0, name)
	case name == "shape":
		return shapeOf(w.lengths(args[0]))
	case name == "length":
		return count(w.lengths(args[0])[0])
	case name == w.row.Name && w.row.Compute != nil && len(args) == 1 && args[0].Kind == term.Var:
		return w.variables["z"].formula // The slope of tanh is 1 - z**2.
	}
	var written []formula
	for _, arg := range args {
		written = append(written, w.write(arg))
	}
	if library.Lookup(name).IsTest() {
		return cases(notation(name, written[:2]...), written[2], written[3])
	}
	return notation(name, written...)
}

// lengths returns the shape of a variable, or of its head.
func (w ruleWriter) lengths(t *term.Term) []int {
	if t.Kind == term.Apply {
		return w.lengths(t.Right)[1:]
	}
	return w.variables[t.Atom.Name].lengths
}

// cases writes a slope that depends on a test. Where the test holds, the slope is 1, 0 or -1.
func cases(test, yes, no formula) formula {
	holds := applied(test.rank, "𝟙", test)
	switch {
	case yes.is(0):
		return notation("-", no, holds)
	case no.is(0):
		return product(holds, yes)
	}
	return notation("-", no, holds) // That of abs is 𝟙[x > 0] - 𝟙[x < 0].
}
