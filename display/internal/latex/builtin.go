package latex

import (
	"strconv"
	"strings"

	"example.com/srl/engine"
	"example.com/srl/engine/term"
)

var relations = map[string]string{"=": "=", "!=": `\ne`, "<": "<", "<=": `\le`, ">": ">", ">=": `\ge`}

// builtin typesets the named built-in with its first args, and says how many of
// them it used.
func (s *setter) builtin(name string, args []*term.Term) (b box, used int) {
	if givesNumber(name) {
		defer func(before int) { s.matrixProducts = before }(s.matrixProducts)
	}
	b, used = s.rule(name, args)
	if used == 0 {
		b, used = s.closedForm(name, args)
	}
	if used == 0 {
		b, used = s.algebra(name, args)
	}
	if used > 0 {
		s.arithmetic = true
		return b, used
	}
	for used = 3; used <= min(4, len(args)); used++ { // a test of one or two, and the branches
		whole := term.NewApply(term.NewBuiltin(name), args[:used]...)
		if _, _, _, ok := conditional(whole); ok {
			s.arithmetic = true
			return s.cases(whole), used
		}
	}
	if name == "partial" && len(args) >= 2 {
		s.arithmetic = true
		return s.partial(term.NewApply(term.NewBuiltin(name), args[:2]...), len(args)-2), 2
	}
	if len(args) >= 2 {
		if b, ok := s.binary(name, args[0], args[1]); ok {
			s.arithmetic = true
			return b, 2
		}
	}
	pattern := template(name)
	arity := strings.Count(pattern, "#")
	switch {
	case isOperatorName(pattern) && len(args) > 0:
		s.arithmetic = true
		return s.call(leaf(pattern, function), args), len(args)
	case arity > 0 && arity <= len(args):
		s.arithmetic = true
		return s.filled(pattern, args[:arity]), arity
	}
	return s.bare(name), 0
}

// bare typesets a built-in that lacks the arguments for a notation of its own.
func (s *setter) bare(name string) box {
	if isLetter(rune(name[0])) {
		return leaf(`\operatorname{`+strings.ReplaceAll(name, "_", `\_`)+"}", other)
	}
	b := leaf(literal(name, upright), other)
	if relation, ok := relations[name]; ok {
		b.tex = "{ " + relation + " }"
	}
	if !s.prefix {
		b.level = power // so that it gets brackets before its arguments: (+)(a)
	}
	return b
}

func (s *setter) binary(name string, x, y *term.Term) (box, bool) {
	whole := term.NewApply(term.NewBuiltin(name), x, y)
	switch {
	case name == "-" && isInt(x, 0):
		return s.term(y).negated(), true
	case name == "+" || name == "-":
		return s.sum(whole), true
	case name == "*":
		return s.product(whole), true
	case name == "/":
		return s.quotient(x, y), true
	case name == "expt":
		return s.power(x, y), true
	case name == "diff" && x.Kind == term.Var:
		b := s.term(y).atLeast(power)
		b.tex = byVariable(s.term(x)) + `\,` + b.tex
		// Low enough to be bracketed beside a factor, which it would seem to act on.
		return box{tex: b.tex, level: sum, tall: true}, true
	case relations[name] != "":
		b := joined([]box{s.term(x).atLeast(sum), s.term(y).atLeast(sum)}, " "+relations[name]+" ")
		b.level = relation
		return b, true
	}
	return box{}, false
}

func byVariable(x box) string { return `\frac{\partial}{\partial ` + x.tex + "}" }

// partial typesets nested derivatives by position of a function that is given
// so many arguments: f″ if there is but one variable, else ∂₂∂₁f.
func (s *setter) partial(t *term.Term, arguments int) box {
	var operators strings.Builder
	order, allFirst := 0, true
	for !s.spent() {
		name, args := builtinCall(t, 2)
		if name != "partial" {
			break
		}
		operators.WriteString(`\partial_{` + s.term(args[0]).sealed() + "}")
		order, allFirst, t = order+1, allFirst && isInt(args[0], 1), args[1]
	}
	f := s.term(t).raisable()
	switch {
	case !allFirst || arguments > 1:
		f.tex = operators.String() + f.tex
	case order <= 3:
		f.tex += strings.Repeat("'", order)
	default:
		f.tex += "^{(" + strconv.Itoa(order) + ")}"
	}
	return f.dotted()
}

// conditional splits ((C)A)B, if C is a test.
func conditional(t *term.Term) (test, yes, no *term.Term, ok bool) {
	if t.Kind != term.Apply || t.Left.Direct().Kind != term.Apply {
		return nil, nil, nil, false
	}
	inner := t.Left.Direct()
	test, yes, no = inner.Left.Direct(), inner.Right.Direct(), t.Right.Direct()
	binary, _ := builtinCall(test, 2)
	unary, _ := builtinCall(test, 1)
	return test, yes, no, relations[binary] != "" || unary == "nil" || unary == "null" || unary == "zero"
}

// cases typesets a chain of conditionals, each in the else branch of the last.
func (s *setter) cases(t *term.Term) box {
	var rows [][]string
	for !s.spent() && len(rows) < maxRows {
		test, yes, no, ok := conditional(t)
		if !ok {
			break
		}
		rows, t = append(rows, []string{s.term(yes).sealed(), `\text{if } ` + s.term(test).sealed()}), no
	}
	rows = append(rows, []string{s.term(t).sealed(), `\text{otherwise}`})
	return box{tex: environment("cases", rows), level: open, tall: true}
}

// template returns the library's LaTeX for a built-in, if it has any.
func template(name string) string {
	builtin, _ := engine.LookupBuiltin(name)
	return builtin.LaTeX
}

func isOperatorName(pattern string) bool { return pattern != "" && !strings.Contains(pattern, "#") }

// filled puts args in the places #1, #2, … of a pattern, which encloses them.
func (s *setter) filled(pattern string, args []*term.Term) box {
	b := box{level: power, first: function, last: other} // a root wants brackets under a power
	if strings.HasPrefix(pattern, `\left`) {
		b.level, b.last = atom, function
	}
	// A bare | would end a cell of a Markdown table.
	swaps := []string{`\left|`, `\left\lvert `, `\right|`, `\right\rvert `, `\left\|`, `\left\lVert `, `\right\|`, `\right\rVert `}
	for i, arg := range args {
		filling := s.term(arg)
		swaps, b.tall = append(swaps, "#"+strconv.Itoa(i+1), filling.sealed()), b.tall || filling.tall
	}
	b.tex = strings.NewReplacer(swaps...).Replace(pattern) + " "
	return b
}
