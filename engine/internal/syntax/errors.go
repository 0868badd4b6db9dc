package syntax

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

func (p *Parser) errorAt(offset int, format string, args ...any) *fault.Error {
	return fault.New(fault.Syntax, format, args...).At(p.span(offset, offset))
}

func (p *Parser) expect(text string) {
	if !p.next.is(text) {
		panic(p.unexpected(strconv.Quote(text)))
	}
	p.take()
}

// strayHints say what a token that is out of place was probably meant to be.
var strayHints = map[string]string{
	"(":                    "to multiply, write * before the bracket; for a power of a function's value, write f(x)²",
	"…":                    "put your own answer in place of the …",
	")":                    "check that the brackets match",
	"]":                    "check that the brackets match",
	"{":                    "group with ( ), and write lists with [ ]",
	",":                    "commas belong in a list [a, b] or a call f(a, b)",
	"%":                    "a command starts its own line; for a remainder write mod(a, b)",
	"&":                    "write &(a, list) to build a list, or p and q for logic",
	"|":                    "write abs(x) or or(p, q)",
	"!":                    "write not(p), or != for unequal",
	"~":                    "write (~)list for the tail of a list",
	"'":                    "a prime touches the name of a function, as in f'(x); for a formula, write diff(x, E)",
	`"`:                    "the language has no strings",
	"in":                   "write let x = E in B",
	"for":                  "a comprehension has one expression, in square brackets: sum([x*x for x in xs])",
	"then":                 "write if C then A else B",
	"else":                 "write if C then A else B",
	string(utf8.RuneError): "the text may not be valid UTF-8",
}

// unexpected reports that the next token is not what the grammar wants.
func (p *Parser) unexpected(want string) *fault.Error {
	t := p.next
	if t.kind == endOfInput {
		err := p.errorAt(p.offset, "got the end of the input, want %s", want).Hinting("the statement is unfinished")
		err.Incomplete = true
		return err
	}
	hint := cmp.Or(strayHints[t.text], "%help shows the notation")
	if t.is(".") {
		hint = cmp.Or(p.dotHint(t), hint)
	}
	return p.errorAt(t.start, "got %q, want %s", fault.Abridge(t.text), want).Hinting("%s", hint)
}

// lambdaHint is for a λ that has no variable.
func (p *Parser) lambdaHint() string {
	if p.next.is(".") || p.next.is("λ") {
		return "a function is written λx.E; only %debruijn and %reduce take de Bruijn indices"
	}
	return "a function is written λx.E"
}

// dotHint is for A.T and np.exp(x), and for a range where there can be none.
func (p *Parser) dotHint(dot token) string {
	after := p.scan(dot.end)
	switch {
	case p.Notation == term.Classic && (after.is(".") || strings.HasSuffix(p.text[:dot.start], ".")):
		return "ranges belong to the SRL notation; iota n is the list from 1 to n"
	case after.is(".") || strings.HasSuffix(p.text[:dot.start], "."):
		return "a range has two dots and both its ends: 1..n"
	case after.kind != name || !after.touches || !dot.touches:
		return ""
	case after.text == "T":
		return "write transpose(A) for A.T"
	}
	return "there are no methods or modules: write shape(A) for A.shape, and exp(x) for np.exp(x)"
}

// foreignHints are for habits from other languages. Each is the operand beside a missing operator.
var foreignHints = map[string]string{
	"lambda": `a function is written λx.E, or \x.E`,
	"def":    "a definition is written f(x) = E",
	"=":      "a definition is written f(x) = E",
	">":      `a function is written λx.E, or \x.E`,
	"and":    "and stands between two tests: p and q",
	"or":     "or stands between two tests: p or q",
	"not":    "write not(p)",
	"for":    "there are no loops: write a comprehension [E for x in xs], or use fold",
	"if …":   "a choice is written if C then A else B",
	"mod":    "write mod(a, b)",
}

// missingOperator reports 2 x, f x and (i + 1)xs, where the left operand starts at first.
func (p *Parser) missingOperator(first token) *fault.Error {
	return p.missingOperatorBetween(first, p.offset, p.next)
}

// missingOperatorBetween is missingOperator for the text from first to end, and the token next after it.
func (p *Parser) missingOperatorBetween(first token, end int, next token) *fault.Error {
	left, right := fault.Abridge(p.text[first.start:end]), fault.Abridge(next.text)
	switch right {
	case "(":
		right = "(…)"
	case "[":
		right = "[…]"
	case "λ", "let", "if":
		right += " …"
	}
	hint := fmt.Sprintf("to multiply, write %s*%s", left, right)
	function := bareFunctionPower.FindString(p.text[max(0, end-20):end])
	switch {
	case next.startsLine:
		hint = "an indented line continues the one before it; unindent it to start a new statement"
	case foreignHints[left] != "" || foreignHints[right] != "":
		hint = cmp.Or(foreignHints[left], foreignHints[right])
	case first.kind == operator:
		hint = fmt.Sprintf("to apply an operator, write (%s)%s", left, right)
	case function != "":
		hint = fmt.Sprintf("put the argument in brackets that touch, as in %s(x)", function)
	case strings.HasSuffix(p.text[:first.start], "d/") && strings.HasPrefix(left, "d"):
		hint = fmt.Sprintf("for a derivative, write diff(%s, E), or %%derive E to see the steps", left[1:])
	case first.kind == name && first.end < end && next.is("(") && next.touches:
		hint += fmt.Sprintf("; for a power of a function's value, write %s(…)%s", first.text, fault.Abridge(p.text[first.end:end]))
	case first.is("(") && next.is("["):
		hint += fmt.Sprintf("; to select an item, write %s[1] with no space", left)
	case first.is("(") && (next.kind == name || next.is("(")):
		hint += fmt.Sprintf("; to select that item of a list, write %s : %s", left, right)
	case first.is("[") && next.is("["):
		hint = "to select an item, write [a, b][1] with no space"
	case first.kind == name && next.is("("):
		hint = fmt.Sprintf("to call, write %s(…) with no space; %s", left, hint)
	case first.kind == name && next.is("["):
		hint = fmt.Sprintf("to apply, write %s([…]); to select an item, write %s[1] with no space", left, left)
	case p.Notation == term.Classic && first.kind == number && next.touches:
		hint += "; a number multiplies without * only in the SRL notation, which %notation srl turns on"
	case first.kind == name && next.kind == name && strings.HasPrefix(p.text[next.end:], "("):
		hint = fmt.Sprintf("to multiply, write %[1]s*%[2]s(…); to apply, write %[1]s(%[2]s(…))", left, right)
	case first.kind == name:
		hint = fmt.Sprintf("to apply, write %s(%s) or (%s)%s; %s", left, right, left, right, hint)
	}
	return p.errorAt(next.start, "an operator is missing between %s and %s", left, right).Hinting("%s", hint)
}

const unusualNesting = 1000

// checkNesting enforces MaxNesting. The first time it also counts the brackets
// ahead, since parsing down to the limit would take seconds.
func (p *Parser) checkNesting() {
	offset, depth := p.next.start, p.nesting
	if !p.bracketsCounted {
		p.bracketsCounted = true
		for ; offset < len(p.text) && depth <= MaxNesting; offset++ {
			switch p.text[offset] {
			case '(', '[':
				depth++
			case ')', ']':
				depth--
			case '#':
				offset = p.skip(offset, inLine)
			}
		}
	}
	if depth > MaxNesting {
		offset = min(offset, len(p.text))
		panic(fault.New(fault.Limit, "this is nested past the limit of %d levels", MaxNesting).
			Hinting("name some of its parts with definitions").At(p.span(offset, offset)))
	}
}
