package link

import (
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// A formula that is used as a function stays in the normal form. So one
// test there serves both machines, and costs them nothing as they run.

// applications says what a normal form applies numbers and formulas to, besides lists.
type applications struct {
	formulaToNumber, formulaToFormula, formulaToOther, numberToAny bool
	derivativeOfFormula                                            bool
}

func (p *Program) applicationsIn(normal *term.Term) (found applications) {
	seen := map[*term.Term]bool{}
	for pending := []*term.Term{normal}; len(pending) > 0; p.meter.Check() {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for ; t != nil && t.Left != nil && !(t.Shared && seen[t]); t = t.Left {
			if t.Shared {
				seen[t] = true
			}
			if t.Kind == term.Apply {
				found.add(t.Left, t.Right)
			}
			if t.Right != nil && t.Right.Left != nil {
				pending = append(pending, t.Right)
			}
		}
	}
	return found
}

func (a *applications) add(f, arg *term.Term) {
	switch {
	case arg.Kind == term.Cons || arg.Kind == term.Nil:
	case f.Kind == term.Number:
		a.numberToAny = true
	case f.Kind != term.Apply:
	case f.Left.IsBuiltin(library.Partial.Name):
		a.derivativeOfFormula = a.derivativeOfFormula || operands(arg) != nil
	case operands(f) == nil:
	case arg.Kind == term.Number:
		a.formulaToNumber = true
	case operands(arg) != nil:
		a.formulaToFormula = true
	default:
		a.formulaToOther = true
	}
}

var cellsAt = library.Lookup("cellsAt")

// refuseAppliedFormulas fails if the normal form applies a formula to what can be no list.
func (p *Program) refuseAppliedFormulas(normal *term.Term) {
	found := p.applicationsIn(normal)
	if found == (applications{}) {
		return
	}
	appliesFormula := found.formulaToNumber || found.formulaToFormula || found.formulaToOther
	for _, c := range p.overcalls() {
		if p.isSlip(c) && (appliesFormula || found.numberToAny && c.followsComma()) {
			panic(p.slipError(c, library.AppliedFormula("a number or a formula")))
		}
	}
	hasIndices := p.Uses(library.ItemsAt) || p.Uses(cellsAt) // (2*v)[i + 1] has the normal form of (i + 1)(2*v).
	switch {
	case found.derivativeOfFormula:
		panic(library.NoParameterInFormula())
	case found.formulaToNumber:
		panic(library.AppliedFormula("a number"))
	case found.formulaToFormula && !hasIndices:
		panic(library.AppliedFormula("a formula"))
	}
}

// refuseFormulaAsFunction catches taylor(sin(x), 0, 2) before it runs. Its normal form may not
// show the slip: the formula of grad(x*y, [1, 2]) would select from the point.
func (p *Program) refuseFormulaAsFunction(t, head *term.Term, args []*term.Term) {
	row := p.libraryRow(head)
	if row == nil || !row.Differentiates() || row == library.Difff {
		return
	}
	if i := row.FunctionArgument(); i >= 0 && i < len(args) {
		if lambda := p.asFunction(t, row, args[i]); lambda != "" {
			panic(row.WantsFunction(lambda).At(p.Place(t.Pos)))
		}
	}
}

// asFunction returns the text of a λ for arg, if that is a formula in symbols, and else "". It stands for the function in t, a call of row.
func (p *Program) asFunction(t *term.Term, row *library.Row, arg *term.Term) string {
	if operands(p.meaning(arg)) == nil {
		return ""
	}
	var symbols []string
	p.hasOperand(arg, func(x *term.Atom) bool {
		if p.IsSymbol(x) && !slices.Contains(symbols, x.Name) {
			symbols = append(symbols, x.Name)
		}
		return false
	})
	if symbols == nil {
		return ""
	}
	slices.Sort(symbols)
	body, i := "…", row.FunctionArgument()
	name, brackets := writtenCall(p.Place(t.Pos))
	if name != "" && brackets != nil && i < len(brackets[0].items) && operands(arg) != nil {
		body = fault.Abridge(brackets[0].items[i])
	}
	switch {
	case len(symbols) == 1:
		return "λ" + symbols[0] + "." + body
	case row == library.Difff:
		return "λ" + strings.Join(symbols, " ") + "." + body
	case slices.Contains(row.Demands, library.Tree):
		return "λ[" + strings.Join(symbols, ", ") + "]." + body
	case slices.Contains(symbols, "x"):
		return "λx." + body
	}
	return "λ" + symbols[0] + "." + body
}
