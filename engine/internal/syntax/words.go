package syntax

import "example.com/srl/engine/term"

// The words for, and, or and not are names. In the SRL notation they are keywords
// too, but only where a name would leave two operands side by side.

func (p *Parser) isWord(t token, word string) bool {
	return p.Notation == term.SRL && t.kind == name && t.text == word
}

// joins reports whether t is a word that may follow an operand.
func (p *Parser) joins(t token) bool {
	return p.isWord(t, "and") || p.isWord(t, "or") || p.isWord(t, "for")
}

// startsSecondOperand reports whether t would be an error after a name.
func (p *Parser) startsSecondOperand(t token) bool {
	isSuffix := t.touches && (t.is("(") || t.is("["))
	return p.startsAtom(t) && t.kind != operator && !isSuffix && !p.startsNextBinding(t)
}

// isKeyword decides a word that stands where an operand could. It is a keyword in
// "not p" and "(p) and q", and a name in "not(p)", "(f)and" and "[not for x in xs]".
func (p *Parser) isKeyword(word token) bool {
	after := p.scan(word.end)
	return p.startsSecondOperand(after) && !(p.joins(after) && p.startsSecondOperand(p.scan(after.end)))
}

// startsCondition reports whether t, which follows an operand, is the "if" of a comprehension.
func (p *Parser) startsCondition(t token) bool { return p.inClause && t.is("if") }

// startsNextBinding reports whether t, which cannot go on with an expression, starts another line of a let.
func (p *Parser) startsNextBinding(t token) bool {
	return t.startsLine && p.bindings > 0 && p.startsBinding(t)
}

// refuseSecondOperand reports a missing operator after the operand that starts at first, unless a factor follows.
func (p *Parser) refuseSecondOperand(first token) {
	t := p.next
	if p.isRoot(t) {
		p.allowFactor()
	}
	if p.startsAtom(t) && t.kind != operator && !p.atFactor() && !p.joins(t) && !p.startsCondition(t) && !p.startsNextBinding(t) {
		panic(p.missingOperator(first))
	}
}
