package syntax

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/meter"
	"example.com/srl/engine/term"
	"example.com/srl/internal/arrow"
)

// An ElsaFile is what a .lc file holds. Each definition mentions only those above it.
type ElsaFile struct {
	Definitions []Definition
	Derivations []Derivation
}

// A Derivation is lines, each with the arrow that leads to it. The first has the zero Span.
type Derivation struct {
	Name   string
	Lines  []Expression
	Arrows []fault.Span
	// Complete is set for eval, which must end in a normal form, and not for conf.
	Complete bool
}

// An elsaReader has tokens of its own, since # and -- mean other things to a Parser.
type elsaReader struct {
	*Parser
	file       ElsaFile
	defined    map[string]fault.Span // the place of each definition's name
	derived    map[string]fault.Span // and of each derivation's
	bound      map[string]int        // how many λs around the next token bind each name
	free       []token               // the names in the statement so far that no λ binds
	expression func(struct{}) *term.Term
}

// ParseElsa reads a file in the language of the checker Elsa.
//
//	file = { "let" name "=" expression | ( "eval" | "conf" ) name ":" expression { arrow expression } }
func ParseElsa(ctx context.Context, input fault.Span) (ElsaFile, error) {
	r := &elsaReader{
		Parser:  NewParser(input, term.Classic),
		defined: map[string]fault.Span{}, derived: map[string]fault.Span{}, bound: map[string]int{},
	}
	err := r.run(ctx, func() {
		r.expression = meter.Recursive(r.meter, func(struct{}) *term.Term { return r.lambdaOrApplication() })
		for r.next = r.scan(r.offset); r.next.kind != endOfInput; r.free = nil {
			switch {
			case r.next.is("let"):
				r.definition()
			case r.next.is("eval"), r.next.is("conf"):
				r.derivation()
			default:
				panic(r.unexpected(elsaKeywords))
			}
		}
	})
	return r.file, err
}

func (r *elsaReader) definition() {
	r.take()
	name := r.newName(r.defined, "definition")
	r.expect("=")
	value := r.placedExpression()
	if !r.endsStatement() { // A slip on the next line would otherwise pass for more of this term.
		panic(r.unexpected(elsaKeywords))
	}
	for _, use := range r.free {
		if _, isDefined := r.defined[use.text]; !isDefined || use.text == name.text {
			panic(r.unbound(use, name))
		}
	}
	r.file.Definitions = append(r.file.Definitions, Definition{Name: name.text, Value: value, Place: r.span(name.start, r.offset), Notation: term.Classic})
}

func (r *elsaReader) unbound(use, definition token) *fault.Error {
	err := r.errorAt(use.start, "%s is unbound in the definition of %s", fault.Abridge(use.text), fault.Abridge(definition.text))
	if use.text == definition.text {
		return err.Hinting("a definition cannot mention itself; for recursion, use a fixed-point combinator")
	}
	for _, known := range slices.Sorted(maps.Keys(r.defined)) {
		if strings.EqualFold(known, use.text) && known != definition.text {
			return err.Hinting("did you mean %s?", fault.Abridge(known))
		}
	}
	return err.Hinting("a definition may use only its own variables and the definitions above it")
}

func (r *elsaReader) derivation() {
	d := Derivation{Complete: r.take().is("eval")}
	d.Name = r.newName(r.derived, "derivation").text
	r.expect(":")
	d.Lines, d.Arrows = []Expression{r.placedExpression()}, []fault.Span{{}}
	for r.next.kind == operator {
		step := r.take()
		d.Arrows = append(d.Arrows, r.span(step.start, step.end))
		d.Lines = append(d.Lines, r.placedExpression())
	}
	if !r.endsStatement() {
		panic(r.unexpected("an arrow such as =b>"))
	}
	r.file.Derivations = append(r.file.Derivations, d)
}

func (r *elsaReader) endsStatement() bool { return r.next.kind == keyword || r.next.kind == endOfInput }

// newName takes a name, and adds it to those that are taken.
func (r *elsaReader) newName(taken map[string]fault.Span, what string) token {
	t := r.name()
	if first, isTaken := taken[t.text]; isTaken {
		line, _ := first.Position()
		panic(r.errorAt(t.start, "there is already a %s named %s, on line %d", what, fault.Abridge(t.text), line).Hinting("rename or remove one of them"))
	}
	taken[t.text] = r.span(t.start, t.end)
	return t
}

func (r *elsaReader) placedExpression() Expression {
	start := r.next.start
	t := r.expression(struct{}{})
	return Expression{Term: t, Place: r.span(start, r.offset)}
}

// expression = "\" name { name } "->" expression | operand { operand }
func (r *elsaReader) lambdaOrApplication() *term.Term {
	r.nesting++
	defer func() { r.nesting-- }()
	if r.nesting > MaxNesting {
		r.checkNesting()
	}
	if r.next.is(`\`) {
		return r.lambda()
	}
	t := r.operand()
	for r.next.kind == name || r.next.is("(") {
		t = term.NewApply(t, r.operand())
	}
	return t
}

func (r *elsaReader) lambda() *term.Term {
	r.take()
	names := []string{r.name().text}
	for r.next.kind == name {
		names = append(names, r.take().text)
	}
	r.expect("->")
	for _, x := range names {
		r.bound[x]++
	}
	t := r.expression(struct{}{})
	for _, x := range slices.Backward(names) {
		r.bound[x]--
		t = term.NewLambda(r.atom(x), t)
	}
	return t
}

// operand = name | "(" expression ")"
func (r *elsaReader) operand() *term.Term {
	if r.next.kind == name {
		use := r.take()
		if r.bound[use.text] == 0 {
			r.free = append(r.free, use)
		}
		return &term.Term{Kind: term.Var, Atom: r.atom(use.text), Pos: int32(use.start + 1)}
	}
	if !r.next.is("(") {
		panic(r.unexpected("a term"))
	}
	opening := r.take()
	t := r.expression(struct{}{})
	if r.next.kind == operator || r.endsStatement() {
		panic(r.errorAt(opening.start, `this "(" is never closed`).Hinting(`add the missing ")"`))
	}
	r.expect(")")
	return t
}

func (r *elsaReader) atom(spelling string) *term.Atom {
	if r.atoms[spelling] == nil {
		r.atoms[spelling] = &term.Atom{Name: spelling}
	}
	return r.atoms[spelling]
}

func (r *elsaReader) name() token {
	if r.next.kind != name {
		panic(r.unexpected("a name"))
	}
	return r.take()
}

func (r *elsaReader) expect(text string) {
	if !r.next.is(text) {
		panic(r.unexpected(strconv.Quote(text)))
	}
	r.take()
}

const (
	elsaKeywords   = "let, eval or conf"
	elsaLambdaHint = `a function is written \x y -> E`
	elsaArrowHint  = "the arrows are =a> =b> =e> =d> =n> =p> =*> =n*> =p*> and =~>, with no blank inside; :s, :w or :h may stand before the >"
)

// elsaHints say what a token that is out of place was probably meant to be.
var elsaHints = map[string]string{
	`\`:  "put brackets around a function that is an argument",
	")":  "check that the brackets match",
	".":  elsaLambdaHint,
	"->": elsaLambdaHint,
	"=":  elsaArrowHint + "; a definition is written let NAME = E",
	"-":  "a comment is -- to the end of the line, or {- and -} with no other such pair inside",
	"<":  elsaArrowHint,
	":":  "a derivation is written eval NAME : E",
	"#":  "a comment starts with --",
}

func (r *elsaReader) unexpected(want string) *fault.Error {
	t := r.next
	if t.kind == endOfInput {
		return r.errorAt(r.offset, "got the end of the file, want %s", want)
	}
	hint := elsaHints[t.text]
	switch {
	case want == `"->"`:
		hint = elsaLambdaHint
	case want == elsaKeywords && t.is("="):
		hint = "a definition is written let NAME = E"
	case want == `":"`, want == elsaKeywords && t.kind == operator:
		hint = elsaHints[":"]
	case want == `"="`:
		hint = `a definition is written let NAME = \x y -> E`
	case t.kind == number:
		hint = "there are no numbers here, and a name starts with a letter"
	}
	return r.errorAt(t.start, "got %q, want %s", fault.Abridge(t.text), want).Hinting("%s", hint)
}

func (r *elsaReader) take() token {
	r.meter.Check()
	taken := r.next
	r.offset, r.next = taken.end, r.scan(taken.end)
	return taken
}

func inElsaName(c rune) bool {
	return unicode.In(c, unicode.Letter, unicode.Number, unicode.Mark) || c == '_' || c == '#' || c == '\''
}

// scan returns the token that follows offset. An arrow is an operator.
func (r *elsaReader) scan(offset int) token {
	rest := r.skipComments(r.text[offset:])
	t := token{kind: mark, start: len(r.text) - len(rest)}
	first, size := utf8.DecodeRuneInString(rest)
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, inElsaName))]
	step, isArrow := arrow.Elsa(rest)
	switch {
	case rest == "":
		t.kind = endOfInput
	case word == "let", word == "eval", word == "conf":
		t.kind, size = keyword, len(word)
	case unicode.IsLetter(first):
		t.kind, size = name, len(word)
	case unicode.IsDigit(first):
		t.kind, size = number, len(word)
	case isArrow:
		t.kind, size = operator, len(step.Text)
	case strings.HasPrefix(rest, "->"):
		size = len("->")
	}
	t.text, t.end = norm.NFC.String(rest[:size]), t.start+size
	return t
}

// skipComments returns the end of the text without the blanks and comments that it starts with. Comments do not nest.
func (r *elsaReader) skipComments(rest string) string {
	for {
		rest = strings.TrimLeftFunc(rest, func(c rune) bool { return unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) })
		switch {
		case strings.HasPrefix(rest, "--"):
			rest = strings.TrimLeftFunc(rest, inLine)
		case strings.HasPrefix(rest, "{-"):
			_, after, isClosed := strings.Cut(rest[len("{-"):], "-}")
			if !isClosed {
				panic(r.errorAt(len(r.text)-len(rest), "this comment is never closed").Hinting("end it with -}"))
			}
			rest = after
		default:
			return rest
		}
	}
}
