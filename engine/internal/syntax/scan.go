package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/srl/engine/term"
)

type tokenKind uint8

const (
	endOfInput tokenKind = iota
	name
	keyword
	number
	operator    // a constant of the papers' grammar, or **
	superscript // ² and the like; text is as it was written
	flag        // --name, in a command
	mark        // any other character
)

type token struct {
	kind       tokenKind
	text       string // in plain form
	start, end int
	touches    bool // nothing stands between it and the token before
	startsLine bool
	indent     int // if it starts a line
}

func (t token) is(text string) bool { return t.text == text && t.kind != name }

// lookalikes are what PDFs and word processors put for our characters, beyond
// what Unicode's compatibility forms cover.
var lookalikes = map[rune]rune{
	'−': '-', '–': '-', '‐': '-', '‑': '-', '—': '-', '×': '*', '·': '*', '⋅': '*', '∗': '*', '∙': '*',
	'÷': '/', '∕': '/', '⁄': '/', 'ˆ': '^', '˜': '~', '∼': '~', '′': '\'', '’': '\'', '\\': 'λ',
	'⩽': '≤', '⩾': '≥', '≦': '≤', '≧': '≥',
}

var severalPrimes = strings.NewReplacer("″", "''", "‴", "'''")

var spelledOut = map[rune]string{'≤': "<=", '≥': ">=", '≠': "!="}

// isRaised reports whether r is a superscript. Its plain form would join the name before it.
func isRaised(r rune) bool {
	return r >= '²' && strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵅᵝᵞᵟᶿᵠᵡ", r)
}

// at returns the plain form of the character at offset, and where it ends. At
// the end of the input it returns -1.
func (p *Parser) at(offset int) (r rune, end int) {
	if offset >= len(p.text) {
		return -1, offset
	}
	if c := p.text[offset]; c < utf8.RuneSelf && c != '\\' {
		return rune(c), offset + 1
	}
	r, size := utf8.DecodeRuneInString(p.text[offset:])
	if plain, ok := lookalikes[r]; ok {
		r = plain
	} else if plain := []rune(norm.NFKC.String(string(r))); len(plain) == 1 && !isRaised(r) {
		r = plain[0]
	}
	return r, offset + size
}

// skip returns the end of the run of characters from offset that pass test.
func (p *Parser) skip(offset int, test func(rune) bool) int {
	for r, end := p.at(offset); r >= 0 && test(r); r, end = p.at(offset) {
		offset = end
	}
	return offset
}

func isDigit(r rune) bool    { return '0' <= r && r <= '9' }
func startsName(r rune) bool { return r == '_' || r != 'λ' && unicode.IsLetter(r) && !isRaised(r) }
func inName(r rune) bool     { return startsName(r) || unicode.IsDigit(r) || unicode.IsMark(r) }
func isPrime(r rune) bool    { return r == '\'' || r == '″' || r == '‴' }
func inLine(r rune) bool     { return r != '\n' && r != '\r' }

// skipBlanks starts the token that follows offset.
func (p *Parser) skipBlanks(offset int) token {
	t := token{start: offset, startsLine: offset == 0}
	for {
		r, end := p.at(t.start)
		switch {
		case r >= 0 && !inLine(r):
			t.startsLine, t.indent = true, 0
		case r == '\t':
			t.indent += 4 - t.indent%4
		case unicode.IsSpace(r):
			t.indent++
		case unicode.Is(unicode.Cf, r): // invisible, like a byte-order mark
		case r == '#', r == '-' && p.startsComment(t):
			end = p.skip(end, inLine)
		default:
			t.touches = t.start == offset
			return t
		}
		t.start = end
	}
}

// startsComment reports whether a comment of the classic notation starts at t. Within
// a line it needs a blank after its dashes, since a --b subtracts and --count is a flag.
func (p *Parser) startsComment(t token) bool {
	if p.Notation != term.Classic || !strings.HasPrefix(p.text[t.start:], "--") {
		return false
	}
	after, _ := p.at(p.skip(t.start, func(r rune) bool { return r == '-' }))
	return t.startsLine || after < 0 || unicode.IsSpace(after)
}

// spells returns t together with the character that touches it, and whether those two are sign.
// They are two tokens to the scanner, because each has a meaning of its own.
func (p *Parser) spells(t token, sign string) (whole token, ok bool) {
	second, end := p.at(t.end)
	t.end = end
	return t, t.is(sign[:1]) && second == rune(sign[1])
}

// scan returns the token that follows offset.
func (p *Parser) scan(offset int) token {
	t := p.skipBlanks(offset)
	r, end := p.at(t.start)
	second, afterSecond := p.at(end)
	third, _ := p.at(afterSecond)
	t.kind, t.text, t.end = operator, string(r), end
	switch {
	case r < 0:
		t.kind, t.text = endOfInput, ""
	case startsName(r):
		t.end = p.skip(p.skip(end, inName), isPrime)
		t.kind, t.text = name, p.plainName(t.start, t.end)
		if t.text == "let" || t.text == "in" || p.Notation == term.SRL && (t.text == "if" || t.text == "then" || t.text == "else") {
			t.kind = keyword
		}
	case isDigit(r):
		t.end = p.skipNumber(t.start)
		t.kind, t.text = number, p.plain(t.start, t.end)
		if p.isIndex(t.text) {
			t.kind = name
		}
	case isRaised(r):
		t.end = p.skip(end, isRaised)
		t.kind, t.text = superscript, p.text[t.start:t.end]
	case p.inCommand && !t.touches && r == '-' && second == '-' && startsName(third):
		t.end = p.skip(afterSecond, func(r rune) bool { return inName(r) || r == '-' })
		t.kind, t.text = flag, p.plain(t.start, t.end)
	case second == '=' && strings.ContainsRune("=!<>", r), r == '*' && second == '*':
		t.text, t.end = string(r)+string(second), afterSecond
	case spelledOut[r] != "":
		t.text = spelledOut[r]
	case r == '=' && second == '\u0338': // ≠, decomposed
		t.text, t.end = "!=", afterSecond
	case !strings.ContainsRune("+-*/^~&?=<>@", r):
		t.kind = mark
	}
	return t
}

// number = digits [ "." [ digits ] ] [ "e" [ sign ] digits ]
//
// The dot in 1..n belongs to the range.
func (p *Parser) skipNumber(offset int) int {
	offset = p.skip(offset, isDigit)
	if r, end := p.at(offset); r == '.' && !p.startsRange(token{kind: mark, text: ".", end: end}) {
		offset = p.skip(end, isDigit)
	}
	if r, digits := p.at(offset); r == 'e' || r == 'E' {
		if sign, end := p.at(digits); sign == '+' || sign == '-' {
			digits = end
		}
		if end := p.skip(digits, isDigit); end > digits {
			return end
		}
	}
	return offset
}

// plain returns the text from start to end in plain form.
func (p *Parser) plain(start, end int) string {
	text := p.text[start:end]
	if utf8.RuneCountInString(text) == len(text) {
		return text
	}
	return norm.NFKC.String(strings.Map(func(r rune) rune {
		if plain, ok := lookalikes[r]; ok {
			return plain
		}
		return r
	}, severalPrimes.Replace(text)))
}

// plainName is plain, unless that would turn a letter into something that no name holds, as Ŀ into L·.
func (p *Parser) plainName(start, end int) string {
	text := p.plain(start, end)
	if first, _ := utf8.DecodeRuneInString(text); !startsName(first) || strings.TrimLeftFunc(strings.TrimRight(text, "'"), inName) != "" {
		return p.text[start:end]
	}
	return text
}
