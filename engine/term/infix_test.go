package term_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/srl/engine/internal/fault"
	"example.com/srl/engine/internal/syntax"
	"example.com/srl/engine/num"
	"example.com/srl/engine/term"
)

func parse(t *testing.T, text string) *term.Term {
	t.Helper()
	e, err := syntax.ParseExpression(t.Context(), fault.Span{Source: &fault.Source{Text: text}, End: len(text)}, term.SRL)
	if err != nil {
		t.Fatalf("%s does not parse: %v", text, err)
	}
	return e.Term
}

func write(t *testing.T, style term.Style, e *term.Term) string {
	t.Helper()
	text, _, err := style.Text(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

var infix = term.Style{Infix: true}

func TestInfixIsWrittenAsItIsTyped(t *testing.T) {
	for text := range strings.Lines(`2*x*sin(x) + x^2*cos(x)
-13/(3*x - 5)^2
-x/y
-(x/y)
-8/x^3
sqrt(2)/2
1/(x^2 + 1)^(3/2)
1/2*x - 3/4
a - (b - c) - d*(e*f)/(g/h)
a^b^c + (a^b)^c
-x^2 + (-x)^2 + (-2)^x - 2^(-x)
a + (-2)*x - (-1)
-(-x)
0 - 3
0.0 - x
x < -1
(a == b) != (c <= d)
A @ (B @ v)
f(a, b)
diff(x, x*y)
diff(x, λy.x*y)(2)
partial(1, g)(x^2)
difff(*)(x, y)
log(x)(y)
λx.x + 1
(λx.λy.x)(a, b)^2
(λx.x) + 1
if x < 0 then -x else if x == 0 then λy.y else [x]
(if x < 0 then f else g)(x) + (if x > 0 then 1 else 2)
[f, g](x)
[[], [1, 2.5], -]
v[2] + A[1][2]*f(x)[3](y)
(2)(λx.x)
(0)(v)
(*)(x^2)
(-)(x) + (+)
^(xs) + (~(xs))
&(a, b)
x**[1, 2]
((a + b))(c + d)
((1/2))(x + 1)
((-x))(y)
(a < b)(c)`) {
		text = strings.TrimSpace(text)
		if got := write(t, infix, parse(t, text)); got != text {
			t.Errorf("%s is written as %s", text, got)
		}
	}
}

// A generator makes random terms of every kind that has a text to read back.
type generator struct{ *rand.Rand }

func pick[T any](g generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g generator) atom() *term.Atom {
	return &term.Atom{Name: pick(g, "x", "y", "e", "e2", "f'", "π", "not", "and", "or", "for")}
}

func (g generator) number() *term.Term {
	return term.NewNumber(pick(g, num.Int(0), num.Int(1), num.Int(2), num.Int(6), num.Int(-3),
		num.Rat(big.NewRat(1, 2)), num.Rat(big.NewRat(-7, 3)), num.Float(0), num.Float(math.Copysign(0, -1)),
		num.Float(2.5), num.Float(-1e-7), num.Float(1e300), num.Float(math.Inf(1)), num.Float(math.Inf(-1)), num.Float(math.NaN())))
}

func (g generator) operator() *term.Term {
	return term.NewBuiltin(pick(g, "+", "-", "*", "/", "expt", "+", "-", "*", "/", "expt", "@", "=", "!=", "<", "<=", ">", ">="))
}

func (g generator) leaf() *term.Term {
	return pick(g, term.NewVar(g.atom()), term.NewVar(g.atom()), g.number(), g.number(), g.operator(), term.NewList(),
		term.NewBuiltin(pick(g, "^", "~", "&", "?", "sin", "log", "diff", "difff", "partial", "nil", "zero")),
		&term.Term{Kind: term.Defined, Atom: &term.Atom{Name: "square"}})
}

func (g generator) terms(count, depth int) (all []*term.Term) {
	for range count {
		all = append(all, g.term(depth))
	}
	return all
}

func (g generator) term(depth int) *term.Term {
	if depth == 0 {
		return g.leaf()
	}
	depth = g.IntN(depth)
	switch g.IntN(14) {
	case 0:
		return term.NewLambda(g.atom(), g.term(depth))
	case 1:
		return term.NewList(g.terms(1+g.IntN(2), depth)...)
	case 2:
		return &term.Term{Kind: term.Cons, Left: g.term(depth), Right: g.term(depth)}
	case 3:
		return &term.Term{Kind: term.Let, Atom: g.atom(), Left: g.term(depth), Right: g.term(depth)}
	case 4:
		return &term.Term{Kind: term.Indirect, Left: g.term(depth)}
	case 5:
		return term.NewApply(term.NewBuiltin("-"), term.NewNumber(num.Int(0)), g.term(depth))
	case 6:
		return term.NewApply(g.term(depth), g.term(depth))
	case 7:
		return term.NewApply(g.number(), g.term(depth))
	case 8, 9:
		return term.NewApply(g.leaf(), g.terms(1+g.IntN(5), depth)...)
	}
	return term.NewApply(g.operator(), g.terms(2, depth)...)
}

// asRead returns what the parser is to make of t's text. That is t itself, but that
//
//   - every name is a variable until it is linked, inf and nan too, and so -inf is 0 - inf;
//   - a let is the redex that it stands for, and a list that ends in no [] is made with &;
//   - a whole number divided by one above 1, with no common factor, is that fraction.
//
// All but the last hold of the prefix form too. A negative number and a negation stay apart.
func asRead(t *term.Term) *term.Term {
	name := func(text string) *term.Term { return term.NewVar(&term.Atom{Name: text}) }
	t = t.Direct()
	switch t.Kind {
	case term.Var, term.Defined, term.Builtin:
		return name(t.Atom.Name)
	case term.Number:
		switch text := t.Atom.Value.String(); text {
		case "inf", "nan":
			return name(text)
		case "-inf":
			return term.NewApply(name("-"), term.NewNumber(num.Int(0)), name("inf"))
		}
	case term.Lambda:
		return term.NewLambda(t.Atom, asRead(t.Left))
	case term.Let:
		return term.NewApply(term.NewLambda(t.Atom, asRead(t.Right)), asRead(t.Left))
	case term.Cons:
		if _, rest := t.Items(); rest.Kind != term.Nil {
			return term.NewApply(name("&"), asRead(t.Left), asRead(t.Right))
		}
		return &term.Term{Kind: term.Cons, Left: asRead(t.Left), Right: asRead(t.Right)}
	case term.Apply:
		if fraction := asFraction(t); fraction != nil {
			return fraction
		}
		return term.NewApply(asRead(t.Left), asRead(t.Right))
	}
	return t
}

func asFraction(t *term.Term) *term.Term {
	head, args := t.Spine()
	if !head.IsBuiltin("/") || len(args) != 2 || args[0].Kind != term.Number || args[1].Kind != term.Number {
		return nil
	}
	a, aIsWhole := args[0].Atom.Value.Int64()
	b, bIsWhole := args[1].Atom.Value.Int64()
	if !aIsWhole || !bIsWhole || b < 2 || big.NewRat(a, b).Denom().Int64() != b {
		return nil
	}
	return term.NewNumber(num.Rat(big.NewRat(a, b)))
}

func TestInfixReadsBackAsTheSameTerm(t *testing.T) {
	g, cases := generator{rand.New(rand.NewPCG(1, 2))}, 40_000
	if testing.Short() {
		cases = 8000
	}
	for range cases {
		e := g.term(7)
		text := write(t, infix, e)
		// The prefix form shows every node, and tells 0 from 0.0 and -0.0.
		got, want := write(t, term.Style{}, asRead(parse(t, text))), write(t, term.Style{}, asRead(e))
		if got != want {
			t.Fatalf("%s\nis read as %s\nand not as %s", text, got, want)
		}
	}
}

func TestInfixMarksPartOfAForm(t *testing.T) {
	// A path goes left and right from the root.
	for _, c := range []struct{ path, want string }{
		{"", "«x^2*sin(x)»"},
		{"L", "«x^2*»sin(x)"},
		{"LL", "x^2«*»sin(x)"},
		{"LR", "«(a + b)»*c"},
		{"L", "«-»x"},
		{"LL", "«f(a», b, c)"},
		{"LLL", "«f»(a, b, c)"},
		{"L", "«(λx.λy.x)(a», b)"},
		{"LL", "«difff(*)»(x, y)"},
		{"L", "«if a < b then c» else d"},
		{"LL", "if «a < b» then c else d"},
		{"L", "v[«2»]"},
		{"L", "((«a + b»))(c)"},
	} {
		e := parse(t, strings.NewReplacer("«", "", "»", "").Replace(c.want))
		mark := e
		for _, side := range c.path {
			mark = map[rune]*term.Term{'L': mark.Left, 'R': mark.Right}[side]
		}
		if got := write(t, term.Style{Infix: true, Mark: mark, Open: "«", Close: "»"}, e); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

// applications returns the applications in t, any of which could be a redex.
func applications(t *term.Term) (all []*term.Term) {
	if t == nil {
		return nil
	}
	if t.Kind == term.Apply {
		all = append(all, t)
	}
	return append(append(all, applications(t.Left)...), applications(t.Right)...)
}

func TestInfixMarksAnyApplicationAndKeepsItsText(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(3, 4))}
	for range 500 {
		e := g.term(6)
		plain := write(t, infix, e)
		for _, mark := range applications(e) {
			style := term.Style{Infix: true, Mark: mark, Open: "«", Close: "»"}
			before, rest, opens := strings.Cut(write(t, style, e), "«")
			inside, after, closes := strings.Cut(rest, "»")
			if !opens || !closes || inside == "" || before+inside+after != plain {
				t.Fatalf("%s with %s marked is %s", plain, mark, write(t, style, e))
			}
			style.Limit = 1 + g.IntN(len(plain))
			if cut := write(t, style, e); strings.Count(cut, "«") != strings.Count(cut, "»") {
				t.Fatalf("the cut leaves half a mark: %s", cut)
			}
		}
	}
}

func TestInfixAtAnyDepth(t *testing.T) {
	const depth = 50_000
	x := term.NewVar(&term.Atom{Name: "x"})
	for want, wrap := range map[string]func(*term.Term) *term.Term{
		"x" + strings.Repeat(" + x", depth):                            func(e *term.Term) *term.Term { return term.NewApply(term.NewBuiltin("+"), e, x) },
		strings.Repeat("x(", depth) + "x" + strings.Repeat(")", depth): func(e *term.Term) *term.Term { return term.NewApply(x, e) },
		"x(x" + strings.Repeat(", x", depth-1) + ")":                   func(e *term.Term) *term.Term { return term.NewApply(e, x) },
	} {
		e := x
		for range depth {
			e = wrap(e)
		}
		if got := write(t, infix, e); got != want {
			t.Errorf("got %.40s…, want %.40s…", got, want)
		}
	}
}

func TestInfixStopsAtTheLimit(t *testing.T) {
	e := term.NewVar(&term.Atom{Name: "x"})
	for range 100 {
		e = term.NewApply(term.NewBuiltin("*"), e, e)
		e.Shared = true
	}
	if got, want := write(t, term.Style{Infix: true, Limit: 9}, e), "x*x*(x*x)…"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
