package recording

import (
	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
	"example.com/srl/internal/private"
)

// The entries that are more than arithmetic on single numbers: operations on lists, users' rules and stop_gradient.

const (
	// A list is small enough to show in full up to this many numbers, and this length in each direction.
	mostNumbers, longestSide = 24, 6
	// A constant with no name stands in its formula if it is a vector of up to this length.
	longestLiteral = 4
	// A long list that is made of single items shows this many at each end.
	itemsAtEachEnd = 2
)

// isOnWholeLists reports whether an operation of the run does arithmetic on a whole list.
func (c *Call) isOnWholeLists(run *fast.Recorded) bool {
	for _, i := range run.Order {
		row := run.WholeRow(i)
		switch {
		case row == nil:
		case row.Compute != nil:
			return true
		case row.IsCustom() || row == library.StopGradient:
			if run.Entries[i].Value.IsList() || run.Entries[run.Operands(i)[0]].Value.IsList() {
				return true
			}
		case c.m.Program().UsesVectors() || len(c.m.Lengths(run.Entries[run.Operands(i)[0]].Value)) > 1:
			return true
		}
	}
	return false
}

// isShownOperand is false of the middle items of a long list that entry i puts together.
func (r *recorder) isShownOperand(i autodiff.Index, k int) bool {
	n := len(r.run.Operands(i))
	return n <= longestSide || k < itemsAtEachEnd || k >= n-itemsAtEachEnd
}

// fillWhole gives such an entry its definition and the rule of each edge. It may collect.
func (r *recorder) fillWhole(i autodiff.Index, entry *Entry) {
	row := r.run.WholeRow(i)
	operands := r.operands(i)
	x, y := operands[0], operands[len(operands)-1]
	var rule func(k int, t operand) formula
	switch {
	case r.run.IsSelection(i):
		entry.Definition = applied(0, "item", x.formula, y.formula).Term
		rule = func(_ int, t operand) formula {
			if r.reverse {
				return t.formula
			}
			return applied(0, "item", t.formula, y.formula)
		}
	case r.run.IsStack(i):
		entry.Definition = r.listOf(i, operands)
		rule = func(k int, t operand) formula {
			if r.reverse {
				return applied(0, "item", t.formula, count(k+1))
			}
			return t.formula
		}
	case row == library.StopGradient:
		entry.Definition, private.Of(entry).Mark = applied(0, row.Name, x.formula).Term, row.Name
		rule = func(int, operand) formula { return count(0) }
	case row.IsCustom():
		entry.Definition, private.Of(entry).Mark = term.NewApply(r.customName(i), x.Term), row.Name
		rule = func(_ int, t operand) formula {
			if r.reverse && row == library.CustomJVP {
				return applied(0, "transposed_rule", x.formula, t.formula)
			}
			return applied(0, "rule", x.formula, t.formula)
		}
	default:
		entry.Definition = notation(row.Name, []formula{x.formula, y.formula}[:row.Arity()]...).Term
		rule = func(k int, t operand) formula {
			return ruleWriter{row, map[string]operand{"x": x, "y": y, "z": r.operand(i), "t": t}}.rule(k, r.reverse)
		}
	}
	for k, passed := range operands {
		edge := r.edge(i, k)
		if edge == nil {
			continue
		}
		if r.reverse {
			passed = r.operand(i)
		}
		t := &term.Atom{Name: "t"}
		passed.Term = term.NewVar(t)
		private.Of(edge).Rule = term.NewLambda(t, rule(k, passed).Term)
	}
}

// operands returns those of entry i that its formulas show. The others have no term. It may collect.
func (r *recorder) operands(i autodiff.Index) []operand {
	all := make([]operand, len(r.run.Operands(i)))
	for k, j := range r.run.Operands(i) {
		if r.isShownOperand(i, k) && !r.run.Entries[j].Value.IsFunction() {
			all[k] = r.operand(j)
		}
	}
	return all
}

// operand returns entry i as a formula has it: by name, or in full if it is a short constant that has none. It may collect.
func (r *recorder) operand(i autodiff.Index) operand {
	lengths := r.m.Lengths(r.run.Entries[i].Value)
	name := r.names[i]
	if name == "" && lengths != nil {
		name = r.nameConstant(i, lengths)
	}
	t := term.NewVar(&term.Atom{Name: name})
	if name == "" {
		t = r.m.ReadBack(r.run.Entries[i].Value)
	}
	return operand{formula{t, len(lengths)}, lengths}
}

func (r *recorder) listOf(i autodiff.Index, operands []operand) *term.Term {
	var items []*term.Term
	for k, item := range operands {
		if r.isShownOperand(i, k) {
			items = append(items, item.Term)
		} else if k == itemsAtEachEnd {
			items = append(items, term.NewVar(&term.Atom{Name: "…"}))
		}
	}
	return term.NewList(items...)
}

// customName returns the name of the function with a user's rule that entry i calls.
func (r *recorder) customName(i autodiff.Index) *term.Term {
	rule := r.run.Entries[r.run.Operands(i)[1]].Value
	for _, known := range r.namedValues() {
		if r.m.HasCustomRule(known.Value, rule) {
			return &term.Term{Kind: term.Defined, Atom: &term.Atom{Name: known.Name}}
		}
	}
	return term.NewBuiltin("custom")
}

// summary returns what stands for a list that is too large to show, or nil.
func (r *recorder) summary(v fast.Value) *term.Term {
	lengths := r.m.Lengths(v)
	isLarge := sizeOf(lengths) > mostNumbers
	for _, n := range lengths {
		isLarge = isLarge || n > longestSide
	}
	if !isLarge || !r.m.IsRectangular(v) {
		return nil
	}
	summary := applied(0, "array", shapeOf(lengths)).Term
	if norm, ok := r.m.Norm(v); ok {
		return term.NewApply(summary, term.NewNumber(num.Float(norm)))
	}
	return summary
}
