package link

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/library"
	"example.com/srl/engine/term"
)

// Notes for what a calculus book writes, and SRL reads in another way.

// selfCallNote is for x(1 - x).
func (p *Program) selfCallNote(t, head *term.Term, args []*term.Term) string {
	isHead := func(x *term.Atom) bool { return x == head.Atom }
	if head.Kind != term.Var || operands(args[0]) == nil || !p.hasOperand(args[0], isHead) {
		return ""
	}
	x, formula := head.Atom.Name, "(…)"
	if name, brackets := writtenCall(p.Place(t.Pos)); name == x && brackets != nil {
		formula = fault.Abridge(brackets[0].text)
	}
	return fmt.Sprintf("%s%s is read as a call of a function %s; to multiply, write %s*%s", x, formula, x, x, formula)
}

var bracketBeforeMinus = regexp.MustCompile(`^\(([\pL\pN_']+)\)-([0-9.]+)`)

// minusNote is for e^(x)-1, where the papers' (x)-1 follows an infix operator.
func (p *Program) minusNote(t, head *term.Term, args []*term.Term) string {
	place := p.Place(t.Pos)
	if head.Kind != term.Var || args[0].Kind != term.Number || place.Source == nil {
		return ""
	}
	before := strings.TrimRight(place.Source.Text[:place.Start], " ")
	written := bracketBeforeMinus.FindStringSubmatch(place.Source.Text[place.Start:])
	if written == nil || before == "" || !strings.ContainsAny(before[len(before)-1:], "^*/") {
		return ""
	}
	return fmt.Sprintf("%s is read as %s applied to -%s; to subtract, write (%s) - %s with blanks", written[0], written[1], written[2], written[1], written[2])
}

// groupingNote is for (f)(a)(b), where f waits for more than the one argument (a)(b).
// With a function for a, that is likely to be meant, unless f is written out with just so many parameters.
func (p *Program) groupingNote(head *term.Term, args []*term.Term) string {
	if len(args) != 1 || args[0].Kind != term.Apply {
		return ""
	}
	place := p.Place(args[0].Pos)
	if place.Source == nil || !strings.HasSuffix(strings.TrimRight(place.Source.Text[:place.Start], " "), ")") || p.arity(head) < 2 {
		return ""
	}
	name, brackets := writtenCall(place)
	if name != "" || len(brackets) < 2 || len(brackets) > p.arity(head) {
		return ""
	}
	var items []string
	operand, start := args[0], place.Start
	for i, b := range brackets {
		isOperator := operand.Kind == term.Apply && p.Place(operand.Pos).Start == start
		if isOperator != (i < len(brackets)-1) || len(b.items) > 1 {
			return ""
		}
		if isOperator {
			operand = operand.Right
		}
		items, start = append(items, fault.Abridge(b.items[0])), start+len(b.text)
	}
	first := p.meaning(args[0].Left)
	isData := first.Kind == term.Var && p.IsSymbol(first.Atom) || p.givesNumber(first, 0) && !p.givesList(operand)
	if !isData && (head.Kind != term.Lambda || len(brackets) != p.arity(head)) {
		return ""
	}
	return fmt.Sprintf("(…)(%s) groups to the right, so %s is applied to %s; to give the function each of them, write (…)(%s)",
		strings.Join(items, ")("), items[0], items[1], strings.Join(items, ", "))
}

var max2, min2 = library.Lookup("max"), library.Lookup("min")

// extremeNote is for max(xs), which waits for a second argument.
func (p *Program) extremeNote(head *term.Term, args []*term.Term) string {
	row := Row(head)
	if row != max2 && row != min2 || len(args) != 1 || !p.givesList(args[0]) {
		return ""
	}
	return row.Name + " of one list waits for a second argument; it is used as " + row.UsageAndAlternative()
}

// emptyListNote is for difff(x*y)(1, 2).
func (p *Program) emptyListNote(t, head *term.Term, args []*term.Term) string {
	if Row(head) != library.Difff || len(args) < 2 {
		return ""
	}
	if lambda := p.asFunction(t, library.Difff, args[0]); lambda != "" {
		return "difff of a formula is [], since it has no parameters; write difff(" + lambda + ")"
	}
	return ""
}

// runTogetherNote is for diff(x, sinx) and diff(x, xy), where one name counts as a constant.
func (p *Program) runTogetherNote(s site, isZero bool) (note string) {
	p.contains(s.formula, func(leaf *term.Term) bool {
		if leaf.Kind != term.Var || leaf.Atom == s.x || !p.IsSymbol(leaf.Atom) {
			return false
		}
		name := leaf.Atom.Name
		meant := asCall(name, s.x.Name)
		if meant == "" && isProduct(name, s.x.Name) && (isZero || strings.Trim(name, "xyze") == "" || strings.HasPrefix(name, "π")) {
			meant = strings.Join(strings.Split(name, ""), "*")
		}
		if meant != "" {
			note = fmt.Sprintf("%s is one name, and so a constant to the derivative by %s; write %s", name, s.x.Name, meant)
		}
		return note != ""
	})
	return note
}

// RunTogetherNote returns the note, if any, for a name such as sinθ or xy in a linked formula whose variable is not given.
func (p *Program) RunTogetherNote(formula *term.Term) string {
	names := slices.Sorted(maps.Keys(p.symbols))
	for _, name := range names[:min(len(names), mostSpellChecked)] {
		last, _ := utf8.DecodeLastRuneInString(name)
		for _, x := range []string{"x", string(last)} {
			note := p.runTogetherNote(site{x: &term.Atom{Name: x}, formula: formula}, false)
			if note != "" {
				return note
			}
		}
	}
	return ""
}

// asCall returns sin(2*x) for sin2x, and "" for a name that is no function run together with x.
func asCall(name, x string) string {
	stem, endsInX := strings.CutSuffix(name, x)
	if !endsInX {
		return ""
	}
	isFunction := func(name string) bool { return library.Public(name) != nil && library.Public(name).OfFloat != nil }
	function := strings.TrimRight(stem, "0123456789")
	switch {
	case isFunction(stem):
		return stem + "(" + x + ")"
	case isFunction(function):
		return function + "(" + stem[len(function):] + "*" + x + ")"
	}
	return ""
}

var (
	fewSmallLetters = regexp.MustCompile(`^π?[a-z]{1,3}$`)
	// Usual names of constants, and of lists such as xs and steps such as dx.
	usualName = regexp.MustCompile(`^(mu|nu|xi|chi|eps|lr|d.|.s)$`)
)

// isProduct reports whether the name looks like x times other letters. A book writes three in the order of the alphabet.
func isProduct(name, x string) bool {
	letters := strings.TrimPrefix(name, "π")
	return len(x) == 1 && name != x && strings.Contains(name, x) && fewSmallLetters.MatchString(name) && !usualName.MatchString(name) &&
		(len(letters) <= 2 || slices.IsSorted([]byte(letters)))
}

// bareFunctionNote is for diff(x, f), where the formula is only the name of a function.
func (p *Program) bareFunctionNote(s site) string {
	f := s.formula
	if !s.isDiff || f.Kind != term.Defined && f.Kind != term.Builtin || p.arity(f) == 0 {
		return ""
	}
	arguments := s.x.Name
	if names := parameterNames(p.meaning(f)); len(names) > 1 {
		arguments = strings.Join(names, ", ")
	}
	return fmt.Sprintf("the derivative by %s is 0: %s is a function, with no %s in it until it is called; write diff(%s, %s(%s)) or deriv(%s)",
		s.x.Name, f.Atom.Name, s.x.Name, s.x.Name, f.Atom.Name, arguments, f.Atom.Name)
}

// swappedNote is for diff(y, x), where y is defined from x, is a function, or is a name such as sinx.
func (p *Program) swappedNote(s site) string {
	point := p.letValue(s.x)
	isName := s.formula.Kind == term.Var || s.formula.Kind == term.Defined
	if !s.isDiff || !isName {
		return ""
	}
	x, y := s.formula.Atom.Name, s.x.Name
	isDefined := point != nil && point.Kind == term.Defined && point.Atom.Name == y
	meant := y
	switch {
	case point == nil && asCall(y, x) != "":
		meant = asCall(y, x)
	case point == nil:
		return ""
	case isDefined && p.arity(point) == 1:
		meant = y + "(" + x + ")"
	case isDefined && p.Mentions(p.Def(point), s.formula.Atom):
	case p.contains(point, func(leaf *term.Term) bool { return leaf.Atom == s.formula.Atom }):
	default:
		return ""
	}
	return fmt.Sprintf("diff(%s, %s) is the derivative of %s by %s; the variable comes first, so write diff(%s, %s)", y, x, x, y, x, meant)
}
