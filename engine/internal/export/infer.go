package export

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A symbol counts as a number, so a parameter that is a list must be known for one
// before the function is evaluated. This file reads that from the function's text. It
// follows each parameter through lets, calls and derivatives, to these signs:
//
//	f([x, y]) = …        a pattern gives the length
//	v - [1, 2]           so does a known list that is added or subtracted,
//	A @ v                or that multiplies the only parameter, which is then a vector
//	A[1, 2]*A[2, 1]      the largest indices do, if the list has no other use

// A usage is what the text does with a parameter, or with an item of one.
type usage struct {
	name    string
	lengths []int          // by a pattern or a sum
	factor  int            // the length that a product asks of a vector
	items   map[int]*usage // those that are selected, from 1
	isWhole bool           // it has some other use than selecting
	isPoint bool           // a gradient is taken at it
}

// An argument is a term, and the usage of the parameter that it has the shape of, if any.
type argument struct {
	term  *term.Term
	usage *usage
}

// A visit is a term with the arguments that it is applied to.
type visit struct {
	term *term.Term
	args []argument
	// next is the position of the parameter that a further argument would be, or -1 for none.
	next int
}

// An inference is one reading of a function's text.
type inference struct {
	program    *link.Program
	evaluate   func(*term.Term) *term.Term // or nil, if that fails
	parameters []*usage
	bound      map[*term.Atom]*usage
	open       map[*link.Def]bool // the definitions that are being read
	known      map[*term.Term][]int
	broadcasts bool // there is arithmetic on a known list
	budget     int
	follow     func(visit) *usage
}

func infer(m *meter.Meter, program *link.Program, t *term.Term, evaluate func(*term.Term) *term.Term) *inference {
	const mostVisits = 200_000 // calls are followed each time, which may take exponential time
	in := &inference{
		program: program, evaluate: evaluate, budget: mostVisits,
		bound: map[*term.Atom]*usage{}, open: map[*link.Def]bool{}, known: map[*term.Term][]int{},
	}
	in.follow = meter.Recursive(m, in.visit)
	useWhole(argument{usage: in.follow(visit{term: t})})
	return in
}

func useWhole(args ...argument) {
	for _, arg := range args {
		if arg.usage != nil {
			arg.usage.isWhole = true
		}
	}
}

// supply returns v with one more argument, which is a parameter of the whole function.
func (in *inference) supply(v visit, name string) visit {
	if v.next == len(in.parameters) {
		in.parameters = append(in.parameters, &usage{name: name})
	}
	return visit{v.term, append(slices.Clip(v.args), argument{usage: in.parameters[v.next]}), v.next + 1}
}

// visit returns the usage of what v comes to, if that has the shape of a parameter or of an item.
func (in *inference) visit(v visit) *usage {
	in.budget--
	if in.budget < 0 {
		return nil
	}
	switch t := v.term; t.Kind {
	case term.Apply:
		arg := argument{t.Right, in.follow(visit{term: t.Right, next: -1})}
		return in.follow(visit{t.Left, append([]argument{arg}, v.args...), v.next})
	case term.Lambda:
		return in.visitLambda(v)
	case term.Cons: // a list of functions hands its arguments to each
		for ; t.Kind == term.Cons; t = t.Right {
			useWhole(argument{usage: in.follow(visit{t.Left, v.args, v.next})})
		}
		return nil
	case term.Number:
		return selected(t, v.args)
	case term.Var:
		useWhole(v.args...)
		return in.bound[t.Atom]
	case term.Builtin:
		return in.visitRow(link.Row(t), v)
	case term.Defined:
		d := in.program.Def(t)
		if d.Library {
			return in.visitRow(library.Lookup(d.Atom.Name), v)
		}
		return in.visitBody(d, v)
	}
	return nil
}

func (in *inference) visitLambda(v visit) *usage {
	x := v.term.Atom
	switch {
	case len(v.args) > 0:
	case v.next >= 0:
		v = in.supply(v, x.Name)
	default:
		in.bound[x] = nil
		useWhole(argument{usage: in.follow(visit{term: v.term.Left, next: -1})})
		return nil
	}
	in.bound[x] = v.args[0].usage
	return in.follow(visit{v.term.Left, v.args[1:], v.next})
}

func (in *inference) visitBody(d *link.Def, v visit) *usage {
	isRelevant := v.next >= 0 || slices.ContainsFunc(v.args, func(arg argument) bool { return arg.usage != nil })
	if in.open[d] || !isRelevant {
		useWhole(v.args...)
		return nil
	}
	in.open[d] = true
	defer delete(in.open, d)
	return in.follow(visit{d.Body, v.args, v.next})
}

// selected returns the usage of the item that a number selects from its argument.
func selected(number *term.Term, args []argument) *usage {
	position, whole := arith.Whole(number.Atom.Value)
	if len(args) != 1 || args[0].usage == nil || !whole || position < 1 || position > mostInputs {
		useWhole(args...)
		return nil
	}
	list, i := args[0].usage, int(position)
	if list.items == nil {
		list.items = map[int]*usage{}
	}
	if list.items[i] == nil {
		list.items[i] = &usage{}
	}
	return list.items[i]
}

// differentiators hand their further arguments to their first. Some take a gradient by the first of those.
var differentiators = map[string]struct{ takesGradient bool }{
	"grad": {true}, "jacobian": {true}, "hessian": {true}, "value_and_grad": {true}, "difff": {false}, "deriv": {false},
}

func (in *inference) visitRow(row *library.Row, v visit) *usage {
	d, differentiates := differentiators[row.Name]
	if differentiates && len(v.args) > 0 && v.args[0].term != nil {
		useWhole(argument{usage: in.follow(visit{v.args[0].term, v.args[1:], v.next})})
		if point := in.firstOf(v.args[1:], v.next); point != nil && d.takesGradient {
			point.isPoint = true
		}
		return nil
	}
	for v.next >= 0 && len(v.args) < row.Arity() {
		v = in.supply(v, parameterName(row, len(v.args)))
	}
	switch {
	case row.Name == "unmatched":
		return nil
	case row.Name == "misfit" && len(v.args) == 2:
		if length, ok := v.args[0].term.Atom.Value.Int64(); ok && v.args[1].usage != nil {
			v.args[1].usage.lengths = []int{int(length)}
		}
		return nil
	case row.Arity() == 0 && v.next >= 0 && row.Group != "": // it may name the parameters
		return in.visitBody(in.program.Source(row), v)
	}
	useWhole(v.args...)
	switch {
	case len(v.args) != row.Arity():
	case row.Compute != nil:
		return in.visitArithmetic(row, v.args)
	case row.Name == "@" || row.Name == "dot":
		in.visitProduct(v.args[0], v.args[1])
	}
	return nil
}

// firstOf returns the usage of the first argument, or of the parameter that stands in for it.
func (in *inference) firstOf(args []argument, next int) *usage {
	switch {
	case len(args) > 0:
		return args[0].usage
	case 0 <= next && next < len(in.parameters):
		return in.parameters[next]
	}
	return nil
}

// parameterName returns what the row's help calls an argument.
func parameterName(row *library.Row, i int) string {
	list, isCall := strings.CutPrefix(row.Usage, row.Name+"(")
	names := strings.Split(strings.TrimSuffix(list, ")"), ", ")
	if isCall && len(names) == row.Arity() {
		return names[i]
	}
	return string(rune('x' + i))
}

func (in *inference) visitArithmetic(row *library.Row, args []argument) *usage {
	if len(args) == 1 {
		return args[0].usage
	}
	for i, arg := range args {
		other := args[1-i]
		lengths := in.lengthsOf(other.term)
		in.broadcasts = in.broadcasts || lengths != nil
		switch {
		case arg.usage == nil:
		case other.usage == arg.usage || other.term != nil && other.term.Kind == term.Number:
			return arg.usage
		case lengths != nil && (row == library.Add || row == library.Sub):
			if arg.usage.lengths == nil {
				arg.usage.lengths = lengths
			}
			return arg.usage
		}
	}
	return nil
}

func (in *inference) visitProduct(a, b argument) {
	if lengths := in.lengthsOf(b.term); a.usage != nil && lengths != nil {
		a.usage.factor = lengths[0]
	}
	if lengths := in.lengthsOf(a.term); b.usage != nil && lengths != nil {
		b.usage.factor = lengths[len(lengths)-1]
	}
}

// lengthsOf returns the shape of a list that is written out, named, or made from numbers as by ones(3). Otherwise it is nil.
func (in *inference) lengthsOf(t *term.Term) []int {
	if t == nil {
		return nil
	}
	switch head, args := t.Spine(); {
	case t.Kind == term.Cons:
		items, _ := t.Items()
		return append([]int{len(items)}, in.lengthsOf(items[0])...)
	case t.Kind == term.Defined && in.program.Def(t).Packed != nil:
		return in.program.Def(t).Packed.Shape
	case t.Kind == term.Defined && !in.program.Def(t).Recursive,
		head.Kind == term.Builtin && link.Row(head).Source != "" && !slices.ContainsFunc(args, mayVary):
		if _, seen := in.known[t]; !seen {
			in.known[t] = in.measured(t)
		}
		return in.known[t]
	}
	return nil
}

// mayVary reports whether t is anything but a number, a definition or a list of them.
func mayVary(t *term.Term) bool {
	items, end := t.Items()
	if slices.ContainsFunc(items, func(item *term.Term) bool { return item.Kind != term.Number && item.Kind != term.Defined }) {
		return true
	}
	return end.Kind != term.Number && end.Kind != term.Nil && end.Kind != term.Defined
}

// measured evaluates the shape of a closed term.
func (in *inference) measured(t *term.Term) (lengths []int) {
	outline := in.evaluate(term.NewApply(in.program.Snippet("outline"), t))
	if outline == nil {
		return nil
	}
	items, _ := outline.Items()
	for _, item := range items {
		if item.Kind != term.Number || item.Atom.Value.Sign() < 1 {
			return nil
		}
		length, _ := item.Atom.Value.Int64()
		lengths = append(lengths, int(length))
	}
	return lengths
}

// layoutOf returns what the text tells of parameter i. It is a number where the text does not
// tell, and for a list that is only selected from, which the code takes at any length.
func (in *inference) layoutOf(i int) layout {
	u := in.parameters[i]
	isNested := false
	for _, item := range u.items {
		isNested = isNested || item.items != nil || item.lengths != nil
	}
	switch {
	case in.budget < 0:
	case u.lengths != nil, isNested, u.isPoint && u.items != nil && !u.isWhole:
		return u.layout(0)
	case u.factor > 0 && len(in.parameters) == 1:
		return allowed([]int{u.factor})
	}
	return layout{}
}

// layout returns the least that has all the items that are selected, and at least that length if it is a list.
func (u *usage) layout(least int) layout {
	length := least
	switch {
	case len(u.lengths) > 1:
		return allowed(u.lengths)
	case u.lengths != nil:
		length = u.lengths[0]
	case u.items == nil || u.isWhole:
		return layout{}
	default:
		length = max(length, u.lastItem())
	}
	// Rows that are only selected from are as long as one another, and so are those that go unused.
	longest := 0
	for _, item := range u.items {
		longest = max(longest, item.lastItem())
	}
	l := allowed([]int{length})
	var row layout
	for i := range l.items {
		if item := u.items[i+1]; item != nil {
			l.items[i] = item.layout(longest)
			row = l.items[i]
		}
	}
	for i := range l.items {
		if u.items[i+1] == nil && u.lengths == nil {
			l.items[i] = row
		}
	}
	return l
}

func (u *usage) lastItem() (last int) {
	for i := range u.items {
		last = max(last, i)
	}
	return last
}
