package library

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A complaint is a failure whose message has details. Its one argument lists
// them: built-ins, numbers, and shapes, which are lists of numbers.

// complaint returns the row that fails with its details written into format.
func complaint(name, format, hint string) *Row {
	return &Row{Name: name, Demands: oneLazy, Complains: func(details []*term.Term) *fault.Error {
		var words []any
		for _, each := range details {
			words = append(words, detailText(each))
		}
		return fault.New(fault.Evaluation, format, words...).Hinting("%s", hint)
	}}
}

// Complaint returns the error of a row that complains, given the normal form of
// its argument. It is nil while a detail waits for a symbol: the row then stays as it is.
func (r *Row) Complaint(details *term.Term) *fault.Error {
	if !isKnown(details) {
		return nil
	}
	items, _ := details.Items()
	return r.Complains(items)
}

func isKnown(t *term.Term) bool {
	if t.Kind != term.Cons {
		return t.Kind == term.Number || t.Kind == term.Builtin || t.Kind == term.Nil
	}
	items, end := t.Items()
	return end.Kind == term.Nil && !slices.ContainsFunc(items, func(item *term.Term) bool { return !isKnown(item) })
}

func detailText(t *term.Term) string {
	switch {
	case t.Kind == term.Number:
		return Numeral(t.Atom.Value)
	case t.IsBuiltin("expt"):
		return "**"
	case t.Kind == term.Builtin:
		return t.Atom.Name
	case t.Kind == term.Nil:
		return "[]"
	}
	return joined(t, extentText)
}

func joined(list *term.Term, text func(*term.Term) string) string {
	var words []string
	items, _ := list.Items()
	for _, item := range items {
		words = append(words, text(item))
	}
	return strings.Join(words, "×")
}

// extentText writes what the library's extent gives.
func extentText(t *term.Term) string {
	count, gaveUp := strings.CutPrefix(detailText(t), "-")
	if gaveUp {
		return "over " + count
	}
	return count
}

func unpaired(details []*term.Term) *fault.Error {
	f, m, n := detailText(details[0]), extentText(details[1]), extentText(details[2])
	err := fault.New(fault.Evaluation, "%s cannot pair lists of %s and %s items", f, m, n)
	a, b := detailText(details[3]), detailText(details[4])
	if a == m && b == n {
		return err.Hinting("arithmetic goes item by item, and only a list of one stretches")
	}
	err.Message += ": the shapes are " + a + " and " + b
	return err.Hinting("shapes line up at their last length, and only a length of 1 stretches; reshape([-1, 1], v) makes a column, and @ is the matrix product")
}

func unshapely(details []*term.Term) *fault.Error {
	from, count, to := detailText(details[0]), detailText(details[1]), joined(details[2], detailText)
	return fault.New(fault.Evaluation, "reshape cannot turn the shape %s, of %s numbers, into the shape %s", from, count, to).
		Hinting("the shape comes first, and its lengths must multiply to that count; one of them may be -1")
}

// TooManyNumbers reports a vector or a matrix that cannot fit the memory limit.
func TooManyNumbers(count string, limit int64) *fault.Error {
	return fault.New(fault.Limit, "%s numbers are too many for the memory limit of %s", count, meter.Bytes(limit)).
		Hinting("check the shapes; if it only needs more, raise the limit with %%limit memory=… or --memory")
}
