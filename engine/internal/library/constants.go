package library

import (
	"math"

	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// Pi and E are the atoms of the constants π and e. In a term each is a variable that no λ
// binds, so it prints as the symbol of its name does. Its Value is the nearest float.
var (
	Pi = &term.Atom{Name: "π", Value: num.Float(math.Pi)}
	E  = &term.Atom{Name: "e", Value: num.Float(math.E)}
)

// IsConstant reports whether x is the atom of π or of e.
func IsConstant(x *term.Atom) bool { return x == Pi || x == E }

// OnBaseE returns exp for e^x and log for logb(x, e), with the place of x among the operands, from 0.
// Those keep the digits that the float of e would lose. For any other operation it returns nil.
func (r *Row) OnBaseE(firstIsE, secondIsE bool) (natural *Row, operand int) {
	switch {
	case r == Expt && firstIsE:
		return Exp, 1
	case r == logb && secondIsE:
		return Log, 0
	}
	return nil, 0
}
