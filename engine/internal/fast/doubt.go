package fast

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/arith"
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fault"
)

// Doubts are notes on derivatives that the rules give although the function has none at the point.
// Only what leads to a derivative's output counts, so speculation cannot add one.
type Doubts struct {
	// SeeksKinks asks for Kink, which is for forward mode and taylor alone.
	SeeksKinks bool
	// NoValue and Kink are the first note of each kind, or empty.
	NoValue, Kink string
}

// Doubt makes the machine fill in d as it runs. It then packs no list, so that a ration of steps bounds its work.
func (m *Machine) Doubt(d *Doubts) { m.doubts, m.neverPacks = d, true }

// doubtValue looks at the settled value of a function that is being differentiated.
func (m *Machine) doubtValue(y Value) {
	if m.doubts == nil {
		return
	}
	y = m.plain(y)
	if y.isFloat() && arith.IsNaN(m.Number(y)) {
		m.doubts.NoValue = cmp.Or(m.doubts.NoValue, m.nans.NoValue())
	}
}

// doubtSlope looks for a kink on the way to the output. If only the first derivative is wanted, a
// kink with the adjoint 0 does no harm, as in x*abs(x). The tape must be indexed. It may collect.
func (t *Tape) doubtSlope(output autodiff.Index, onlyFirst bool) {
	m := t.m
	if m.doubts == nil || !m.doubts.SeeksKinks || m.doubts.Kink != "" {
		return
	}
	order := t.DepthFirst([]autodiff.Index{output})
	m.meter.Count(len(order))
	kinks := slices.DeleteFunc(slices.Clone(order), func(i autodiff.Index) bool { return !t.isAtKink(i) })
	if len(kinks) > 0 && onlyFirst && t.findsAdjoints(output, order) {
		kinks = slices.DeleteFunc(kinks, func(i autodiff.Index) bool {
			adjoint := t.Adjoints[i]
			return !t.plainCall(i).Row.Jumps && (adjoint == none || adjoint.IsNumber() && m.Number(adjoint).Sign() == 0)
		})
	}
	if len(kinks) > 0 {
		call := t.plainCall(kinks[0])
		m.doubts.Kink = call.Row.AtKink(m.Number(call.X), m.Number(call.Y))
	}
}

// plainCall returns the arithmetic of entry i, at the point.
func (t *Tape) plainCall(i autodiff.Index) autodiff.Call[Value] {
	call := t.Scalars.Call(&t.Tape, i)
	call.X, call.Y = t.m.plain(call.X), t.m.plain(call.Y)
	return call
}

func (t *Tape) isAtKink(i autodiff.Index) bool {
	if row := t.Entries[i].Operation.Row(); row == nil || row.Kink == "" || t.Entries[i].Value == none {
		return false
	}
	call := t.plainCall(i)
	return call.X.IsNumber() && call.Y.IsNumber() && t.Scalars.IsAtKink(call.Row, call.X, call.Y)
}

// findsAdjoints sweeps back from the output, and reports whether that could be done. It may collect.
func (t *Tape) findsAdjoints(output autodiff.Index, order []autodiff.Index) (ok bool) {
	defer t.m.release(len(t.m.stack))
	err := fault.Catch(func() {
		t.SeedAdjoints(t, []autodiff.Index{output}, []Value{one})
		ok = t.Reverse(t, order, nil)
	})
	if err != nil && err.Kind != fault.Evaluation {
		panic(err)
	}
	return ok
}
