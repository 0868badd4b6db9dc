package fast

import (
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A reader turns a value into its normal form, from the top down. A cell that is
// met twice becomes one shared term.
type reader struct {
	*Machine
	tasks     []task // each has its value on the machine's stack
	slabs     [][]term.Term
	count     int
	first     int                  // the number that memos give the first term of this reading
	functions map[Value]*term.Term // closed λs have no memo
	shares    bool
	variables []*term.Term // by symbol
}

type task struct {
	into   **term.Term
	under  *binders // λs not yet written: γ2 moves them into a list
	isTail bool
}

type binders struct {
	x     *term.Atom
	outer *binders
	// closure is the stack index of the function that this λ came from, or -1.
	closure int
}

const slabSize = 256

// ReadBack returns the normal form of v. It may collect.
func (m *Machine) ReadBack(v Value) (normal *term.Term) {
	r := &reader{Machine: m, first: m.termsRead, functions: map[Value]*term.Term{}}
	defer func() { m.termsRead += r.count }()
	r.schedule(task{into: &normal}, v)
	for len(r.tasks) > 0 {
		r.Step()
		t, v := r.tasks[len(r.tasks)-1], r.known(r.pop())
		r.tasks = r.tasks[:len(r.tasks)-1]
		if v.is(kindThunk) {
			v = r.run(v)
		}
		switch { // the first two are most of a large result
		case t.under == nil && v.is(kindSymbol):
			*t.into = r.variable(v.index())
		case t.under == nil && r.isUnreadApplication(v):
			r.readApplication(t.into, v)
		default:
			r.read(t, v)
		}
	}
	if r.shares && containsItself(m.meter, normal) {
		panic(library.Endless(m.codes[max(m.unfolding, m.was)].name))
	}
	return normal
}

func (r *reader) schedule(t task, v Value) {
	r.tasks = append(r.tasks, t)
	r.stack = append(r.stack, v)
}

// make returns a new term, and remembers it in the memo of v unless v is none.
func (r *reader) make(kind term.Kind, v Value) *term.Term {
	if r.count%slabSize == 0 {
		r.slabs = append(r.slabs, make([]term.Term, slabSize))
	}
	t := &r.slabs[r.count/slabSize][r.count%slabSize]
	t.Kind = kind
	if v != none {
		if r.field(v, memo) != none {
			r.setMemoAside(v)
		}
		r.setField(v, memo, tagged(kindWord, r.first+r.count))
	}
	r.count++
	return t
}

// recall returns the term that v has already become, or nil.
func (r *reader) recall(v Value) *term.Term {
	if v.is(kindFunction) {
		return r.functions[v]
	}
	if k := v.kind(); k < kindClosure || k > kindNode || !r.field(v, memo).is(kindWord) {
		return nil
	}
	index := r.field(v, memo).index() - r.first
	if index < 0 { // from an earlier reading
		return nil
	}
	return &r.slabs[index/slabSize][index%slabSize]
}

func (r *reader) read(t task, v Value) {
	base := len(r.stack)
	v, t.under = r.openFunctions(v, t.under)
	if v.is(kindCons) { // Its memo may hold an array, which must outlast the reading.
		v = r.resolved(v)
	}
	r.refuseBatch(v)
	v = r.asCons(v)
	isCons := v.is(kindCons) || r.isNode(v, nodeCons)
	var pending *binders
	if isCons || v == emptyList {
		pending = t.under
	} else {
		t.into = r.writeBinders(t.into, t.under)
	}
	r.release(base)
	if known := r.recall(v); known != nil && pending == nil {
		*t.into, known.Shared, r.shares = known, true, true
		return
	}
	switch {
	case isCons:
		r.readCons(t.into, v, pending)
	case v.is(kindStuck) || r.isNode(v, nodeApply):
		r.readApplication(t.into, v)
	case v.is(kindNode):
		r.readOperation(t.into, v)
	case v.IsNumber() && t.isTail:
		panic(library.NotATail(r.Number(v)))
	default:
		*t.into = r.leafTerm(v)
	}
}

func (r *reader) isUnreadApplication(v Value) bool {
	return v.is(kindStuck) && r.field(v, memo) == none
}

func (r *reader) readApplication(into **term.Term, v Value) {
	for more := true; more; more = r.isUnreadApplication(v) {
		node := r.make(term.Apply, v)
		*into = node
		r.child(&node.Right, r.field(v, right))
		into, v = &node.Left, r.field(v, left)
	}
	r.child(into, v)
}

func (r *reader) child(into **term.Term, v Value) {
	if v.is(kindSymbol) {
		*into = r.variable(v.index())
	} else {
		r.schedule(task{into: into}, v)
	}
}

// variable returns the one leaf of a symbol.
func (r *reader) variable(index int) *term.Term {
	for len(r.variables) <= index {
		r.variables = append(r.variables, nil)
	}
	if r.variables[index] == nil {
		r.variables[index] = term.NewVar(r.symbols[index])
	}
	return r.variables[index]
}

// openFunctions goes under the λs of v, and leaves the closures on the stack.
func (r *reader) openFunctions(v Value, under *binders) (Value, *binders) {
	for r.recall(v) == nil {
		switch {
		case r.isNode(v, nodeLambda):
			v, under = r.field(v, right), &binders{r.symbols[r.field(v, left).index()], under, -1}
		case !v.IsFunction():
			return v, under
		case r.asBuiltin(v) != none:
			return r.asBuiltin(v), under
		default:
			under = &binders{&term.Atom{Name: r.Parameter(v)}, under, r.hold(v)}
			v = r.Apply(v, r.NewSymbol(under.x))
		}
	}
	return v, under
}

// writeBinders writes the λs and returns the place for their body.
func (r *reader) writeBinders(into **term.Term, under *binders) (body **term.Term) {
	if under == nil {
		return into
	}
	var inner *term.Term
	for b := under; b != nil; b = b.outer {
		closure := none
		if b.closure >= 0 && r.stack[b.closure].is(kindClosure) {
			closure = r.stack[b.closure]
		}
		lambda := r.make(term.Lambda, closure)
		lambda.Atom, lambda.Left = b.x, inner
		inner = lambda
		if b == under {
			body = &lambda.Left
		}
		if b.closure >= 0 && r.stack[b.closure].is(kindFunction) {
			r.functions[r.stack[b.closure]] = lambda
		}
	}
	*into = inner
	return body
}

func (r *reader) readCons(into **term.Term, v Value, under *binders) {
	for b := under; b != nil && b.closure >= 0; b = b.outer {
		b.closure = -1
	}
	remembered := v
	if under != nil {
		remembered = none
	}
	node := r.make(term.Cons, remembered)
	*into = node
	r.schedule(task{into: &node.Right, under: under, isTail: true}, r.field(v, right))
	r.schedule(task{into: &node.Left, under: under}, r.field(v, left))
}

func (r *reader) readOperation(into **term.Term, v Value) {
	row := r.operation(v).Row()
	node := r.make(term.Apply, v)
	*into = node
	if row.Arity() == 2 {
		r.child(&node.Right, r.field(v, right))
		node.Left = r.make(term.Apply, none)
		node = node.Left
	}
	node.Left = link.Builtin(row)
	r.child(&node.Right, r.field(v, left))
}

func (r *reader) leafTerm(v Value) *term.Term {
	switch {
	case v.IsNumber():
		return term.NewNumber(r.Number(v))
	case v == emptyList:
		return term.NewList()
	case v.is(kindBuiltin):
		return link.Builtin(library.Rows[v.index()])
	}
	return r.variable(v.index())
}

// containsItself finds the cycle that an endless value such as ones = ((&)1)ones leaves.
func containsItself(m *meter.Meter, root *term.Term) bool {
	inside := map[*term.Term]bool{}
	var search func(*term.Term) bool
	search = meter.Recursive(m, func(t *term.Term) bool {
		if t.Shared {
			if open, seen := inside[t]; seen {
				return open
			}
			inside[t] = true
			defer func(t *term.Term) { inside[t] = false }(t)
		}
		for {
			if t.Left != nil && search(t.Left) {
				return true
			}
			t = t.Right
			if t == nil || t.Shared {
				return t != nil && search(t)
			}
		}
	})
	return search(root)
}
