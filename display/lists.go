package display

import (
	"fmt"
	"slices"
	"strings"

	"example.com/srl/display/internal/latex"
	"example.com/srl/engine"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// What the tables and the graph of a tape need where it has whole vectors and matrices.

// digitsInLists is fewer than a figure has, so that a matrix fits in a column.
const digitsInLists = 4

func hasLists(tape engine.Tape) bool {
	return slices.ContainsFunc(tape.Entries, func(e engine.Entry) bool { return private.Of(&e).Shape != nil })
}

func shapeText(lengths []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(lengths), "[]"), " ", "×")
}

// summary returns the shape and the norm that stand for a large list. The shape is empty for any other value.
func summary(t *term.Term) (shape, norm string) {
	head, args := t.Spine()
	if !head.IsBuiltin("array") {
		return "", ""
	}
	lengths, _ := args[0].Items()
	var texts []string
	for _, n := range lengths {
		texts = append(texts, n.Atom.Value.String())
	}
	if len(args) == 1 {
		return strings.Join(texts, "×"), "formulas"
	}
	return strings.Join(texts, "×"), "norm " + latex.Rounded(args[1].Atom.Value, digitsInLists)
}

// quantity shows a value, a tangent or an adjoint, beside its shape.
func quantity(t *term.Term) Cell {
	if t == nil {
		return faint("not needed")
	}
	if shape, norm := summary(t); shape != "" {
		return Text(norm)
	}
	if t.Kind == term.Cons {
		return Formula(roundedItems(t))
	}
	return figure(t)
}

// inSentence shows nested lists of values, each large one with its shape.
func inSentence(t *term.Term) Cell {
	if shape, norm := summary(t); shape != "" {
		if !strings.Contains(shape, "×") {
			shape += " items"
		}
		return Text("(" + shape + ", " + norm + ")")
	}
	items, _ := t.Items()
	if !holdsSummary(t) && len(items) <= listedFigures {
		return quantity(t)
	}
	return listed(items, inSentence)
}

func holdsSummary(t *term.Term) bool {
	items, _ := t.Items()
	shape, _ := summary(t)
	return shape != "" || slices.ContainsFunc(items, holdsSummary)
}

func listed(items []*term.Term, show func(*term.Term) Cell) Cell {
	list := Text("[")
	for i, item := range items {
		if i > 0 {
			list = Join(list, Text(", "))
		}
		if i == listedFigures {
			return Join(list, Text(fmt.Sprintf("… %d more]", len(items)-i)))
		}
		list = Join(list, show(item))
	}
	return Join(list, Text("]"))
}

// roundedItems cuts the floats and the long fractions of a small list to a few digits.
func roundedItems(t *term.Term) *term.Term {
	const longestFraction = 7
	if t.Kind == term.Cons {
		return &term.Term{Kind: term.Cons, Left: roundedItems(t.Left.Direct()), Right: roundedItems(t.Right.Direct())}
	}
	if t.Kind != term.Number {
		return rounded(t)
	}
	n := t.Atom.Value
	if n.IsExact() && n.Bits() <= 64 && (n.IsInteger() || len(n.String()) <= longestFraction) {
		return t
	}
	var f float64
	if _, err := fmt.Sscan(latex.Rounded(n, digitsInLists), &f); err != nil {
		return t
	}
	return term.NewNumber(num.Float(f))
}

// passed returns what the rule of an edge gives for the tangent or adjoint d.
func passed(edge engine.Edge, d *term.Term) *term.Term {
	return replaced(private.Of(&edge).Rule.Left, func(leaf *term.Term) *term.Term {
		if leaf.Atom == private.Of(&edge).Rule.Atom {
			return d
		}
		return leaf
	})
}

// replaced returns a formula with each variable replaced. It leaves alone what lies beyond the first few hundred nodes.
func replaced(t *term.Term, by func(variable *term.Term) *term.Term) *term.Term {
	room := maxFormulaNodes
	var replace func(*term.Term) *term.Term
	replace = func(t *term.Term) *term.Term {
		room--
		switch {
		case t == nil:
			return nil
		case t.Kind == term.Var:
			return by(t)
		case room < 0:
			return t
		}
		copied := *t
		copied.Left, copied.Right = replace(t.Left), replace(t.Right)
		return &copied
	}
	return replace(t)
}

// tangentOfList returns the tangent of an entry that is a list of single items: that of each item, in its place.
func tangentOfList(e engine.Entry) *term.Term {
	items, _ := e.Definition.Items()
	for i, item := range items {
		isOperand := func(edge engine.Edge) bool { return item.Kind == term.Var && item.Atom.Name == edge.Name }
		if slices.ContainsFunc(e.Edges, isOperand) {
			items[i] = accented(item.Atom.Name, dot)
		} else if item.Kind != term.Var || item.Atom.Name != "…" {
			items[i] = term.NewNumber(num.Int(0))
		}
	}
	return term.NewList(items...)
}

// receiver returns the adjoint to which e passes its own along an edge. That is one item of it, if e selects an item.
func receiver(e engine.Entry, edge engine.Edge) *term.Term {
	if head, args := e.Definition.Spine(); head.IsBuiltin("item") {
		return operation("item", accented(edge.Name, bar), args[1])
	}
	return accented(edge.Name, bar)
}

// marked adds to a rule that it is not the usual one.
func marked(rule Cell, e engine.Entry) Cell {
	if private.Of(&e).Mark == "" {
		return rule
	}
	return Join(rule, Text(" "), strong("("+private.Of(&e).Mark+")"))
}

// meanings explain the signs that a reader may not know.
var meanings = []struct {
	sign    string
	example *term.Term
	meaning string
}{
	{"⊙", operation("⊙", variable("A"), variable("B")), "multiplies item by item"},
	{"expt", operation("expt", variable("A"), variable("n")), "is the power of each item"},
	{"Σ_rows", operation("Σ_rows", variable("A")), "adds the rows together"},
	{"Σ_cols", operation("Σ_cols", variable("A")), "has the sum of each row"},
	{"𝟙", operation("𝟙", variable("test")), "is 1 where the test holds, and else 0"},
	{"column", operation("column", variable("v")), "stands a vector upright"},
	{"broadcast", operation("broadcast", variable("v")), "repeats it to fill the shape"},
	{"sumTo", operation("sumTo", variable("shape"), variable("A")), "adds up along the directions that were broadcast"},
	{"transposed_rule", operation("transposed_rule", variable("x"), variable("w")), "is the transpose of your forward rule"},
}

// legend explains the signs that the tape's formulas have.
func legend(tape engine.Tape) (text Cell) {
	used := map[string]bool{}
	var search func(*term.Term)
	search = func(t *term.Term) {
		head, args := t.Spine()
		if head.Kind == term.Builtin {
			used[head.Atom.Name] = true
		}
		for _, arg := range args {
			if !arg.Shared {
				search(arg)
			}
		}
	}
	for _, e := range tape.Entries {
		for _, edge := range e.Edges {
			if private.Of(&edge).Rule != nil {
				search(e.Definition)
				search(private.Of(&edge).Rule.Left)
			}
		}
	}
	for _, m := range meanings {
		if !used[m.sign] {
			continue
		}
		if text.parts != nil {
			text = Join(text, Text("; "))
		}
		text = Join(text, Formula(m.example), Text(" "+m.meaning))
	}
	if text.parts == nil {
		return text
	}
	return Join(Text("Here "), text, Text("."))
}
