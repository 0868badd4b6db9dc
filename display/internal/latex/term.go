// Package latex typesets terms as a textbook would, using only what MathJax,
// KaTeX and XeLaTeX all accept. Nothing that it returns has $ delimiters.
package latex

import (
	"slices"
	"strings"

	"example.com/srl/engine/term"
)

// What lies beyond these bounds is left out, with dots in its place.
const (
	maxNodes    = 1200
	maxDepth    = 48 // TeX allows 255 nested groups, and a level may open several
	maxItems    = 400
	maxRows     = 30
	maxLines    = 36 // maths cannot break across pages
	maxNameSize = 80
)

var dots = leaf(`\cdots `, other)

// A setter typesets the terms of one formula.
type setter struct {
	notation term.Notation
	prefix   bool // write (f)x and not f(x)
	decimals bool // write fractions as decimals
	verbatim bool // give floats all their digits, and lists all the items that there is room for
	digits   int  // the significant digits of a float, or 0 for all
	closed   bool // write eˣ and ln 2, as in a closed form
	eIsTaken bool // but e is a symbol, so exp keeps its name
	rough    bool // floats are the decimals of closed forms, and get few digits
	// differential is the d or the ∂ of a worked solution, whose marks are derivatives. Elsewhere it is empty.
	differential string
	marks        []*term.Term

	nodes, depth int
	// Where factors side by side are a product of matrices, * needs a sign.
	matrixProducts, inMatrixProduct int               // those so far, and those that are open
	spellings                       map[string]string // the name that each typeset name stands for; "" for an item of a list

	cut        bool // something was left out
	rounded    bool // a decimal was not exactly its fraction
	shortened  bool // a float lost digits
	awkward    bool // there was a fraction whose size is hard to judge
	symbolic   bool // there was more than numbers and lists
	arithmetic bool // there was a formula
}

func newSetter(notation term.Notation) *setter {
	return &setter{notation: notation, spellings: map[string]string{}}
}

// Formula typesets t, and reports whether part of it had to be left out.
func Formula(t *term.Term, notation term.Notation) (tex string, cut bool) {
	return newSetter(notation).formula(t)
}

// Verbatim is Formula for text to copy. It does not shorten vectors and matrices.
func Verbatim(t *term.Term, notation term.Notation) (tex string, cut bool) {
	s := newSetter(notation)
	s.verbatim = true
	return s.formula(t)
}

func (s *setter) formula(t *term.Term) (tex string, cut bool) {
	tex = strings.TrimSpace(s.term(t).sealed())
	return tex, s.cut
}

// spent reports whether the formula is as large as it may be.
func (s *setter) spent() bool { return s.nodes >= maxNodes }

func (s *setter) omitted() box {
	s.cut = true
	return dots
}

func (s *setter) term(t *term.Term) box {
	if s.spent() || s.depth >= maxDepth {
		return s.omitted()
	}
	s.nodes++
	t = t.Direct()
	if mayNest(t) {
		s.depth++
		defer func() { s.depth-- }()
	}
	switch t.Kind {
	case term.Number:
		b := s.number(t.Atom.Value)
		s.nodes += len(b.tex) / 16
		return b
	case term.Cons, term.Nil:
		return s.list(t)
	}
	s.symbolic = true
	switch t.Kind {
	case term.Var:
		return s.name(t.Atom.Name, italic)
	case term.Defined:
		return s.name(t.Atom.Name, upright)
	case term.Lambda:
		return s.lambda(t)
	case term.Let:
		body, lets := splitLets(t)
		return s.withDefinitions(s.term(body), lets)
	case term.Rename:
		prefix := `\{` + s.term(t.Right).sealed() + "/" + s.name(t.Atom.Name, italic).tex + `\}`
		b := s.term(t.Left).atLeast(atom)
		b.tex, b.level = prefix+b.tex, open
		return b
	}
	return s.application(t)
}

// mayNest reports whether t may set its parts inside a group. The rest, such as
// the applications of a Church numeral, go as deep as maxNodes lets them.
func mayNest(t *term.Term) bool {
	return t.Kind != term.Lambda && (t.Kind != term.Apply || t.Left.Direct().Kind != term.Var)
}

// terms typesets as many of ts as there is room for.
func (s *setter) terms(ts []*term.Term) (boxes []box) {
	for i, t := range ts {
		if s.spent() || i == maxItems {
			return append(boxes, s.omitted())
		}
		boxes = append(boxes, s.term(t))
	}
	return boxes
}

// name keeps apart names that would look alike, such as x1 and x_1, by showing
// the later one as it was typed.
func (s *setter) name(text, font string) box {
	shown := text
	if len(text) > maxNameSize {
		shown, s.cut = strings.ToValidUTF8(text[:maxNameSize], "")+"…", true
	}
	tex, single := name(shown, font)
	if owner, taken := s.spellings[tex]; taken && owner != text {
		if typed := literal(shown, `\mathsf`); typed != tex {
			return leaf(typed, other)
		}
		return leaf(`\underline{`+tex+"}", other) // α after alpha
	}
	s.spellings[tex] = text
	if single {
		return leaf(tex, letter)
	}
	return leaf(tex, other)
}

func (s *setter) lambda(t *term.Term) box {
	var binders []string
	for ; t.Kind == term.Lambda && !s.spent(); t = t.Left.Direct() {
		s.nodes++
		binders = append(binders, `\lambda `+s.name(t.Atom.Name, italic).tex+`.\,`)
	}
	b := s.term(t)
	b.tex, b.level = strings.Join(binders, softBreak)+b.tex, open
	return b
}

// splitLets returns the body of a chain of lets, and the lets from the outermost.
func splitLets(t *term.Term) (body *term.Term, lets []*term.Term) {
	for t = t.Direct(); t.Kind == term.Let; t = t.Right.Direct() {
		lets = append(lets, t)
	}
	return t, lets
}

// withDefinitions sets "where" and the definitions of lets under b.
func (s *setter) withDefinitions(b box, lets []*term.Term) box {
	lead := `\quad\text{where } `
	for i, let := range lets {
		b.tex, b.level, b.tall = b.tex+hardBreak+lead, open, true
		if s.spent() || i == maxRows {
			b.tex += s.omitted().tex
			break
		}
		b.tex += s.name(let.Atom.Name, italic).tex + " = " + s.term(let.Left).asSide().inline()
		lead = `\quad\phantom{\text{where }} `
	}
	return b
}

// indexArity has the built-ins that indices are made of. One more argument is a list to select from, as in v[i + 1].
var indexArity = map[string]int{"+": 2, "-": 2, "*": 2, "length": 1}

// application typesets a built-in, or anything that is applied.
func (s *setter) application(t *term.Term) box {
	by, of := asDerivative(t)
	if by != nil && s.differential != "" {
		return s.marked(t, s.derivative(by, of))
	}
	head, args := t.Spine()
	if head.Kind == term.Number && head.Atom.Value.IsInteger() && head.Atom.Value.Sign() > 0 && !s.prefix {
		return s.applied(s.item(args[0], s.term(head)), args[1:])
	}
	if head.Kind != term.Builtin {
		return s.applied(s.term(head), args)
	}
	if n := indexArity[head.Atom.Name]; 0 < n && n < len(args) && !s.prefix {
		s.arithmetic = true
		index := s.term(term.NewApply(head, args[:n]...))
		return s.applied(s.item(args[n], index), args[n+1:])
	}
	b, used := s.builtin(head.Atom.Name, args)
	return s.applied(b, args[used:])
}

// applied typesets f applied to args, in the way of the notation.
func (s *setter) applied(f box, args []*term.Term) box {
	switch {
	case len(args) == 0:
		return f
	case s.notation == term.Classic:
		boxes := append([]box{f}, s.terms(args)...)
		for i, b := range boxes {
			boxes[i] = b.atLeast(atom)
		}
		b := joined(boxes, `\;`)
		b.level = fraction // tighter than a product, but (f x)² needs its brackets
		return b
	case s.prefix:
		for _, arg := range s.terms(args) {
			f = f.between("(", ")")
			f.tex, f.tall, f.level = f.tex+softBreak+arg.prefixOperand(), f.tall || arg.tall, open
		}
		return f
	}
	return s.call(f.atLeast(atom), args).dotted()
}

// call typesets f(a, b).
func (s *setter) call(f box, args []*term.Term) box {
	list := joined(s.terms(args), ", ")
	if !list.tall && list.isWide() && !strings.Contains(list.tex, softBreak) {
		list.tex = softBreak + list.tex + softBreak
	}
	list = list.between("(", ")")
	return box{tex: f.tex + list.tex, level: atom, first: function, last: function, tall: f.tall || list.tall}
}

// prefixOperand returns the text of b as the x of (f)x. Without arithmetic only
// a number can bind neither as an atom nor as loosely as a λ.
func (b box) prefixOperand() string {
	if b.level == open {
		return b.inline()
	}
	return b.atLeast(fraction).tex
}

// asSide brackets a comparison that is to stand beside an equals sign.
func (b box) asSide() box {
	if b.level == relation {
		return b.between("(", ")")
	}
	return b
}

// builtinCall returns the name and the arguments of t if it applies a built-in
// to exactly that many. It looks no deeper, however long the application is.
func builtinCall(t *term.Term, arity int) (name string, args []*term.Term) {
	for t = t.Direct(); t.Kind == term.Apply && len(args) < arity; t = t.Left.Direct() {
		args = append(args, t.Right.Direct())
	}
	if t.Kind != term.Builtin || len(args) < arity {
		return "", nil
	}
	slices.Reverse(args)
	return t.Atom.Name, args
}
