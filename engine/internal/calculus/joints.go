package calculus

import (
	"example.com/srl/engine/internal/formula"
	"example.com/srl/engine/internal/link"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
)

// A Joint is where a formula goes from one smooth piece to another: at a test, or a kink of a function.
type Joint struct {
	Of *term.Term
	// Distance is 0 at the joint.
	Distance *term.Term
}

// Joints returns those of t.
func Joints(m *meter.Meter, t *term.Term) (joints []Joint) {
	table := link.New(m, nil)
	Visit(m, t, func(t *term.Term) bool {
		row, operands := formula.Operation(t)
		kink := "x - y"
		switch {
		case row == nil, row.Kink == "" && !row.IsTest():
			return true
		case row.Kink != "":
			kink = row.Kink
		}
		operands = append(operands, zero)
		law := table.Snippet("λx.λy." + kink)
		values := map[*term.Atom]*term.Term{law.Atom: operands[0], law.Left.Atom: operands[1]}
		joints = append(joints, Joint{t, Substitute(m, law.Left.Left, values)})
		return true
	})
	return joints
}
