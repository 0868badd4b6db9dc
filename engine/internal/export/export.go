// Package export writes a normal form as straight-line code in another language.
package export

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// How tightly the parts of an expression bind, in all three languages.
const (
	loosest = iota
	testLevel
	sumLevel
	productLevel
	signLevel
	powerLevel
	tightest
)

// A code is the text of an expression, or a template with #1, #2 and #3 for its operands.
type code struct {
	text  string
	level int
	least [3]int // the level that each operand needs
}

// A writer turns a graph into the statements of one function.
type writer struct {
	*graph
	*language
	names      names
	statements []string
	temporary  int
}

// Code returns a source file with one function, which computes t. Its parameters
// are t's own, then t's symbols in alphabetical order.
func Code(m *meter.Meter, languageName, name string, t *term.Term) string {
	l := languages[languageName]
	if l == nil {
		panic(fault.New(fault.Usage, "there is no language %q to export to", fault.Abridge(languageName)))
	}
	w := &writer{graph: newGraph(m, t), language: l, names: newNames(l.isReserved)}
	w.parameters = append(w.parameters, w.symbols...)
	for _, p := range w.parameters {
		p.name = w.names.claim(p.name)
	}
	if l.isGlobal != nil && l.isGlobal(name) {
		name += "_"
	}
	name = w.names.claim(name)
	w.survey()
	for _, n := range w.nodes {
		m.Check()
		w.write(n)
	}
	return l.file(w, name)
}

// survey counts the uses of each node, and finds those that every run needs.
func (w *writer) survey() {
	for _, n := range w.result.leaves() {
		n.uses, n.certain = n.uses+1, true
	}
	for _, n := range slices.Backward(w.nodes) {
		for i, operand := range n.operands {
			operand.uses += strings.Count(w.template(n).text, "#"+strconv.Itoa(i+1))
			operand.certain = operand.certain || n.certain && (n.op != choice || i == 0)
		}
	}
}

func (w *writer) template(n *node) code {
	op := n.op
	if op == "expt" && n.operands[1].op == constant && n.operands[1].number.IsInteger() && w.templates[wholePower].text != "" {
		op = wholePower
	}
	if c, own := w.templates[op]; own {
		return c
	}
	if c, common := commonTemplates[op]; common {
		return c
	}
	return code{text: w.function(op) + "(#1)", level: tightest}
}

// write gives n its code. Work that is shared or long gets a statement and a name.
func (w *writer) write(n *node) {
	const longest = 72
	switch {
	case n.op == constant:
		n.code = w.literal(n.number)
		return
	case n.op == input && n.item > 0:
		n.code = code{text: fmt.Sprintf("%s[%d]", n.of.name, n.item-1), level: tightest}
		return
	case n.op == input:
		n.code = code{text: n.of.name, level: tightest}
		return
	}
	n.code, n.guarded = w.template(n), !slices.Contains(total, n.op)
	var swaps []string
	for i, operand := range n.operands {
		text := operand.code.text
		if operand.code.level < n.code.least[i] {
			text = "(" + text + ")"
		}
		swaps, n.guarded = append(swaps, "#"+strconv.Itoa(i+1), text), n.guarded || operand.guarded
	}
	n.guarded = n.guarded && !n.certain
	n.code.text = strings.NewReplacer(swaps...).Replace(n.code.text)
	isStatement := strings.Contains(n.code.text, "\n")
	if isStatement || n.code.level != testLevel && (n.uses > 1 || len(n.code.text) > longest) {
		statement, use := w.assign(w.newTemporary(), n)
		w.statements, n.code = append(w.statements, statement), code{text: use, level: tightest}
	}
}

// total lists the operations that cannot fail on finite numbers.
var total = strings.Fields("+ - * negate if = != < <= > >= zero abs min max relu float sin cos atan tanh asinh sigmoid")

func (w *writer) newTemporary() string {
	for {
		w.temporary++
		if name := "t" + strconv.Itoa(w.temporary); !w.names.taken[name] {
			return w.names.claim(name)
		}
	}
}

// literal writes a number so that no language takes it for an integer to divide by another.
func (w *writer) literal(n num.Number) code {
	f := n.Float64()
	c := code{text: num.Float(math.Abs(f)).String(), level: tightest}
	switch {
	case math.IsNaN(f):
		return code{text: w.nan, level: tightest}
	case math.IsInf(f, 0):
		c.text = w.inf
	case n.IsInteger() && math.Abs(f) < 1e15 && w.plainIntegers:
		c.text = strings.TrimSuffix(c.text, ".0")
	}
	if math.Signbit(f) {
		c.text, c.level = "-"+c.text, signLevel
	}
	return c
}

// list writes a result with nested brackets.
func (t tree) list(open, close string) string {
	if t.node != nil {
		return t.node.code.text
	}
	var items []string
	for _, item := range t.items {
		items = append(items, item.list(open, close))
	}
	return open + strings.Join(items, ", ") + close
}

// signature lists the parameters, each in one of two formats.
func (w *writer) signature(number, list string) (declarations []string) {
	for _, p := range w.parameters {
		format := number
		if p.isList {
			format = list
		}
		declarations = append(declarations, fmt.Sprintf(format, p.name))
	}
	return declarations
}
