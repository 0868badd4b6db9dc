package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A layout is how a value nests. It is a number, or a list of layouts.
type layout struct {
	isList bool
	items  []layout
}

// rectangle returns the layout of a number, a vector or a matrix with those lengths.
func rectangle(lengths []int) layout {
	if len(lengths) == 0 {
		return layout{}
	}
	return layout{true, slices.Repeat([]layout{rectangle(lengths[1:])}, lengths[0])}
}

func (t tree) layout() (l layout) {
	l.isList = t.leaf == nil
	for _, item := range t.items {
		l.items = append(l.items, item.layout())
	}
	return l
}

// lengths returns the length of each axis, and whether l is a rectangle.
func (l layout) lengths() (lengths []int, isRectangle bool) {
	if !l.isList {
		return nil, true
	}
	var inner []int
	for i, item := range l.items {
		own, ok := item.lengths()
		if !ok || i > 0 && !slices.Equal(own, inner) {
			return nil, false
		}
		inner = own
	}
	return append([]int{len(l.items)}, inner...), true
}

// count returns how many numbers l holds.
func (l layout) count() (n int) {
	if !l.isList {
		return 1
	}
	for _, item := range l.items {
		n += item.count()
	}
	return n
}

func (l layout) String() string {
	lengths, isRectangle := l.lengths()
	var words []string
	switch {
	case !l.isList:
		return "number"
	case len(lengths) == 1:
		return fmt.Sprint("vector of ", lengths[0])
	case isRectangle:
		for _, n := range lengths {
			words = append(words, strconv.Itoa(n))
		}
		return strings.Join(words, "x") + " array"
	}
	for _, item := range l.items {
		words = append(words, item.String())
	}
	return "[" + strings.Join(words, ", ") + "]"
}

// subscripts returns what follows a name to select each number of l, row by row.
// For each item of a list, suffixes gives what stands after its index.
func (l layout) subscripts(suffixes func(list layout) []string) (all []string) {
	if !l.isList {
		return []string{""}
	}
	for i, suffix := range suffixes(l) {
		for _, rest := range l.items[i].subscripts(suffixes) {
			all = append(all, fmt.Sprintf("[%d]%s%s", i, suffix, rest))
		}
	}
	return all
}

// indices are the subscripts of a language that needs nothing but indices.
func (l layout) indices() []string {
	return l.subscripts(func(list layout) []string { return make([]string, len(list.items)) })
}

// shapesComment returns the lines that state the shapes of a function whose caller could mistake them.
func (f *function) shapesComment(start, end string) (comment string) {
	if !f.statesShapes {
		return ""
	}
	for _, p := range f.parameters {
		shape := p.layout.String()
		if p.isList && !p.layout.isList {
			shape = "vector"
		}
		comment += start + p.name + ": " + shape + end + "\n"
	}
	return comment + start + "result: " + f.result.layout().String() + end + "\n"
}
