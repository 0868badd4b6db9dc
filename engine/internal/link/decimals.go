package link

import (
	"math/big"

	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// number links a numeral. The shortest text of a float is what was typed, up to 15 digits.
func (p *Program) number(j job) *term.Term {
	n := j.Atom.Value
	if !p.ExactDecimals || j.inLibrary || n.IsExact() {
		return j.Term
	}
	exact, isFinite := new(big.Rat).SetString(n.String())
	if !isFinite {
		return j.Term
	}
	p.decimals = append(p.decimals, n)
	return term.NewNumber(num.Rat(exact))
}

// Decimals returns the floats that ExactDecimals has made fractions of.
func (p *Program) Decimals() []num.Number { return p.decimals }
