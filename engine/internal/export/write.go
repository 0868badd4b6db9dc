package export

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
)

// A writer turns a function's nodes into statements.
type writer struct {
	*function
	*language
	names      names
	named      map[*node]expression
	statements []string
	temporary  int
}

// An expression is code, and the bounds of its value.
type expression struct {
	code
	bounds bounds
}

func write(m *meter.Meter, l *language, name string, f *function) string {
	w := &writer{function: f, language: l, names: newNames(f.reservedIn(l)), named: map[*node]expression{}}
	for _, p := range w.parameters {
		p.name, p.subscripts = w.names.claim(p.name), l.subscripts(p.layout)
	}
	if l.isGlobal(name) {
		name += "_"
	}
	name = w.names.claim(name)
	uses := w.countUses()
	for _, n := range w.nodes {
		m.Check()
		w.nameIfDue(n, uses[n])
	}
	return l.file(w, name)
}

// countUses returns how often the code has each node.
func (w *writer) countUses() map[*node]int {
	uses := map[*node]int{}
	for _, leaf := range w.result.leaves() {
		uses[leaf.value]++
	}
	for _, n := range w.nodes {
		for i, operand := range n.operands {
			uses[operand] += strings.Count(w.template(n, n.operandBounds()).text, placeholder(i))
		}
	}
	return uses
}

func placeholder(i int) string { return "#" + strconv.Itoa(i+1) }

func (w *writer) template(n *node, operands []bounds) code {
	last := len(operands) - 1
	a, b := asWritten(n.operands[0], operands[0]), asWritten(n.operands[last], operands[last])
	return w.spell(site{node: n, a: a, b: b, result: n.boundsFrom(operands)})
}

// asWritten allows for the code of an operation that is not signed, which may give either zero.
func asWritten(n *node, b bounds) bounds {
	if !n.signed && len(n.operands) > 0 {
		b.minusZero = b.zero
	}
	return b
}

// nameIfDue gives a statement and a name to work that is shared or long. So no
// expression nests deeply, however deep the formula is. A comparison is as quick
// to read as a name, and gets none.
func (w *writer) nameIfDue(n *node, uses int) {
	const longest = 72
	if w.assignsConstants && w.constants[n.op] != "" {
		w.assignTo(w.names.claim(n.op), n, w.express(n, nil))
	}
	if len(n.operands) == 0 {
		return
	}
	e := w.express(n, nil)
	isStatement := strings.Contains(e.text, "\n")
	isComparison := e.level == testLevel || e.level == notLevel
	if isStatement || !isComparison && (uses > 1 || len(e.text) > longest) {
		w.assignTo(w.newTemporary(), n, e)
	}
}

func (w *writer) assignTo(name string, n *node, e expression) {
	w.statements = append(w.statements, w.assign(name, e.code))
	w.named[n] = expression{call(name), e.bounds}
}

func (w *writer) newTemporary() string {
	for {
		w.temporary++
		if name := "t" + strconv.Itoa(w.temporary); !w.names.taken[name] {
			return w.names.claim(name)
		}
	}
}

// express returns the code of n for a place where the facts hold.
func (w *writer) express(n *node, facts []fact) expression {
	e, isNamed := w.named[n]
	switch {
	case isNamed:
	case n.op == constant:
		e = expression{w.literal(n), n.bounds}
	case w.constants[n.op] != "":
		e = expression{call(w.constants[n.op]), n.bounds}
	case n.op == input && n.of.layout.isList:
		e = expression{call(n.of.name + n.of.subscripts[n.item-1]), n.bounds}
	case n.op == input && n.item > 0:
		e = expression{call(fmt.Sprintf("%s[%d]", n.of.name, n.item-1)), n.bounds}
	case n.op == input:
		e = expression{call(n.of.name), n.bounds}
	default:
		e = w.operation(n, facts)
	}
	for _, f := range facts {
		if f.about == n {
			e.bounds = e.bounds.narrowed(f.bounds)
		}
	}
	return e
}

func (w *writer) operation(n *node, facts []fact) expression {
	var operands []code
	var operandBounds []bounds
	for i, operand := range n.operands {
		known := facts
		if n.op == choice && i > 0 {
			known = slices.Concat(facts, factsOf(n.operands[0], i == 1))
		}
		e := w.express(operand, known)
		operands = append(operands, e.code)
		operandBounds = append(operandBounds, e.bounds)
	}
	return expression{w.template(n, operandBounds).filled(operands), n.boundsFrom(operandBounds)}
}

func (template code) filled(operands []code) code {
	var swaps []string
	for i, operand := range operands {
		if operand.level < template.least[i] {
			operand.text = "(" + operand.text + ")"
		}
		swaps = append(swaps, placeholder(i), operand.text)
	}
	return code{text: strings.NewReplacer(swaps...).Replace(template.text), level: template.level}
}

// literal writes a constant so that no language takes it for an integer to divide by another.
func (w *writer) literal(n *node) code {
	c := call(num.Float(math.Abs(n.value)).String())
	switch {
	case math.IsNaN(n.value):
		return call(w.nan)
	case n.bounds.minusZero:
		return code{text: w.minusZero, level: signLevel}
	case math.IsInf(n.value, 0):
		c.text = w.inf
	case n.bounds.integer && w.plainIntegers:
		c.text = strings.TrimSuffix(c.text, ".0")
	}
	if n.value < 0 {
		return code{text: "-" + c.text, level: signLevel}
	}
	return c
}

// list writes a result with nested brackets.
func (w *writer) list(t tree, open, close string) string {
	if t.leaf != nil {
		return w.express(t.leaf.value, nil).text
	}
	var items []string
	for _, item := range t.items {
		items = append(items, w.list(item, open, close))
	}
	return open + strings.Join(items, ", ") + close
}

// signature declares each parameter.
func (w *writer) signature(declare func(*parameter) string) (declarations []string) {
	for _, p := range w.parameters {
		declarations = append(declarations, declare(p))
	}
	return declarations
}

var helperCall = regexp.MustCompile(`\$\w+`)

// withHelpers returns the helpers that body needs, each after those that it calls,
// and then body. In all of them, each $name has become a free name.
func (w *writer) withHelpers(body string) (parts []string) {
	names := map[string]string{}
	var include func(source string)
	include = func(source string) {
		calls := helperCall.FindAllString(source, -1)
		for _, c := range calls {
			if names[c] == "" {
				names[c] = w.names.claimAs(w.helperPrefix + c[1:])
				include(w.helpers[c[1:]])
			}
		}
		parts = append(parts, helperCall.ReplaceAllStringFunc(source, func(c string) string { return names[c] }))
	}
	include(body)
	return parts
}
