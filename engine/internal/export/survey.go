package export

import "slices"

// survey drops the nodes that the result does not need, marks those whose sign of
// zero may show, and settles each alternative.
func (f *function) survey() {
	needed := map[*node]bool{}
	for _, leaf := range f.result.leaves() {
		needed[leaf.value] = true
		leaf.value.signed = true
	}
	// Going backwards, a node is met after all that use it.
	for _, n := range slices.Backward(f.nodes) {
		if !needed[n] {
			continue
		}
		if n.op == alternative && n.signed {
			n.operands = n.operands[:1]
		} else if n.op == alternative {
			n.operands = n.operands[1:]
		}
		for i, operand := range n.operands {
			needed[operand] = true
			operand.signed = operand.signed || n.showsSignOf(i)
		}
	}
	f.nodes = slices.DeleteFunc(f.nodes, func(n *node) bool { return !needed[n] || n.op == alternative })
	for _, n := range f.nodes {
		for i, operand := range n.operands {
			n.operands[i] = operand.settled()
		}
	}
	for _, leaf := range f.result.leaves() {
		leaf.value = leaf.value.settled()
	}
}

func (n *node) settled() *node {
	for n.op == alternative {
		n = n.operands[0]
	}
	return n
}

// showsSignOf reports whether the result may change if operand i is a zero of the wrong sign.
func (n *node) showsSignOf(i int) bool {
	a, b := n.operands[0], n.operands[len(n.operands)-1]
	switch n.op {
	case "+":
		// A sum is -0.0 only if both terms are, so care for one that never is will do.
		// A negation reads better without that care.
		mayShow := n.signed && a.bounds.zero && b.bounds.zero
		switch {
		case !b.bounds.minusZero && (a.bounds.minusZero || a.op == negation):
			return mayShow && i == 1
		case !a.bounds.minusZero:
			return mayShow && i == 0
		}
		return mayShow
	case "-":
		return n.signed && b.bounds.zero && (i == 0 || a.bounds.minusZero)
	case "*":
		return n.signed && a != b
	case "/":
		return n.signed || i == 1
	case "expt":
		mayBeOdd := b.op != constant || b.isWhole() && !only(b.value/2).whole
		return i == 0 && mayBeOdd && (n.signed || b.bounds.low < 0)
	case "csc", "cot":
		return true
	case "atan2":
		return i == 0 || a.bounds.zero
	case "polygamma":
		return i == 1
	case "mod", "div":
		return n.signed && i == 0
	case choice, alternative, "float", "min", "max":
		return n.signed
	}
	return n.signed && shapes[n.op].odd
}
