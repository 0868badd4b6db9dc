package term

import (
	"context"

	"example.com/srl/engine/internal/meter"
	"example.com/srl/internal/ieee"
)

// Readable returns a term that means the same as t and can be written as a
// tree. Large shared parts are named with Let, and a binder gets a suffix where
// it would capture a name.
func Readable(ctx context.Context, t *Term) (readable *Term, err error) {
	err = meter.Run(ctx, meter.Limits{}, func(m *meter.Meter) {
		s := survey(m, t)
		if s.swollen() {
			t = nameShared(m, t, s)
		}
		readable = t
		if s.homonyms && len(s.bound) > 0 {
			readable = avoidCapture(m, t, s.names)
		}
	})
	return readable, err
}

// Size returns the number of nodes of t as a graph, and as a tree, where a
// shared part counts each time that it is used.
func Size(ctx context.Context, t *Term) (graph int, tree float64, err error) {
	err = meter.Run(ctx, meter.Limits{}, func(m *meter.Meter) {
		s := survey(m, t)
		graph, tree = s.graphSize, s.treeSize
	})
	return graph, tree, err
}

// A census is what one walk over a graph finds out.
type census struct {
	graphSize int
	treeSize  float64
	shared    map[*Term]*sharing
	names     map[string]*Atom
	bound     map[*Atom]int // each λ's variable, ranked from the outside in
	recent    [2]*Atom      // a large term is often a few variables again and again
	homonyms  bool          // two different atoms have one name
}

type sharing struct {
	parents  int
	treeSize float64
}

// swollen reports whether the tree is too long to read, and mostly repetition.
func (c *census) swollen() bool {
	const readableNodes = 400
	return c.treeSize > readableNodes && c.treeSize > 2*float64(c.graphSize)
}

func survey(m *meter.Meter, root *Term) *census {
	c := &census{shared: map[*Term]*sharing{}, names: map[string]*Atom{}, bound: map[*Atom]int{}}
	var size func(*Term) float64
	size = meter.Recursive(m, func(t *Term) float64 {
		var own *sharing
		if t.Shared && t.Left != nil {
			if known := c.shared[t]; known != nil {
				known.parents++
				return known.treeSize
			}
			own = &sharing{parents: 1}
			c.shared[t] = own
		}
		// Terms grow deep to the right, so that side is a loop.
		total := 0.0
		for {
			total++
			c.meet(t)
			if left := t.Left; left != nil && left.Left == nil {
				c.meet(left)
				total++
			} else if left != nil {
				total += size(left)
			}
			t = t.Right
			if t == nil {
				break
			} else if t.Shared {
				total += size(t)
				break
			}
		}
		if own != nil {
			own.treeSize = total
		}
		return total
	})
	c.treeSize = size(root)
	return c
}

func (c *census) meet(t *Term) {
	c.graphSize++
	if t.Atom != nil && (t.Kind != Var || t.Atom != c.recent[0] && t.Atom != c.recent[1]) {
		c.meetAtom(t)
	}
}

func (c *census) meetAtom(t *Term) {
	if t.Kind == Lambda && c.bound[t.Atom] == 0 {
		c.bound[t.Atom] = len(c.bound) + 1
	}
	c.recent = [...]*Atom{t.Atom, c.recent[0]}
	name := visibleName(t)
	if first, known := c.names[name]; !known {
		c.names[name] = t.Atom
	} else if first != t.Atom && name != "" {
		c.homonyms = true
	}
}

// visibleName returns the name by which a reader would look t's atom up.
func visibleName(t *Term) string {
	if t.Kind != Number {
		return t.Atom.Name
	}
	if f := t.Atom.Value; !f.IsExact() && !ieee.IsFinite(f.Float64()) {
		if f.Sign() == 0 {
			return "nan"
		}
		return "inf"
	}
	return ""
}
