package link

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

// A number or a formula may be applied only to a list, from which it selects. Anything else is a slip: a missing *,
// an argument too many, or a formula in the place of a function. A machine finds a number so applied as it runs,
// and applied_formula.go finds a formula. The text then tells which slip it was.

// An overcall applies a function to more arguments than it waits for, or something that waits for none.
type overcall struct {
	head  *term.Term
	args  []*term.Term
	arity int
	place fault.Span
	// givesNumber is set if what takes the extra argument is known to be a number or a formula.
	givesNumber bool
	// name and brackets are the call's text, if it is written as f(a) is.
	name     string
	brackets []bracket
}

// asOvercall is not ok if the call t is none, or is plainly right.
func (p *Program) asOvercall(t, head *term.Term, args []*term.Term) (c overcall, ok bool) {
	c = overcall{head: head, args: args, arity: p.arity(head), place: p.Place(t.Pos)}
	if len(args) <= c.arity || c.place.Source == nil || p.givesList(c.extra()) || p.keywordNote(head, args) != "" {
		return c, false
	}
	c.givesNumber = p.givesNumber(head, c.arity)
	if row := Row(head); !c.givesNumber && (c.arity == 0 || row != nil && row.IsTest()) {
		return c, false
	}
	if name, brackets := writtenCall(c.place); name != "" && brackets != nil {
		c.name, c.brackets = name, brackets
	}
	return c, true
}

func (p *Program) overcalls() (found []overcall) {
	p.eachApplication(func(t, head *term.Term, args []*term.Term) {
		if c, ok := p.asOvercall(t, head, args); ok {
			found = append(found, c)
		}
	})
	return found
}

func (c overcall) extra() *term.Term { return c.args[c.arity] }

// split returns the text before the extra argument and that argument's bracket, if it is the first in one.
func (c overcall) split() (called string, extra bracket, ok bool) {
	called, given := c.name, 0
	for _, b := range c.brackets {
		if given == c.arity {
			return fault.Abridge(called), b, true
		}
		called, given = called+b.text, given+len(b.items)
	}
	return "", bracket{}, false
}

// followsComma reports whether the extra argument is written as in f(a, b).
func (c overcall) followsComma() bool {
	_, _, isSplit := c.split()
	return c.brackets != nil && !isSplit
}

// isWrittenInfix reports whether the function is an operator that stands between its operands, as in (x + 1) y.
func (c overcall) isWrittenInfix() bool {
	return c.name == "" && c.arity == 2 && Row(c.head) != nil && strings.ContainsAny(c.head.Atom.Name, "+-*/") && c.givesNumber &&
		!strings.HasPrefix(strings.TrimLeft(c.place.Source.Text[c.place.Start:], "( "), c.head.Atom.Name)
}

// advice says what to write for a call that splits.
func (c overcall) advice() string {
	called, extra, _ := c.split()
	advice := fmt.Sprintf("to multiply, write %s*%s", called, fault.Abridge(extra.text))
	if c.arity == 0 {
		advice += fmt.Sprintf("; to call it, define it with a parameter: %s(x) = …", called)
	}
	return advice
}

// isSlip reports whether the text alone shows that the call selects from no list.
func (p *Program) isSlip(c overcall) bool {
	extra := p.meaning(c.extra())
	isExtra := func(x *term.Atom) bool { return extra.Kind == term.Var && x == extra.Atom }
	computesWithExtra := func(t *term.Term) bool { return p.hasOperand(t, isExtra) }
	return c.givesNumber && (c.followsComma() || p.givesNumber(extra, 0) ||
		computesWithExtra(c.head) || slices.ContainsFunc(c.args[:c.arity], computesWithExtra))
}

// slipError words the slip that the call is, or returns otherwise if the text gives no better words.
func (p *Program) slipError(c overcall, otherwise *fault.Error) *fault.Error {
	called, extra, isSplit := c.split()
	isNamed := c.head.Kind != term.Lambda && c.head.Kind != term.Number
	switch {
	case isSplit && c.givesNumber:
		return fault.New(fault.Evaluation, "%s is no function, but is applied to %s", called, fault.Abridge(extra.items[0])).
			Hinting("%s", c.advice()).At(c.place)
	case c.isWrittenInfix():
		return library.AppliedFormula("a further argument").At(c.place)
	case isNamed && c.arity > 0:
		name := cmp.Or(c.name, c.head.Atom.Name)
		usage := name + "(" + strings.Join(parameterNames(p.meaning(c.head)), ", ") + ")"
		if row := Row(p.meaning(c.head)); row != nil {
			usage = row.UsageAndAlternative()
		}
		return library.TooManyArguments(name, c.arity, len(c.args), usage).At(c.place)
	}
	return otherwise.At(c.place)
}

// Misapplied rewords a machine's error for a number that is applied to no list. The machine's last place was pos.
func (p *Program) Misapplied(err *fault.Error, pos int32) *fault.Error {
	calls := p.overcalls()
	isThere := func(c overcall) bool { return c.place == p.Place(pos) && (c.givesNumber || c.followsComma()) }
	// The fast machine's last place may lie in the work that gave the number.
	isOnData := func(c overcall) bool { return c.followsComma() && takesOnlyData(Row(c.head)) }
	for _, isCause := range []func(overcall) bool{isThere, p.isSlip, isOnData} {
		if i := slices.IndexFunc(calls, isCause); i >= 0 {
			return p.slipError(calls[i], err)
		}
	}
	return err
}

// CheckIndex is for the number n applied at pos to what waits for a symbol, as in sin(1, x). It fails unless n can select.
func (p *Program) CheckIndex(n num.Number, pos int32) {
	err := fault.Catch(func() { library.Position(n) })
	if err != nil {
		panic(p.Misapplied(err, pos))
	}
}

func takesOnlyData(row *library.Row) bool {
	return row != nil && !slices.Contains(row.Demands, library.Lazy)
}

// selectionNote is for sin(x)(y), which is right only if the symbol y stands for a list.
func (p *Program) selectionNote(t, head *term.Term, args []*term.Term) string {
	if last := args[len(args)-1]; last.Kind != term.Var || !p.IsSymbol(last.Atom) {
		return ""
	}
	c, ok := p.asOvercall(t, head, args)
	if !ok || len(args) > c.arity+1 {
		return ""
	}
	called, extra, isSplit := c.split()
	if !isSplit || !c.givesNumber || p.isSlip(c) || p.meaning(head).Kind == term.Number {
		return ""
	}
	return fmt.Sprintf("%s is no function, so it is read as the number of an item in a list %s; %s", called, extra.items[0], c.advice())
}
