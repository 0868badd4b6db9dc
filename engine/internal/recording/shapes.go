package recording

import (
	"cmp"
	"slices"

	"example.com/srl/engine/internal/autodiff"
	"example.com/srl/engine/internal/fast"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
)

// transparent makes a run record all its arithmetic.
var transparent = fast.Ignoring{StopGradient: true, CustomRules: true}

// CountByShapes is Count for a call on arrays. It records the call once, at floats, and works out
// what each sweep would take. As the sweeps do, it takes an array's tangent or adjoint in full, zeros and all.
func (s *Subject) CountByShapes() (counts Counts) {
	m := s.m
	defer m.Scope()()
	f, point := s.ofInputs(0, len(s.numbers)), s.numbers
	if !slices.ContainsFunc(valuesOf(point), m.IsSymbolic) {
		f, point = s.applyTo, nil
		for _, p := range s.Parameters {
			point = append(point, m.Keep(s.floats(p, s.Values(p))))
		}
	}
	m.Guard(func() {
		r := s.run(f, valuesOf(point), fast.Ignoring{})
		b := s.newBill(r)
		counts.Outputs, counts.Function = len(r.Outputs), b.function()
		counts.ReverseOnly = slices.ContainsFunc(pathsTo(r, r.Outputs...), func(p Path) bool { return p.CustomVJP })
		for input := 0; input < r.Inputs && !counts.ReverseOnly; input++ {
			counts.Forward += b.sizes[input] * b.forward(autodiff.Index(input))
		}
		sweeps := map[autodiff.Index]int{}
		for _, output := range r.Outputs {
			sweeps[b.source(output)]++
		}
		for source, times := range sweeps {
			counts.Reverse += times * b.reverse([]autodiff.Index{source}, r.Varies)
		}
		counts.HasArrays = slices.Max(b.sizes) > 1
	})
	// The function also does the work that its derivatives never see. That
	// stays uncounted only if an inner derivative fails without its custom rule.
	if s.StopsGradients() || m.Program().Uses(library.CustomJVP) || m.Program().Uses(library.CustomVJP) {
		m.Try(0, func() { counts.Function = s.newBill(s.run(f, valuesOf(point), transparent)).function() })
	}
	return counts
}

// A bill has the size and the price of each entry on a tape.
type bill struct {
	*fast.Recorded
	s      *Subject
	sizes  []int
	prices []price

	tally  tally
	slopes *autodiff.Scalars[sample]
}

// newBill may collect.
func (s *Subject) newBill(r *fast.Recorded) *bill {
	b := &bill{Recorded: s.onlyArithmetic(r), s: s, prices: make([]price, len(r.Entries)), tally: tally{meter: s.meter}}
	b.slopes = autodiff.NewScalars(s.meter, &b.tally)
	for _, entry := range r.Entries {
		b.sizes = append(b.sizes, s.m.Size(entry.Value))
	}
	for _, i := range r.Order {
		s.meter.Count(1)
		row := cmp.Or(r.Entries[i].Operation.Row(), r.WholeRow(i))
		switch {
		case row == nil: // It selects or stacks.
		case row.Compute != nil:
			b.prices[i] = b.arithmeticPrice(row, i)
		case row.IsCustom():
			b.prices[i] = b.customPrice(row, i)
		default:
			b.prices[i] = prices[row](b.sizesOf(i))
		}
	}
	return b
}

func (b *bill) sizesOf(i autodiff.Index) sizes {
	operands := b.Operands(i)
	x, y := operands[0], operands[len(operands)-1]
	n := sizes{x: b.sizes[x], y: b.sizes[y], z: b.sizes[i]}
	if lengths := b.s.m.Lengths(b.Entries[x].Value); lengths != nil {
		n.xLength, n.xLast = lengths[0], lengths[len(lengths)-1]
	}
	if lengths := b.s.m.Lengths(b.Entries[y].Value); lengths != nil {
		n.yLength = lengths[0]
	}
	return n
}

// arithmeticPrice counts the slopes of one item, and multiplies that by the number of items.
func (b *bill) arithmeticPrice(row *library.Row, i autodiff.Index) price {
	operands, size := b.Operands(i), b.sizes[i]
	call := autodiff.Call[sample]{Row: row, X: b.sample(operands[0]), Z: b.sample(i)}
	if len(operands) == 2 {
		call.Y = b.sample(operands[1])
	}
	p := price{value: size}
	for k, operand := range operands {
		if !b.Varies(operand) {
			continue
		}
		b.tally.count = 0
		p.isFlat[k] = b.slopes.TimesSlope(call, k, sample{num.Float(1), true}).number.Is(0)
		// The items of an array lie on both sides of a kink, so each is multiplied by its slope.
		if row.Kink != "" && row.Partials[k] != "0" && b.Entries[i].Value.IsList() {
			b.tally.count, p.isFlat[k] = max(b.tally.count, 1), false
		}
		p.tangents[k] = size * b.tally.count
		p.shares[k] = p.tangents[k] + size - b.sizes[operand]
	}
	return p
}

// sample returns an entry's number, or some float for a list or a formula.
func (b *bill) sample(i autodiff.Index) sample {
	v := sample{num.Float(0.5), b.Varies(i)}
	if n, ok := b.s.m.Numeric(b.Entries[i].Value); ok {
		v.number = n
	}
	if v.varies {
		v.number = num.Float(v.number.Float64())
	}
	return v
}

// customPrice runs the user's rule on a tape of its own. The entry's values stand in for a tangent or an adjoint. It may collect.
func (b *bill) customPrice(row *library.Row, i autodiff.Index) price {
	const linearInput = 1
	m := b.s.m
	defer m.Scope()()
	argument, rule := b.Entries[b.Operands(i)[0]].Value, b.Entries[b.Operands(i)[1]].Value
	point := []fast.Value{argument, argument}
	if row == library.CustomVJP {
		point[linearInput] = b.Entries[i].Value
	}
	own := b.s.newBill(b.s.run(func(inputs []fast.Value) fast.Value { return m.ApplyLazily(rule, inputs...) }, point, transparent))
	work := own.function()
	if row == library.CustomVJP {
		return unary(0, 0, work)
	}
	// Reverse mode runs a forward rule, and sweeps back through it to the tangent.
	isLinear := make([]bool, len(own.Entries))
	isLinear[linearInput] = true
	for _, j := range own.Order {
		isLinear[j] = slices.ContainsFunc(own.Operands(j), func(operand autodiff.Index) bool { return isLinear[operand] })
	}
	return unary(0, work, work+own.reverse(own.Outputs, func(j autodiff.Index) bool { return isLinear[j] }))
}

func (b *bill) function() (count int) {
	for _, i := range b.Order {
		count += b.prices[i].value
	}
	return count
}

// onlyMoves reports whether entry i puts the numbers of its operands side by side, or selects some.
func (b *bill) onlyMoves(i autodiff.Index) bool {
	return b.WholeRow(i) == library.Append || b.IsSelection(i) || b.IsStack(i)
}

// forward returns the operations of a sweep from a tangent for one input.
func (b *bill) forward(input autodiff.Index) (count int) {
	b.s.meter.Count(len(b.Order))
	hasTangent := make([]bool, len(b.Entries))
	hasTangent[input] = true
	for _, i := range b.Order {
		for k, operand := range b.Operands(i) {
			switch {
			case !hasTangent[operand]:
			case b.onlyMoves(i):
				hasTangent[i] = true
			case b.prices[i].isFlat[k]:
			case hasTangent[i]:
				count += b.prices[i].tangents[k] + b.sizes[i]
			default:
				count += b.prices[i].tangents[k]
				hasTangent[i] = true
			}
		}
	}
	return count
}

// source returns the array of which an output is an item, or else the output.
func (b *bill) source(output autodiff.Index) autodiff.Index {
	for b.IsSelection(output) {
		output = b.Operands(output)[0]
	}
	return output
}

// A span is the numbers of an entry from one place up to another.
type span struct{ from, to int }

// reverse returns the operations of a sweep from adjoints for some entries, to those that are wanted.
func (b *bill) reverse(seeded []autodiff.Index, isWanted func(autodiff.Index) bool) (count int) {
	b.s.meter.Count(len(b.Order))
	shares := make([][]span, len(b.Entries))
	for _, i := range seeded {
		shares[i] = append(shares[i], span{0, b.sizes[i]})
	}
	for _, i := range slices.Backward(b.Order) {
		for k, operand := range b.Operands(i) {
			if shares[i] == nil || !isWanted(operand) || !b.onlyMoves(i) && b.prices[i].isFlat[k] {
				continue
			}
			if !b.onlyMoves(i) {
				count += b.prices[i].shares[k]
			}
			shares[operand] = append(shares[operand], b.reach(i, operand))
		}
	}
	for _, spans := range shares {
		count += overlap(spans)
	}
	return count
}

// reach returns the numbers of an operand that have a share in the adjoint of entry i.
func (b *bill) reach(i, operand autodiff.Index) span {
	size, all := b.sizes[i], b.sizes[operand]
	switch {
	case b.IsSelection(i):
		place := b.SelectedPlace(i)
		return span{place * size, (place + 1) * size}
	case b.WholeRow(i) == library.Take:
		return span{0, size}
	case b.WholeRow(i) == library.Drop:
		return span{all - size, all}
	}
	return span{0, all}
}

// overlap returns the additions that shares take. The first to reach a number needs none.
func overlap(spans []span) (additions int) {
	slices.SortFunc(spans, func(a, b span) int { return a.from - b.from })
	end := 0
	for _, s := range spans {
		additions += max(0, min(end, s.to)-s.from)
		end = max(end, s.to)
	}
	return additions
}
