package algol

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/srl/engine/internal/fault"
)

// A token is a word, a number or a sign, in its plain spelling. At the end of the input its text is empty.
type token struct {
	text       string
	start, end int
}

var keywords = strings.Fields("begin end integer if then else while do true false not and or div mod comment")

// unsupported are the words of ALGOL 60 that have no translation here, and those that SRL could not read back.
var unsupported = strings.Fields("real Boolean array procedure for step until goto switch own label string value let in")

// spellings are the reference language's signs, and what a PDF puts for ours.
var spellings = map[string]string{
	"×": "*", "·": "*", "−": "-", "–": "-", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "==": "=", "≔": ":=",
	"¬": "not", "∧": "and", "∨": "or",
}

var (
	blanks    = regexp.MustCompile(`^(?:[\s\pZ\p{Cf}]|#[^\n]*|comment(?:;|[^\pL\pN_;][^;]*;))*`)
	nextToken = regexp.MustCompile(`(?s)^(?:[0-9]+|[^\PLλ](?:[^\PLλ]|[0-9_])*|:=|<>|[<>=!]=|.)`)
)

// scan returns the token that follows offset.
func (p *parser) scan(offset int) token {
	p.meter.Check()
	rest := p.input.Source.Text[offset:p.input.End]
	skipped := len(blanks.FindString(rest))
	text := nextToken.FindString(rest[skipped:])
	t := token{text, offset + skipped, offset + skipped + len(text)}
	if text == "" {
		t.start, t.end = offset, offset
	}
	if plain, ok := spellings[text]; ok {
		t.text = plain
	} else if t.isName() {
		t.text = norm.NFKC.String(text)
	}
	return t
}

func (t token) isNumber() bool { return t.text != "" && '0' <= t.text[0] && t.text[0] <= '9' }

func (t token) isName() bool {
	first, _ := utf8.DecodeRuneInString(t.text)
	return unicode.IsLetter(first) && !strings.Contains(t.text, "λ") && !slices.Contains(keywords, t.text) && !slices.Contains(unsupported, t.text)
}

func (p *parser) take() token {
	taken := p.next
	p.capitalised = taken.isName() && slices.Contains(keywords, strings.ToLower(taken.text))
	p.offset, p.next = taken.end, p.scan(taken.end)
	return taken
}

func (p *parser) accept(text string) bool {
	found := p.next.text == text
	if found {
		p.take()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		panic(p.unexpected(strconv.Quote(text)))
	}
}

func (p *parser) span(start, end int) fault.Span {
	return fault.Span{Source: p.input.Source, Start: start, End: end}
}

func (p *parser) errorAt(offset int, format string, args ...any) *fault.Error {
	return fault.New(fault.Syntax, format, args...).At(p.span(offset, offset))
}

// strayHints say what a token that is out of place was probably meant to be.
var strayHints = map[string]string{
	"=":       "an assignment is written x := E",
	"/":       "the variables are integers: write a div b, which rounds down",
	"÷":       "write a div b, which rounds down",
	".":       "the only numbers are integers",
	":=":      "an assignment has one variable on its left: write x := 3; y := 3",
	"↑":       "there are no powers: multiply",
	"^":       "there are no powers: multiply",
	"(":       "there are no procedures or functions; the result is the variables' final values",
	"integer": "declarations come first in a block, straight after begin",
	"else":    "no ; goes before else; put begin and end round several statements",
	"comment": "a comment ends with ;",
	"":        "the program is unfinished; every begin needs its end",
}

// unexpected reports that the next token is not what the grammar wants.
func (p *parser) unexpected(want string) *fault.Error {
	got, hint := strconv.Quote(fault.Abridge(p.next.text)), strayHints[p.next.text]
	switch {
	case p.next.text == "":
		got = "the end of the input"
	case slices.Contains(unsupported, p.next.text):
		hint = "that word is reserved; a program has integer variables, :=, begin … end, if and while"
	case p.capitalised, p.next.isName() && slices.Contains(keywords, strings.ToLower(p.next.text)):
		hint = "words such as begin and integer are written in small letters"
	case hint == "" && strings.Contains(want, `";"`):
		hint = "a ; goes between two statements"
	case hint == "":
		hint = "%help algol shows a program"
	}
	return p.errorAt(p.next.start, "got %s, want %s", got, want).Hinting("%s", hint)
}
