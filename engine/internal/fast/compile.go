package fast

import (
	"math"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

type opcode uint8

const (
	opVariable    opcode = iota // the value index frames up the environment
	opFarVariable               // the value in the frame at depth index
	opShortcut                  // the environment at depth index
	opConstant                  // value
	opGlobal                    // globals[index]
	opLambda                    // λname.a
	opApply                     // (a)b
	opLet                       // (λname.a)b
	opCons                      // the list with head a and tail b
	opArithmetic                // row of a and b; for a row of one argument, b is 0
	opCompare                   // likewise
	opIf                        // ((a)b)c, where a is a test
	opList                      // ^, ~ or nil of a
	opFix                       // (?)a
	opDemand                    // meet row's demand on its argument index, then a
	opWhole                     // native as opNative has it, if row may be done on whole lists; a if not, or if that gives none
	opNative                    // native, on the innermost index values of the environment
)

type code struct {
	op      opcode
	closed  bool // a λ that needs no environment
	borrows bool // a λ that takes its name from the function in its environment
	strict  bool // an application whose operand is sure to be needed
	credit  int32
	pos     int32
	// unfolds is, for a recursive definition, the index of the code that has its name.
	unfolds int32
	depth   int32 // of the environment, for opFarVariable and opShortcut
	index   int   // for a built-in's λ, the number of arguments before it
	a, b, c *code
	value   Value
	self    Value // the word by which the heap refers to this code
	row     *library.Row
	native  native
	name    string
}

type compiler struct {
	codes      []*code
	defined    map[*link.Def]*code
	builtins   []*code // by row
	snippets   map[string]*code
	ruleBodies map[string]*code
	// A row's own definition calls it without an opWhole, so that its items cost no more for that.
	defining   *library.Row
	recursions map[*library.Row]*code
	constants  map[*term.Atom]Value  // symbols
	needs      map[*term.Atom][]bool // of each recursive function, by parameter
	waiting    []func()
	units

	depth     int
	binders   map[*term.Atom]int // the depth of each open λ
	outermost int                // the least depth that the current λ refers to
	compile   func(*term.Term) *code

	application, derivativeOf *code
}

func (m *Machine) prepare() {
	defer m.within(m.newUnit(unitName{}))()
	m.defined, m.snippets = map[*link.Def]*code{}, map[string]*code{}
	m.ruleBodies, m.recursions = map[string]*code{}, map[*library.Row]*code{}
	m.builtins = make([]*code, len(library.Rows))
	m.constants, m.binders = map[*term.Atom]Value{}, map[*term.Atom]int{}
	m.needs = map[*term.Atom][]bool{}
	m.compile = meter.Recursive(m.meter, m.compileTerm)
	m.application = m.emit(code{op: opApply, a: &code{op: opVariable}, b: &code{op: opVariable, index: 1}})
	m.derivativeOf = m.emit(code{op: opNative, index: 3, native: (*Machine).extract})
	m.yes, m.no = m.definition(m.program.Source(library.True)).value, m.definition(m.program.Source(library.False)).value
}

func (m *Machine) emit(c code) *code {
	c.self, c.credit = tagged(kindWord, len(m.codes)), fullCredit
	m.codes = append(m.codes, &c)
	m.enrol(&c)
	return &c
}

// compileAll compiles t and all that it refers to.
func (m *Machine) compileAll(t *term.Term) *code {
	c := m.compile(t)
	m.finish()
	return c
}

func (m *Machine) finish() {
	for len(m.waiting) > 0 {
		next := m.waiting[0]
		m.waiting = m.waiting[1:]
		next()
	}
}

// Load compiles a closed, linked term. It returns it as a value, unevaluated.
func (m *Machine) Load(t *term.Term) Value { return m.pair(kindThunk, m.compileAll(t).self, none) }

func (m *Machine) constant(v Value) *code {
	if v.kind() > kindLarge {
		return m.emit(code{op: opConstant, value: v})
	}
	m.globals = append(m.globals, v) // where the collector finds it
	return m.emit(code{op: opGlobal, index: len(m.globals) - 1})
}

func (m *Machine) compileTerm(t *term.Term) *code {
	switch t.Kind {
	case term.Var:
		if depth := m.binders[t.Atom]; depth > 0 {
			m.outermost = min(m.outermost, depth)
			return m.variableAt(depth)
		}
		if m.constants[t.Atom] == none {
			m.constants[t.Atom] = m.NewSymbol(t.Atom)
		}
		return m.constant(m.constants[t.Atom])
	case term.Number:
		return m.constant(m.NumberValue(t.Atom.Value))
	case term.Nil:
		return m.constant(emptyList)
	case term.Builtin:
		return m.builtin(link.Row(t))
	case term.Defined:
		return m.definition(m.program.Def(t))
	case term.Cons:
		return m.list(t)
	case term.Lambda:
		return m.lambda(t)
	}
	return m.apply(t)
}

func (m *Machine) list(t *term.Term) (first *code) {
	tail := &first
	for ; t.Kind == term.Cons; t = t.Right {
		*tail = m.emit(code{op: opCons, a: m.compile(t.Left)})
		tail = &(*tail).b
	}
	*tail = m.compile(t)
	return first
}

func (m *Machine) lambda(t *term.Term) *code {
	shadowed, outermost := m.binders[t.Atom], m.outermost
	m.depth++
	m.binders[t.Atom], m.outermost = m.depth, math.MaxInt
	c := m.emit(code{op: opLambda, name: t.Atom.Name, a: m.body(t.Left)})
	c.closed, c.value = m.outermost >= m.depth, tagged(kindFunction, c.self.index())
	m.binders[t.Atom], m.outermost = shadowed, min(outermost, m.outermost)
	m.depth--
	return c
}

// forward returns the code that refers to a closed term. The term is compiled
// later, so that it may refer to itself.
func (m *Machine) forward(u *unit, name string, isLambda bool, body func() *code) *code {
	defer m.within(u)()
	target := m.emit(code{})
	v := tagged(kindFunction, target.self.index())
	if !isLambda {
		v = m.pair(kindThunk, target.self, none)
	}
	reference := m.constant(v)
	reference.name, reference.a = name, target
	m.waiting = append(m.waiting, func() {
		defer m.within(u)()
		self := target.self
		*target = *body()
		target.self = self
		if isLambda {
			target.value = v
		}
	})
	return reference
}

func (m *Machine) definition(d *link.Def) *code {
	if m.defined[d] == nil {
		c := m.forward(m.definitionUnit(d), d.Atom.Name, d.Body.Kind == term.Lambda, func() *code { return m.compileDefinition(d) })
		m.defined[d] = c
		m.offerKeptValue(d, c)
		if d.Recursive {
			c.unfolds = int32(c.self.index())
			m.findNeeds(d.Atom, d.Body)
		}
	}
	return m.defined[d]
}

func (m *Machine) compileDefinition(d *link.Def) *code {
	switch {
	case d.Packed != nil && len(d.Packed.Shape) <= array.MaxRank:
		data := array.Array{Items: d.Packed.Floats, Shape: array.ShapeOf(d.Packed.Shape...), Kind: array.Floats}
		if d.Packed.Exact {
			data.Kind, data.ExactZeros = array.Whole, true
		}
		return m.constant(m.ArrayValue(data))
	case d.Library && d.Row.VectorSource != "":
		return m.compile(m.program.Snippet(d.Row.VectorSource))
	}
	return m.compile(m.program.Term(d))
}

// apply compiles an application, without a closure where its operator is known.
func (m *Machine) apply(t *term.Term) *code {
	var args [mostParameters]*term.Term // the last ones, last first
	head, count := t, 0
	for ; head.Kind == term.Apply && count < len(args); head, count = head.Left, count+1 {
		args[count] = head.Right
	}
	row := link.Row(head)
	if row != nil && row.IsTest() && count == row.Arity()+2 {
		return m.emit(code{op: opIf, pos: t.Pos, a: m.compile(t.Left.Left), b: m.compile(args[1]), c: m.compile(args[0])})
	}
	if row != nil && count == row.Arity() {
		if c := m.primitive(row, t.Pos, args[count-1], args[0]); c != nil {
			return c
		}
	}
	operator, operand := m.compile(t.Left), m.compile(t.Right)
	if operator.op == opLambda {
		return m.emit(code{op: opLet, pos: t.Pos, name: operator.name, a: operator.a, b: operand})
	}
	c := m.emit(code{op: opApply, pos: t.Pos, a: operator, b: operand})
	if needs := m.needs[head.Atom]; len(needs) == count && head.Kind != term.Lambda {
		for each, i := c, count-1; i >= 0; each, i = each.a, i-1 {
			each.strict = needs[i]
		}
	}
	return c
}
