package syntax

import (
	"math/big"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

type precedence uint8

const (
	colon precedence = iota + 1
	disjunction
	conjunction
	denial // not p
	comparison
	interval // a..b
	sum
	product
	touching // 2x
	power
	application
)

var precedences = map[string]precedence{
	":": colon,
	"=": comparison, "==": comparison, "!=": comparison, "<": comparison, "<=": comparison, ">": comparison, ">=": comparison,
	"+": sum, "-": sum, "*": product, "/": product, "@": product, "**": power, "^": power,
}

// A form is a term, and how it was written. That decides what may follow it in
// brackets: (f)-1 is an application and (x + 1)-1 is not.
type form struct {
	*term.Term
	written writing
}

type writing uint8

const (
	plainly writing = iota
	asLiteral
	asCall       // or with an index, as a comparison or as logic
	asArithmetic // or as a range
)

func position(t token) int32 { return int32(t.start + 1) }

func apply(pos int32, f *term.Term, args ...*term.Term) *term.Term {
	for _, arg := range args {
		f = &term.Term{Kind: term.Apply, Pos: pos, Left: f, Right: arg}
	}
	return f
}

func (p *Parser) atom(text string) *term.Atom {
	if p.atoms[text] == nil {
		p.atoms[text] = &term.Atom{Name: text}
	}
	return p.atoms[text]
}

func (p *Parser) variable(text string, t token) *term.Term {
	x := p.atom(text)
	p.lastUse[x] = t.start
	return &term.Term{Kind: term.Var, Pos: position(t), Atom: x}
}

func (p *Parser) builtin(text string, t token) *term.Term {
	switch text {
	case "==":
		text = "="
	case "**":
		text = "expt"
	}
	return &term.Term{Kind: term.Builtin, Pos: position(t), Atom: p.atom(text)}
}

func (p *Parser) expression() Expression {
	start := p.next.start
	return Expression{Term: p.operand(colon).Term, Place: p.span(start, p.offset)}
}

// formula reads the operators that bind at least as tightly as least.
//
//	formula = signed { infix formula | superscript | factor }
func (p *Parser) formula(least precedence) form {
	p.nesting++
	if p.nesting > unusualNesting {
		p.checkNesting()
	}
	first := p.next
	if p.resume != nil {
		first = p.resume.open
	}
	left := p.signed(least)
	for compared := false; p.continues(p.next); {
		op := p.next
		level := p.precedence()
		if level < least {
			break
		}
		if level == comparison && compared {
			panic(p.errorAt(op.start, "comparisons do not chain").Hinting("write %s", [...]string{term.SRL: "a < b and b < c", term.Classic: "and (a < b) (b < c)"}[p.Notation]))
		}
		left, compared = p.infix(first, left, level), level == comparison
	}
	p.nesting--
	return left
}

// precedence returns how tightly the next token binds as an infix, or 0 if it is none.
func (p *Parser) precedence() precedence {
	op := p.next
	switch {
	case p.atFactor():
		return touching
	case op.kind == superscript:
		return power
	case p.startsRange(op):
		return interval
	case p.isWord(op, "and"):
		return conjunction
	case p.isWord(op, "or"):
		return disjunction
	}
	return precedences[op.text]
}

// infix reads an operator and its right operand. The left one starts at first.
func (p *Parser) infix(first token, left form, level precedence) form {
	op := p.next
	combine := func(name string, right *term.Term, written writing) form {
		return form{apply(position(op), p.builtin(name, op), left.Term, right), written}
	}
	if level == touching {
		return combine("*", p.nextFactor().Term, asArithmetic)
	}
	p.take()
	switch {
	case op.kind == superscript:
		p.afterSuperscript(first, left)
		return p.raised(first, left, op, p.exponent(op))
	case level == colon:
		return form{apply(position(op), left.Term, p.operand(colon).Term), plainly}
	case level == power:
		return p.raised(first, left, op, p.exponentAfter(first, left))
	case level <= comparison:
		return combine(op.text, p.operand(level+1).Term, asCall)
	case level == interval:
		return form{p.rangeFrom(left.Term, op), asArithmetic}
	case !op.is("/"):
		return combine(op.text, p.operand(level+1).Term, asArithmetic)
	}
	start := p.next.start
	right := p.operand(power)
	p.refuseFactor(first.start, start)
	if left.written == asLiteral && right.written == asLiteral {
		if fraction, ok := p.lowestTerms(left.Atom.Value, right.Atom.Value); ok {
			return form{term.NewNumber(fraction), asArithmetic}
		}
	}
	return combine(op.text, right.Term, asArithmetic)
}

// exponent reads a superscript.
//
//	superscript = [ "⁻" ] ( digits | [ digits ] letter )
func (p *Parser) exponent(raised token) *term.Term {
	text := strings.ReplaceAll(norm.NFKC.String(raised.text), "−", "-")
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return term.NewNumber(num.Int(n))
	}
	letter := strings.TrimLeftFunc(strings.TrimPrefix(text, "-"), isDigit)
	coefficient := strings.TrimSuffix(text, letter)
	n, err := strconv.ParseInt(coefficient, 10, 64)
	if r := []rune(letter); len(r) == 1 && startsName(r[0]) {
		x := p.variable(letter, raised)
		switch {
		case coefficient == "":
			return x
		case coefficient == "-":
			return p.negation(raised, x)
		case err == nil && p.Notation == term.SRL:
			return p.library("*", raised, term.NewNumber(num.Int(n)), x)
		}
	}
	panic(p.errorAt(raised.start, "a raised exponent must be one number or one letter").Hinting("write **(%s)", fault.Abridge(text)))
}

// -x is ((-)0)x, as in Table 7.
func (p *Parser) negation(minus token, x *term.Term) *term.Term {
	return apply(position(minus), p.builtin("-", minus), term.NewNumber(num.Int(0)), x)
}

// lowestTerms recognises a fraction as it is printed, so that it reads back as
// a number. Any other quotient is a division, for a machine to do.
func (p *Parser) lowestTerms(a, b num.Number) (num.Number, bool) {
	if !a.IsInteger() || !b.IsInteger() || b.Sign() <= 0 || b.Is(1) {
		return a, false
	}
	r := meter.Detach(p.meter, func() *big.Rat { return new(big.Rat).Quo(a.Rat(), b.Rat()) })
	return num.Rat(r), r.Denom().Cmp(b.Rat().Num()) == 0
}

// signed = "not" formula | "-" formula | application
func (p *Parser) signed(least precedence) form {
	if read := p.resume; read != nil {
		p.resume = nil
		return p.afterBracket(read.open, read.inner)
	}
	if least <= denial && p.isWord(p.next, "not") && p.isKeyword(p.next) {
		not := p.take()
		return form{p.library("not", not, p.operand(denial).Term), asCall}
	}
	if !p.next.is("-") || !p.startsOperand(p.scan(p.next.end)) {
		if p.Notation == term.Classic {
			return p.juxtaposition()
		}
		return p.application()
	}
	minus := p.take()
	operand := p.operand(max(least, power))
	if operand.written != asLiteral {
		return form{p.negation(minus, operand.Term), asArithmetic}
	}
	if n := operand.Atom.Value; n.IsExact() {
		operand.Atom.Value = num.Rat(new(big.Rat).Neg(n.Rat()))
	} else {
		operand.Atom.Value = num.Float(-n.Float64())
	}
	return operand
}

func (p *Parser) literal(text string, t token) form {
	var n num.Number
	if strings.ContainsAny(text, ".eE") {
		f, _ := strconv.ParseFloat(text, 64) // out of range gives inf, as IEEE 754 has it
		n = num.Float(f)
	} else if i, err := strconv.ParseInt(text, 10, 64); err == nil {
		n = num.Int(i)
	} else {
		n = num.Rat(new(big.Rat).SetInt(meter.Detach(p.meter, func() *big.Int { return decimal(text) })))
	}
	return form{&term.Term{Kind: term.Number, Pos: position(t), Atom: &term.Atom{Value: n}}, asLiteral}
}

// decimal reads digits by halves, since big.Int's own reading takes quadratic time.
func decimal(digits string) *big.Int {
	if len(digits) <= 2000 {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	low := len(digits) / 2
	n := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(low)), nil)
	n.Mul(n, decimal(digits[:len(digits)-low]))
	return n.Add(n, decimal(digits[len(digits)-low:]))
}
