package syntax

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/term"
)

// The SRL notation reads the products that a book writes with no sign, but only where
// two operands side by side would be an error. So the papers' grammar is not touched.
//
//	2x   2(x)   2[x, y]   (1/2)x   x²y   (x + 1)(x - 1)   x√y

// A factor is a token that multiplies what it touches.
type factor struct {
	start int
	// ifArithmetic is set for a bracket that could otherwise be an argument, as in (i + 1)(xs).
	// It is the error for when that bracket holds no arithmetic.
	ifArithmetic func() *fault.Error
}

func (p *Parser) atFactor() bool { return p.factor != nil && p.factor.start == p.next.start }

// allowFactor lets the next token multiply the number or the superscript that it touches.
func (p *Parser) allowFactor() {
	t := p.next
	if t.touches && (t.kind == name && !p.joins(t) || t.is("(") || p.isRoot(t)) {
		p.factor = &factor{start: t.start}
	}
}

// allowArithmeticFactor lets a bracket multiply the operand that starts at first, if it holds arithmetic.
func (p *Parser) allowArithmeticFactor(first token) {
	if !p.next.is("(") || !p.next.touches {
		return
	}
	end, open := p.offset, p.next
	p.factor = &factor{open.start, func() *fault.Error { return p.missingOperatorBetween(first, end, open) }}
}

// foreignNumber matches 1_000 and 0x1F, which are no products.
var foreignNumber = regexp.MustCompile(`^(0[xXbBoO][0-9a-fA-F_]+|[0-9.]+_.*)$`)

// afterLiteral lets the next token multiply the number that starts at first.
func (p *Parser) afterLiteral(first token) {
	p.allowFactor()
	if p.next.is("[") && p.next.touches {
		p.factor = &factor{start: p.next.start}
	}
	if !p.atFactor() {
		return
	}
	if text := p.text[first.start:p.next.end]; foreignNumber.MatchString(text) {
		panic(p.errorAt(first.start, "%s is no number", fault.Abridge(text)).Hinting("write it in decimal digits, with nothing between them"))
	}
}

// afterSuperscript lets the next token multiply the power of base, which starts at first.
// It leaves plain arguments for a λ whose body ends here: λx.x²(3) is 9.
func (p *Parser) afterSuperscript(first token, base form) {
	if p.Notation != term.SRL || p.atPlainArguments() && !isPowerFunction(first, base) {
		return
	}
	p.allowFactor()
	p.refuseSecondOperand(first)
}

// atPlainArguments reports whether the next bracket starts with a whole argument of one token, as (3) and (a, b) do.
func (p *Parser) atPlainArguments() bool {
	if !p.next.is("(") || !p.next.touches {
		return false
	}
	after := p.scan(p.scan(p.next.end).end)
	return after.is(")") || after.is(",")
}

// nextFactor reads the operand at a factor.
func (p *Parser) nextFactor() form {
	refusal := p.factor.ifArithmetic
	if p.next.is("(") {
		inner := p.startWithGroup()
		if refusal != nil && !inner.isArithmetic() {
			panic(refusal())
		}
	}
	return p.operand(power)
}

// startWithGroup reads round brackets as the start of the next operand, and returns what
// they hold. They only group, as they do round arithmetic, so 3(x)-1 subtracts.
func (p *Parser) startWithGroup() form {
	open := p.next
	inner := p.oneBracketed()
	p.resume = &bracket{open, form{inner.Term, asArithmetic}}
	return inner
}

func (f form) isArithmetic() bool { return f.written == asArithmetic && f.ends() == nil }

// refuseFactor reports 1/2x, e^2x and (f)2x, where books differ on what the factor multiplies.
// The whole starts at the offset start, and its last operand at last.
func (p *Parser) refuseFactor(start, last int) {
	if !p.atFactor() {
		return
	}
	at := p.next.start
	p.nextFactor()
	head, operand, rest := fault.Abridge(p.text[start:last]), fault.Abridge(p.text[last:at]), fault.Abridge(p.text[at:p.offset])
	readings := fmt.Sprintf("%[1]s(%[2]s*%[3]s) or (%[1]s%[2]s)*%[3]s", head, operand, rest)
	panic(p.errorAt(at, "%s%s%s could mean %s", head, operand, rest, readings).Hinting("write the one that you mean"))
}

// numberBeforeMinus matches the rest of x^(2)-4. A number cannot be applied to -4, so that subtracts.
var numberBeforeMinus = regexp.MustCompile(`^\(-?[0-9.]+\)-[0-9.]`)

// exponentAfter reads the exponent of a base that starts at first. A factor after it multiplies
// the power where no book would raise it too: in x^(n + 1)(x - 1), x^2(x + 1) and x^2sin(x).
func (p *Parser) exponentAfter(first token, base form) *term.Term {
	start := p.next
	rest := p.text[start.start:]
	if p.resume == nil && (numberBeforeMinus.MatchString(rest) || isPowerFunction(first, base) && strings.HasPrefix(rest, "(-1)(")) {
		p.startWithGroup()
	}
	exponent := p.operand(power)
	if !p.atFactor() || start.is("(") || isPowerFunction(first, base) {
		return exponent.Term
	}
	isExponential := base.Kind == term.Number || base.Kind == term.Var && base.Atom.Name == "e"
	after := p.scan(p.next.end)
	isCall := p.next.kind == name && after.is("(") && after.touches
	if isExponential || exponent.written != asLiteral || !isCall && !p.next.is("(") && !p.isRoot(p.next) {
		p.refuseFactor(first.start, start.start)
	}
	return exponent.Term
}

// powerFunctions are the names whose powers a book writes as in sin²(x).
var powerFunctions = strings.Fields("sin cos tan cot sec csc sinh cosh tanh coth sech csch log ln")

func isPowerFunction(first token, f form) bool {
	return f.Kind == term.Var && slices.Contains(powerFunctions, first.text)
}

// raised returns base to a power. If a bracket touches that, sin^2(x) is sin(x)^2, and f^2(x) is refused.
func (p *Parser) raised(first token, base form, op token, exponent *term.Term) form {
	switch {
	case p.atFactor() && isPowerFunction(first, base):
		base.Term = p.calledAfterExponent(first, base, exponent)
	case p.atFactor() && base.Kind == term.Var && first.kind == name:
		p.allowArithmeticFactor(first)
	}
	return form{apply(position(op), p.builtin("**", op), base.Term, exponent), asArithmetic}
}

// bareFunctionPower matches text that ends as sin^2 or sin² does.
var bareFunctionPower = regexp.MustCompile(`\b(` + strings.Join(powerFunctions, "|") + `)((\^|\*\*)\d+|[²³⁴-⁹])$`)

// calledAfterExponent reads the argument in sin^2(x), and returns sin(x).
func (p *Parser) calledAfterExponent(first token, f form, exponent *term.Term) *term.Term {
	if exponent.Kind != term.Number || !exponent.Atom.Value.IsInteger() || exponent.Atom.Value.Sign() <= 0 {
		panic(p.errorAt(first.start, "%s could mean a power of the value, or an inverse or a derivative", fault.Abridge(p.text[first.start:p.offset])).
			Hinting("put the exponent last, as in %s(x)^-1; the inverse of sin is asin, and its derivative is sin'", first.text))
	}
	if !p.next.is("(") {
		panic(p.missingOperator(first))
	}
	call := apply(position(first), f.Term, p.oneBracketed().Term)
	p.refuseSecondOperand(first)
	return call
}

var roots = map[string]string{"√": "sqrt", "∛": "cbrt"}

func (p *Parser) isRoot(t token) bool {
	return p.Notation == term.SRL && t.kind == mark && roots[t.text] != ""
}

// root reads √x or √(x + 1). With no bar over the text, it reaches only to the end of one operand.
//
//	root = ( "√" | "∛" ) application
func (p *Parser) root() *term.Term {
	sign := p.take()
	start := p.next
	if start.is("(") {
		p.startWithGroup()
	}
	radicand := p.operand(application)
	p.refuseFactor(sign.start, start.start)
	if !start.is("(") && p.continues(p.next) && p.precedence() == power {
		panic(p.errorAt(p.next.start, "this power could be inside the root or outside it").Hinting("write %[1]s(x^2) or (%[1]sx)^2", sign.text))
	}
	return p.library(roots[sign.text], sign, radicand.Term)
}
