package fast

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/array"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/library"
)

// listRule is the autodiff.Rule for the operations on lists. The tangent or adjoint of a list is an
// evaluated tree of the same shape, or just an exact 0. The rules run programs, so they may collect.
type listRule struct{ t *Tape }

func (listRule) Needs(t *autodiff.Tape[Value], i autodiff.Index) []autodiff.Index {
	if wholeRow(t.Entries[i].Operation) == library.StopGradient {
		return nil
	}
	return t.Operands(i)
}

func (r listRule) Tangent(_ *autodiff.Tape[Value], i autodiff.Index) Value {
	t, m := r.t, r.t.m
	operands := t.Operands(i)
	switch op := t.Entries[i].Operation; {
	case wholeRow(op) == library.StopGradient:
		return zero
	case op == opItem:
		return t.derivativeItem(t.Tangents[operands[0]], t.position(i))
	case op == opStack:
		tangents := make([]Value, len(operands))
		for k, operand := range operands {
			tangents[k] = t.inFull(operand, t.Tangents[operand])
		}
		return m.listOf(tangents)
	}
	sum := m.hold(zero)
	for k, operand := range operands {
		if t.Varies(operand) && t.Tangents[operand] != zero {
			term := t.TangentTerm(i, k)
			m.replace(sum, m.addTrees(t, m.stack[sum], term))
		}
	}
	return m.pop()
}

// TangentTerm returns what the tangent of operand number k adds to that of the whole operation i. It may collect.
func (t *Tape) TangentTerm(i autodiff.Index, k int) Value {
	row, tangent := wholeRow(t.Entries[i].Operation), t.prepared(i, t.Tangents[t.Operands(i)[k]])
	switch {
	case row.Compute != nil:
		term := t.timesSlopes(i, k, tangent, none)
		return t.m.fitted(library.Spread, term, t.Entries[i].Value)
	case row.IsCustom():
		return t.customTangent(i, tangent)
	}
	rule := t.listRuleOf(i)
	return t.runRule(rule.Tangents[k], i, tangent)
}

func (r listRule) Share(_ *autodiff.Tape[Value], i autodiff.Index, k int) (share Value, ok bool) {
	t, m := r.t, r.t.m
	op, adjoint := t.Entries[i].Operation, t.Adjoint(i)
	row := wholeRow(op)
	t.dropAdjoint(i, k)
	switch {
	case adjoint == zero || row == library.StopGradient:
		return none, true
	case op == opStack:
		return t.derivativeItem(adjoint, k), true
	}
	adjoint = t.prepared(i, adjoint)
	switch {
	case t.addsInPlace(i, k, adjoint):
		return none, true
	case op == opItem:
		return m.piece(t.position(i), adjoint), true
	case row.Compute != nil:
		share = t.timesSlopes(i, k, adjoint, t.Entries[t.Operands(i)[k]].Value)
		return m.fitted(library.SumTo, share, t.Entries[t.Operands(i)[k]].Value), true
	case row.IsCustom():
		return t.customShare(i, adjoint), true
	}
	return t.runRule(t.listRuleOf(i).Shares[k], i, adjoint), true
}

// position returns the place, from 0, that the opItem entry i selects.
func (t *Tape) position(i autodiff.Index) int {
	return int(t.Entries[t.Operands(i)[1]].Value.int()) - 1
}

// call returns the operands and the result of a whole operation.
func (t *Tape) call(i autodiff.Index) autodiff.Call[Value] {
	operands := t.Operands(i)
	call := autodiff.Call[Value]{Row: wholeRow(t.Entries[i].Operation), X: t.Entries[operands[0]].Value, Y: zero, Z: t.Entries[i].Value}
	if len(operands) > 1 {
		call.Y = t.Entries[operands[1]].Value
	}
	return call
}

func (t *Tape) listRuleOf(i autodiff.Index) *library.ListRule {
	call := t.call(i)
	return call.Row.ListRule(t.m.rank(call.X), t.m.rank(call.Y))
}

// runRule evaluates an expression of a library.ListRule for entry i, with d for its t. It may collect.
func (t *Tape) runRule(source string, i autodiff.Index, d Value) Value {
	if source == "" {
		return zero
	}
	m, call := t.m, t.call(i)
	if m.ruleBodies[source] == nil {
		m.ruleBodies[source] = m.snippet("λx.λy.λz.λt." + source).a.a.a.a
	}
	env := none
	for _, v := range [...]Value{call.X, call.Y, call.Z, d} {
		env = m.pair(kindFrame, v, env)
	}
	return m.evaluated(m.pair(kindThunk, m.ruleBodies[source].self, env))
}

// isFloats reports whether v is a float or an array of floats, at the point.
func (m *Machine) isFloats(v Value) bool {
	a := m.Array(v)
	return a != nil && a.Kind == array.Floats || m.plain(v).isFloat()
}

// prepared returns a tangent or an adjoint as entry i can best use it: as floats, if that is an operation on an array of floats.
func (t *Tape) prepared(i autodiff.Index, d Value) Value {
	m := t.m
	isOnFloats := func(j autodiff.Index) bool { return t.Entries[j].Value.IsList() && m.isFloats(t.Entries[j].Value) }
	if m.isFloats(d) || !isOnFloats(i) && !(m.isFloats(t.Entries[i].Value) && slices.ContainsFunc(t.Operands(i), isOnFloats)) {
		return d
	}
	packed := m.packAtHand(d)
	switch {
	case packed.isWhole():
		return cmp.Or(m.operateWhole(library.Float, packed, zero), d)
	case packed != none && m.operands[0].SetNumber(m.Number(m.rounded(m.plain(packed)))):
		return m.arithmetic(library.Float, packed, zero)
	}
	return d
}

// derivativeItem returns item i of a tangent or an adjoint. A zero that may be exact goes on as
// an exact one, so that an infinite slope further on cannot make a nan of it.
func (t *Tape) derivativeItem(d Value, i int) Value {
	m := t.m
	if d == zero {
		return zero
	}
	item := m.item(d, i)
	if item == floatValue(0) && d.is(kindArray) && m.Array(d).ExactZeros {
		t.madeZerosExact = true
		return zero
	}
	return item
}

// finished returns the tangent or the adjoint d of entry i, which may be missing, as a result.
func (t *Tape) finished(i autodiff.Index, d Value) Value {
	if d == zero && t.madeZerosExact && t.m.plain(t.Entries[i].Value).isFloat() {
		return floatValue(0)
	}
	return t.Scalars.Rounded(t.inFull(i, d))
}

// inFull returns a tangent or an adjoint of entry i in the entry's shape, though it be missing or just 0.
func (t *Tape) inFull(i autodiff.Index, d Value) Value {
	if d != none && d != zero && t.Varies(i) {
		return d
	}
	return t.m.filledLike(t.Entries[i].Value, zero)
}

// fitted brings d to the shape of like, by the row spread or sumTo. It may collect.
func (m *Machine) fitted(row *library.Row, d, like Value) Value {
	a, b := m.Array(d), m.Array(like)
	if d == zero || a != nil && b != nil && a.Shape == b.Shape || !d.IsList() && !like.IsList() {
		return d
	}
	if d.is(kindArray) && row == library.SumTo && a.Kind == array.Floats && (b != nil || !like.IsList()) {
		shape := array.Shape{}
		if b != nil {
			shape = b.Shape
		}
		return m.ArrayValue(m.Workspace().SumTo(shape, m.byRows(d)))
	}
	lengths := m.Lengths(like)
	switch {
	case slices.Equal(lengths, m.Lengths(d)):
		return d
	case len(lengths) == 0:
		return m.evaluated(m.ApplyLazily(m.Builtin(library.Total), d))
	}
	shape := make([]Value, len(lengths))
	for axis, n := range lengths {
		shape[axis] = intValue(int64(n))
	}
	return m.evaluated(m.ApplyLazily(m.Builtin(row), m.List(shape), d))
}

// addTrees adds two tangents or adjoints of one entry of t. It never collects.
func (m *Machine) addTrees(t *Tape, a, b Value) Value {
	switch {
	case a == zero:
		return b
	case b == zero:
		return a
	case !a.IsList():
		return t.Scalars.Add(a, b)
	}
	if sum := m.wholeAtHand(library.Add, a, b); sum != none {
		return sum
	}
	sums := m.items(a)
	for i, item := range m.items(b) {
		sums[i] = m.addTrees(t, sums[i], item)
	}
	return m.List(sums)
}
